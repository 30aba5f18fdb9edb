"""GDAL's programs, with nothing but the plugin; and the files that they write."""
import json
import os
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from pytest import approx

import snyder
from snyder import ALASKA
from support import EXAMPLE, PLUGINS, modster, numbers, run, write_geojson

SPELLED = ("+proj=mod_ster +lat_0=61.5 +lon_0=-148.25 +A1=0.99453031234567 +B2=-0.0027404123456789"
           " +A3=0.12345678901234 +B6=-288.45861234567 +A12=1234.5678901234 +datum=NAD27")
MAPS = {"MODSTER:ALASKA": ALASKA, "+proj=mod_ster +preset=alaska +datum=NAD27": ALASKA,
        SPELLED: snyder.Map.parse(SPELLED, snyder.CLARKE_1866)}
each_map = pytest.mark.parametrize("crs", MAPS, ids=["code", "preset", "coefficients"])


def plain(*words, **options):
    return run(*words, env=PLUGINS, **options)


def first_point(path, *options):
    text = plain("ogr2ogr", "-f", "GeoJSON", "-lco", "SIGNIFICANT_FIGURES=17", *options,
                 "/vsistdout/", path).stdout
    return json.loads(text)["features"][0]["geometry"]["coordinates"]


def write_raster():
    """Its two bands hold each cell's own longitude and latitude."""
    raster = gdal.GetDriverByName("GTiff").Create("in.tif", 200, 100, 2, gdal.GDT_Float64)
    raster.SetGeoTransform([-155, 0.05, 0, 63, 0, -0.05])
    raster.SetProjection("EPSG:4267")
    grids = np.meshgrid(-154.975 + 0.05 * np.arange(200), 62.975 - 0.05 * np.arange(100))
    raster.WriteArray(np.array(grids))
    raster.FlushCache()


def test_gdal_alone_does_not_know_it():
    assert run("gdaltransform", "-s_srs", "+proj=longlat +R=1", "-t_srs", EXAMPLE,
               status=None).returncode != 0


@each_map
def test_gdaltransform(crs):
    done = plain("gdaltransform", "-s_srs", "EPSG:4267", "-t_srs", crs, stdin="-150 60\n")
    assert numbers(done) == approx(MAPS[crs].forward(-150, 60), abs=1e-6)
    assert done.stderr == ""


@pytest.mark.parametrize("load", [plain, lambda *words: modster("run", *words)],
                         ids=["plugin", "run"])
def test_gdalwarp_puts_cells_in_their_places_and_takes_them_back(load):
    write_raster()
    x, y = ALASKA.forward(-150, 60)
    load("gdalwarp", "-t_srs", "MODSTER:ALASKA", "-et", "0", "-r", "bilinear", "-tr", 1000, 1000,
         "-te", x - 50500, y - 50500, x + 50500, y + 50500, "in.tif", "map.tif")
    load("gdalwarp", "-t_srs", "EPSG:4267", "-et", "0", "-r", "bilinear", "-tr", 0.01, 0.01,
         "-te", -150.205, 59.895, -149.795, 60.105, "map.tif", "back.tif")
    for name, x, y in ("map.tif", 50, 50), ("back.tif", 20, 10):
        done = plain("gdallocationinfo", "-valonly", name, x, y)
        assert numbers(done) == approx([-150, 60], abs=1e-7)


@each_map
@pytest.mark.parametrize("name", ["out.gpkg", "out.fgb", "out.shp"])
def test_a_vector_file_keeps_its_map(name, crs):
    write_geojson("in.geojson", "Point", [-150, 60])
    assert plain("ogr2ogr", "-s_srs", "EPSG:4267", "-t_srs", crs, name, "in.geojson").stderr == ""
    assert first_point(name) == approx(MAPS[crs].forward(-150, 60), abs=1e-3)
    assert first_point(name, "-t_srs", "EPSG:4267") == approx([-150, 60], abs=5e-9)


@each_map
@pytest.mark.parametrize("name", ["out.tif", "out.gpkg"])
def test_a_raster_keeps_its_map(name, crs):
    write_raster()
    plain("gdal_translate", "-b", 2, "-ot", "Byte", "in.tif", "band.tif")
    plain("gdalwarp", "-t_srs", crs, "band.tif", name)
    x, dx, _, y, _, dy = json.loads(plain("gdalinfo", "-json", name).stdout)["geoTransform"]
    column, row = numbers(plain("gdaltransform", "-i", "-t_srs", "EPSG:4267", name,
                                stdin="-150 60\n"))
    assert [x + dx * column, y + dy * row] == approx(MAPS[crs].forward(-150, 60), abs=1e-3)


@each_map
@pytest.mark.parametrize("form", ["--wkt", "--wkt1", "--projjson"])
def test_each_text_form_comes_back_as_the_same_map(form, crs):
    text = modster("export", form, crs).stdout.replace("MODSTER", "ELSEWHERE")
    done = modster("run", "cs2cs", "-f", "%.6f", "EPSG:4267", text, stdin="60 -150\n")
    assert numbers(done) == approx(MAPS[crs].forward(-150, 60), abs=1e-5)


def test_a_prj_file_is_not_taken_for_another_map_without_the_module():
    write_geojson("in.geojson", "Point", [-150, 60])
    plain("ogr2ogr", "-t_srs", SPELLED, "out.shp", "in.geojson")
    assert 'PARAMETER["B6",-288.45861234567]' in Path("out.prj").read_text()
    assert run("ogr2ogr", "-t_srs", "EPSG:4267", "back.gpkg", "out.shp", status=None).returncode


def test_other_shapefiles_keep_esris_dialect():
    write_geojson("in.geojson", "Point", [-150, 80])
    plain("ogr2ogr", "-t_srs", "EPSG:3413", "ours.shp", "in.geojson")
    run("ogr2ogr", "-t_srs", "EPSG:3413", "stock.shp", "in.geojson")
    assert Path("ours.prj").read_text() == Path("stock.prj").read_text()


def test_the_users_own_codes_stay():
    run("sqlite3", "mine.db", stdin=run("projinfo", "--dump-db-structure").stdout +
        "INSERT INTO projected_crs (auth_name, code, name, text_definition, deprecated)"
        " VALUES ('MINE', '1', 'Mine', '+proj=merc +R=2', 0);")
    for code, word in ("MINE:1", "+proj=merc"), ("MODSTER:LEE", "+preset=lee"):
        assert word in run("gdalsrsinfo", "-o", "proj4", code,
                           env={**PLUGINS, "PROJ_AUX_DB": os.path.abspath("mine.db")}).stdout


def test_geojson_holds_only_the_code():
    write_geojson("in.geojson", "Point", [-150, 60])
    plain("ogr2ogr", "-t_srs", "MODSTER:ALASKA", "out.geojson", "in.geojson")
    assert json.loads(Path("out.geojson").read_text())["crs"]["properties"] == {
        "name": "urn:ogc:def:crs:MODSTER::ALASKA"}
    plain("ogr2ogr", "-t_srs", SPELLED, "nameless.geojson", "in.geojson")
    assert "crs" not in json.loads(Path("nameless.geojson").read_text())
