from __future__ import annotations

import base64
from typing import Iterable, Iterator, Mapping

from qgis.core import (
    NULL, QgsFeature, QgsFeatureRequest, QgsFeatureSource, QgsGeometry, QgsProcessingException,
    QgsProcessingFeatureSource)
from qgis.PyQt.QtCore import QDateTime, QTime

from ..client.transport import Message
from .files import csv_message
from .rasters import wkt_of


def features_message(source: QgsFeatureSource, id_field: str = "", fields: Mapping[str, str] | None = None) -> Message:
    """Any layer, or its selection, as it travels in a request. Without an id field, ids are the features' own.

    The fields map the server's names to the layer's, and those that are empty are left out.
    """
    chosen = {key: name for key, name in (fields or {}).items() if name}
    return {
        "name": source.sourceName(),
        "crs": wkt_of(source.sourceCrs()),
        "features": [
            {
                "id": _text(feature[id_field] if id_field else feature.id()),
                "geometryWkb": _wkb(feature.geometry()),
                "fields": {key: _text(feature[name]) for key, name in chosen.items()},
            }
            for feature in features_of(source, [id_field, *chosen.values()])],
    }


def table_message(source: QgsFeatureSource, fields: Mapping[str, str] | None = None) -> Message:
    """A layer's fields as a CSV file: all of them, or some as in features_message."""
    chosen = {key: name for key, name in (fields or {name: name for name in source.fields().names()}).items() if name}
    rows = ([_text(feature[name]) for name in chosen.values()] for feature in features_of(source, chosen.values()))
    return csv_message(source.sourceName(), list(chosen), rows)


def features_of(source: QgsFeatureSource, needed_fields: Iterable[str] = ()) -> Iterator[QgsFeature]:
    for name in filter(None, needed_fields):
        if source.fields().lookupField(name) < 0:
            raise QgsProcessingException(f"{source.sourceName()} has no field {name}. Choose another.")

    # The server copes with a polygon that crosses itself, which Processing would refuse.
    is_checked = isinstance(source, QgsProcessingFeatureSource)
    flags = [QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks] if is_checked else []
    yield from source.getFeatures(QgsFeatureRequest(), *flags)


def _text(value: object) -> str:
    if value is None or value == NULL:
        return ""
    if isinstance(value, (QTime, QDateTime)):
        return str(value.toString("H:mm:ss" if isinstance(value, QTime) else "yyyy-MM-ddTHH:mm:ss"))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _wkb(geometry: QgsGeometry) -> str:
    if geometry.isNull():
        return ""
    flat = geometry.constGet().segmentize()
    flat.dropZValue()
    flat.dropMValue()
    return base64.b64encode(bytes(flat.asWkb())).decode()
