namespace Corridor.Optimization.Location;

/// <summary>
/// Both models as one: each demand pays its cheapest open link, or else its penalty. In covering, links are free and
/// the penalty is the weight. In the p-median, one penalty is more than any feasible choice costs in all.
/// </summary>
internal sealed class ServiceCosts
{
    private readonly bool _isCovering;
    private readonly double _totalWeight;

    public ServiceCosts(SitingProblem problem)
    {
        (_isCovering, _totalWeight, Fixed) = (problem.Radius is not null, problem.Weights.Sum(), problem.Open);
        ByDemand = [.. problem.Links.Zip(problem.Weights, (links, weight) => Price(links, weight, problem.Radius))];
        var dearest = ByDemand.Sum(links => links.LastOrDefault().Cost);
        Scale = IntegerScale.For(
            _isCovering ? problem.Weights : ByDemand.SelectMany(links => links).Select(link => link.Cost),
            1e15 / ByDemand.Length);
        Infeasible = _isCovering ? double.PositiveInfinity : Math.Ceiling(2 * dearest) + 1;
        Penalties = [.. problem.Weights.Select(weight => _isCovering ? weight : Infeasible)];
        var counts = new int[problem.SiteCount];
        Array.ForEach(ByDemand, links => Array.ForEach(links, link => counts[link.To]++));
        BySite = Array.ConvertAll(counts, count => new Link[count]);
        for (var demand = 0; demand < ByDemand.Length; demand++)
        {
            foreach (var (site, cost) in ByDemand[demand])
            {
                BySite[site][--counts[site]] = new Link(demand, cost);
            }
        }
    }

    /// <summary>Cheapest first.</summary>
    public Link[][] ByDemand { get; }

    public Link[][] BySite { get; }

    public double[] Penalties { get; }

    public IReadOnlyList<int> Fixed { get; }

    public IntegerScale Scale { get; }

    /// <summary>A choice that costs this much leaves a demand unserved that must not be.</summary>
    public double Infeasible { get; }

    public double Price(int[] sites)
    {
        var paid = (double[])Penalties.Clone();
        foreach (var (demand, cost) in sites.SelectMany(site => BySite[site]))
        {
            paid[demand] = Math.Min(paid[demand], cost);
        }

        return paid.Sum();
    }

    /// <summary>Whether a saving is more than the rounding that sums of penalties leave behind.</summary>
    public bool IsAboveNoise(double saving) =>
        saving > 1e-13 * (_isCovering ? _totalWeight : Infeasible * Penalties.Length);

    public double ToObjective(double cost) => _isCovering ? Math.Max(0, _totalWeight - cost) : cost;

    private static Link[] Price(Link[] links, double weight, double? radius)
    {
        var priced = radius is null ? (Link[])links.Clone() : Array.FindAll(links, link => link.Cost <= radius);
        Array.Sort(Array.ConvertAll(priced, link => link.Cost), priced);
        return Array.ConvertAll(priced, link => link with { Cost = radius is null ? weight * link.Cost : 0 });
    }
}
