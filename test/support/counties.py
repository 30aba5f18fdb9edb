"""Made-up counties, and an independent measure of a system of zones, by Shapely and stock PROJ."""
import json
from pathlib import Path

import numpy as np
import pyproj
from shapely import vectorized
from shapely.geometry import box, mapping, shape
from shapely.ops import unary_union

import terrain
from support import SOURCE

DATA = SOURCE / "test/data/zones"
KANSAS, DEM, PLACES = (DATA / f"kansas-{name}"
                       for name in ("counties.geojson", "dem.tif", "places.csv"))
GEOID = SOURCE / "test/data/ground/usa-geoid.tif"
GROUND = ["--dem", DEM, "--geoid", GEOID]
GEOD = pyproj.Geod(ellps="GRS80")


def squares(columns, rows, west=-100.0, south=38.0, side=0.5):
    """A block of counties, row by row from the south-west."""
    return [box(west + i * side, south + j * side, west + (i + 1) * side, south + (j + 1) * side)
            for j in range(rows) for i in range(columns)]


def write(path, shapes, **attributes):
    """Each attribute is a list with a value for each shape."""
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": None if one is None else mapping(one),
         "properties": {key: values[i] for key, values in attributes.items()}}
        for i, one in enumerate(shapes)]}))
    return path


def read(path):
    """Pairs of a shape and its attributes."""
    return [(shape(feature["geometry"]), feature["properties"])
            for feature in json.loads(Path(path).read_text())["features"]]


def border_km(outlines):
    def length(outline):
        return GEOD.geometry_length(outline.boundary) / 1000
    return (sum(map(length, outlines)) - length(unary_union(outlines))) / 2


def lattice(outline, step=0.03):
    """Points inside that stand for equal areas, on one lattice for all outlines."""
    west, south, east, north = outline.bounds
    rise = np.radians(step) * 0.7
    lon, sine = np.meshgrid(
        (np.arange(west // step, east // step + 1) + 0.41) * step,
        (np.arange(np.sin(np.radians(south)) // rise, np.sin(np.radians(north)) // rise + 1) + 0.41)
        * rise)
    lon, lat = lon.ravel(), np.degrees(np.arcsin(sine.ravel()))
    inside = vectorized.contains(outline, lon, lat)
    return lon[inside], lat[inside]


def on_the_ground(definition, lon, lat):
    """The distortion in ppm, on the terrain of Kansas."""
    height = terrain.bilinear(DEM, lon, lat) + terrain.bilinear(GEOID, lon, lat)
    return terrain.distortion_ppm(definition, lon, lat, height)


def distortions(zones):
    """An array for each pair of an outline and a definition."""
    return [on_the_ground(definition, *lattice(outline)) for outline, definition in zones]
