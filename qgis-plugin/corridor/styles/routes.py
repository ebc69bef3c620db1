from __future__ import annotations

from qgis.core import (
    QgsGradientColorRamp, QgsGradientStop, QgsGraduatedSymbolRenderer, QgsLineSymbol, QgsRendererRange,
    QgsSingleSymbolRenderer, QgsVectorLayer)
from qgis.PyQt.QtGui import QColor

CLASSES = 7


def color_along(share: float) -> QColor:
    """The colors of the command line's pictures, from 0 to 1."""
    stops = [QgsGradientStop(0.33, QColor("#8f0da4")), QgsGradientStop(0.67, QColor("#e16462"))]
    return QgsGradientColorRamp(QColor("#0d0887"), QColor("#fcce25"), False, stops).color(share)


def line(color: QColor, width_mm: float) -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"color": color.name(), "width": str(width_mm), "capstyle": "round", "joinstyle": "round"})


def single_route(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(line(color_along(0.5), 0.9)))


def trade_off(layer: QgsVectorLayer) -> None:
    """Classes with equally many routes, from the least first cost to the least second cost."""
    costs = sorted(layer.uniqueValues(layer.fields().lookupField("cost_1")))
    count = min(CLASSES, len(costs))
    ranges: list[QgsRendererRange] = []
    for index in range(count):
        members = costs[index * len(costs) // count:(index + 1) * len(costs) // count]
        label = f"Cost 1: {members[0]:.6g}" + (f" to {members[-1]:.6g}" if len(members) > 1 else "")

        # Saving a project rounds the bounds, so each lies well clear of the routes' costs.
        lower = ranges[-1].upperValue() if ranges else members[0] * 0.999
        following = costs[(index + 1) * len(costs) // count] if index + 1 < count else members[-1] * 1.002
        symbol = line(color_along(index / max(1, count - 1)), 0.5)
        ranges.append(QgsRendererRange(lower, (members[-1] + following) / 2, symbol, label))
    layer.setRenderer(QgsGraduatedSymbolRenderer("cost_1", ranges))
