from __future__ import annotations

import math
import os
import tempfile

from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterFileWriter, QgsRasterLayer, QgsRasterPipe

from ..client.connection import Connection
from ..client.transport import CorridorError, Message
from .source import Source

# The server reads these as they are. All else reaches it as a GeoTIFF.
PLAIN_FORMATS = (".tif", ".tiff", ".asc", ".txt", ".img", ".adf", ".bil", ".sdat")
TEXT_PRECISION = ("AAIGRID_DATATYPE", "GRASSASCIIGRID_DATATYPE")


class RasterSource(Source):
    """One band of a layer, with the nodata and the CRS that its properties give it."""

    def __init__(self, layer: QgsRasterLayer, band: int = 1) -> None:
        provider = layer.dataProvider()
        self.name = layer.name()
        self._band = band
        self._uri = layer.source()
        self._ignores_nodata = provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)
        self._clone = None if layer.providerType() == "gdal" else provider.clone()
        scaling = (1, 0) if self._clone else (provider.bandScale(band), provider.bandOffset(band))
        self._message: Message = {
            "name": self.name,
            "band": band,
            "nodata": [_stored_range(shown.min(), shown.max(), *scaling) for shown in provider.userNoDataValues(band)],
            "crs": "" if layer.crs() == provider.crs() else wkt_of(layer.crs()),
        }

    def share(self, connection: Connection) -> Message:
        is_plain = self._uri.lower().endswith(PLAIN_FORMATS) and not self._uri.startswith("/vsi")
        if connection.reads_local_files and is_plain and not self._clone and not self._ignores_nodata:
            return {**self._message, "path": os.path.abspath(self._uri)}
        with tempfile.TemporaryDirectory(prefix="corridor-") as folder:
            path = os.path.join(folder, "raster.tif")
            band = self._write_provider(path) if self._clone else self._translate(path)
            return {**self._message, "band": band, "uploadSha256": connection.upload(path)}

    def _translate(self, path: str) -> int:
        options = {"GDAL_TIFF_INTERNAL_MASK": "YES", **dict.fromkeys(TEXT_PRECISION, "Float64")}
        for key, value in options.items():
            gdal.SetThreadLocalConfigOption(key, value)
        try:
            is_written = gdal.Translate(
                path, self._uri, format="GTiff", bandList=[self._band], noData="none" if self._ignores_nodata else None,
                creationOptions=["COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER"]) is not None
        except (RuntimeError, ValueError):
            is_written = False
        finally:
            for key in options:
                gdal.SetThreadLocalConfigOption(key, None)
        if not is_written:
            raise self._unreadable(gdal.GetLastErrorMsg())
        return 1

    def _write_provider(self, path: str) -> int:
        assert self._clone
        provider, pipe = self._clone, QgsRasterPipe()
        pipe.set(provider.clone())
        if QgsRasterFileWriter(path).writeRaster(
                pipe, provider.xSize(), provider.ySize(), provider.extent(), provider.crs()):
            raise self._unreadable("it has no grid of values")
        return self._band

    def _unreadable(self, cause: str) -> CorridorError:
        return CorridorError(f"{self.name} cannot be read as a raster ({cause}). Export it as a GeoTIFF.")


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def _stored_range(low: float, high: float, scale: float, offset: float) -> Message:
    """QGIS's nodata ranges are of scaled values, and the server's are of stored ones."""
    if (scale, offset) != (1, 0):
        low, high = ((value - offset) / scale for value in ((low, high) if scale > 0 else (high, low)))
        low, high = low - 1e-6 * max(1, abs(low)), high + 1e-6 * max(1, abs(high))
    return {key: value for key, value in (("min", low), ("max", high)) if math.isfinite(value)}
