namespace Corridor.Core.Networks;

/// <summary>
/// One cost for each cell: finite and not negative, or NaN for a barrier. NaN survives every sum and loses every
/// comparison, so the search needs no test for barriers, and none for the edge, which is padded with them.
/// </summary>
public sealed class CostGrid
{
    public const double Barrier = double.NaN;

    /// <summary>The farthest that a step reaches.</summary>
    internal const int Padding = 2;

    /// <summary>A grid of barriers, to be filled through <see cref="Row"/> before a network is built on it.</summary>
    public CostGrid(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        Rows = rows;
        Columns = columns;
        Stride = checked((int)PaddedWidth(columns));
        Padded = LargeArray.Allocate<double>(checked((int)PaddedCells(rows, columns)));
        Array.Fill(Padded, Barrier);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The length of a padded row: a whole number of blocks.</summary>
    internal int Stride { get; }

    internal double[] Padded { get; }

    public double this[Cell cell] => Row(cell.Row)[cell.Column];

    /// <summary>How many cells a grid of this size stores.</summary>
    public static long PaddedCells(int rows, int columns) => (rows + (2L * Padding)) * PaddedWidth(columns);

    public Span<double> Row(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
        return Padded.AsSpan(IndexOf(new Cell(row, 0)), Columns);
    }

    internal int IndexOf(Cell cell) => ((cell.Row + Padding) * Stride) + cell.Column + Padding;

    internal Cell CellAt(int index) => new((index / Stride) - Padding, (index % Stride) - Padding);

    private static long PaddedWidth(int columns) =>
        (columns + (2L * Padding) + Block.Size - 1) / Block.Size * Block.Size;
}
