from __future__ import annotations

from configparser import ConfigParser
from dataclasses import dataclass, field, replace
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings

_METADATA = ConfigParser(interpolation=None)
_METADATA.read(Path(__file__).with_name("metadata.txt"), encoding="utf-8")
VERSION = _METADATA["general"]["version"]
WHERE = "Settings > Options > Corridor"
_PLAIN = ("executable", "grpc_url", "http_url")
_TOKEN = "corridor/token"


@dataclass(frozen=True)
class Settings:
    """With neither address, the plugin starts a server of its own."""

    executable: str = ""
    grpc_url: str = ""
    http_url: str = ""
    token: str = field(default="", repr=False)

    @property
    def is_remote(self) -> bool:
        return bool(self.grpc_url or self.http_url)

    @staticmethod
    def load(with_token: bool = True) -> Settings:
        """Reading the token may ask for QGIS's master password, so it is read only for a server that needs it."""
        plain = Settings(*(QgsSettings().value(f"corridor/{name}", "", str).strip() for name in _PLAIN))
        return replace(plain, token=stored_token()) if with_token and plain.is_remote else plain

    def save(self) -> None:
        """All but the token."""
        for name in _PLAIN:
            QgsSettings().setValue(f"corridor/{name}", getattr(self, name))


def has_token() -> bool:
    return bool(QgsApplication.authManager().existsAuthSetting(_TOKEN))


def stored_token() -> str:
    return str(QgsApplication.authManager().authSetting(_TOKEN, "", True) or "") if has_token() else ""


def store_token(token: str) -> bool:
    """In QGIS's encrypted store. An empty one is removed. False if the store stays locked."""
    store = QgsApplication.authManager()
    return bool(store.storeAuthSetting(_TOKEN, token, True) if token else store.removeAuthSetting(_TOKEN))
