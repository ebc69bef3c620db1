using Corridor.Core.Networks;
using Corridor.Core.Threading;

namespace Corridor.Core.Search;

/// <summary>Proves that a window of a larger raster is enough for a search.</summary>
public static class Confinement
{
    /// <summary>
    /// Whether some route, at so many times its costs, still costs less in each than any route that leaves the window.
    /// Such a route has to reach the rim from the origin, and the destination from the rim.
    /// </summary>
    /// <param name="rim">The cells from which a step can leave.</param>
    public static bool Holds(
        RasterNetwork network, Site origin, Site destination, Site rim, double factor, CancellationToken cancellation)
    {
        var (tree, count) = (new ShortestPathTree(), network.Costs.Count);
        var buffer = LargeArray.Allocate<double>(network.Whole.CellCount);
        var leaving = new double[count];
        for (var objective = 0; objective < count; objective++)
        {
            var alone = Blend(other => other == objective ? 1 : 0);
            leaving[objective] = Least(alone, origin, rim) + Least(alone, destination, rim);
        }

        var surface = Blend(objective => double.IsNormal(leaving[objective]) ? 1 / leaving[objective] : 1);
        if (double.IsFinite(leaving[0]) && double.IsInfinity(Least(surface, origin, destination)))
        {
            return false;
        }

        return double.IsInfinity(leaving[0]) || RouteTracer.Trace(tree, destination, cancellation).Costs
            .Zip(leaving).All(cost => cost.First * factor * (1 + 1e-9) < cost.Second);

        Surface Blend(Func<int, double> weight) =>
            Surface.Blend(network.Whole, [.. Enumerable.Range(0, count).Select(weight)], buffer, SpareCores.None);

        double Least(Surface costs, Site from, Site to)
        {
            tree.GrowTo(costs, from, to, cancellation);
            return tree.Nearest(to) is var cell and >= 0 ? tree.Distance(cell) : double.PositiveInfinity;
        }
    }
}
