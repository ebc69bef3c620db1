import numpy
from scipy import ndimage

from bench import QUERIES
from measure import table


def complete(bench):
    rows = []
    for query, neighbors in [("od3", 8), ("od3", 16), ("od1", 4), ("od1", 8)]:
        flags = ("--neighbors", neighbors, "--method", "complete", "--threads")
        oracle, one, two = bench.compare(
            bench.oracle("front", "complete", *bench.eispc, neighbors, *QUERIES[query]),
            *(bench.on_rasters("front", bench.eispc, QUERIES[query], *flags, threads) for threads in (1, 2)),
            repeats=3)
        assert not oracle.text or oracle.figure(r"(\d+) nondominated") == count(one) == count(two)
        rows.append([f"{query}, {neighbors} neighbors", count(one), oracle.solve, one.solve, oracle.solve / one.solve,
                     two.solve, oracle.solve / two.solve])
    table(["Complete front", "Routes", "Reference (s)", "1 thread (s)", "Ratio", "2 threads (s)", "Ratio"], rows)


def hard(bench):
    cases = {
        "od1, supported": ("od1",),
        "od1, within 0.1%": ("od1", "--method", "complete", "--tolerance", 0.001),
        "od1, complete": ("od1", "--method", "complete"),
        "Water, within 0.1%": ("water", "--method", "complete", "--tolerance", 0.001),
        "Water, complete": ("water", "--method", "complete"),
        "Water, 5 s and 1000 MB": ("water", "--method", "complete", "--time-limit", 5, "--memory-limit", 1000),
    }
    runs = bench.compare(
        *(bench.on_rasters("front", bench.eispc, QUERIES[query], *flags) for query, *flags in cases.values()),
        repeats=3)
    table(["16 neighbors, 2 threads", "Routes", "Gap", "Solve (s)", "Peak MB"],
          [[name, count(one), one.figure(r"\(gap (.+?)\)"), one.solve, round(one.megabytes)]
           for name, one in zip(cases, runs)])


def gateways(bench):
    costs = [bench.shared / "data" / "maryland" / f"HC100160{name}.asc" for name in ("ec", "en")]
    rows = []
    for neighbors in (4, 8, 16):
        runs = {method: bench.on_rasters(
            "front", costs, (99, 3, 0, 159), "--neighbors", neighbors, "--corners", "open", "--method", method)()
            for method in ("supported", "complete", "gateway-nodes", "gateway-arcs")}
        area = {method: one.figure(r"BUSS area ([\d.]+)\.") for method, one in runs.items()}
        rows += [[neighbors, method, count(one), f"{area[method]:.2f}", f"{area[method] / area['complete']:.3f}",
                  f"{(area[method] - area['complete']) / (area['supported'] - area['complete']):.4f}", one.solve]
                 for method, one in runs.items()]
    table(["Neighbors", "Method", "Routes", "BUSS area", "E_ratio", "E_norm", "Solve (s)"], rows)


def three_costs(bench):
    """The third cost is the nearness to the land cover's dearest class."""
    cover = numpy.loadtxt(bench.eispc[0], skiprows=6)
    nearness = ndimage.gaussian_filter((cover == cover.max()).astype(float), 8)
    third = bench.folder / "nearness.asc"
    header = "".join(bench.eispc[0].read_text().splitlines(keepends=True)[:6])
    numpy.savetxt(
        third, numpy.round(1 + 9 * numpy.sqrt(nearness / nearness.max())), "%d", header=header.strip(), comments="")
    cases = {
        "2 costs, whole": (bench.eispc, 0),
        "3 costs, within 1%": ([*bench.eispc, third], 0.01),
        "3 costs, within 0.1%": ([*bench.eispc, third], 0.001),
    }
    runs = bench.compare(*(
        bench.on_rasters("front", costs, QUERIES["od1"], "--max-gap", gap) for costs, gap in cases.values()))
    table(["od1, 16 neighbors, 2 threads", "Routes", "Gap", "Solve (s)", "Against 2 costs", "Peak MB"],
          [[name, count(one), one.figure(r"\(gap (.+?)\)"), one.solve, one.solve / runs[0].solve, round(one.megabytes)]
           for name, one in zip(cases, runs)])


def count(run):
    return int(run.text.split()[0].replace(",", ""))
