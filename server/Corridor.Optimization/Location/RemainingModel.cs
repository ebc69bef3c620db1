using Google.OrTools.Sat;

namespace Corridor.Optimization.Location;

/// <summary>
/// What the Lagrangian bound leaves open, for CP-SAT. It is Elloumi's formulation: a variable for each cost that a
/// demand may pay, which is true if no open site is cheaper.
/// </summary>
internal sealed class RemainingModel
{
    /// <summary>
    /// A larger model takes longer to load than the heuristic needs, and cannot be stopped meanwhile.
    /// </summary>
    private const int MostTerms = 300_000;

    private readonly CpModel _model = new();
    private readonly ServiceCosts _costs;
    private readonly Incumbent _incumbent;
    private readonly bool?[] _forced;
    private readonly Dictionary<int, BoolVar> _isOpen = [];
    private readonly LinearExprBuilder _objective = LinearExpr.NewBuilder();
    private readonly double _cutoff;
    private int _terms;

    private RemainingModel(ServiceCosts costs, Incumbent incumbent, LagrangianBound bound)
    {
        (_costs, _incumbent, _forced, _cutoff) = (costs, incumbent, bound.Forced(), incumbent.Cutoff);
        foreach (var site in Enumerable.Range(0, _forced.Length).Where(site => _forced[site] is null))
        {
            _isOpen[site] = _model.NewBoolVar("");
        }

        _model.Add(LinearExpr.Sum(_isOpen.Values) == incumbent.Count - _forced.Count(isOpen => isOpen == true));
        for (var demand = 0; demand < costs.ByDemand.Length && _terms <= MostTerms; demand++)
        {
            AddDemand(demand, bound);
        }

        _model.Minimize(_objective);
    }

    /// <summary>Null if too much remains.</summary>
    public static RemainingModel? Build(ServiceCosts costs, Incumbent incumbent, LagrangianBound bound) =>
        new RemainingModel(costs, incumbent, bound) is { _terms: <= MostTerms } model ? model : null;

    public void Solve(CancellationToken cancellation)
    {
        using var solver = new CpSolver
        {
            StringParameters = "num_workers:1 linearization_level:2 symmetry_level:0 cp_model_probing_level:0 "
                + "catch_sigint_signal:false add_lp_constraints_lazily:false root_lp_iterations:1000000 "
                + "max_presolve_iterations:1 search_branching:LP_SEARCH",
        };
        using var listener = new Listener(this);
        solver.SetBestBoundCallback(Raise);
        using var watch = new Interrupter(
            () => cancellation.IsCancellationRequested || _incumbent.IsSettled, solver.StopSearch);
        switch (solver.Solve(_model, listener))
        {
            case CpSolverStatus.Optimal or CpSolverStatus.Infeasible:
                _incumbent.Raise(Math.Min(_cutoff, _incumbent.Cutoff));
                break;
            case CpSolverStatus.ModelInvalid:
                throw new InvalidOperationException(_model.Validate());
        }
    }

    private void Raise(double scaledBound) => _incumbent.Raise(Math.Min(_cutoff, scaledBound / _costs.Scale.Factor));

    private void AddDemand(int demand, LagrangianBound bound)
    {
        var (paid, unserved) = (0L, LinearExpr.Constant(1));
        List<LinearExpr> cheaper = [];
        var links = _costs.ByDemand[demand].Where(link => _forced[link.To] != false);
        foreach (var (site, cost) in links.Append(new Link(-1, _costs.Penalties[demand])))
        {
            if (cost >= _costs.Infeasible || !bound.MayPay(demand, cost))
            {
                _model.Add(LinearExpr.Sum(cheaper) >= unserved);
                return;
            }

            if (_costs.Scale.Down(cost) - paid is var rise and > 0)
            {
                if (cheaper.Count > 0)
                {
                    var still = _model.NewBoolVar("");
                    _model.Add(LinearExpr.Sum(cheaper) + still >= unserved);
                    (unserved, cheaper, _terms) = (still, [], _terms + 2);
                }

                _objective.AddTerm(unserved, rise);
                paid += rise;
            }

            if (site < 0 || _forced[site] == true)
            {
                return;
            }

            cheaper.Add(_isOpen[site]);
            _terms++;
        }
    }

    private sealed class Listener(RemainingModel model) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => model._incumbent.Offer(
            Enumerable.Range(0, model._forced.Length).Where(
                site => model._forced[site] ?? BooleanValue(model._isOpen[site])));
    }
}
