import re

import numpy
import pytest
from osgeo import ogr
from scipy.spatial import ConvexHull

from support import UTM, cost_flags, costs_of, random_costs, read_csv, write_layer, write_raster

THREE = ("cost_1", "cost_2", "cost_3")
TREES = [
    "10_10218_0.8", "10_18243_0.0", "10_25948_-0.8", "25_11951_0.0", "25_14251_0.8", "25_17391_-0.8", "50_12344_0.8",
    "50_13628_-0.8", "50_2141_0.0", "100_10543_-0.8", "100_1669_0.8", "100_16807_0.0"]


def long_after(count, cases):
    return [pytest.param(case, marks=[pytest.mark.long] * (at >= count)) for at, case in enumerate(cases)]


def numbers(path):
    return numpy.array(re.findall(r"\d+(?:\.\d*)?", path.read_text()), dtype=float)


def lower_hull(points):
    """By Qhull. A far copy of each point along each axis hides all but the lower side."""
    far = 10 * points.max() * numpy.eye(points.shape[1])
    hull = ConvexHull(numpy.vstack([points, *(points + step for step in far)]))
    return sorted(points[at].tolist() for at in hull.vertices if at < len(points))


@pytest.fixture
def edges(tmp_path):
    def write(rows, header="from,to,cost_1,cost_2", supplies=None):
        (tmp_path / "edges.csv").write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
        (tmp_path / "supplies.csv").write_text("node,supply\n" + "\n".join(
            f"{node},{amount}" for node, amount in (supplies or {}).items()))
        return ["front", "--edges", "edges.csv", *["--supplies", "supplies.csv"] * bool(supplies), "--problem"]
    return write


def pairs(costs):
    return [(i, j, *costs[:, i, j]) for i, j in numpy.ndindex(costs.shape[1:])]


@pytest.mark.parametrize("name", long_after(4, TREES))
def test_the_published_spanning_trees(corridor, shared, edges, name):
    values = numbers(shared / "data" / "multiobjective" / "mst2" / f"{name}.in").astype(int)
    end = 1 + 4 * values[0] * (values[0] - 1) // 2
    rows = corridor.rows(*edges(values[1:end].reshape(-1, 4)), "spanning-tree")
    assert costs_of(rows).tolist() == lower_hull(values[end + 2:].reshape(-1, 2))


@pytest.mark.parametrize("name", long_after(1, [1, 6, 16]))
def test_the_published_assignments_with_two_costs(corridor, shared, edges, name):
    folder = shared / "data" / "multiobjective" / "ap2_boland"
    size, *costs = numbers(folder / f"{name}dat.txt").astype(int)
    rows = corridor.rows(*edges(pairs(numpy.reshape(costs, (2, size, size)))), "assignment")
    assert costs_of(rows).tolist() == lower_hull(numbers(folder / f"{name}out.txt").reshape(-1, 2))


@pytest.mark.parametrize("size", long_after(3, [5, 10, 15, 20, 30, 50]))
def test_the_published_assignments_with_three_costs(corridor, shared, edges, size):
    folder = shared / "data" / "multiobjective" / "ap3_kirlik"
    costs = numbers(folder / f"AP_p-3_n-{size}_ins-1.dat")[2:].reshape(3, size, size)
    rows = corridor.rows(*edges(pairs(costs), "from,to,cost_1,cost_2,cost_3"), "assignment")
    published = numbers(folder / f"EffSet_AP_p-3_n-{size}_ins-1.txt").reshape(-1, 3)
    assert costs_of(rows, THREE).tolist() == lower_hull(published)


def test_the_transportation_example_with_its_flows(corridor, edges, tmp_path):
    costs = numpy.array([[[1, 2, 7, 7], [1, 9, 3, 4], [8, 9, 4, 6]], [[4, 4, 3, 4], [5, 8, 9, 10], [6, 2, 5, 1]]])
    supplies = dict(s0=8, s1=19, s2=17, d0=-11, d1=-3, d2=-14, d3=-16)
    query = edges([(f"s{i}", f"d{j}", *rest) for i, j, *rest in pairs(costs)], supplies=supplies)
    rows = corridor.rows(*query, "transportation", "--links", "links.csv")
    assert costs_of(rows).tolist() == [[143, 265], [156, 200], [176, 175], [186, 171], [208, 167]]
    for row in rows:
        links = [link for link in read_csv(tmp_path / "links.csv") if link["rank"] == row["rank"]]
        assert (row["edges"], row["flows"]) == tuple(" ".join(link[key] for link in links) for key in ("edge", "flow"))
        assert supplies == {node: sum(
            float(link["flow"]) * ((link["from"] == node) - (link["to"] == node)) for link in links)
            for node in supplies}


def test_capacities_limit_a_flow_and_thirds_still_balance(corridor, edges):
    query = edges(
        [("a", "b", 1, 4, 0.25), ("a", "b", 3, 2, ""), ("b", "c", 0, 0, ""), ("b", "d", 0, 0, "")],
        "from,to,cost_1,cost_2,capacity", dict(a=1, b=-1 / 3, c=-1 / 3, d=-1 / 3))
    assert costs_of(corridor.rows(*query, "min-cost-flow")) == pytest.approx(numpy.array([[2.5, 2.5], [3, 2]]))


