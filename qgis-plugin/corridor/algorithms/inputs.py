"""Reading a tool's parameters."""
from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core

from ..client.transport import Message
from ..layers.rasters import RasterSource
from ..layers.vectors import features_message
from .form import Choice


class Inputs:
    """The first layer that is read sets the CRS of the points and of the results."""

    def __init__(
            self, algorithm: core.QgsProcessingAlgorithm, parameters: Message,
            context: core.QgsProcessingContext) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context
        self._crs: core.QgsCoordinateReferenceSystem | None = None

    @property
    def crs(self) -> core.QgsCoordinateReferenceSystem:
        return core.QgsCoordinateReferenceSystem() if self._crs is None else self._crs

    def has(self, name: str) -> bool:
        return self._parameters.get(name) not in (None, "", core.NULL)

    def raster(self, name: str) -> RasterSource:
        layer = self._algorithm.parameterAsRasterLayer(self._parameters, name, self._context)
        if layer is None or not layer.isValid():
            raise core.QgsProcessingException(
                f"{self._parameters.get(name)} does not exist or cannot be read as a raster. Choose another {name}.")
        if self._crs is None:
            self._crs = layer.crs()
        return RasterSource(layer, self.whole(f"{name}_BAND") or 1)

    def point(self, name: str) -> Message:
        point = self._algorithm.parameterAsPoint(self._parameters, name, self._context, self.crs)
        return {"x": point.x(), "y": point.y()}

    def features(self, name: str, id_field: str = "", *other_fields: str) -> Message | None:
        """The fields are named by other parameters."""
        if not self.has(name):
            return None
        source = self._algorithm.parameterAsSource(self._parameters, name, self._context)
        if source is None:
            raise core.QgsProcessingException(self._algorithm.invalidSourceError(self._parameters, name))
        return features_message(source, self.text(id_field), [self.text(field) for field in other_fields])

    def places(self, name: str) -> list[Message]:
        """One for each feature."""
        layer = self.features(name)
        return [{"features": {**layer, "features": [one]}} for one in layer["features"]] if layer else []

    def layers(self, name: str) -> tuple[Message, Message]:
        """The rasters and the vector layers, by their names."""
        layers = self._algorithm.parameterAsLayerList(self._parameters, name, self._context)
        return (
            {one.name(): RasterSource(one) for one in layers if isinstance(one, core.QgsRasterLayer)},
            {one.name(): features_message(one) for one in layers if isinstance(one, core.QgsVectorLayer)})

    def text(self, name: str) -> str:
        return str(self._algorithm.parameterAsString(self._parameters, name, self._context)) if self.has(name) else ""

    def file_text(self, name: str, default: str) -> str:
        path = Path(self.text(name) or default)
        try:
            data = path.read_bytes()
        except OSError as error:
            raise core.QgsProcessingException(f"{path} cannot be read ({error.strerror}). Check its path.") from error
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")

    def choice(self, choice: Choice) -> Any:
        position = self._algorithm.parameterAsEnum(self._parameters, choice.name, self._context)
        return list(choice.options.values())[position]

    def whole(self, name: str) -> int:
        """Zero if it is unset, as in the API."""
        return int(self._algorithm.parameterAsInt(self._parameters, name, self._context))

    def switch(self, name: str) -> bool:
        return bool(self._algorithm.parameterAsBoolean(self._parameters, name, self._context))

    def optional(self, name: str) -> float | None:
        return self.real(name) if self.has(name) else None

    def real(self, name: str) -> float:
        return float(self._algorithm.parameterAsDouble(self._parameters, name, self._context))
