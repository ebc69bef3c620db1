"""A front's points as rows."""
from __future__ import annotations

from typing import Any

from ..client.transport import Message
from ..styles import routes
from .table import Column, Row, Table

# What a front's layer says about itself, in its custom properties.
COST_NAMES = "corridor/cost_names"
PROOF = "corridor/proof"

_ORDINALS = ("first", "second", "third")
_RANGE = [
    Column("weight_min", "Best from this weight on cost 1"), Column("weight_max", "Best up to this weight on cost 1")]
_REGION = [
    *(Column(f"weight_{number}", f"Typical weight on cost {number}") for number in (1, 2, 3)),
    Column("weight_share", "Best for this share of all weights"),
    Column("weight_region", "Best for these weights on costs 1 and 2", str),
]
USES = [Column("nodes", "Nodes", str), Column("edges", "Edges", str), Column("flows", "Flows", str)]


def cost_columns(objectives: int) -> list[Column]:
    return [Column(f"cost_{number + 1}", f"Cost {number + 1}") for number in range(objectives)]


def front_table(objectives: int = 2, geometry: str = "LineString") -> Table:
    columns = [
        Column("rank", "Rank by cost 1", int),
        *cost_columns(objectives),
        Column("length_m", "Length (m)"),
        *(_REGION if objectives == 3 else _RANGE),
        Column("status", "Status", str),
    ]
    return Table("OUTPUT", "Pareto front", geometry, columns, None if geometry == "NoGeometry" else routes.trade_off)


def front_row(table: Table, point: Message, rank: int | None = None) -> Row:
    links = point.get("links", [])
    values = {
        "rank": rank,
        **measures(point),
        **_weights(point),
        "status": point["status"].rpartition("_")[2].lower(),
        "nodes": " ".join(point.get("nodes", [])),
        "edges": " ".join(link.get("id", "") for link in links),
        "flows": " ".join(f"{link['flow']:.15g}" for link in links if "flow" in link),
    }
    return table.row(values, point.get("geometryWkb", ""))


def measures(line: Message) -> dict[str, Any]:
    """Of a point or a link."""
    costs = {f"cost_{number}": cost for number, cost in enumerate(line["costs"], 1)}
    return {**costs, "length_m": line.get("lengthMeters", 0.0) if line.get("geometryWkb") else None}


def _weights(point: Message) -> dict[str, Any]:
    if point.get("weights") is not None:
        return {f"weight_{end}": point["weights"].get(end, 0.0) for end in ("min", "max")}
    region = point.get("region")
    if region is None:
        return {}
    ring = (f"{at.get('first', 0)} {at.get('second', 0)}" for at in [*region["corners"], region["corners"][0]])
    return {
        **{f"weight_{number}": region["center"].get(name, 0.0) for number, name in enumerate(_ORDINALS, 1)},
        "weight_share": region.get("share", 0.0),
        "weight_region": f"POLYGON (({', '.join(ring)}))",
    }
