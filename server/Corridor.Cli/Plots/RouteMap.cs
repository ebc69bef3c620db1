using Corridor.Gis.Coordinates;
using Corridor.Gis.Vectors;
using Google.Protobuf;
using ScottPlot;

namespace Corridor.Cli.Plots;

/// <summary>
/// Routes over their cost rasters, drawn along the grid's own axes with north, or the nearest to it, up.
/// </summary>
internal sealed class RouteMap : IRouteMap
{
    private readonly Plot _plot;
    private readonly GridFrame _frame;
    private readonly double _rowHeight;

    public RouteMap(Plot plot, V1.Terrain local, GridFrame frame)
        : this(plot, Backdrop.Of(local, frame), frame)
    {
        foreach (var barriers in local.Barriers)
        {
            AddOutlines(barriers.Features, Color.FromHex("#4a90c2"));
        }

        var height = frame.Rows * _rowHeight;
        plot.Axes.SetLimits(-0.03 * frame.Columns, 1.03 * frame.Columns, 1.03 * height, -0.03 * height);
    }

    /// <param name="shade">From 0 for the cheapest ground to 1.</param>
    public RouteMap(Plot plot, double[,] shade, GridFrame frame)
    {
        (_plot, _frame) = (plot, frame);
        var t = frame.Transform;
        var aspect = double.Hypot(t.XPerRow, t.YPerRow) / double.Hypot(t.XPerColumn, t.YPerColumn);
        _rowHeight = -aspect;

        var backdrop = AddCells(shade);
        backdrop.Colormap = new ScottPlot.Colormaps.CustomInterpolated([Color.Gray(250), Color.Gray(120)]);
        backdrop.ManualRange = new ScottPlot.Range(0, 1);
        backdrop.NaNCellColor = Color.FromHex("#a6cbe3");

        plot.HideAxesAndGrid();
        plot.Axes.Bottom.IsVisible = plot.Axes.Title.IsVisible = true;
        plot.XLabel("Darker ground costs more. Barriers are blue.");
        plot.Axes.Bottom.TickLabelStyle.IsVisible = false;
        plot.Axes.Bottom.MajorTickStyle.Length = plot.Axes.Bottom.MinorTickStyle.Length = 0;
        plot.Axes.Bottom.FrameLineStyle.Width = 0;
        plot.Axes.Bottom.Label.Bold = false;
        plot.Axes.SquareUnits();
        plot.Axes.Margins(0.03, 0.03);
    }

    public void AddRoute(ByteString wkb, Color color, float width, string label = "")
    {
        var lines = Wkb.Read(wkb.Span);
        for (var part = 0; part < lines.NumGeometries; part++)
        {
            var line = _plot.Add.ScatterLine(Project(lines.GetGeometryN(part)), color);
            (line.LineWidth, line.LegendText) = (width, label);
        }
    }

    public void AddOutlines(V1.Features layer, Color color)
    {
        var shapes = layer.Features_.Where(feature => !feature.GeometryWkb.IsEmpty)
            .Select(feature => new Shape(feature.Id, Wkb.Read(feature.GeometryWkb.Span), feature.Fields));
        var crs = layer.Crs.Length > 0 ? Crs.Parse(layer.Crs) : null;
        foreach (var shape in new VectorLayer(layer.Name, crs, [.. shapes]).InGrid(_frame, _ => { }))
        {
            AddOutline(shape, color);
        }
    }

    public void AddArea(ByteString wkb, Color color)
    {
        var area = wkb.IsEmpty ? null : Wkb.Read(wkb.Span);
        for (var part = 0; part < area?.NumGeometries; part++)
        {
            var polygon = _plot.Add.Polygon(Project(area.GetGeometryN(part)));
            (polygon.FillColor, polygon.LineWidth) = (color, 0);
        }
    }

    public void AddValues(Gis.Rasters.Raster values, IColormap ramp)
    {
        values.Nodata = [new(0, 0)];
        var cells = AddCells(Backdrop.Sample(values));
        cells.Colormap = ramp;
        _plot.Add.ColorBar(cells);
    }

    public void MarkEnds(ByteString wkb)
    {
        var points = Project(wkb);
        _plot.MarkEnds(points[0], points[^1]);
    }

    private void AddOutline(NetTopologySuite.Geometries.Geometry inGrid, Color color)
    {
        var outline = inGrid.Dimension == NetTopologySuite.Geometries.Dimension.Surface ? inGrid.Boundary : inGrid;
        for (var part = 0; part < outline.NumGeometries; part++)
        {
            Coordinates[] points = [.. outline.GetGeometryN(part).Coordinates.Select(
                at => new Coordinates(at.X, at.Y * _rowHeight))];
            var line = _plot.Add.Scatter(points, color);
            (line.LineWidth, line.MarkerSize) = (2, points.Length == 1 ? 11 : 0);
        }
    }

    private ScottPlot.Plottables.Heatmap AddCells(double[,] values)
    {
        // The library cannot scale its colors to a grid without a value.
        var isEmpty = !values.Cast<double>().Any(double.IsFinite);
        var (cells, height) = (_plot.Add.Heatmap(isEmpty ? new double[1, 1] : values), _frame.Rows * _rowHeight);
        cells.Opacity = isEmpty ? 0 : 1;
        cells.Rectangle = new CoordinateRect(0, _frame.Columns, height, 0);
        return cells;
    }

    private Coordinates[] Project(ByteString wkb) => Project(Wkb.Read(wkb.Span));

    private Coordinates[] Project(NetTopologySuite.Geometries.Geometry geometry) =>
        [.. geometry.Coordinates.Select(_frame.Transform.ToGrid).Select(
            at => new Coordinates(at.Column, at.Row * _rowHeight))];
}
