from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsFeedback
from qgis.gui import QgsFileWidget, QgsOptionsPageWidget, QgsOptionsWidgetFactory
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QLineEdit, QMessageBox, QPushButton, QWidget

from .algorithms.base import ICON
from .client.connection import Connection
from .client.transport import CorridorError
from .settings import Settings, has_token, store_token, stored_token

# Stands for the stored token, which is not decrypted just to show dots.
_UNCHANGED = "\u2022" * 12


class OptionsFactory(QgsOptionsWidgetFactory):
    def __init__(self) -> None:
        super().__init__("Corridor", QIcon(ICON))

    def createWidget(self, parent: QWidget) -> OptionsPage:
        return OptionsPage(parent)


class OptionsPage(QgsOptionsPageWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        settings = Settings.load(with_token=False)
        self.executable = QgsFileWidget()
        self.executable.setFilePath(settings.executable)
        self.grpc_url = QLineEdit(settings.grpc_url, placeholderText="http://127.0.0.1:7411")
        self.http_url = QLineEdit(settings.http_url, placeholderText="http://127.0.0.1:7412")
        self.token = QLineEdit(_UNCHANGED if has_token() else "", echoMode=QLineEdit.EchoMode.Password)
        self.token.setPlaceholderText("Kept in QGIS's encrypted authentication store")
        self.test = QPushButton("Test connection", clicked=self._test)
        self.result = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)

        form = QFormLayout(self)
        form.addRow(QLabel("With both addresses empty, Corridor starts and stops a server on this computer."))
        form.addRow("The corridor program", self.executable)
        form.addRow("Server address for gRPC", self.grpc_url)
        form.addRow("Server address for HTTP", self.http_url)
        form.addRow("The server's token", self.token)
        form.addRow(self.test, self.result)

    def apply(self) -> None:
        self._entered().save()
        token = self.token.text().strip()
        if token != _UNCHANGED and (token or has_token()) and not store_token(token):
            QMessageBox.warning(self, "Corridor", "The token was not saved. Enter it again, and the master password.")

    def _entered(self) -> Settings:
        return Settings(self.executable.filePath(), self.grpc_url.text().strip(), self.http_url.text().strip())

    def _test(self) -> None:
        token = self.token.text().strip()
        settings = replace(self._entered(), token=stored_token() if token == _UNCHANGED else token)
        try:
            with Connection(settings, QgsFeedback()) as connection:
                connection.check_version()
                info = connection.call("GetInfo", {})
                gdal = info.get("gdal") or "no GDAL, so it cannot read rasters"
                self.result.setText(f"Corridor {info['version']} answers over {connection.protocol}. It has {gdal}.")
        except CorridorError as error:
            self.result.setText(str(error))
