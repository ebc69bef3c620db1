from pathlib import Path

import numpy

from bench import PROGRAM
from measure import table
from support import cluster, cost_flags, random_costs, write_raster


def processor_seconds(server):
    return sum(map(int, Path(f"/proc/{server.process.pid}/stat").read_text().split()[13:15])) / 100


def pairs(bench, name, count, side, scale=1, west=0, south=0):
    ends = numpy.random.default_rng(1).uniform(0, side, (count, 4)) * scale + [west, south] * 2
    numpy.savetxt(
        bench.folder / name,
        numpy.c_[range(count), ends],
        "%.9g",
        ",",
        header="id,from_x,from_y,to_x,to_y",
        comments="")
    return ["--pairs", bench.folder / name]


def silos(bench):
    fronts = [*cost_flags(*bench.eispc), *pairs(bench, "fronts.csv", 100, 1000, 250, -1e7, 4.25e6)]
    trivial = [
        "--cost", write_raster(bench.folder / "tiny.tif", numpy.ones((4, 4))), *pairs(bench, "tiny.csv", 3000, 4)]
    small = [*cost_flags(*random_costs(bench.folder, 250)), *pairs(bench, "small.csv", 200, 250)]
    count = [
        "near-shortest", "--cost", bench.shared / "data" / "maryland" / "HC8080.asc", "--from-cell", "79,0",
        "--to-cell", "0,79", "--epsilon", 0.005, "--by-enumeration"]
    jobs = {"200 fronts on 62,500 cells": ["batch", *small], "100 fronts on a million cells": ["batch", *fronts],
            "Count 510,343,616 paths": count,
            "3,000 paths on 16 cells": ["batch", *trivial]}
    with cluster(PROGRAM, 1) as (alone,), cluster(PROGRAM, 2) as (first, second):
        rows = []
        for name, job in jobs.items():
            before = [processor_seconds(silo) for silo in (first, second)]
            one, two = bench.compare(
                *(bench.corridor(*job, "--server", server.grpc_url) for server in (alone, first)), repeats=3)
            used = [(processor_seconds(silo) - start) / 3 for silo, start in zip((first, second), before)]
            rows.append([name, one.solve, two.solve, one.solve / two.solve, *used])
    table(
        ["Silos of one thread", "One (s)", "Two (s)", "Speed-up", "CPU of the called silo (s)", "Of the other (s)"],
        rows)
