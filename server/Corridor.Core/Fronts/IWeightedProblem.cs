namespace Corridor.Core.Fronts;

/// <summary>A solution of least weighted cost.</summary>
/// <param name="Costs">One for each objective. None is negative.</param>
/// <param name="Rounding">By what fraction its weighted cost may exceed the least. Zero if it is exact.</param>
public sealed record Solved<TSolution>(IReadOnlyList<double> Costs, TSolution Solution, double Rounding = 0);

/// <summary>
/// The simplest way to give <see cref="Nise"/> a problem with two or three costs. Several threads call it at once.
/// </summary>
public interface IWeightedProblem<TSolution>
{
    int ObjectiveCount { get; }

    /// <summary>Any optimum: ties need not be broken.</summary>
    /// <param name="weights">One for each objective. Some may be zero, and their sum need not be 1.</param>
    Solved<TSolution> Solve(double[] weights, CancellationToken cancellation);
}
