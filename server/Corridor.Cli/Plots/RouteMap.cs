using Corridor.Gis.Coordinates;
using Google.Protobuf;
using ScottPlot;

namespace Corridor.Cli.Plots;

/// <summary>
/// Routes over their cost rasters, drawn along the grid's own axes with north, or the nearest to it, up.
/// </summary>
internal sealed class RouteMap
{
    private readonly Plot _plot;
    private readonly GridFrame _frame;
    private readonly double _rowHeight;

    public RouteMap(Plot plot, V1.Terrain local, GridFrame frame)
    {
        (_plot, _frame) = (plot, frame);
        var t = frame.Transform;
        var aspect = double.Hypot(t.XPerRow, t.YPerRow) / double.Hypot(t.XPerColumn, t.YPerColumn);
        _rowHeight = t.YPerRow > 0 ? aspect : -aspect;

        var backdrop = AddCells(Backdrop.Of(local));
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
        var line = _plot.Add.ScatterLine(Project(wkb), color);
        (line.LineWidth, line.LegendText) = (width, label);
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
        Mark(points[0], MarkerShape.FilledCircle, "Origin");
        Mark(points[^1], MarkerShape.FilledSquare, "Destination");
        _plot.ShowLegend(points[0].X < points[^1].X == points[0].Y < points[^1].Y
            ? Alignment.UpperLeft
            : Alignment.UpperRight);
    }

    private void Mark(Coordinates point, MarkerShape shape, string label) =>
        _plot.Add.Marker(point, shape, size: 13, Colors.Black).LegendText = label;

    private ScottPlot.Plottables.Heatmap AddCells(double[,] values)
    {
        var (cells, height) = (_plot.Add.Heatmap(values), _frame.Rows * _rowHeight);
        cells.FlipVertically = _rowHeight > 0;
        cells.CellAlignment = Alignment.LowerLeft;
        cells.Rectangle = new CoordinateRect(0, _frame.Columns, Math.Min(0, height), Math.Max(0, height));
        return cells;
    }

    private Coordinates[] Project(ByteString wkb) => Project(Wkb.Read(wkb.Span));

    private Coordinates[] Project(NetTopologySuite.Geometries.Geometry geometry) =>
        [.. geometry.Coordinates.Select(_frame.Transform.ToGrid).Select(
            at => new Coordinates(at.Column, at.Row * _rowHeight))];
}
