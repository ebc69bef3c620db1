import pytest
from qgis import core

from driver import column, loaded, memory_layer
from pictures import draw
from support import UTM, random_costs, write_layer, write_raster


def test_the_habitat_patches_of_linkage_mapper_are_connected(run, shared):
    folder = shared / "data" / "rasters" / "linkage_mapper"
    cost = core.QgsRasterLayer(str(folder / "lm_resistances.tif"))
    cores = core.QgsVectorLayer(str(folder / "lm_cores.shp"))
    links = loaded(
        run, "connectregions", [], COST_1=cost, REGIONS=cores, ID_FIELD="core_id", NEIGHBORING_LINKS=True)["Links"]

    patches = {f"{patch['core_id']:.0f}": patch.geometry() for patch in cores.getFeatures()}
    tree = [link for link in links.getFeatures() if link["kind"] == "tree"]
    assert (len(patches), len(tree)) == (6, 5) and links.featureCount() > 5
    assert {link[end] for link in tree for end in ("from", "to")} == set(patches)
    assert all(link.geometry().intersects(patches[link[end]]) for link in links.getFeatures() for end in ("from", "to"))
    cores.setRenderer(core.QgsSingleSymbolRenderer(core.QgsFillSymbol.createSimple({"color": "#4c9f50"})))
    cost.renderer().setGradient(core.QgsSingleBandGrayRenderer.Gradient.WhiteToBlack)
    cost.renderer().contrastEnhancement().setMaximumValue(120)
    kinds = {kind.symbol().color().name() for kind in links.renderer().categories()}
    assert len(kinds) == 2 and kinds <= draw("connect-regions", [links, cores, cost], extent=cores.extent().scaled(1.1))


def test_two_costs_give_a_front_of_networks(run, tmp_path):
    costs = random_costs(tmp_path, **UTM)
    regions = memory_layer("Point", "POINT (500015 4099985)", "POINT (501000 4099900)", "POINT (500500 4099000)")
    found = run("connectregions", COST_1=costs[0], COST_2=costs[1], REGIONS=regions, NETWORKS="memory:")
    assert found["OUTPUT"].featureCount() == 2 * found["NETWORKS"].featureCount() > 10
    assert sum(column(found["OUTPUT"], "cost_2")) == pytest.approx(sum(column(found["NETWORKS"], "cost_2")))


def test_a_third_cost_gives_each_route_its_weights(run, tmp_path):
    costs = dict(zip(("COST_1", "COST_2"), random_costs(tmp_path, **UTM)))
    third = write_raster(tmp_path / "third.tif", [[1 + row % 5] * 40 for row in range(40)], **UTM)
    ends = dict(ORIGIN="500015,4099985", DESTINATION="501000,4099000")
    front = run("paretofront", **costs, COST_3=third, **ends, MAX_POINTS=12)["OUTPUT"]
    assert len(set(column(front, "cost_3"))) == 12 and sum(column(front, "weight_share")) == pytest.approx(1)
    assert "needs" in run.error("paretofront", COST_1=third, COST_3=third, **ends)


def test_a_table_of_edges_gives_a_table_of_flows(run, tmp_path):
    (tmp_path / "edges.csv").write_text("From,To,cost_1,cost_2,capacity\na,b,1,4,1\na,b,3,2,\n")
    (tmp_path / "supplies.csv").write_text("node,supply\na,2\nb,-2\n")
    tables = {name: str(tmp_path / f"{name.lower()}.csv") for name in ("EDGES", "SUPPLIES")}
    front = run("networkfront", **tables, PROBLEM=4)["OUTPUT"]
    assert [column(front, name) for name in ("cost_1", "edges", "flows")] == [[4, 6], ["1 2", "2"], ["1 1", "2"]]
    assert "Supplies are for" in run.error("networkfront", **tables, PROBLEM=1)


def test_lines_give_spanning_trees_of_a_field_against_length(run, tmp_path):
    lines = write_layer(
        tmp_path / "lines.gpkg", "LINESTRING (500000 0, 500030 0)", "LINESTRING (500030 0, 500030 40)",
        "LINESTRING (500000 0, 500030 40)", crs=UTM["crs"], harm=["1", "9", "2"])
    front = run("networkfront", EDGES=lines, PROBLEM=1, COST_1="harm")["OUTPUT"]
    assert [(tree["cost_1"], tree["cost_2"], tree.geometry().length()) for tree in front.getFeatures()] == [
        (3, 80, 80), (10, 70, 70)]
