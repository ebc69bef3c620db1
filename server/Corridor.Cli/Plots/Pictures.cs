using Corridor.Cli.Output;
using Corridor.Gis.Coordinates;
using Corridor.V1;
using ScottPlot;

namespace Corridor.Cli.Plots;

internal static class Pictures
{
    /// <summary>Of unsupported routes. More would only cover one another.</summary>
    private const int MaxDrawnRoutes = 600;

    private static readonly ScottPlot.Colormaps.Plasma Ramp = new();

    static Pictures()
    {
        // Where the library knows none of the installed fonts it takes the first, which on Debian has serifs.
        if (OperatingSystem.IsLinux())
        {
            Fonts.Default = "DejaVu Sans";
        }
    }

    public static void DrawPath(string file, Route route, Terrain local, GridFrame frame)
    {
        using var plot = new Plot();
        var map = new RouteMap(plot, local, frame);
        map.AddRoute(route.GeometryWkb, Ramp.GetColor(0.45), width: 3);
        map.MarkEnds(route.GeometryWkb);
        plot.Title($"Least-cost path: cost {route.Cost:G6}, {Report.Length(route.LengthMeters)}");
        plot.SavePng(file, 900, 900);
    }

    /// <summary>The front beside its routes on the map, each route in its point's color.</summary>
    public static void DrawFront(string file, IReadOnlyList<FrontPoint> points, Terrain local, GridFrame frame)
    {
        var figure = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Columns() };
        figure.AddPlots(2);
        using var chart = figure.GetPlot(0);
        using var ground = figure.GetPlot(1);
        var map = new RouteMap(ground, local, frame);
        chart.Add.ScatterLine(
            points.Where(IsSupported).Select(point => new Coordinates(point.Costs[0], point.Costs[1])).ToArray(),
            Color.Gray(190));
        foreach (var (index, point) in points.Index())
        {
            // The ramp's last tenth is too pale to see on white.
            var color = Ramp.GetColor(0.9 * index / Math.Max(1, points.Count - 1));
            chart.Add.Marker(
                point.Costs[0], point.Costs[1], MarkerShape.FilledCircle, IsSupported(point) ? 8 : 4, color);
            if (index % ((points.Count / MaxDrawnRoutes) + 1) == 0 || IsSupported(point))
            {
                map.AddRoute(point.GeometryWkb, color, width: 2);
            }
        }

        map.MarkEnds(points[0].GeometryWkb);
        ground.Title(Report.Count(points.Count, "route"));
        chart.Title("The trade-off");
        chart.XLabel($"Cost 1: {Path.GetFileNameWithoutExtension(local.Costs[0].Path)}");
        chart.YLabel(
            $"Cost 2: {Path.GetFileNameWithoutExtension(local.Costs.ElementAtOrDefault(1)?.Path) ?? "length (m)"}");
        figure.SavePng(file, 1600, 820);
    }

    private static bool IsSupported(FrontPoint point) => point.Status == PointStatus.Supported;
}
