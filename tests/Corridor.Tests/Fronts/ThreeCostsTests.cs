using Corridor.Core;
using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Graphs;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Networks;
using Corridor.Core.Search;

namespace Corridor.Tests.Fronts;

public sealed class ThreeCostsTests
{
    public static TheoryData<int> Seeds => Check.Seeds(200);

    public static TheoryData<int> FewSeeds => Check.Seeds(18);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Raster_fronts_match_label_correcting(int seed)
    {
        var map = TestMap.Random(seed, costCount: 3, maxSide: 8);
        var all = Extremes.OfRoutes(map.Arcs(), map.Origin, map.Destination, 3);
        if (all.Count == 0)
        {
            Assert.Equal(Reason.NoRoute, Assert.Throws<CorridorException>(() => Find(map, new())).Reason);
            return;
        }

        var front = Find(map, new() { Threads = 1 + (seed % 3) });

        Extremes.Match(all, front);
        Check.Routes(map, front);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Graph_fronts_match_label_correcting(int seed)
    {
        var graph = TestGraph.Random(new Random(seed), nodes: 25, arcs: 250, objectives: 3);

        var found = GraphFronts.Find(graph, 3, 0, 1, new(), null, TestContext.Current.CancellationToken);

        Extremes.Match(Extremes.OfRoutes(graph.Arcs(), 0, 1, 3), found.Front);
    }

    /// <summary>These maps are large enough for pruning to leave most of them out.</summary>
    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void The_gap_holds_against_whole_searches_at_the_corners_of_all_regions(int seed)
    {
        var random = new Random(seed);
        var costs = Enumerable.Range(0, 3).Select(_ => (Down: random.Next(5, 15), Across: random.Next(5, 15))).Select(
            wave => TestMap.Fill(70, 90, (row, column) =>
                random.Next(2) + Math.Round(
                    2 + (2 * Math.Sin(1.0 * row / wave.Down) * Math.Cos(1.0 * column / wave.Across)))));
        var map = new TestMap([.. costs], new(random.Next(70), 5), new(random.Next(70), 60))
        {
            Neighborhood = (Neighborhood)(4 << (seed % 3)),
        };
        var limit = seed % 2 == 0 ? 0 : 0.01;

        var front = Find(map, new() { MaxGap = limit });

        Assert.InRange(front.Gap, 0, limit);
        Assert.Equal(1, front.Points.Sum(point => point.Region!.Share), 1e-9);
        foreach (var point in front.Points.Where((_, at) => at % ((front.Points.Count / 60) + 1) == 0))
        {
            Assert.All(point.Region!.Corners, weights =>
                Assert.InRange(weights.Dot(Triple.From(point.AllCosts)), 0, Least(weights) * (1 + front.Gap + 1e-9)));
        }

        double Least(Triple weights)
        {
            var blend = TestMap.Fill(
                70, 90, (row, column) => weights.Dot(Triple.From([.. map.Costs.Select(grid => grid[row, column])])));
            var network = (map with { Costs = [blend] }).Network();
            return LeastCostPath.Find(network, map.Origin, map.Destination).Route.Costs[0];
        }
    }

    [Fact]
    public void Updates_add_up_to_the_front_within_its_point_limit()
    {
        var graph = TestGraph.Random(new Random(4), nodes: 300, arcs: 9000, objectives: 3, greatest: 1000);
        Dictionary<int, double> shares = [];

        var (front, _) = GraphFronts.Find(
            graph, 3, 0, 1, new() { MaxPoints = 6 }, Apply, TestContext.Current.CancellationToken);

        Assert.Equal((6, StopReason.PointLimit), (front.Points.Count, front.StopReason));
        Assert.Equal(front.Points.ToDictionary(point => point.Id, point => point.Region!.Share), shares);

        void Apply(FrontUpdate<int[]> update)
        {
            update.Withdrawn.ToList().ForEach(id => Assert.True(shares.Remove(id)));
            update.Added.Concat(update.Revised).ToList().ForEach(point => shares[point.Id] = point.Region!.Share);
            Assert.Equal(1, shares.Values.Sum(), 1e-9);
        }
    }

    private static Front<Route> Find(TestMap map, FrontOptions options) =>
        RasterFronts.Find(map.Network(), map.Origin, map.Destination, options).Front;
}
