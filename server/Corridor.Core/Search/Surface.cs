using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Corridor.Core.Networks;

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

    /// <summary>The whole of a network that has a single cost. Nothing is copied.</summary>
    public static Surface Of(RasterNetwork network) =>
        new(network.Whole, network.Costs.Single().Padded, network.Ranges[0]);

    /// <summary>The weighted sum of a network's costs, written to a buffer that is at least the region's size.</summary>
    public static Surface Blend(Region region, ReadOnlySpan<double> weights, double[] buffer)
    {
        var network = region.Network;
        var (least, greatest) = (0.0, 0.0);
        for (var objective = 0; objective < weights.Length; objective++)
        {
            var weight = weights[objective];
            Accumulate(region.GridBlocks, network.Costs[objective].Padded, weight, buffer, isFirst: objective == 0);
            least += weight * network.Ranges[objective].Least;
            greatest += weight * network.Ranges[objective].Greatest;
        }

        return new Surface(region, buffer, new CostRange(least, greatest));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(
        ReadOnlySpan<int> gridBlocks, double[] grid, double weight, double[] buffer, bool isFirst)
    {
        var costs = MemoryMarshal.Cast<double, Vector256<double>>(grid.AsSpan());
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(buffer.AsSpan());
        for (var position = 0; position < gridBlocks.Length; position++)
        {
            // A weight of zero keeps a barrier, because zero times NaN is NaN.
            var low = costs[2 * gridBlocks[position]] * weight;
            var high = costs[(2 * gridBlocks[position]) + 1] * weight;
            sums[2 * position] = isFirst ? low : sums[2 * position] + low;
            sums[(2 * position) + 1] = isFirst ? high : sums[(2 * position) + 1] + high;
        }
    }
}
