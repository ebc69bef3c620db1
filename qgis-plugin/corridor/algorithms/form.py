"""Declaring a tool's parameters, and reading them."""
from __future__ import annotations

from typing import Any, Mapping, NamedTuple

from qgis import core

from ..client.transport import Message
from ..layers.rasters import RasterSource
from ..layers.table import Table

_SOURCE_TYPES = {
    "LineString": core.QgsProcessing.SourceType.TypeVectorLine,
}


class Choice(NamedTuple):
    """Models store an option's position, so new ones go at the end."""

    name: str
    label: str
    options: Mapping[str, Any]
    default: int = 0


class Form:
    def __init__(self, algorithm: core.QgsProcessingAlgorithm) -> None:
        self._algorithm = algorithm

    def add(self, parameter: core.QgsProcessingParameterDefinition, hint: str = "", advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(parameter.flags() | core.QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        parameter.setHelp(hint)
        self._algorithm.addParameter(parameter)

    def raster(self, name: str, label: str, hint: str = "", optional: bool = False) -> None:
        self.add(core.QgsProcessingParameterRasterLayer(name, label, optional=optional), hint)
        self.add(core.QgsProcessingParameterBand(f"{name}_BAND", f"{label}: band", 1, name, True), advanced=True)

    def point(self, name: str, label: str) -> None:
        self.add(core.QgsProcessingParameterPoint(name, label))

    def choice(self, choice: Choice, hint: str = "", advanced: bool = False) -> None:
        parameter = core.QgsProcessingParameterEnum(
            choice.name, choice.label, list(choice.options), False, choice.default)
        self.add(parameter, hint, advanced)

    def number(self, name: str, label: str, kind: type = float, default: float | None = None, least: float = 0,
               hint: str = "", advanced: bool = False) -> None:
        """Without a default it is optional."""
        types = core.QgsProcessingParameterNumber.Type
        parameter = core.QgsProcessingParameterNumber(
            name, label, types.Integer if kind is int else types.Double, default, default is None, least)
        self.add(parameter, hint, advanced)

    def table(self, table: Table, optional: bool = False) -> None:
        self.add(core.QgsProcessingParameterFeatureSink(
            table.parameter, table.title, _SOURCE_TYPES[table.geometry], None, optional, not optional))

    def figure(self, name: str, label: str) -> None:
        self._algorithm.addOutput(core.QgsProcessingOutputNumber(name, label))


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

    def choice(self, choice: Choice) -> Any:
        position = self._algorithm.parameterAsEnum(self._parameters, choice.name, self._context)
        return list(choice.options.values())[position]

    def whole(self, name: str) -> int:
        """Zero if it is unset, as in the API."""
        return int(self._algorithm.parameterAsInt(self._parameters, name, self._context))

    def real(self, name: str) -> float:
        return float(self._algorithm.parameterAsDouble(self._parameters, name, self._context))
