import pytest

from driver import column, layers, loaded, memory_layer, spin_until
from monaco import Monaco


@pytest.fixture
def monaco(shared):
    return Monaco(shared)


def total(layer, name):
    return sum(column(layer, name))


def test_a_matrix_on_lines_serves_as_a_ready_matrix(run):
    roads = memory_layer("LineString", "LineString (0 0, 100 0, 100 100)", "LineString (500 0, 600 0)")
    ends = memory_layer("Point", "Point (30 7)", "Point (95 60)", "Point (100 100)", "Point (550 0)")
    matrix = run("travelmatrix", ROADS=roads, ORIGINS=ends, ORIGIN_ID="name", ROUTES=True)["OUTPUT"]
    assert column(matrix, "status")[:4] == ["ok", "ok", "ok", "no_route"]
    assert column(matrix, "cost")[:3] == pytest.approx([0, 130, 170])
    assert [trip.geometry().length() for trip in matrix.getFeatures()][:3] == pytest.approx([0, 130, 170])
    results = run("pmedian", DEMAND=ends, DEMAND_ID="name", SITES=ends, SITE_ID="name", MATRIX=matrix, SITES_COUNT=2)
    assert (column(results["OUTPUT"], "site"), results["OBJECTIVE"]) == (["b", "d"], pytest.approx(170))
    assert "not both" in run.error("travelmatrix", ROADS=roads, MATRIX=matrix, ORIGINS=ends)


def test_a_front_on_an_extract_is_in_degrees(run, monaco, remote):
    from qgis import core

    to_utm = core.QgsCoordinateTransform(
        core.QgsCoordinateReferenceSystem("EPSG:4326"), core.QgsCoordinateReferenceSystem("EPSG:32632"),
        core.QgsProject.instance())
    origin = to_utm.transform(7.418737, 43.727687)
    front = run(
        "roadfront", OSM=monaco.extract, ORIGIN=f"{origin.x()},{origin.y()} [EPSG:32632]",
        DESTINATION="7.436566,43.74958", METHOD=3)["OUTPUT"]
    assert front.crs().authid() == "EPSG:4326"
    assert column(front, "cost_2")[-1] == pytest.approx(3588, rel=0.01)


def test_the_median_on_monaco_serves_all_demand(run, monaco):
    found = loaded(run, "pmedian", ["ALLOCATION", "CURVE"], **monaco.median)
    assert set(found) - {"places"} == {"Chosen sites", "Allocation", "Benefit by number of sites"}
    assert total(found["Chosen sites"], "load") == total(monaco.places, "weight")
    means = column(found["Benefit by number of sites"], "benefit")
    lines = list(found["Allocation"].getFeatures())
    assert means == sorted(means, reverse=True) and len(means) == 5
    assert sum(line["weight"] * line["cost"] for line in lines) == pytest.approx(
        means[-1] * total(monaco.places, "weight"))


def test_covering_on_monaco_splits_the_demand_at_the_radius(run, monaco):
    results = run("maxcover", **monaco.covering, ALLOCATION="memory:", UNCOVERED="memory:")
    assert results["GAP"] == 0 and max(column(results["ALLOCATION"], "cost")) <= monaco.covering["RADIUS"]
    assert results["OBJECTIVE"] == total(results["OUTPUT"], "load")
    assert 0 < total(results["UNCOVERED"], "weight") == total(monaco.places, "weight") - results["OBJECTIVE"]


def test_vehicles_on_monaco_keep_capacities_and_time_fields(run, monaco):
    results = run("vehicleroutes", **monaco.routing, TIME_LIMIT=0.5, VISITS="memory:", UNSERVED="memory:")
    assert results["VISITS"].featureCount() == monaco.routing["STOPS"].featureCount()
    assert max(column(results["OUTPUT"], "load")) <= monaco.routing["CAPACITY"]
    assert min(column(results["VISITS"], "start_s")) >= 8.5 * 3600
    assert results["BOUND"] < results["OBJECTIVE"] == pytest.approx(total(results["OUTPUT"], "cost"))
    assert min(route.geometry().constGet().numPoints() for route in results["OUTPUT"].getFeatures()) > 50


def test_a_cancel_keeps_the_best_routes_so_far(run, monaco):
    task = run.start("vehicleroutes", **monaco.routing, TIME_LIMIT=600)
    spin_until(lambda: "Vehicle routes (running)" in layers())
    task.task.cancel()
    task.wait()
    spin_until(lambda: "Vehicle routes (unfinished)" in layers())
    assert total(layers()["Vehicle routes (unfinished)"], "stops") == monaco.routing["STOPS"].featureCount()


@pytest.mark.parametrize("protocol", ["gRPC"], indirect=True)
@pytest.mark.parametrize("name, tool, model, outputs, titles", [
    ("p-median", "pmedian", "median", ["ALLOCATION"], ["Chosen sites", "Allocation"]),
    ("max-cover", "maxcover", "covering", ["ALLOCATION", "UNCOVERED"],
     ["Chosen sites", "Uncovered demand", "Allocation"]),
    ("vehicle-routes", "vehicleroutes", "routing", ["VISITS"], ["Stops in order", "Vehicle routes"]),
])
def test_each_site_or_vehicle_is_drawn_in_its_own_color(run, monaco, name, tool, model, outputs, titles):
    found = loaded(run, tool, outputs, **getattr(monaco, model), TIME_LIMIT=2)
    assert {"#1f77b4", "#ff7f0e", "#2ca02c"} <= monaco.draw(name, *(found[title] for title in titles))
