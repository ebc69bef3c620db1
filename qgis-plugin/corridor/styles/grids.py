from __future__ import annotations

from typing import Callable

from qgis.core import (
    QgsColorRampShader, QgsPalettedRasterRenderer, QgsRandomColorRamp, QgsRasterLayer, QgsRasterRange, QgsRasterShader,
    QgsSingleBandPseudoColorRenderer)
from qgis.PyQt.QtGui import QColor

from .routes import color_along

STOPS = 7


def ramp(layer: QgsRasterLayer, color_of: Callable[[float], QColor] = color_along) -> None:
    statistics = layer.dataProvider().bandStatistics(1)
    low, high = statistics.minimumValue, statistics.maximumValue
    values = [low + (high - low) * stop / (STOPS - 1) for stop in range(STOPS)]
    colors = QgsColorRampShader(low, high)
    colors.setColorRampItemList([
        QgsColorRampShader.ColorRampItem(value, color_of(stop / (STOPS - 1)), f"{value:.6g}")
        for stop, value in enumerate(values)])
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colors)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def backdrop(layer: QgsRasterLayer) -> None:
    """Pale, so that routes stand out on it."""
    ramp(layer, lambda share: QColor(*[round(240 - 110 * share)] * 3))
    layer.renderer().setNodataColor(QColor("#a6cbe3"))


def shares(layer: QgsRasterLayer) -> None:
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
    ramp(layer)


def zones(layer: QgsRasterLayer) -> None:
    classes = QgsPalettedRasterRenderer.classDataFromRaster(layer.dataProvider(), 1, QgsRandomColorRamp())
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))
