using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Networks;
using Corridor.Core.Search;
using Corridor.Server.Datasets;
using Corridor.Server.Streaming;
using Corridor.Server.Translation;
using Corridor.V1;
using Grpc.Core;
using Route = Corridor.Core.Networks.Route;

namespace Corridor.Server.Services;

internal sealed class RouteService(Solves solves, RasterSources rasters) : V1.RouteService.RouteServiceBase
{
    private static readonly Needs PathNeeds = new(1, LeastCostPath.BytesPerCell);
    private static readonly Needs FrontNeeds = new(2, RasterFronts.BytesPerCell);

    public override Task FindPath(
        FindPathRequest request, IServerStreamWriter<FindPathResponse> responseStream, ServerCallContext context) =>
        solves.RunAsync(responseStream, context, (events, cancellation) =>
        {
            var (terrain, origin, destination) = rasters.Load(request, PathNeeds, events, cancellation);
            var waypoints = request.Waypoints.Select((place, at) => terrain.Locate(place, $"waypoint {at + 1}")).ToList(
                );
            var clock = events.Begin("Searching");
            var path = LeastCostPath.Via(terrain.Network, origin, waypoints, destination, cancellation);
            events.Send(() => new() { Route = path.Route.ToMessage(terrain.Frame) });
            events.Finish(clock.Effort(path.CellsSettled));
        });

    public override Task FindFront(
        FindFrontRequest request, IServerStreamWriter<FindFrontResponse> responseStream, ServerCallContext context) =>
        solves.RunAsync(responseStream, context, (events, cancellation) =>
        {
            var options = request.ToOptions();
            var (terrain, origin, destination) = rasters.Load(request, FrontNeeds, events, cancellation);
            var progress = new FrontProgress(options);
            var clock = events.Begin("Finding the ends of the front");
            var found = RasterFronts.Find(terrain.Network, origin, destination, options, Publish, cancellation);
            var effort = clock.Effort(found.CellsSettled);
            events.Send(() => new() { Summary = found.Front.ToSummary(effort) });

            void Publish(FrontUpdate<Route> update)
            {
                var (stage, fraction) = progress.After(update);
                events.Report(stage, fraction);
                events.Send(() => new() { Update = update.ToMessage(terrain.Frame) });
            }
        });

    public override Task AccumulateCost(
        AccumulateCostRequest request,
        IServerStreamWriter<AccumulateCostResponse> responseStream,
        ServerCallContext context) =>
        solves.RunAsync(responseStream, context, (events, cancellation) =>
        {
            var maxCost = request.HasMaxCost ? Invalid.IfNegative(request.MaxCost, "A greatest cost") : double.MaxValue;
            var terrain = rasters.Load(request.Terrain, new(1, AccumulatedCost.BytesPerCell), events, cancellation);
            List<Site> sources = [.. request.Sources.Select((place, at) => terrain.Locate(place, $"source {at + 1}"))];
            if (sources.Count == 0)
            {
                throw Invalid.Argument("There is no source. Give at least one.");
            }

            var clock = events.Begin("Accumulating");
            var accumulated = new AccumulatedCost(terrain.Network, sources, maxCost, cancellation);
            events.SendRaster("cost", terrain.Frame, accumulated.Costs);
            if (request.NearestSource)
            {
                events.SendRaster("nearest_source", terrain.Frame, accumulated.NearestSources(cancellation));
            }

            events.Finish(clock.Effort(accumulated.CellsSettled));
        });

    public override Task CompareNeighborhoods(
        CompareNeighborhoodsRequest request,
        IServerStreamWriter<CompareNeighborhoodsResponse> responseStream,
        ServerCallContext context) =>
        solves.RunAsync(responseStream, context, (events, cancellation) =>
        {
            var options = new FrontOptions { Threads = LimitMessages.Threads(request.Threads) };
            var problem = rasters.Load(
                request, request.Terrain?.Costs.Count > 1 ? FrontNeeds : PathNeeds, events, cancellation);
            var (clock, settled, finest) = (events.Begin("Searching"), 0L, (IReadOnlyList<Route>?)null);
            foreach (var neighborhood in new[] { Neighborhood.Sixteen, Neighborhood.Eight, Neighborhood.Four })
            {
                if (Neighborhoods.Solve(problem, neighborhood, options, cancellation) is not var (routes, work))
                {
                    events.Notify($"With {(int)neighborhood} neighbors there is no route.");
                    continue;
                }

                (finest, settled) = (finest ?? routes, settled + work);
                routes.ForEach(
                    route => events.Send(() => new() { Route = route.ToMessage(neighborhood, problem.Frame) }));
                Neighborhoods.Distortions(neighborhood, routes, finest).ForEach(
                    row => events.Send(() => new() { Distortion = row }));
            }

            events.Finish(clock.Effort(settled));
        });
}
