using System.Diagnostics;
using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Networks;
using Corridor.Core.Threading;
using RouteOptimum = Corridor.Core.Fronts.Optimum<
    Corridor.Core.Networks.Route, Corridor.Core.Fronts.Rasters.DistanceBounds>;

namespace Laboratory;

/// <summary>
/// Does the solves that a large machine would, one at a time with two cores each, and finds the longest chain of those
/// that wait for one another.
/// </summary>
internal sealed class CriticalPath(PrunedRouteSolver solver) : IWeightedSumSolver<Route, DistanceBounds>, IDisposable
{
    private readonly SpareCores _spare = new(1);
    private readonly Dictionary<Weights, double> _ends = [];
    private double _work;
    private double _firstTrees;

    public int CoresPerSolve => solver.CoresPerSolve;

    public int MaxColdSolves => solver.MaxColdSolves;

    public static void Print(RasterNetwork network, Cell origin, Cell destination, int cores)
    {
        var runs = Enumerable.Range(0, 5).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            RasterFronts.Find(network, origin, destination, new FrontOptions { Threads = 1 });
            var alone = clock.Elapsed.TotalSeconds;
            using var timed = new CriticalPath(new PrunedRouteSolver(network, origin, destination));
            Nise.Solve(timed, new FrontOptions { Threads = cores });
            return (Alone: alone, Span: timed._ends.Values.Max(), timed._work, timed._firstTrees);
        });
        var (alone, span, work, firstTrees) = runs.OrderBy(run => run.Alone / run.Span).ElementAt(2);
        Console.WriteLine(
            $"One thread takes {alone:G3} s. The critical path is {span:G3} s, of which the first trees are "
            + $"{firstTrees:G3} s. "
            + $"That allows a speed-up of {alone / Math.Max(span, 2 * work / cores):G3} on {cores} cores.");
    }

    public RouteOptimum Solve(Weights weights, SpareCores cores, CancellationToken cancellation) =>
        Time(weights, [], () => solver.Solve(weights, _spare, cancellation))!;

    public RouteOptimum? SolveBetween(
        Weights weights, RouteOptimum left, RouteOptimum right, SpareCores cores, CancellationToken cancellation) =>
        Time(weights, [left, right], () => solver.SolveBetween(weights, left, right, _spare, cancellation));

    public void Dispose() => _spare.Dispose();

    private RouteOptimum? Time(Weights weights, RouteOptimum[] parents, Func<RouteOptimum?> solve)
    {
        lock (_ends)
        {
            var clock = Stopwatch.StartNew();
            var (found, seconds) = (solve(), clock.Elapsed.TotalSeconds);
            _firstTrees = parents.Length == 0 ? Math.Max(_firstTrees, seconds) : _firstTrees;
            _ends[weights] = parents.Select(parent => _ends[parent.Weights]).Append(_firstTrees).Max()
                + (parents.Length == 0 ? 0 : seconds);
            _work += seconds;
            return found;
        }
    }
}
