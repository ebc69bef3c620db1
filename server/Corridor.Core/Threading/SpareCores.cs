namespace Corridor.Core.Threading;

/// <summary>The threads of a solve that have nothing to do. Borrowing them never exceeds the solve's limit.</summary>
public sealed class SpareCores(int count) : IDisposable
{
    private readonly SemaphoreSlim _idle = new(count);

    /// <summary>Runs two jobs side by side if a core is spare. If none is, runs neither and returns false.</summary>
    public bool TryRunTogether(
        Action<CancellationToken> first, Action<CancellationToken> second, CancellationToken cancellation)
    {
        if (!_idle.Wait(0, cancellation))
        {
            return false;
        }

        try
        {
            Workers.For(2, 2, (job, stop) => (job == 0 ? first : second)(stop), cancellation);
            return true;
        }
        finally
        {
            _idle.Release();
        }
    }

    public void Dispose() => _idle.Dispose();

    internal void Lend() => _idle.Release();

    internal void Reclaim(CancellationToken cancellation) => _idle.Wait(cancellation);
}
