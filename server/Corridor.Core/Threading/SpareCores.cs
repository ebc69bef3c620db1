namespace Corridor.Core.Threading;

/// <summary>The threads of a solve that have nothing to do. Borrowing them never exceeds the solve's limit.</summary>
public sealed class SpareCores(int count) : IDisposable
{
    private readonly SemaphoreSlim _idle = new(count);

    /// <summary>For work that is too small to share.</summary>
    public static SpareCores None { get; } = new(0);

    public int Count => _idle.CurrentCount;

    /// <summary>Runs two jobs: side by side if a core is spare, else in order.</summary>
    public void RunBoth(
        Action<CancellationToken> first, Action<CancellationToken> second, CancellationToken cancellation = default)
    {
        if (!_idle.Wait(0, cancellation))
        {
            first(cancellation);
            second(cancellation);
            return;
        }

        try
        {
            Workers.For(2, 2, (job, stop) => (job == 0 ? first : second)(stop), cancellation);
        }
        finally
        {
            _idle.Release();
        }
    }

    /// <summary>Runs work with the caller's thread and up to so many spare ones, whose number it hears.</summary>
    public void RunWith(int mostSpare, Action<int> work)
    {
        var borrowed = 0;
        while (borrowed < mostSpare && _idle.Wait(0))
        {
            borrowed++;
        }

        try
        {
            work(1 + borrowed);
        }
        finally
        {
            if (borrowed > 0)
            {
                _idle.Release(borrowed);
            }
        }
    }

    /// <summary>Covers the numbers below a count with two calls, each from a start to before an end.</summary>
    public void Halve(int count, Action<int, int> work) =>
        RunBoth(_ => work(0, count / 2), _ => work(count / 2, count));

    public void Dispose() => _idle.Dispose();

    internal void Lend() => _idle.Release();

    internal void Reclaim(CancellationToken cancellation) => _idle.Wait(cancellation);
}
