"""Weights, judged by the mean distortion that they give on ground that rises to the east."""
import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Geod, Transformer
from pytest import approx

from regions import box, centres, geojson, write_raster

# On the equator, the Mercator's scale is 1 within 0.02 ppm here, so the distortion is -h / R.
REGION, BOUNDS, RADIUS = "0,-0.01,0.02,0.01", [-0.05, -0.05, 0.05, 0.05], 6356752.3


@pytest.fixture
def weigh(read):
    """The weights' report, and their mean longitude."""
    dem = write_raster("dem.tif", 3000 + 50000 * centres(BOUNDS, 20, 20)[0], BOUNDS)

    def measure(weights, **settings):
        answer = read(bbox=REGION, dem=dem, geoid=0, weights=weights, assess="EPSG:3395",
                      **settings)
        height = RADIUS * (1 / (1 + answer.json["weighted"]["mean_ppm"] / 1e6) - 1)
        return {**answer.json["weights"], "warnings": answer.warnings}, (height - 3000) / 50000
    return measure


def features(*pairs):
    return json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"Population": weight, "votes": 1},
         "geometry": json.loads(geometry)} for weight, geometry in pairs]})


def test_points_count_only_inside_the_region_and_its_margin(weigh):
    towns = features(*((weight, geojson("Point", [lon, 0])) for weight, lon in
                       [(3000, 0.002), (1000, 0.019999), (4000, 0.020001), (5, 170), (None, 0.01)]))
    found, lon = weigh(towns)
    assert [found[key] for key in ("field", "total", "places", "places_outside")] == ["Population",
                                                                                      4000, 2, 2]
    assert lon == approx(0.00649975, abs=5e-6) and "1 of its features have no" in found["warnings"]
    assert weigh(towns, margin="10m")[0]["total"] == 8000
    assert weigh(towns, weight_field="votes")[1] == approx(0.031999 / 3, abs=5e-6)


@pytest.mark.parametrize("text", [
    'lon,lat,pop\n0.002,0,"3,000"\n0.018,0,1e3\n',
    "Towns\nlat;lon;pop\n0;0,002;3.000\n0;0,018;1 000,0\n"])
def test_tables_with_thousands_separators(weigh, text):
    Path("a.csv").write_text(text)
    found, lon = weigh("a.csv")
    assert found["total"] == 4000 and lon == approx(0.006, abs=5e-6)


def test_a_crs_and_a_layer_of_their_own(weigh):
    x, y = Transformer.from_crs(4326, 32631, always_xy=True).transform(0.015, 0.005)
    found, lon = weigh(geojson("Point", [x, y]), weights_crs=32631)
    assert found["field"] is None and lon == approx(0.015, abs=5e-6)
    for name, east in ("farms", 0.001), ("towns", 0.015):
        gdal.VectorTranslate("a.gpkg", geojson("Point", [east, 0]), dstSRS="EPSG:32631",
                             layerName=name,
                             accessMode="update" if name == "towns" else None)
    assert weigh("a.gpkg", weights_layer="towns")[1] == approx(0.015, abs=5e-6)


def test_polygons_and_lines_count_for_the_part_inside(weigh):
    found, lon = weigh(features((1000, geojson("Polygon", box(0.001, 0, 0.005, 0.005))),
                                (2000, geojson("Polygon", box(0.016, 0, 0.024, 0.005))),
                                (2000, geojson("LineString", [[-0.01, 0], [0.01, 0]])),
                                (9, geojson("Polygon", box(170, -10, 190, 10)))))
    assert found["total"] == approx(3000, rel=0.01) and found["places_outside"] == 1
    assert lon == approx((0.003 + 0.018 + 0.005) / 3, abs=1e-4)
    found, lon = weigh(features((1e6, geojson("Polygon", box(-1, -1, 1, 1)))))
    assert found["total"] == approx(100, rel=0.02) and lon == approx(0.01, abs=1e-4)


@pytest.mark.parametrize("cells", [10, 4000])
def test_a_raster_of_density(weigh, cells):
    lon = centres(BOUNDS, cells, cells)[0]
    density = np.select([lon < 0.01, lon < 0.02], [-1, 300], 5000) + 101 * (lon < 0.01) * (lon > 0)
    found, mean = weigh(write_raster("a.tif", density, BOUNDS, kind=gdal.GDT_Int16, NoDataValue=-1))
    area = abs(Geod(ellps="WGS84").polygon_area_perimeter(*zip(*box(0, -0.01, 0.02, 0.01)[0]))[0])
    assert found["total"] == approx(200 * area / 1e6, rel=0.01) and found["places"] is None
    assert mean == approx(0.0125, abs=1e-4)


def test_weights_that_will_not_do(read):
    def refusal(weights, **settings):
        return read.refusal(bbox=REGION, weights=weights, assess="EPSG:3395", **settings)
    inside = geojson("Point", [0.01, 0])
    assert "it has Population, votes" in refusal(features((1, inside)), weight_field="people")
    assert "negative" in refusal(features((-1, inside)))
    assert "all of its weights are 0" in refusal(features((0, inside)))
    assert "none of its weight lies in the region" in refusal(geojson("Point", [5, 5]))
    assert "--weights-crs" in refusal(geojson("Point", [500000, 0]))
    for cell, cause in ("many", "is not a number"), ('"1,234"', "thousands separator"):
        Path("a.csv").write_text(f"# places\nlon,lat,weight\n0,0,{cell}\n")
        assert "line 3" in refusal("a.csv") and cause in refusal("a.csv")
    assert "negative density of -5" in refusal(write_raster("a.tif", np.full((9, 9), -5), BOUNDS))
