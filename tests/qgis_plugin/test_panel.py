import pytest
from qgis import core
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from pictures import keep
from support import cost_flags, random_costs, write_raster


@pytest.mark.parametrize("count, file", [(2, "front.csv"), (2, "front.geojson"), (3, "front.gpkg")])
def test_the_panel_opens_a_front_from_the_command_line(corridor, tmp_path, count, file):
    from corridor.panel.dock import FrontPanel

    costs = [
        *random_costs(tmp_path), write_raster(tmp_path / "c.tif", [[100 + 90 * (row % 5)] * 40 for row in range(40)])]
    corridor(
        "front",
        *cost_flags(*costs[:count]),
        "--from-cell",
        "0,0",
        "--to-cell",
        "39,39",
        "--max-points",
        12,
        "-o",
        file)
    project, panel = core.QgsProject.instance(), FrontPanel()
    project.addMapLayer(core.QgsRasterLayer(costs[0], "no front"))
    layer = project.addMapLayer(core.QgsVectorLayer(str(tmp_path / file), "saved"))
    panel.resize(400, 560)
    panel.show()

    assert (panel.layers.count(), len(panel.chart.points)) == (1, 12)
    QTest.mouseClick(panel.chart, Qt.LeftButton, pos=panel.chart.places()[5].toPoint())
    assert [int(route["rank"]) for route in layer.selectedFeatures()] == [6]
    keep(f"panel-{count}", panel.grab())
    project.removeMapLayer(layer)
    assert (panel.chart.points, panel.star.isEnabled()) == ([], False)


@pytest.mark.parametrize("tool, costs", [("paretofront", ["COST_1", "COST_2"]), ("alternatives", ["COST"])])
def test_a_tool_writes_its_report(run, tmp_path, tool, costs):
    rasters = dict(zip(costs, random_costs(tmp_path)))
    results = run(tool, **rasters, ORIGIN="0.5,0.5", DESTINATION="39.5,39.5", REPORT=str(tmp_path / "report.html"))
    with open(results["REPORT"], encoding="utf-8") as report:
        assert report.read().count("<tr data-row") == results["OUTPUT"].featureCount() + (tool == "alternatives")


def test_every_tool_has_a_group_an_icon_and_help():
    tools = core.QgsApplication.processingRegistry().providerById("corridor").algorithms()
    assert len(tools) == 18
    assert all(tool.group() and not tool.icon().isNull() and len(tool.shortHelpString()) > 150 for tool in tools)
