from __future__ import annotations

from qgis.core import QgsFeedback
from qgis.gui import QgsFileWidget, QgsOptionsPageWidget, QgsOptionsWidgetFactory
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QLineEdit, QPushButton, QWidget

from .algorithms.base import ICON
from .client.connection import Connection
from .client.transport import CorridorError
from .settings import Settings


class OptionsFactory(QgsOptionsWidgetFactory):
    def __init__(self) -> None:
        super().__init__("Corridor", QIcon(ICON))

    def createWidget(self, parent: QWidget) -> OptionsPage:
        return OptionsPage(parent)


class OptionsPage(QgsOptionsPageWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        settings = Settings.load()
        self.executable = QgsFileWidget()
        self.executable.setFilePath(settings.executable)
        self.grpc_url = QLineEdit(settings.grpc_url, placeholderText="http://127.0.0.1:7411")
        self.http_url = QLineEdit(settings.http_url, placeholderText="http://127.0.0.1:7412")
        self.test = QPushButton("Test connection", clicked=self._test)
        self.result = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)

        form = QFormLayout(self)
        form.addRow(QLabel("With both addresses empty, Corridor starts and stops a server on this computer."))
        form.addRow("The corridor program", self.executable)
        form.addRow("Server address for gRPC", self.grpc_url)
        form.addRow("Server address for HTTP", self.http_url)
        form.addRow(self.test, self.result)

    def apply(self) -> None:
        self._entered().save()

    def _entered(self) -> Settings:
        return Settings(self.executable.filePath(), self.grpc_url.text().strip(), self.http_url.text().strip())

    def _test(self) -> None:
        try:
            with Connection(self._entered(), QgsFeedback()) as connection:
                info = connection.call("GetInfo", {})
                gdal = info.get("gdal") or "no GDAL, so it cannot read rasters"
                self.result.setText(f"Corridor {info['version']} answers over {connection.protocol}. It has {gdal}.")
        except CorridorError as error:
            self.result.setText(str(error))
