from __future__ import annotations

from typing import Iterator

from ..client.transport import Message
from ..layers.table import Column, Row, Table
from ..styles import routes
from . import terrain
from .base import Algorithm
from .form import Form, Inputs
from .outputs import Outputs

PATH = Table(
    "OUTPUT", "Least-cost path", "LineString", [Column("cost", "Cost"), Column("length_m", "Length (m)")],
    routes.single_route)


class LeastCostPath(Algorithm):
    """Finds the cheapest route between two points over one cost raster. The answer is exact.

    A step costs the mean of the cells that it crosses times its length. Cells without data are barriers.

    If the raster is a weighted sum of two costs, use Pareto front instead: it tries all weights at once.
    """

    ID = "leastcostpath"
    TITLE = "Least-cost path"
    GROUP = "Routes over rasters"
    METHOD = "FindPath"

    def declare(self, form: Form) -> None:
        form.raster("COST", "Cost raster", terrain.COST_HINT)
        terrain.declare_ends(form)
        terrain.declare(form)
        form.table(PATH)

    def request(self, inputs: Inputs) -> Message:
        return {"terrain": terrain.read(inputs, "COST"), **terrain.read_ends(inputs)}

    def receive(self, events: Iterator[Message], outputs: Outputs) -> None:
        found = [event["route"] for event in events if "route" in event]
        outputs.write(PATH, (
            Row([route.get("cost", 0.0), route.get("lengthMeters", 0.0)], route["geometryWkb"]) for route in found))
