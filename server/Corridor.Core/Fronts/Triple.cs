namespace Corridor.Core.Fronts;

/// <summary>Three costs, or three weights.</summary>
public readonly record struct Triple(double First, double Second, double Third)
{
    /// <summary>All weight on one cost, for each cost in order.</summary>
    public static IReadOnlyList<Triple> Corners { get; } = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public double Sum => First + Second + Third;

    public double this[int index] => index switch { 0 => First, 1 => Second, _ => Third };

    public static Triple operator +(Triple left, Triple right) =>
        new(left.First + right.First, left.Second + right.Second, left.Third + right.Third);

    public static Triple operator *(Triple triple, double factor) =>
        new(triple.First * factor, triple.Second * factor, triple.Third * factor);

    public static Triple From(IReadOnlyList<double> values) => new(values[0], values[1], values[2]);

    public double Dot(Triple other) => (First * other.First) + (Second * other.Second) + (Third * other.Third);

    public double[] ToArray() => [First, Second, Third];
}
