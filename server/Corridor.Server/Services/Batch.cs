using System.Collections.Concurrent;
using Corridor.Core;
using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Search;
using Corridor.Core.Threading;
using Corridor.Gis.Terrains;
using Corridor.Server.Calls;
using Corridor.Server.Datasets;
using Corridor.Server.Streaming;
using Corridor.Server.Translation;
using Corridor.V1;
using Route = Corridor.Core.Networks.Route;
using Terrain = Corridor.Gis.Terrains.Terrain;

namespace Corridor.Server.Services;

/// <summary>Solves many pairs, each on one thread.</summary>
/// <param name="options">Null for paths.</param>
internal sealed class Batch(
    TerrainSource source, FrontOptions? options, EventStream<SolveBatchResponse> events, CancellationToken cancellation)
{
    /// <summary>Of a larger terrain each pair reads only its own surroundings.</summary>
    private const long MostCellsToShare = 50_000_000;

    /// <summary>From so many paths on, one whole tree from their origin is cheaper than a search for each.</summary>
    private const int PathsPerTree = 3;

    private readonly Needs _needs = options is null ? RouteService.PathNeeds : RouteService.FrontNeeds;
    private readonly ConcurrentDictionary<string, bool> _notices = new();
    private Terrain? _shared;
    private long _settled;
    private int _done;

    public void Run(List<NamedPair> pairs, int threads)
    {
        _shared = source.Area.Cells <= MostCellsToShare ? source.Read(_needs.BytesPerCell, cancellation) : null;
        var clock = events.Begin($"0 of {pairs.Count} pairs");
        var sharesTrees = options is null && _shared is not null;
        var jobs = pairs.GroupBy(pair => pair.Origin)
            .SelectMany(group => group.Chunk(sharesTrees && group.Count() >= PathsPerTree ? pairs.Count : 1))
            .ToList();
        var perWorker = Math.Min(source.Area.Cells, MostCellsToShare) * _needs.BytesPerCell;
        var workers = (int)Math.Clamp(MemoryBudget.DefaultBytes / perWorker, 1, Math.Min(threads, jobs.Count));
        var each = options is null
            ? null
            : options with { Threads = threads / workers, MemoryLimitBytes = options.MemoryLimitBytes / workers };
        Workers.For(jobs.Count, workers, (job, stop) => Solve(jobs[job], each, pairs.Count, stop), cancellation);
        events.Finish(clock.Effort(_settled));
    }

    private static FrontPoint ToPoint(Route route, RouteProblem problem) => new()
    {
        Id = 1,
        Costs = { route.Costs },
        LengthMeters = route.LengthMeters,
        GeometryWkb = route.ToWkb(problem.Frame),
        Status = PointStatus.Supported,
    };

    private void Solve(NamedPair[] fromOneOrigin, FrontOptions? each, int total, CancellationToken stop)
    {
        PathsFrom? paths = null;
        foreach (var pair in fromOneOrigin)
        {
            var result = pair.Names.Clone();
            try
            {
                var problem = Pose(pair, stop);
                if (each is null)
                {
                    paths ??= new PathsFrom(
                        problem.Network, problem.Origin, fromOneOrigin.Length > 1 ? null : problem.Destination, stop);
                    result.Points.Add(ToPoint(paths.To(problem.Destination, stop), problem));
                }
                else
                {
                    var (front, settled) = RasterFronts.Find(
                        problem.Network, problem.Origin, problem.Destination, each, null, stop);
                    stop.ThrowIfCancellationRequested();
                    result.Points.Add(
                        front.Points.Select(point => point.ToMessage(route => route.ToPoint(problem.Frame))));
                    result.Gap = front.Gap;
                    Interlocked.Add(ref _settled, settled);
                }
            }
            catch (CorridorException error)
            {
                (result.Error, result.ErrorReason) = (error.Message, ErrorInterceptor.NameOf(error.Reason));
            }

            var done = Interlocked.Increment(ref _done);
            events.Report($"{done} of {total} pairs", (double)done / total);
            events.SendPaced(() => new() { Pair = result }, stop);
        }

        Interlocked.Add(ref _settled, paths?.CellsSettled ?? 0);
    }

    private RouteProblem Pose(NamedPair pair, CancellationToken stop) => _shared is not { } terrain
        ? source.Pose(pair.Origin, pair.Destination, _needs, Notify, stop)
        : new RouteProblem(
            terrain,
            terrain.Locate(pair.Origin.ToEnd("origin", source.Grid, Notify), Notify),
            terrain.Locate(pair.Destination.ToEnd("destination", source.Grid, Notify), Notify));

    private void Notify(string notice)
    {
        if (_notices.TryAdd(notice, true))
        {
            events.Notify(notice);
        }
    }
}
