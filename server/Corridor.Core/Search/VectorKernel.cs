using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Corridor.Core.Networks;

namespace Corridor.Core.Search;

/// <summary>
/// A <see cref="Relaxation"/> without a branch that depends on the data. Each row of a cell's 5 x 5 window is one
/// vector over the columns -1 to 2; lanes that are not steps have NaN factors and so improve nothing.
/// </summary>
internal static unsafe class VectorKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Relax(Surface surface, ReadOnlySpan<int> cells, double[] distances, int[] improved)
    {
        var network = surface.Network;
        var blocksPerCell = surface.Region.BlocksPerCell;
        var hasKnights = network.Neighborhood == Neighborhood.Sixteen;
        var sealedLanes = network.Corners == Corners.Sealed ? Vector256.Create(-1, 0, -1, 0L).AsDouble() : default;
        fixed (double* costs = surface.Costs, distance = distances, table = network.Factors.Table)
        fixed (Block* blocks = surface.Region.Blocks)
        fixed (int* first = improved)
        {
            var next = first;
            foreach (var cell in cells)
            {
                var block = blocks + Math.BigMul((uint)cell, blocksPerCell, out _);
                var factors = table + block->Factors;
                var window = new Window(costs, distance, cell);
                var (up, down) = (cell + block->Offsets[1], cell + block->Offsets[3]);
                next = window.Lower(cell, window.Own + window.Beside, factors + 8, next);
                next = window.Lower(up, window.NearSums(up, sealedLanes), factors + 4, next);
                next = window.Lower(down, window.NearSums(down, sealedLanes), factors + 12, next);
                if (hasKnights)
                {
                    var (top, bottom) = (cell + block->Offsets[0], cell + block->Offsets[4]);
                    next = window.Lower(top, window.FarSums(top, up), factors, next);
                    next = window.Lower(bottom, window.FarSums(bottom, down), factors + 16, next);
                    next = window.LowerLeftKnight(up, factors[StepFactors.LeftKnights], next);
                    next = window.LowerLeftKnight(down, factors[StepFactors.LeftKnights + 1], next);
                }
            }

            return (int)(next - first);
        }
    }

    /// <summary>For each mask of four lanes, the columns of the lanes that are set, packed to the front.</summary>
    private static ReadOnlySpan<int> ColumnsByMask =>
    [
        0, 0, 0, 0, /**/ -1, 0, 0, 0, /**/ 0, 0, 0, 0, /**/ -1, 0, 0, 0,
        1, 0, 0, 0, /**/ -1, 1, 0, 0, /**/ 0, 1, 0, 0, /**/ -1, 0, 1, 0,
        2, 0, 0, 0, /**/ -1, 2, 0, 0, /**/ 0, 2, 0, 0, /**/ -1, 0, 2, 0,
        1, 2, 0, 0, /**/ -1, 1, 2, 0, /**/ 0, 1, 2, 0, /**/ -1, 0, 1, 2,
    ];

    /// <summary>The surroundings of one cell. A row is named by the index of its cell in the same column.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Window(double* costs, double* distances, int cell)
    {
        public readonly Vector256<double> Own = Vector256.Create(costs[cell]);
        public readonly Vector256<double> Beside = Vector256.Load(costs + cell - 1);
        private readonly Vector256<double> _distance = Vector256.Create(distances[cell]);

        /// <summary>
        /// The cells crossed on the way to an adjacent row: two diagonals, a straight step, a knight.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> NearSums(int row, Vector256<double> sealedLanes)
        {
            var targets = Vector256.Load(costs + row - 1);
            var crossed = Vector256.Shuffle(Beside + targets, Vector256.Create(2L));
            var sums = Own + targets + (crossed & Vector256.Create(0, 0, 0, -1L).AsDouble());

            // A mask of all ones is a NaN, which closes the step.
            return sums | (Vector256.IsNaN(Beside) & Vector256.IsNaN(Vector256.Create(costs[row])) & sealedLanes);
        }

        /// <summary>
        /// The cells crossed by the two knight's moves that pass the near row and end in the far one.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> FarSums(int far, int near)
        {
            var crossed = Vector256.Load(costs + near - 1) + Vector256.Create(costs[near]);
            return Own + Vector256.Load(costs + far - 1) + crossed;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int* Lower(int row, Vector256<double> sums, double* factors, int* next)
        {
            var known = Vector256.Load(distances + row - 1);
            var offered = _distance + (sums * Vector256.Load(factors));
            var better = Vector256.LessThan(offered, known);
            Vector256.ConditionalSelect(better, offered, known).Store(distances + row - 1);

            var mask = better.ExtractMostSignificantBits();
            var columns = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(ColumnsByMask), 4 * mask);
            (columns + Vector128.Create(row)).Store(next);
            return next + BitOperations.PopCount(mask);
        }

        /// <summary>The one step in an adjacent row that lies outside the vector's columns.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int* LowerLeftKnight(int row, double factor, int* next)
        {
            var sum = Own.ToScalar() + costs[row - 2] + (Beside.ToScalar() + costs[row - 1]);
            var known = Vector128.CreateScalarUnsafe(distances[row - 2]);
            var offered = Vector128.CreateScalarUnsafe(_distance.ToScalar() + (sum * factor));
            var better = Vector128.LessThan(offered, known);
            distances[row - 2] = Vector128.ConditionalSelect(better, offered, known).ToScalar();
            *next = row - 2;
            return next + (better.ExtractMostSignificantBits() & 1);
        }
    }
}
