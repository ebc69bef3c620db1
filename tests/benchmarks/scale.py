import numpy
from osgeo import gdal

from measure import table


def mirrored(bench, source, side):
    """The papers' raster, reflected until it has this many cells a side."""
    path = bench.folder / f"{source.stem}{side}.tif"
    values = gdal.Open(str(source)).ReadAsArray().astype(numpy.uint8)
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 1, gdal.GDT_Byte, ["TILED=YES"])
    dataset.GetRasterBand(1).WriteArray(numpy.pad(values, (0, side - len(values)), "symmetric"))
    return path


def large(bench):
    def across(command, sources, side, *flags):
        return bench.on_rasters(
            command, [mirrored(bench, source, side) for source in sources], (side - 1, 0, 0, side - 1), *flags)

    small, big, alone = bench.compare(
        across("front", bench.eispc, 1000), across("front", bench.eispc, 3163),
        across("front", bench.eispc, 3163, "--threads", 1), repeats=3)
    short = bench.on_rasters("path", [mirrored(bench, bench.eispc[0], 18000)], (9000, 9000, 9141, 9141))
    whole, near = bench.compare(across("path", bench.eispc[:1], 18000), short, repeats=1)
    table(["Mirrored rasters, 2 threads", "Solve (s)", "Whole command (s)", "Peak MB"], [
        [name, run.solve, run.wall, round(run.megabytes)] for name, run in [
            ("Supported front, 1 million cells", small), ("Supported front, 10 million cells", big),
            ("The same on 1 thread", alone),
            ("Path across 18,000 x 18,000 cells", whole), ("Path of 200 cells there", near)]])
