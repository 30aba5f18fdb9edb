"""The portable CRS in programs that have no module, against the map in one that has."""
import json

import numpy as np
import pyproj
import pytest
from pytest import approx

import outlines
from snyder import GS50
from support import REGIONS, SOURCE, lines_of, modster, numbers, refusal, report, run, table

CASES = SOURCE / "test/data/cases"
ALASKA = "+proj=mod_ster +preset=alaska "
LON_LAT = "+proj=longlat +datum=WGS84 +type=crs"


def portable(*words):
    return modster("export", "--portable", *words).stdout


def with_module(crs, points):
    done = modster("run", "cs2cs", "-d", "7", "-e", "inf inf", LON_LAT, "+to", crs,
                   stdin=lines_of(points))
    return np.array(table(done))


@pytest.mark.parametrize("crs, centre", [
    ("MODSTER:ALASKA", (-150, 62)),
    (ALASKA + "+datum=WGS84 +units=us-ft +x_0=500000 +y_0=-7 +k_0=0.9999 +radius=2e6", (-150, 62)),
    (ALASKA + "+ellps=clrk66 +towgs84=-5,135,172 +axis=swu", (-150, 62)),
    ("+proj=mod_ster +preset=miller +ellps=clrk80ign +pm=paris +towgs84=-168,-60,320", (5, 45)),
    ("+proj=mod_ster +preset=nzmg +datum=nzgd49 +x_0=2510000 +y_0=6023150", (173, -41)),
    ("+proj=mod_ster +preset=laborde +ellps=intl +x_0=400000 +units=km", (46, -19)),
    ("+proj=mod_ster +lat_0=-90 +lon_0=7 +A1=0.9 +B1=0.1 +A4=0.1 +datum=WGS84", (0, -80))])
def test_stock_runs_it_and_we_read_it_back(crs, centre):
    wkt = portable(crs)
    assert "mod_ster" not in wkt and "MODSTER" not in wkt and "USAGE[" in wkt
    points = centre + np.random.default_rng(1).uniform(-4, 4, (100, 2))
    told, read = (report("info", text) for text in (crs, wkt))
    assert read["parameters"] == told["parameters"]
    whole = crs + " +type=crs" * crs.startswith("+")
    ours = with_module(whole, points)
    there = run("cs2cs", "-d", "7", LON_LAT, "+to", wkt, stdin=lines_of(points))
    assert np.array(table(there)) == approx(ours, abs=1e-3 / told["parameters"]["to_meter"])
    back = run("cs2cs", "-d", "12", wkt, "+to", LON_LAT, stdin=there.stdout)
    # On NAD27, PROJ may pick another shift on the way back, with the module as without it.
    ours = modster("run", "cs2cs", "-d", "12", whole, "+to", LON_LAT, stdin=there.stdout)
    assert np.array(table(back)) == approx(np.array(table(ours)), abs=8e-9)


@pytest.mark.parametrize("path, order", [
    (CASES / "france-overseas.geojson", 10), (REGIONS / "usa50.geojson", 20)])
