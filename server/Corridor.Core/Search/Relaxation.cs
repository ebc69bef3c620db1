using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Corridor.Core.Search;

/// <summary>
/// Tries every step out of some cells, lowers the distances that it can, and lists the cells that it lowered.
/// </summary>
/// <param name="improved">Has room for <see cref="Kernels.RoomPerCell"/> entries for each cell.</param>
/// <returns>How many entries it wrote.</returns>
internal delegate int Relaxation(Surface surface, ReadOnlySpan<int> cells, double[] distances, int[] improved);

/// <summary>The implementations of <see cref="Relaxation"/>. They give the same distances to the last bit.</summary>
internal static class Kernels
{
    /// <summary>Sixteen steps, and the spare lanes of a vector store.</summary>
    public const int RoomPerCell = 20;

    public static Relaxation Fastest { get; } = Vector256.IsHardwareAccelerated ? VectorKernel.Relax : Portable;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Portable(Surface surface, ReadOnlySpan<int> cells, double[] distances, int[] improved)
    {
        var network = surface.Network;
        var count = 0;
        foreach (var cell in cells)
        {
            ref readonly var block = ref surface.Region.BlockOf(cell);
            var here = distances[cell];
            foreach (var step in network.Steps)
            {
                var neighbor = cell + block.Offset(step);
                if (distances[neighbor] > here)
                {
                    var distance = here + surface.StepCost(block, cell, step);
                    if (distance < distances[neighbor])
                    {
                        distances[neighbor] = distance;
                        improved[count++] = neighbor;
                    }
                }
            }
        }

        return count;
    }
}
