"""Times commands against each other. Runs are interleaved, so that a busy moment hits all alike."""
import re
import statistics
import subprocess
import tempfile
import time
from typing import NamedTuple


class Run(NamedTuple):
    solve: float
    wall: float
    megabytes: float
    text: str

    def figure(self, pattern):
        return float(re.search(pattern, self.text)[1])


def run(command, solve=r"solve_seconds=([\d.]+)", timeout=900):
    """Where the output has no solve time, the whole command counts."""
    with tempfile.NamedTemporaryFile("r") as usage:
        start = time.perf_counter()
        done = subprocess.run(
            ["/usr/bin/time", "-f", "%M", "-o", usage.name, "timeout", str(timeout), *map(str, command)],
            capture_output=True, text=True)
        wall = time.perf_counter() - start
        assert done.returncode == 0, f"{command}: {done.stderr}"
        text = done.stdout + done.stderr
        found = re.search(solve, text)
        return Run(float(found[1]) if found else wall, wall, int(usage.read()) * 1024 / 1e6, text)


def compare(repeats, *jobs):
    """Each job's median times and greatest memory."""
    rounds = [[job() for job in jobs] for _ in range(repeats)]
    return [
        Run(statistics.median(one.solve for one in runs), statistics.median(one.wall for one in runs),
            max(one.megabytes for one in runs), runs[0].text)
        for runs in zip(*rounds)]


def table(header, rows):
    print("", *("| " + " | ".join(map(str, row)) + " |" for row in [header, ["---"] * len(header)]), sep="\n")
    for row in rows:
        print("| " + " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row) + " |",
              flush=True)
