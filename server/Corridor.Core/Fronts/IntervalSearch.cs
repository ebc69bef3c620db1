using Corridor.Core.Threading;

namespace Corridor.Core.Fronts;

/// <summary>NISE for two costs: it solves where two neighboring points cost the same, the widest gap first.</summary>
internal sealed class IntervalSearch<TSolution, THint>(
    IWeightedSumSolver<TSolution, THint> solver,
    FrontOptions options,
    Action<FrontUpdate<TSolution>>? onUpdate) : IFrontSearch<TSolution>, IDisposable
{
    private readonly ConvexFront<TSolution> _front = new();
    private readonly PriorityQueue<Interval<TSolution, THint>, double> _open = new();
    private readonly List<Interval<TSolution, THint>> _running = [];
    private bool _isSeeded;
    private int _solves;

    public double Gap
    {
        get
        {
            var widestOpen = _open.TryPeek(out var widest, out _) ? widest.Gap : 0;
            return _isSeeded
                ? _running.Select(interval => interval.Gap).Append(widestOpen).Max()
                : double.PositiveInfinity;
        }
    }

    private int MostLargeSolves => Math.Max(1, options.Threads / solver.CoresPerSolve);

    private bool IsFirstPhase => options.Method != FrontMethod.Supported;

    /// <summary>Solves the two ends, and evenly spaced weights on the cores that would wait for them.</summary>
    public void Seed(CancellationToken cancellation)
    {
        // Two cores take an end each, which keeps both busier than sharing each end would.
        var wanted = Math.Max(Math.Min(2, options.Threads), options.Threads / solver.CoresPerSolve);
        var together = Math.Clamp(solver.MaxColdSolves, 1, wanted);
        var count = Math.Clamp(together, 2, options.MaxPoints);
        var seeds = new Optimum<TSolution, THint>[count];
        using var cores = new SpareCores(options.Threads - Math.Min(together, count));
        try
        {
            Workers.For(count, together, SolveSeed, cancellation);
        }
        finally
        {
            Array.ForEach(seeds, seed => seed?.Release());
        }

        void SolveSeed(int index, CancellationToken stop)
        {
            var seed = solver.Solve(new Weights(count - 1 - index, index), cores, stop);
            lock (seeds)
            {
                seeds[index] = seed;
                _isSeeded = ++_solves == count;
                for (var i = 1; _isSeeded && i < count; i++)
                {
                    Open(seeds[i - 1], seeds[i]);
                }

                Publish(seed);
            }
        }
    }

    public void Dispose()
    {
        foreach (var interval in _open.UnorderedItems.Select(item => item.Element).Concat(_running))
        {
            interval.Release();
        }
    }

    public Job? Next()
    {
        // Each running solve may add a point.
        if (_front.Points.Count + _running.Count >= options.MaxPoints
            || !_open.TryPeek(out var interval, out _)
            || interval.Gap <= options.MaxGap
            || (IsLarge(interval) && _running.Count(IsLarge) >= MostLargeSolves))
        {
            return null;
        }

        _running.Add(_open.Dequeue());
        return (cores, cancellation) =>
        {
            var found = solver.SolveBetween(interval.Weights, interval.Left, interval.Right, cores, cancellation);
            return () => Close(interval, found);
        };
    }

    public Front<TSolution> Result(StopReason ifUnfinished)
    {
        List<CostPair> hull = [.. _front.Points.Select(point => point.Costs)];
        return new([.. _front.Points], StatedGap(), Gap == 0 ? StopReason.Finished : ifUnfinished, _solves)
        {
            BussArea = FrontQuality.BussArea(hull, hull),
            Unsearched = IsFirstPhase && hull.Count > 1 ? [new CostSpan(hull[0].First, hull[^1].First)] : [],
        };
    }

    private double StatedGap() =>
        IsFirstPhase ? ((1 + Gap) * (1 + FrontQuality.StaircaseGap(_front.Points))) - 1 : Gap;

    private bool IsLarge(Interval<TSolution, THint> interval) =>
        solver.IsLarge(interval.Left.Hint, interval.Right.Hint);

    private void Close(Interval<TSolution, THint> interval, Optimum<TSolution, THint>? found)
    {
        _solves++;
        _running.Remove(interval);

        // Only a strict improvement splits an interval, so ties and collinear points cannot make it cycle.
        if (found is not null && CostPair.IsLess(interval.Weights.Sum(found.Costs), interval.Bound))
        {
            Open(interval.Left, found);
            Open(found, interval.Right);
            Publish(found);
        }
        else
        {
            onUpdate?.Invoke(new FrontUpdate<TSolution>([], [], [], StatedGap()));
        }

        found?.Release();
        interval.Release();
    }

    private void Open(Optimum<TSolution, THint> left, Optimum<TSolution, THint> right)
    {
        var isSought = options.Budget is not { } budget
            || (CostPair.IsLess(budget, left.Costs.Second) && !CostPair.IsLess(budget, right.Costs.Second));
        if (isSought && Interval<TSolution, THint>.Between(left, right) is { } interval)
        {
            left.Retain();
            right.Retain();
            _open.Enqueue(interval, -interval.Gap);
        }
    }

    private void Publish(Optimum<TSolution, THint> optimum)
    {
        var update = _front.Add(optimum.Costs, optimum.Solution, Gap);
        onUpdate?.Invoke(update with { Gap = StatedGap() });
    }
}
