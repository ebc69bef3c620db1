namespace Corridor.Core.Graphs;

/// <summary>Which of some nodes have been joined.</summary>
public sealed class DisjointSets(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    /// <summary>The same node for all that are joined.</summary>
    public int Find(int node)
    {
        while (_parents[node] != node)
        {
            node = _parents[node] = _parents[_parents[node]];
        }

        return node;
    }

    /// <summary>False if they already were.</summary>
    public bool Join(int one, int other)
    {
        (one, other) = (Find(one), Find(other));
        _parents[one] = other;
        return one != other;
    }

    /// <summary>The nodes outside the largest set.</summary>
    public IEnumerable<int> Apart()
    {
        var largest = Enumerable.Range(0, count).CountBy(Find).MaxBy(set => set.Value).Key;
        return Enumerable.Range(0, count).Where(node => Find(node) != largest);
    }
}
