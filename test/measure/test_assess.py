"""modster assess, and the figures that it shares with modster design."""
import json
from pathlib import Path

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from outlines import interior
from support import REGIONS, SOURCE, lines_of, modster, refusal, report, run, write_geojson

A, F = 6378137, 1 / 298.257223563
ES = F * (2 - F)
CASES, GROUND = SOURCE / "test/data/cases", SOURCE / "test/data/ground"
FIGURES = "error_ppm worst_ppm rms_ppm mean_ppm within least greatest angular_error".split()


def transverse_mercator(lon_0, k_0, points):
    done = run("TransverseMercatorProj", "-l", lon_0, "-k", k_0, "-w", "-p", 9,
               stdin=lines_of(points))
    return np.array([line.split()[3] for line in done.stdout.splitlines()], float)


def mercator(lat):
    phi = np.radians(lat)
    return np.sqrt(1 - ES * np.sin(phi) ** 2) / np.cos(phi)


def test_a_utm_zone_agrees_with_geographiclib():
    found = report("assess", "EPSG:32633", "--bbox", "16,40,18,50")
    least, greatest = transverse_mercator(15, 0.9996, [(16, 50), (18, 40)])
    assert found["least"] == approx(
        {"scale": least, "ppm": 1e6 * (least - 1), "lon": 16, "lat": 50}, abs=0.01)
    assert found["greatest"]["ppm"] == approx(1e6 * (greatest - 1), abs=0.01)
    assert found["error_ppm"] == approx(1e6 * (greatest - least) / (greatest + least), abs=0.01)
    assert found["worst_ppm"] == approx(1e6 * max(1 - least, greatest - 1), abs=0.01)
    assert (found["angular_error"], found["surface"]) == (0, "ellipsoid")
    assert not found["leaves_area_of_use"]


def test_the_means_and_the_shares_are_by_area():
    found = report("assess", "EPSG:3395", "--bbox", "10,0,11,1")
    lat = (np.arange(10000) + 0.5) / 10000
    ppm, area = 1e6 * (mercator(lat) - 1), np.cos(np.radians(lat))
    assert found["mean_ppm"] == approx(np.average(ppm, weights=area), rel=0.005)
    assert found["rms_ppm"] == approx(np.average(ppm ** 2, weights=area) ** 0.5, rel=0.005)
    assert found["within"] == [
        {"ppm": band, "percent": approx(100 * np.average(ppm <= band, weights=area), abs=0.6)}
        for band in (20, 50, 100)]


def test_a_map_that_is_not_conformal_is_judged_by_tissots_extremes():
    done = modster("assess", "+proj=cea +lat_ts=0 +datum=WGS84", "--bbox", "0,0,20,30", "--json")
    found, k = json.loads(done.stdout), mercator(30)
    assert [found["least"]["scale"], found["greatest"]["scale"]] == approx([1 / k, k], abs=1e-8)
    assert found["angular_error"] == approx(2 * np.degrees(np.arcsin((k * k - 1) / (k * k + 1))))
    assert done.stderr == ""


def test_the_text_tells_the_error_from_the_worst():
    text = modster("assess", "EPSG:3857", "--bbox", "10,50,11,51").stdout
    assert "not conformal" in text and "not balanced about 1" in text
    row = next(line for line in text.splitlines() if line.startswith("This map")).split()
    assert float(row[6]) == approx(10.5, abs=0.5) and float(row[7]) == 50
    assert float(row[5]) == approx(mercator(50), abs=1e-7)


def test_a_region_is_moved_to_the_crss_datum():
    """Tokyo's datum is 400 m from WGS 84, which is worth 3 ppm at this distance from the axis."""
    corner = run("cs2cs", "-f", "%.9f", "EPSG:4326", "EPSG:4301", stdin="35 139.9\n").stdout.split()
    done = run("TransverseMercatorProj", "-l", 135, "-e", 6377397.155, "1/299.1528128", "-p", 9,
               stdin=f"{corner[0]} {corner[1]}\n")
    found = report("assess", "EPSG:3094", "--bbox", "139,35,139.9,36")
    assert found["greatest"]["scale"] == approx(float(done.stdout.split()[3]), abs=1e-8)


