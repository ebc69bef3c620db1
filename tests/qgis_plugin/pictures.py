"""Draws layers as QGIS's map does. Set CORRIDOR_PICTURES to a folder to keep the pictures."""
import os

from qgis import core
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor


def draw(name, layers, crs=None, size=(640, 640), extent=None):
    """The first layer is on top, and the last sets the extent. Returns the picture's colors."""
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(core.QgsCoordinateReferenceSystem(crs) if crs else layers[-1].crs())
    settings.setOutputSize(QSize(*size))
    settings.setBackgroundColor(QColor("white"))
    settings.setExtent(settings.layerExtentToOutputExtent(layers[-1], extent or layers[-1].extent()).scaled(1.04))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    keep(name, image)
    return {image.pixelColor(x, y).name() for x in range(size[0]) for y in range(0, size[1], 3)}


def keep(name, picture):
    if os.environ.get("CORRIDOR_PICTURES"):
        assert picture.save(os.path.join(os.environ["CORRIDOR_PICTURES"], f"{name}.png"))
