"""Made-up demand at some of Monaco's real street corners."""
import gzip
import random
from xml.etree import ElementTree

from qgis import core
from qgis.PyQt.QtCore import QTime
from qgis.PyQt.QtGui import QColor

from pictures import draw


class Monaco:
    def __init__(self, shared):
        self.extract = str(shared / "data" / "roads" / "osm" / "monaco.osm.gz")
        with gzip.open(self.extract) as file:
            root = ElementTree.parse(file).getroot()
        nodes = {node.get("id"): (float(node.get("lon")), float(node.get("lat"))) for node in root.iter("node")}
        self.streets = [
            [nodes[node.get("ref")] for node in way.iter("nd")] for way in root.iter("way")
            if any(tag.get("v") in ("primary", "secondary", "tertiary", "residential") for tag in way.iter("tag"))]
        corners = sorted({point for street in self.streets for point in street})
        random.Random(1).shuffle(corners)
        self.places = points(corners[:200])
        roads = dict(OSM=self.extract, MAIN_PART=True)
        self.median = dict(roads, DEMAND=self.places, WEIGHT_FIELD="weight", SITES_COUNT=5, PROFILE=1)
        self.covering = dict(self.median, MINIMIZE=1, RADIUS=300)
        self.routing = dict(
            roads, STOPS=points(corners[:40]), DEMAND_FIELD="weight", EARLIEST_FIELD="opens", CAPACITY=60,
            DEPOTS=points([(7.4205, 43.7335)]))

    def draw(self, name, *layers):
        streets = core.QgsVectorLayer("LineString?crs=EPSG:4326", "streets", "memory")
        for street in self.streets:
            feature = core.QgsFeature()
            feature.setGeometry(core.QgsGeometry.fromPolylineXY([core.QgsPointXY(*point) for point in street]))
            streets.dataProvider().addFeature(feature)
        streets.renderer().symbol().setColor(QColor("lightgray"))
        return draw(name, [*layers, streets], "EPSG:32632", (480, 560))


def points(places):
    layer = core.QgsVectorLayer("Point?crs=EPSG:4326&field=weight:integer&field=opens:time", "places", "memory")
    for number, place in enumerate(places):
        feature = core.QgsFeature()
        feature.setAttributes([1 + number % 9, QTime(8, 30)])
        feature.setGeometry(core.QgsGeometry.fromPointXY(core.QgsPointXY(*place)))
        layer.dataProvider().addFeature(feature)
    core.QgsProject.instance().addMapLayer(layer, False)
    return layer
