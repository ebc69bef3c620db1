using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Corridor.Core.NearShortest;

/// <param name="Slack">In grains.</param>
/// <param name="Visited">Names the set of visited nodes that the slack could return to.</param>
internal readonly record struct StateKey(long Slack, int Node, int Visited);

/// <summary>Finds the state of a route's beginning, if another beginning has had it.</summary>
internal sealed class StateIndex(SlackGraph graph, MemoryBudget budget) : IDisposable
{
    private readonly MemoryBudget _memory = budget.Open();
    private readonly (double Excess, int Node)[]?[] _returns = new (double, int)[]?[graph.Cells.Length];
    private readonly Dictionary<string, int> _sets = new(StringComparer.Ordinal);
    private readonly int[] _set = new int[graph.Cells.Length];
    private readonly double _perGrain = 1 / graph.Grain;

    // A table for each node: a search stays among a few nodes for long, so theirs stay in the cache.
    private readonly (Entry[]? Entries, int Count)[] _tables = new (Entry[]?, int)[graph.Cells.Length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateKey KeyOf(int node, double slack, bool[] isVisited)
    {
        var count = 0;
        foreach (var (excess, other) in _returns[node] ??= FindReturns(node))
        {
            if (excess > slack)
            {
                break;
            }

            _set[count] = other;
            count += isVisited[other] ? 1 : 0;
        }

        var visited = count == 0 ? 0 : count == 1 ? -_set[0] : Name(_set.AsSpan(0, count));
        return new StateKey(double.ConvertToIntegerNative<long>((slack * _perGrain) + 0.377), node, visited);
    }

    /// <summary>Zero if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(StateKey key) =>
        _tables[key.Node].Entries is { } entries ? Slot(entries, key.Slack, key.Visited).State : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(StateKey key, int state)
    {
        ref var table = ref _tables[key.Node];
        var old = table.Entries ?? [];
        if (3L * ++table.Count > 2L * old.Length)
        {
            _memory.Take(48 + (32L * old.Length));
            table.Entries = new Entry[Math.Max(2, 2 * old.Length)];
            foreach (var entry in old)
            {
                if (entry.State != 0)
                {
                    Slot(table.Entries, entry.Slack, entry.Visited) = entry;
                }
            }
        }

        Slot(table.Entries!, key.Slack, key.Visited) = new Entry(key.Slack, key.Visited, state);
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry Slot(Entry[] entries, long slack, int visited)
    {
        var at = (int)(((ulong)(slack + (visited * 0x2545F491L)) * 0x9E3779B97F4A7C15) >> 33) & (entries.Length - 1);
        while (entries[at].State != 0 && (entries[at].Slack != slack || entries[at].Visited != visited))
        {
            at = (at + 1) & (entries.Length - 1);
        }

        return ref entries[at];
    }

    private int Name(ReadOnlySpan<int> nodes)
    {
        var sets = _sets.GetAlternateLookup<ReadOnlySpan<char>>();
        var text = MemoryMarshal.Cast<int, char>(nodes);
        if (!sets.TryGetValue(text, out var name))
        {
            _memory.Take(100 + (4 * nodes.Length));
            sets[text] = name = _sets.Count + 1;
        }

        return name;
    }

    /// <summary>
    /// The nodes that a route can pass both before and after this one, by the excess of going back. A step costs the
    /// same both ways, so they lie within half the slack.
    /// </summary>
    private (double Excess, int Node)[] FindReturns(int node)
    {
        var excesses = new Dictionary<int, double>();
        var queue = new PriorityQueue<int, double>([(node, 0)]);
        while (queue.TryDequeue(out var at, out var excess))
        {
            var cost = excess + graph.Remaining(node) - graph.Remaining(at);
            if (2 * cost <= graph.Slack + graph.Grain && excesses.TryAdd(at, excess))
            {
                for (var move = graph.Starts[at]; graph.Moves[move].Excess <= graph.Slack - excess; move++)
                {
                    queue.Enqueue(graph.Moves[move].To, excess + graph.Moves[move].Excess);
                }
            }
        }

        _memory.Take(16L * excesses.Count);
        return [.. excesses.Where(entry => entry.Key != node).Select(entry => (entry.Value - graph.Grain, entry.Key))
            .Order()];
    }

    private readonly record struct Entry(long Slack, int Visited, int State);
}