@pytest.mark.parametrize("crs, box, warning", [
    ("EPSG:32633", "10,40,18,50", "leaves the area of use of EPSG:32633"),
    ("EPSG:32660", "176,50,-176,55", "leaves the area of use"),
    ("MODSTER:ALASKA", "175,52,-140,70", None),
    ("EPSG:3413", "-180,70,180,90", None),
    ("MODSTER:GS48", "-110,30,-90,45", "against its own sphere"),
    ("IAU_2015:49930", "0,70,40,80", "for a globe of radius 3396190 m")])
def test_warnings(crs, box, warning):
    done = modster("assess", crs, "--bbox", box, "--json")
    assert warning in done.stderr if warning else done.stderr == ""
    assert json.loads(done.stdout)["leaves_area_of_use"] == ("leaves" in (warning or ""))


def test_a_crs_that_cannot_show_the_region():
    ortho = "+proj=ortho +lat_0=0 +lon_0=0 +datum=WGS84"
    assert "cannot show the whole region" in refusal("assess", ortho, "--bbox", "80,0,100,10")
    rows = report("assess", "EPSG:3395", "--bbox", "80,0,100,10", "--against", ortho)["against"]
    assert rows[0]["crs"] == ortho and "error_ppm" not in rows[0]


def test_a_name_from_a_file_cannot_command_the_terminal():
    wkt = pyproj.CRS(32632).to_wkt().replace("UTM zone", "UTM\x1b[2J zone", 1)
    assert "UTM?[2J zone" in modster("assess", wkt, "--bbox", "9,50,10,51").stdout


def test_misuse():
    assert "needs a CRS" in refusal("assess", status=2)
    assert "region" in refusal("assess", "3857", status=2)
    assert "in quotes" in refusal("assess", "+proj=merc", "+R=1", "--bbox", "0,0,1,1", status=2)
    assert "EPSG:0" in refusal("assess", "3857", "--bbox", "0,0,1,1", "--against", "EPSG:0")


def test_design_and_assess_give_the_same_figures():
    region = [REGIONS / "new-zealand.geojson", "--margin", "10km"]
    designed = report("design", *region, "--order", 3, "--against", "EPSG:2193")
    assessed = report("assess", designed["definition"], *region, "--against", "EPSG:2193")
    assert assessed["against"] == designed["against"]
    for key in "error_ppm", "worst_ppm", "rms_ppm", "mean_ppm":
        assert assessed[key] == approx(designed[key], abs=0.01)
    assert set(FIGURES) <= set(assessed) & set(designed) & set(designed["classical"][0])


@pytest.mark.parametrize("region, code", [
    ([REGIONS / "new-zealand.geojson"], "EPSG:27200"),
    # So near the pole, an equal-area map is truer than stereographics with k_0 of 0.994 or less.
    (["--bbox", "-180,87,180,90"], "EPSG:3571"),
    # Of the zone's many twins, the one in metres on the latest datum.
    (["--bbox", "-102,39.2,-101.5,39.8", "--height", 1100], "EPSG:8518"),
    # The region's own datum comes before that.
    (["--bbox", "-105,37.2,-104,37.9", "--region-crs", "EPSG:4152"], "EPSG:2774"),
    # The Dutch grid has 92 ppm here and UTM 99, but on another ellipsoid it must win clearly.
    (["--bbox", "5.29,52.1,5.5,52.2"], "EPSG:32631"), (["--bbox", "5,52,5.5,52.3"], "EPSG:2899"),
    # Nothing ties the Dutch grid to a region whose datum is unknown.
    (["--bbox", "5,52,5.5,52.3", "--region-crs", "+proj=longlat +ellps=GRS80"], "EPSG:3043"),
    ([CASES / "mars.csv", "--region-crs", "IAU_2015:49901"], "IAU_2015:499")])
def test_the_best_crs_in_the_database(region, code):
    found = report("assess", "+proj=sterea +lat_0=20 +lon_0=-150 +datum=WGS84", *region)["existing"]
    assert found["crs"].startswith(code)
    assert "Sphere" not in found["name"]  # which would flatter a map of Mars's ellipsoid
    again = report("assess", found["crs"], *region)
    assert [again[key] for key in FIGURES] == [found[key] for key in FIGURES]


