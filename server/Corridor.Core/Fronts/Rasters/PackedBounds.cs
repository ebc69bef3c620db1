using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Corridor.Core.Fronts.Rasters;

/// <summary>
/// Lower bounds in 16 bits each, as steps up to a ceiling, because waiting intervals hold many. Of a very large area
/// only each block's least is kept: that is a quarter of the memory, and the intervals that wide are far less exact.
/// </summary>
internal sealed class PackedBounds(int blockCount) : IDisposable
{
    private const int Excluded = ushort.MaxValue;
    private const int MostBlocksInFull = 200_000;

    private readonly bool _isCoarse = blockCount > MostBlocksInFull;
    private readonly NativeArray<Vector128<ushort>> _steps = new(blockCount > MostBlocksInFull ? 0 : blockCount);
    private readonly NativeArray<(ushort Least, byte Present)> _coarse = new(
        blockCount > MostBlocksInFull ? blockCount : 0);
    private float _step;
    private float _perStep;

    public Vector256<float> this[int block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_isCoarse)
            {
                return Vector256.Create(_coarse[block].Least * _step) | NaNWhereClear(_coarse[block].Present);
            }

            var steps = Vector256.WidenLower(_steps[block].ToVector256Unsafe()).AsInt32();
            return (Vector256.ConvertToSingle(steps) * _step)
                | Vector256.Equals(steps, Vector256.Create(Excluded)).AsSingle();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var scaled = Vector256.MaxNative(value * _perStep, default);
            var capped = Vector256.MinNative(scaled, Vector256.Create(Excluded - 1f));
            var wide = (Vector256.ConvertToInt32Native(capped) | Vector256.IsNaN(value).AsInt32()).AsUInt32();
            var steps = Vector128.Narrow(wide.GetLower(), wide.GetUpper());
            if (_isCoarse)
            {
                var least = Excluded;
                for (var lane = 0; lane < Vector128<ushort>.Count; lane++)
                {
                    least = Math.Min(least, steps[lane]);
                }

                _coarse[block] = ((ushort)least, (byte)~Vector256.IsNaN(value).ExtractMostSignificantBits());
            }
            else
            {
                _steps[block] = steps;
            }
        }
    }

    /// <summary>To be combined with bounds by a bitwise or.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> NaNWhereClear(int mask)
    {
        var bits = Vector256.Create(mask) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
        return Vector256.Equals(bits, Vector256<int>.Zero).AsSingle();
    }

    /// <summary>Call before storing. Greater values are stored as the ceiling, and all are rounded down.</summary>
    public void SetCeiling(double ceiling)
    {
        _step = (float)Math.Clamp(ceiling / (Excluded - 1), 1e-30, 1e30);
        _perStep = (1 - 1e-6f) / _step;
    }

    public void Dispose()
    {
        _steps.Dispose();
        _coarse.Dispose();
    }
}
