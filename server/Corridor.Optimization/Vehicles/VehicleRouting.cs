using System.Diagnostics;
using Corridor.Core.Threading;
using Strategy = Google.OrTools.ConstraintSolver.FirstSolutionStrategy.Types.Value;

namespace Corridor.Optimization.Vehicles;

/// <summary>
/// Serves as many stops as it can, and those at the least cost. Each thread searches from another start.
/// </summary>
public sealed class VehicleRouting
{
    private static readonly Strategy[] Starts =
    [
        Strategy.Savings, Strategy.ParallelCheapestInsertion, Strategy.PathCheapestArc, Strategy.LocalCheapestInsertion,
    ];

    private readonly RoutingProblem _problem;
    private readonly Obstacle[] _obstacles;
    private readonly IntegerScale _scale;
    private readonly Lock _gate = new();
    private (int[] Stops, double Value) _bound = ([], 0);
    private RoutingPlan? _best;

    private VehicleRouting(RoutingProblem problem)
    {
        (_problem, _obstacles) = (problem, [.. problem.Stops.Select((_, stop) => Tour.ObstacleTo(problem, stop))]);
        var costs = problem.Costs.SelectMany(row => row).Concat(problem.Fleets.Select(fleet => fleet.FixedCost));
        _scale = IntegerScale.For(costs.Where(double.IsFinite), 1e9);
    }

    /// <summary>The best plan found within the time, or before a cancel. The first plan may take longer.</summary>
    /// <param name="onPlan">Hears of each better plan or bound, one at a time. It must not block.</param>
    public static RoutingPlan Solve(
        RoutingProblem problem,
        TimeSpan time,
        int threads,
        Action<RoutingPlan> onPlan,
        CancellationToken cancellation = default)
    {
        var routing = new VehicleRouting(problem);
        routing.Search(time, Math.Min(threads, Starts.Length), onPlan, cancellation);
        var best = routing._best ?? routing.ToPlan([]);
        if (routing.WithBound(best) is var final && final.Bound != best.Bound)
        {
            onPlan(final);
        }

        return final;
    }

    private static int[] Served(RoutingPlan plan) =>
        [.. plan.Tours.SelectMany(tour => tour.Visits).Select(visit => visit.Stop).Order()];

    private void Search(TimeSpan time, int threads, Action<RoutingPlan> onPlan, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Workers.For(threads, threads, Work, CancellationToken.None);

        void Work(int worker, CancellationToken failure)
        {
            using var stop = failure.Register(deadline.Cancel);
            using var model = new FleetModel(_problem);
            model.Search(Starts[worker], Offer, deadline.Token);
        }

        void Offer(List<Tour> tours)
        {
            var plan = ToPlan(tours);
            lock (_gate)
            {
                if (_best is not null && (plan.Unserved.Count, plan.Cost)
                    .CompareTo((_best.Unserved.Count, _best.Cost)) >= 0)
                {
                    return;
                }

                // While the stops that are served keep changing, a bound for each set would take all the time.
                var isSteady = _best is null || plan.Unserved.All(left => left.Obstacle != Obstacle.Fleet);
                onPlan(_best = isSteady || Served(plan).SequenceEqual(_bound.Stops) ? WithBound(plan) : plan);
                var isOptimal = _best is { Gap: 0, Unserved.Count: 0 };
                deadline.CancelAfter(isOptimal || clock.Elapsed > time ? TimeSpan.Zero : time - clock.Elapsed);
            }
        }
    }

    private RoutingPlan ToPlan(List<Tour> tours)
    {
        var left = Enumerable.Range(0, _obstacles.Length).Except(
            tours.SelectMany(tour => tour.Visits).Select(visit => visit.Stop));
        return new RoutingPlan(
            tours, [.. left.Select(stop => (stop, _obstacles[stop]))], tours.Sum(tour => tour.Cost), 0);
    }

    private RoutingPlan WithBound(RoutingPlan plan)
    {
        if (Served(plan) is var stops && !stops.SequenceEqual(_bound.Stops))
        {
            _bound = (stops, _scale.Tighten(TourBound.Of(_problem, stops, plan.Cost)));
        }

        return plan with { Bound = _bound.Value > plan.Cost * (1 - 1e-10) ? plan.Cost : _bound.Value };
    }
}
