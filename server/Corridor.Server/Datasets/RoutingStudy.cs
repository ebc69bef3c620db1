using Corridor.Core;
using Corridor.Gis.Tables;
using Corridor.Gis.Travel;
using Corridor.Gis.Vectors;
using Corridor.Optimization.Vehicles;
using Corridor.Server.Translation;

namespace Corridor.Server.Datasets;

/// <summary>A request's vehicle routing problem, with the names and points of its places.</summary>
/// <param name="Travel">Null for a benchmark instance.</param>
/// <param name="FarStops">Too far from a road to be in the problem.</param>
internal sealed record RoutingStudy(
    RoutingProblem Problem,
    IReadOnlyList<Address> Places,
    IReadOnlyList<string> FleetIds,
    TravelCosts? Travel,
    IReadOnlyList<Address> FarStops)
{
    /// <summary>Each thread's solver holds two more copies of the matrices.</summary>
    private const int MostPlaces = 10_000;

    public static RoutingStudy Of(InputFile file, Action<string> notify)
    {
        var (problem, ids, points) = VrplibFile.Read(file.Name, file.ReadText(notify));
        return problem.Stops.Count == 0 ? throw Invalid.Argument($"{file.Name} has no stops. Give at least one.") : new(
            problem,
            [.. ids.Select((id, at) => new Address(id, at < points.Count ? new(points[at].X, points[at].Y) : null))],
            [.. problem.Fleets.Select(_ => "")],
            null,
            []);
    }

    public static RoutingStudy Of(
        V1.RouteVehiclesRequest request,
        DataFiles files,
        int threads,
        Action<string> notify,
        CancellationToken cancellation)
    {
        var layer = (request.Stops ?? new()).ToLayer("the layer of stops", notify);
        var source = new TravelSource(request.Travel, layer, files, notify, cancellation);
        var all = source.Locate(layer);
        var depots = source.Locate((request.Depots ?? new()).ToLayer("the layer of depots", notify));
        if (all.Count + depots.Count > MostPlaces)
        {
            throw new CorridorException(
                Reason.TooLarge,
                $"{all.Count:N0} stops are too many. Split them into areas of fewer than {MostPlaces:N0}.");
        }

        // With no stop near a road, snapping them all fails and says why.
        var spots = source.Roads?.TrySnap(all) is { } tried && tried.Any(spot => spot is not null) ? tried : null;
        var isNear = Enumerable.Range(0, all.Count).ToLookup(at => spots is null || spots[at] is not null);
        List<Stop> stops = [.. isNear[true].Select(
            (at, order) => ReadStop(layer, layer.Shapes[at], depots.Count + order))];
        var fleets = new FleetTable(request.Vehicles ?? new(), depots)
            .Read(request.Fleet is { } table ? files.Open(table, "the fleet") : null, notify);
        List<Address> places = [.. depots, .. isNear[true].Select(at => all[at])];
        var travel = source.Between(places, places);
        var (costs, times) = Measure(travel, threads, cancellation);
        return new RoutingStudy(
            new RoutingProblem(costs, times, stops, fleets.ConvertAll(kind => kind.Fleet)),
            places,
            fleets.ConvertAll(kind => kind.Id),
            travel,
            [.. isNear[false].Select(at => all[at])]);
    }

    private static Stop ReadStop(VectorLayer layer, Shape shape, int place)
    {
        var window = new TimeWindow(Time("earliest") ?? 0, Time("latest") ?? double.PositiveInfinity);
        return window.Earliest <= window.Latest
            ? new Stop(place, layer.Number(shape, "demand") ?? 0, Time("service") ?? 0, window)
            : throw layer.Bad(shape, "latest", "a time that is not before its earliest");

        double? Time(string field) => shape.Fields.GetValueOrDefault(field, "").Trim() is { Length: > 0 } text
            ? Numbers.ParseTime(text) ?? throw layer.Bad(shape, field, "seconds, or a time such as 8:30")
            : null;
    }

    /// <summary>Where a ready matrix has no times, its costs are the times.</summary>
    private static (double[][] Costs, double[][] Times) Measure(
        TravelCosts travel, int threads, CancellationToken cancellation)
    {
        var (costs, times) = (Empty(), Empty());
        foreach (var (from, trips) in travel.Rows(double.MaxValue, threads, cancellation).Index())
        {
            foreach (var (to, cost, _, seconds) in trips)
            {
                (costs[from][to], times[from][to]) = (cost, double.IsNaN(seconds) ? cost : seconds);
            }
        }

        return (costs, times);

        double[][] Empty() =>
            [.. travel.Origins.Select(_ => Enumerable.Repeat(double.PositiveInfinity, travel.Origins.Count).ToArray())];
    }
}
