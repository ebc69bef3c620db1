"""One tool a file. Their ids and parameter names end up in users' models, so they never change."""
from .least_cost_path import LeastCostPath
from .pareto_front import ParetoFront

ALGORITHMS = (LeastCostPath, ParetoFront)
