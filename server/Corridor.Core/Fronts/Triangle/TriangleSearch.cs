using Corridor.Core.Threading;

namespace Corridor.Core.Fronts.Triangle;

/// <summary>
/// NISE for three costs. A solution that beats the known ones anywhere beats them at a vertex of their envelope, so
/// it solves there, the vertex with the widest gap first, until every vertex is proven.
/// </summary>
internal sealed class TriangleSearch<TSolution>(
    PlainSolver<TSolution> solver, FrontOptions options, Action<FrontUpdate<TSolution>>? onUpdate)
    : IFrontSearch<TSolution>
{
    private readonly Dictionary<Facet, FrontPoint<TSolution>> _points = [];
    private readonly PriorityQueue<Vertex, double> _open = new();
    private readonly List<Vertex> _running = [];
    private Envelope _envelope = new(Triple.Corners);
    private Floors _floors = new(default);
    private int _lastId;
    private int _solves;

    /// <summary>It never rises, since a bound that was proven stays true as the front improves.</summary>
    public double Gap { get; private set; } = double.PositiveInfinity;

    public void Seed(CancellationToken cancellation)
    {
        var seeds = new Solved<TSolution>[3];
        Workers.For(
            3,
            options.Threads,
            (at, stop) => seeds[at] = solver.Solve(Triple.Corners[at].ToArray(), stop),
            cancellation);
        Workers.For(3, options.Threads, (at, stop) => seeds[at] = solver.BreakTie(seeds[at], at, stop), cancellation);
        var corners = Envelope.ScaledCorners([.. seeds.Select(seed => seed.Costs)]);
        _envelope = new Envelope(corners);
        _floors = new Floors(
            Triple.From([.. corners.Zip(seeds, (corner, seed) => corner.Dot(Triple.From(seed.Costs)))]));
        _solves = seeds.Length;
        foreach (var (at, seed) in seeds.Index())
        {
            Publish(seed, null, isSeeded: at == 2);
        }
    }

    public Job? Next()
    {
        // Each running solve may add a point.
        if (_points.Count + _running.Count >= options.MaxPoints
            || Widest() is not { } vertex
            || vertex.Gap <= options.MaxGap)
        {
            return null;
        }

        _running.Add(_open.Dequeue());
        var weights = _envelope.WeightsAt(vertex.Shares);
        return (_, cancellation) =>
        {
            var found = solver.Solve(weights.ToArray(), cancellation);
            return () =>
            {
                _solves++;
                _running.Remove(vertex);
                _floors.Add(vertex.Shares, vertex.Floor = weights.Dot(Triple.From(found.Costs)));
                Publish(found, vertex, isSeeded: true);
            };
        };
    }

    public Front<TSolution> Result(StopReason ifUnfinished) => new(
        [.. _points.Values.OrderBy(point => (point.Costs.First, point.Costs.Second))],
        Gap,
        Gap == 0 ? StopReason.Finished : ifUnfinished,
        _solves);

    private void Publish(Solved<TSolution> found, Vertex? solvedAt, bool isSeeded)
    {
        var update = new FrontUpdate<TSolution>([], [], [], Gap);
        var isNoBetter = solvedAt is not null && !CostPair.IsLess(solvedAt.Floor, solvedAt.Value);
        if (!isNoBetter && _envelope.Add(Triple.From(found.Costs), solvedAt) is { } change)
        {
            var costs = new CostPair(found.Costs[0], found.Costs[1]);
            _points[change.Added] = new(++_lastId, costs, found.Solution, null) { ThirdCost = found.Costs[2] };
            update = new(
                [Outline(change.Added)],
                change.Reshaped.ConvertAll(Outline),
                change.Withdrawn.ConvertAll(facet => _points[facet].Id),
                Gap);
            change.Withdrawn.ForEach(facet => _points.Remove(facet));
            change.Created.ForEach(vertex => _open.Enqueue(vertex, -vertex.Gap));
        }

        if (isSeeded)
        {
            Gap = Math.Min(Gap, _running.Append(Widest()).Max(vertex => vertex is { IsGone: false } ? vertex.Gap : 0));
        }

        onUpdate?.Invoke(update with { Gap = Gap });
    }

    /// <summary>The open vertex with the widest gap. Floors are raised only when they come to the top.</summary>
    private Vertex? Widest()
    {
        while (_open.TryPeek(out var vertex, out var priority))
        {
            if (!vertex.IsGone)
            {
                vertex.Floor = Math.Max(vertex.Floor, _floors.At(vertex.Shares));
            }

            if (vertex.IsGone || vertex.Gap == 0)
            {
                _open.Dequeue();
            }
            else if (vertex.Gap < -priority)
            {
                _open.Dequeue();
                _open.Enqueue(vertex, -vertex.Gap);
            }
            else
            {
                return vertex;
            }
        }

        return null;
    }

    private FrontPoint<TSolution> Outline(Facet facet) => _points[facet] = _points[facet] with
    {
        Region = new WeightRegion([.. facet.Polygon.Select(vertex => _envelope.WeightsAt(vertex.Shares))
            .Select(weights => weights * (1 / weights.Sum))]),
    };
}
