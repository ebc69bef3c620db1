"""The limits and the figures of a tool that searches for one best plan."""
from __future__ import annotations

import math

from ..client.transport import Message
from .base import numbers
from .form import Form
from .inputs import Inputs
from .outputs import Outputs

GROUP = "Facilities and fleets"


def declare(form: Form, seconds: float, objective: str) -> None:
    form.number("TIME_LIMIT", "Stop after this many seconds", default=seconds, least=0.001)
    form.threads()
    form.figure("OBJECTIVE", objective)
    form.figure("BOUND", "Proven bound")
    form.figure("GAP", "Proven gap")


def read(inputs: Inputs) -> Message:
    return {"timeLimitSeconds": inputs.real("TIME_LIMIT"), "threads": inputs.whole("THREADS")}


def figures(score: Message) -> list[float | None]:
    """The objective, the bound and the gap."""
    return [value if math.isfinite(value) else None for value in numbers(score, "objective", "bound", "gap")]


def report(score: Message, outputs: Outputs) -> None:
    objective, bound, gap = figures(score)
    outputs.results.update(OBJECTIVE=objective, BOUND=bound, GAP=gap)
    proof = "No gap is proven" if gap is None else f"It is within {100 * gap:.3g}% of the optimum" if gap else (
        "It is proven optimal")
    outputs.feedback.pushInfo(f"The best plan found has the objective {objective:.10g}. {proof}.")
