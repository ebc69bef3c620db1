import json
import subprocess

import numpy
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal

from support import UTM, costs_of, cost_flags, expected_front, random_costs, read_csv, wait_until, write_raster

ENDS = dict(ORIGIN="0.5,0.5", DESTINATION="39.5,39.5")


@pytest.fixture
def small(tmp_path):
    return dict(zip(("COST_1", "COST_2"), random_costs(tmp_path)), **ENDS)


@pytest.fixture
def small_front(corridor, small):
    flags = cost_flags(small["COST_1"], small["COST_2"])
    return costs_of(corridor.rows("front", *flags, "--from", small["ORIGIN"], "--to", small["DESTINATION"]))


@pytest.fixture(scope="session")
def slow(tmp_path_factory):
    """Noise prunes badly, so this front takes many seconds on one thread."""
    files = random_costs(tmp_path_factory.mktemp("slow"), size=1500)
    return dict(COST_1=files[0], COST_2=files[1], ORIGIN="0.5,0.5", DESTINATION="1499.5,1499.5", THREADS=1)


def test_the_published_front(run, eispc, shared):
    results = run(
        "paretofront", COST_1=str(eispc[0]), COST_2=str(eispc[1]), ORIGIN="-9999875,4250125",
        DESTINATION="-9750125,4499875")
    routes = list(results["OUTPUT"].getFeatures())
    assert (len(routes), results["ROUTE_COUNT"], results["GAP"]) == (268, 268, 0)
    assert_allclose(costs_of(routes), expected_front(shared, "eispc_supported_od1_n16"), rtol=1e-9)
    assert [route["rank"] for route in routes] == list(range(1, 269))
    assert_allclose([route["length_m"] for route in routes], [route.geometry().length() for route in routes])


def test_a_front_is_the_command_lines(run, small, small_front):
    assert (costs_of(run("paretofront", **small)["OUTPUT"].getFeatures()) == small_front).all()


def test_a_configured_server_gets_uploads(run, remote, small, small_front):
    assert (costs_of(run("paretofront", **small)["OUTPUT"].getFeatures()) == small_front).all()


def test_a_text_grid_is_uploaded_in_double_precision(run, remote, tmp_path):
    (tmp_path / "a.asc").write_text("ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n0.1 0.1\n")
    results = run("leastcostpath", COST=str(tmp_path / "a.asc"), ORIGIN="0.5,0.5", DESTINATION="1.5,0.5")
    assert next(results["OUTPUT"].getFeatures())["cost"] == 0.1


def test_a_limit_reports_its_gap(run, small):
    results = run("paretofront", **small, MAX_POINTS=4)
    assert results["ROUTE_COUNT"] == 4 and 0 < results["GAP"] < 1
    assert "% of the optimum" in run.log.text


def test_points_in_another_crs_and_the_options(run, tmp_path):
    cost = write_raster(tmp_path / "a.tif", numpy.full((5, 5), 2), **UTM)
    layer = run(
        "leastcostpath", COST=cost, ORIGIN="-110.99983,37.04609 [EPSG:4326]", DESTINATION="500135,4099865",
        NEIGHBORS=0, COST_PER=1)["OUTPUT"]
    assert layer.crs().authid() == "EPSG:32612"
    assert next(layer.getFeatures()).attributes() == [480, 240]


@pytest.mark.parametrize("folder", ["{tmp}", "/vsimem"])
def test_a_layers_band_and_nodata(run, tmp_path, folder):
    from qgis.core import QgsRasterLayer, QgsRasterRange

    path = f"{folder.format(tmp=tmp_path)}/a.tif"
    write_raster(path, [numpy.ones((2, 3)), [[10, 3, 10], [10, 10, 10]]], kind=gdal.GDT_Int16, scaling=(0.1, 1))
    layer = QgsRasterLayer(path, "scaled")
    layer.dataProvider().setUserNoDataValue(2, [QgsRasterRange(1.3, 1.3)])
    results = run("leastcostpath", COST=layer, COST_BAND=2, ORIGIN="0.5,1.5", DESTINATION="2.5,1.5", NEIGHBORS=0)
    assert next(results["OUTPUT"].getFeatures())["cost"] == 8


