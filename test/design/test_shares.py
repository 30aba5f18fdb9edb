"""Fits for the share within a band, judged with NumPy on points that the fit did not see."""
import functools
import json
import re

import numpy as np
import pyproj
import pytest
from pytest import approx

import terrain
from support import REGIONS, SOURCE, modster, python, refusal, report

GROUND = SOURCE / "test/data/ground"
DEM, GEOID = GROUND / "costilla-dem.tif", GROUND / "usa-geoid.tif"
COUNTY = GROUND / "costilla.geojson", "--dem", DEM, "--geoid", GEOID
ZONE = "+proj=tmerc +lat_0=36.75 +lon_0=-106 +k_0=1.00035 +x_0=228600 +ellps=GRS80"

# Made-up places on the plain, on the foothills and in the mountains; the last is outside.
PLACES = {"Plain": (-105.60, 37.25, 900), "Ford": (-105.70, 37.10, 300),
          "Mill": (-105.52, 37.44, 500), "Foot": (-105.42, 37.20, 700),
          "Slope": (-105.33, 37.15, 60), "Pass": (-105.25, 37.50, 40), "Away": (-104, 37, 1e5)}


def ppm_at(definition, lon, lat):
    height = terrain.bilinear(DEM, lon, lat) + terrain.bilinear(GEOID, lon, lat)
    return terrain.distortion_ppm(definition, lon, lat, height)


@functools.cache
def area():
    return terrain.equal_areas(COUNTY[0], 20000)


def percent(ppm, band=20, weights=None):
    return 100 * np.average(np.abs(ppm) <= band, weights=weights)


def with_places():
    with open("places.csv", "w") as file:
        file.write("name,lon,lat,people\n")
        file.writelines(f"{name},{lon},{lat},{n}\n" for name, (lon, lat, n) in PLACES.items())
    return *COUNTY, "--weights", "places.csv", "--weight-field", "people"


def shares_of(definition, band=20):
    lon, lat, people = np.array(list(PLACES.values())[:-1]).T
    ppm = ppm_at(definition, lon, lat)
    return {"area": percent(ppm_at(definition, *area()), band), "places": percent(ppm, band),
            "people": percent(ppm, band, people)}, ppm


# The targets are those of an independent fit in NumPy.
@pytest.mark.parametrize("family, target", [("mod_ster", 69.5), ("tmerc", 66.9)])
def test_a_county_reaches_its_target_within_the_usual_cap(family, target):
    result = report("design", *COUNTY, "--criterion", "share", "--family", family)
    squares = report("design", *COUNTY, "--criterion", "lsq", "--family", family)
    ppm = ppm_at(result["definition"], *area())
    assert percent(ppm) >= 0.99 * target
    assert result["band"]["area"] == approx(percent(ppm), abs=0.5)
    assert result["cap_ppm"] == approx(1.5 * squares["worst_ppm"])
    for rival in result["classical"]:
        found = percent(ppm_at(rival["definition"], *area()))
        assert rival["band"]["area"] == approx(found, abs=0.7)
        assert found > squares["classical"][result["classical"].index(rival)]["band"]["area"]


def test_the_search_goes_beyond_the_summit_that_is_nearest_to_least_squares():
    """That one has 44.5% of Italy."""
    italy = REGIONS / "italy.geojson"
    result = report("design", italy, "--criterion", "share", "--band", 50)
    assert percent(terrain.distortion_ppm(result["definition"], *terrain.equal_areas(italy), 0),
                   50) > 45.5


@pytest.mark.parametrize("family", ["mod_ster", "standard"])
def test_a_cap_that_cannot_be_met_names_the_least_that_can(family):
    words = "design", *COUNTY, "--family", family, "--order", 3
    least = float(re.search(r"the least cap that can be met is ([\d.]+) ppm",
                            refusal(*words, "--cap", 50))[1])
    minimax = report(*words)
    assert least == approx(minimax["worst_ppm"], rel=0.01)
    assert report(*words, "--cap", least)["worst_ppm"] <= least
    result = report(*words, "--cap", 1.3 * least)
    ppm = ppm_at(result["definition"], *area())
    assert max(np.abs(ppm).max(), result["worst_ppm"]) <= 1.3 * least
    assert percent(ppm) > minimax["band"]["area"] + 5


