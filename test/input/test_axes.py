"""Whatever a file's CRS counts in, a region is in degrees east of Greenwich, and geodetic."""
import json
import zipfile
from pathlib import Path

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from regions import BAD_CRS, CASES, assert_same, box, geojson
from support import REGIONS, report, write_geojson

PARIS = 2.33722917
MARS = (3396190 / 3376200) ** 2  # (a / b)^2, which turns the tangent of a planetocentric latitude


def test_west_positive_longitudes(read):
    assert read(CASES / "mars.csv",
                region_crs="IAU_2015:49901").bounds == approx([-85, 15, -70, 25])
    result = report("design", CASES / "mars.csv", "--order", 2, "--region-crs", "IAU_2015:49901")
    assert [result["lon_0"], result["lat_0"]] == approx([-77.5, 20], abs=1)
    Path("a.csv").write_text("lat,lon\n15,70W\n15,70\n15,70E\n")
    assert read("a.csv", region_crs="IAU_2015:49901").points[:, 0] == approx([-70, -70, 70])
    assert read(geojson("Point", [70, 15]), region_crs="+proj=longlat +ellps=GRS80 +axis=wsu"
                ).bounds[:2] == approx([-70, -15])


def test_a_file_that_gdal_wrote_with_latitude_first(read):
    write_geojson("a.json", "Polygon", box(-85, 15, -70, 25))
    gdal.VectorTranslate("a.gpkg", "a.json", dstSRS="IAU_2015:49901",
                         srcSRS="+proj=longlat +a=3396190 +b=3376200")
    layer = gdal.OpenEx("a.gpkg")
    latitude_first = layer.GetLayer().GetExtent()[0] == approx(15)
    region = read("a.gpkg")
    assert region.bounds == approx([-85, 15, -70, 25])
    assert ("latitude first" in region.warnings) == latitude_first


@pytest.mark.parametrize("crs", ["IAU_2015:49902", "+proj=longlat +geoc +a=3396190 +b=3376200"])
def test_planetocentric_latitudes(read, crs):
    geodetic = np.degrees(np.arctan(MARS * np.tan(np.radians(45))))
    assert read(geojson("Point", [30, 45]), region_crs=crs).bounds[:2] == approx([30, geodetic])
    assert read(bbox="30,0,40,45", region_crs=crs).bounds == approx([30, 0, 40, geodetic])
    assert read(bbox="30,0,40,45", crs=crs).bounds == approx([30, 0, 40, 45])


def test_a_projection_of_planetocentric_latitudes(read):
    region = read(geojson("Point", [444486.17, -769872.63]), region_crs="IAU_2015:49932")
    assert region.bounds[:2] == approx([30, np.degrees(np.arctan(MARS * np.tan(np.radians(75))))])


def test_geojson_on_another_body_is_taken_as_it_stands(read):
    assert read(geojson("Point", [30, 45]), crs="IAU_2015:49900").bounds[:2] == approx([30, 45])


def test_prime_meridians_and_grads(read):
    paris = read(geojson("Point", [1, 50]), region_crs="EPSG:4807")
    assert paris.bounds[:2] == approx([PARIS + 0.9, 45], abs=1e-7)
    assert paris.crs == read(bbox="1,2,3,4", crs="EPSG:4275").crs and not paris.warnings
    assert read(geojson("Point", [600000, 2200000]), region_crs=27572).bounds[:2] == approx(
        [PARIS, 46.8], abs=1e-7)
    assert read(bbox="1,45,3,47", crs="EPSG:4807").bounds == approx([1, 45, 3, 47])
    assert read(bbox="1E,45N,3E,47N", region_crs="EPSG:4807").bounds == approx([1, 45, 3, 47])
    rome = read(geojson("Point", [0, 42]), region_crs="+proj=longlat +a=6378000 +rf=300 +pm=12.5")
    assert rome.bounds[:2] == approx([12.5, 42]) and 'PRIMEM["Greenwich"' in rome.crs


def test_a_centre_is_from_greenwich_whatever_the_file_has():
    result = report("design", write_geojson("a.json", "Polygon", box(-2, 50, 2, 53)), "--order", 1,
                    "--region-crs", "EPSG:4807", "--centre", "2.5,46.5")
    assert "+lon_0=2.5 " in result["definition"] and "+pm" not in result["definition"]
    assert result["least"]["lon"] == approx(2.5, abs=0.1)


@pytest.mark.parametrize("crs", ["EPSG:4901", "+proj=longlat +ellps=intl +towgs84=100,200,300"])
def test_a_shift_that_cannot_be_kept_is_named(read, crs):
    assert "--crs" in read(geojson("Point", [1, 50]), region_crs=crs).warnings
    assert not read(geojson("Point", [1, 50]), region_crs=crs, crs=4326).warnings


@pytest.mark.parametrize("code, bounds", [
    (31467, [8, 49, 10, 51]), (2193, [172, -42, 174, -40]), (2065, [14, 49, 16, 50]),
    (2053, [28, -27, 30, -25]), (32661, [10, 84, 30, 86])],
    ids=["north, east", "New Zealand", "south, west from Ferro", "west, south", "polar"])
def test_projected_axes_in_any_order(read, code, bounds):
    west, south, east, north = bounds
    write_geojson("a.json", "MultiPoint", [[west, south], [east, north]])
    gdal.VectorTranslate("a.gpkg", "a.json", dstSRS=f"EPSG:{code}")
    gdal.VectorTranslate("a.csv", "a.gpkg", options="-explodecollections -lco GEOMETRY=AS_XY")
    assert read("a.gpkg", crs=4326).bounds == approx(bounds, abs=2e-4)
    assert read("a.csv", region_crs=code, crs=4326).bounds == approx(bounds, abs=2e-4)


