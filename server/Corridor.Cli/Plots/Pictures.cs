using Corridor.Cli.Output;
using Corridor.Gis.Coordinates;
using Corridor.V1;
using Google.Protobuf;
using ScottPlot;

namespace Corridor.Cli.Plots;

internal static class Pictures
{
    /// <summary>Of unsupported routes. More would only cover one another.</summary>
    private const int MaxDrawnRoutes = 600;

    private static readonly ScottPlot.Colormaps.Plasma Ramp = new();

    private static readonly ScottPlot.Palettes.Category10 Palette = new();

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

    public static void DrawAlternatives(
        string file, Route best, IReadOnlyList<Alternative> found, Terrain local, GridFrame frame)
    {
        using var plot = new Plot();
        var map = new RouteMap(plot, local, frame);
        foreach (var (index, one) in found.Take(MaxDrawnRoutes).Index())
        {
            var isFew = found.Count <= Palette.Colors.Length;
            map.AddArea(isFew ? one.AreaWkb : ByteString.Empty, Palette.GetColor(index).WithAlpha(0.07));
            map.AddRoute(
                one.Route.GeometryWkb, Palette.GetColor(index), 2.5f, isFew ? $"+{one.ExtraCostPercent:0.0}%" : "");
        }

        map.AddRoute(best.GeometryWkb, Colors.Black, width: 3, "Best");
        map.MarkEnds(best.GeometryWkb);
        plot.Title(Report.Count(found.Count, "alternative"));
        plot.SavePng(file, 900, 900);
    }

    /// <summary>Routes in a color for each group, which the legend names.</summary>
    public static void DrawGroups(
        string file, string title, ILookup<string, ByteString> groups, Terrain local, GridFrame frame)
    {
        using var plot = new Plot();
        var map = new RouteMap(plot, local, frame);
        foreach (var (index, group) in groups.Index())
        {
            foreach (var (at, line) in group.Take(MaxDrawnRoutes).Index())
            {
                map.AddRoute(line, Palette.GetColor(index), width: 2, at == 0 ? group.Key : "");
            }
        }

        var lines = groups.SelectMany(group => group).Select(line => Wkb.Read(line.Span).Coordinates);
        if (lines.DistinctBy(points => (points[0], points[^1])).Take(2).Count() == 1)
        {
            map.MarkEnds(groups.First().First());
        }

        plot.Title(title);
        plot.SavePng(file, 900, 900);
    }

    public static void DrawCosts(string file, Gis.Rasters.Raster costs)
    {
        using var plot = new Plot();
        _ = new RouteMap(plot, Backdrop.Of([Backdrop.Sample(costs)]), costs.Frame);
        plot.Title("Cost surface");
        plot.SavePng(file, 900, 900);
    }

    /// <summary>A result over the costs, which show where it has no value or zero.</summary>
    public static void DrawRaster(string file, string title, Gis.Rasters.Raster values, Terrain local)
    {
        using var plot = new Plot();
        new RouteMap(plot, local, values.Frame).AddValues(values, Ramp);
        plot.Title(title);
        plot.SavePng(file, 1000, 900);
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
