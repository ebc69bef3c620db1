using Corridor.Optimization.Vehicles;

namespace Corridor.Tests.Optimization;

public sealed class VehicleRoutingTests
{
    public static TheoryData<int> Seeds => Check.Seeds(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Plans_keep_every_limit_and_reach_the_best_of_all_plans(int seed)
    {
        var problem = RandomProblem(new Random(seed));
        var costs = CheapestByStops(problem);
        var best = costs.Min(entry => (Left: problem.Stops.Count - int.PopCount(entry.Key), Cost: entry.Value));
        using var reached = new CancellationTokenSource();
        List<RoutingPlan> heard = [];

        var last = VehicleRouting.Solve(problem, TimeSpan.FromSeconds(20), 2, Hear, reached.Token);

        Assert.Equal(best.Left, last.Unserved.Count);
        Check.Near(best.Cost, last.Cost);
        Assert.All(heard, plan =>
        {
            var served = plan.Tours.SelectMany(tour => tour.Visits).Select(visit => visit.Stop).ToList();
            Assert.Equal(
                Enumerable.Range(0, problem.Stops.Count),
                served.Concat(plan.Unserved.Select(left => left.Stop)).Order());
            Assert.All(
                plan.Tours.CountBy(tour => tour.Fleet),
                used => Assert.True(used.Value <= problem.Fleets[used.Key].Count));
            var price = plan.Tours.Sum(
                tour => Price(problem, problem.Fleets[tour.Fleet], [.. tour.Visits.Select(visit => visit.Stop)]));
            Assert.Equal(price, plan.Cost);
            Assert.InRange(plan.Bound, 0, costs[served.Sum(stop => 1 << stop)] + 1e-9);
        });

        void Hear(RoutingPlan plan)
        {
            heard.Add(plan);
            if ((plan.Unserved.Count, plan.Cost) == best)
            {
                reached.Cancel();
            }
        }
    }

    /// <summary>Two depots, two kinds of vehicle, and travel that differs by direction.</summary>
    private static RoutingProblem RandomProblem(Random random)
    {
        var points = Enumerable.Range(0, random.Next(3, 9)).Select(_ =>
            (X: random.Next(20), Y: random.Next(20))).ToList();
        var hasTimes = random.Next(3) > 0;
        var stops = Enumerable.Range(2, points.Count - 2).Select(
            place => new Stop(place, random.Next(8), random.Next(5), Window(random.Next(60), 5 + random.Next(40))));
        var fleets = Enumerable.Range(0, 2).Select(depot => new Fleet(
            depot,
            random.Next(4) == 0 ? 1 - depot : depot,
            random.Next(1, 3),
            random.Next(5, 20),
            Window(random.Next(10), 150),
            hasTimes ? random.Next(50, 120) : double.PositiveInfinity,
            10 * random.Next(3)));
        return new RoutingProblem(Matrix(2), Matrix(1), [.. stops], [.. fleets]);

        TimeWindow Window(int from, int length) => hasTimes ? new(from, from + length) : TimeWindow.Always;

        double[][] Matrix(double uphill) => [.. points.Select(from => points.Select(
            to => Math.Abs(to.X - from.X) + ((to.Y > from.Y ? uphill : 1) * Math.Abs(to.Y - from.Y))).ToArray())];
    }

    /// <summary>For each set of stops that can be served, as bits.</summary>
    private static Dictionary<int, double> CheapestByStops(RoutingProblem problem)
    {
        var plans = new Dictionary<int, double> { [0] = 0 };
        foreach (var fleet in problem.Fleets.SelectMany(fleet => Enumerable.Repeat(fleet, fleet.Count!.Value)))
        {
            var before = plans.ToList();
            foreach (var stops in TestGraph.Subsets(problem.Stops.Count).Skip(1))
            {
                var (bits, tour) = (stops.Sum(stop => 1 << stop), TestGraph.Orders(stops).Min(Priced));
                foreach (var (served, cost) in before.Where(plan => (plan.Key & bits) == 0 && double.IsFinite(tour)))
                {
                    plans[served | bits] = Math.Min(cost + tour, plans.GetValueOrDefault(served | bits, cost + tour));
                }
            }

            double Priced(int[] stops) => Price(problem, fleet, stops);
        }

        return plans;
    }

    /// <summary>Infinite if no whole time of departure keeps the limits.</summary>
    private static double Price(RoutingProblem problem, Fleet fleet, int[] order)
    {
        var stops = Array.ConvertAll(order, stop => problem.Stops[stop]);
        int[] places = [fleet.Start, .. stops.Select(stop => stop.Place), fleet.End];
        return stops.Sum(stop => stop.Demand) <= fleet.Capacity && Enumerable.Range(0, 110).Any(IsOnTime)
            ? fleet.FixedCost + places.Zip(places[1..], (from, to) => problem.Costs[from][to]).Sum()
            : double.PositiveInfinity;

        bool IsOnTime(int delay)
        {
            var time = fleet.Hours.Earliest + delay;
            foreach (var (at, stop) in stops.Index())
            {
                time = Math.Max(time + problem.Times[places[at]][stop.Place], stop.Window.Earliest);
                if (time > stop.Window.Latest)
                {
                    return false;
                }

                time += stop.Service;
            }

            time += problem.Times[places[^2]][fleet.End];
            return time <= Math.Min(fleet.Hours.Latest, fleet.Hours.Earliest + delay + fleet.MaxShift);
        }
    }
}
