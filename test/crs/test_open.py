"""The ways to name a CRS, and the reasons for refusing one."""
import json
from pathlib import Path

import pytest
from osgeo import gdal, osr
from pytest import approx

from support import SOURCE, modster, numbers, refusal, report, run, write_geojson

CASES = SOURCE / "test/data/cases"


def position(crs, point, **options):
    found = report("info", crs, point, **options)["points"][0]
    return [found["x"], found["y"]]


def form(code, name):
    return run("projinfo", "-q", "-o", name, code).stdout


@pytest.fixture(scope="module")
def amsterdam():
    return numbers(run("cs2cs", "-f", "%.6f", "EPSG:4289", "EPSG:28992", stdin="52.4 4.9\n"))


@pytest.mark.parametrize("given, name", [
    ("3413", "NSIDC"), (" epsg:3413\n", "NSIDC"), ("54009", "World_Mollweide"),
    ("ALASKA", "for Alaska"), ("alaska", "for Alaska"), ("modster:alaska", "for Alaska"),
    ("urn:ogc:def:crs:EPSG::32633", "33N"), ("WGS 84 / UTM zone 33N", "33N"),
    ("+init=epsg:32633", "33N"), ("EPSG:32633+5773", "33N")])
def test_codes_numbers_and_names(given, name):
    Path("alaska").mkdir()
    done = modster("info", given, "--json")
    assert name in json.loads(done.stdout)["name"] and done.stderr == ""


@pytest.mark.parametrize("file, kind, encoding", [
    ("a.prj", "WKT1_ESRI", "ascii"), ("a.prj", "WKT1_GDAL", "utf-8-sig"),
    ("a b.wkt", "WKT2_2019", "utf-16"), ("a.json", "PROJJSON", "utf-8"), ("a", "PROJ", "ascii")])
def test_a_file_of_text(file, kind, encoding, amsterdam):
    Path(file).write_text(form("EPSG:28992", kind), encoding, newline="\r\n")
    found = report("info", file, "4.9,52.4")
    assert [found["points"][0][key] for key in "xy"] == approx(amsterdam, abs=1e-5)
    assert kind == "PROJ" or "Netherlands" in found["range"]["area_of_use"]


def test_an_old_arcinfo_prj():
    Path("old.prj").write_text("Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nParameters\n")
    assert position("old.prj", "15,0") == approx([500000, 0], abs=1e-6)


def test_datasets(amsterdam):
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(28992)
    gdal.GetDriverByName("GTiff").Create("bare.tif", 2, 2).FlushCache()
    gdal.Translate("grid.tif", "bare.tif", outputSRS=reference, outputBounds=[0, 2, 2, 0])
    write_geojson("point.geojson", "Point", [4.9, 52.4])
    for name in "point.gpkg", "point.shp", "dutch.geojson":
        run("ogr2ogr", "-t_srs", "EPSG:28992", name, "point.geojson")
    for name in "grid.tif", "point.gpkg", "point.shp", "dutch.geojson":
        assert position(name, "4.9,52.4") == approx(amsterdam, abs=1e-5)
    assert "states no CRS" in refusal("info", "bare.tif")
    assert "geographic" in refusal("info", "point.geojson")


@pytest.mark.parametrize("given, cause", [
    ("EPSG:4326", "(WGS 84) has no map projection: it is a geographic CRS"),
    ("+proj=longlat +datum=WGS84", "geographic"), ("4978", "geocentric"), ("5773", "vertical"),
    ('LOCAL_CS["Mine",UNIT["metre",1]]', "local CRS"), ("+proj=affine +xoff=1", "map projection"),
    ("999999", "neither EPSG nor ESRI"), ("MODSTER:NOWHERE", "modster list"),
    ("foo", "no file, no code and no name"), ("maps/zone.prj", "no such file"), (" ", "empty"),
    ("EPSG:22300", "which is Tunisia Mining Grid"), ("+proj=tmerk", "Unknown projection"),
    ('PROJCS["cut short"', "this WKT"), (CASES / "grib-scale-90.wkt", "scale factor of 90")])
def test_a_refusal_names_its_cause(given, cause):
    assert cause in refusal("info", given)


def test_files_that_hold_no_crs():
    Path("empty.prj").touch()
    Path("notes.txt").write_text("These are notes.\n")
    assert "empty.prj is empty" in refusal("info", "empty.prj")
    assert "neither a CRS nor a dataset" in refusal("info", "notes.txt")


def test_a_name_that_is_only_near_gets_a_warning():
    warning = modster("info", "British National Grid").stderr
    assert "takes it for OSGB36 / British National Grid" in warning


def test_variant_c_has_the_example_of_epsgs_guidance_note():
    assert position("EPSG:2985", "140.0714,-66.6052277778") == approx([303169.522, 244055.721],
                                                                      abs=0.001)


def test_variant_c_in_the_north_has_its_false_origin_on_the_parallel():
    wkt = form("EPSG:2985", "WKT2_2019").replace('parallel",-67', 'parallel",67')
    assert position(wkt, "140,67") == approx([300000, 200000], abs=1e-6)


def test_planetocentric_latitudes():
    assert position("IAU_2015:49932", "30,75") == approx([444486.17, -769872.63], abs=0.005)
    for name in "stere +lat_0=90", "merc":
        crs = f"+proj={name} +geoc +ellps=WGS84"
        stock = numbers(run("cct", "-d", 6, *crs.split(), stdin="30 75 0 0\n"))
        assert position(crs, "30,75") == approx(stock, abs=1e-5)


@pytest.mark.parametrize("crs", ["EPSG:3413", "EPSG:5042", "+proj=ups +south +ellps=intl",
                                 "MODSTER:HYDROCARBON_ASIA"])
def test_the_switches_for_other_programs_change_nothing(crs):
    switches = {"MODSTER_KEEP_STERE": 1, "MODSTER_NO_CODES": 1}
    assert report("info", crs, "10,-5", env=switches) == report("info", crs, "10,-5")


def test_a_radius_is_kept():
    found = report("info", "+proj=mod_ster +A1=1 +R=1000000 +radius=200000", "20,0", status=1)
    assert found["parameters"]["radius"] == 200000
    assert found["range"]["radius_km"] == approx(199, abs=2.5)
    assert found["points"][0]["error"] == "outside the domain"


def test_a_portable_crs_is_read_as_the_map_itself():
    found = report("info", CASES / "alaska-portable.wkt", "-150,60")
    stock = numbers(run("proj", "-f", "%.6f", "+proj=alsk", "+ellps=clrk66", stdin="-150 60\n"))
    assert found["parameters"]["order"] == 6
    assert [found["points"][0][key] for key in "xy"] == approx(stock, abs=0.001)
