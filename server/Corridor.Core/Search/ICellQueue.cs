namespace Corridor.Core.Search;

/// <summary>
/// Hands out cells in batches, nearest batch first. A batch is unordered, and a cell may be in the queue many times.
/// No cell may be added with a distance below the last batch's floor.
/// </summary>
internal interface ICellQueue
{
    void Add(ReadOnlySpan<int> cells, double[] distances);

    /// <summary>The next batch, which is the caller's until the next call on the queue. Empty at the end.</summary>
    /// <param name="floor">No cell of this batch or a later one was added with a smaller distance.</param>
    Span<int> Take(out double floor);
}
