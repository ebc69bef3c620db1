namespace Corridor.V1;

/// <summary>
/// Lays the regions of a front with three costs out in a triangle of side 1: the first cost at 0, 0, the second at
/// 1, 0, and the third on top.
/// </summary>
public sealed class WeightTriangle
{
    public WeightTriangle(IReadOnlyList<FrontPoint> points)
    {
        double[] spans = [.. Enumerable.Range(0, 3).Select(
            at => points.Max(point => point.Costs[at]) - points.Min(point => point.Costs[at]))];
        var least = spans.Where(span => span > 0).DefaultIfEmpty(1).Min();
        Units = Array.ConvertAll(spans, span => Math.Pow(10, Math.Max(0, Math.Round(Math.Log10(span / least)))));
    }

    public static double Height { get; } = Math.Sqrt(0.75);

    /// <summary>What each cost is divided by, since one in large numbers would crowd all regions to a side.</summary>
    public IReadOnlyList<double> Units { get; }

    /// <summary>Red, blue and yellow, mixed as the weights in the middle of a region.</summary>
    public static (byte Red, byte Green, byte Blue) ColorOf((double X, double Y)[] region)
    {
        var third = region.Average(corner => corner.Y) / Height;
        var second = region.Average(corner => corner.X) - (third / 2);
        return (Mix(225, 40, 245), Mix(50, 90, 205), Mix(40, 235, 20));

        byte Mix(int one, int two, int three) =>
            (byte)(((1 - second - third) * one) + (second * two) + (third * three));
    }

    /// <summary>Where a region's label goes, or null if it has no room for one.</summary>
    public static (double X, double Y)? LabelOf((double X, double Y)[] region)
    {
        var twiceArea = region.Zip([.. region[1..], region[0]], (from, to) => (from.X * to.Y) - (to.X * from.Y)).Sum();
        return Math.Abs(twiceArea) > 0.008 ? (region.Average(at => at.X), region.Average(at => at.Y)) : null;
    }

    public string Caption(int cost, string name) => Units[cost] > 1 ? $"{name} ÷ {Units[cost]:N0}" : name;

    public (double X, double Y)[] RegionOf(FrontPoint point) => [.. point.Region.Corners.Select(corner =>
    {
        var (first, second, third) = (corner.First * Units[0], corner.Second * Units[1], corner.Third * Units[2]);
        return ((second + (third / 2)) / (first + second + third), third * Height / (first + second + third));
    })];
}
