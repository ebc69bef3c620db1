namespace Corridor.Core.Graphs;

/// <summary>A graph whose nodes have ids, with a cost for each objective.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Capacities">For each arc. Infinite where there is no limit.</param>
public sealed record EdgeNetwork(string Name, Ids Nodes, Graph Graph, double[] Capacities)
{
    /// <param name="role">What messages call it, such as "origin".</param>
    public int Node(string id, string role) => Nodes.Find(id.Trim()) ?? throw new CorridorException(
        Reason.InvalidArgument,
        id.Length == 0
            ? $"The {role} is missing. Give the id of a node."
            : $"The {role} \"{id}\" is outside the network: no edge of {Name} has that node. Check its id.");

    /// <summary>The ids of the first few, for a message.</summary>
    public string Some(IEnumerable<int> nodes) => Ids.Some([.. nodes.Select(node => Nodes.Texts[node])], 10);
}

/// <summary>The arcs that a solution uses.</summary>
/// <param name="Flows">What each carries. Null unless the solution is a flow.</param>
public sealed record ArcChoice(int[] Arcs, double[]? Flows = null)
{
    public double Total(Func<int, double> costOf) => Arcs.Select((arc, at) => costOf(arc) * (Flows?[at] ?? 1)).Sum();

    /// <summary>What it costs in each measure of a graph.</summary>
    public double[] Price(Graph graph) => [.. graph.Costs.Select(costs => Total(arc => costs[arc]))];
}
