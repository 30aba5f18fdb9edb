"""The pipeline, the extent and the .prj in a PROJ that has no module; the domain's outline."""
import json

import numpy as np
import pyproj
import pytest
from osgeo import ogr
from pytest import approx

import outlines
import snyder
from support import REGIONS, lines_of, modster, numbers, refusal, report, run, table

STEREOGRAPHIC = [
    "MODSTER:ALASKA", "MODSTER:GS50", "MODSTER:LEE", "MODSTER:UPS_SOUTH", "EPSG:3413",
    "+proj=mod_ster +lat_0=90 +lon_0=7 +A1=0.9 +B1=0.1 +A4=0.1 +k_0=2 +ellps=WGS84",
    "+proj=mod_ster +preset=miller +ellps=GRS80 +units=us-ft +axis=swu +x_0=1000 +pm=paris",
    "+proj=stere +lat_0=52 +lon_0=5 +k_0=0.9999 +ellps=bessel +units=km +y_0=463000"]
CYLINDRICAL = ["+proj=mod_ster +preset=nzmg +ellps=intl +x_0=2510000 +y_0=6023150",
               "+proj=mod_ster +preset=laborde +ellps=intl +x_0=400000 +y_0=800000"]


def check_pipeline(crs, points):
    told = report("info", crs, stdin=lines_of(points))
    ours, unit = [[p["x"], p["y"]] for p in told["points"]], told["parameters"]["to_meter"]
    pipeline = modster("export", "--pipeline", crs).stdout.split()
    assert "+proj=mod_ster" not in pipeline
    there = run("cct", "-d", "9", "-z0", "-t0", *pipeline, stdin=lines_of(points))
    assert np.array(table(there)) == approx(np.array(ours), abs=1e-3 / unit)
    back = run("cct", "-I", "-d", "12", "-z0", "-t0", *pipeline, stdin=there.stdout)
    assert (np.array(table(back)) - points + 180) % 360 - 180 == approx(0, abs=5e-9)


@pytest.mark.parametrize("crs", STEREOGRAPHIC + CYLINDRICAL)
def test_stock_runs_the_pipeline_to_a_millimetre(crs):
    centre = report("info", crs)["parameters"]
    middle = [centre["lon_0"], np.clip(centre["lat_0"], -80, 80)]
    check_pipeline(crs, middle + np.random.default_rng(1).uniform(-7, 7, (200, 2)))


def test_the_pipeline_of_a_design_of_high_order():
    path = REGIONS / "new-zealand.geojson"
    check_pipeline(modster("design", path, "--order", 20).stdout,
                   np.concatenate(list(outlines.rings(path))))


def test_the_pipeline_gives_the_books_map():
    done = run("cct", "-d", "6", "-z0", "-t0",
               *modster("export", "--pipeline", "MODSTER:GS50").stdout.split(), stdin="-74 40.7\n")
    assert table(done)[0] == approx(snyder.GS50.forward(-74, 40.7))


@pytest.mark.parametrize("crs", STEREOGRAPHIC + CYLINDRICAL + [
    "+proj=mod_ster +preset=gs50 +R=6370997 +radius=8000000",
    "+proj=mod_ster +lat_0=42 +lon_0=12 +A1=1 +B7=3000 +A20=1e13 +ellps=GRS80"])
