using Corridor.Core.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Corridor.Gis.Coordinates;

/// <summary>Where a raster's cells lie on the map.</summary>
public sealed record GridFrame(int Rows, int Columns, GeoTransform Transform, Crs? Crs = null)
{
    public Envelope Extent => new(Corners());

    public Window Whole => new(0, 0, Rows, Columns);

    public Coordinate Center(Cell cell) => Transform.ToMap(cell.Row + 0.5, cell.Column + 0.5);

    /// <summary>The same cells with the first row in the north, where it was in the south.</summary>
    public GridFrame NorthUp => Transform is { XPerRow: 0, YPerColumn: 0, YPerRow: > 0 } t
        ? this with { Transform = t with { Y = t.Y + (Rows * t.YPerRow), YPerRow = -t.YPerRow } }
        : this;

    public GridFrame Crop(Window window)
    {
        var (x, y) = Transform.ToVertex(window.Top, window.Left);
        return new GridFrame(window.Rows, window.Columns, Transform with { X = x, Y = y }, Crs);
    }

    /// <summary>
    /// Moves points from a map into grid coordinates: x counts columns and y rows, with whole numbers at cells'
    /// corners. Those that cannot be transformed become infinite. A missing CRS agrees with any.
    /// </summary>
    public void ToGrid(Coordinate[] points, Crs? crs)
    {
        var onMap = SharesCrs(crs) ? points : crs!.Transform(Crs!, points);
        for (var i = 0; i < points.Length; i++)
        {
            (points[i].Y, points[i].X) = Transform.ToGrid(onMap[i]);
        }
    }

    public bool SharesCrs(Crs? other) => Crs is null || other is null || Crs.IsSameAs(other);

    /// <summary>The cells of this grid that another one reaches into.</summary>
    public Window Overlap(GridFrame other)
    {
        const int Parts = 32;
        var points = Enumerable.Range(0, (Parts + 1) * (Parts + 1)).Select(at => other.Transform.ToMap(
            (double)other.Rows * (at / (Parts + 1)) / Parts,
            (double)other.Columns * (at % (Parts + 1)) / Parts)).ToArray();
        ToGrid(points, other.Crs);

        // A raster of the globe does not fit a local projection, but it still covers this one.
        return points.All(point => point.IsValid) ? Window.Around(new Envelope(points)).Within(Whole) : Whole;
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

    /// <summary>If this grid's cells are cells of the other, where its first one lies there.</summary>
    public Cell? OffsetIn(GridFrame other)
    {
        var first = other.Transform.ToGrid(Transform.ToMap(0, 0));
        var offset = new Cell((int)Math.Round(first.Row), (int)Math.Round(first.Column));
        var same = other.Crop(new Window(offset.Row, offset.Column, offset.Row + Rows, offset.Column + Columns));
        var cellSize = Transform.ToMap(0, 0).Distance(Transform.ToMap(0, 1));
        var isSame = Corners().Zip(same.Corners()).All(pair => pair.First.Distance(pair.Second) <= 1e-3 * cellSize);
        return isSame && SharesCrs(other.Crs) ? offset : null;
    }

    public string DescribeExtent()
    {
        var extent = Extent;
        return $"x {extent.MinX:G12} to {extent.MaxX:G12}, y {extent.MinY:G12} to {extent.MaxY:G12}";
    }

    private Coordinate[] Corners() =>
        [Transform.ToMap(0, 0), Transform.ToMap(0, Columns), Transform.ToMap(Rows, 0), Transform.ToMap(Rows, Columns)];
}