def test_a_scattered_region_goes_both_ways_and_no_point_of_the_globe_is_misplaced(path, order):
    crs = modster("design", path, "--order", order).stdout.strip()
    region = np.concatenate(list(outlines.rings(path)))
    region = region[::1 + len(region) // 2000]
    region[:, 0] = (region[:, 0] + 180) % 360 - 180
    world = np.random.default_rng(2).uniform((-180, -85), (180, 85), (5000, 2))
    points = np.concatenate([region, world])
    ours = with_module(crs + " +type=crs", points)
    for stock in (pyproj.Transformer.from_crs(LON_LAT, portable(crs)),
                  pyproj.Transformer.from_pipeline(modster("export", "--pipeline", crs).stdout)):
        for given, right, way, within in (points, ours, "FORWARD", 1e-3), (
                ours, points, "INVERSE", 8e-9):
            result = np.array(stock.transform(*given.T, direction=way)).T
            answered = np.isfinite(result[:, 0])
            assert answered[:len(region)].all()
            assert np.abs(result[answered] - right[answered]).max() < within


def test_a_radius_on_a_datum_with_several_shifts_gets_a_warning():
    def warning(datum):
        return modster("export", "--portable", f"{ALASKA} +datum={datum} +radius=2e6").stderr

    assert "several shifts" in warning("NAD27") and warning("WGS84") == ""


def test_a_plain_pipeline_projects_far_points_of_the_domain():
    """Release 0.1's did, so programs may rely on it."""
    points = [(-100, 0), (-30, 60), (140, 60)]
    stock = pyproj.Transformer.from_pipeline(modster("export", "--pipeline", "MODSTER:GS50").stdout)
    assert np.array([stock.transform(*point) for point in points]) == approx(
        GS50.forward(*np.transpose(points)), rel=1e-9)


def test_it_ends_at_the_radius():
    stock = pyproj.Transformer.from_crs(
        portable(ALASKA + "+datum=WGS84 +x_0=1e6 +radius=5e5"), LON_LAT)
    assert np.isfinite(stock.transform(1.3e6, 399999)).all()
    assert np.isinf(stock.transform(1.3e6, 400001)).all()
    assert np.isinf(stock.transform(-152, 70, direction="INVERSE")).all()


def test_a_map_that_stock_cannot_invert_is_refused_with_an_order_that_it_can():
    message = refusal("export", "--portable", "+proj=mod_ster +A1=1 +A5=40 +datum=WGS84",
                      "--bbox", "-22,-1,22,1")
    assert 1 <= int(message.split("the highest order that would work is ")[1]) < 5


@pytest.mark.parametrize("suffix", ["gpkg", "fgb"])
def test_it_survives_a_file(tmp_path, suffix):
    source, layer = tmp_path / "point.geojson", tmp_path / f"point.{suffix}"
    source.write_text('{"type": "Point", "coordinates": [-150, 61]}')
    run("ogr2ogr", "-t_srs", portable("MODSTER:ALASKA"), layer, source)
    assert "POINT (107971.9" in run("ogrinfo", "-al", layer).stdout
    back = run("ogr2ogr", "-t_srs", "EPSG:4326", "-f", "GeoJSON", "/vsistdout/", layer).stdout
    assert json.loads(back)["features"][0]["geometry"]["coordinates"] == approx(
        [-150, 61], abs=1e-7)
    assert "+proj=mod_ster" in modster("info", layer).stdout


def test_it_survives_a_geotiff_with_its_sidecar(tmp_path):
    raster = tmp_path / "cell.tif"
    run("gdal_create", "-outsize", 1, 1, "-a_srs", portable("MODSTER:ALASKA"), "-a_ullr",
        107971.96, -331786.68, 108000, -332000, raster)
    corner = run("gdaltransform", "-t_srs", "EPSG:4326", raster, stdin="0 0\n")
    assert numbers(corner) == approx([-150, 61], abs=2e-7)


def test_the_plainest_layout_is_read_and_an_altered_one_is_not_taken_for_ours():
    wkt = (CASES / "alaska-portable.wkt").read_text()
    assert report("info", wkt)["parameters"] == report("info", "MODSTER:ALASKA")["parameters"]
    altered = wkt.replace("+fwd_origin=0,0", "+fwd_origin=0,0.001")
    assert "is for mod_ster" in refusal("export", "--pipeline", altered)


def test_a_standard_map_is_portable_as_it_is_but_for_our_code():
    wkt = portable("MODSTER:UPS_SOUTH")
    assert "MODSTER" not in wkt and pyproj.CRS(wkt).is_projected


@pytest.mark.parametrize("body", ["IAU_2015:30100", "IAU_2015:49900"])
def test_a_design_on_the_moon_or_mars(body):
    wkt = report("design", "--bbox", "10,10,20,20", "--crs", body, "--order", 3)["wkt"]
    ours, = report("info", wkt, "12,18")["points"]
    stock = run("cs2cs", "-d", 5, body, portable(wkt), stdin="18 12\n")
    assert numbers(stock)[:2] == approx([ours["x"], ours["y"]], abs=3e-4)
