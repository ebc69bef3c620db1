namespace Corridor.Gis.Roads;

/// <summary>Numbers the ends of lines and the vertices that they share.</summary>
internal sealed class Junctions<TVertex>
    where TVertex : notnull
{
    private readonly Dictionary<TVertex, int> _numbers = [];

    public Junctions(IEnumerable<TVertex[]> lines)
    {
        HashSet<TVertex> seen = [];
        foreach (var line in lines)
        {
            for (var i = 0; i < line.Length; i++)
            {
                if (!seen.Add(line[i]) || i == 0 || i == line.Length - 1)
                {
                    _numbers.TryAdd(line[i], _numbers.Count);
                }
            }
        }
    }

    public int Count => _numbers.Count;

    /// <summary>Null for a vertex that is no junction.</summary>
    public int? NumberOf(TVertex vertex) => _numbers.TryGetValue(vertex, out var number) ? number : null;

    /// <summary>One of the lines, cut at each junction.</summary>
    public IEnumerable<(int From, int To, Range Span)> Split(TVertex[] line)
    {
        for (int start = 0, end = 1; end < line.Length; end++)
        {
            if (_numbers.TryGetValue(line[end], out var to))
            {
                yield return (_numbers[line[start]], to, start..(end + 1));
                start = end;
            }
        }
    }
}
