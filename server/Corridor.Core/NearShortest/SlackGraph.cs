using System.Runtime.CompilerServices;
using Corridor.Core.Networks;
using Corridor.Core.Search;

namespace Corridor.Core.NearShortest;

/// <param name="Excess">How much dearer it makes the best route onward. Infinite after a node's last step.</param>
/// <param name="Onward">Where the steps out of its end start, or -1 at the destination.</param>
internal readonly record struct Move(double Excess, int To, int Onward);

/// <summary>
/// The steps that a route within a bound can take, each node's by rising excess. A route is within the bound if its
/// steps' excesses add up to no more than the slack. Node 0 comes before the origin's cells, and the others go from the
/// farthest from the destination to the nearest.
/// </summary>
internal sealed class SlackGraph
{
    private const int BytesPerMove = 48;

    private readonly TreePair _trees;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SlackGraph(TreePair trees, double epsilon, MemoryBudget memory, CancellationToken cancellation)
    {
        (_trees, Slack) = (trees, trees.Limit(epsilon) - trees.Least);
        var backward = trees.Backward;
        var cells = trees.CellsWithin(trees.Limit(epsilon));
        var meters = MetersToGo(cells, cancellation);
        Cells = [-1, .. cells.OrderByDescending(backward.Distance).ThenByDescending(MetersAt)];
        var nodes = Cells.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var isEnd = Array.ConvertAll(Cells, cell => cell >= 0 && backward.IsRoot(cell));
        List<Move> moves = [];
        Starts = new int[Cells.Length];
        for (var node = 0; node < Cells.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            Starts[node] = moves.Count;
            var steps = node == 0 ? Entries() : isEnd[node] ? [] : StepsFrom(Cells[node]);
            moves.AddRange(steps.Where(step => nodes.ContainsKey(step.Cell))
                .Select(step => new Move(step.Excess, nodes[step.Cell], 0))
                .OrderBy(move => move.Excess).ThenBy(move => MetersAt(Cells[move.To]) + Meters(node, move.To)));
            moves.Add(new Move(double.PositiveInfinity, 0, 0));
            memory.Take((moves.Count - Starts[node]) * BytesPerMove);
        }

        Moves = [.. moves.Select(move => move with { Onward = isEnd[move.To] ? -1 : Starts[move.To] })];

        double MetersAt(int cell) => meters.GetValueOrDefault(cell, double.MaxValue);
    }

    public double Slack { get; }

    /// <summary>Each node's index in the padded grid.</summary>
    public int[] Cells { get; }

    public int[] Starts { get; }

    public Move[] Moves { get; }

    /// <summary>A loop's excess is its cost, which is at least two of the cheapest steps.</summary>
    public bool AllowsLoops => 2 * _trees.Surface.StepCosts.Least <= Slack;

    public RasterNetwork Network => _trees.Surface.Network;

    /// <summary>Slacks that differ by less than this are the same but for rounding.</summary>
    public double Grain => Math.Max(_trees.Least * Fronts.CostPair.Tolerance, 1e-290);

    public double Remaining(int node) => node == 0 ? _trees.Least : _trees.Backward.Distance(Cells[node]);

    /// <summary>The route that takes these moves from node 0.</summary>
    public Route Route(IEnumerable<int> moves) =>
        Network.Price([.. moves.Select(move => Network.Whole.CellAt(Cells[Moves[move].To]))]);

    /// <summary>
    /// The length of each cell's shortest best route onward. Among equal steps a search tries the one with the least
    /// first, or it would be lost among cells that cost nothing.
    /// </summary>
    private Dictionary<int, double> MetersToGo(int[] cells, CancellationToken cancellation)
    {
        var (backward, within, meters) = (_trees.Backward, cells.ToHashSet(), new Dictionary<int, double>());
        var queue = new MinHeap<Reach>();
        Array.ForEach(Network.Whole.IndicesOf(backward.Root), cell => queue.Push(new Reach(0, cell)));
        while (queue.TryPop(out var reach))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!within.Contains(reach.Node) || !meters.TryAdd(reach.Node, reach.Distance))
            {
                continue;
            }

            ref readonly var block = ref Network.Whole.BlockOf(reach.Node);
            foreach (var step in Network.Steps)
            {
                var before = reach.Node + block.Offset(step);
                var cost = _trees.Surface.StepCost(block, reach.Node, step);
                if (backward.Distance(reach.Node) + cost <= backward.Distance(before))
                {
                    queue.Push(
                        new Reach(reach.Distance + Network.Metric.AtCenter.Length(step.Rows, step.Columns), before));
                }
            }
        }

        return meters;
    }

    private double Meters(int from, int to)
    {
        var step = Step.Between(Network.Whole.CellAt(Cells[from == 0 ? to : from]), Network.Whole.CellAt(Cells[to]));
        return Network.Metric.AtCenter.Length(step.Rows, step.Columns);
    }

    private List<(int Cell, double Excess)> Entries() =>
    [
        .. Network.Whole.IndicesOf(_trees.Forward.Root)
            .Select(cell => (cell, Math.Max(0, _trees.Backward.Distance(cell) - _trees.Least))),
    ];

    /// <summary>A route does not come back to the origin.</summary>
    private List<(int Cell, double Excess)> StepsFrom(int cell)
    {
        List<(int, double)> steps = [];
        ref readonly var block = ref Network.Whole.BlockOf(cell);
        var spare = Slack - (_trees.Through(cell) - _trees.Least) + Grain;
        foreach (var step in Network.Steps)
        {
            var next = cell + block.Offset(step);
            var excess = _trees.Surface.StepCost(block, cell, step)
                + _trees.Backward.Distance(next) - _trees.Backward.Distance(cell);
            if (excess <= spare && !_trees.Forward.IsRoot(next))
            {
                steps.Add((next, excess < Grain / 100 ? 0 : excess));
            }
        }

        return steps;
    }
}
