using Corridor.Gis.Coordinates;
using Google.Protobuf;
using ScottPlot;

namespace Corridor.Cli.Plots;

/// <summary>
/// Lines and points without a raster under them. In degrees, east is scaled so that shapes stay true.
/// </summary>
internal sealed class Sketch : IRouteMap
{
    private readonly Plot _plot;
    private readonly bool _isInDegrees;
    private double? _eastScale;

    /// <param name="roads">Drawn in gray if they are a layer of lines.</param>
    public Sketch(Plot plot, Crs? crs, V1.Roads? roads)
    {
        (_plot, _isInDegrees) = (plot, crs?.IsInDegrees == true);
        plot.HideAxesAndGrid();
        plot.Axes.Title.IsVisible = true;
        plot.Axes.SquareUnits();
        foreach (var road in roads?.Lines?.Features_ ?? [])
        {
            AddRoute(road.GeometryWkb, Color.Gray(215), width: 1);
        }
    }

    public void AddRoute(ByteString wkb, Color color, float width, string label = "")
    {
        foreach (var part in Parts(wkb))
        {
            var line = _plot.Add.ScatterLine(part, color);
            (line.LineWidth, line.LegendText) = (width, label);
        }
    }

    public void AddPoints(IEnumerable<ByteString> points, MarkerShape shape, float size, Color color, string label = "")
    {
        if (points.SelectMany(Parts).Select(part => part[0]).ToArray() is [_, ..] placed)
        {
            _plot.Add.Markers(placed, shape, size, color).LegendText = label;
        }
    }

    public void MarkEnds(ByteString wkb) => _plot.MarkEnds(Parts(wkb).First()[0], Parts(wkb).First()[^1]);

    private IEnumerable<Coordinates[]> Parts(ByteString wkb)
    {
        var geometry = wkb.IsEmpty ? null : Wkb.Read(wkb.Span);
        for (var part = 0; geometry is { IsEmpty: false } && part < geometry.NumGeometries; part++)
        {
            var scale = _eastScale ??= _isInDegrees ? Math.Cos(double.DegreesToRadians(geometry.Coordinate.Y)) : 1;
            yield return Array.ConvertAll(
                geometry.GetGeometryN(part).Coordinates, at => new Coordinates(at.X * scale, at.Y));
        }
    }
}
