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
        var method = FlagParsers.Choice<FrontMethod>("--method", "Which routes to find.");
        var maxGap = FlagParsers.NotNegative(
            "--max-gap",
            "FRACTION",
            "Stop at this proven gap. A complete front then has only the routes that it needs.");
        maxGap.Aliases.Add("--tolerance");
        var maxPoints = FlagParsers.Positive<int>("--max-points", "N", "Stop at this many routes.");
        var timeLimit = FlagParsers.Positive<double>("--time-limit", "SECONDS", "Stop after this long.");
        var memoryLimit = FlagParsers.Positive<double>(
            "--memory-limit", "MB", "The most memory for unsupported routes. [default: half of the machine's]");
        var budget = FlagParsers.NotNegative(
            "--budget", "COST", "Find only the route of least cost_1 whose cost_2 is at most this.");
        this.AddAll(method, budget, maxGap, maxPoints, timeLimit, memoryLimit);
        var run = new RunFlags(this);
        SetAction((parsed, cancellation) =>
        {
            var request = new FindFrontRequest
            {
                Method = parsed.GetValue(method),
                Limits = new FrontLimits
                {
                    MaxGap = parsed.GetValue(maxGap) ?? 0,
                    MaxPoints = parsed.GetValue(maxPoints),
                    TimeLimitSeconds = parsed.GetValue(timeLimit),
                    MemoryLimitMegabytes = parsed.GetValue(memoryLimit),
                },
            };
            parsed.IfGiven(budget, value => request.Budget = value);
            return RunAsync(ends.Fill(request, parsed), run.Read(parsed), cancellation);
        });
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
