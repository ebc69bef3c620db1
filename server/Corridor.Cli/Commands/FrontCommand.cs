using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Cli.Output;
using Corridor.Cli.Plots;
using Corridor.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Corridor.Cli.Commands;

internal sealed class FrontCommand : Command
{
    public FrontCommand()
        : base("front", "Find the routes that trade costs off: over rasters, on roads or on an edge file.")
    {
        var terrain = new TerrainFlags(this, isOptional: true);
        var network = new NetworkFlags(this, terrain);
        var (origin, destination) = (PlaceFlags.Origin(this, network.Edges), PlaceFlags.Destination(
            this, network.Edges));
        var search = new FrontFlags(this);
        var run = new RunFlags(this);
        SetAction((parsed, cancellation) =>
        {
            var settings = run.Read(parsed);
            var (from, to) = parsed.CommandResult.Has(network.Edges)
                ? default
                : (origin.Read(parsed), destination.Read(parsed));
            if (network.Read(parsed) is { } onNetwork)
            {
                (onNetwork.Origin, onNetwork.Destination) = (from, to);
                return RunAsync(search.Fill(onNetwork, parsed), settings, cancellation);
            }

            var request = new FindFrontRequest { Terrain = terrain.Read(parsed), Origin = from, Destination = to };
            return RunAsync(search.Fill(request, parsed), settings, cancellation);
        });
    }

    public static async Task<int> RunAsync(
        FindFrontRequest request, RunSettings settings, CancellationToken cancellation)
    {
        var (stream, points) = await FollowAsync(
            request, (calls, shared) =>
                new RouteService.RouteServiceClient(calls).FindFront(shared), settings, cancellation);
        Report.Table(settings.Output, RouteTables.Front(points, stream.Crs));
        var names = request.Terrain.Costs.Select(cost => Path.GetFileNameWithoutExtension(cost.Path)).Append(
            "length (m)");
        Report.Picture(settings.Plot, file => FrontPicture.Draw(
            file, points, [.. names], plot => new RouteMap(plot, request.Terrain, stream.Frame)));
        return stream.Status;
    }

    private static async Task<int> RunAsync(
        FindNetworkFrontRequest request, RunSettings settings, CancellationToken cancellation)
    {
        var (stream, points) = await FollowAsync(
            request, (calls, shared) =>
                new NetworkService.NetworkServiceClient(calls).FindNetworkFront(shared), settings, cancellation);
        var isOnRoads = request.Roads is not null;
        Report.Table(
            settings.Output, isOnRoads ? RouteTables.Front(points, stream.Crs) : RouteTables.EdgeFront(points));
        Report.Picture(settings.Plot, file => FrontPicture.Draw(
            file, points, request.Objectives, isOnRoads ? plot => new Sketch(plot, stream.Crs, request.Roads) : null));
        return stream.Status;
    }

    /// <summary>Ctrl+C stops the search and still delivers the points found so far.</summary>
    private static async Task<(SolveStream Stream, IReadOnlyList<FrontPoint> Points)> FollowAsync<TRequest, TEvent>(
        TRequest request,
        Func<CallInvoker, TRequest, AsyncServerStreamingCall<TEvent>> start,
        RunSettings settings,
        CancellationToken cancellation)
        where TRequest : IFrontRequest, IMessage<TRequest>
        where TEvent : IFrontEvent
    {
        request.Threads = settings.Threads;
        var (stream, front, summary) = (new SolveStream(settings), new StreamedFront(), (FrontSummary?)null);
        await stream.FollowAsync(request, start, Collect, cancellation);
        if (front.Points is not { Count: > 0 } points)
        {
            throw new OperationCanceledException();
        }

        FrontText.Print(request, front, summary);
        return (stream, points);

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
