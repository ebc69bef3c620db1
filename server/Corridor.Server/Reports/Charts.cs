using Corridor.V1;
using static Corridor.Server.Reports.Page;

namespace Corridor.Server.Reports;

/// <summary>A report's charts, in SVG.</summary>
internal static class Charts
{
    private const double Left = 90;
    private const double Right = 580;
    private const double Top = 15;
    private const double Bottom = 545;

    private static readonly int[][] Ramp = [[13, 8, 135], [143, 13, 164], [225, 100, 98], [252, 206, 37]];

    /// <summary>The color of one among so many, as in the other pictures.</summary>
    public static string ColorOf(int index, int count)
    {
        var along = 3.0 * index / Math.Max(1, count - 1);
        var stop = Math.Min(2, (int)along);
        var mix = Ramp[stop].Zip(Ramp[stop + 1], (from, to) => (byte)double.Lerp(from, to, along - stop));
        return $"#{Convert.ToHexStringLower([.. mix])}";
    }

    public static string Scatter(
        IReadOnlyList<Entry> entries, IReadOnlyList<(double X, double Y)> points, string[] axes, string caption)
    {
        var across = new Axis([.. points.Select(point => point.X)], Left, Right);
        var up = new Axis([.. points.Select(point => point.Y)], Bottom, Top);
        string[] shapes =
        [
            .. across.Ticks().Select(tick => $"""<path class="grid" d="M{tick.At} {Top}V{Bottom}"/>"""
                + Label(tick.At, Bottom + 20, "middle", tick.Text)),
            .. up.Ticks().Select(tick => $"""<path class="grid" d="M{Left} {tick.At}H{Right}"/>"""
                + Label(Left - 6, tick.At + 5, "end", tick.Text)),
            Label((Left + Right) / 2, 592, "middle", axes[0]),
            $"""<g transform="rotate(-90)">{Label(-(Top + Bottom) / 2, 14, "middle", axes[1])}</g>""",
            .. points.Select((point, row) =>
                $"""<circle data-row="{row}" cx="{across[point.X]}" cy="{up[point.Y]}" """
                + $"""r="{(points.Count > 30 ? 4 : 7)}" fill="{entries[row].Color}"/>"""),
        ];
        return Figure(string.Concat(shapes), 600, caption);
    }

    public static string Triangle(
        IReadOnlyList<Entry> entries, WeightTriangle triangle, IReadOnlyList<FrontPoint> points, string[] names)
    {
        var regions = points.Select(triangle.RegionOf).ToList();
        string[] shapes =
        [
            "<g>",
            .. regions.Select((region, row) =>
                $"""<polygon data-row="{row}" fill="{entries[row].Color}" stroke="white" """
                + $"""points="{string.Join(' ', region.Select(at => $"{Place(at).X},{Place(at).Y}"))}"/>"""),
            "</g>",
            .. regions.Select((region, row) => WeightTriangle.LabelOf(region) is { } at
                ? Label(Place(at).X, Place(at).Y + 5, "middle", entries[row].Cells[0])
                : ""),
            Label(10, 570, "start", triangle.Caption(0, names[0])),
            Label(590, 570, "end", triangle.Caption(1, names[1])),
            Label(300, 35, "middle", triangle.Caption(2, names[2])),
        ];
        return Figure(
            string.Concat(shapes), 600, "The best choice for any priorities. A cost weighs more near its corner.");

        static (double X, double Y) Place((double X, double Y) at) =>
            (Math.Round(10 + (580 * at.X), 1), Math.Round(550 - (580 * at.Y), 1));
    }

    public static string Label(double x, double y, string anchor, string text) =>
        $"""<text class="label" x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}">{Text(text)}</text>""";

    /// <summary>The greatest 1, 2 or 5 times a power of ten that is no more.</summary>
    public static double Round(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    private sealed class Axis(double[] values, double start, double end)
    {
        private readonly double _middle = (values.Min() + values.Max()) / 2;
        private readonly double _span = 1.08 * Math.Max(values.Max() - values.Min(), 1e-4 * values.Max() + 1e-9);

        public double this[double value] => Math.Round(double.Lerp(start, end, 0.5 + ((value - _middle) / _span)), 1);

        public IEnumerable<(double At, string Text)> Ticks()
        {
            var step = Round(_span / 3);
            return Enumerable.Range(0, 9).Select(at => step * (Math.Ceiling((_middle - (_span / 2)) / step) + at))
                .Where(value => value <= _middle + (_span / 2))
                .Select(value => (this[value], $"{value + 0.0:#,0.######}"));
        }
    }
}
