using Corridor.Core.Threading;

namespace Corridor.Core.Fronts.Unsupported;

/// <summary>
/// Works through stretches in parallel, those with the most room first. Each gets its own bounds, from a survey of just
/// the nodes that the surveys on either side leave open to it and to the stretches between them.
/// </summary>
internal sealed class StretchAgenda<TRoute, TBounds>(
    IRouteSpace<TRoute, TBounds> space, MemoryBudget memory, Action<Stretch, StretchSearch> work) : IAgenda
{
    private readonly PriorityQueue<Job, double> _jobs = new();

    /// <param name="cold">The solves from nothing, by falling weight on the first cost.</param>
    public void Run(
        IEnumerable<Stretch> stretches,
        List<Optimum<TRoute, TBounds>> cold,
        int threads,
        CancellationToken cancellation)
    {
        foreach (var group in stretches.Where(stretch => stretch.HasRoom).GroupBy(
            stretch => RightOf(stretch.Weights)))
        {
            Open([.. group], cold[group.Key - 1], cold[group.Key]);
        }

        Agenda.Run(this, threads, cancellation);

        int RightOf(Weights weights) => cold.FindIndex(1, solve => solve.Weights.First <= weights.First);
    }

    public Job? Next() => _jobs.TryDequeue(out var job, out _) ? job : null;

    private void Open(Stretch[] stretches, Optimum<TRoute, TBounds> left, Optimum<TRoute, TBounds> right)
    {
        if (stretches.Length == 0)
        {
            return;
        }

        var (at, widest) = stretches.Index().MaxBy(entry => entry.Item.Gap);
        left.Retain();
        right.Retain();
        _jobs.Enqueue(Survey, -widest.Gap);

        Action Survey(SpareCores cores, CancellationToken cancellation)
        {
            var ceilings = Array.ConvertAll(stretches, stretch => stretch.Ceiling);
            var bounds = space.Survey(ceilings[at], ceilings, left, right, cores, cancellation);
            return () =>
            {
                var middle = new Optimum<TRoute, TBounds>(widest.Weights, widest.Left, default!, bounds);
                Open(stretches[..at], left, middle);
                Open(stretches[(at + 1)..], middle, right);
                left.Release();
                right.Release();
                _jobs.Enqueue((_, stop) => Search(widest, middle, stop), -widest.Gap);
            };
        }
    }

    private Action Search(Stretch stretch, Optimum<TRoute, TBounds> survey, CancellationToken cancellation)
    {
        using var search = new StretchSearch(
            stretch,
            (ceiling, account) => space.Extract(survey.Hint, ceiling, account, cancellation),
            memory,
            cancellation);
        work(stretch, search);
        return survey.Release;
    }
}
