using Corridor.V1;
using ScottPlot;

namespace Corridor.Cli.Plots;

/// <summary>The weight triangle of a front with three costs: which priorities lead to which point.</summary>
internal static class TrianglePicture
{
    /// <returns>Each point's color.</returns>
    public static Color[] Draw(Plot plot, IReadOnlyList<FrontPoint> points, Func<int, string> name)
    {
        var triangle = new WeightTriangle(points);
        var regions = points.Select(triangle.RegionOf).ToList();
        Color[] colors =
            [.. regions.Select(WeightTriangle.ColorOf).Select(mix => new Color(mix.Red, mix.Green, mix.Blue))];
        foreach (var (region, color) in regions.Zip(colors))
        {
            var polygon = plot.Add.Polygon(Array.ConvertAll(region, at => new Coordinates(at.X, at.Y)));
            (polygon.FillColor, polygon.LineColor, polygon.LineWidth) = (color, Colors.White, 1);
        }

        foreach (var (index, place) in regions.Select(WeightTriangle.LabelOf).Index().Where(one => one.Item.HasValue))
        {
            Write($"{index + 1}", place!.Value, Alignment.MiddleCenter, Colors.White);
        }

        Write(triangle.Caption(0, name(0)), (0, -0.015), Alignment.UpperLeft, Colors.Black);
        Write(triangle.Caption(1, name(1)), (1, -0.015), Alignment.UpperRight, Colors.Black);
        Write(triangle.Caption(2, name(2)), (0.5, WeightTriangle.Height + 0.015), Alignment.LowerCenter, Colors.Black);
        plot.HideAxesAndGrid();
        plot.Axes.Title.IsVisible = true;
        plot.Title("The best rank for each weighting. A cost weighs more near its corner.");
        plot.Axes.SetLimits(-0.04, 1.04, -0.1, 0.96);
        plot.Axes.SquareUnits();
        return colors;

        void Write(string text, (double X, double Y) place, Alignment alignment, Color color)
        {
            var label = plot.Add.Text(text, place.X, place.Y);
            (label.Alignment, label.LabelFontColor) = (alignment, color);
            (label.LabelFontSize, label.LabelBold) = (15, true);
        }
    }
}
