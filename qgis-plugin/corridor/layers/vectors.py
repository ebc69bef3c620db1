from __future__ import annotations

import base64
from typing import Sequence

from qgis.core import (
    NULL, QgsFeatureRequest, QgsFeatureSource, QgsGeometry, QgsProcessingException, QgsProcessingFeatureSource)

from ..client.transport import Message
from .rasters import wkt_of


def features_message(source: QgsFeatureSource, id_field: str = "", fields: Sequence[str] = ()) -> Message:
    """Any layer, or its selection, as it travels in a request. Without an id field, ids are the features' own."""
    for name in filter(None, [id_field, *fields]):
        if source.fields().lookupField(name) < 0:
            raise QgsProcessingException(f"{source.sourceName()} has no field {name}. Choose another.")

    # The server copes with a polygon that crosses itself, which Processing would refuse.
    is_checked = isinstance(source, QgsProcessingFeatureSource)
    flags = [QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks] if is_checked else []
    return {
        "name": source.sourceName(),
        "crs": wkt_of(source.sourceCrs()),
        "features": [
            {
                "id": _text(feature[id_field] if id_field else feature.id()),
                "geometryWkb": _wkb(feature.geometry()),
                "fields": {name: _text(feature[name]) for name in fields if name},
            }
            for feature in source.getFeatures(QgsFeatureRequest(), *flags)],
    }


def _text(value: object) -> str:
    if value is None or value == NULL:
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _wkb(geometry: QgsGeometry) -> str:
    if geometry.isNull():
        return ""
    flat = geometry.constGet().segmentize()
    flat.dropZValue()
    flat.dropMValue()
    return base64.b64encode(bytes(flat.asWkb())).decode()
