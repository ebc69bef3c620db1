using System.Diagnostics;
using System.Threading.Channels;
using Corridor.V1;
using Grpc.Core;

namespace Corridor.Server.Streaming;

/// <summary>
/// Carries a solver's events to a client, so that the solver never waits for it. Results queue as they are in the
/// solver, and become messages only when they are sent, so a slow client holds no more than the answer itself.
/// Progress does not queue: only the latest is sent.
/// </summary>
internal sealed class EventStream<TEvent>
    where TEvent : ISolveEvent, new()
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Well inside the 60 s of silence after which QGIS gives up on a stream.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1.5);

    private readonly Channel<Func<TEvent>> _queue = Channel.CreateUnbounded<Func<TEvent>>(new() { SingleReader = true });
    private volatile Progress _progress = new() { Stage = "Reading the input" };

    public void Send(Func<TEvent> build) => _queue.Writer.TryWrite(build);

    public void Notify(string message) => Send(() => new TEvent { Notice = new Notice { Message = message } });

    public void Report(string stage, double fraction = 0) =>
        _progress = new Progress { Stage = stage, Fraction = Math.Clamp(fraction, _progress.Fraction, 1) };

    public void Complete() => _queue.Writer.TryComplete();

    /// <summary>Sends until the stream is complete and all its events are out.</summary>
    public async Task PumpAsync(IServerStreamWriter<TEvent> client, CancellationToken cancellation)
    {
        Progress? sent = null;
        var sinceSent = new Stopwatch();
        Task<bool>? arrival = null;
        while (true)
        {
            var progress = _progress;
            if (sent is null || sinceSent.Elapsed >= (progress == sent ? Heartbeat : ProgressInterval))
            {
                await client.WriteAsync(new TEvent { Progress = sent = progress }, cancellation);
                sinceSent.Restart();
            }

            if (_queue.Reader.TryRead(out var build))
            {
                await client.WriteAsync(build(), cancellation);
                continue;
            }

            arrival ??= _queue.Reader.WaitToReadAsync(cancellation).AsTask();
            if (await Task.WhenAny(arrival, Task.Delay(ProgressInterval, CancellationToken.None)) == arrival)
            {
                if (!await arrival)
                {
                    return;
                }

                arrival = null;
            }
        }
    }
}
