from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .client import local_server
from .layers import live
from .provider import Provider


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._options: Any = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        # Headless QGIS has no widgets to import.
        from .options_page import OptionsFactory

        self.initProcessing()
        live.enable()
        self._options = OptionsFactory()
        self._iface.registerOptionsWidgetFactory(self._options)

    def unload(self) -> None:
        if self._options is not None:
            self._iface.unregisterOptionsWidgetFactory(self._options)
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._options = self._provider = None
        live.disable()
        local_server.stop()
