"""What we do to JSON before GDAL reads it changes nothing that GDAL would have read."""
import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from pytest import approx

from regions import CASES, assert_same
from support import report


def ring(x, y, radius, heights=False):
    """Long enough to be set aside."""
    t = np.linspace(0, 2 * np.pi, 400)
    points = np.array([x + radius * np.cos(t), y + radius * np.sin(t), 100 + t][:2 + heights]).T
    return [*points[:-1].round(9).tolist(), points[0].round(9).tolist()]


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **members):
    return {"type": "FeatureCollection", **members, "features": list(features)}


A, B, HOLE = ring(10, 40, 2), ring(20, 40, 1, heights=True), ring(10, 40, 1)
POLYGON = {"type": "Polygon", "coordinates": [A, HOLE]}
LINE = {"coordinates": B, "type": "LineString"}
UTM = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32632"}}
DELTAS = np.diff(np.round(np.array(A) * 1000), axis=0, prepend=0).astype(int).tolist()
SOURCES = {
    "a bare polygon": POLYGON,
    "a lone feature": feature(LINE),
    "every type": collection(*map(feature, [
        POLYGON, LINE, None, {"type": "MultiPoint", "coordinates": A},
        {"type": "Point", "coordinates": [1, 2]},
        {"type": "MultiLineString", "coordinates": [A, [[1, 2], [3, 4]], B]},
        {"type": "MultiPolygon", "coordinates": [[A, HOLE], [B]]},
        {"type": "GeometryCollection", "geometries": [LINE, POLYGON]}])),
    "lists that are no geometry": collection(
        feature(POLYGON, track=B, coordinates=[[None]], inner={"coordinates": B},
                text=json.dumps(LINE) + "\\"), feature(LINE), foreign=LINE),
    "a projected CRS": collection(feature(
        {"type": "Polygon", "coordinates": [ring(5e5, 5e6, 1e4)]}), crs=UTM),
    "TopoJSON": {"type": "Topology", "transform": {"scale": [1e-3, 1e-3], "translate": [1, 2]},
                 "objects": {"a": {"type": "Polygon", "arcs": [[0]]}}, "arcs": [DELTAS]},
    "ESRI's": {"geometryType": "esriGeometryPolygon", "spatialReference": {"wkid": 4326},
               "fields": [], "features": [{"attributes": {}, "geometry": {"rings": [A[::-1]]}}]}}
TEXTS = {name: json.dumps(source) for name, source in SOURCES.items()}
TEXTS["indented"] = json.dumps(SOURCES["every type"], indent=1)
TEXTS["exponents"] = re.sub(r"(\d)\]", r"\1E+0]", TEXTS["a bare polygon"])
TEXTS["a sequence"] = "".join(json.dumps(feature(g)) + "\n" for g in (POLYGON, LINE))
if gdal.GetDriverByName("JSONFG"):
    TEXTS["JSON-FG, latitude first"] = json.dumps({
        "conformsTo": ["[ogc-json-fg-1-0.1:core]"], "coordRefSys": "[EPSG:4258]",
        **collection({**feature(None), "place": POLYGON})})


def as_gdal_reads(name, where=None):
    Path("reference.gpkg").unlink(missing_ok=True)
    gdal.VectorTranslate("reference.gpkg", name, where=where, geometryType="GEOMETRY",
                         selectFields=[], layerName="a")
    return "reference.gpkg"


@pytest.mark.parametrize("kind", TEXTS)
def test_json_is_read_as_gdal_reads_it(read, kind):
    Path("a.json").write_text(TEXTS[kind])
    assert_same(read("a.json"), read(as_gdal_reads("a.json")))


@pytest.mark.parametrize("where", ["OGR_GEOM_AREA > 5", "id = 2", "OGR_GEOMETRY = 'POLYGON'"])
def test_conditions_see_the_real_geometry(read, where):
    Path("a.json").write_text(json.dumps(collection(feature(LINE, id=2), feature(POLYGON, id=3))))
    assert_same(read("a.json", where=where), read(as_gdal_reads("a.json", where)))


def test_topojson_under_any_name_and_in_any_order(read):
    expected = read(as_gdal_reads(shutil.copy(CASES / "long-arc.json", "a.topojson")))
    text = Path("a.topojson").read_text()
    for name in "a.json", "a.geojson", "a.txt", "a":
        for version in text, json.dumps(json.loads(text), sort_keys=True):
            Path(name).write_text(version)
            assert_same(read(name), expected)
    assert_same(read(text.strip()), expected)
    assert report("design", CASES / "long-arc.json")["error_ppm"] == approx(104.2, abs=0.5)
