namespace Corridor.Core.Fronts;

/// <summary>
/// The weights of the first cost for which a point is the best of its front. The second has the rest.
/// </summary>
public readonly record struct WeightRange(double Min, double Max);

/// <param name="Id">Counts from 1 in the order of finding, and is never reused.</param>
public sealed record FrontPoint<TSolution>(int Id, CostPair Costs, TSolution Solution, WeightRange Weights);

/// <summary>
/// One change to a front. Applying all of them in order gives the result, and a valid front after each.
/// </summary>
/// <param name="Revised">Earlier points whose range of weights changed.</param>
/// <param name="Withdrawn">Earlier points that proved dominated, or not to be corners.</param>
/// <param name="Gap">The front's proven gap after the change.</param>
public sealed record FrontUpdate<TSolution>(
    IReadOnlyList<FrontPoint<TSolution>> Added,
    IReadOnlyList<FrontPoint<TSolution>> Revised,
    IReadOnlyList<int> Withdrawn,
    double Gap);

public enum StopReason
{
    Finished,
    GapReached,
    PointLimit,
    TimeLimit,
    Cancelled,
}

/// <param name="Points">By rising first cost.</param>
/// <param name="Gap">
/// For any weights, the best of the points costs at most 1 + Gap times the optimum. Zero for a finished front, and
/// infinite while nothing is proven.
/// </param>
/// <param name="Solves">How many weighted sums were solved.</param>
public sealed record Front<TSolution>(
    IReadOnlyList<FrontPoint<TSolution>> Points, double Gap, StopReason StopReason, int Solves);
