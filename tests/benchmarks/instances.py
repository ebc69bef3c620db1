"""Published location and routing instances, and checks of their solutions that share no code with the product."""
import csv
import math
import re

import numpy
from osgeo import ogr, osr

RADIUS = 6378100
BEST_KNOWN = {"A-n80-k10": 1763, "B-n78-k10": 1221, "E-n51-k5": 521, "E-n101-k8": 815}


class Median:
    def __init__(self, shared, number):
        folder = shared / "data" / "location" / "pmed"
        numbers = numpy.array((folder / f"pmed{number}.txt").read_text().split(), int)
        (size, _, self.count), *edges = numbers.reshape(-1, 3)
        self.optimum = int(re.search(rf"pmed{number}\s+(\d+)", (folder / "pmedopt.txt").read_text())[1])
        self.costs = numpy.where(numpy.eye(size), 0, numpy.inf)
        for one, other, cost in edges:
            self.costs[one - 1, other - 1] = self.costs[other - 1, one - 1] = cost
        for via in range(size):
            numpy.minimum(self.costs, self.costs[:, via, None] + self.costs[via], out=self.costs)

    def flags(self, folder):
        rows = (f"{demand},{site},{cost:g},1\n" for (demand, site), cost in numpy.ndenumerate(self.costs))
        (folder / "matrix.csv").write_text("demand,site,cost,weight\n" + "".join(rows))
        return "p-median", "--matrix", folder / "matrix.csv", "--sites-count", self.count

    def price(self, rows):
        sites = [int(row["site"]) for row in rows]
        assert len(set(sites)) == self.count
        return self.costs[:, sites].min(axis=1).sum()


class Covering:
    def __init__(self, shared, case):
        text = (shared / "data" / "location" / "maximo" / f"{case['instance']}.txt").read_text()
        rows = [line.split() for line in text.splitlines() if re.match(r"\s*[-\d]", line)]
        self.places = numpy.array([row for row in rows if len(row) == 2], float)
        self.weights = numpy.array([row[0] for row in rows if len(row) == 1], float)
        self.count, self.radius, self.published = int(case["p"]), int(case["radius_m"]), int(case["covered"])
        self.is_optimal = case["flagged_optimal"] == "true"

    @staticmethod
    def cases(shared):
        return list(csv.DictReader((shared / "data" / "location" / "maximo" / "expected.csv").read_text().splitlines()))

    def flags(self, folder):
        sphere = osr.SpatialReference()
        sphere.ImportFromProj4(f"+proj=longlat +R={RADIUS}")
        (folder / "blocks.gpkg").unlink(missing_ok=True)
        dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / "blocks.gpkg"))
        layer = dataset.CreateLayer("blocks", sphere)
        layer.CreateField(ogr.FieldDefn("weight", ogr.OFTReal))
        layer.StartTransaction()
        for (latitude, longitude), weight in zip(self.places, self.weights):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({longitude} {latitude})"))
            feature["weight"] = weight
            layer.CreateFeature(feature)
        layer.CommitTransaction()
        return "max-cover", "--demand", folder / "blocks.gpkg", "--sites-count", self.count, "--radius", self.radius

    def price(self, rows):
        sites = [int(row["site"]) - 1 for row in rows]
        assert len(set(sites)) == self.count
        north, east = numpy.radians(self.places).T
        haversine = numpy.sin((north[:, None] - north[sites]) / 2) ** 2 + (
            numpy.cos(north[:, None]) * numpy.cos(north[sites]) * numpy.sin((east[:, None] - east[sites]) / 2) ** 2)
        return self.weights[(2 * RADIUS * numpy.arcsin(numpy.sqrt(haversine)) <= self.radius).any(axis=1)].sum()


class Routing:
    """Nodes are counted from the depot, as 0."""

    def __init__(self, path):
        text = path.read_text()
        self.best = BEST_KNOWN.get(path.stem) or float(path.with_suffix(".sol").read_text().split()[-1])
        if path.suffix == ".txt":
            numbers = numpy.array(re.findall(r"\b\d+\b", text), float)
            (self.vehicles, self.capacity), table, self.first_id = numbers[:2], numbers[2:].reshape(-1, 7), 0
            self.demands, self.windows = table[:, 3], table[:, 4:]
            self.costs = numpy.floor(10 * self._distances(table[:, 1:3])) / 10
            return
        self.vehicles, self.capacity, self.first_id = math.inf, float(re.search(r"CAPACITY\s*:\s*(\d+)", text)[1]), 1
        self.demands = self._section(text, "DEMAND")[1::2]
        self.windows = [(0, math.inf, 0)] * len(self.demands)
        if "EXPLICIT" in text:
            self.costs = numpy.zeros((len(self.demands),) * 2)
            self.costs[numpy.tril_indices(len(self.demands), -1)] = self._section(text, "EDGE_WEIGHT")
            self.costs += self.costs.T
        else:
            self.costs = numpy.floor(self._distances(self._section(text, "NODE_COORD").reshape(-1, 3)[:, 1:]) + 0.5)

    def price(self, rows):
        assert sorted(int(row["stop"]) - self.first_id for row in rows) == list(range(1, len(self.demands)))
        tours = {}
        for row in sorted(rows, key=lambda row: int(row["sequence"])):
            tours.setdefault(row["vehicle"], []).append(int(row["stop"]) - self.first_id)
        assert len(tours) <= self.vehicles
        return sum(map(self._drive, tours.values()))

    def _drive(self, tour):
        assert self.demands[tour].sum() <= self.capacity
        clock = cost = 0
        for last, node in zip([0, *tour], [*tour, 0]):
            earliest, latest, service = self.windows[node]
            clock = max(clock + self.costs[last, node], earliest)
            assert clock <= latest + 1e-9
            clock, cost = clock + service, cost + self.costs[last, node]
        return cost

    @staticmethod
    def _section(text, name):
        return numpy.array(re.search(rf"{name}_SECTION([-\d\s.]+)", text)[1].split(), float)

    @staticmethod
    def _distances(points):
        return numpy.sqrt(((points[:, None] - points) ** 2).sum(axis=2))


def claims(text):
    """The objective and the bound that a command printed."""
    objective = float(re.search(r"(?:Covered weight|Weighted cost|Total cost) ([\d.]*\d)", text)[1])
    return objective, objective if "proven optimal" in text else float(re.search(r"no better than (\S+)", text)[1])
