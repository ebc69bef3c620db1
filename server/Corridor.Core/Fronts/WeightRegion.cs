namespace Corridor.Core.Fronts;

/// <summary>The weights of three costs for which a point is the best of its front.</summary>
/// <param name="Corners">Of a convex polygon, in order. The weights of each sum to 1.</param>
public sealed record WeightRegion(IReadOnlyList<Triple> Corners)
{
    /// <summary>Weights well inside it.</summary>
    public Triple Center => Corners.Aggregate((sum, corner) => sum + corner) * (1.0 / Corners.Count);

    /// <summary>Its part of the whole triangle's area.</summary>
    public double Share => Math.Abs(Corners.Zip(Corners.Skip(1), (from, to) =>
        ((from.Second - Corners[0].Second) * (to.Third - Corners[0].Third))
        - ((from.Third - Corners[0].Third) * (to.Second - Corners[0].Second))).Sum());
}
