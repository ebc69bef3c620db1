using Corridor.Cli.Output;
using Corridor.Gis.Coordinates;
using Corridor.V1;
using Google.Protobuf;
using ScottPlot;
using static Corridor.Cli.Plots.Ink;

namespace Corridor.Cli.Plots;

internal static class Pictures
{
    public static void DrawPath(string file, Route route, Terrain local, GridFrame frame)
    {
        using var plot = NewPlot();
        var map = new RouteMap(plot, local, frame);
        map.AddRoute(route.GeometryWkb, Ramp.GetColor(0.45), width: 3);
        map.MarkEnds(route.GeometryWkb);
        plot.Title($"Least-cost path: cost {route.Cost:G6}, {Report.Length(route.LengthMeters)}");
        plot.SavePng(file, 900, 900);
    }

    public static void DrawAlternatives(
        string file, Route best, IReadOnlyList<Alternative> found, Terrain local, GridFrame frame)
    {
        using var plot = NewPlot();
        var map = new RouteMap(plot, local, frame);
        foreach (var (index, one) in found.Take(MaxDrawnRoutes).Index())
        {
            var isFew = found.Count <= Hues.Colors.Length;
            map.AddArea(isFew ? one.AreaWkb : ByteString.Empty, Hues.GetColor(index).WithAlpha(0.07));
            map.AddRoute(
                one.Route.GeometryWkb, Hues.GetColor(index), 2.5f, isFew ? $"+{one.ExtraCostPercent:0.0}%" : "");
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
        using var plot = NewPlot();
        var map = new RouteMap(plot, local, frame);
        foreach (var (index, group) in groups.Index())
        {
            foreach (var (at, line) in group.Take(MaxDrawnRoutes).Index())
            {
                map.AddRoute(line, Hues.GetColor(index), width: 2, at == 0 ? group.Key : "");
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

    public static void DrawLinks(string file, string title, IEnumerable<Link> links, Func<Plot, RouteMap> newMap)
    {
        using var plot = NewPlot();
        var map = newMap(plot);
        foreach (var link in links.Reverse())
        {
            map.AddRoute(link.GeometryWkb, Ramp.GetColor(link.IsExtra ? 0.8 : 0.3), link.IsExtra ? 2 : 3);
        }

        plot.Title(title);
        plot.SavePng(file, 900, 900);
    }

    public static void DrawCosts(string file, Gis.Rasters.Raster costs)
    {
        using var plot = NewPlot();
        _ = new RouteMap(plot, Gis.Rasters.Shading.Of([Backdrop.Sample(costs)]), costs.Frame);
        plot.Title("Cost surface");
        plot.SavePng(file, 900, 900);
    }

    /// <summary>A result over the costs, which show where it has no value or zero.</summary>
    public static void DrawRaster(string file, string title, Gis.Rasters.Raster values, Terrain local)
    {
        using var plot = NewPlot();
        new RouteMap(plot, local, values.Frame).AddValues(values, Ramp);
        plot.Title(title);
        plot.SavePng(file, 1000, 900);
    }
}
