from bench import QUERIES
from measure import table


def supported(bench):
    ends = QUERIES["od1"]
    oracle, *ours = bench.compare(
        bench.oracle("front", "pruned", *bench.eispc, 16, *ends),
        *(bench.on_rasters("front", bench.eispc, ends, "--threads", threads) for threads in (1, 2)))
    assert all("268 routes" in one.text for one in ours)
    names = ("C++ reference, pruned", "Corridor, 1 thread", "Corridor, 2 threads")
    table(
        ["Supported front of od1", "Solve (s)", "Speed against the reference", "Whole command (s)", "Peak MB"],
        [[name, one.solve, oracle.solve / one.solve, one.wall, one.megabytes]
         for name, one in zip(names, (oracle, *ours))])
