using Corridor.V1;
using Grpc.Core;

namespace Corridor.Server.Streaming;

/// <summary>Runs the work of each solving call on a thread of its own, and streams its events.</summary>
internal sealed class Solves
{
    private int _running;

    public int Running => Volatile.Read(ref _running);

    /// <summary>
    /// Ends only once the work has, even if the client has gone. Events sent before a failure still go out.
    /// </summary>
    public async Task RunAsync<TEvent>(
        IServerStreamWriter<TEvent> client,
        ServerCallContext context,
        Action<EventStream<TEvent>, CancellationToken> work)
        where TEvent : ISolveEvent, new()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        var events = new EventStream<TEvent>();
        Interlocked.Increment(ref _running);
        var solve = Task.Factory.StartNew(
            Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            await events.PumpAsync(client, solve, stop.Token);
        }
        catch
        {
            await stop.CancelAsync();
            await solve.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        await solve;

        void Work()
        {
            try
            {
                work(events, stop.Token);
            }
            finally
            {
                Interlocked.Decrement(ref _running);
            }
        }
    }
}