def test_assess_judges_the_shares_and_lists_the_largest_places_outside():
    expected, ppm = shares_of(ZONE)
    words = "assess", ZONE, *with_places(), "--meet"
    result = report(*words, "50,75,90")
    assert not result["meet"]["met"]
    for key, wanted in zip(expected, (50, 75, 90)):
        assert result["meet"][key]["margin"] == approx(expected[key] - wanted, abs=0.5)
    outside = sorted(((PLACES[name][2], name, value) for name, value in zip(PLACES, ppm)
                      if abs(value) > 20), reverse=True)
    assert len(outside) > 1
    assert [(p["weight"], p["name"], p["ppm"]) for p in result["outside_band"]] == [
        (approx(weight), name, approx(value, abs=0.1)) for weight, name, value in outside]
    text = modster(*words, f"50,{expected['places']},0").stdout  # a share that is just met
    assert "This map meets the shares" in text and outside[0][1] in text


@pytest.mark.parametrize("family", ["mod_ster", "standard"])
def test_design_meets_shares_that_least_squares_misses(family):
    words = "design", *with_places(), "--family", family, "--band", 15, "--meet", "40,65,95"
    assert "--criterion share seeks one" in modster(*words, "--criterion", "lsq").stderr
    result = report(*words)
    found = shares_of(result["definition"], 15)[0]
    assert result["meet"]["met"] and result["criterion"] == "share"
    assert found["area"] >= 40 and found["places"] >= 65 and found["people"] >= 95


def test_the_share_of_very_many_places_is_called_an_estimate():
    lon, lat = terrain.equal_areas(COUNTY[0], 30000)
    np.savetxt("homes.csv", np.c_[lon, lat], delimiter=",", header="lon,lat", comments="")
    done = modster("assess", ZONE, *COUNTY, "--weights", "homes.csv", "--meet", "50,50,0", "--json")
    assert "the share of places is only an estimate" in done.stderr
    share = json.loads(done.stdout)["band"]["places"]
    assert share == approx(percent(ppm_at(ZONE, lon, lat)), abs=1)


def test_design_says_so_if_no_map_meets_the_shares():
    done = modster("design", *COUNTY, "--order", 2, "--meet", "99,0,0")
    assert "no map was found that meets" in done.stderr and "short of 99%" in done.stderr


# The zone has 55.5% of the area within the band, and a worst of 291 ppm.
@pytest.mark.parametrize("meet, cap, will_do",
                         [(50, 300, True), (60, 300, False), (50, 280, False)])
def test_a_crs_is_recommended_only_if_it_meets_the_shares_and_the_cap(meet, cap, will_do):
    advice = report("design", *COUNTY, "--order", 2, "--meet", f"{meet},0,0", "--cap", cap,
                    "--against", ZONE)["recommended"]
    assert (advice is not None and advice["crs"] == ZONE) == will_do


def test_weights_pull_a_fit_for_share():
    by_people = report("design", *with_places(), "--criterion", "share", "--band", 3,
                       "--area-share", 0.1, "--order", 4)
    assert shares_of(by_people["definition"], 3)[0]["people"] > 95


@pytest.mark.parametrize("family, limit", [("mod_ster", 140), ("tmerc", 160)])
def test_a_limit_that_least_squares_passes_is_still_met(family, limit):
    words = "design", *with_places(), "--family", family, "--order", 3
    assert report(*words)["worst_ppm"] > limit
    result, minimax = (report(*words, "--within", limit, *more)
                       for more in ([], ["--criterion", "minimax"]))
    assert max(np.abs(ppm_at(result["definition"], *area())).max(), result["worst_ppm"]) <= limit
    assert result["weighted"]["rms_ppm"] < minimax["weighted"]["rms_ppm"] - 1


