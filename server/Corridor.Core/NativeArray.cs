using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Corridor.Core;

/// <summary>
/// An array that is freed when it is disposed, for those that come and go during a solve. The collector would keep
/// them until several times their size had gathered. Its contents start undefined.
/// </summary>
internal sealed unsafe class NativeArray<T> : SafeHandle
    where T : unmanaged
{
    public NativeArray(int length)
        : base(0, ownsHandle: true)
    {
        SetHandle((nint)NativeMemory.Alloc((nuint)length, (nuint)sizeof(T)));
        Length = length;
        LargeArray.PreferHugePages(handle, (nint)length * sizeof(T));
    }

    /// <summary>Zero once it is disposed.</summary>
    public int Length { get; private set; }

    public override bool IsInvalid => handle == 0;

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref new Span<T>((void*)handle, Length)[index];
    }

    protected override bool ReleaseHandle()
    {
        Length = 0;
        NativeMemory.Free((void*)handle);
        return true;
    }
}
