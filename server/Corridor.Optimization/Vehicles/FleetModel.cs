using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Corridor.Optimization.Vehicles;

/// <summary>
/// A problem for OR-Tools' routing solver. Times and demands round up and limits round down, so its plans are feasible
/// in the problem's own numbers. Its nodes are the stops, and then a start and an end for each fleet.
/// </summary>
internal sealed class FleetModel : IDisposable
{
    private const double Resolution = 1e9;

    private readonly RoutingProblem _problem;
    private readonly int[] _places;
    private readonly int[] _fleets;
    private readonly RoutingIndexManager _indices;
    private readonly RoutingModel _model;

    public FleetModel(RoutingProblem problem)
    {
        _problem = problem;
        _places = [.. problem.Stops.Select(stop => stop.Place), .. problem.Fleets.SelectMany(
            fleet => new[] { fleet.Start, fleet.End })];
        _fleets = [.. problem.Fleets.SelectMany((fleet, kind) => Enumerable.Repeat(kind, UsefulVehicles(fleet)))];
        var starts = Array.ConvertAll(_fleets, kind => StopCount + (2 * kind));
        _indices = new RoutingIndexManager(
            _places.Length, _fleets.Length, starts, Array.ConvertAll(starts, node => node + 1));
        _model = new RoutingModel(_indices);
        AddCosts();
        CloseMissingWays();
        if (problem.Fleets.Any(fleet => double.IsFinite(fleet.Capacity)))
        {
            AddLoads();
        }

        if (problem.HasTimeLimits)
        {
            AddTimes();
        }
    }

    private int StopCount => _problem.Stops.Count;

