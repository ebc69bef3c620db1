namespace Corridor.Core.Fronts.Unsupported;

/// <summary>
/// The second phase of the two-phase method: every nondominated point of each triangle. With a gap, half of it lets the
/// search skip routes, and the other half lets a few of those that it finds stand for the rest.
/// </summary>
internal sealed class CompleteFront<TRoute>
{
    private readonly PublishedFront<TRoute> _published;
    private readonly double _factor;
    private readonly List<CostPair> _kept;

    public CompleteFront(Front<TRoute> supported, double gap, PublishedFront<TRoute> published)
    {
        (_published, _factor) = (published, Math.Sqrt(1 + gap));
        List<CostPair> hull = [.. supported.Points.Select(point => point.Costs)];
        var kept = new Staircase<Lead?>([hull[0], hull[^1]]);
        kept.Approximate(hull, _factor);
        _kept = [.. kept.Costs];
        Stretches = [.. Stretch.Divide([.. hull]).Select(part => new Stretch(part) { Factor = _factor })];
        published.Begin(
            supported.Points.IntersectBy(_kept, point => point.Costs),
            Stretches.Where(stretch => stretch.HasRoom).Select(stretch => (stretch, GapOf(stretch))));
    }

    public List<Stretch> Stretches { get; }

    public bool RanOutOfMemory { get; private set; }

    public void Search(Stretch stretch, StretchSearch search)
    {
        // Each stretch chooses its points without regard to the others', so that threads do not change the result.
        var shown = new Staircase<Lead?>(_kept);
        try
        {
            search.Sweep(Publish);
        }
        catch (InsufficientMemoryException)
        {
            RanOutOfMemory = true;
        }

        stretch.DropLeads();

        void Publish()
        {
            foreach (var at in shown.Approximate(stretch.Known.Costs, _factor))
            {
                if (stretch.Known.Values[at] is { } lead)
                {
                    _published.Add(lead, _factor == 1 ? Standing.Nondominated : Standing.Candidate);
                }
                else
                {
                    _published.Restore(stretch.Known.Costs[at]);
                }
            }

            _published.Settle(stretch, GapOf(stretch));
        }
    }

    private double GapOf(Stretch stretch) => ((1 + stretch.Gap) * _factor) - 1;
}
