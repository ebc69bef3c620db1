"""The parameters that all raster tools share."""
from __future__ import annotations

from ..client.transport import Message
from .form import Choice, Form, Inputs

COST_HINT = "The cost of crossing each cell: zero or more. No data is a barrier."
NEIGHBORS = Choice(
    "NEIGHBORS", "Steps from a cell", {"4: straight": 4, "8: and diagonal": 8, "16: and knight's moves": 16}, 2)
CORNERS = Choice(
    "CORNERS", "Barrier cells that touch at a corner",
    {"Block the way": "CORNERS_SEALED", "Let a diagonal step through": "CORNERS_OPEN"})
COST_PER = Choice("COST_PER", "Values are the cost per", {"Cell": "COST_UNIT_CELL", "Meter": "COST_UNIT_METER"})


def declare(form: Form) -> None:
    form.choice(NEIGHBORS, "More steps give straighter routes and truer lengths.", advanced=True)
    form.choice(CORNERS, advanced=True)
    form.choice(COST_PER, advanced=True)


def read(inputs: Inputs, *costs: str) -> Message:
    return {
        "costs": [inputs.raster(name) for name in costs if inputs.has(name)],
        "neighbors": inputs.choice(NEIGHBORS),
        "corners": inputs.choice(CORNERS),
        "costPer": inputs.choice(COST_PER),
    }


def declare_ends(form: Form) -> None:
    form.point("ORIGIN", "Origin")
    form.point("DESTINATION", "Destination")


def read_ends(inputs: Inputs) -> Message:
    return {"origin": {"point": inputs.point("ORIGIN")}, "destination": {"point": inputs.point("DESTINATION")}}
