using Corridor.Core.Networks;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Terrains;
using Corridor.Server.Streaming;
using Corridor.Server.Translation;

namespace Corridor.Server.Datasets;

/// <summary>A request's terrain and ends, ready for a solver.</summary>
internal sealed record RouteProblem(Terrain Terrain, Site Origin, Site Destination)
{
    public RasterNetwork Network => Terrain.Network;

    public GridFrame Frame => Terrain.Frame;
}

/// <summary>What a tool needs of its terrain.</summary>
/// <param name="CostCount">Of two costs, the second may be left to be the length.</param>
/// <param name="Reach">
/// If the tool needs only the routes within this factor of the best, the rest need not be read.
/// </param>
internal sealed record Needs(int CostCount, int BytesPerCell, double? Reach = null);

internal static class RouteProblems
{
    /// <summary>Also tells the client the grid.</summary>
    public static RouteProblem Load<TEvent>(
        this RasterSources rasters,
        V1.IRouteRequest request,
        Needs needs,
        EventStream<TEvent> events,
        CancellationToken cancellation)
        where TEvent : V1.ISolveEvent, new()
    {
        using var source = rasters.OpenTerrain(request.Terrain, needs.CostCount, events.Notify);
        var problem = source.Pose(request.Origin, request.Destination, needs, events.Notify, cancellation);
        events.SendGrid(problem.Frame);
        return problem;
    }

    public static RouteProblem Pose(
        this TerrainSource source,
        V1.Place? origin,
        V1.Place? destination,
        Needs needs,
        Action<string> notify,
        CancellationToken cancellation)
    {
        var from = origin.ToEnd("origin", source.Grid, notify);
        var to = destination.ToEnd("destination", source.Grid, notify);
        var terrain = source.ReadAround(
            from, to, needs.Reach ?? double.PositiveInfinity, needs.BytesPerCell, cancellation);
        return new RouteProblem(terrain, terrain.Locate(from, notify), terrain.Locate(to, notify));
    }

    /// <param name="role">Messages number the places after it.</param>
    public static List<Site> Locate(
        this Terrain terrain, IEnumerable<V1.Place> places, string role, Action<string> notify) =>
        [.. places.Select(
            (place, at) => terrain.Locate(place.ToEnd($"{role} {at + 1}", terrain.Grid, notify), notify))];
}
