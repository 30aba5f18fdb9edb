"""Designs on the ground, judged with NumPy on points and heights that the fit did not see."""
import functools

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog, minimize

import snyder
import terrain
from support import SOURCE, modster, report, write_geojson

GROUND = SOURCE / "test/data/ground"
COUNTY = GROUND / "costilla.geojson"
DEM, GEOID = GROUND / "costilla-dem.tif", GROUND / "usa-geoid.tif"
BOX = 10, 45, 12, 46.5


def design(*words):
    return report("design", *words, "--ellps", "GRS80")


@functools.cache
def county():
    lon, lat = terrain.equal_areas(COUNTY)
    return lon, lat, terrain.bilinear(DEM, lon, lat) + terrain.bilinear(GEOID, lon, lat)


def harmonics(lon, lat, order):
    """To first order, all that a polynomial of this order can add to ln k."""
    z = snyder.Map(lon.mean(), lat.mean(), [1], snyder.GRS80).base(lon, lat)[0]
    powers = np.linalg.qr(np.vander(z / np.abs(z).max(), order, increasing=True))[0]
    return np.sqrt(len(z)) * np.hstack([powers.real, powers.imag[:, 1:]])


def least_rms(ppm, lon, lat, order, weights):
    root = np.sqrt(weights / weights.sum())
    return np.sqrt(np.linalg.lstsq(harmonics(lon, lat, order) * root[:, None], ppm * root,
                                   rcond=None)[1][0])


# The targets are those of an independent fit in NumPy.
@pytest.mark.parametrize("order, target", [(6, 31.1), (10, 28.5)])
def test_a_county_meets_its_target_and_is_truly_reported(order, target):
    result = design(COUNTY, "--dem", DEM, "--geoid", GEOID, "--criterion", "lsq", "--order", order)
    ppm = terrain.distortion_ppm(result["definition"], *county())
    assert terrain.rms(ppm) <= 1.02 * target
    assert result["rms_ppm"] == approx(terrain.rms(ppm), rel=0.01)
    assert ppm.mean() == approx(0, abs=0.3)
    assert 1e6 * (result["least"]["scale"] - 1) <= ppm.min() + 0.5


def test_the_classical_maps_are_fitted_to_the_same_ground():
    result = design(COUNTY, "--dem", DEM, "--geoid", GEOID, "--criterion", "lsq", "--order", 2)
    lon, lat, height = (part[::8] for part in county())
    starts = {"stere": ("+lon_0={} +lat_0={}", [-105, 37]), "tmerc": ("+lon_0={}", [-105]),
              "lcc": ("+lat_0={0} +lat_1={0}", [37]),
              "omerc": ("+lat_0=37.3 +lonc={} +alpha={}", [-106, 10])}
    for rival in result["classical"]:
        form, start = starts[rival["family"]]
        best = minimize(lambda at: terrain.distortion_ppm(
            f"+proj={rival['family']} +ellps=GRS80 " + form.format(*at), lon, lat, height).std(),
            start, method="Nelder-Mead", options={"xatol": 0.02, "fatol": 0.02}).fun
        found = terrain.rms(terrain.distortion_ppm(rival["definition"], lon, lat, height))
        assert found <= 1.005 * best
        assert rival["rms_ppm"] == approx(found, rel=0.02)


def test_one_height_only_scales_the_map():
    flat, high = (design("--bbox", "10,45,10.5,45.3", *words) for words in
                  ([], ["--height", 2000, "--geoid", 0]))
    assert high["error_ppm"] == approx(flat["error_ppm"], abs=0.05)
    assert terrain.distortion_ppm(high["definition"], 10.2, 45.1, 2000) == approx(
        terrain.distortion_ppm(flat["definition"], 10.2, 45.1, 0), abs=0.05)


def hills(lon, lat):
    return 600 + 300 * (lon - 11) + 250 * np.sin(5 * lon) * np.cos(7 * lat)


def box_points():
    lon, sine = np.meshgrid(np.linspace(BOX[0], BOX[2], 301)[1::2],
                            np.linspace(*np.sin(np.radians(BOX[1::2])), 301)[1::2])
    return lon.ravel(), np.degrees(np.arcsin(sine.ravel()))


