"""The quality that a time limit buys. Each solution is priced again, and each bound is held against the published."""
import csv
import math
import statistics

from instances import Covering, Median, Routing, claims
from measure import table


def solve(bench, instance, seconds, *flags):
    output = bench.folder / "result.csv"
    run = bench.corridor(*flags, "--time-limit", seconds, "--output", output)()
    objective, bound = claims(run.text)
    assert math.isclose(instance.price(list(csv.DictReader(output.read_text().splitlines()))), objective, rel_tol=1e-9)
    return objective, bound, run.solve


def percent(value, reference):
    return 100 * (value / reference - 1)


def median(bench):
    def row(number):
        instance = Median(bench.shared, number)
        cost, bound, seconds = solve(bench, instance, 10, *instance.flags(bench.folder))
        assert bound <= instance.optimum <= cost
        return f"pmed{number}", percent(cost, instance.optimum), percent(cost, bound), seconds

    table(["p-median, 10 s", "Above the optimum (%)", "Proven gap (%)", "Solve (s)"], map(row, range(1, 41)))


def covering(bench):
    def row(case):
        instance = Covering(bench.shared, case)
        covered, bound, seconds = solve(bench, instance, 30, *instance.flags(bench.folder))
        assert bound >= instance.published and not (instance.is_optimal and covered > instance.published)
        return f"{case['instance']} {case['p']}", percent(covered, instance.published), percent(bound, covered), seconds

    table(["Covering, 30 s", "Against the published (%)", "Proven gap (%)", "Solve (s)"],
          map(row, Covering.cases(bench.shared)))


def routing(bench):
    def gaps(path):
        instance = Routing(path)
        cost, bound, _ = solve(bench, instance, 30, "vehicle-routes", "--vrplib", path)
        assert bound <= instance.best + 1e-6
        return percent(cost, instance.best), percent(cost, bound)

    def row(name, pattern):
        above, proven = zip(*map(gaps, sorted((bench.shared / "data" / "routing" / name).glob(pattern))))
        return name, len(above), statistics.mean(above), max(above), statistics.mean(proven)

    table(["Routing, 30 s", "Instances", "Mean above the best known (%)", "Worst (%)", "Mean proven gap (%)"],
          (row(*files) for files in [("ABE", "*.vrp"), ("solomon", "[CR]*.txt"), ("X", "*.vrp")]))
