namespace Corridor.Optimization.Location;

/// <summary>A site that may serve a demand, or the reverse, and what that costs.</summary>
public readonly record struct Link(int To, double Cost);

/// <summary>Which sites to open so that demand is served best.</summary>
/// <param name="Links">For each demand, the sites that may serve it. Any other pair is forbidden.</param>
/// <param name="Open">Sites that must stay open.</param>
/// <param name="Radius">
/// If set, the weight within this cost of an open site is maximized (Church and ReVelle's maximal covering). Otherwise
/// the weighted cost to the nearest one is minimized (the p-median).
/// </param>
public sealed record SitingProblem(
    IReadOnlyList<Link[]> Links, IReadOnlyList<double> Weights, int SiteCount, IReadOnlyList<int> Open, double? Radius)
{
    /// <summary>For each demand its cheapest open site, or null if none can serve it.</summary>
    public Link?[] Allocate(IEnumerable<int> sites)
    {
        var isOpen = new bool[SiteCount];
        foreach (var site in sites)
        {
            isOpen[site] = true;
        }

        return
        [
            .. Links.Select(links => links.Where(link => isOpen[link.To] && !(link.Cost > Radius)).Cast<Link?>()
                .MinBy(link => (link!.Value.Cost, link.Value.To))),
        ];
    }
}

/// <param name="Sites">Ascending.</param>
/// <param name="Objective">The weight covered, or the sum of weight times cost.</param>
/// <param name="Bound">No choice of so many sites has a better objective.</param>
public sealed record Siting(int[] Sites, double Objective, double Bound)
{
    /// <summary>The greater of the objective and the bound is 1 + this times the lesser.</summary>
    public double Gap => Objective == Bound ? 0 : (Math.Max(Objective, Bound) / Math.Min(Objective, Bound)) - 1;
}