def test_ngs_rounding_takes_the_best_neighbour_and_reports_its_cost():
    result = report("design", *COUNTY, "--criterion", "lsq", "--family", "omerc", "--round", "ngs")
    words = {key: float(value) for key, value in
             re.findall(r"\+(\w+)=(-?[\d.]+)(?!\S)", result["definition"])}
    for key, steps in {"lat_0": 20, "lonc": 20, "alpha": 1, "k_0": 1e6, "x_0": 1e-3}.items():
        assert words[key] * steps == approx(round(words[key] * steps), abs=1e-6)
    exact = result["classical"][3]["rms_ppm"]
    assert result["rounding"]["cost_ppm"] == approx(result["rms_ppm"] - exact)
    plain = re.sub(r"(lat_0|lonc|alpha|gamma)=(\S+)", lambda m: "{}={}".format(
        m[1], round(20 * float(m[2])) / 20 if m[1][0] == "l" else round(float(m[2]))),
        result["classical"][3]["definition"])
    assert ppm_at(result["definition"], *area()).std() <= ppm_at(plain, *area()).std()
    assert terrain.rms(ppm_at(result["definition"], *area())) < exact + 0.1


@pytest.mark.parametrize("box, family", [("10,40,11,50", "tmerc omerc"), ("0,45,30,46", "lcc")])
def test_the_standard_family_is_the_best_of_three(box, family):
    result = report("design", "--bbox", box, "--family", "standard", "--order", 1)
    assert result["family"] in family.split() and f"={result['family']} " in result["definition"]
    best = min(rival["worst_ppm"] for rival in result["classical"][1:])
    assert result["worst_ppm"] <= max(1.005 * best, best + 0.1)


def test_the_double_stereographic_has_its_stated_scales_in_stock_proj():
    result = report("design", REGIONS / "alaska.geojson", "--family", "sterea", "--order", 1)
    assert pyproj.CRS(result["wkt"]).coordinate_operation.method_name == "Oblique Stereographic"
    for end in result["least"], result["greatest"]:
        assert terrain.scale(result["definition"], end["lon"], end["lat"]) == approx(
            end["scale"], abs=3e-8)
    assert result["worst_ppm"] == approx(result["classical"][0]["worst_ppm"], rel=0.01)


def test_an_export_warns_of_the_other_stereographic_only_where_it_differs():
    stere = "+proj=stere +lat_0=52 +lon_0=5"
    assert "Oblique Stereographic" in modster("export", "--prj", f"{stere} +ellps=GRS80").stderr
    for same in f"{stere} +R=6e6", "EPSG:3413", "EPSG:28992":
        assert "Oblique Stereographic" not in modster("export", "--wkt", same).stderr


def test_python_gives_the_commands_design():
    words = "--bbox 5,45,8,47 --meet 60,0,0 --band 30 --cap 300 --family lcc --round ngs --order 2"
    done = python("""
        import modster
        result = modster.design((5, 45, 8, 47), meet=(60, 0, 0), band=30, cap=300, family="lcc",
                                round="ngs", order=2)
        again = modster.assess(result, (5, 45, 8, 47), band=30, meet=[99, 0, 0])
        print(result.definition, result.meets, again.meets, round(again.shares["area"]))""")
    expected = report("design", *words.split())
    assert done == f"{expected['definition']} True False {expected['band']['area']:.0f}\n"


@pytest.mark.parametrize("words, cause", [
    ("--band 0", "more than 0"), ("--cap -1", "more than 0"), ("--meet 101,0,0", "0 to 100"),
    ("--meet 50,75,90", "--weights"), ("--meet 50", "--meet 50"),
    ("--cap 9 --criterion lsq", "--within"), ("--within 9 --criterion share", "--cap"),
    ("--round ngs", "--family standard"),
    ("--round ngs --family lcc --centre 1.01,1", "3 minutes")])
def test_a_bad_option_is_named(words, cause):
    assert cause in refusal("design", "--bbox", "0,0,2,2", *words.split(), status=2)
