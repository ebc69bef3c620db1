"""What QGIS adds to a solve, with the plugin's server warm. Run as a script, it measures over one transport."""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import landscapes
from bench import PROGRAM
from measure import table


def overhead(bench):
    land = next(landscapes.all_of(bench))
    env = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": str(bench.folder),
           "CORRIDOR_EXECUTABLE": str(PROGRAM)}
    rows = [
        [transport, *map(float, subprocess.check_output(
            ["/usr/bin/python3", __file__, transport, *land.costs, bench.folder / "front.gpkg"], env=env).split())]
        for transport in ("gRPC", "HTTP")]
    table(["od1 from QGIS", "Solve (s)", "Beside the solve (s)", "From Run to the first route on a layer (s)"], rows)


def measure(transport, first, second, output):
    if transport == "HTTP":
        sys.modules["grpc"] = None
    from qgis import core

    application = core.QgsApplication([], True)
    application.initQgis()
    sys.path[:0] = [str(PROGRAM.parents[2] / "qgis-plugin"), f"{application.pkgDataPath()}/python/plugins",
                    str(Path(__file__).parents[1] / "qgis_plugin")]
    import corridor
    from corridor.layers import live
    from driver import Task, layers
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = corridor.classFactory(None)
    plugin.initProcessing()
    live.enable()
    runs = []
    for _ in range(6):
        core.QgsProject.instance().clear()
        start, shown = time.perf_counter(), None
        task = Task("paretofront", dict(
            COST_1=first, COST_2=second, ORIGIN="0.5,0.5", DESTINATION="999.5,999.5", OUTPUT=output))
        while task.results is None:
            application.processEvents()
            shown = shown or (layers() and time.perf_counter() - start)
            time.sleep(0.005)
        assert task.results["ROUTE_COUNT"] == 268
        solve = task.results["SOLVE_SECONDS"]
        runs.append((solve, time.perf_counter() - start - solve, shown))
    print(*map(statistics.median, zip(*runs[1:])), flush=True)
    plugin.unload()
    os._exit(0)


if __name__ == "__main__":
    measure(*sys.argv[1:])