def test_swapped_coordinates_are_pointed_out(read):
    assert "swapped" in read(geojson("Point", [5500000, 500000]), region_crs=32632).warnings
    assert "swapped" in read(geojson("Point", [52, -1]), region_crs=4277).warnings
    assert not read(geojson("Point", [500000, 5500000]), region_crs=32632).warnings


def test_a_projected_source_keeps_its_own_datum(read):
    gdal.VectorTranslate("a.gpkg", str(REGIONS / "madagascar.geojson"), srcSRS="EPSG:4267",
                         dstSRS="+proj=aea +lat_1=-15 +lat_2=-25 +lon_0=47 "
                                "+datum=NAD27 +units=us-ft")
    region = read("a.gpkg")
    assert region.bounds == approx(read(REGIONS / "madagascar.geojson").bounds, abs=1e-6)
    assert "North American Datum 1927" in region.crs


def test_a_box_in_a_projected_crs(read):
    square = [-1e6, -1e6, 1e6, 1e6]
    polar = read(bbox=",".join(map(str, square)), region_crs=3031, assess="EPSG:3031")
    assert polar.json["least"]["lat"] < -89.5
    assert polar.bounds[1::2] == approx(
        read(geojson("Polygon", box(*square)), region_crs=3031).bounds[1::2], abs=1e-4)
    assert read(bbox="170,-20,-170,-10", region_crs=4326).bounds == approx([170, -20, 190, -10])
    assert "least x" in read.refusal(bbox="2,0,1,1", region_crs=3031)


def test_text_and_wkt_as_python_and_qgis_pass_them(read):
    crs = gdal.osr.SpatialReference()
    crs.SetFromUserInput("EPSG:31467+5783")
    text = geojson("LineString", [[3500000, 5500000, 10], [3510000, 5520000, 20]])
    assert_same(read(text, region_crs=crs.ExportToWkt(["FORMAT=WKT2_2019"])),
                read(text, region_crs=31467))
    assert read(text, region_crs=31467).points[0, 0] == approx(9)
    assert read.refusal(text).startswith("the GeoJSON text: it names no CRS")


ROTATED = "+proj=ob_tran +o_proj=longlat +o_lon_p=0 +o_lat_p=39.25 +lon_0=18 +datum=WGS84 +type=crs"


@pytest.mark.parametrize("crs", [ROTATED, pyproj.CRS.from_cf({
    "grid_mapping_name": "rotated_latitude_longitude", "grid_north_pole_latitude": 39.25,
    "grid_north_pole_longitude": -162}).to_wkt()], ids=["ob_tran", "from CF"])
def test_a_rotated_pole_is_undone(read, crs):
    """The grid's pole is at 39.25 N 162 W, so its origin is 90 degrees on, at 50.75 N 18 E."""
    region = read(geojson("MultiPoint", [[0, 0], [0, 2]]), region_crs=crs)
    assert region.points.ravel() == approx([18, 50.75, 18, 52.75])
    assert "DERIVINGCONVERSION" not in region.crs


def test_a_crs_that_is_named_undefined_still_counts(read):
    """That is the name which pyproj gives to whatever it builds."""
    crs = pyproj.crs.GeographicCRS(datum=pyproj.CRS(4230).datum)
    text = json.dumps({"type": "Point", "coordinates": [3, 40],
                       "crs": {"type": "name", "properties": {"name": crs.to_wkt()}}})
    assert crs.name == "undefined" and "European Datum 1950" in read(text).crs


def test_an_edge_right_across_a_projected_map_is_warned_of(read):
    wrapped = box(-20037508, -2e6, 19.9e6, -1.9e6)
    assert "antimeridian" in read(geojson("Polygon", wrapped), region_crs=3857).warnings


@pytest.mark.parametrize("option", ["crs", "region_crs"])
def test_a_crs_is_not_guessed_from_a_word(read, option):
    for word in "foo", "Bessel", "GRS80", "NAD":
        assert "no name of a CRS" in read.refusal(bbox="1,2,3,4", status=BAD_CRS,
                                                  **{option: word})
    for word, datum in ("WGS84", "World Geodetic"), ("ed50", "European Datum 1950"):
        region = read(bbox="1,2,3,4", **{option: word})
        assert datum in region.crs and not region.warnings
    assert "takes it for OSGB36" in read(bbox="1,2,3,4", **{option: "OSGB 1936"}).warnings


@pytest.mark.parametrize("crs", ["102033", "+init=epsg:32633", "zone.prj", "keywords.prj"])
def test_a_regions_crs_is_named_as_any_other_is(read, crs):
    Path("zone.prj").write_text(pyproj.CRS(32633).to_wkt("WKT1_ESRI"))
    Path("keywords.prj").write_text("Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\n")
    xy, place = ([0, 0], [-60, -32]) if crs == "102033" else ([500000, 0], [15, 0])
    assert read(geojson("Point", xy), region_crs=crs).bounds[:2] == approx(place, abs=1e-9)


def test_a_zipped_table_has_its_prj(read):
    with zipfile.ZipFile("site.zip", "w") as archive:
        archive.writestr("site.csv", "x,y\n500000,0\n")
        archive.writestr("site.prj", pyproj.CRS(32633).to_wkt("WKT1_ESRI"))
    assert read("site.zip").bounds[:2] == approx([15, 0], abs=1e-9)
