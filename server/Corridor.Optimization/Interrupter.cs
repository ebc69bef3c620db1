namespace Corridor.Optimization;

/// <summary>
/// Stops a native solver when that is due. A stop that comes before its search has begun is lost, so it is repeated.
/// None comes after disposing.
/// </summary>
internal sealed class Interrupter(Func<bool> isDue, Action stop) : IDisposable
{
    private readonly Timer _timer = new(_ => (isDue() ? stop : null)?.Invoke(), null, 20, 20);

    public void Dispose() => _timer.DisposeAsync().AsTask().Wait();
}
