using Corridor.Core.Fronts.Unsupported;
using Corridor.Core.Graphs;

namespace Corridor.Core.Fronts.Graphs;

/// <param name="Front">Each route is its arcs, from the origin.</param>
public sealed record GraphFront(Front<int[]> Front, long NodesSettled);

public static class GraphFronts
{
    /// <summary>The routes that trade a graph's first two costs off.</summary>
    /// <exception cref="CorridorException">There is no route, or none within the budget.</exception>
    public static GraphFront Find(
        Graph graph,
        int origin,
        int destination,
        FrontOptions options,
        Action<FrontUpdate<int[]>>? onUpdate = null,
        CancellationToken cancellation = default)
    {
        var solver = new GraphRouteSolver(graph, origin, destination);
        var front = new TwoPhases<int[], GraphRouteSolver.Distances?>(solver, options, onUpdate).Solve(0, cancellation);
        return new GraphFront(front, solver.NodesSettled);
    }
}
