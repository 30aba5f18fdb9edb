"""Standard maps, as rivals and as designs, checked in stock PROJ; and the units of any design."""
import re

import numpy as np
import pyproj
import pytest
from osgeo import osr
from pytest import approx

import outlines
import snyder
from outlines import error_ppm
from support import COUNTRIES, REGIONS, modster, numbers, refusal, report

FAMILIES = "stere", "lcc", "tmerc", "omerc"
METRES = {"m": 1, "ft": 0.3048, "us-ft": 1200 / 3937}
MADAGASCAR = REGIONS / "madagascar.geojson"


def words_of(definition):
    return dict(re.findall(r"\+(\w+)=(\S+)", definition))


@pytest.mark.parametrize("region", [
    [COUNTRIES, "--where", "name = 'Russia'"], [COUNTRIES, "--where", "name = 'Fiji'"],
    [COUNTRIES, "--where", "name = 'Antarctica'"], ["--bbox", "-30,-5,30,5"],
    ["--bbox", "-100,-18,-35,0", "--crs", "IAU_2015:49900"],
    ["--oval", "900,200", "--centre", "30,20", "--rotation", 30,
     "--crs", "+proj=longlat +a=3396190 +rf=170"]],
    ids=["Russia", "Fiji", "Antarctica", "equator", "sphere", "flatter"])
def test_each_rival_has_its_stated_scales_in_stock_proj(region):
    result = report("design", *region, "--order", 2)
    assert [rival["family"] for rival in result["classical"]] == list(FAMILIES)
    for rival in result["classical"]:
        stock = pyproj.Proj(rival["definition"])
        for end in rival["least"], rival["greatest"]:
            lat = np.clip(end["lat"], -89.99, 89.99)
            scale = stock.get_factors(end["lon"], lat).parallel_scale
            assert scale == approx(end["scale"], abs=3e-8)


@pytest.mark.parametrize("family, unit", zip(FAMILIES, ["m", "ft", "us-ft", "us-ft"]))
def test_a_standard_design_is_round_positive_and_as_good_as_its_family(family, unit):
    result = report("design", MADAGASCAR, "--family", family, "--units", unit, "--save", "ZONE")
    words, stock = words_of(result["definition"]), pyproj.Proj(result["definition"])
    assert (words["proj"], words["units"], result["order"]) == (family, unit, None)
    for key in {"lat_0", "lon_0", "lonc", "alpha"} & set(words):
        assert len(words[key].partition(".")[2]) <= 3
    assert len(words["k_0"].partition(".")[2]) <= 6
    for key in "x_0", "y_0":
        thousands = float(words[key]) / METRES[unit] / 1000
        assert thousands == approx(round(thousands), abs=1e-9)

    points = np.hstack([outlines.boundary(MADAGASCAR), outlines.interior(MADAGASCAR)])[:, ::3]
    scales = stock.get_factors(*points).parallel_scale
    target = next(float(row[family]) for row in snyder.rows("targets.csv")
                  if row["region"] == "madagascar")
    assert error_ppm(scales) == approx(result["error_ppm"], rel=2e-3)
    assert 1e6 * np.abs(scales - 1).max() <= 1.01 * target
    assert np.min(stock(*points)) > 0
    assert result["polynomial"]["gain_ppm"] == approx(target - 413.2, abs=0.01 * target)

    # Stock reads the saved design back, from its WKT and from an ESRI .prj.
    for form in "--wkt", "--prj":
        crs = osr.SpatialReference()
        assert crs.SetFromUserInput(modster("export", form, "MODSTER:ZONE").stdout) == 0
        assert crs.GetLinearUnits() == approx(METRES[unit], rel=1e-12)
        assert pyproj.Proj(crs.ExportToWkt())(47, -19) == approx(stock(47, -19), abs=1e-3)


def test_the_report_says_what_the_polynomial_would_gain():
    text = modster("design", MADAGASCAR, "--family", "tmerc").stderr
    assert re.search(r"order 6 would gain 54%: 41\d\.\d ppm at worst, against 89\d\.\d", text)


def test_a_standard_design_keeps_a_given_origin():
    words = words_of(report("design", MADAGASCAR, "--family", "omerc", "--centre", "46.4372,-18.9",
                            "--false-origin", "400000,800000")["definition"])
    assert [words[key] for key in ("lonc", "lat_0", "x_0", "y_0")] == [
        "46.4372", "-18.9", "400000", "800000"]
    assert float(words["alpha"]) == approx(18.9, abs=3)  # Laborde's azimuth


def test_a_family_that_cannot_serve_is_refused():
    assert "circles a pole" in refusal("design", "--bbox", "-180,70,180,90", "--family", "lcc")
    assert "least found is 89" in refusal("design", MADAGASCAR, "--family=tmerc", "--within=500")
    assert "whole region" in refusal("design", "--bbox", "-88,-5,88,5", "--family", "tmerc")


def test_a_rival_that_cuts_a_polar_cap_open_is_marked_and_is_never_the_best():
    cap = "design", "--bbox", "-180,-90,180,-60"
    found = report(*cap)
    assert [rival["family"] for rival in found["classical"] if rival["cuts_region"]] == [
        "lcc", "omerc"]
    assert found["best_classical"] == 0
    assert modster(*cap).stderr.count("would cut the region open") == 2


@pytest.mark.parametrize("unit", ["ft", "us-ft"])
def test_a_polynomials_unit_holds_in_its_string_its_wkt_and_its_code(unit):
    result = report("design", MADAGASCAR, "--order", 3, "--ellps", "GRS80", "--units", unit,
                    "--false-origin", "2000000,3000000", "--save", "FEET")
    expected = snyder.Map.parse(result["definition"]).forward(47, -19) / METRES[unit] + [2e6, 3e6]
    for form in result["definition"] + " +type=crs", result["wkt"], "MODSTER:FEET":
        done = modster("run", "cs2cs", "-d", 4, "+proj=longlat +ellps=GRS80", "+to", form,
                       stdin="47 -19\n")
        assert numbers(done) == approx(expected, abs=1e-3)
