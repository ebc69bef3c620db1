using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Orleans.Runtime.Placement;

namespace Corridor.Cluster;

/// <summary>
/// One run over the silos. Each core has a grain, which takes the next part when it is free. Orleans notices a dead
/// silo and moves its grains, so a lost part is simply asked for again.
/// </summary>
internal sealed partial class Job(
    Silos silos, IEnumerable<byte[]> parts, IFileSource files, Action<byte[]> deliver, ILogger logger)
    : IFileObserver, IDisposable
{
    /// <summary>With a second between them, several times what Orleans needs to declare a silo dead.</summary>
    private const int MostAttempts = 120;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly IEnumerator<byte[]> _parts = parts.GetEnumerator();
    private volatile bool _hasMore = true;
    private Exception? _failure;

    public Task<long> SizeAsync(string sha256) => files.SizeAsync(sha256);

    public Task<byte[]> ReadAsync(string sha256, long offset) => files.ReadAsync(sha256, offset);

    /// <summary>Silos that join on the way get work too.</summary>
    public async Task RunAsync(int mostCores, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var observer = silos.Grains.CreateObjectReference<IFileObserver>(this);
        Dictionary<SiloAddress, Task> working = [];
        while (_hasMore && !stop.IsCancellationRequested)
        {
            foreach (var silo in silos.Active.Where(silo => !working.ContainsKey(silo)))
            {
                working[silo] = Guard(() => UseAsync(silo));
            }

            var pause = Task.Delay(Pause, stop.Token);
            await Task.WhenAny([pause, .. working.Values.Where(task => !task.IsCompleted)]);
        }

        await Task.WhenAll(working.Values);
        silos.Grains.DeleteObjectReference<IFileObserver>(observer);
        cancellation.ThrowIfCancellationRequested();
        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }

        async Task UseAsync(SiloAddress silo)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
            var cores = await RetryAsync(NewGrain().CoresAsync, stop.Token);

            // One part more than there are cores waits on the silo, so that none idles while a result travels.
            var lanes = Enumerable.Range(0, Math.Min(cores + 1, mostCores));
            await Task.WhenAll(lanes.Select(_ => Guard(() => WorkAsync(silo, observer, stop.Token))));
        }

        async Task Guard(Func<Task> work)
        {
            try
            {
                await work();
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, exception, null);
                await stop.CancelAsync();
            }
        }
    }

    public void Dispose() => _parts.Dispose();

    private IWorkerGrain NewGrain() => silos.Grains.GetGrain<IWorkerGrain>(Guid.NewGuid());

    private async Task WorkAsync(SiloAddress silo, IFileObserver observer, CancellationToken cancellation)
    {
        var grain = NewGrain();
        while (silos.Active.Contains(silo) && Next() is { } part)
        {
            var result = await RetryAsync(
                () => grain.SolveAsync(part, observer, cancellation).SingleAsync(cancellation).AsTask(), cancellation);
            await Task.Factory.StartNew(
                () => deliver(result), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private byte[]? Next()
    {
        lock (_parts)
        {
            return (_hasMore = _hasMore && _parts.MoveNext()) ? _parts.Current : null;
        }
    }

    private async Task<T> RetryAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception exception) when (attempt < MostAttempts && !cancellation.IsCancellationRequested)
            {
                LogRetry(attempt, exception.Message);
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A silo did not answer, so its part is tried again (attempt {Attempt}): {Cause}")]
    private partial void LogRetry(int attempt, string cause);
}
