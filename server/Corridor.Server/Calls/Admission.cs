namespace Corridor.Server.Calls;

/// <summary>The server's cores and memory. A call needs a core to start, and memory once it knows its size.</summary>
internal sealed class Admission : IDisposable
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(10);

    private readonly Timer _idle;

    public Admission(ServerLimits limits)
    {
        (Cores, Memory) = (new Capacity(limits.Threads), new Capacity(limits.MemoryBytes));
        _idle = new Timer(_ => GiveMemoryBack());
    }

    public Capacity Cores { get; }

    public Capacity Memory { get; }

    public int Running => (int)Cores.Taken;

    public int Queued => Cores.Waiting + Memory.Waiting;

    public void CallEnded() => _idle.Change(IdleTime, Timeout.InfiniteTimeSpan);

    public void Dispose() => _idle.Dispose();

    /// <summary>Without new work the runtime would never collect, and keep the last solve's pages.</summary>
    private void GiveMemoryBack()
    {
        if (Running == 0)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
