"""One least-cost path by scikit-image or SciPy: python_peer.py TOOL RASTER NEIGHBORS ROW COLUMN ROW COLUMN"""
import itertools
import sys
import time

import numpy
from osgeo import gdal


def by_scikit_image(costs, _, origin, destination):
    from skimage.graph import MCP_Geometric

    search = MCP_Geometric(numpy.nan_to_num(costs, nan=-1))
    return lambda: search.find_costs([origin], [destination])[0][destination]


def by_scipy(costs, neighbors, origin, destination):
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import dijkstra

    (rows, columns), padded = costs.shape, numpy.pad(costs, 2, constant_values=numpy.nan)
    steps = [(down, across) for down, across in itertools.product(range(-2, 3), repeat=2)
             if down * down + across * across in (1, 2, 5)[:neighbors // 8 + 1]]

    def prices(down, across):
        crossed = {(0, 0), (down, across)}
        if abs(down * across) == 2:
            crossed |= {(down // 2, 0), (down // 2, across)} if abs(down) == 2 else {
                (0, across // 2), (down, across // 2)}
        total = sum(padded[2 + y:2 + y + rows, 2 + x:2 + x + columns] for y, x in crossed)
        return total.ravel() * numpy.hypot(down, across) / len(crossed)

    weights = numpy.stack([prices(*step) for step in steps], axis=1)
    heads = numpy.arange(costs.size, dtype=numpy.int32)[:, None] + numpy.int32([y * columns + x for y, x in steps])
    is_open = ~numpy.isnan(weights)
    graph = csr_matrix((weights[is_open], heads[is_open], numpy.r_[0, is_open.sum(axis=1).cumsum()]), (costs.size,) * 2)
    start, end = (row * columns + column for row, column in (origin, destination))
    return lambda: dijkstra(graph, indices=start)[end]


tool, path, neighbors, *ends = sys.argv[1:]
raster = gdal.Open(path).ReadAsArray().astype(float)
raster[raster < 0] = numpy.nan
solve = {"scikit-image": by_scikit_image, "SciPy": by_scipy}[tool](
    raster, int(neighbors), tuple(map(int, ends[:2])), tuple(map(int, ends[2:])))
began = time.perf_counter()
print(f"cost {solve()!r}\nsolve_seconds={time.perf_counter() - began:.6f}")
