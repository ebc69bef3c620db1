using System.Diagnostics;
using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Search;
using Corridor.Server.Datasets;
using Corridor.Server.Streaming;
using Corridor.Server.Translation;
using Corridor.V1;
using Grpc.Core;

namespace Corridor.Server.Services;

internal sealed class RouteService(Solves solves, RasterSources rasters) : V1.RouteService.RouteServiceBase
{
    public override Task FindPath(
        FindPathRequest request, IServerStreamWriter<FindPathResponse> responseStream, ServerCallContext context) =>
        solves.RunAsync(responseStream, context, (events, cancellation) =>
        {
            var terrain = Load(request.Terrain, costCount: 1, LeastCostPath.BytesPerCell, events, cancellation);
            var origin = terrain.Locate(request.Origin, "origin");
            var destination = terrain.Locate(request.Destination, "destination");

            events.Report("Searching");
            var clock = Stopwatch.StartNew();
            var path = LeastCostPath.Find(terrain.Network, origin, destination, cancellation);
            var effort = new Effort { SolveSeconds = clock.Elapsed.TotalSeconds, Settled = path.CellsSettled };
            events.Send(() => new() { Route = path.Route.ToMessage(terrain.Frame) });
            events.Send(() => new() { Summary = new PathSummary { Effort = effort } });
        });

    public override Task FindFront(
        FindFrontRequest request, IServerStreamWriter<FindFrontResponse> responseStream, ServerCallContext context) =>
        solves.RunAsync(responseStream, context, (events, cancellation) =>
        {
            var options = request.ToOptions();
            var terrain = Load(request.Terrain, costCount: 2, RasterFronts.BytesPerCell, events, cancellation);
            var origin = terrain.Locate(request.Origin, "origin");
            var destination = terrain.Locate(request.Destination, "destination");

            events.Report("Finding the ends of the front");
            var progress = new FrontProgress(options);
            var clock = Stopwatch.StartNew();
            var found = RasterFronts.Find(terrain.Network, origin, destination, options, Publish, cancellation);
            var effort = new Effort { SolveSeconds = clock.Elapsed.TotalSeconds, Settled = found.CellsSettled };
            events.Send(() => new() { Summary = found.Front.ToSummary(effort) });

            void Publish(FrontUpdate<Core.Networks.Route> update)
            {
                var (stage, fraction) = progress.After(update);
                events.Report(stage, fraction);
                events.Send(() => new() { Update = update.ToMessage(terrain.Frame) });
            }
        });

    private Gis.Terrain Load<TEvent>(
        Terrain message, int costCount, int bytesPerCell, EventStream<TEvent> events, CancellationToken cancellation)
        where TEvent : ISolveEvent, new()
    {
        var terrain = rasters.LoadTerrain(message, costCount, bytesPerCell, events.Notify, cancellation);
        events.Send(() => new TEvent { Grid = terrain.Frame.ToMessage() });
        return terrain;
    }
}
