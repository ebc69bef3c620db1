using Corridor.V1;
using ScottPlot;

namespace Corridor.Cli.Plots;

/// <summary>The weight triangle of a front with three costs: which priorities lead to which point.</summary>
internal sealed class TrianglePicture(IReadOnlyList<FrontPoint> points)
{
    private static readonly Coordinates[] Corners = [new(0, 0), new(1, 0), new(0.5, Math.Sqrt(0.75))];
    private static readonly Color[] Hues = [new(225, 50, 40), new(40, 90, 235), new(245, 205, 20)];

    /// <summary>A cost in much larger numbers would crowd all regions against one side, so it is scaled down.</summary>
    private readonly double[] _units = Units(points);

    /// <returns>Each point's color.</returns>
    public Color[] Draw(Plot plot, Func<int, string> label)
    {
        var regions = points.Select(point => point.Region.Corners.Select(Scale).ToArray()).ToList();
        var colors = regions.ConvertAll(region => Mix(Middle(region)));
        foreach (var (region, color) in regions.Zip(colors))
        {
            var polygon = plot.Add.Polygon(Array.ConvertAll(region, Place));
            (polygon.FillColor, polygon.LineColor, polygon.LineWidth) = (color, Colors.White, 1);
        }

        foreach (var (index, region) in regions.Index().Where(one => HasRoom(one.Item)))
        {
            Write(plot, $"{index + 1}", Place(Middle(region)), Alignment.MiddleCenter, Colors.White);
        }

        Alignment[] sides = [Alignment.UpperLeft, Alignment.UpperRight, Alignment.LowerCenter];
        foreach (var (cost, corner) in Corners.Index())
        {
            var unit = _units[cost] > 1 ? $" ÷ {_units[cost]:N0}" : "";
            Coordinates place = new(corner.X, corner.Y + (cost == 2 ? 0.015 : -0.015));
            Write(plot, label(cost) + unit, place, sides[cost], Colors.Black);
        }

        plot.HideAxesAndGrid();
        plot.Axes.Title.IsVisible = true;
        plot.Title("The best rank for each weighting. A cost weighs more near its corner.");
        plot.Axes.SetLimits(-0.04, 1.04, -0.1, 0.96);
        plot.Axes.SquareUnits();
        return [.. colors];
    }

    private static double[] Units(IReadOnlyList<FrontPoint> points)
    {
        double[] spans = [.. Enumerable.Range(0, 3).Select(
            at => points.Max(point => point.Costs[at]) - points.Min(point => point.Costs[at]))];
        var least = spans.Where(span => span > 0).DefaultIfEmpty(1).Min();
        return Array.ConvertAll(spans, span => Math.Pow(10, Math.Max(0, Math.Round(Math.Log10(span / least)))));
    }

    private static double[] Middle(double[][] region) => [.. Hues.Select((_, at) => region.Average(one => one[at]))];

    private static Coordinates Place(double[] weights) =>
        new(weights[1] + (weights[2] * Corners[2].X), weights[2] * Corners[2].Y);

    private static bool HasRoom(double[][] region) => Enumerable.Range(0, 3)
        .All(at => region.Max(one => one[at]) - region.Min(one => one[at]) > 0.07);

    private static Color Mix(double[] weights)
    {
        return new Color(Channel(hue => hue.R), Channel(hue => hue.G), Channel(hue => hue.B));

        byte Channel(Func<Color, byte> of) => (byte)weights.Zip(Hues, (weight, hue) => weight * of(hue)).Sum();
    }

    private static void Write(Plot plot, string text, Coordinates place, Alignment alignment, Color color)
    {
        var label = plot.Add.Text(text, place);
        (label.Alignment, label.LabelFontColor, label.LabelFontSize, label.LabelBold) = (alignment, color, 15, true);
    }

    private double[] Scale(WeightTriple corner)
    {
        double[] weights = [corner.First * _units[0], corner.Second * _units[1], corner.Third * _units[2]];
        return Array.ConvertAll(weights, weight => weight / weights.Sum());
    }
}
