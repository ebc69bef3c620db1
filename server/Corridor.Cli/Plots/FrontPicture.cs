using Corridor.Cli.Output;
using Corridor.V1;
using ScottPlot;
using static Corridor.Cli.Plots.Ink;

namespace Corridor.Cli.Plots;

internal static class FrontPicture
{
    /// <summary>The front, and beside it any map with each route in its point's color.</summary>
    /// <param name="names">Of the costs, if they have any.</param>
    public static void Draw(
        string file, IReadOnlyList<FrontPoint> points, IReadOnlyList<string> names, Func<Plot, IRouteMap>? newMap) =>
        DrawRow(file, newMap is null ? 1 : 2, plots =>
        {
            // The ramp's last tenth is too pale to see on white.
            Color[] colors = [.. points.Select(
                (_, index) => Ramp.GetColor(0.9 * index / Math.Max(1, points.Count - 1)))];
            DrawChart(
                plots[0], points, colors, cost => $"Cost {cost + 1}{(cost < names.Count ? $": {names[cost]}" : "")}");
            if (newMap?.Invoke(plots[1]) is { } map)
            {
                DrawRoutes(map, points, colors);
                plots[1].Title(Report.Count(points.Count, "route"));
            }
        });

    private static void DrawChart(Plot chart, IReadOnlyList<FrontPoint> points, Color[] colors, Func<int, string> label)
    {
        chart.Add.ScatterLine(
            points.Where(IsSupported).Select(point => new Coordinates(point.Costs[0], point.Costs[1])).ToArray(),
            Color.Gray(190));
        foreach (var (point, color) in points.Zip(colors))
        {
            chart.Add.Marker(
                point.Costs[0], point.Costs[1], MarkerShape.FilledCircle, IsSupported(point) ? 8 : 4, color);
        }

        chart.Title("The trade-off");
        chart.XLabel(label(0));
        chart.YLabel(label(1));
    }

    private static void DrawRoutes(IRouteMap map, IReadOnlyList<FrontPoint> points, Color[] colors)
    {
        foreach (var (index, point) in points.Index())
        {
            if (index % ((points.Count / MaxDrawnRoutes) + 1) == 0 || IsSupported(point))
            {
                map.AddRoute(point.GeometryWkb, colors[index], width: 2);
            }
        }

        map.MarkEnds(points[0].GeometryWkb);
    }

    private static bool IsSupported(FrontPoint point) => point.Status == PointStatus.Supported;
}
