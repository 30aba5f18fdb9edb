"""From Python's values to the text that the library's settings take."""
import numbers
import os
from typing import (Any, Iterable, Literal, Mapping, Optional, Protocol, Sequence, SupportsFloat,
                    SupportsIndex, TypedDict, Union)

from ._errors import SettingError
from ._features import collection_of, geojson, is_features, is_geometry, lacks_z
from ._native import Settings


class HasGeometry(Protocol):
    """A GeoDataFrame, a GeoSeries, a Shapely geometry, and the like."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


class HasWkt(Protocol):
    """A design of ours, or a CRS of pyproj's or rasterio's."""

    def to_wkt(self) -> str: ...


File = Union[str, "os.PathLike[str]"]
Crs = Union[File, SupportsIndex, HasWkt]
Features = Union[File, HasGeometry, Mapping[str, Any]]
Region = Union[Features, Iterable[SupportsFloat], Iterable[Features]]
Quantity = Union[SupportsFloat, str]  # a number in the option's own unit, or text such as "500 m"
Pair = Union[Iterable[Quantity], str]
Place = Union[Pair, HasGeometry]
Terrain = Union[File, Iterable[File]]
Stamps = tuple[tuple[str, int, float], ...]
Form = Literal["wkt", "wkt1", "projjson", "prj", "portable", "pipeline", "ntv2", "extent", "domain"]


class RegionOptions(TypedDict, total=False):
    """The keywords that every function with a region takes. `design` describes them."""

    margin: Optional[Quantity]
    against: Union[Crs, Sequence[Crs], None]
    band: Optional[SupportsFloat]
    meet: Union[Iterable[SupportsFloat], str, None]
    layer: Optional[str]
    where: Optional[str]
    geometry_column: Optional[str]
    columns: Optional[str]
    region_crs: Optional[Crs]
    name: Optional[str]
    bbox: Optional[Pair]
    oval: Optional[Pair]
    rectangle: Optional[Pair]
    polygon: Optional[Pair]
    rotation: Optional[Quantity]
    centre: Optional[Place]
    center: Optional[Place]
    dem: Optional[Terrain]
    dem_zeros: Optional[Literal["void", "real"]]
    height: Optional[Quantity]
    height_unit: Optional[str]
    geoid: Union[File, SupportsFloat, None]
    weights: Optional[Features]
    weight_field: Optional[str]
    weights_layer: Optional[str]
    weights_crs: Optional[Crs]


_CRSS = {"crs", "region_crs", "weights_crs", "point_crs", "against", "beside"}
_FILES = {"region", "weights", "dem", "geoid"}
_PLACES = {"centre", "center", "point"}
_LISTS = {"bbox", "oval", "rectangle", "polygon", "false_origin", "meet", *_PLACES}
_PATHS = (str, bytes, os.PathLike)
_ADVICE = {
    "region": "; give a path, a box (west, south, east, north), a GeoDataFrame or geometries",
    "weights": "; give a path or a GeoDataFrame, and name its column with weight_field",
    "dem": "; give the path of a raster, or of several",
    "geoid": "; give a number or the path of a raster",
    "point": "; give pairs of longitude and latitude, a path or a GeoDataFrame"}


def _refusal(keyword: str, value: object) -> SettingError:
    return SettingError(f"{keyword} cannot be {type(value).__name__}{_ADVICE.get(keyword, '')}")


def word(keyword: str, value: object) -> str:
    """An argument that goes to the library as it is, and so must be text."""
    if not isinstance(value, str):
        raise SettingError(f"{keyword} must be text, and not {type(value).__name__}")
    return value


def crs_text(crs: object) -> str:
    if hasattr(crs, "to_wkt") and not is_features(crs):
        return str(crs.to_wkt())
    if isinstance(crs, (str, os.PathLike)):
        return os.fsdecode(crs)
    if isinstance(crs, numbers.Integral) and not isinstance(crs, bool):
        return str(crs)
    raise SettingError(f"a CRS is text, a path, an EPSG number or an object with to_wkt(), "
                       f"and not {type(crs).__name__}")


def _crs_of(features: object) -> Optional[str]:
    crs = getattr(features, "crs", None)
    return crs_text(crs) if crs else None


def _is_list(value: Any) -> bool:
    """A table or a CRS can be iterated too, but gives its keys."""
    return (isinstance(value, Iterable) and not isinstance(value, _PATHS) and not is_features(value)
            and not hasattr(value, "columns") and not hasattr(value, "to_proj4")
            and getattr(value, "ndim", 1) > 0)


def _text(keyword: str, value: Any) -> str:
    if keyword in _CRSS:
        return crs_text(value)
    if isinstance(value, _PATHS):
        text = os.fsdecode(value)
        # A result draws itself later, perhaps from another folder.
        return os.path.abspath(text) if keyword in _FILES and os.path.exists(text) else text
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    if keyword in ("region", "weights") and is_features(value):
        return geojson(value, _crs_of(value))
    if keyword in _PLACES and is_geometry(value) and value.geom_type == "Point":
        return _text(keyword, value.coords[0][:3 if value.has_z and keyword == "point" else 2])
    if keyword == "point" and is_features(value):
        return geojson(value, _crs_of(value))
    if keyword in _LISTS and _is_list(value):
        return ",".join(_text(keyword, part) for part in value)
    raise _refusal(keyword, value)


def _region_pairs(region: Any, wants_z: bool) -> Settings:
    parts = list(region) if _is_list(region) else [region]
    if parts and all(isinstance(part, numbers.Real) for part in parts):
        return (("bbox", _text("bbox", parts)),)
    if wants_z and any(map(lacks_z, parts)):
        raise SettingError('the region has shapes with no Z values, which height="z" needs')
    if len(parts) > 1 or hasattr(region, "crs"):
        if any(map(is_geometry, parts)) and all(is_geometry(p) or p is None for p in parts):
            return (("region", geojson(collection_of(parts), _crs_of(region))),)
    if hasattr(region, "iloc") and _is_list(region) and any(map(is_geometry, parts)):
        raise SettingError("region cannot be one row of a frame, since that has no CRS; "
                           "give frame.iloc[[row]]")
    return tuple(("region", _text("region", part)) for part in parts)


def _points(points: Any) -> list[Any]:
    """One point may stand in place of the list."""
    if hasattr(points, "crs") and not is_features(points):  # which would be ignored
        raise _refusal("point", points)
    parts = list(points) if _is_list(points) else [points]
    return [parts] if parts and all(isinstance(part, numbers.Real) for part in parts) else parts


def _pairs(keyword: str, value: Any, given: Mapping[str, Any]) -> Settings:
    if keyword == "region":
        return _region_pairs(value, str(given.get("height")).lower() == "z")
    values = (_points(value) if keyword == "point" else
              list(value) if keyword in ("against", "dem") and _is_list(value) else [value])
    return tuple((keyword.replace("_", "-"), _text(keyword, one)) for one in values)


def settings_of(arguments: Mapping[str, Any], *skipped: str) -> Settings:
    """A function's arguments, but for those that are None or are no setting of the library's."""
    options = arguments.get("options", {})
    for keyword in options:
        if keyword not in RegionOptions.__annotations__:
            raise TypeError(f"unexpected keyword argument {keyword!r}")
    given = {keyword: value for keyword, value in {**arguments, **options}.items()
             if value is not None and keyword not in ("options", "progress", *skipped)}
    if "geometry_column" in given and hasattr(given.get("region"), "set_geometry"):
        column = given.pop("geometry_column")
        if column not in given["region"].columns:
            raise SettingError(f"the frame has no column named {column}")
        given["region"] = given["region"].set_geometry(column)
    return tuple(pair for keyword, value in given.items() for pair in _pairs(keyword, value, given))


def stamps_of(settings: Settings) -> Stamps:
    """The size and time of each file that the settings name."""
    paths = [text for name, text in settings if name in _FILES and os.path.isfile(text)]
    return tuple((path, os.path.getsize(path), os.path.getmtime(path)) for path in paths)
