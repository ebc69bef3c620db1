using Corridor.Core.Networks;

namespace Corridor.Core.Search;

public sealed record PathResult(Route Route, long CellsSettled);

public static class LeastCostPath
{
    /// <summary>Memory for each cell: the cost, the distance and the state.</summary>
    public const int BytesPerCell = 17;

    /// <summary>The exact least-cost route between two open sites of a network that has one cost.</summary>
    /// <exception cref="CorridorException">Barriers separate the two.</exception>
    public static PathResult Find(
        RasterNetwork network, Site origin, Site destination, CancellationToken cancellation = default) =>
        Via(network, origin, [], destination, threads: 1, cancellation);

    /// <summary>
    /// The least-cost route that passes some cells in order. It may have to come back the way that it went.
    /// </summary>
    public static PathResult Via(
        RasterNetwork network,
        Site origin,
        IReadOnlyList<Cell> waypoints,
        Site destination,
        int threads,
        CancellationToken cancellation)
    {
        Site[] stops = [origin, .. waypoints.Select(cell => (Site)cell), destination];
        network.RequireOpen(stops);
        var (tree, surface) = (new ShortestPathTree(), Surface.Of(network));
        List<Cell> cells = [];
        for (var leg = 1; leg < stops.Length; leg++)
        {
            try
            {
                Connect(tree, surface, stops[leg - 1], stops[leg], cancellation, threads);
            }
            catch (CorridorException) when (waypoints.Count > 0)
            {
                throw new CorridorException(
                    Reason.NoRoute,
                    $"There is no route: barriers separate {Name(leg - 1)} from {Name(leg)}. Move one of them.");
            }

            cells.AddRange(RouteTracer.Trace(tree, stops[leg], cancellation).Cells.Skip(leg > 1 ? 1 : 0));
        }

        return new PathResult(network.Price([.. cells]), tree.Settled);

        string Name(int stop) =>
            stop == 0 ? "the origin" : stop > waypoints.Count ? "the destination" : $"waypoint {stop}";
    }

    /// <summary>Grows a tree from the origin as far as the destination, and returns the least cost.</summary>
    internal static double Connect(
        ShortestPathTree tree,
        Surface surface,
        Site origin,
        Site destination,
        CancellationToken cancellation,
        int threads = 1)
    {
        var before = tree.Settled;
        tree.GrowTo(surface, origin, destination, cancellation, threads);
        if (tree.Nearest(destination) is var target and >= 0)
        {
            return tree.Distance(target);
        }

        var aroundOrigin = tree.Settled - before;
        tree.GrowTo(surface, destination, origin, cancellation);
        throw NoRoute(aroundOrigin, tree.Settled - before - aroundOrigin);
    }

    /// <summary>The end from which fewer cells can be reached is the enclosed one.</summary>
    internal static CorridorException NoRoute(long aroundOrigin, long aroundDestination)
    {
        var (enclosed, other) =
            aroundOrigin <= aroundDestination ? ("origin", "destination") : ("destination", "origin");
        return new CorridorException(
            Reason.NoRoute,
            $"There is no route: barriers enclose the {enclosed} and cut it off from the {other}. "
            + $"Move the {enclosed}, or give the cells where a route may cross a cost instead of nodata.");
    }
}
