using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Corridor.Core.Search;

/// <summary>
/// A block's eight lower bounds in four bytes: their least, with a bit for each that is not NaN in place of its last
/// digits. Very large areas use it. They belong to wide intervals, whose bounds are far less exact anyway.
/// </summary>
internal readonly struct CoarseBlock
{
    /// <summary>Areas of more blocks than this, 1.6 million cells, are very large.</summary>
    public const int Threshold = 200_000;

    private readonly uint _bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CoarseBlock(Vector256<float> bounds)
    {
        // The bits of floats that are not negative order as the numbers do, and those of NaN come after them.
        var ordered = Vector256.AndNot(bounds, Vector256.LessThanOrEqual(bounds, default)).AsUInt32();
        var least = Vector128.Min(ordered.GetLower(), ordered.GetUpper());
        var digits = Math.Min(Math.Min(least[0], least[1]), Math.Min(least[2], least[3]));
        _bits = (digits & ~0xFFu) | (~Vector256.IsNaN(bounds).ExtractMostSignificantBits() & 0xFF);
    }

    public Vector256<float> Bounds
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Create(_bits & ~0xFFu).AsSingle() | NaNWhereClear((int)_bits);
    }

    /// <summary>To be combined with bounds by a bitwise or.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> NaNWhereClear(int mask)
    {
        var bits = Vector256.Create(mask) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
        return Vector256.Equals(bits, Vector256<int>.Zero).AsSingle();
    }
}
