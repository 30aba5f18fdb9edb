"""What the designer chooses: the order, the corridor, north, the radius, its advice."""
import json
import re

import numpy as np
import pyproj
import pytest
from pytest import approx

import outlines
import snyder
from outlines import error_ppm
from support import (COUNTRIES, REGIONS, SOURCE, lines_of, modster, refusal, report, run,
                     write_geojson)

ITALY = REGIONS / "italy.geojson"
RAIL = SOURCE / "test/data/cases/rail.geojson"
SITE = "--bbox", "10,50,10.028,50.018"
GEODESIC = pyproj.Geod(ellps="GRS80")


def design(*words):
    result = report("design", *words, "--ellps", "GRS80")
    return result, snyder.Map.parse(result["definition"])


def around(lon, lat, metres, count=72):
    """The points at that distance from each of those given."""
    lon, lat, azimuth = (part.ravel() for part in np.broadcast_arrays(
        np.reshape(lon, (-1, 1)), np.reshape(lat, (-1, 1)), np.arange(count) * 360 / count))
    return np.array(GEODESIC.fwd(lon, lat, azimuth, np.full(len(lon), metres))[:2])


def degrees_off_north(fitted, lon, lat):
    east, north = fitted.forward(lon, lat + 1e-5) - fitted.forward(lon, lat - 1e-5)
    return np.degrees(np.arctan2(east, north))


@pytest.mark.parametrize("ceiling", [[], ["--order", 32]])
def test_a_small_site_gets_a_low_order_that_is_tame_far_off(ceiling):
    result, fitted = design(*SITE, *ceiling)
    assert result["order"] == len(fitted.c) <= 2
    assert np.abs(fitted.scale(*around(10.014, 50.009, 50e3)) - 1).max() < 1e-4


def test_the_order_is_the_lowest_within_half_a_ppm_of_the_best():
    """A square's scale has four-fold symmetry, so only orders 5, 9, 13 and so on gain much."""
    square = "--rectangle", "300,300", "--centre", "0,0"
    assert [design(*square, "--order", ceiling)[0]["order"] for ceiling in (4, 8)] == [1, 5]
    assert "up to 8, gain less than 0.5 ppm" in modster("design", *square, "--order", 8).stderr


def test_a_few_points_lower_the_ceiling():
    points = write_geojson("few.geojson", "MultiPoint", [[1, 2], [3, 4], [5, 9], [8, 1], [9, 7]])
    assert design(points, "--margin", 0)[0]["order"] == 2


@pytest.mark.parametrize("criterion, limit", [("minimax", 500), ("minimax", 1200), ("lsq", 1200)])
def test_within_takes_the_lowest_order_that_meets_it(criterion, limit):
    def worst(fitted):
        return 1e6 * np.abs(fitted.scale(*outlines.boundary(ITALY)) - 1).max()
    result, fitted = design(ITALY, "--within", limit, "--criterion", criterion)
    assert worst(fitted) <= limit and result["worst_ppm"] <= limit
    if result["order"] > 1:
        lower = design(ITALY, "--order", result["order"] - 1, "--criterion", criterion)[0]
        assert lower["worst_ppm"] > limit


def test_within_says_what_is_possible():
    message = refusal("design", ITALY, "--within", 100, "--order", 6)
    assert "no order up to 6" in message and "the least found is 523." in message


def test_a_line_gets_a_corridor_of_the_stated_width():
    with open(RAIL) as file:
        route = json.load(file)["geometry"]["coordinates"]
    lon, lat = np.concatenate([np.linspace(a, b, 20) for a, b in zip(route, route[1:])]).T
    result, fitted = design(RAIL)
    assert result["corridor"] and 1 <= result["margin_km"] <= 10
    assert f"margin {result['margin_km']:g} km" in modster("design", RAIL).stderr
    corridor = np.hstack([around(lon, lat, 1000 * result["margin_km"] * share)
                          for share in (0, 0.5, 1)])
    assert error_ppm(fitted.scale(*corridor)) == approx(result["error_ppm"], rel=0.02)
    assert np.abs(fitted.scale(*around(lon, lat, 20e3)) - 1).max() < 20e-6

    alone, fitted = design(RAIL, "--margin", 0)
    assert alone["margin_km"] == 0 and not alone["corridor"]
    assert error_ppm(fitted.scale(lon, lat)) == approx(alone["error_ppm"], rel=0.02)