def test_lines_and_points_get_a_corridor():
    line = write_geojson("line.geojson", "LineString", [[15, 45], [15, 47]])
    wide = report("assess", "EPSG:32633", line)
    assert (wide["corridor"], wide["margin_km"]) == (True, 5)
    assert wide["error_ppm"] == approx(1e6 * (5 / 6379) ** 2 / 4, rel=0.02)
    assert "corridor 10 km wide" in modster("assess", "EPSG:32633", line).stdout
    alone = report("assess", "EPSG:32633", line, "--margin", 0)
    assert not alone["corridor"] and alone["error_ppm"] < 0.001
    assert alone["rms_ppm"] == approx(400, abs=0.001)


def test_a_dense_outline_keeps_its_extremes():
    turn = np.linspace(0, 2 * np.pi, 100001)
    reach = 1 + 0.003 * np.sin(7001 * turn) + 0.2 * np.cos(3 * turn)
    ring = np.array([20 + reach * np.cos(turn), 30 + reach * np.sin(turn)]).T
    ring[-1] = ring[0]
    found = report("assess", "EPSG:3395", write_geojson("coast.json", "Polygon", [ring.tolist()]))
    assert [found["least"]["scale"], found["greatest"]["scale"]] == approx(
        [mercator(ring[:, 1].min()), mercator(ring[:, 1].max())], abs=1e-8)


def test_on_the_ground():
    zone = "+proj=tmerc +lat_0=36.75 +lon_0=-106 +k_0=1.00035 +datum=WGS84"
    lon, lat = interior(GROUND / "costilla.geojson", step=0.005)
    dem = gdal.Open(str(GROUND / "costilla-dem.tif"))
    west, step, _, north, _, down = dem.GetGeoTransform()
    row, column = ((lat - north) / down).astype(int), ((lon - west) / step).astype(int)
    height = dem.ReadAsArray()[row, column]
    radius = A * np.sqrt(1 - ES) / (1 - ES * np.sin(np.radians(lat)) ** 2)
    k = transverse_mercator(-106, 1.00035, zip(lon, lat))
    ppm = 1e6 * (k * radius / (radius + height - 18) - 1)

    found = report("assess", zone, GROUND / "costilla.geojson", "--dem",
                   GROUND / "costilla-dem.tif", "--geoid", -18)
    assert found["surface"] == "ground" and "heights" in found
    assert found["mean_ppm"] == approx(ppm.mean(), abs=0.5)
    assert found["rms_ppm"] == approx(np.mean(ppm ** 2) ** 0.5, abs=0.5)
    assert found["within"][1]["percent"] == approx(100 * np.mean(abs(ppm) <= 50), abs=1)
    assert found["least"]["ppm"] <= ppm.min() + 0.01 and found["greatest"]["ppm"] >= ppm.max() - 1


def test_weighted_figures_stand_beside_those_by_area():
    Path("towns.csv").write_text("lon,lat,people\n10.5,0.2,3000\n10.5,0.7,1000\n")
    words = "assess", "EPSG:3395", "--bbox", "10,0,11,1", "--weights", "towns.csv"
    found = report(*words, "--weight-field", "people")
    ppm = 1e6 * (mercator(np.array([0.2, 0.7])) - 1)
    assert found["weighted"]["mean_ppm"] == approx(ppm @ [0.75, 0.25], abs=0.01)
    assert found["weighted"]["rms_ppm"] == approx((ppm ** 2 @ [0.75, 0.25]) ** 0.5, abs=0.01)
    assert [band["percent"] for band in found["weighted"]["within"]] == approx([75, 75, 100])
    assert found["mean_ppm"] == approx(1e6 * (mercator(1) - 1) / 3, rel=0.005)


def test_a_plot_comes_with_the_report():
    found = report("assess", "EPSG:5070", REGIONS / "conus.geojson", "--plot", "albers.png")
    assert found["region"] == "conus" and Path("albers.png").read_bytes().startswith(b"\x89PNG")


def test_a_shift_that_changes_with_time_is_not_run_back_to_the_year_0():
    """ITRF2014 and GDA2020 coincide at the shift's own epoch."""
    on = [report("assess", 7855, "--bbox", "149.9,-35.1,150,-35", "--region-crs", crs)["worst_ppm"]
          for crs in (9000, 7844)]
    assert on[0] == approx(on[1], abs=0.01)
