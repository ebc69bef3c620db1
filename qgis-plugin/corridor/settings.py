from __future__ import annotations

from dataclasses import asdict, dataclass, fields

from qgis.core import QgsSettings

WHERE = "Settings > Options > Corridor"


@dataclass(frozen=True)
class Settings:
    """With neither address, the plugin starts a server of its own."""

    executable: str = ""
    grpc_url: str = ""
    http_url: str = ""

    @staticmethod
    def load() -> Settings:
        stored = QgsSettings()
        return Settings(*(stored.value(f"corridor/{field.name}", "", str).strip() for field in fields(Settings)))

    def save(self) -> None:
        stored = QgsSettings()
        for name, value in asdict(self).items():
            stored.setValue(f"corridor/{name}", value)
