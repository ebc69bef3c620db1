using Corridor.Core;
using Corridor.Core.Fronts;
using Corridor.Core.Graphs;

namespace Corridor.Optimization.Networks;

/// <summary>Minimum-cost flow, of which transportation is the case without nodes in between.</summary>
public sealed class FlowProblem : IWeightedProblem<ArcChoice>
{
    private readonly Shipment _shipment;
    private readonly WholeCosts _costs;
    private readonly IntegerScale _scale;

    /// <param name="supplies">For each node. Demands are negative.</param>
    /// <exception cref="CorridorException">The supplies are unbalanced, or cannot all be delivered.</exception>
    public FlowProblem(EdgeNetwork network, double[] supplies)
    {
        var (graph, total) = (network.Graph, RequireBalanced(supplies));
        var capacities = Array.ConvertAll(network.Capacities, capacity => Math.Min(capacity, total));
        _scale = IntegerScale.For(
            [total, .. supplies.Select(Math.Abs), .. capacities], Math.Min(
                1L << 46, (1L << 61) / (graph.ArcCount + 1)));

        // Rounding never takes away room that the true amounts have.
        _shipment = new Shipment(
            graph,
            Array.ConvertAll(capacities, _scale.Up),
            Array.ConvertAll(supplies, supply => supply > 0 ? _scale.Down(supply) : -_scale.Up(-supply)));
        _costs = WholeCosts.Sums(graph);
        if (_shipment.Bottleneck() is var (nodes, stays) && stays / _scale.Factor > 1e-9 * total)
        {
            throw new CorridorException(
                Reason.Infeasible,
                $"The flow is infeasible: {stays / _scale.Factor:G10} of the supply at "
                + $"{network.Some(nodes.Where(node => supplies[node] > 0))} cannot reach any demand. Add edges, raise "
                + "their capacities, or check their direction.");
        }
    }

    public int ObjectiveCount => _shipment.Graph.Costs.Count;

    public Solved<ArcChoice> Solve(double[] weights, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (whole, rounding) = _costs.Solve(weights, _shipment.Cheapest);
        var flow = whole with { Flows = Array.ConvertAll(whole.Flows!, amount => amount / _scale.Factor) };
        return new(flow.Price(_shipment.Graph), flow, rounding);
    }

    private static double RequireBalanced(double[] supplies)
    {
        var (supply, demand) = (supplies.Sum(one => Math.Max(0, one)), supplies.Sum(one => Math.Max(0, -one)));
        if (supply == 0 && demand == 0)
        {
            throw new CorridorException(Reason.InvalidArgument, "No node has a supply. Give supplies and demands.");
        }

        return Math.Abs(supply - demand) <= 1e-12 * supply ? supply : throw new CorridorException(
            Reason.InvalidArgument,
            $"The supplies are unbalanced: {supply:G15} is supplied and {demand:G15} demanded. Write demands as "
            + "negative supplies, and let a node with free edges take or give the difference.");
    }
}
