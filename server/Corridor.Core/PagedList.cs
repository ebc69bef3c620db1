using System.Runtime.CompilerServices;

namespace Corridor.Core;

/// <summary>A list that grows without copying, within a budget, and is freed when it is disposed.</summary>
internal sealed class PagedList<T>(MemoryBudget budget, int pageShift = 14) : IDisposable
    where T : unmanaged
{
    private readonly MemoryBudget _memory = budget.Open();
    private readonly List<NativeArray<T>> _pages = [];

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _pages[index >> pageShift][index & ((1 << pageShift) - 1)];
    }

    /// <summary>Adds an item whose contents are undefined, and returns its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Grow()
    {
        if (Count >> pageShift == _pages.Count)
        {
            AddPage();
        }

        return Count++;
    }

    public void Dispose()
    {
        _pages.ForEach(page => page.Dispose());
        _memory.Dispose();
    }

    private void AddPage()
    {
        if (Count > int.MaxValue - (2 << pageShift))
        {
            throw new InsufficientMemoryException();
        }

        _memory.Take((long)Unsafe.SizeOf<T>() << pageShift);
        _pages.Add(new NativeArray<T>(1 << pageShift));
    }
}
