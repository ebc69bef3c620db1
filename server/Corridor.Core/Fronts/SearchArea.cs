using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Corridor.Core.Networks;
using Corridor.Core.Search;
using Corridor.Core.Threading;

namespace Corridor.Core.Fronts;

/// <summary>
/// The cells that one weighted solve has to search, with their bounds. A thread reuses it for each solve.
/// </summary>
internal sealed class SearchArea(RasterNetwork network)
{
    /// <summary>Covers the rounding of the single-precision test, so that it only ever keeps too much.</summary>
    private const double Slack = 1 + 5e-7;

    private Vector256<float>[] _fromOrigin = [];
    private Vector256<float>[] _toDestination = [];
    private double[] _costs = [];

    // The blocks with survivors: their numbers, a bit for each survivor, and their places in the two sources.
    private int[] _gridBlocks = [];
    private byte[] _survivors = [];
    private (int Narrow, int Wide)[] _sources = [];

    public Region Region { get; } = new(network);

    /// <summary>As in <see cref="DistanceBounds"/>, for each of the region's blocks.</summary>
    public Span<Vector256<float>> FromOrigin => _fromOrigin.AsSpan(0, Region.BlockCount);

    public Span<Vector256<float>> ToDestination => _toDestination.AsSpan(0, Region.BlockCount);

    /// <summary>The spare cores, unless starting a thread would take longer than the work on so many blocks.</summary>
    public static SpareCores Sharing(int blocks, SpareCores cores) => blocks >= 6000 ? cores : SpareCores.None;

    /// <summary>
    /// Corridor pruning. A least cost is concave in the weights, so interpolating two weightings' bounds gives bounds
    /// for one between them. The area becomes the cells where those still allow a route within the bound.
    /// </summary>
    public void Prune(DistanceBounds left, DistanceBounds right, Weights shares, double bound, SpareCores cores)
    {
        var parents = left.GridBlocks.Length <= right.GridBlocks.Length
            ? new Parents(left, (float)shares.First, right, (float)shares.Second)
            : new Parents(right, (float)shares.Second, left, (float)shares.First);
        var count = FindSurvivors(parents, Limit(bound));
        Region.Pack(_gridBlocks.AsSpan(0, count), _survivors);
        LargeArray.Reserve(ref _fromOrigin, Region.BlockCount);
        LargeArray.Reserve(ref _toDestination, Region.BlockCount);
        Sharing(count, cores).RunBoth(
            _ => Interpolate(parents.FromOrigin, FromOrigin, count),
            _ => Interpolate(parents.ToDestination, ToDestination, count));
    }

    /// <summary>The weighted cost of a region's cells. It is valid until the next blend.</summary>
    public Surface Blend(Region region, Weights weights, SpareCores cores)
    {
        LargeArray.Reserve(ref _costs, region.CellCount);
        return Surface.Blend(region, [weights.First, weights.Second], _costs, Sharing(region.BlockCount, cores));
    }

    /// <summary>A copy of the bounds, of just the blocks that a route within the bound can step on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DistanceBounds Keep(double bound)
    {
        var limit = Limit(bound);
        var count = 0;
        for (var position = 0; position < Region.BlockCount; position++)
        {
            // No more blocks survive now than did before, so the list has room.
            if (Vector256.LessThanOrEqualAny(_fromOrigin[position] + _toDestination[position], limit))
            {
                _sources[count++].Narrow = position;
            }
        }

        var kept = new DistanceBounds(count);
        kept.FromOrigin.SetCeiling(bound);
        kept.ToDestination.SetCeiling(bound);
        for (var i = 0; i < count; i++)
        {
            var position = _sources[i].Narrow;
            kept.GridBlocks[i] = Region.GridBlock(position);
            kept.FromOrigin[i] = _fromOrigin[position];
            kept.ToDestination[i] = _toDestination[position];
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Limit(double bound) => Vector256.Create((float)(bound * Slack));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> NaNWhereClear(int mask)
    {
        var bits = Vector256.Create(mask) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
        return Vector256.Equals(bits, Vector256<int>.Zero).AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interpolate(Mix mix, Span<Vector256<float>> bounds, int count)
    {
        LargeArray.Fill(MemoryMarshal.Cast<Vector256<float>, float>(bounds), float.NaN);
        for (var i = 0; i < count; i++)
        {
            bounds[Region.PositionOf(_gridBlocks[i])] = mix.At(_sources[i]) | NaNWhereClear(_survivors[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindSurvivors(Parents parents, Vector256<float> limit)
    {
        var candidates = parents.Narrow.GridBlocks;
        LargeArray.Reserve(ref _gridBlocks, candidates.Length);
        LargeArray.Reserve(ref _survivors, candidates.Length);
        LargeArray.Reserve(ref _sources, candidates.Length);
        var (fromOrigin, toDestination, count) = (parents.FromOrigin, parents.ToDestination, 0);
        for (int narrow = 0, wide = 0; narrow < candidates.Length; narrow++)
        {
            wide = parents.Wide.Seek(candidates[narrow], wide);
            var through = fromOrigin.At((narrow, wide)) + toDestination.At((narrow, wide));
            var survivors = (byte)Vector256.LessThanOrEqual(through, limit).ExtractMostSignificantBits();
            if (survivors != 0 && parents.Wide.GridBlocks[wide] == candidates[narrow])
            {
                (_gridBlocks[count], _survivors[count]) = (candidates[narrow], survivors);
                _sources[count++] = (narrow, wide);
            }
        }

        return count;
    }

    /// <summary>Two solves' bounds and their shares. The narrow one has fewer blocks.</summary>
    private sealed record Parents(DistanceBounds Narrow, float NarrowShare, DistanceBounds Wide, float WideShare)
    {
        public Mix FromOrigin => new(Narrow.FromOrigin, NarrowShare, Wide.FromOrigin, WideShare);

        public Mix ToDestination => new(Narrow.ToDestination, NarrowShare, Wide.ToDestination, WideShare);
    }

    private readonly record struct Mix(PackedBounds Narrow, float NarrowShare, PackedBounds Wide, float WideShare)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> At((int Narrow, int Wide) at) =>
            (Narrow[at.Narrow] * NarrowShare) + (Wide[at.Wide] * WideShare);
    }
}
