namespace Corridor.Core;

/// <summary>What the parts of a search that can grow without limit may take together. Threads share one.</summary>
public sealed class MemoryBudget(long bytes, MemoryBudget? parent = null) : IDisposable
{
    private long _taken;

    /// <summary>Half of the machine's memory.</summary>
    public static long DefaultBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <summary>An account that draws on this one, and gives everything back when it is disposed.</summary>
    public MemoryBudget Open() => new(long.MaxValue, this);

    /// <exception cref="InsufficientMemoryException">The budget is spent. Nothing was taken.</exception>
    public void Take(long amount)
    {
        parent?.Take(amount);
        if (Interlocked.Add(ref _taken, amount) > bytes && amount > 0)
        {
            Take(-amount);
            throw new InsufficientMemoryException();
        }
    }

    public void Dispose() => Take(-_taken);
}
