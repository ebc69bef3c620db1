"""Corridor beside the tools that analysts use today. Each answer is checked against theirs."""
import os
import subprocess
from pathlib import Path

import numpy
from osgeo import gdal

import landscapes
from bench import PROGRAM
from fronts import count
from measure import run, table

HERE = Path(__file__).parent
COST = r"costs? ([\d.]+)"


def grass(bench, land, neighbors):
    """Its solve is the whole module, in memory and stopping at the destination. The import is not timed."""
    location, rows = bench.folder / f"grass-{Path(land.costs[0]).stem}", gdal.Open(land.costs[0]).RasterYSize
    if not location.exists():
        load = f"r.in.gdal -o {land.costs[0]} output=a && g.region raster=a"
        subprocess.run(["grass", "-c", "XY", location, "--exec", "sh", "-c", load], check=True, capture_output=True)
    start, stop = (f"{column + 0.5},{rows - row - 0.5}" for row, column in (land.ends[:2], land.ends[2:]))
    script = (f"/usr/bin/time -f solve_seconds=%e r.cost --quiet --overwrite {'-k' * (neighbors == 16)} a output=c "
              f"memory=8000 start_coordinates={start} stop_coordinates={stop} && "
              f"r.what c coordinates={stop} | sed 's/.*|/cost /'")
    return lambda: run(["grass", location / "PERMANENT", "--exec", "sh", "-c", script])


def in_python(tool, land, neighbors):
    return lambda: run(["/usr/bin/python3", HERE / "python_peer.py", tool, land.costs[0], neighbors, *land.ends])


def laboratory(*arguments):
    subprocess.run(
        ["dotnet", "build", HERE / "Laboratory", "--configuration", "Release"], check=True, capture_output=True)
    program = PROGRAM.parents[1] / "build" / "bin" / "Laboratory" / "release" / "Laboratory.dll"
    return lambda: run(["dotnet", program, *arguments])


def both(one):
    return f"{one.solve:.3g} ({one.wall:.3g}; {one.megabytes:,.0f})"


def millions(one):
    return one.figure(r"settled=(\d+)") / 1e6


def paths(bench):
    rows = []
    for land in landscapes.all_of(bench):
        for neighbors in (8, 16):
            flags = ("--neighbors", neighbors, "--corners", "open", "--threads", 1)
            tools = ["SciPy", "scikit-image"][:16 // neighbors]
            ours, *peers = bench.compare(
                bench.on_rasters("path", land.costs[:1], land.ends, *flags), grass(bench, land, neighbors),
                *(in_python(tool, land, neighbors) for tool in tools), repeats=min(3, bench.repeats))

            # GRASS lets a knight's move cross a barrier.
            alike = peers[1:] if land.has_barriers and neighbors == 16 else peers
            numpy.testing.assert_allclose([peer.figure(COST) for peer in alike], ours.figure(COST), rtol=1e-6)
            rows.append([land.name, neighbors, millions(ours), *map(both, (ours, *peers)), *[""] * (3 - len(peers)),
                         min(peer.solve for peer in peers) / ours.solve])
    table(["One path, 1 thread", "Neighbors", "Million cells settled", "Corridor", "GRASS", "SciPy", "scikit-image",
           "Against the fastest"], rows)


def fronts(bench):
    rows = []
    for land in landscapes.all_of(bench):
        tree, one, two = bench.compare(
            bench.corridor(
                "accumulate", "--cost", land.costs[0], "--from-cell", "{},{}".format(*land.ends), "--threads", 1),
            *(bench.on_rasters("front", land.costs, land.ends, "--threads", threads, "-o", bench.folder / "front.gpkg")
              for threads in (1, 2)))
        assert count(one) == count(two)
        rows.append([land.name, count(two), millions(two), both(two), two.wall - two.solve, tree.solve,
                     two.solve / tree.solve, one.solve / two.solve])
    table(["Supported front", "Routes", "Million cells settled", "2 threads", "Beside the solve (s)",
           "One full tree (s)", "In trees", "Against 1 thread"], rows)


def headline(bench):
    land = next(landscapes.all_of(bench))
    names = ["Corridor, 2 threads", "Corridor, 1 thread", "GRASS r.cost -k: one path, for one weight", "C++ reference"]
    runs = bench.compare(
        *(bench.on_rasters("front", land.costs, land.ends, "--threads", threads) for threads in (2, 1)),
        grass(bench, land, 16), bench.oracle("front", "pruned", *bench.eispc, 16, *land.ends))
    runs += bench.compare(laboratory("plain", *land.costs, *land.ends, os.cpu_count()), repeats=1)
    assert [count(runs[at]) for at in (0, 1, 4)] == [268] * 3
    assert abs(runs[4].figure(r"BUSS area ([\d.]+)") / runs[0].figure(r"BUSS area ([\d.]+)\.") - 1) < 1e-6
    table(["The 268 supported routes of od1", "Solve (whole; MB)", "Million cells settled", "In runs of r.cost"], [
        [name, both(one), millions(one) if "settled=" in one.text else "", one.solve / runs[2].solve]
        for name, one in zip([*names, "The paper's method in plain C#, 2 threads"], runs)])
    print("", laboratory("critical-path", *land.costs, *land.ends, 32)().text, sep="\n")
