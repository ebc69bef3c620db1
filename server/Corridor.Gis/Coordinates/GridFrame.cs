using Corridor.Core.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Corridor.Gis.Coordinates;

/// <summary>Where a raster's cells lie on the map.</summary>
public sealed record GridFrame(int Rows, int Columns, GeoTransform Transform, Crs? Crs = null)
{
    /// <summary>In cells: far above the rounding of coordinates in a header, far below what moves a route.</summary>
    private const double Tolerance = 1e-6;

    public Envelope Extent => new(Corners());

    public Coordinate Center(Cell cell) => Transform.ToMap(cell.Row + 0.5, cell.Column + 0.5);

    /// <summary>The cell that holds a point, or null. A point on the raster's edge is inside.</summary>
    public Cell? CellAt(Coordinate point)
    {
        var (row, column) = Transform.ToGrid(point);
        var isInside = row >= -Tolerance && row <= Rows + Tolerance
            && column >= -Tolerance && column <= Columns + Tolerance;
        return isInside ? new Cell(Math.Clamp((int)row, 0, Rows - 1), Math.Clamp((int)column, 0, Columns - 1)) : null;
    }

    /// <summary>The line through the cells' centers, as WKB. A single cell gives a line of no length.</summary>
    public byte[] Line(IReadOnlyList<Cell> cells)
    {
        var wkb = Wkb.NewLine(Math.Max(2, cells.Count), out var vertices);
        for (var i = 0; i < vertices.Length; i++)
        {
            var cell = cells[Math.Min(i, cells.Count - 1)];
            vertices[i] = Transform.ToVertex(cell.Row + 0.5, cell.Column + 0.5);
        }

        return wkb;
    }

    /// <summary>
    /// On the map, a geometry whose x and y are columns and rows, with whole numbers at cells' centers.
    /// </summary>
    public Geometry FromCenters(Geometry inGrid)
    {
        var (t, first) = (Transform, Center(default));
        return new AffineTransformation(t.XPerColumn, t.XPerRow, first.X, t.YPerColumn, t.YPerRow, first.Y).Transform(
            inGrid);
    }

    /// <summary>Whether the two have the same cells in the same places. A missing CRS agrees with any.</summary>
    public bool Matches(GridFrame other)
    {
        var cellSize = Transform.ToMap(0, 0).Distance(Transform.ToMap(0, 1));
        return (Rows, Columns) == (other.Rows, other.Columns)
            && Corners().Zip(other.Corners()).All(pair => pair.First.Distance(pair.Second) <= 1e-3 * cellSize)
            && (Crs is null || other.Crs is null || Crs.IsSameAs(other.Crs));
    }

    public string DescribeExtent()
    {
        var extent = Extent;
        return $"x {extent.MinX:G12} to {extent.MaxX:G12}, y {extent.MinY:G12} to {extent.MaxY:G12}";
    }

    private Coordinate[] Corners() =>
        [Transform.ToMap(0, 0), Transform.ToMap(0, Columns), Transform.ToMap(Rows, 0), Transform.ToMap(Rows, Columns)];
}