def test_the_result_replaces_the_live_layer_and_is_styled(run, small, small_front):
    from driver import layers
    from qgis.core import QgsRenderContext

    assert run.start("paretofront", **small).wait().succeeded
    (name, layer), = layers().items()
    assert (name, layer.featureCount()) == ("Pareto front", len(small_front))
    assert layer.attributeDisplayName(layer.fields().lookupField("length_m")) == "Length (m)"
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    colors = [renderer.symbolForFeature(route, context).color().name() for route in layer.getFeatures()]
    renderer.stopRender(context)
    assert (colors[0], colors[-1], len(set(colors))) == ("#0d0887", "#fcce25", 7)


def test_routes_appear_during_the_solve_and_a_cancel_keeps_them(run, remote, slow, tmp_path):
    from driver import layers, spin_until

    task = run.start("paretofront", **slow, OUTPUT=str(tmp_path / "front.csv"))
    spin_until(lambda: any(layer.featureCount() >= 3 for layer in layers().values()))
    assert list(layers()) == ["Pareto front (running)"]
    assert remote.running_solves() == 1

    task.log.cancel()
    task.wait()
    wait_until(lambda: remote.running_solves() == 0)
    kept = layers()["Pareto front (unfinished)"]
    assert "% of the optimum" in task.log.text
    assert kept.featureCount() >= 3
    assert_allclose(costs_of(kept.getFeatures()), costs_of(read_csv(tmp_path / "front.csv")))


def test_removing_the_live_layer_does_not_end_the_run(run, slow):
    from driver import layers, spin_until
    from qgis.core import QgsProject

    task = run.start("paretofront", **slow, MAX_POINTS=6)
    spin_until(layers)
    QgsProject.instance().removeAllMapLayers()
    assert task.wait().succeeded
    assert {name: layer.featureCount() for name, layer in layers().items()} == {"Pareto front": 6}


def test_a_crashed_server_is_explained_and_replaced(run, slow, small):
    from corridor.client import local_server
    from driver import layers, spin_until

    task = run.start("paretofront", **slow)
    spin_until(layers)
    local_server.ensure_running("").process.kill()
    assert not task.wait().succeeded
    assert "stopped unexpectedly" in task.log.text
    assert list(layers()) == ["Pareto front (unfinished)"]
    assert run("paretofront", **small)["GAP"] == 0


@pytest.mark.parametrize("values, ends, words", [
    ([[1, 1, 1]], ("-3,0.5", "2.5,0.5"), ["origin (-3, 0.5)", "outside"]),
    ([[1, 1, -1]], ("0.5,0.5", "2.5,0.5"), ["destination", "barrier"]),
    ([[1, -7, 1]], ("0.5,0.5", "2.5,0.5"), ["negative cost", "-7", "no data value"]),
    ([[1, -1, 1]], ("0.5,0.5", "2.5,0.5"), ["no route"]),
])
def test_bad_input_is_explained_and_the_server_carries_on(run, tmp_path, small, values, ends, words):
    from corridor.client import local_server

    before = local_server.ensure_running("")
    cost = write_raster(tmp_path / "bad.tif", values, nodata=-1)
    message = run.error("paretofront", COST_1=cost, COST_2=cost, ORIGIN=ends[0], DESTINATION=ends[1])
    assert all(word in message for word in words), message
    assert run("paretofront", **small)["GAP"] == 0
    assert local_server.ensure_running("") is before


def test_missing_and_unreadable_files_are_named(run, tmp_path, small):
    assert "gone.tif" in run.error("paretofront", **{**small, "COST_2": str(tmp_path / "gone.tif")})
    with open(small["COST_2"], "rb") as whole:
        (tmp_path / "cut.tif").write_bytes(whole.read(3000))
    assert "cut cannot be read" in run.error("paretofront", **{**small, "COST_2": str(tmp_path / "cut.tif")})