@pytest.mark.parametrize("country, lon, lat", [
    ("Russia", 97, 62), ("Canada", -98.5, 60), ("Chile", -71, -37.5), ("Antarctica", 0, -89.99)])
def test_north_is_up_in_the_middle(country, lon, lat):
    result, fitted = design(COUNTRIES, "--where", f"name = '{country}'")
    assert degrees_off_north(fitted, lon, lat) == approx(0, abs=3)
    stated = result["north_up"]["lon"], max(result["north_up"]["lat"], -89.9999)
    assert degrees_off_north(fitted, *stated) == approx(0, abs=1e-4)


def radius_of(result):
    return float(result["definition"].split("+radius=")[1].split()[0])


@pytest.mark.parametrize("order", [1, 6, 20])
def test_the_radius_holds_the_region_and_its_margin_and_is_as_wide_as_is_sane(order):
    result, fitted = design(ITALY, "--order", order, "--margin", 30)
    radius = radius_of(result)
    assert radius == 1000 * result["radius_km"]
    rim = around(*np.concatenate(list(outlines.rings(ITALY))).T, 30e3, 24)
    needed = np.hypot(*fitted.forward(*rim).T).max()
    assert radius > needed

    # The nearest place at which the scale has halved or doubled, by rays from the centre.
    rays = np.array([around(fitted.lon_0, fitted.lat_0, metres, 180)
                     for metres in np.geomspace(2e5, 1.2e7, 600)]).transpose(1, 0, 2)
    wild = np.abs(np.log2(fitted.scale(*rays) / abs(fitted.c[0]))) > 1
    first = rays[:, wild.argmax(0), np.arange(180)][:, wild.any(0)]
    sane = np.hypot(*fitted.forward(*first).T).min()
    assert radius == approx(sane if sane > 1.01 * needed else 1.05 * needed, rel=0.025)


def test_the_radius_holds_the_corners_of_the_area_of_use():
    result, fitted = design(REGIONS / "new-zealand.geojson", "--order", 10)
    west, south, east, north = pyproj.CRS(result["wkt"]).area_of_use.bounds
    corners = fitted.forward(np.array([west, west, east, east]), np.array([south, north] * 2))
    assert np.hypot(*corners.T).max() < radius_of(result)


def test_the_radius_can_be_set_or_left_out():
    assert "radius" not in design(*SITE, "--radius", "none")[0]["definition"]
    result, _ = design(*SITE, "--radius", 30)
    near, far = (around(10.014, 50.009, metres, 4).T for metres in (29e3, 31e3))
    lines = modster("run", "proj", *result["definition"].split(), stdin=lines_of([*near, *far]),
                    status=None).stdout.splitlines()
    assert ["*" in line for line in lines] == [False] * 4 + [True] * 4
    assert "it needs 1.4" in refusal("design", *SITE, "--radius", 1, status=2)


def test_a_standard_map_is_recommended_only_where_it_is_nearly_as_good():
    assert design(ITALY)[0]["recommended"] is None
    assert design(*SITE)[0]["recommended"]["family"] == "tmerc"
    assert "Add --family tmerc" in modster("design", *SITE).stderr
    assert design(ITALY, "--within", 1100)[0]["recommended"]["family"] == "omerc"


