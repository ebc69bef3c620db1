using Corridor.Core.Threading;

namespace Corridor.Core.Fronts;

/// <summary>A solution of least weighted cost.</summary>
/// <param name="Hint">
/// What the solver learned on the way. It comes back with the solves on either side, and is disposed after the last.
/// </param>
public sealed record Optimum<TSolution, THint>(Weights Weights, CostPair Costs, TSolution Solution, THint Hint)
{
    private int _users = 1;

    internal void Retain() => _users++;

    internal void Release()
    {
        if (--_users == 0)
        {
            (Hint as IDisposable)?.Dispose();
        }
    }
}

/// <summary>All that <see cref="Nise"/> needs of a problem. Several threads call it at once.</summary>
public interface IWeightedSumSolver<TSolution, THint>
{
    /// <summary>How many cores one call of <see cref="Solve"/> keeps busy if they are spare.</summary>
    int CoresPerSolve => 1;

    /// <summary>How many calls of <see cref="Solve"/> fit in memory together.</summary>
    int MaxColdSolves => int.MaxValue;

    /// <summary>
    /// Whether a solve between these takes so much memory that it should keep all its cores to itself.
    /// </summary>
    bool IsLarge(THint left, THint right) => false;

    /// <summary>An optimum, from nothing. Where one weight is zero, that cost must still break ties.</summary>
    Optimum<TSolution, THint> Solve(Weights weights, SpareCores cores, CancellationToken cancellation);

    /// <summary>
    /// An optimum for the weights under which two earlier ones cost the same. May be null if none is cheaper than they.
    /// </summary>
    Optimum<TSolution, THint>? SolveBetween(
        Weights weights,
        Optimum<TSolution, THint> left,
        Optimum<TSolution, THint> right,
        SpareCores cores,
        CancellationToken cancellation) => Solve(weights, cores, cancellation);
}