def on_hills(*words):
    dem = terrain.write_raster("hills.tif", (9.5, 44.5, 12.5, 47), 500, hills)
    return ["--bbox", ",".join(map(str, BOX)), "--dem", dem, "--geoid", 0, *words]


def write_towns():
    towns = np.array([[10.2, 45.2, 9e4], [11.7, 46.3, 5e4], [11.1, 45.6, 2e4], [10.4, 46.1, 900]])
    np.savetxt("towns.csv", towns, delimiter=",", header="lon,lat,people", comments="")
    return towns.T


@pytest.mark.parametrize("share, words", [(0.5, []), (0.1, ["--area-share", 0.1])])
def test_weights_are_shared_between_area_and_people(share, words):
    town_lon, town_lat, people = write_towns()
    result = design(*on_hills("--weights", "towns.csv", "--weight-field", "people", *words))
    assert (result["criterion"], result["area_share"]) == ("lsq", share)
    lon, lat = np.hstack([box_points(), [town_lon, town_lat]])
    count = len(lon) - len(people)
    weights = np.hstack([np.full(count, share / count), (1 - share) * people / people.sum()])
    ppm = terrain.distortion_ppm(result["definition"], lon, lat, hills(lon, lat))
    assert terrain.rms(ppm, weights) <= least_rms(ppm, lon, lat, 6, weights) + 0.5
    assert result["rms_ppm"] == approx(terrain.rms(ppm[:count]), rel=0.01)
    assert result["weighted"]["rms_ppm"] == approx(terrain.rms(ppm[count:], people), abs=0.05)


def test_minimax_says_that_it_does_not_use_weights():
    write_towns()
    assert "do not change the map" in modster(
        "design", *on_hills("--weights", "towns.csv", "--weight-field", "people", "--order", 2,
                            "--criterion", "minimax")).stderr


def least_range(ppm, lon, lat, order):
    change, ones = harmonics(lon, lat, order), np.ones((len(lon), 1))
    return linprog([0] * change.shape[1] + [1], np.block([[change, -ones], [-change, -ones]]),
                   np.hstack([-ppm, ppm]), bounds=(None, None)).fun


@pytest.mark.parametrize("order", [6, 10])
def test_a_route_over_real_terrain_leaves_a_linear_programme_nothing_to_gain(order):
    route = [[-0.13, 51.53], [-1.25, 52.38], [-2.43, 53.09], [-2.71, 53.76], [-2.6, 54.43],
             [-2.93, 54.89], [-3.66, 55.47], [-4.26, 55.86]]
    dem, geoid = GROUND / "britain-dem.tif", GROUND / "britain-geoid.tif"
    result = design(write_geojson("route.geojson", "LineString", route), "--dem", dem,
                    "--geoid", geoid, "--margin", 0, "--order", order)
    lon, lat = np.concatenate([np.linspace(a, b, 250) for a, b in zip(route, route[1:])]).T
    height = terrain.bilinear(dem, lon, lat) + terrain.bilinear(geoid, lon, lat)
    ppm = terrain.distortion_ppm(result["definition"], lon, lat, height)
    assert np.abs(ppm).max() == approx(result["worst_ppm"], abs=0.15)
    assert np.abs(ppm).max() <= 1.02 * least_range(ppm, lon, lat, order) + 0.5


def test_minimax_over_an_area_of_hills():
    result = design(*on_hills())
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.linspace(BOX[0], BOX[2], 50),
                                                     np.linspace(BOX[1], BOX[3], 50)))
    ppm = terrain.distortion_ppm(result["definition"], lon, lat, hills(lon, lat))
    assert np.abs(ppm).max() <= result["worst_ppm"] + 0.1
    assert result["worst_ppm"] <= 1.02 * least_range(ppm, lon, lat, 6) + 0.5


def test_assess_gives_a_designs_own_figures():
    words = on_hills("--margin", 5)
    result = report("design", *words, "--order", 4)
    again = report("assess", result["wkt"], *words)
    for key in "error_ppm", "rms_ppm", "worst_ppm", "mean_ppm":
        assert again[key] == approx(result[key], abs=1e-3)
