from __future__ import annotations

from pathlib import Path
from typing import Any, Callable, Iterable, Iterator

from qgis import core

from ..client.transport import Message
from ..layers.grids import GridOutput, GridWriter
from ..layers.live import LiveLayer
from ..layers.table import Row, Table


class _Presenter(core.QgsProcessingLayerPostProcessorInterface):
    # QGIS calls it after the algorithm has gone, and silently skips it if Python has dropped it by then.
    waiting: set[_Presenter] = set()

    def __init__(self, present: Callable[[Any], None]) -> None:
        super().__init__()
        self._present = present
        self.waiting.add(self)

    def postProcessLayer(self, layer: core.QgsMapLayer, context: Any, feedback: Any) -> None:
        self._present(layer)
        self.waiting.discard(self)


class Outputs:
    """What a run delivers. Its live layers give way to the results, and stay if the run is cut short."""

    def __init__(
            self, algorithm: core.QgsProcessingAlgorithm, parameters: Message, context: core.QgsProcessingContext,
            feedback: core.QgsProcessingFeedback, crs: core.QgsCoordinateReferenceSystem) -> None:
        self.results: Message = {}
        self.feedback = feedback
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context
        self.crs = crs
        self._live: list[LiveLayer] = []

    def __enter__(self) -> Outputs:
        return self

    def __exit__(self, failure: type | None, *_: object) -> None:
        for layer in self._live:
            if failure or self.feedback.isCanceled():
                layer.keep("unfinished")
            else:
                layer.remove()

    def live(self, table: Table) -> LiveLayer:
        self._live.append(LiveLayer(table, self.crs))
        return self._live[-1]

    def write(self, table: Table, rows: Iterable[Row]) -> None:
        """If the user has skipped an optional output, its rows are still read, because they may drive a stream."""
        sink, destination = self._algorithm.parameterAsSink(
            self._parameters, table.parameter, self._context, table.fields(),
            core.QgsWkbTypes.parseType(table.geometry), self.crs)
        for row in rows:
            if sink is not None and not sink.addFeature(row.feature(), core.QgsFeatureSink.Flag.FastInsert):
                raise core.QgsProcessingException(
                    f"{destination} cannot be written ({sink.lastError()}). Choose another place.")
        if sink is not None:
            self._deliver(table.parameter, destination, table.present)

    def write_report(self, html: str) -> None:
        path = self._algorithm.parameterAsFileOutput(self._parameters, "REPORT", self._context)
        try:
            Path(path).write_text(html, encoding="utf-8")
        except OSError as error:
            raise core.QgsProcessingException(
                f"{path} cannot be written ({error.strerror}). Choose another place.") from error
        self.results["REPORT"] = path

    def write_grids(self, events: Iterator[Message], *grids: GridOutput) -> Iterator[Message]:
        """Writes the rasters in a stream, and passes its other events on."""
        by_name = {grid.name_in_stream: grid for grid in grids}
        writers: dict[str, GridWriter] = {}
        frame: Message = {}
        try:
            for event in events:
                frame = event.get("grid", frame)
                if "rows" not in event:
                    yield event
                    continue
                grid = by_name[event["rows"]["name"]]
                if grid.parameter not in writers:
                    path = self._algorithm.parameterAsOutputLayer(self._parameters, grid.parameter, self._context)
                    writers[grid.parameter] = GridWriter(path, frame)
                if writers[grid.parameter].write(event["rows"]):
                    self._deliver(grid.parameter, writers[grid.parameter].path, grid.style)
        finally:
            for writer in writers.values():
                writer.close()

    def _deliver(self, parameter: str, destination: str, present: Callable[[Any], None]) -> None:
        self.results[parameter] = destination
        if self._context.willLoadLayerOnCompletion(destination):
            self._context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_Presenter(present))
