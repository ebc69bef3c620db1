namespace Corridor.Server.Calls;

/// <summary>An amount that callers share, first come, first served.</summary>
internal sealed class Capacity(long total)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(200);

    private readonly List<Share> _waiting = [];

    public long Taken { get; private set; }

    public int Waiting => _waiting.Count;

    /// <param name="amount">At most the total.</param>
    /// <param name="onWait">Hears the place in the queue, from 1, now and then. It may throw to leave.</param>
    public async Task<IDisposable> TakeAsync(long amount, Action<int> onWait, CancellationToken cancellation)
    {
        var share = new Share(this, amount);
        Change(() => _waiting.Add(share));
        try
        {
            while (PlaceOf(share) is > 0 and var place)
            {
                onWait(place);
                await ((Task)share.Granted.Task).WaitAsync(LookInterval, cancellation)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cancellation.ThrowIfCancellationRequested();
            }

            return share;
        }
        catch
        {
            share.Dispose();
            throw;
        }
    }

    private int PlaceOf(Share share)
    {
        lock (_waiting)
        {
            return _waiting.IndexOf(share) + 1;
        }
    }

    private void Change(Action change)
    {
        lock (_waiting)
        {
            change();
            for (; _waiting is [var first, ..] && Taken + first.Amount <= total; _waiting.RemoveAt(0))
            {
                Taken += first.Amount;
                first.Granted.SetResult();
            }
        }
    }

    private sealed class Share(Capacity owner, long amount) : IDisposable
    {
        public long Amount { get; private set; } = amount;

        public TaskCompletionSource Granted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose() => owner.Change(() =>
        {
            owner.Taken -= owner._waiting.Remove(this) ? 0 : Amount;
            Amount = 0;
        });
    }
}
