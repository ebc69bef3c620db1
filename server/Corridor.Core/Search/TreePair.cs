using System.Runtime.CompilerServices;
using Corridor.Core.Networks;
using Corridor.Core.Threading;

namespace Corridor.Core.Search;

/// <summary>
/// The least costs from the origin and to the destination, which give the best route through each cell.
/// </summary>
internal sealed class TreePair
{
    /// <summary>Memory for each cell: the cost, and two distances and states.</summary>
    public const int BytesPerCell = 26;

    /// <exception cref="CorridorException">Barriers separate the two sites.</exception>
    public TreePair(RasterNetwork network, Site origin, Site destination, int threads, CancellationToken cancellation)
    {
        network.RequireOpen(origin, destination);
        Surface = Surface.Of(network);
        Workers.For(2, threads, Grow, cancellation);
        var end = Forward.Nearest(destination);
        Least = end >= 0 ? Forward.Distance(end) : throw LeastCostPath.NoRoute(Forward.Settled, Backward.Settled);

        void Grow(int tree, CancellationToken stop) =>
            (tree == 0 ? Forward : Backward).GrowTo(Surface, tree == 0 ? origin : destination, target: null, stop);
    }

    public Surface Surface { get; }

    public ShortestPathTree Forward { get; } = new();

    public ShortestPathTree Backward { get; } = new();

    public double Least { get; }

    public long Settled => Forward.Settled + Backward.Settled;

    /// <summary>The cost of the best way through a cell. Infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Through(int cell) => Forward.Distance(cell) + Backward.Distance(cell);

    /// <summary>
    /// The greatest cost within a fraction of the least. A cost that only rounding puts above it is within.
    /// </summary>
    public double Limit(double epsilon) =>
        double.IsFinite(epsilon) ? Least * (1 + epsilon + Fronts.CostPair.Tolerance) : double.MaxValue;

    public int[] CellsWithin(double limit)
    {
        var (cells, count) = (LargeArray.Allocate<int>(Surface.Region.CellCount), 0);
        for (var cell = 0; cell < cells.Length; cell++)
        {
            cells[count] = cell;
            count += Through(cell) <= limit ? 1 : 0;
        }

        return cells[..count];
    }
}
