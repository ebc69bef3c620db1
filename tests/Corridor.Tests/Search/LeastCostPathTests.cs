using Corridor.Core;
using Corridor.Core.Networks;
using Corridor.Core.Search;

namespace Corridor.Tests.Search;

public sealed class LeastCostPathTests
{
    [Fact]
    public void Random_rasters_match_a_naive_search() => Assert.All(Enumerable.Range(1, 400), seed =>
    {
        var map = TestMap.Random(seed, costCount: 1, maxSide: 30);
        if (map.Distances(map.Origin).TryGetValue(map.Destination, out var least))
        {
            Check.Near(least, Solve(map).Costs[0]);
            Check.Near(least, Solve(map with { Origin = map.Destination, Destination = map.Origin }).Costs[0]);
        }
        else
        {
            Assert.Equal(Reason.NoRoute, Assert.Throws<CorridorException>(() => Solve(map)).Reason);
        }
    });

    [Fact]
    public void The_kernels_agree_to_the_last_bit() => Assert.All(Enumerable.Range(1, 200), seed =>
    {
        var map = TestMap.Random(seed, costCount: 1, maxSide: 40);
        Assert.Equal(Distances(map, Kernels.Portable), Distances(map, VectorKernel.Relax));
    });

    [Theory]
    [InlineData(8, 2447.1732147758)]
    [InlineData(16, 2383.7146580410)]
    public void The_averaged_published_rasters_cost_what_GRASS_finds(int neighbors, double cost)
    {
        var map = Published.Eispc(1, neighbors);
        var mean = TestMap.Fill(1000, 1000, (row, column) => map.Costs.Average(grid => grid[row, column]));
        Check.Near(cost, Solve(map with { Costs = [mean] }).Costs[0], 1e-12);
    }

    [Fact]
    public void Only_open_corners_let_a_diagonal_through()
    {
        var map = TestMap.Parse("""
            A#.
            #..
            ..B
            """);
        Assert.Contains("enclose the origin", Assert.Throws<CorridorException>(() => Solve(map)).Message);
        Check.Near(2 * Math.Sqrt(2), Solve(map with { Corners = Corners.Open }).Costs[0]);
    }

    [Fact]
    public void A_knights_move_pays_for_the_four_cells_that_it_crosses()
    {
        var map = TestMap.Parse("""
            A29
            92B
            """);
        Check.Near(1.5 * Math.Sqrt(5), Solve(map).Costs[0]);
    }

    [Fact]
    public void A_route_does_not_wander_over_free_cells()
    {
        var map = TestMap.Parse("""
            000000000
            000000000
            A0000000B
            000000000
            """) with
        { Neighborhood = Neighborhood.Four };
        Assert.Equal((1, 8), (Solve(map).Costs[0], Solve(map).LengthMeters));
    }

    private static Route Solve(TestMap map)
    {
        var route = LeastCostPath.Find(map.Network(), map.Origin, map.Destination).Route;
        Check.Route(map, route);
        return route;
    }

    private static double[] Distances(TestMap map, Relaxation kernel)
    {
        var (network, tree) = (map.Network(), new ShortestPathTree(kernel));
        tree.GrowTo(Surface.Of(network), map.Origin, target: null, default);
        return [.. map.Cells.Select(cell => tree.Distance(network.Whole.IndexOf(cell)))];
    }
}
