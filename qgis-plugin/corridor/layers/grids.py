"""Raster results, written as their rows arrive."""
from __future__ import annotations

import base64
import math
import os
from typing import Any, Callable, NamedTuple

from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterFileWriter, QgsRasterLayer

from ..client.transport import Message


class GridOutput(NamedTuple):
    parameter: str
    title: str
    name_in_stream: str
    style: Callable[[QgsRasterLayer], None]


class GridWriter:
    """The file appears only once its last row has arrived."""

    def __init__(self, path: str, grid: Message) -> None:
        self.path = path
        self._rows, self._columns = grid["rows"], grid["columns"]
        self._partial = f"{path}.partial.tif"
        self._dataset: Any = gdal.GetDriverByName("GTiff").Create(
            self._partial, self._columns, self._rows, 1, gdal.GDT_Float64, ["COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"])
        self._require(self._dataset is not None)
        self._dataset.SetGeoTransform(grid["geoTransform"])
        self._dataset.SetProjection(grid.get("crs", ""))
        self._dataset.GetRasterBand(1).SetNoDataValue(math.nan)

    def write(self, rows: Message) -> bool:
        """Returns whether the file is whole now."""
        values, first = base64.b64decode(rows["values"]), rows.get("firstRow", 0)
        count = len(values) // 8 // self._columns
        self._require(self._dataset.WriteRaster(0, first, self._columns, count, values) == gdal.CE_None)
        if first + count < self._rows:
            return False
        self._dataset = None
        driver = QgsRasterFileWriter.driverForExtension(os.path.splitext(self.path)[1])
        if driver == "GTiff":
            os.replace(self._partial, self.path)
        else:
            self._require(gdal.Translate(self.path, self._partial, format=driver) is not None)
        return True

    def close(self) -> None:
        self._dataset = None
        if os.path.exists(self._partial):
            os.remove(self._partial)

    def _require(self, succeeded: bool) -> None:
        if not succeeded:
            raise QgsProcessingException(
                f"{self.path} cannot be written ({gdal.GetLastErrorMsg()}). Choose another place.")
