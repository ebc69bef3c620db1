using Corridor.Core.Threading;

namespace Corridor.Core.Fronts.Unsupported;

/// <summary>
/// The gateway node and gateway arc heuristics (Medrano and Church, 2014): the best of the gateway routes under each
/// weighting that NISE tries on one thread. Some of those weightings go first, and show which arcs could still lead to
/// a better route. All weightings then run on those arcs alone, which cannot worsen the front.
/// </summary>
internal sealed class GatewayFront<TRoute>
{
    private readonly CostPair[] _hull;
    private readonly FrontOptions _options;
    private readonly PublishedFront<TRoute> _published;
    private readonly MemoryBudget _memory;
    private readonly SubgraphUnion _union = new();

    public GatewayFront(
        Front<TRoute> supported, FrontOptions options, PublishedFront<TRoute> published, MemoryBudget memory)
    {
        (_options, _published, _memory) = (options, published, memory);
        _hull = [.. supported.Points.Select(point => point.Costs)];
        Stretches = [.. Stretch.Divide(_hull).Select(part => new Stretch(part))];
        published.Begin(supported.Points, Stretches.Select(stretch => (stretch, stretch.Gap)));
    }

    public List<Stretch> Stretches { get; }

    private bool ByArcs => _options.Method == FrontMethod.GatewayArcs;

    public void Survey(Stretch stretch, StretchSearch search)
    {
        var graph = search.Scan(WithoutTies(stretch.Weights), ByArcs);
        Publish(stretch);
        lock (_union)
        {
            _union.Add(graph, _memory);
        }
    }

    public void Finish(CancellationToken cancellation)
    {
        var graph = _union.Build(_memory);
        var across = Weights.Balancing(_hull[0], _hull[^1]);
        Weights[][] weightings =
        [
            [WithoutTies(new(across.First, across.Second * 1e-7))],
            [WithoutTies(new(across.First * 1e-7, across.Second))],
            .. Between(_hull),
        ];
        var threads = _options.Threads;
        Workers.For(weightings.Length, threads, (next, stop) => Scan(graph, weightings[next], stop), cancellation);
    }

    /// <summary>Level by level, so that an early stop has tried weightings from all over the front.</summary>
    private static IEnumerable<Weights[]> Between(CostPair[] whole)
    {
        for (var parts = new Queue<CostPair[]>([whole]); parts.TryDequeue(out var hull);)
        {
            var weights = Weights.Balancing(hull[0], hull[^1]);
            if (hull.Length == 2)
            {
                // Best routes tie here, and each way to break the tie in either tree has gateways of its own.
                yield return [WithoutTies(weights), WithoutTies(weights, side: -1)];
            }
            else
            {
                yield return [WithoutTies(weights)];
                var at = Stretch.Deepest(hull);
                parts.Enqueue(hull[..(at + 1)]);
                parts.Enqueue(hull[at..]);
            }
        }
    }

    /// <summary>
    /// Rounded, so that the last bits of the hull do not matter, and a little off, so that only routes with the same
    /// two costs tie.
    /// </summary>
    private static Weights WithoutTies(Weights weights, int side = 1) =>
        new(Round(weights.First / weights.Second) * (1 + (side * Math.PI * 1e-7)), 1);

    private static double Round(double ratio) =>
        Math.ScaleB((float)Math.ScaleB(ratio, -Math.ILogB(ratio)), Math.ILogB(ratio));

    private void Scan(Subgraph graph, Weights[] variants, CancellationToken cancellation)
    {
        if (_published.Gap <= _options.MaxGap)
        {
            return;
        }

        Staircase<Lead?> found;
        lock (Stretches)
        {
            found = new Staircase<Lead?>(Stretches.SelectMany(stretch => stretch.Known.Costs));
        }

        var backward = Array.ConvertAll(variants, weights => CostTree.ToDestination(graph, weights, cancellation));
        foreach (var forward in variants.Select(weights => CostTree.FromOrigin(graph, weights, cancellation)))
        {
            Array.ForEach(backward, tree => new Gateways(graph, forward, tree).Scan(found, ByArcs));
        }

        lock (Stretches)
        {
            foreach (var (costs, lead) in found.Costs.Zip(found.Values).Where(point => point.Second is not null))
            {
                Stretches.Find(stretch => costs.First < stretch.Right.First)!.Known.Add(costs, lead);
            }

            Stretches.ForEach(Publish);
        }
    }

    private void Publish(Stretch stretch)
    {
        var leads = stretch.Known.Values;
        if (leads.Exists(lead => lead is not null))
        {
            leads.OfType<Lead>().ToList().ForEach(lead => _published.Add(lead, Standing.Candidate));
            stretch.DropLeads();
            _published.Settle(stretch, stretch.Gap);
        }
    }
}
