"""The programs and the data that the benchmarks share."""
from dataclasses import dataclass
from pathlib import Path

import numpy

from measure import Run, compare, run

PROGRAM = Path(__file__).resolve().parents[2] / "artifacts" / "corridor" / "corridor"
QUERIES = {"od1": (999, 0, 0, 999), "od3": (699, 300, 300, 699), "water": (220, 710, 330, 820)}
ABSENT = Run(numpy.nan, numpy.nan, numpy.nan, "")


@dataclass
class Bench:
    shared: Path
    oracles: Path
    folder: Path
    repeats: int

    @property
    def eispc(self):
        return [self.shared / "data" / "eispc" / name for name in ("landcoverVal.txt", "slopeVal.txt")]

    def compare(self, *jobs, repeats=None):
        return compare(repeats or self.repeats, *jobs)

    def corridor(self, *arguments):
        return lambda: run([PROGRAM, *arguments, "--stats"])

    def on_rasters(self, command, costs, ends, *arguments):
        flags = [flag for cost in costs for flag in ("--cost", cost)]
        cells = ["--from-cell", "{},{}".format(*ends[:2]), "--to-cell", "{},{}".format(*ends[2:])]
        return self.corridor(command, *flags, *cells, *arguments)

    def oracle(self, name, *arguments):
        return lambda: run([self.oracles / name, *arguments], solve=r"([\d.]+) s\n") if self.oracles else ABSENT