def test_a_missing_program_or_server_says_what_to_do(run, small, monkeypatch, executable):
    from corridor.settings import Settings
    from support import Server

    monkeypatch.setenv("CORRIDOR_EXECUTABLE", "/bin/false")
    assert "did not start as a Corridor server" in run.error("paretofront", **small)
    monkeypatch.delenv("CORRIDOR_EXECUTABLE")
    monkeypatch.setenv("PATH", "")
    assert "program was not found" in run.error("paretofront", **small)

    with Server(executable, env={"CORRIDOR_TOKEN": "secret"}) as guarded:
        Settings(grpc_url=guarded.grpc_url, http_url=guarded.http_url).save()
        assert "needs its token" in run.error("paretofront", **small)
    assert "No Corridor server answers" in run.error("paretofront", **small)


def test_in_a_model(run, small, small_front):
    import processing
    from qgis import core

    source = core.QgsProcessingModelChildParameterSource
    front = core.QgsProcessingModelChildAlgorithm("corridor:paretofront")
    front.setChildId("front")
    for name, value in small.items():
        front.addParameterSources(name, [source.fromStaticValue(value)])
    buffer = core.QgsProcessingModelChildAlgorithm("native:buffer")
    buffer.setChildId("buffer")
    buffer.addParameterSources("INPUT", [source.fromChildOutput("front", "OUTPUT")])
    output = core.QgsProcessingModelOutput("strips")
    output.setChildId("buffer")
    output.setChildOutputName("OUTPUT")
    buffer.setModelOutputs({"strips": output})
    model = core.QgsProcessingModelAlgorithm("strips", "tests")
    model.addChildAlgorithm(front)
    model.addChildAlgorithm(buffer)
    model.updateDestinationParameters()
    strips = processing.run(model, {"buffer:strips": "memory:"})["buffer:strips"]
    assert (costs_of(strips.getFeatures()) == small_front).all()


def test_under_qgis_process(small, small_front, tmp_path):
    def qgis_process(*arguments):
        done = subprocess.run(
            ["qgis_process.bin", *arguments], capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout

    qgis_process("plugins", "enable", "corridor")
    answer = qgis_process(
        "--json", "run", "corridor:paretofront", "--", *(f"{name}={value}" for name, value in small.items()),
        f"OUTPUT={tmp_path}/front.csv")
    assert json.loads(answer)["results"]["ROUTE_COUNT"] == len(small_front)
    assert_allclose(costs_of(read_csv(tmp_path / "front.csv")), small_front)


def test_the_settings_page_tests_and_saves(server):
    from corridor.options_page import OptionsPage
    from corridor.settings import Settings

    page = OptionsPage()
    page.http_url.setText("nonsense")
    page.test.click()
    assert "is not an address" in page.result.text()
    page.http_url.setText(server.http_url)
    page.test.click()
    assert "answers over HTTP. It has GDAL" in page.result.text()
    page.apply()
    assert Settings.load() == Settings(http_url=server.http_url)


@pytest.mark.parametrize("position, method", [(1, "gateway-nodes"), (2, "gateway-arcs"), (3, "complete")])
def test_each_method_is_the_command_lines(run, corridor, small, position, method):
    flags = (*cost_flags(small["COST_1"], small["COST_2"]), "--from", small["ORIGIN"], "--to", small["DESTINATION"])
    expected = corridor.rows("front", *flags, "--method", method)
    results = run("paretofront", **small, METHOD=position)
    routes = list(results["OUTPUT"].getFeatures())
    assert_allclose(costs_of(routes), costs_of(expected), rtol=1e-12)
    assert [route["status"] for route in routes] == [row["status"] for row in expected]
    assert results["BUSS_AREA"] > 0


def test_one_raster_and_a_budget_give_the_cheapest_route_of_a_length(run, tmp_path):
    cost = write_raster(tmp_path / "a.tif", [[1, 9, 1], [1, 1, 1]], **UTM)
    ends = dict(COST_1=cost, ORIGIN="500015,4099985", DESTINATION="500075,4099985", NEIGHBORS=0)
    assert costs_of(run("paretofront", **ends)["OUTPUT"].getFeatures()).tolist() == [[4, 120], [10, 60]]
    assert costs_of(run("paretofront", **ends, BUDGET=119)["OUTPUT"].getFeatures()).tolist() == [[10, 60]]
    assert "least second cost is 60" in run.error("paretofront", **ends, BUDGET=59)
