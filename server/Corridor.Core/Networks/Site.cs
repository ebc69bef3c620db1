namespace Corridor.Core.Networks;

/// <summary>An end of a route: one cell, or an area that the route leaves or enters by its best cell.</summary>
public sealed class Site
{
    private readonly HashSet<Cell> _members;
    private readonly Cell _least;
    private readonly Cell _greatest;

    public Site(IEnumerable<Cell> cells)
    {
        _members = [.. cells];
        Cells = [.. _members];
        _least = new Cell(Cells.Min(cell => cell.Row), Cells.Min(cell => cell.Column));
        _greatest = new Cell(Cells.Max(cell => cell.Row), Cells.Max(cell => cell.Column));
    }

    public IReadOnlyList<Cell> Cells { get; }

    public static implicit operator Site(Cell cell) => new([cell]);

    public bool Contains(Cell cell) => _members.Contains(cell);

    /// <summary>The move from a cell to the nearest one of the box around the site.</summary>
    internal Step Toward(Cell from) => Step.Between(from, new Cell(
        Math.Clamp(from.Row, _least.Row, _greatest.Row), Math.Clamp(from.Column, _least.Column, _greatest.Column)));
}
