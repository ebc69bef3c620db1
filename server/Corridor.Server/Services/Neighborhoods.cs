using Corridor.Core;
using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Networks;
using Corridor.Core.Search;
using Corridor.Gis.Coordinates;
using Corridor.Server.Datasets;
using Corridor.Server.Translation;

namespace Corridor.Server.Services;

/// <summary>One problem under several neighborhoods.</summary>
internal static class Neighborhoods
{
    /// <summary>The path or the supported front. Null if only more neighbors get through.</summary>
    public static (List<Route> Routes, long Settled)? Solve(
        RouteProblem problem, Neighborhood neighborhood, FrontOptions options, CancellationToken cancellation)
    {
        var network = problem.Network.With(neighborhood);
        try
        {
            if (network.Costs.Count == 1)
            {
                var path = LeastCostPath.Find(network, problem.Origin, problem.Destination, cancellation);
                return ([path.Route], path.CellsSettled);
            }

            var found = RasterFronts.Find(network, problem.Origin, problem.Destination, options, null, cancellation);
            cancellation.ThrowIfCancellationRequested();
            return ([.. found.Front.Points.Select(point => point.Solution)], found.CellsSettled);
        }
        catch (CorridorException error) when (error.Reason == Reason.NoRoute && neighborhood != Neighborhood.Sixteen)
        {
            return null;
        }
    }

    public static List<V1.Distortion> Distortions(
        Neighborhood neighborhood, List<Route> routes, IReadOnlyList<Route> finest) =>
    [
        .. Enumerable.Range(0, routes[0].Costs.Count).Select(objective =>
        {
            var (route, reference) = objective == 0 ? (routes[0], finest[0]) : (routes[^1], finest[^1]);
            return new V1.Distortion
            {
                Neighbors = (int)neighborhood,
                Objective = objective + 1,
                RouteCount = routes.Count,
                Cost = route.Costs[objective],
                ExtraCostPercent = TerrainMessages.ExtraPercent(route.Costs[objective], reference.Costs[objective]),
                LengthMeters = route.LengthMeters,
                ExtraLengthPercent = TerrainMessages.ExtraPercent(route.LengthMeters, reference.LengthMeters),
            };
        }),
    ];

    public static V1.NeighborhoodRoute ToMessage(this Route route, Neighborhood neighborhood, GridFrame frame) => new()
    {
        Neighbors = (int)neighborhood,
        Costs = { route.Costs },
        LengthMeters = route.LengthMeters,
        GeometryWkb = route.ToWkb(frame),
    };
}
