using Corridor.Core.Networks;

namespace Corridor.Core.Search;

/// <summary>The least cost from any of some sources to each cell, and which source that is.</summary>
public sealed class AccumulatedCost
{
    /// <summary>Memory for each cell: a tree, its parents, their order and the sources.</summary>
    public const int BytesPerCell = LeastCostPath.BytesPerCell + 21;

    private readonly RasterNetwork _network;
    private readonly IReadOnlyList<Site> _sources;
    private readonly ShortestPathTree _tree = new();
    private readonly double _maxCost;

    /// <param name="maxCost">Dearer cells have no value.</param>
    public AccumulatedCost(
        RasterNetwork network, IReadOnlyList<Site> sources, double maxCost, int threads, CancellationToken cancellation)
    {
        network.RequireOpen([.. sources]);
        (_network, _sources, _maxCost) = (network, sources, Math.Min(maxCost, double.MaxValue));
        var all = new Site(sources.SelectMany(site => site.Cells));
        _tree.GrowTo(Surface.Of(network), all, target: null, cancellation, threads);
    }

    public long CellsSettled => _tree.Settled;

    public CellValues Costs => new(_network, cell => IsWithin(cell) ? _tree.Distance(cell) : double.NaN);

    /// <summary>Sources count from 1. A cell that belongs to several belongs to the first.</summary>
    public CellValues NearestSources(CancellationToken cancellation)
    {
        var tree = new RouteTree(
            _tree, [.. Enumerable.Range(0, _network.Whole.CellCount).Where(IsWithin)], cancellation);
        var numbers = tree.Owners(_sources);
        return new CellValues(_network, cell => numbers[cell] > 0 ? numbers[cell] : double.NaN);
    }

    private bool IsWithin(int cell) => _tree.Distance(cell) <= _maxCost;
}
