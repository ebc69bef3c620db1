"""Sites, stops and what links them. A site or a vehicle has one color in all its layers."""
from __future__ import annotations

from typing import Callable

from qgis import core
from qgis.PyQt.QtGui import QColor

from .. import compat
from .routes import PALETTE, line


def sites(layer: core.QgsVectorLayer) -> None:
    _color_by(layer, "site", lambda color: _marker(color, "star", 6.5))


def allocation(layer: core.QgsVectorLayer) -> None:
    _color_by(layer, "site", lambda color: line(color, 0.25))


def tours(layer: core.QgsVectorLayer) -> None:
    _color_by(layer, "vehicle", lambda color: line(color, 0.7))


def visits(layer: core.QgsVectorLayer) -> None:
    _color_by(layer, "vehicle", lambda color: _marker(color, "circle", 4.2))
    text, labels = core.QgsTextFormat(), core.QgsPalLayerSettings()
    text.setColor(QColor("white"))
    text.setSize(7)
    labels.setFormat(text)
    labels.fieldName = "sequence"
    labels.placement = compat.label_over_point()
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def named(layer: core.QgsVectorLayer) -> None:
    layer.setRenderer(core.QgsSingleSymbolRenderer(_marker(QColor("black"), "circle", 3.5)))
    labels = core.QgsPalLayerSettings()
    labels.fieldName, labels.dist = "name", 2
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def missed(layer: core.QgsVectorLayer) -> None:
    layer.setRenderer(core.QgsSingleSymbolRenderer(_marker(QColor("black"), "cross_fill", 2.8)))


def _marker(color: QColor, shape: str, size_mm: float) -> core.QgsMarkerSymbol:
    return core.QgsMarkerSymbol.createSimple(
        {"name": shape, "color": color.name(), "size": str(size_mm), "outline_color": "white"})


def _color_by(layer: core.QgsVectorLayer, field: str, symbol: Callable[[QColor], core.QgsSymbol]) -> None:
    values = sorted(layer.uniqueValues(layer.fields().lookupField(field)))
    layer.setRenderer(core.QgsCategorizedSymbolRenderer(field, [
        core.QgsRendererCategory(value, symbol(QColor(PALETTE[index % len(PALETTE)])), f"{field.title()} {value}")
        for index, value in enumerate(values)]))
