"""From frames and geometries to the GeoJSON text that the library reads."""
import json
from typing import Any, Mapping, Optional, Sequence


def is_features(value: object) -> bool:
    # Asking the type first spares a GeoDataFrame from building the whole interface twice.
    return (hasattr(type(value), "__geo_interface__") or hasattr(value, "__geo_interface__")
            or (isinstance(value, Mapping) and not hasattr(value, "to_wkt")))


def is_geometry(value: object) -> bool:
    """Whether it is one bare shape, such as Shapely's, which has no CRS and no attributes."""
    return is_features(value) and isinstance(getattr(value, "geom_type", None), str)


def lacks_z(features: Any) -> bool:
    """Shapely gives a measure, M, as a third coordinate, which the library would take for Z."""
    shapes = [features] if is_geometry(features) else getattr(features, "geometry", [])
    return hasattr(features, "has_z") and any(
        shape is not None and not shape.is_empty and not shape.has_z for shape in shapes)


def _interface(features: Any) -> dict[str, Any]:
    return dict(getattr(features, "__geo_interface__", features))


def collection_of(geometries: Sequence[Any]) -> dict[str, Any]:
    return {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {}, "geometry": _interface(shape)}
        for shape in geometries if shape is not None and not shape.is_empty]}


def _plain(value: Any) -> object:
    """For JSON: NumPy's numbers and arrays as Python's, and a date or the like as text."""
    return value.tolist() if hasattr(value, "tolist") else str(value)


def geojson(features: Any, crs: Optional[str]) -> str:
    shape = _interface(features)
    if crs:
        shape["crs"] = {"type": "name", "properties": {"name": crs}}
    # A column that is named by a tuple, as after an aggregation, cannot be asked for anyway.
    return json.dumps(shape, default=_plain, skipkeys=True)
