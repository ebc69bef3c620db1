from __future__ import annotations

from typing import Any

from .plugin import Plugin


def classFactory(iface: Any) -> Plugin:
    return Plugin(iface)
