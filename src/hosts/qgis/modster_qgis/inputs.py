"""From QGIS's layers to the arguments that the modster package takes."""
import json
from typing import Any, Optional

from osgeo import gdal
from qgis.core import (QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProcessingException,
                       QgsProcessingFeatureSource, QgsProcessingFeedback, QgsProcessingUtils,
                       QgsRasterLayer)
from qgis.PyQt.QtCore import QVariant

# By these the library knows a drawing, takes its closed lines as boundaries, and drops its sheets.
DRAWING = "EntityHandle", "PaperSpace"


class Cancelled(Exception):
    """The user has pressed Cancel."""


def wkt_of(crs: QgsCoordinateReferenceSystem) -> Optional[str]:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED)) if crs.isValid() else None


class Features:
    """A layer, or its selected features, with their names and the attributes that are named."""

    def __init__(self, source: QgsProcessingFeatureSource, feedback: QgsProcessingFeedback,
                 *fields: str) -> None:
        names = [column.name() for column in source.fields()
                 if column.type() == QVariant.String and "name" in column.name().lower()]
        kept = [name for name in (*fields, *names, *DRAWING)
                if source.fields().lookupField(name) >= 0]
        request = QgsFeatureRequest().setSubsetOfAttributes(kept, source.fields())
        features = []
        # An outline that crosses itself still says where the region is.
        for feature in source.getFeatures(
                request, QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks):
            if feedback.isCanceled():
                raise Cancelled
            if not feature.geometry().isEmpty():
                values = {name: feature[name] for name in kept}
                features.append({
                    "type": "Feature", "geometry": json.loads(feature.geometry().asJson(17)),
                    "properties": {name: None if isinstance(value, QVariant) else value
                                   for name, value in values.items()}})
        if not features:
            raise QgsProcessingException(
                f"{source.sourceName()} has no feature with a geometry, or none is selected.")
        self.name, self.crs = source.sourceName(), wkt_of(source.sourceCrs())
        self.__geo_interface__: dict[str, Any] = {"type": "FeatureCollection", "features": features}


def raster_path(layer: Optional[QgsRasterLayer]) -> Optional[str]:
    """The layer as GDAL reads it, with any CRS or no-data value that was set in QGIS alone."""
    if layer is None:
        return None
    if layer.providerType() != "gdal":
        raise QgsProcessingException(f"{layer.name()} is not a raster that GDAL reads. Save it as "
                                     "a GeoTIFF first, with Export > Save As.")
    provider = layer.dataProvider()
    changes: dict[str, object] = {}
    if layer.crs() != provider.crs():
        changes["outputSRS"] = wkt_of(layer.crs())
    voids = provider.userNoDataValues(1)
    if voids:
        if len(voids) > 1 or voids[0].min() != voids[0].max() or provider.useSourceNoDataValue(1):
            raise QgsProcessingException(f"{layer.name()} has several no-data values. Save it as a "
                                         "GeoTIFF with one, with Export > Save As.")
        changes["noData"] = voids[0].min()
    if not changes:
        return str(layer.source())
    path = str(QgsProcessingUtils.generateTempFilename("changed.vrt"))
    gdal.Translate(path, layer.source(), format="VRT", **changes).FlushCache()
    return path
