using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Corridor.Core;

/// <summary>Arrays with an element for each cell. Their contents start undefined.</summary>
internal static partial class LargeArray
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public static unsafe T[] Allocate<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* first = array)
        {
            PreferHugePages((nint)first, (nint)length * sizeof(T));
        }

        return array;
    }

    /// <summary>
    /// In a virtual machine, first touching 128 MB took 0.43 s in small pages and 0.02 s in huge ones.
    /// </summary>
    public static void PreferHugePages(nint first, nint bytes)
    {
        if (OperatingSystem.IsLinux() && bytes >= HugePage)
        {
            var start = first & -Environment.SystemPageSize;
            _ = Advise(start, first + bytes - start, AdviseHugePages);
        }
    }

    /// <summary>
    /// As <see cref="Span{T}.Fill"/>, which is compiled on first use and then runs unoptimized at first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill<T>(Span<T> cells, T value)
        where T : unmanaged
    {
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(cells);
        foreach (ref var vector in vectors)
        {
            vector = new Vector<T>(value);
        }

        foreach (ref var cell in cells[(vectors.Length * Vector<T>.Count)..])
        {
            cell = value;
        }
    }

    /// <summary>Replaces a reused array, contents and all, if it is too short.</summary>
    public static void Reserve<T>(ref T[] array, int length)
        where T : unmanaged
    {
        if (array.Length < length)
        {
            // The spare room saves a new array for each slightly longer request, and is untouched until then.
            array = Allocate<T>((int)Math.Min(Array.MaxLength, length + (length / 4L)));
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint bytes, int advice);
}
