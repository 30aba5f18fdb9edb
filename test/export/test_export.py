"""The pipeline in a PROJ that has no module, and the outline of the domain."""
import json

import numpy as np
import pytest
from osgeo import ogr
from pytest import approx

import outlines
import snyder
from support import REGIONS, lines_of, modster, refusal, report, run, table

STEREOGRAPHIC = [
    "MODSTER:ALASKA", "MODSTER:GS50", "MODSTER:LEE", "MODSTER:UPS_SOUTH", "EPSG:3413",
    "+proj=mod_ster +lat_0=90 +lon_0=7 +A1=0.9 +B1=0.1 +A4=0.1 +k_0=2 +ellps=WGS84",
    "+proj=mod_ster +preset=miller +ellps=GRS80 +units=us-ft +axis=swu +x_0=1000 +pm=paris",
    "+proj=stere +lat_0=52 +lon_0=5 +k_0=0.9999 +ellps=bessel +units=km +y_0=463000"]
CYLINDRICAL = ["+proj=mod_ster +preset=nzmg +ellps=intl +x_0=2510000 +y_0=6023150",
               "+proj=mod_ster +preset=laborde +ellps=intl +x_0=400000 +y_0=800000"]


def check_pipeline(crs, points):
    ours = [[p["x"], p["y"]] for p in report("info", crs, stdin=lines_of(points))["points"]]
    unit = report("info", crs)["parameters"]["to_meter"]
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


@pytest.mark.parametrize("crs, least_share", [(crs, 0.95) for crs in STEREOGRAPHIC] +
                         [(crs, 0.2) for crs in CYLINDRICAL])
def test_the_domain_holds_no_point_that_is_refused(crs, least_share):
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
    assert inside[shown].mean() >= least_share


def test_the_domain_of_a_design_holds_its_region():
    path = REGIONS / "usa50.geojson"
    text = modster("export", "--domain", modster("design", path, "--order", 20).stdout).stdout
    area = ogr.CreateGeometryFromJson(json.dumps(json.loads(text)["features"][0]["geometry"]))
    assert all(area.Contains(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
               for ring in outlines.rings(path) for x, y in ring[:1])


def test_what_cannot_be_exported():
    assert "one of --wkt" in refusal("export", "MODSTER:LEE", status=2)
    assert "+proj=merc" in refusal("export", "--pipeline", "EPSG:3857")
    assert "modster list" in refusal("export", "--wkt", "MODSTER:ATLANTIS")
