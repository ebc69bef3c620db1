namespace Corridor.Core.Search;

/// <summary>In this order, so that a queued cell's state less Expanded is 1 if it still waits and else 0.</summary>
internal enum CellState : byte
{
    Unreached,
    Expanded,
    Waiting,
}
