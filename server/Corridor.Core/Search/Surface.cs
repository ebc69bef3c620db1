using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Corridor.Core.Networks;
using Corridor.Core.Threading;

namespace Corridor.Core.Search;

/// <summary>What a search runs on: one cost for each cell of a region.</summary>
internal sealed class Surface
{
    private Surface(Region region, double[] costs, CostRange cells)
    {
        Region = region;
        Costs = costs;
        var lengths = region.Network.Factors.Lengths;
        StepCosts = new CostRange(cells.Least * lengths.Least, cells.Greatest * lengths.Greatest);
    }

    public Region Region { get; }

    public RasterNetwork Network => Region.Network;

    public double[] Costs { get; }

    public CostRange StepCosts { get; }

    /// <summary>The whole of a network that has a single cost. Nothing is copied unless its grid is compact.</summary>
    public static Surface Of(RasterNetwork network) => network.Costs.Single() is { Doubles: { } costs } grid
        ? new(network.Whole, costs, grid.Range)
        : Blend(network.Whole, [1], LargeArray.Allocate<double>(network.Whole.CellCount), SpareCores.None);

    /// <summary>The weighted sum of a network's costs, written to a buffer of at least the region's size.</summary>
    public static Surface Blend(Region region, double[] weights, double[] buffer, SpareCores cores)
    {
        var grids = region.Network.Costs.ToArray();
        cores.Halve(region.BlockCount, (start, end) => Blend(region, grids, weights, buffer, start, end));
        var least = grids.Zip(weights, (grid, weight) => weight * grid.Range.Least).Sum();
        var greatest = grids.Zip(weights, (grid, weight) => weight * grid.Range.Greatest).Sum();
        return new Surface(region, buffer, new CostRange(least, greatest));
    }

    /// <summary>NaN if the step is closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StepCost(in Block block, int cell, Step step) =>
        block.StepCost(Network, new ArrayCosts(Costs), cell, step);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Blend(Region region, CostGrid[] grids, double[] weights, double[] buffer, int start, int end)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(buffer.AsSpan());
        for (var position = start; position < end; position++)
        {
            var (low, high) = (Vector256<double>.Zero, Vector256<double>.Zero);
            for (var objective = 0; objective < grids.Length; objective++)
            {
                // A weight of zero keeps a barrier, because zero times NaN is NaN.
                var costs = grids[objective].Load(region.GridBlock(position));
                low += costs.Low * weights[objective];
                high += costs.High * weights[objective];
            }

            (sums[2 * position], sums[(2 * position) + 1]) = (low, high);
        }
    }

    private readonly struct ArrayCosts(double[] costs) : ICellCosts
    {
        public double this[int cell] => costs[cell];
    }
}
