using Corridor.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Corridor.Cli.Client;

/// <summary>A front that has been followed to its end.</summary>
/// <param name="Summary">Null if the run was interrupted.</param>
internal sealed record FrontStream(SolveStream Stream, StreamedFront Front, FrontSummary? Summary)
{
    /// <summary>Ctrl+C stops the search and still delivers the points found so far.</summary>
    public static async Task<FrontStream> FollowAsync<TRequest, TEvent>(
        TRequest request,
        Func<CallInvoker, TRequest, AsyncServerStreamingCall<TEvent>> start,
        RunSettings settings,
        CancellationToken cancellation)
        where TRequest : ILimitedRequest, IMessage<TRequest>
        where TEvent : IFrontEvent
    {
        request.Threads = settings.Threads;
        var (stream, front, summary) = (new SolveStream(settings), new StreamedFront(), (FrontSummary?)null);
        await stream.FollowAsync(request, start, Collect, cancellation);
        return front.Points.Count > 0 ? new(stream, front, summary) : throw new OperationCanceledException();

        void Collect(TEvent next)
        {
            summary ??= next.Summary;
            if (next.Update is { } update)
            {
                front.Apply(update);
            }
        }
    }
}
