"""The limits and the output of a tool that streams a front."""
from __future__ import annotations

import math
from typing import Iterator

from ..client.transport import Message
from ..layers.table import Column, Row, Table
from ..styles import routes
from .form import Form, Inputs
from .outputs import Outputs

FRONT = Table(
    "OUTPUT", "Pareto front", "LineString",
    [
        Column("rank", "Rank by cost 1", int),
        Column("cost_1", "Cost 1"),
        Column("cost_2", "Cost 2"),
        Column("length_m", "Length (m)"),
        Column("weight_min", "Best from this weight on cost 1"),
        Column("weight_max", "Best up to this weight on cost 1"),
    ],
    routes.trade_off)


def declare(form: Form) -> None:
    form.number(
        "MAX_GAP", "Stop at a gap of (0.01 is 1%)", advanced=True,
        hint="Stop once, for any weights, the best route found is proven to be this near the optimum.")
    form.number("MAX_POINTS", "Stop at this many routes", int, least=2, advanced=True)
    form.number("TIME_LIMIT", "Stop after this many seconds", advanced=True)
    form.number("THREADS", "Threads (all cores if not set)", int, least=1, advanced=True)
    form.table(FRONT)
    form.figure("ROUTE_COUNT", "Number of routes")
    form.figure("GAP", "Proven gap")


def read(inputs: Inputs) -> Message:
    return {
        "limits": {
            "maxGap": inputs.real("MAX_GAP"),
            "maxPoints": inputs.whole("MAX_POINTS"),
            "timeLimitSeconds": inputs.real("TIME_LIMIT"),
        },
        "threads": inputs.whole("THREADS"),
    }


def receive(events: Iterator[Message], outputs: Outputs) -> None:
    points: dict[int, Message] = {}
    gap = math.inf
    live = outputs.live(FRONT)
    for update in (event["update"] for event in events if "update" in event):
        gap = float(update.get("gap", 0))
        withdrawn = update.get("withdrawnIds", [])
        for key in withdrawn:
            del points[key]
        changed = update.get("added", []) + update.get("revised", [])
        for change in changed:
            points[change["id"]] = {**points.get(change["id"], {}), **change}
        live.change({change["id"]: _row(points[change["id"]]) for change in changed}, withdrawn)

    ranked = sorted(points.values(), key=lambda point: tuple(point["costs"]))
    outputs.write(FRONT, (_row(point, rank) for rank, point in enumerate(ranked, 1)))
    outputs.results.update(ROUTE_COUNT=len(points), GAP=gap if math.isfinite(gap) else None)
    outputs.feedback.pushInfo(f"Routes found: {len(points)}. {_quality(gap)}")


def _row(point: Message, rank: int | None = None) -> Row:
    weights = [point["weights"].get(bound, 0.0) for bound in ("min", "max")]
    return Row([rank, *point["costs"], point.get("lengthMeters", 0.0), *weights], point["geometryWkb"])


def _quality(gap: float) -> str:
    if gap == 0:
        return "This is the whole supported front."
    if math.isinf(gap):
        return "No gap is proven yet."
    return f"For any weights, the best of them is within {100 * gap:.3g}% of the optimum."
