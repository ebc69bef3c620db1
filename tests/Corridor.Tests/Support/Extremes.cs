using Corridor.Core.Fronts;

namespace Corridor.Tests.Support;

/// <summary>The extreme points among all of a problem's solutions, by trying each against all the others.</summary>
internal static class Extremes
{
    /// <summary>The front has just those points, and with three costs each has its share of the weights.</summary>
    public static void Match<TSolution>(IEnumerable<double[]> solutions, Front<TSolution> front)
    {
        var all = Nondominated(solutions);
        Assert.Equal(StopReason.Finished, front.StopReason);
        Assert.InRange(front.Gap, 0, 1e-9);
        if (all[0].Length == 2)
        {
            Check.SameFront(Naive.Hull(all.Select(costs => new CostPair(costs[0], costs[1]))), front.Costs());
            return;
        }

        var found = front.Points.ToLookup(point => all.Single(costs => IsSame(costs, point.AllCosts)));
        foreach (var costs in all)
        {
            var share = Share(costs, all);
            Assert.InRange(found[costs].Count(), share > 1e-8 ? 1 : 0, share > 1e-14 ? 1 : 0);
            Assert.Equal(share, found[costs].Sum(point => point.Region!.Share), 1e-6);
        }
    }

    public static bool Covers(double[] costs, double[] others) =>
        costs.Zip(others).All(pair => pair.First * (1 - 1e-11) <= pair.Second);

    /// <summary>By rising first cost.</summary>
    public static List<double[]> Nondominated(IEnumerable<double[]> solutions)
    {
        List<double[]> kept = [];
        foreach (var costs in solutions.Where(costs => !kept.Exists(other => Covers(other, costs))))
        {
            kept.RemoveAll(other => Covers(costs, other));
            kept.Add(costs);
        }

        return [.. kept.OrderBy(costs => costs[0])];
    }

    /// <summary>The costs of the routes that nothing dominates, by label correcting.</summary>
    public static List<double[]> OfRoutes<TNode>(
        Dictionary<TNode, (TNode To, double[] Costs)[]> arcs, TNode origin, TNode destination, int objectives)
        where TNode : notnull
    {
        var labels = arcs.Keys.ToDictionary(node => node, _ => new List<double[]>());
        var queue = new PriorityQueue<(TNode Node, double[] Costs), double>([((origin, new double[objectives]), 0)]);
        while (queue.TryDequeue(out var label, out _))
        {
            if (!labels[label.Node].Exists(other => Covers(other, label.Costs)))
            {
                labels[label.Node].Add(label.Costs);
                queue.EnqueueRange(arcs[label.Node].Select(arc => (arc.To, Costs: Sum([label.Costs, arc.Costs])))
                    .Select(next => (next, next.Costs.Sum())));
            }
        }

        return labels[destination];
    }

    public static double[] Sum(IEnumerable<double[]> costs) =>
        costs.Aggregate((sum, next) => [.. sum.Zip(next, (one, other) => one + other)]);

    private static bool IsSame(double[] costs, double[] others) => Covers(costs, others) && Covers(others, costs);

    private static double Share(double[] costs, List<double[]> all)
    {
        List<(double X, double Y)> polygon = [(0, 0), (1, 0), (0, 1)];
        foreach (var other in all.Where(other => other != costs))
        {
            polygon = [.. Sides().SelectMany(side => Clip(side.From, side.To))];

            double Lead((double X, double Y) at) => (at.X * (other[0] - costs[0])) + (at.Y * (other[1] - costs[1]))
                + ((1 - at.X - at.Y) * (other[2] - costs[2]));

            IEnumerable<(double, double)> Clip((double X, double Y) from, (double X, double Y) to)
            {
                var part = Lead(from) / (Lead(from) - Lead(to));
                var crossing = (from.X + (part * (to.X - from.X)), from.Y + (part * (to.Y - from.Y)));
                return (Lead(from) >= 0, Lead(to) >= 0) switch
                {
                    (true, true) => [from],
                    (true, false) => [from, crossing],
                    (false, true) => [crossing],
                    _ => [],
                };
            }
        }

        return Math.Abs(Sides().Sum(side => (side.From.X * side.To.Y) - (side.From.Y * side.To.X)));

        IEnumerable<((double X, double Y) From, (double X, double Y) To)> Sides() =>
            polygon.Zip(polygon.Skip(1).Concat(polygon.Take(1)));
    }
}
