from __future__ import annotations

from qgis.core import (
    QgsColorRampShader, QgsPalettedRasterRenderer, QgsRandomColorRamp, QgsRasterLayer, QgsRasterRange, QgsRasterShader,
    QgsSingleBandPseudoColorRenderer)

from .routes import color_along

STOPS = 7


def ramp(layer: QgsRasterLayer) -> None:
    statistics = layer.dataProvider().bandStatistics(1)
    low, high = statistics.minimumValue, statistics.maximumValue
    values = [low + (high - low) * stop / (STOPS - 1) for stop in range(STOPS)]
    colors = QgsColorRampShader(low, high)
    colors.setColorRampItemList([
        QgsColorRampShader.ColorRampItem(value, color_along(stop / (STOPS - 1)), f"{value:.6g}")
        for stop, value in enumerate(values)])
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colors)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def shares(layer: QgsRasterLayer) -> None:
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
    ramp(layer)


def zones(layer: QgsRasterLayer) -> None:
    classes = QgsPalettedRasterRenderer.classDataFromRaster(layer.dataProvider(), 1, QgsRandomColorRamp())
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))
