using Corridor.Core.Fronts;
using Corridor.Core.Graphs;

namespace Corridor.Tests.Support;

internal static class TestGraph
{
    /// <summary>Few different costs make ties. There are parallel arcs, loops and zero costs.</summary>
    public static Graph Random(Random random, int nodes, int arcs, int objectives = 2, int? greatest = null)
    {
        var most = greatest ?? (random.Next(2) == 0 ? 4 : 100);
        return new Graph(
            nodes,
            Draw(nodes),
            Draw(nodes),
            [.. Enumerable.Range(0, objectives).Select(_ => Array.ConvertAll(Draw(most + 1), cost => (double)cost))]);

        int[] Draw(int below) => [.. Enumerable.Range(0, arcs).Select(_ => random.Next(below))];
    }

    public static List<CostPair> CompleteFront(this Graph graph, int origin, int destination) =>
        Naive.CompleteFront(graph.Arcs(), origin, destination);

    public static Dictionary<int, (int To, double[] Costs)[]> Arcs(this Graph graph) =>
        Enumerable.Range(0, graph.NodeCount).ToDictionary(
            node => node,
            node => Enumerable.Range(0, graph.ArcCount).Where(arc => graph.Tails[arc] == node)
                .Select(arc => (graph.Heads[arc], graph.Costs.Select(costs => costs[arc]).ToArray())).ToArray());

    /// <summary>Every choice among some things, each in ascending order.</summary>
    public static IEnumerable<int[]> Subsets(int count) => Enumerable.Range(0, 1 << count)
        .Select(bits => Enumerable.Range(0, count).Where(item => (bits & (1 << item)) != 0).ToArray());

    public static IEnumerable<int[]> Orders(int[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Orders([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));
}
