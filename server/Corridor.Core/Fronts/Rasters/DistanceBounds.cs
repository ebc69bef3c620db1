using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Corridor.Core.Fronts.Rasters;

/// <summary>
/// For one weighting, lower bounds on the cost from the origin to each cell and from there to the destination, a
/// block to a vector. A cell that has NaN in either, or whose block is absent, is on no route that is still sought.
/// It is no barrier: knight's moves may cross it.
/// </summary>
internal sealed class DistanceBounds(int blockCount) : IDisposable
{
    /// <summary>Each block's number in the padded grid, ascending.</summary>
    public NativeArray<int> GridBlocks { get; } = new(blockCount);

    public PackedBounds FromOrigin { get; } = new(blockCount);

    public PackedBounds ToDestination { get; } = new(blockCount);

    /// <summary>Room for bounds on all blocks of a grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DistanceBounds OverAll(int blockCount)
    {
        var bounds = new DistanceBounds(blockCount);
        for (var block = 0; block < blockCount; block++)
        {
            bounds.GridBlocks[block] = block;
        }

        return bounds;
    }

    /// <summary>
    /// The first position from a given one that has this block of the grid or a later one, else the last.
    /// </summary>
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

    public void Dispose()
    {
        GridBlocks.Dispose();
        FromOrigin.Dispose();
        ToDestination.Dispose();
    }
}

/// <summary>Lower bounds in 16 bits each, as steps up to a ceiling. That halves what waiting intervals hold.</summary>
internal sealed class PackedBounds(int blockCount) : IDisposable
{
    private const int Excluded = ushort.MaxValue;

    private readonly NativeArray<Vector128<ushort>> _steps = new(blockCount);
    private float _step;
    private float _perStep;

    public Vector256<float> this[int block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var steps = Vector256.WidenLower(_steps[block].ToVector256Unsafe()).AsInt32();
            return (Vector256.ConvertToSingle(steps) * _step)
                | Vector256.Equals(steps, Vector256.Create(Excluded)).AsSingle();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var scaled = Vector256.MaxNative(value * _perStep, default);
            var capped = Vector256.MinNative(scaled, Vector256.Create(Excluded - 1f));
            var steps = (Vector256.ConvertToInt32Native(capped) | Vector256.IsNaN(value).AsInt32()).AsUInt32();
            _steps[block] = Vector128.Narrow(steps.GetLower(), steps.GetUpper());
        }
    }

    /// <summary>Call before storing. Greater values are stored as the ceiling, and all are rounded down.</summary>
    public void SetCeiling(double ceiling)
    {
        _step = (float)Math.Clamp(ceiling / (Excluded - 1), 1e-30, 1e30);
        _perStep = (1 - 1e-6f) / _step;
    }

    public void Dispose() => _steps.Dispose();
}
