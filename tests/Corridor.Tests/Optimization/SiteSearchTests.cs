using Corridor.Core;
using Corridor.Optimization.Location;

namespace Corridor.Tests.Optimization;

public sealed class SiteSearchTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(2);

    public static TheoryData<int> Seeds => Check.Seeds(120);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_optimum_is_found_and_proven_as_by_trying_every_choice(int seed)
    {
        var random = new Random(seed);
        var problem = RandomProblem(random);
        var count = random.Next(Math.Max(1, problem.Open.Count), problem.SiteCount + 1);
        var (search, heard) = (new SiteSearch(problem, 1 + (seed % 2)), new List<Siting>());
        if (Best(problem, count) is not { } best)
        {
            var error = Assert.Throws<CorridorException>(() => search.Solve(count, Ample, heard.Add));
            Assert.Equal(Reason.Infeasible, error.Reason);
            return;
        }

        var found = search.Solve(count, Ample, heard.Add);

        Check.Near(best, found.Objective);
        Assert.Equal(0, found.Gap);
        Assert.Equal(found.Objective, heard[^1].Objective);
        Assert.All(heard, siting =>
        {
            Assert.Equal(count, siting.Sites.Union(problem.Open).Count());
            Check.Near(Price(problem, siting.Sites)!.Value, siting.Objective);
            Assert.True((problem.Radius is null ? best - siting.Bound : siting.Bound - best) >= -1e-9 * best);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_curve_has_the_optimum_for_each_count_that_can_serve_all(int seed)
    {
        var problem = RandomProblem(new Random(seed));
        var count = problem.SiteCount - 1;
        var optima = Enumerable.Range(1, count).Select(fewer => Best(problem, fewer)).OfType<double>().ToList();
        var search = new SiteSearch(problem, 2);
        if (optima.Count == 0)
        {
            Assert.Throws<CorridorException>(() => search.Curve(count, Ample, _ => { }));
            return;
        }

        var curve = search.Curve(count, Ample, _ => { });

        Assert.Equal(optima, curve.Select(siting => siting.Objective), (a, b) => Math.Abs(a - b) <= 1e-9 * a);
    }

    private static SitingProblem RandomProblem(Random random)
    {
        var (sites, allowed, isWhole) = (random.Next(3, 12), random.Next(2) == 0 ? 1 : 0.55, random.Next(2) == 0);
        List<Link[]> links = [.. Enumerable.Range(0, random.Next(1, 40)).Select(demand => Enumerable.Range(0, sites)
            .Where(site => site == demand % sites || random.NextDouble() < allowed)
            .Select(site => new Link(site, Draw(20))).ToArray())];
        int[] open = [.. Enumerable.Range(0, sites).OrderBy(_ => random.Next()).Take(random.Next(3))];
        return new SitingProblem(links, [.. links.Select(_ => Draw(9))], sites, open, random.Next(2) == 0 ? 4 : null);

        double Draw(int below) => isWhole ? random.Next(below) : below * random.NextDouble();
    }

    private static double? Best(SitingProblem problem, int count)
    {
        var prices = TestGraph.Subsets(problem.SiteCount)
            .Where(sites => sites.Length == count && problem.Open.All(sites.Contains))
            .Select(sites => Price(problem, sites));
        return problem.Radius is null ? prices.Min() : prices.Max();
    }

    private static double? Price(SitingProblem problem, int[] sites)
    {
        var nearest = problem.Links
            .Select(links => links.Where(link => sites.Contains(link.To)).Min(link => (double?)link.Cost)).ToList();
        return problem.Radius is { } radius ? problem.Weights.Where((_, demand) => nearest[demand] <= radius).Sum()
            : nearest.Contains(null) ? null
            : nearest.Zip(problem.Weights, (cost, weight) => cost * weight).Sum();
    }
}
