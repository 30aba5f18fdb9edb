"""From Python's values to the text that the library's settings take."""
import json
import numbers
import os
from typing import (Any, Iterable, Iterator, Literal, Mapping, Optional, Protocol, Sequence,
                    TypedDict, Union)

from ._errors import SettingError
from ._native import Settings


class HasGeometry(Protocol):
    """A GeoDataFrame, a GeoSeries, a Shapely geometry, and the like."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


class HasWkt(Protocol):
    """A design of ours, or a CRS of pyproj's or rasterio's."""

    def to_wkt(self) -> str: ...


File = Union[str, "os.PathLike[str]"]
Crs = Union[File, int, HasWkt]
Features = Union[File, HasGeometry, Mapping[str, Any]]
Region = Union[Features, Sequence[float], Sequence[Features]]
Quantity = Union[float, str]  # a number in the option's own unit, or text such as "500 m"
Pair = Union[Sequence[Quantity], str]
Form = Literal["wkt", "wkt1", "projjson", "prj", "portable", "pipeline", "ntv2", "extent", "domain"]


class RegionOptions(TypedDict, total=False):
    """The keywords that every function with a region takes. `design` describes them."""

    margin: Optional[Quantity]
    against: Union[Crs, Sequence[Crs], None]
    layer: Optional[str]
    where: Optional[str]
    geometry_column: Optional[str]
    region_crs: Optional[Crs]
    name: Optional[str]
    bbox: Optional[Pair]
    oval: Optional[Pair]
    rectangle: Optional[Pair]
    polygon: Optional[Pair]
    rotation: Optional[Quantity]
    centre: Optional[Pair]
    dem: Optional[File]
    height: Optional[Quantity]
    height_unit: Optional[str]
    geoid: Union[File, float, None]
    weights: Optional[Features]
    weight_field: Optional[str]
    weights_layer: Optional[str]
    weights_crs: Optional[Crs]


_CRSS = {"crs", "region_crs", "weights_crs", "against", "beside"}
_REPEATED = {"region", "against", "point"}
_FILES = {"region", "weights", "dem", "geoid"}


def crs_text(crs: object) -> str:
    if hasattr(crs, "to_wkt"):
        return str(crs.to_wkt())
    if isinstance(crs, (str, os.PathLike)):
        return os.fsdecode(crs)
    if isinstance(crs, numbers.Integral):
        return f"EPSG:{crs}"
    raise SettingError(f"a CRS is text, a path, an EPSG number or an object with to_wkt(), "
                       f"and not {type(crs).__name__}")


def _is_features(value: object) -> bool:
    # Asking the type first spares a GeoDataFrame from building the whole interface twice.
    return (isinstance(value, Mapping) or hasattr(type(value), "__geo_interface__")
            or hasattr(value, "__geo_interface__"))


def _plain(value: Any) -> object:
    """For JSON: NumPy's numbers and arrays as Python's, and a date or the like as text."""
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _geojson(features: Any) -> str:
    shape = dict(getattr(features, "__geo_interface__", features))
    crs = getattr(features, "crs", None)
    if crs:
        shape["crs"] = {"type": "name", "properties": {"name": crs_text(crs)}}
    return json.dumps(shape, default=_plain)


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not (isinstance(value, (str, bytes))
                                                or _is_features(value))


def _text(keyword: str, value: Any) -> str:
    if keyword in _CRSS:
        return crs_text(value)
    if isinstance(value, (str, bytes, os.PathLike)):
        text = os.fsdecode(value)
        # A result draws itself later, perhaps from another folder.
        return os.path.abspath(text) if keyword in _FILES and os.path.exists(text) else text
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    if keyword in ("region", "weights") and _is_features(value):
        return _geojson(value)
    if _is_list(value):
        return ",".join(_text(keyword, part) for part in value)
    raise SettingError(f"{keyword} cannot be {type(value).__name__}")


def _pairs(keyword: str, value: Any) -> Iterator[tuple[str, str]]:
    values = list(value) if keyword in _REPEATED and _is_list(value) else [value]
    if keyword == "region" and values and all(isinstance(v, numbers.Real) for v in values):
        keyword, values = "bbox", [values]
    return ((keyword.replace("_", "-"), _text(keyword, one)) for one in values)


def settings_of(arguments: Mapping[str, Any], *skipped: str) -> Settings:
    """A function's arguments, but for those that are None or are no setting of the library's."""
    options = arguments.get("options", {})
    for keyword in options:
        if keyword not in RegionOptions.__annotations__ and keyword != "center":
            raise TypeError(f"unexpected keyword argument {keyword!r}")
    return tuple(pair for keyword, value in {**arguments, **options}.items()
                 if value is not None and keyword not in ("options", "progress", *skipped)
                 for pair in _pairs(keyword, value))