def test_a_map_that_is_not_conformal_is_never_recommended():
    """On a polar cap, the equal-area map's range of scale is nearly the stereographic's."""
    result = report("design", "--bbox", "-180,-90,180,-60", "--against", "EPSG:6932")
    assert result["against"][0]["worst_ppm"] < 1.1 * result["worst_ppm"]
    assert result["recommended"]["family"] == "stere"


def test_an_existing_crs_is_recommended_where_it_is_nearly_as_good():
    """The New Zealand Map Grid has about 215 ppm, which no polynomial of order 4 can reach."""
    result = report("design", REGIONS / "new-zealand.geojson", "--order", 4,
                    "--against", "EPSG:2193", "--against", "EPSG:27200")
    assert [row["crs"] for row in result["against"]] == ["EPSG:2193", "EPSG:27200"]
    assert result["recommended"]["crs"] == "EPSG:27200"


def test_a_system_of_zones_is_no_rival():
    """PROJ 9.9 can run EPSG:32600, which is all of UTM's northern zones, and has 1,000 ppm."""
    result = report("design", REGIONS / "conus.geojson", "--order", 2)
    assert "grid system" not in json.dumps(result) and result["existing"]["error_ppm"] > 5000


def test_a_string_that_loses_its_datum_gets_a_warning_and_the_wkt_keeps_it():
    done = modster("design", "--bbox", "-3,52,-1,54", "--crs", "EPSG:27700", "--json")
    metres = float(done.stderr.split("land up to ")[1].split(" m")[0])
    shifted = pyproj.Transformer.from_crs(4326, 4277, always_xy=True).transform(-2, 53)
    assert metres == approx(GEODESIC.inv(-2, 53, *shifted)[2], rel=0.2)
    assert "--save" in done.stderr and "OSGB" in json.loads(done.stdout)["wkt"]
    assert modster("design", *SITE, "--json").stderr == ""


@pytest.mark.parametrize("words, cause", [
    ("--within 0", "more than 0"), ("--family albers", "sterea, mod_ster or standard"),
    ("--units yd", "m, ft or us-ft"), ("--area-share 0.2", "--weights"),
    ("--area-share 2", "from 0 to 1"), ("--radius -1", "more than 0"),
    ("--radius 900 --family lcc", "only mod_ster")])
def test_a_bad_option_is_named(words, cause):
    assert cause in refusal("design", *SITE, *words.split(), status=2)


# An oval's symmetry leaves coefficients that are nearly 0, which PROJ would take for 0.
@pytest.mark.parametrize("region", [["--bbox", "5,45,11,48"],
                                    ["--oval", "900,400", "--centre", "10,50"]])
def test_a_crs_keeps_every_digit_of_a_design(region):
    result = report("design", *region, "--order", 4)
    stored = run("projinfo", "-q", "-o", "PROJ", result["wkt"]).stdout

    def coefficients(text):
        return {key: float(value) for key, value in re.findall(r"\+([AB]\d)=(\S+)", text)
                if float(value)}

    assert coefficients(stored) == coefficients(result["definition"]) != {}


@pytest.mark.parametrize("family", ["tmerc", "lcc", "omerc", "stere"])
def test_the_centre_of_a_figure_is_the_origin_of_its_map(family):
    result = report("design", "--oval", "900,200", "--rotation", 30, "--centre", "10.123,50.456",
                    "--family", family, "--order", 1)
    assert (result["lon_0"], result["lat_0"]) == (10.123, 50.456)


# UTM is true at the town, and the Dutch grid is the better over the area.
@pytest.mark.parametrize("share, code", [(0.1, "EPSG:32631"), (0.9, "EPSG:2899")])
def test_the_best_crs_in_the_database_is_chosen_by_the_designs_own_weights(share, code):
    town = write_geojson("town.geojson", "Point", [5.63, 52.15])
    result = report("design", "--bbox", "4.5,52,6,52.3", "--order", 1, "--weights", town,
                    "--area-share", share)
    assert result["existing"]["crs"].startswith(code)
