using Corridor.Core.Fronts;
using Corridor.Core.Threading;

namespace Corridor.Tests.Fronts;

public sealed class NiseTests
{
    private static readonly CostPair[] Curve = [.. Enumerable.Range(10, 90).Select(x => new CostPair(x, 1000.0 / x))];

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Ties_and_collinear_points_leave_only_the_corners(int threads)
    {
        CostPair[] points = [new(1, 12), new(3, 5), new(4, 4), new(5, 3), new(1, 9), new(2, 6), new(6, 2), new(9, 2)];
        var streamed = new Dictionary<int, FrontPoint<int>>();
        var front = Nise.Solve(new Listed(points), new FrontOptions { Threads = threads }, update =>
        {
            Assert.All(update.Withdrawn, id => Assert.True(streamed.Remove(id)));
            update.Added.Concat(update.Revised).ToList().ForEach(point => streamed[point.Id] = point);
        });
        Assert.Equal([new(1, 9), new(2, 6), new(6, 2)], front.Costs());
        Assert.Equal([new(0.75, 1), new(0.5, 0.75), new(0, 0.5)], front.Points.Select(point => point.Weights!.Value));
        Assert.Equal(front.Points, streamed.Values.OrderBy(point => point.Costs.First));
    }

    [Fact]
    public void A_point_that_is_best_in_both_costs_is_the_whole_front()
    {
        var front = Nise.Solve(new Listed([new(3, 4), new(2, 2)]), new FrontOptions());
        Assert.Equal(new WeightRange(0, 1), Assert.Single(front.Points).Weights);
        Assert.Equal(StopReason.Finished, front.StopReason);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_gap_of_an_early_stop_holds_for_every_weighting(int threads)
    {
        var byPoints = Nise.Solve(new Listed(Curve), new FrontOptions { MaxPoints = 5, Threads = threads });
        var byGap = Nise.Solve(new Listed(Curve), new FrontOptions { MaxGap = 0.01, Threads = threads });
        Assert.Equal((5, StopReason.PointLimit), (byPoints.Points.Count, byPoints.StopReason));
        Assert.Equal(StopReason.GapReached, byGap.StopReason);
        Assert.InRange(byGap.Gap, 1e-4, 0.01);
        foreach (var weights in Enumerable.Range(0, 1001).Select(step => new Weights(step, 1000 - step)))
        {
            Assert.All([byPoints, byGap], front =>
                Assert.InRange(front.Costs().Min(weights.Sum) / Curve.Min(weights.Sum), 1, 1 + front.Gap));
        }
    }

    [Fact]
    public void A_time_limit_still_gives_both_ends()
    {
        var front = Nise.Solve(
            new Listed(Curve, isStuck: true), new FrontOptions { TimeLimit = TimeSpan.Zero, Threads = 1 });
        Assert.Equal([Curve[0], Curve[^1]], front.Costs());
        Assert.Equal(StopReason.TimeLimit, front.StopReason);
    }

    [Fact]
    public void Cancelling_keeps_the_front_so_far()
    {
        using var stop = new CancellationTokenSource();
        var found = 0;
        var front = Nise.Solve(new Listed(Curve), new FrontOptions { Threads = 1 }, CancelAtTheFourth, stop.Token);
        Assert.Equal((4, StopReason.Cancelled), (front.Points.Count, front.StopReason));

        void CancelAtTheFourth(FrontUpdate<int> update)
        {
            if ((found += update.Added.Count) == 4)
            {
                stop.Cancel();
            }
        }
    }

    /// <summary>Breaks ties at the ends as it must, and elsewhere takes the first point, corner or not.</summary>
    private sealed class Listed(CostPair[] points, bool isStuck = false) : IWeightedSumSolver<int, int>
    {
        public Optimum<int, int> Solve(Weights weights, SpareCores cores, CancellationToken cancellation)
        {
            var isEnd = weights.First * weights.Second == 0;
            if (isStuck && !isEnd)
            {
                cancellation.WaitHandle.WaitOne();
                cancellation.ThrowIfCancellationRequested();
            }

            var best = points.MinBy(point => (weights.Sum(point), isEnd ? point.First + point.Second : 0));
            return new Optimum<int, int>(weights, best, Array.IndexOf(points, best), 0);
        }
    }
}
