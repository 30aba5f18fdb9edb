"""modster info: a map's facts, and its warnings about definitions that mislead."""
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from snyder import ALASKA
from support import EXAMPLE, EXAMPLE_XY, modster, numbers, refusal, report, run


def test_position_scale_and_convergence():
    point = report("info", "MODSTER:ALASKA", "-140,60")["points"][0]
    dx, dy = ALASKA.forward(-140, 60.0001) - ALASKA.forward(-140, 59.9999)
    assert [point["x"], point["y"]] == approx(ALASKA.forward(-140, 60), abs=1e-6)
    assert point["scale"] == approx(ALASKA.scale(-140, 60), abs=1e-12)
    assert point["convergence"] == approx(-np.degrees(np.arctan2(dx, dy)), abs=1e-7)


def test_the_text_has_the_same_facts():
    text = modster("info", EXAMPLE, "-150,60").stdout
    row = [float(word) for word in text.splitlines()[-1].split()]
    assert row[2:4] == approx(EXAMPLE_XY, abs=5e-9)
    for words in "B6", "-0.2937382", "Usable range", "at the centre":
        assert words in text


def test_points_from_standard_input_as_people_save_them():
    points = report("info", EXAMPLE,
                    stdin="\ufefflon,lat\r\n-150,60\r\n\r\n-150\t60 # here\r-150;60")
    assert [[p["x"], p["y"]] for p in points["points"]] == [approx(EXAMPLE_XY, abs=5e-9)] * 3


def test_a_bad_point_fails_alone():
    done = modster("info", "MODSTER:GS50", stdin="60 -45\n0 91\n-150,5 60,5\n-150 60\n", status=1)
    assert "line 3" in done.stderr
    rows = done.stdout.splitlines()[-3:]
    assert "outside the domain" in rows[0] and "not a longitude" in rows[1]
    assert len(rows[2].split()) == 6
    assert "in quotes" in refusal("info", *EXAMPLE.split(), status=2)


def test_both_ways_to_state_a_polar_scale():
    assert report("info", "EPSG:32761")["scale"] == approx(
        {"centre": 0.994, "lat_ts": -81.114517868593625}, abs=1e-12)
    facts = report("info", "EPSG:3413", "--k0", 0.994, "--lat-ts", 81.114517868593625)
    assert facts["scale"]["lat_ts"] == approx(70, abs=1e-12)
    assert facts["lat_ts_for_k_0"] == approx(81.114517868593625, abs=1e-12)
    assert facts["k_0_for_lat_ts"] == approx(0.994, abs=1e-14)


def test_the_usable_range():
    assert report("info", "MODSTER:GS50")["range"]["globe_percent"] == approx(30, abs=5)
    # z + z^2 / 2 folds at z = -1, which is 2 atan(1/2) from the centre.
    reach = report("info", "+proj=mod_ster +A1=1 +A2=0.5 +R=1000000")["range"]["radius_km"]
    assert reach == approx(2000 * np.arctan(0.5), rel=0.02) and reach <= 2000 * np.arctan(0.5)


def test_stocks_points_lie_on_the_circles():
    crs = "+proj=stere +lat_0=40 +lon_0=-100 +ellps=clrk66 +units=km +x_0=5000"
    facts = report("info", crs, "--meridian", -75, "--parallel", 30)
    x, y = numbers(run("proj", "-f", "%.9f", *crs.split(), stdin="-75 30\n"))
    for circle in facts["meridian"], facts["parallel"]:
        assert np.hypot(x - circle["x"], y - circle["y"]) == approx(circle["radius"], abs=1e-8)
    assert report("info", crs, "--meridian", -100)["meridian"] == {
        "shape": "line", "x": 5, "y": 0, "dx": 0, "dy": 1}
    assert "only the plain" in refusal("info", EXAMPLE, "--meridian", 0)


def test_the_standard_circle_of_a_hemisphere():
    facts = report("info", "+proj=stere +R=1", "--standard-circle", 90)["standard_circle"]
    assert facts["apparent_area_k_0"] == approx(np.log(2))
    assert facts["true_area_k_0"] == approx(0.5 / np.log(2))
    assert np.cos(np.radians(facts["true_area"] / 2)) ** 2 == approx(facts["true_area_k_0"])


@pytest.mark.parametrize("given, warning, meant", [
    ("stere +lat_0=-90 +lat_ts=70 +ellps=WGS84", "opposite hemispheres",
     "stere +lat_0=-90 +lat_ts=-70 +ellps=WGS84"),
    ("stere +lat_0=90 +lat_ts=70 +k_0=0.97 +ellps=WGS84", "both give the scale",
     "stere +lat_0=90 +lat_ts=70 +ellps=WGS84"),
    ("stere +lat_0=50 +lat_ts=60 +ellps=WGS84", "no effect", "stere +lat_0=50 +ellps=WGS84"),
    ("stere +lat_0=90 +lat_ts=60 +a=6378.14 +b=6356.75", "kilometres",
     "stere +lat_0=90 +lat_ts=60 +a=6378140 +b=6356750 +units=km"),
    ("gs48", "on a sphere", "mod_ster +preset=gs48 +R=6370997"),
    ("mil_os +ellps=WGS84", "on a sphere", "mod_ster +preset=miller +R=6371221"),
    ("lee_os +datum=WGS84", "on a sphere", "mod_ster +preset=lee +R=6370997"),
    ("alsk +ellps=clrk66", "folds", "mod_ster +preset=alaska +ellps=clrk66")])
def test_a_misleading_definition(given, warning, meant):
    done = modster("info", f"+proj={given}")
    assert warning in done.stderr and f"probably meant: +proj={meant}\n" in done.stderr
    assert report("info", f"+proj={given}")["probably_meant"] == f"+proj={meant}"
    assert modster("info", f"+proj={meant}").stderr == ""


@pytest.mark.parametrize("crs", ["EPSG:3031", "EPSG:3413", "EPSG:5041", "+proj=ups +ellps=intl"])
def test_a_sound_definition_gets_no_warning(crs):
    assert report("info", crs)["warnings"] == []


def test_any_other_crs_is_described_in_projs_words():
    found = report("info", "EPSG:28992")
    assert found["parameters"]["method"] == "Oblique Stereographic"
    assert {"name": "False easting", "value": 155000, "unit": "metre"} in (
        found["parameters"]["conversion"])
    assert "Netherlands" in found["range"]["area_of_use"]
    assert "+preset=nzmg" in modster("info", "EPSG:27200").stdout
    assert "only the plain" in refusal("info", "EPSG:32633", "--parallel", 10)


@pytest.mark.parametrize("words", [["150W,60N"], ["60°N 150°W"], ["-150", "60"], ["points.csv"]])
def test_points_as_people_type_them(words):
    table = 'name;Latitude;Longitude;\r\n"a;b";"60";-150;\r\n'
    Path("points.csv").write_bytes(table.encode("utf-16"))
    points = report("info", EXAMPLE, *words)["points"]
    assert [[p["x"], p["y"]] for p in points] == [approx(EXAMPLE_XY, abs=5e-9)]


def test_a_spreadsheets_error_is_not_taken_for_a_comment():
    done = modster("info", EXAMPLE, stdin="#DIV/0!,60\n-150,60\n", status=1)
    assert "line 1" in done.stderr and done.stdout.splitlines()[-1].split()[0] == "-150.000000000"
    assert "no point" in refusal("info", EXAMPLE, "-150,sixty", status=2)
