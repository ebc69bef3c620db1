using Corridor.Core;
using Corridor.Core.Connectivity;
using Corridor.Core.Fronts;
using Corridor.Core.Networks;

namespace Corridor.Tests.Connectivity;

public sealed class RegionLinksTests
{
    public static TheoryData<int> Seeds => Check.Seeds(120);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_network_is_the_least_tree_of_all_pairwise_routes(int seed)
    {
        var map = TestMap.Random(seed, costCount: 1, maxSide: 22);
        var (regions, problem) = Pose(map, seed, count: 5, mostCells: 3);
        var distances = Array.ConvertAll(regions, region => region.Cells.Select(map.Distances).ToList());
        var least = Trees(5).Min(tree => tree.Sum(pair => Between(pair.From, pair.To)));
        if (double.IsInfinity(least))
        {
            Assert.Equal(Reason.NoRoute, Assert.Throws<CorridorException>(() => problem.Solve([1], Stop)).Reason);
            return;
        }

        var links = problem.WithNeighbors(threads: 2, Stop);

        Check.Near(least, problem.Solve([1], Stop).Costs[0]);
        Assert.Contains(Trees(5), tree => tree.ToHashSet().SetEquals(
            links.Where(link => link.IsInTree).Select(link => (link.From, link.To))));
        Assert.Distinct(links.Select(link => (link.From, link.To)));
        foreach (var (from, to, route, _) in links)
        {
            Check.Near(Between(from, to), route.Costs[0]);
            Assert.True(regions[from].Contains(route.Cells[0]) && regions[to].Contains(route.Cells[^1]));
            Check.Route(map with { Origin = route.Cells[0], Destination = route.Cells[^1] }, route);
        }

        double Between(int from, int to) => distances[from].Min(
            reached => regions[to].Cells.Min(cell => reached.GetValueOrDefault(cell, double.PositiveInfinity)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_front_of_networks_matches_every_tree_of_every_route(int seed)
    {
        var map = TestMap.Random(seed, costCount: 2 + (seed % 2), maxSide: 6);
        var (regions, problem) = Pose(map, seed, count: 3, mostCells: 1);
        var all = Trees(3).SelectMany(tree =>
            Routes(tree[0]).SelectMany(_ => Routes(tree[1]), (one, other) => Extremes.Sum([one, other]))).ToList();
        if (all.Count == 0)
        {
            Assert.Throws<CorridorException>(() => Nise.Solve(problem, new(), null, Stop));
            return;
        }

        Extremes.Match(all, Nise.Solve(problem, new(), null, Stop));

        List<double[]> Routes((int From, int To) pair) =>
            Extremes.OfRoutes(map.Arcs(), regions[pair.From].Cells[0], regions[pair.To].Cells[0], map.Costs.Length);
    }

    [Fact]
    public void Only_regions_whose_zones_touch_are_neighbors()
    {
        var map = TestMap.Parse("A........\n.........\n.........\n.........\n........B");
        Site[] regions = [new Cell(2, 0), new Cell(0, 4), new Cell(4, 4), new Cell(2, 8)];

        var links = new RegionLinks(map.Network(), regions, ["a", "b", "c", "d"]).WithNeighbors(threads: 1, Stop);

        Assert.Equal([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)], links.Select(link => (link.From, link.To)).Order());
    }

    /// <summary>Regions may overlap.</summary>
    private static (Site[], RegionLinks) Pose(TestMap map, int seed, int count, int mostCells)
    {
        var (random, open) = (new Random(seed), map.Cells.Where(map.IsOpen).ToArray());
        Site[] regions = [.. Enumerable.Range(0, count).Select(
            _ => new Site(random.GetItems(open, random.Next(1, mostCells + 1))))];
        return (regions, new RegionLinks(map.Network(), regions, [.. regions.Select((_, at) => $"{at}")]));
    }

    /// <summary>Each tree is some order of the regions in which each links to an earlier one.</summary>
    private static IEnumerable<(int From, int To)[]> Trees(int count) =>
        TestGraph.Orders([.. Enumerable.Range(1, count - 1)]).SelectMany(order => order.Index()
            .Aggregate<(int Index, int Item), IEnumerable<(int, int)[]>>([[]], (trees, next) => trees.SelectMany(
                _ => order[..next.Index].Append(0),
                (tree, earlier) =>
                    ((int, int)[])[.. tree, (Math.Min(earlier, next.Item), Math.Max(earlier, next.Item))])));
}
