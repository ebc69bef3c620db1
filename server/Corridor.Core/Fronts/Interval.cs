namespace Corridor.Core.Fronts;

/// <summary>The weights between two optima, where a better solution may still hide.</summary>
/// <param name="Weights">Where the two cost the same, and so where the most can hide.</param>
/// <param name="Bound">What they cost there.</param>
/// <param name="Gap">By what fraction that can exceed the optimum.</param>
internal sealed record Interval<TSolution, THint>(
    Optimum<TSolution, THint> Left, Optimum<TSolution, THint> Right, Weights Weights, double Bound, double Gap)
{
    /// <summary>Null if nothing can hide between the two.</summary>
    internal static Interval<TSolution, THint>? Between(Optimum<TSolution, THint> left, Optimum<TSolution, THint> right)
    {
        if (!CostPair.IsLess(left.Costs.First, right.Costs.First)
            || !CostPair.IsLess(right.Costs.Second, left.Costs.Second))
        {
            return null;
        }

        // The optimum is concave in the weights, so it lies above the line between its two known values.
        var weights = Weights.Balancing(left.Costs, right.Costs);
        var optima = new CostPair(left.Weights.Sum(left.Costs), right.Weights.Sum(right.Costs));
        var floor = weights.SharesOf(left.Weights, right.Weights).Sum(optima);
        var bound = weights.Sum(left.Costs);
        return CostPair.IsLess(floor, bound) ? new(left, right, weights, bound, (bound / floor) - 1) : null;
    }

    internal void Release()
    {
        Left.Release();
        Right.Release();
    }
}
