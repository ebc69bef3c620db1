"""What the plugin adds to QGIS's window."""
from __future__ import annotations

from typing import Any

import processing
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from .algorithms.base import ICON
from .layers import live, table
from .options_page import OptionsFactory
from .panel.dock import FrontPanel

MENU = "&Corridor"


class Desktop:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._options = OptionsFactory()
        self.panel = FrontPanel()
        self.actions = [
            self._tool("Pareto front…", "corridor:paretofront"),
            self._tool("Load the demo landscape…", "corridor:demo"),
            self.panel.toggleViewAction()]
        iface.registerOptionsWidgetFactory(self._options)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.hide()
        iface.addToolBarIcon(self.actions[0])
        for action in self.actions:
            iface.addPluginToMenu(MENU, action)
        live.enable()
        table.listeners.append(self.panel.follow)

    def remove(self) -> None:
        table.listeners.remove(self.panel.follow)
        live.disable()
        for action in self.actions:
            self._iface.removePluginMenu(MENU, action)
        self._iface.removeToolBarIcon(self.actions[0])
        self._iface.removeDockWidget(self.panel)
        self._iface.unregisterOptionsWidgetFactory(self._options)
        self.panel.deleteLater()

    def _tool(self, title: str, algorithm: str) -> QAction:
        action = QAction(QIcon(ICON), title)
        action.triggered.connect(lambda: processing.execAlgorithmDialog(algorithm))
        return action