    /// <summary>Guided local search, until it is cancelled.</summary>
    /// <param name="onPlan">Hears of each plan that is better than this search's last.</param>
    public void Search(
        FirstSolutionStrategy.Types.Value start, Action<List<Tour>> onPlan, CancellationToken cancellation)
    {
        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = start;
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        parameters.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromDays(50));
        var least = long.MaxValue;
        _model.AddAtSolutionCallback(() =>
        {
            if (_model.CostVar().Min() is var cost && cost < least)
            {
                least = cost;
                onPlan(CurrentTours());
            }
        });
        using var watch = new Interrupter(() => cancellation.IsCancellationRequested, _model.CancelSearch);
        _model.SolveWithParameters(parameters);
    }

    public void Dispose()
    {
        _model.Dispose();
        _indices.Dispose();
    }

    private static IEnumerable<double> Finite(IEnumerable<double> values) => values.Where(double.IsFinite);

    /// <summary>
    /// Idle vehicles slow the search. If only loads matter, two tours that are half empty can always be joined.
    /// </summary>
    private int UsefulVehicles(Fleet fleet)
    {
        var loads = _problem.Stops.Sum(stop => stop.Demand) / (fleet.Capacity + 1e-300);
        var mayJoin = !_problem.HasTimeLimits && _problem.Costs.All(row => row.All(double.IsFinite));
        return (int)Math.Min(Math.Min(fleet.Count ?? StopCount, StopCount), mayJoin ? (2 * loads) + 2 : StopCount);
    }

    private void AddCosts()
    {
        var values = Finite(
            _problem.Costs.SelectMany(row => row).Concat(_problem.Fleets.Select(fleet => fleet.FixedCost)));
        var (scale, greatest) = (IntegerScale.For(values, Resolution), values.Max());

        // Guided local search rounds its penalties down, and on small whole numbers they would vanish.
        scale = scale with { Factor = greatest > 0 ? Math.Max(scale.Factor, 1e6 / greatest) : 1 };
        _model.SetArcCostEvaluatorOfAllVehicles(
            Register((from, to) => _problem.Costs[_places[from]][_places[to]], scale));
        foreach (var (vehicle, kind) in _fleets.Index())
        {
            _model.SetFixedCostOfVehicle(scale.Up(_problem.Fleets[kind].FixedCost), vehicle);
        }

        // Leaving one stop out costs more than any plan's travel.
        for (var stop = 0; stop < StopCount; stop++)
        {
            _model.AddDisjunction([_indices.NodeToIndex(stop)], (3 * StopCount * scale.Up(greatest)) + 1);
        }
    }

    private void CloseMissingWays()
    {
        var nodes = Enumerable.Range(0, _indices.GetNumberOfIndices()).Select(index => _indices.IndexToNode(index))
            .ToList();
        for (var index = 0; index < _model.Size(); index++)
        {
            var from = nodes[index];
            long[] closed = [.. Enumerable.Range(0, nodes.Count)
                .Where(next => IsTrip(from, nodes[next]) && !double.IsFinite(
                _problem.Costs[_places[from]][_places[nodes[next]]]))];
            _model.NextVar(index).RemoveValues(closed);
        }
    }

    private void AddLoads()
    {
        var (demands, total) = (_problem.Stops.Select(stop => stop.Demand), _problem.Stops.Sum(stop => stop.Demand));
        double[] capacities = [.. _fleets.Select(kind => Math.Min(_problem.Fleets[kind].Capacity, 2 * total))];
        var scale = IntegerScale.For(demands.Concat(capacities), 1e12);
        var loads = _model.RegisterUnaryTransitVector(
            [.. demands.Select(scale.Up), .. new long[2 * _problem.Fleets.Count]]);
        _model.AddDimensionWithVehicleCapacity(loads, 0, Array.ConvertAll(capacities, scale.Down), true, "load");
    }

    private void AddTimes()
    {
        var (stops, fleets) = (_problem.Stops, _problem.Fleets);
        var limits = stops.SelectMany(stop => new[] { stop.Service, stop.Window.Earliest, stop.Window.Latest })
            .Concat(fleets.SelectMany(fleet => new[] { fleet.Hours.Earliest, fleet.Hours.Latest, fleet.MaxShift }));
        var scale = IntegerScale.For(Finite(_problem.Times.SelectMany(row => row).Concat(limits)), 1e11);
        var horizon = (long)1e11 * ((2 * StopCount) + 3);
        var times = Register(
            (from, to) =>
                _problem.Times[_places[from]][_places[to]] + (from < StopCount ? stops[from].Service : 0), scale);
        _model.AddDimension(times, horizon, horizon, false, "time");
        var clock = _model.GetMutableDimension("time");
        foreach (var (node, stop) in stops.Index())
        {
            Confine(_indices.NodeToIndex(node), stop.Window);
        }

        foreach (var (vehicle, kind) in _fleets.Index())
        {
            Confine(_model.Start(vehicle), fleets[kind].Hours);
            Confine(_model.End(vehicle), fleets[kind].Hours);
            if (double.IsFinite(fleets[kind].MaxShift))
            {
                clock.SetSpanUpperBoundForVehicle(scale.Down(fleets[kind].MaxShift), vehicle);
            }
        }

        void Confine(long index, TimeWindow window)
        {
            var latest = double.IsFinite(window.Latest) ? scale.Down(window.Latest) : horizon;
            clock.CumulVar(index).SetRange(Math.Min(latest, scale.Up(window.Earliest)), latest);
        }
    }

    /// <summary>False for a stop that is left out, and for a vehicle that stays at home.</summary>
    private bool IsTrip(int from, int to) => from != to && (from < StopCount || to < StopCount);

    private int Register(Func<int, int, double> amount, IntegerScale scale) => _model.RegisterTransitMatrix(
    [
        .. _places.Select((_, from) => _places
            .Select(
            (_, to) => IsTrip(from, to) && amount(from, to) is var value and < double.MaxValue ? scale.Up(value) : 0)
            .ToArray()),
    ]);

    private List<Tour> CurrentTours()
    {
        List<Tour> tours = [];
        foreach (var (vehicle, kind) in _fleets.Index())
        {
            List<int> stops = [];
            for (var at = Next(_model.Start(vehicle)); !_model.IsEnd(at); at = Next(at))
            {
                stops.Add(_indices.IndexToNode(at));
            }

            tours.AddRange(stops.Count > 0 ? [Tour.Of(_problem, kind, stops)] : []);
        }

        return tours;

        long Next(long index) => _model.NextVar(index).Value();
    }
}
