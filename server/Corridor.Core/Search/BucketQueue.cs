using System.Numerics;
using System.Runtime.CompilerServices;
using Corridor.Core.Networks;

namespace Corridor.Core.Search;

/// <summary>
/// A ring of buckets as wide as the cheapest step. Cells in one bucket cannot improve each other, so order is free.
/// </summary>
internal sealed class BucketQueue : ICellQueue
{
    private const int RingSize = 512;

    private readonly Bucket<int>[] _ring = Bucket<int>.Row(RingSize);
    private double _width;
    private long _current;
    private int _count;
    private int _mask;

    /// <summary>Whether the dearest step stays within the ring. Never true where a step can be free.</summary>
    public static bool Suits(CostRange steps) =>
        double.IsNormal(steps.Least) && steps.Greatest / steps.Least < RingSize - 2;

    public BucketQueue Reset(CostRange steps)
    {
        foreach (ref var bucket in _ring.AsSpan(0, _mask + 1))
        {
            bucket.Drain();
        }

        // The smallest ring that serves reuses its buckets soonest, while they are still in the cache.
        _mask = (int)BitOperations.RoundUpToPowerOf2((uint)(steps.Greatest / steps.Least) + 3) - 1;
        (_width, _current, _count) = (steps.Least, 0, 0);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> cells, double[] distances)
    {
        var (ring, mask) = (_ring, _mask);
        var perDistance = 1 / _width;
        foreach (var cell in cells)
        {
            ring[double.ConvertToIntegerNative<long>(distances[cell] * perDistance) & mask].Add(cell);
        }

        _count += cells.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Take(out double floor)
    {
        while (_count > 0 && _ring[_current & _mask].Count == 0)
        {
            _current++;
        }

        var batch = _ring[_current & _mask].Drain();
        _count -= batch.Length;
        floor = _current * _width;
        return batch;
    }
}
