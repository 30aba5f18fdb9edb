"""The quality of designs, measured with the book's equations on points that the fit did not use."""
import functools

import numpy as np
import pyproj
import pytest
from pytest import approx
from scipy.optimize import linprog

import outlines
import snyder
from outlines import error_ppm
from support import (COUNTRIES, REGIONS, lines_of, modster, refusal, report, table, write_geojson)

TARGETS = {row["region"]: row for row in snyder.rows("targets.csv")}
ITALY = REGIONS / "italy.geojson"
GEODESIC = pyproj.Geod(ellps="GRS80")


def design(*words):
    result = report("design", *words, "--ellps", "GRS80")
    return result, snyder.Map.parse(result["definition"])


@functools.cache
def unseen(region):
    path = REGIONS / f"{region}.geojson"
    return np.hstack([outlines.boundary(path), outlines.interior(path)])


def check_round_trip(definition, lon, lat, metres=1e-6):
    points = np.array([lon, lat]).T[::1 + len(lon) // 3000]
    there = modster("run", "proj", "-f", "%.7f", *definition.split(), stdin=lines_of(points))
    back = modster("run", "invproj", "-f", "%.12f", *definition.split(), stdin=there.stdout)
    assert GEODESIC.inv(*points.T, *np.array(table(back)).T)[2].max() < metres


@pytest.mark.parametrize("order, allowance", [(6, 1.02), (10, 1.02), (20, 1.03)])
@pytest.mark.parametrize("region", TARGETS)
def test_the_targets_are_met_and_truly_reported(region, order, allowance):
    result, fitted = design(REGIONS / f"{region}.geojson", "--order", order)
    scales = fitted.scale(*unseen(region))
    assert error_ppm(scales) <= allowance * float(TARGETS[region][f"order{order}"])
    assert result["error_ppm"] == approx(error_ppm(scales), rel=2e-3)
    assert 1e6 * (scales.min() + scales.max() - 2) == approx(0, abs=4e-3 * result["error_ppm"])
    for end in result["least"], result["greatest"]:
        assert fitted.scale(end["lon"], end["lat"]) == approx(end["scale"], abs=1e-9)
    assert len(fitted.c) == result["order"] <= order
    # This one's coefficients cancel, so it is held only to what the manual promises of any design.
    cancels = (region, order) == ("usa50", 20)
    check_round_trip(result["definition"], *unseen(region), 3e-4 if cancels else 1e-6)


@pytest.mark.parametrize("region", TARGETS)
def test_the_classical_maps_are_the_best_of_their_kinds(region):
    result, _ = design(REGIONS / f"{region}.geojson", "--order", 2)
    assert len(result["classical"]) == 4
    for rival, kind in zip(result["classical"], ["stere", "lcc", "tmerc", "omerc"]):
        stock = pyproj.Proj(rival["definition"])
        measured = error_ppm(stock.get_factors(*unseen(region)[:, ::5]).parallel_scale)
        assert f"+proj={kind} " in rival["definition"]
        assert rival["error_ppm"] == approx(measured, rel=0.01)
        assert measured <= 1.01 * float(TARGETS[region][kind])


@pytest.mark.parametrize("region", TARGETS)
def test_order_1_is_the_best_stereographic(region):
    _, fitted = design(REGIONS / f"{region}.geojson", "--order", 1)
    assert error_ppm(fitted.scale(*unseen(region))) <= 1.02 * float(TARGETS[region]["stere"])


def best_possible(fitted, lon, lat):
    """The error that SciPy's linear programme promises for the best step from this map."""
    z = fitted.base(lon, lat)[0]
    powers = np.vander(z / np.abs(z).max(), len(fitted.c))
    change = np.linalg.qr(powers)[0] / np.polyval(np.polyder([*fitted.c[::-1], 0]), z)[:, None]
    # The last direction is a turn of the whole map, which changes no scale.
    directions = np.linalg.svd(np.hstack([change.real, change.imag]), full_matrices=False)[0]
    jacobian, ones = np.sqrt(len(z)) * directions[:, :-1], np.ones((len(z), 1))
    error = np.log(fitted.scale(lon, lat))
    unit = np.abs(error).max()
    return 1e6 * unit * linprog(
        [0] * jacobian.shape[1] + [1], np.block([[jacobian, -ones], [-jacobian, -ones]]),
        np.hstack([-error, error]) / unit, bounds=(-10, 10)).fun


@pytest.mark.parametrize("order", [6, 10])
@pytest.mark.parametrize("country", ["Japan", "Brazil", "Russia", "Indonesia", "Switzerland",
                                     "South Africa", "Antarctica"])
def test_other_countries_leave_an_independent_solver_nothing_to_gain(country, order):
    result, fitted = design(COUNTRIES, "--where", f"name = '{country}'", "--order", order)
    lon, lat = outlines.boundary(COUNTRIES, country)
    assert result["region"] == country
    assert error_ppm(fitted.scale(lon, lat)) <= 1.002 * result["error_ppm"]
    assert all(result["error_ppm"] < rival["error_ppm"] for rival in result["classical"])
    check_round_trip(result["definition"], lon, lat)

    step = 1 + len(lon) // 1500
    vertices = np.concatenate(list(outlines.rings(COUNTRIES, country))).T
    least = [[result["least"]["lon"]], [result["least"]["lat"]]]
    points = np.hstack([vertices, [lon[::step], lat[::step]], least,
                        outlines.inside(COUNTRIES, country)])
    assert result["error_ppm"] <= 1.02 * best_possible(fitted, *points)


def test_the_same_input_gives_the_same_output_and_nothing_else_on_standard_output():
    first, second = (modster("design", ITALY) for _ in range(2))
    assert (first.stdout, first.stderr) == (second.stdout, second.stderr)
    assert first.stdout.count("\n") == 1 and "+A6=" in first.stdout and "+A7" not in first.stdout
    assert first.stdout.endswith(" +datum=WGS84\n")
    for words in "This map", "Stereographic", "Lambert", "ransverse Mercator", "Outside the region":
        assert words in first.stderr


def test_least_squares_has_the_lesser_rms_and_minimax_the_lesser_range():
    lon, lat = outlines.interior(ITALY, 0.01)
    found = {}
    for criterion in "minimax", "lsq":
        result, fitted = design(ITALY, "--criterion", criterion)
        squares = np.average((fitted.scale(lon, lat) - 1) ** 2, weights=np.cos(np.radians(lat)))
        assert result["rms_ppm"] == approx(1e6 * np.sqrt(squares), rel=0.02)
        found[criterion] = squares, error_ppm(fitted.scale(*unseen("italy")))
    assert found["lsq"][0] < found["minimax"][0] and found["minimax"][1] < found["lsq"][1]


def test_a_margin_tames_the_sea_and_the_report_says_when_to_use_one():
    path = REGIONS / "new-zealand.geojson"
    coast = np.concatenate(list(outlines.rings(path)))
    lon, lat, azimuth = np.repeat(coast, 72, 0).T.tolist() + [list(range(0, 360, 5)) * len(coast)]
    sea = GEODESIC.fwd(lon, lat, azimuth, [100e3] * len(lon))[:2]
    tight, wild = design(path, "--order", 20)
    wide, tame = design(path, "--order", 20, "--margin", 100)
    assert error_ppm(tame.scale(*np.array(sea))) == approx(wide["error_ppm"], rel=0.02)
    assert error_ppm(wild.scale(*np.array(sea))) > 10 * wide["error_ppm"]
    assert tight["steep"] and "add --margin" in modster("design", path, "--order", 20).stderr
    check_round_trip(wide["definition"], *sea)


def test_the_centre_has_the_false_origin_and_north_up():
    result, _ = design(ITALY, "--centre", "12.5,42", "--false-origin", "500000,-2e6")
    point = report("info", result["definition"], "12.5,42")["points"][0]
    assert [point["x"], point["y"], point["convergence"]] == approx([5e5, -2e6, 0], abs=1e-9)


@pytest.mark.parametrize("figure, east, north", [
    (["--oval", "3000,1000"], lambda t: 1500 * np.sin(t), lambda t: 500 * np.cos(t)),
    (["--rectangle", "3000,2000"], lambda t: np.clip(9000 * np.sin(t), -1500, 1500),
     lambda t: np.clip(6000 * np.cos(t), -1000, 1000)),
    (["--polygon", "6,1000"],
     lambda t: 1000 * np.cos(np.pi / 6) / np.cos(t % (np.pi / 3) - np.pi / 6) * np.sin(t),
     lambda t: 1000 * np.cos(np.pi / 6) / np.cos(t % (np.pi / 3) - np.pi / 6) * np.cos(t))],
    ids=["oval", "rectangle", "hexagon"])
def test_a_figures_boundary_is_nearly_a_line_of_constant_scale(figure, east, north):
    result, fitted = design(*figure, "--centre", "175,40", "--rotation", 25, "--order", 20)
    t = np.linspace(0, 2 * np.pi, 1000)
    azimuth = 25 + np.degrees(np.arctan2(east(t), north(t)))
    lon, lat, _ = GEODESIC.fwd(0 * t + 175, 0 * t + 40, azimuth, 1000 * np.hypot(east(t), north(t)))
    edge = fitted.scale(lon, lat)
    assert (fitted.lon_0, fitted.lat_0) == (175, 40)
    assert edge.max() == approx(result["greatest"]["scale"], abs=1e-5)
    assert error_ppm(edge) < 0.1 * result["error_ppm"]


def test_a_polar_cap_gets_chebyshevs_answer_the_stereographic():
    result, _ = design("--bbox", "-180,60,180,90")
    polar = snyder.Map(0, 90, [1], snyder.GRS80)
    assert result["error_ppm"] == approx(error_ppm(polar.scale(0, np.array([60, 90]))), rel=1e-3)


def test_a_box_across_the_antimeridian_is_as_good_as_any_other():
    across, _ = design("--bbox", "170,-50,-170,-30")
    assert abs(across["lon_0"]) == approx(180, abs=2)
    assert across["error_ppm"] == approx(design("--bbox", "0,-50,20,-30")[0]["error_ppm"], rel=0.01)


def test_another_body():
    result = report("design", "--bbox", "-100,-18,-35,0", "--crs", "IAU_2015:49900")
    mars = snyder.Map.parse(result["definition"], (3396190, 0))
    lon, lat = np.meshgrid(np.linspace(-100, -35, 400), np.linspace(-18, 0, 400))
    assert result["definition"].endswith(" +R=3396190")
    assert result["error_ppm"] == approx(error_ppm(mars.scale(lon, lat)), rel=2e-3)


def test_a_line_can_be_nearly_true_to_scale():
    route = [[-122.4, 37.8], [-111.9, 40.8], [-105, 39.7], [-87.6, 41.9]]
    result, fitted = design(write_geojson("route.geojson", "LineString", route), "--margin", 0)
    lon, lat = np.concatenate([np.linspace(a, b, 500) for a, b in zip(route, route[1:])]).T
    assert result["error_ppm"] == approx(error_ppm(fitted.scale(lon, lat)), rel=0.01)
    assert result["error_ppm"] < min(rival["error_ppm"] for rival in result["classical"])


def test_a_hole_is_no_part_of_the_region():
    def square(size):
        return [[-size, -size], [size, -size], [size, size], [-size, size], [-size, -size]]
    result, _ = design(write_geojson("frame.geojson", "Polygon", [square(10), square(9)]))
    assert max(abs(result["least"]["lon"]), abs(result["least"]["lat"])) > 8.9


@pytest.mark.parametrize("words, cause", [
    ("--order 0", "from 1 to 32"), ("--order 33", "from 1 to 32"), ("--order 2.5", "whole"),
    ("--criterion best", "minimax, lsq or share"), ("--margin 1,5", "decimal points"),
    ("--margin -5", "0 or more"), ("--centre 40,120", "in that order"),
    ("--ellps Earth", "unknown ellipsoid"), ("--crs EPSG:1", "EPSG:1: crs not found"),
    ("--ellps GRS80 --crs EPSG:4326", "not both"), ("--bbox 1,2,3,4", "one region"),
    ("--centre -167.5,-42", "antipode"), ("--margin 20000", "degrees")])
def test_a_bad_option_is_named(words, cause):
    done = modster("design", ITALY, *words.split(), status=None)
    assert done.returncode in (1, 2) and done.stdout == "" and cause in done.stderr


def test_nearly_the_whole_globe_is_refused():
    assert "globe" in refusal("design", "--bbox", "-180,-80,180,80")
    assert "globe" in refusal("design", COUNTRIES)
