using Corridor.Core.Networks;

namespace Corridor.Core.Fronts;

public sealed record RouteFront(Front<Route> Front, long CellsSettled);

public static class SupportedRoutes
{
    /// <summary>Memory for each cell on two threads: both costs, a whole solve, and those that follow.</summary>
    public const int BytesPerCell = 16 + PrunedRouteSolver.BytesPerCell + 20;

    /// <summary>
    /// One route for each corner of the trade-off between a network's two costs: for any weights, one of them is a
    /// least-cost path. A finished front has the same costs on any number of threads.
    /// </summary>
    /// <exception cref="CorridorException">Barriers separate the two cells.</exception>
    public static RouteFront Find(
        RasterNetwork network,
        Cell origin,
        Cell destination,
        FrontOptions options,
        Action<FrontUpdate<Route>>? onUpdate = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(network.Costs.Count, 2);
        network.RequireOpen(origin);
        network.RequireOpen(destination);
        var solver = new PrunedRouteSolver(network, origin, destination);
        return new RouteFront(Nise.Solve(solver, options, onUpdate, cancellation), solver.CellsSettled);
    }
}
