using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Cli.Output;
using Corridor.Cli.Plots;
using Corridor.V1;

namespace Corridor.Cli.Commands;

internal sealed class PathCommand : Command
{
    public PathCommand()
        : base("path", "Find the least-cost path over one cost raster.")
    {
        var terrain = new TerrainFlags(this);
        var (origin, destination) = (PlaceFlags.Origin(this), PlaceFlags.Destination(this));
        var run = new RunFlags(this);
        SetAction((parsed, cancellation) =>
        {
            var request = new FindPathRequest
            {
                Terrain = terrain.Read(parsed),
                Origin = origin.Read(parsed),
                Destination = destination.Read(parsed),
            };
            return RunAsync(request, run.Read(parsed), cancellation);
        });
    }

    private static async Task<int> RunAsync(
        FindPathRequest request, RunSettings settings, CancellationToken cancellation)
    {
        await using var connection = await Connection.OpenAsync(settings.Server, cancellation);
        var local = request.Terrain;
        request.Terrain = await connection.ShareAsync(local, cancellation);
        var (route, summary) = ((Route?)null, (PathSummary?)null);
        var stream = await SolveStream.FollowAsync(
            new RouteService.RouteServiceClient(connection.Calls).FindPath(request, cancellationToken: cancellation),
            next => (route, summary) = (route ?? next.Route, next.Summary),
            cancellation);
        if (route is null)
        {
            throw new OperationCanceledException();
        }

        Console.WriteLine(
            $"The least-cost path costs {route.Cost:G12} and is {Report.Length(route.LengthMeters)} long.");
        settings.Deliver(
            RouteTables.Path(route, stream.Frame.Crs),
            summary?.Effort,
            file => Pictures.DrawPath(file, route, local, stream.Frame));
        return ExitStatus.Done;
    }
}
