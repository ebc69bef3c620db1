using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Cli.Output;
using Corridor.Cli.Plots;
using Corridor.V1;

namespace Corridor.Cli.Commands;

internal sealed class FrontCommand : Command
{
    public FrontCommand()
        : base("front", "Find the routes that trade one cost raster off against another, or against length.")
    {
        var ends = new RouteFlags(this);
        var search = new FrontFlags(this);
        var run = new RunFlags(this);
        SetAction((parsed, cancellation) =>
            RunAsync(ends.Fill(search.Fill(new FindFrontRequest(), parsed), parsed), run.Read(parsed), cancellation));
    }

    /// <summary>Ctrl+C stops the search and still delivers the routes found so far.</summary>
    public static async Task<int> RunAsync(
        FindFrontRequest request, RunSettings settings, CancellationToken cancellation)
    {
        request.Threads = settings.Threads;
        var (stream, front, summary) = (new SolveStream(settings), new StreamedFront(), (FrontSummary?)null);
        await stream.FollowAsync(
            request, (calls, shared) =>
                new RouteService.RouteServiceClient(calls).FindFront(shared), Collect, cancellation);
        if (front.Points is not { Count: > 0 } points)
        {
            throw new OperationCanceledException();
        }

        FrontText.Print(request, front, summary);
        Report.Table(settings.Output, RouteTables.Front(points, stream.Frame.Crs));
        Report.Picture(settings.Plot, file => Pictures.DrawFront(file, points, request.Terrain, stream.Frame));
        return stream.Status;

        void Collect(FindFrontResponse next)
        {
            summary ??= next.Summary;
            if (next.Update is { } update)
            {
                front.Apply(update);
            }
        }
    }
}