def test_the_domain_holds_no_point_that_is_refused(crs):
    feature = json.loads(modster("export", "--domain", crs).stdout)["features"][0]
    area = ogr.CreateGeometryFromJson(json.dumps(feature["geometry"]))
    assert area.IsValid()
    random = np.random.default_rng(2)
    points = np.array([random.uniform(-180, 180, 3000),
                       np.degrees(np.arcsin(random.uniform(-1, 1, 3000)))]).T
    shown = np.array([not point["error"] for point in
                      report("info", crs, stdin=lines_of(points), status=None)["points"]])
    prepared = area.CreatePreparedGeometry()
    inside = np.array([prepared.Contains(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
                       for x, y in points])
    assert shown[inside].all()
    assert inside[shown].mean() >= 0.95


def test_the_domain_of_a_design_holds_its_region():
    path = REGIONS / "usa50.geojson"
    text = modster("export", "--domain", modster("design", path, "--order", 20).stdout).stdout
    area = ogr.CreateGeometryFromJson(json.dumps(json.loads(text)["features"][0]["geometry"]))
    assert all(area.Contains(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
               for ring in outlines.rings(path) for x, y in ring[:1])


def test_the_pipeline_takes_the_latitudes_that_the_crs_does():
    pipeline = modster("export", "--pipeline", "IAU_2015:49932").stdout
    assert pyproj.Transformer.from_pipeline(pipeline).transform(30, 75) == approx(
        (444486.17, -769872.63), abs=0.01)


def test_a_pipeline_says_what_it_loses_with_the_datum():
    warning = modster("export", "--pipeline", "MODSTER:ALASKA").stderr
    assert "--portable" in warning
    # NAD27 is 135 m from WGS 84 at Anchorage, and more in the Aleutians.
    assert 135 < float(warning.split("up to ")[1].split()[0]) < 400
    assert modster("export", "--pipeline", "EPSG:3413").stderr == ""


@pytest.mark.parametrize("code", [32633, 2193, 2263, 3413])
def test_the_extent_is_the_area_of_use_as_gdal_orders_it(code):
    crs = pyproj.CRS(code)
    to_map = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    true = np.array(to_map.transform_bounds(*crs.area_of_use.bounds, densify_pts=359))
    extent = numbers(modster("export", "--extent", f"EPSG:{code}"), 4)
    outwards = (extent - true) * [-1, -1, 1, 1]
    assert (outwards >= 0).all() and (outwards < 2e-3 * (true[2] - true[0])).all()


def test_the_extent_of_a_region_holds_its_corners():
    west, south, east, north = numbers(
        modster("export", "--extent", 32631, "--bbox", "1,50,2,51"), 4)
    x, y = pyproj.Proj(32631)([1, 2, 2, 1], [50, 50, 51, 51])
    assert west < min(x) and south < min(y) and max(x) < east and max(y) < north


def test_the_extent_of_a_proj_string_is_its_circle_or_a_region():
    crs = "+proj=mod_ster +preset=alaska +ellps=clrk66 +x_0=500000 +units=km"
    assert numbers(modster("export", "--extent", crs + " +radius=2000000"), 4) == [
        -1500, -2000, 2500, 2000]
    west, south, east, north = numbers(
        modster("export", "--extent", crs, "--bbox", "-153,63,-151,65"), 4)
    assert (east - west, north - south) == approx((101, 222), rel=0.03)
    assert "--region" in refusal("export", "--extent", crs)


@pytest.mark.parametrize("crs", [
    "EPSG:2193", "EPSG:2263",
    "+proj=omerc +lat_0=37 +lonc=-105 +alpha=30 +gamma=30 +x_0=50000 +datum=NAD83 +units=us-ft"])
def test_stock_reads_the_prj_as_the_same_map(crs):
    prj = modster("export", "--prj", crs).stdout
    assert prj.startswith("PROJCS[") and "AUTHORITY" not in prj
    same = pyproj.Transformer.from_crs(crs, prj, always_xy=True)
    assert same.transform(1e6, 5e5) == approx((1e6, 5e5), abs=1e-3)


@pytest.mark.parametrize("code, lat", [(5041, 85), (32761, -85), (5936, 70)])
def test_a_polar_prj_is_in_esris_dialect(code, lat):
    prj = modster("export", "--prj", code).stdout
    assert 'PROJECTION["Stereographic"]' in prj or "Variant_A" in prj
    assert 'PARAMETER["False_Easting"' in prj and "latitude_of_origin" not in prj
    assert pyproj.Proj(prj)(170, lat) == approx(pyproj.Proj(code)(170, lat), abs=1e-4)


def test_a_prj_that_is_read_back_over_a_millimetre_out_is_refused():
    """A .prj loses +R_A, which on a nearly round globe moves points by about 3 cm."""
    crs = "+proj=sterea +lat_0=40 +a=6378137 +rf=1e6"
    gap = np.subtract(pyproj.Proj(crs)(0.4, 40.4), pyproj.Proj(crs + " +R_A")(0.4, 40.4))
    assert 2e-3 < np.hypot(*gap) < 0.1
    assert "when PROJ reads it back" in refusal("export", "--prj", crs + " +R_A")


def test_a_prj_warns_of_the_letters_that_it_drops():
    wkt = pyproj.CRS(32631).to_wkt().replace("WGS 84 / UTM zone 31N", "Région")
    assert "Région is written as" in modster("export", "--prj", wkt).stderr
    assert modster("export", "--prj", 32631).stderr == ""


def test_what_cannot_be_exported():
    assert "one of --wkt" in refusal("export", "MODSTER:LEE", status=2)
    assert "+proj=merc" in refusal("export", "--pipeline", "EPSG:3857")
    assert "modster list" in refusal("export", "--wkt", "MODSTER:ATLANTIS")
    assert "--ntv2" in refusal("export", "--prj", "MODSTER:ALASKA")
    assert "outside the map's domain" in refusal(
        "export", "--portable", "+proj=mod_ster +preset=lee +radius=1e5", "--bbox", "0,0,1,1")


def test_wkt1_keeps_axes_that_run_west_and_south():
    crs = pyproj.CRS("+proj=stere +lat_0=46 +lon_0=8 +datum=WGS84 +axis=wsu")
    written = modster("export", "--wkt1", crs.to_wkt()).stdout
    assert pyproj.Transformer.from_crs(4326, written).transform(46.1, 8.2) == approx(
        pyproj.Transformer.from_crs(4326, crs).transform(46.1, 8.2))


def test_the_portable_form_of_a_compound_crs_names_no_code_of_ours():
    written = modster("export", "--portable", "MODSTER:UPS_NORTH+EPSG:5703").stdout
    assert "MODSTER" not in written and pyproj.CRS(written).is_compound
