using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Corridor.Core.Networks;

namespace Corridor.Core.Fronts;

/// <summary>
/// For one weighting, lower bounds on the cost from the origin to each cell and from there to the destination, a
/// block to a vector. A cell that has NaN in either, or whose block is absent, is on no route that is still sought.
/// It is no barrier: knight's moves may cross it.
/// </summary>
internal sealed class DistanceBounds(int blockCount)
{
    /// <summary>Each block's number in the padded grid, ascending.</summary>
    public int[] GridBlocks { get; } = LargeArray.Allocate<int>(blockCount);

    public Vector256<float>[] FromOrigin { get; } = LargeArray.Allocate<Vector256<float>>(blockCount);

    public Vector256<float>[] ToDestination { get; } = LargeArray.Allocate<Vector256<float>>(blockCount);

    /// <summary>Room for bounds on all of a region's cells.</summary>
    public static DistanceBounds Over(Region region)
    {
        var bounds = new DistanceBounds(region.BlockCount);
        region.GridBlocks.CopyTo(bounds.GridBlocks);
        return bounds;
    }

    /// <summary>The first position from a given one that has this block of the grid or a later one, else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Seek(int gridBlock, int from)
    {
        // Numbers rise by at least one, so this is the farthest that it can be, and in a dense stretch it is there.
        var low = from;
        var high = Math.Min(GridBlocks.Length - 1, from + Math.Max(0, gridBlock - GridBlocks[from]));
        if (GridBlocks[high] <= gridBlock)
        {
            return high;
        }

        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = GridBlocks[middle] < gridBlock ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
