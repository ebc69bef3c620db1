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
        RasterNetwork network, Site origin, Site destination, CancellationToken cancellation = default)
    {
        network.RequireOpen(origin, destination);
        var tree = new ShortestPathTree();
        Connect(tree, Surface.Of(network), origin, destination, cancellation);
        return new PathResult(RouteTracer.Trace(tree, destination, cancellation), tree.Settled);
    }

    /// <summary>Grows a tree from the origin as far as the destination, and returns the least cost.</summary>
    internal static double Connect(
        ShortestPathTree tree, Surface surface, Site origin, Site destination, CancellationToken cancellation)
    {
        var before = tree.Settled;
        tree.GrowTo(surface, origin, destination, cancellation);
        if (tree.Nearest(destination) is var target and >= 0)
        {
            return tree.Distance(target);
        }

        var aroundOrigin = tree.Settled - before;
        tree.GrowTo(surface, destination, origin, cancellation);
        var aroundDestination = tree.Settled - before - aroundOrigin;
        var (enclosed, other) =
            aroundOrigin <= aroundDestination ? ("origin", "destination") : ("destination", "origin");
        throw new CorridorException(
            Reason.NoRoute,
            $"There is no route: barriers enclose the {enclosed} and cut it off from the {other}. "
            + $"Move the {enclosed}, or give the cells where a route may cross a cost instead of nodata.");
    }
}
