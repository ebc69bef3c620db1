"""A front as any layer with cost_1 and cost_2 holds it."""
from __future__ import annotations

import math
from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsMapLayer, QgsVectorLayer

from ..layers.fronts import COST_NAMES

COSTS = ("cost_1", "cost_2", "cost_3")


class Point(NamedTuple):
    costs: tuple[float, ...]
    feature: int
    length_m: float | None
    region: list[tuple[float, float]]


def is_front(layer: QgsMapLayer | None) -> bool:
    return isinstance(layer, QgsVectorLayer) and all(layer.fields().lookupField(name) >= 0 for name in COSTS[:2])


def names_of(layer: QgsVectorLayer) -> list[str]:
    known = layer.customProperty(COST_NAMES) or []
    names = [known] if isinstance(known, str) else list(known)
    names += ["Length (m)"] * (len(names) == 1)
    return names + [f"Cost {number}" for number in range(len(names) + 1, 4)]


def read(layer: QgsVectorLayer) -> list[Point]:
    """By rising first cost. In a CSV file the numbers are text, and a pair that failed has none."""
    columns = [layer.fields().lookupField(name) for name in (*COSTS, "length_m", "weight_region")]
    points = []
    for feature in layer.getFeatures(QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)):
        *texts, region = (feature[column] if column >= 0 else None for column in columns)
        first, second, third, length = map(_number, texts)
        if first is not None and second is not None:
            costs = (first, second) if third is None else (first, second, third)
            rings = QgsGeometry.fromWkt(region).asPolygon() if str(region).startswith("POLYGON") else []
            points.append(Point(costs, feature.id(), length, [(at.x(), at.y()) for ring in rings for at in ring]))
    return sorted(points, key=lambda point: point.costs)


def _number(value: Any) -> float | None:
    try:
        return float(value) if math.isfinite(float(value)) else None
    except (TypeError, ValueError):
        return None
