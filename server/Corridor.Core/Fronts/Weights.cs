namespace Corridor.Core.Fronts;

/// <summary>
/// Two weights that sum to 1. Both are stored, because where the costs differ in scale one weight is so near 1 that
/// subtracting it would lose the other.
/// </summary>
public readonly record struct Weights
{
    /// <summary>Weights in the proportion of two numbers that are not negative and not both zero.</summary>
    public Weights(double first, double second)
    {
        First = first / (first + second);
        Second = second / (first + second);
    }

    public static Weights FirstOnly { get; } = new(1, 0);

    public static Weights SecondOnly { get; } = new(0, 1);

    public double First { get; }

    public double Second { get; }

    /// <summary>The weights under which two points cost the same. The left one has the lower first cost.</summary>
    public static Weights Balancing(CostPair left, CostPair right) =>
        new(left.Second - right.Second, right.First - left.First);

    public double Sum(CostPair costs) => (First * costs.First) + (Second * costs.Second);

    /// <summary>How much of each of two weightings makes this one, which lies between them.</summary>
    public Weights SharesOf(Weights left, Weights right)
    {
        var ofLeft = Math.Max(0, (First * right.Second) - (Second * right.First));
        var ofRight = Math.Max(0, (left.First * Second) - (left.Second * First));
        return ofLeft + ofRight > 0 ? new Weights(ofLeft, ofRight) : FirstOnly;
    }
}
