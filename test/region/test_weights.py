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


def area_of(ring):
    """In square kilometres, with edges that are straight in degrees."""
    points = np.vstack([np.linspace(a, b, 500) for a, b in zip(ring, ring[1:])])
    return abs(Geod(ellps="WGS84").polygon_area_perimeter(*points.T)[0]) / 1e6


def box_area(west, south, east, north):
    return area_of(box(west, south, east + 360 * (east < west), north)[0])


@pytest.fixture
def total(read):
    def measure(bounds, weights, assess="EPSG:3832", **settings):
        return read(bbox=",".join(map(str, bounds)), weights=weights, assess=assess,
                    **settings).json["weights"]["total"]
    return measure


TOKYO = 139.4, 35.4, 140, 35.9
ISLETS = [(153.97, 24.28, 153.98, 24.29), (136.07, 20.42, 136.08, 20.43)]


@pytest.mark.parametrize("inside, outside", [
    ((139.6, 35.6, 139.7, 35.7), ISLETS[:1]), ((139.6, 35.6, 139.7, 35.7), ISLETS),
    ((139.56, 35.52, 139.92, 35.82), ISLETS), ((139.6, 35.6, 139.6001, 35.6001), ISLETS),
    ((139.6, 35.6, 139.7, 35.7), [(-40.4, -35.7, -40.2, -35.6)]),
    ((139.6, 35.6, 139.7, 35.7), [(-70, -60, -10, -10)])])
def test_remote_islands_take_their_share_by_area(total, inside, outside):
    parts = [inside, *outside]
    weights = features((1e6, geojson("MultiPolygon", [box(*part) for part in parts])))
    share = box_area(*inside) / sum(box_area(*part) for part in parts)
    assert total(TOKYO, weights) == approx(1e6 * share, rel=1e-4)


def test_polygons_that_reach_far_from_the_region(total):
    def share(*rings):
        return total(TOKYO, features((1, geojson("Polygon", rings))))
    assert share(*box(130, 35.6, 150, 35.6001)) == approx(0.6 / 20, rel=0.01)
    assert share(*box(139.7, 35, 139.7001, 45)) == approx(
        box_area(0, 35.4, 1, 35.9) / box_area(0, 35, 1, 45), rel=0.01)
    assert share(*box(-180, -90, 180, 90)) == approx(
        box_area(*TOKYO) / 8 / box_area(0, 0, 90, 90), rel=0.01)
    hole = 139.5, 35.5, 139.8, 35.8
    assert share(*box(139, 35, 141, 36), *box(*hole)) == approx(
        (box_area(*TOKYO) - box_area(*hole)) / (box_area(139, 35, 141, 36) - box_area(*hole)),
        rel=0.01)
    west, east = [[130, 30], [145, 36], [130, 40]], [[160, 32], [160, 42], [145, 36]]
    bow_tie = [*west[:2], east[1], east[0], *west[1:]]
    assert share(bow_tie) == approx(
        box_area(*TOKYO) / sum(area_of([*lobe, lobe[0]]) for lobe in (west, east)), rel=0.01)


def test_a_polygon_round_the_antipode_does_not_hold_the_region(read):
    assert "none of its weight" in read.refusal(
        bbox="139.4,35.4,140,35.9", assess="EPSG:3832",
        weights=geojson("Polygon", box(-70, -60, -10, -10)))


@pytest.mark.parametrize("sign, crs", [(1, "EPSG:3413"), (-1, "EPSG:3031")])
def test_a_polygon_round_a_pole(total, sign, crs):
    cap = geojson("Polygon", [[[lon, 70 * sign] for lon in (10, 130, -110, 10)]])
    south, north = sorted([80 * sign, 90 * sign])
    assert total((-180, south, 180, north), cap, crs) == approx(
        box_area(0, 80, 90, 90) / box_area(0, 70, 90, 90), rel=0.01)


def test_a_line_much_longer_than_the_region(total):
    line = geojson("LineString", [[100, 0], [179, 0]])
    assert total((140, -0.005, 140.01, 0.005), line) == approx(0.01 / 79, rel=0.01)


@pytest.mark.parametrize("world, shape", [
    ([0, -90, 360, 90], (180, 360)), ([-180, -90, 180, 90], (180, 360)),
    ([-180.5, -90.5, 180.5, 90.5], (181, 361)), ([-10, -90, 370, 90], (18, 38))])
@pytest.mark.parametrize("bounds, crs", [
    ((-0.2, 51.4, 0.1, 51.6), "EPSG:3395"), ((-0.15, 51.51, -0.1, 51.55), "EPSG:3395"),
    ((-0.0005, 51.5, 0.0005, 51.501), "EPSG:3395"), ((179, -19, -179, -16), "EPSG:3832")])
def test_coarse_rasters_of_the_world_at_their_seams(total, world, shape, bounds, crs):
    ones = write_raster("a.tif", np.ones(shape), world)
    assert total(bounds, ones, crs) == approx(box_area(*bounds), rel=0.005)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:4322"])
def test_a_raster_with_cells_centred_on_the_pole(total, crs):
    ones = write_raster("a.tif", np.ones((181, 361)), [-180.5, -90.5, 180.5, 90.5], crs)
    assert total((-180, -90, 180, -89), ones, "EPSG:3031") == approx(
        4 * box_area(0, 89, 90, 90), rel=0.005)


FIJI = 177, -19, -178, -16
SINUSOIDAL = "+proj=sinu +datum=WGS84"


@pytest.mark.parametrize("crs, west, east", [
    ("EPSG:3857", 19.5e6, 20.5e6), ("EPSG:3857", -20.5e6, -19.5e6), ("EPSG:4087", 19.5e6, 20.5e6),
    ("EPSG:3857", -20037508.34, 20037508.34), ("EPSG:3857", -21e6, 21e6), ("EPSG:3857", 0, 41e6),
    (SINUSOIDAL, -20e6, 20e6)])
def test_a_projected_raster_past_the_antimeridian(total, crs, west, east):
    ones = write_raster("a.tif", np.ones((100, 100)), [west, -2.5e6, east, -1.5e6], crs)
    assert total(FIJI, ones) == approx(box_area(*FIJI), rel=0.005)


def test_terrain_past_the_antimeridian(read):
    bounds = [19.5e6, -2.5e6, 20.5e6, -1.5e6]
    lon = np.degrees(centres(bounds, 100, 100)[0] / 6378137)
    dem = write_raster("a.tif", 10 * lon, bounds, "EPSG:3857")
    found = read(bbox="177,-19,-178,-16", dem=dem, geoid=0, assess="EPSG:3832").json["heights"]
    assert found["missing_share"] == 0
    assert [found["least_m"], found["greatest_m"]] == approx([1770, 1820], abs=0.01)


def test_weight_that_is_only_past_the_edge_of_a_rounded_map_is_refused(read):
    ones = write_raster("a.tif", np.ones((100, 100)), [18e6, -2.5e6, 20e6, -1.5e6], SINUSOIDAL)
    assert "past the edge" in read.refusal(bbox="177,-19,-178,-16", weights=ones,
                                           assess="EPSG:3832")
