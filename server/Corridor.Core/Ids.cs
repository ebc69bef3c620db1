namespace Corridor.Core;

/// <summary>Numbers texts from 0, in the order that they first come.</summary>
public sealed class Ids
{
    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<string> _texts = [];

    public int Count => _texts.Count;

    public IReadOnlyList<string> Texts => _texts;

    /// <summary>The first few, for a message.</summary>
    public static string Some(IReadOnlyCollection<string> ids, int most = 20) =>
        string.Join(", ", ids.Take(most)) + (ids.Count > most ? $" and {ids.Count - most:N0} more" : "");

    public int Add(string id)
    {
        if (_numbers.TryAdd(id, Count))
        {
            _texts.Add(id);
        }

        return _numbers[id];
    }

    public int? Find(string id) => _numbers.TryGetValue(id, out var number) ? number : null;
}
