using Corridor.Core;
using Corridor.Core.Networks;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Vectors;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;

namespace Corridor.Gis.Terrains;

/// <summary>A window of a <see cref="TerrainSource"/> as a network that knows where it lies.</summary>
public sealed class Terrain
{
    private readonly TerrainSource _source;

    internal Terrain(TerrainSource source, Window window, RasterNetwork network) =>
        (_source, Window, Network, Frame) = (source, window, network, source.Grid.Crop(window));

    public RasterNetwork Network { get; }

    public GridFrame Frame { get; }

    /// <summary>The grid that ends are given in.</summary>
    public GridFrame Grid => _source.Grid;

    internal Window Window { get; }

    /// <summary>The open cells of an end. If it has none, the nearest one within the snap distance.</summary>
    public Site Locate(End end, Action<string> notify)
    {
        var cells = CellsOf(end.InGrid, withRims: false);
        cells = cells.Exists(Network.IsOpen) ? cells : CellsOf(end.InGrid, withRims: true);
        if (cells.Count == 0)
        {
            throw _source.Outside(end);
        }

        if (cells.FindAll(Network.IsOpen) is { Count: > 0 } open)
        {
            return new Site(open);
        }

        var (cell, meters) = cells.Take(1000).Select(NearestOpen).MinBy(nearest => nearest.Meters);
        if (meters > _source.Options.SnapMeters)
        {
            var at = new Cell(cells[0].Row + Window.Top, cells[0].Column + Window.Left);
            throw new CorridorException(
                Reason.EndOnBarrier,
                $"{end.Subject} lies on a barrier: {_source.WhyClosed(at)}. Move it, or set a snap distance that "
                + "reaches a cell with a cost.");
        }

        var center = Frame.Center(cell);
        notify($"{end.Subject} lies on a barrier, so it is moved {meters:G4} m to ({center.X:G12}, {center.Y:G12}).");
        return cell;
    }

    /// <summary>The right of way of a route as a MultiPolygon in WKB. Empty without a width.</summary>
    public byte[] Footprint(Route route) => Footprint(new LineString(
        [.. route.Cells.Append(route.Cells[^1]).Select(cell => new Coordinate(cell.Column + 0.5, cell.Row + 0.5))]));

    /// <param name="line">In this window's grid coordinates.</param>
    internal byte[] Footprint(Geometry line)
    {
        if (_source.Options.WidthMeters == 0)
        {
            return [];
        }

        var strip = GroundBuffer.Of(line, _source.Options.WidthMeters / 2, Network.Metric);
        var parts = new MultiPolygon([.. PolygonExtracter.GetPolygons(strip).Cast<Polygon>()]);
        return new WKBWriter().Write(
            Frame.FromCenters(AffineTransformation.TranslationInstance(-0.5, -0.5).Transform(parts)));
    }

    /// <summary>The open cells from which a step could leave the window for the rest of the terrain.</summary>
    internal Site? Rim()
    {
        var (area, inner) = (_source.Area, Window.Grown(-2));
        inner = new Window(
            Window.Top == area.Top ? area.Top : inner.Top,
            Window.Left == area.Left ? area.Left : inner.Left,
            Window.Bottom == area.Bottom ? area.Bottom : inner.Bottom,
            Window.Right == area.Right ? area.Right : inner.Right);
        var across = Enumerable.Range(0, Window.Columns).SelectMany(
            column => Sides(Window.Rows).Select(row => new Cell(row, column)));
        var down = Enumerable.Range(0, Window.Rows).SelectMany(
            row => Sides(Window.Columns).Select(column => new Cell(row, column)));
        var rim = across.Concat(down).Where(Network.IsOpen)
            .Where(cell => !inner.Contains(new Cell(cell.Row + Window.Top, cell.Column + Window.Left)))
            .ToList();
        return rim.Count > 0 ? new Site(rim) : null;

        static int[] Sides(int count) => [0, 1, count - 2, count - 1];
    }

    private List<Cell> CellsOf(Geometry shape, bool withRims)
    {
        Geometry[] drawn = [.. PolygonExtracter.GetPolygons(shape), .. LineStringExtracter.GetLines(shape)];
        var runs = new CellRuns(Window).Add(new GeometryCollection(drawn), withRims);
        var points = PointExtracter.GetPoints(shape).Where(point => !point.IsEmpty)
            .Select(point => _source.Area.CellAt(point.Coordinate)).OfType<Cell>();
        return [.. runs.Cells.Concat(points).Select(
            cell => new Cell(cell.Row - Window.Top, cell.Column - Window.Left))];
    }

    private (Cell Cell, double Meters) NearestOpen(Cell from)
    {
        var (shape, best) = (Network.Metric.AtRow(from.Row), (Cell: from, Meters: double.PositiveInfinity));
        var (side, farthest) = (Math.Min(shape.Width, shape.Height), Math.Max(Network.Rows, Network.Columns));
        for (var ring = 1; ring <= farthest && ring * side <= Math.Min(best.Meters, _source.Options.SnapMeters); ring++)
        {
            for (var along = -ring; along <= ring; along++)
            {
                foreach (var (down, across) in new[] { (-ring, along), (ring, along), (along, -ring), (along, ring) })
                {
                    var (cell, meters) = (new Cell(from.Row + down, from.Column + across), shape.Length(down, across));
                    best = meters < best.Meters && Network.IsOpen(cell) ? (cell, meters) : best;
                }
            }
        }

        return best;
    }
}