def test_a_maximum_flow_names_the_edges_to_remove(corridor, edges):
    query = edges(
        [("s", "a", 9, 5, "in"), ("a", "t", 6, 1, "upper"), ("a", "t", 2, 3, "lower")], "from,to,cost_1,cost_2,id")
    rows = corridor.rows(*query, "max-flow", "--from-node", "s", "--to-node", "t")
    assert [(row["cost_1"], row["cost_2"], row["edges"]) for row in rows] == [
        ("0", "4", "upper lower"), ("2", "1", "upper"), ("8", "0", "")]


@pytest.mark.parametrize("flags, supplies, status, words", [
    (["transportation"], dict(a=5, x=-4), 2, "unbalanced: 5 is supplied and 4 demanded"),
    (["min-cost-flow"], dict(a=5, y=-5), 3, "5 of the supply at a cannot reach"),
    (["min-cost-flow"], dict(a=5, q=-5), 2, 'supply node "q" is outside'),
    (["min-cost-flow"], None, 2, "supplies are missing"),
    (["spanning-tree"], None, 3, "disconnected, so no tree spans it: no edge joins c, y"),
    (["spanning-tree"], dict(a=1), 2, "Supplies are for"),
    (["spanning-tree", "--from-node", "a"], None, 2, "Only a path and a maximum flow"),
    (["spanning-tree", "--method", "complete"], None, 2, "Choose the supported method"),
    (["assignment"], None, 3, "infeasible: a, b can only go to x"),
    (["max-flow", "--from-node", "a", "--to-node", "y"], None, 3, "no route"),
])
def test_what_cannot_be_solved_is_explained(corridor, edges, flags, supplies, status, words):
    query = edges([("a", "x", 1, 1), ("b", "x", 1, 1), ("c", "y", 1, 1)], supplies=supplies)
    assert words in corridor.error(*query, *flags, status=status)


def test_lines_meet_at_their_ends_and_supplies_are_points(corridor, tmp_path):
    lines = write_layer(
        tmp_path / "pipes.gpkg", "LINESTRING (500000 0, 500100 0)", "LINESTRING (500000 0.004, 500000 50, 500100 50)",
        "LINESTRING (500100 0, 500100 50)", crs=UTM["crs"], risk=["9", "1", "1"])
    points = write_layer(
        tmp_path / "ends.gpkg", "POINT (500001 2)", "POINT (500100 0)", crs=UTM["crs"], supply=["2", "-2"])
    query = ["front", "--edges", lines, "--objective", "risk", "--objective", "distance", "--both-ways"]
    flows = corridor.rows(*query, "--problem", "min-cost-flow", "--supplies", points, "--plot", "flows.png")
    assert costs_of(flows) == pytest.approx(numpy.array([[4, 399.992], [18, 200]]))
    assert [ogr.CreateGeometryFromWkt(row["wkt"]).GetGeometryCount() for row in flows] == [2, 1]
    paths = corridor.rows(*query, "--from", "500100,0", "--to", "500000,0")
    assert [row["edges"] for row in paths] == ["3 2", "1"]


def test_three_rasters_give_regions_that_tile_the_triangle(corridor, tmp_path, server):
    third = write_raster(tmp_path / "third.tif", numpy.random.default_rng(5).uniform(100, 900, (40, 40)))
    query = ["front", *cost_flags(*random_costs(tmp_path), third), "--from-cell", "0,0", "--to-cell", "39,30"]
    rows = corridor.rows(*query, "--max-gap", 0.01, "--plot", "triangle.png", "--server", server.grpc_url)
    costs = numpy.array([[float(row[name]) for name in THREE] for row in rows])
    assert len(rows) > 10 and sum(float(row["weight_share"]) for row in rows) == pytest.approx(1)
    for at, row in enumerate(rows):
        assert (costs @ [float(row[f"weight_{number}"]) for number in (1, 2, 3)]).argmin() == at
        assert 2 * ogr.CreateGeometryFromWkt(row["weight_region"]).Area() == pytest.approx(float(row["weight_share"]))


def test_regions_are_linked_and_those_cut_off_are_named(corridor, tmp_path):
    plain = numpy.ones((9, 9))
    plain[:, 7] = -1
    costs = [write_raster(tmp_path / "plain.tif", plain, nodata=-1), random_costs(tmp_path, 9)[0]]
    places = ["POINT (0.5 0.5)", "POINT (3.5 0.5)", "POLYGON ((0 4, 1 4, 1 8, 0 8, 0 4))", "POINT (8.5 0.5)"]
    query = ["connect", "--cost", costs[0], "--id-field", "name", "--regions"]
    three = write_layer(tmp_path / "three.gpkg", *places[:3], name=["a", "b", "c"])
    rows = corridor.rows(*query, three, "--neighboring-links", "--neighbors", 4, "--plot", "links.png")
    assert [tuple(row[key] for key in ("from", "to", "cost_1", "kind")) for row in rows] == [
        ("a", "b", "3", "tree"), ("a", "c", "4", "tree"), ("b", "c", "7", "neighboring")]

    links = corridor.rows(*query, three, "--cost", costs[1], "--networks", "networks.csv", "--plot", "front.png")
    networks = read_csv(tmp_path / "networks.csv")
    assert len(links) == 2 * len(networks) > 2
    assert costs_of(links).sum(axis=0) == pytest.approx(costs_of(networks).sum(axis=0))
    unnamed = write_layer(tmp_path / "unnamed.gpkg", *places[:3], name=["3", "b", ""])
    assert [row["to"] for row in corridor.rows(*query, unnamed)] == ["b", "feature 3"]
    four = write_layer(tmp_path / "four.gpkg", *places, name=["a", "b", "c", "d"])
    assert "no route to region d" in corridor.error(*query, four, status=3)
