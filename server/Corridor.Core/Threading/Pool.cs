using System.Collections.Concurrent;

namespace Corridor.Core.Threading;

/// <summary>Workspaces that threads take turns with. There are only ever as many as were in use at once.</summary>
public sealed class Pool<T>(Func<T> create)
{
    private readonly ConcurrentStack<T> _free = new();

    public IEnumerable<T> Free => _free;

    /// <summary>The item is the caller's until the lease is disposed.</summary>
    public Lease Rent(out T item) => new(this, item = _free.TryPop(out var free) ? free : create());

    public readonly struct Lease(Pool<T> pool, T item) : IDisposable
    {
        public void Dispose() => pool._free.Push(item);
    }
}
