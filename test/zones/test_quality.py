"""Systems for Kansas, measured with stock PROJ and Shapely, beside the official one."""
import csv
import json

import numpy as np
import pyproj
import pytest
from pytest import approx
from shapely import vectorized
from shapely.ops import unary_union

import counties
from counties import GROUND, KANSAS, PLACES
from support import modster
from terrain import rms


def system(folder, *words):
    """The report, and pairs of an outline and a definition."""
    path = folder / "zones.geojson"
    done = modster("zones", KANSAS, *GROUND, "--json", "-o", path, *words, env={"HOME": folder})
    return json.loads(done.stdout), [(outline, row["proj"]) for outline, row in counties.read(path)]


@pytest.fixture(scope="module")
def official():
    members = {}
    for outline, row in counties.read(KANSAS):
        members.setdefault(f"EPSG:{row['EPSG']}", []).append(outline)
    return [(unary_union(parts), code) for code, parts in sorted(members.items())]


@pytest.fixture(scope="module")
def twenty(tmp_path_factory):
    return system(tmp_path_factory.mktemp("zones"), "--count", 20, "--existing", "EPSG",
                  "--units", "us-ft")


def whole_rms(zones):
    return rms(np.concatenate(counties.distortions(zones)))


def border_km(zones):
    return counties.border_km([outline for outline, _ in zones])


def test_the_defaults_beat_the_official_system_with_little_more_border(twenty, official):
    assert whole_rms(twenty[1]) <= 0.8 * whole_rms(official)
    assert border_km(twenty[1]) <= 1.15 * border_km(official)


def test_the_zones_are_whole_counties_in_one_piece_each(twenty):
    report, zones = twenty
    shapes = [outline for outline, _ in counties.read(KANSAS)]
    assert sorted(sum((row["features"] for row in report["zones"]), [])) == list(range(105))
    for row, (outline, definition) in zip(report["zones"], zones, strict=True):
        assert outline.is_valid and len(outline.geoms) == 1 and definition == row["definition"]
        own = unary_union([shapes[i] for i in row["features"]])
        assert outline.symmetric_difference(own).area < 1e-5 * own.area
        assert row["name"] in row["members"]
        assert definition.split()[0] in ("+proj=tmerc", "+proj=lcc", "+proj=omerc")


def test_the_report_agrees_with_stock(twenty, official):
    for report, zones in twenty, (twenty[0]["existing"], official):
        found = counties.distortions(zones)
        assert report["count"] == 20
        assert report["border_km"] == approx(border_km(zones), rel=1e-3)
        assert report["rms_ppm"] == approx(rms(np.concatenate(found)), rel=0.01)
        assert report["band"]["area"] == approx(
            100 * np.mean(np.abs(np.concatenate(found)) <= 20), abs=0.3)
        for row, values, (outline, _) in zip(report["zones"], found, zones, strict=True):
            assert row["rms_ppm"] == approx(rms(values), rel=0.08)
            assert row["area_km2"] == approx(
                abs(counties.GEOD.geometry_area_perimeter(outline)[0]) / 1e6, rel=2e-3)


def test_eastings_begin_with_the_zones_number_and_northings_are_positive(twenty):
    for number, (outline, definition) in enumerate(twenty[1], 1):
        x, y = pyproj.Proj(definition)(*outline.convex_hull.exterior.xy)
        digits = len(str(int(x[0]))) - len(str(number))
        assert {int(value) // 10 ** digits for value in x} == {number} and min(y) > 0
        assert "+units=us-ft" in definition


def test_borders_trade_against_distortion(twenty, official, tmp_path):
    limit = round(border_km(official))
    held = system(tmp_path, "--count", 20, "--borders", limit)[1]
    free = system(tmp_path, "--count", 20, "--borders", "free")[1]
    assert border_km(held) <= limit < border_km(twenty[1]) < border_km(free)
    assert 0.8 * whole_rms(official) > whole_rms(held) > whole_rms(twenty[1]) > whole_rms(free)


def test_a_fit_for_share_puts_more_within_the_band(tmp_path):
    def share(*words):
        zones = system(tmp_path, "--count", 4, "--band", 15, *words)[1]
        return np.mean(np.abs(np.concatenate(counties.distortions(zones))) <= 15)
    assert share("--criterion", "share") > share() + 0.03


def test_the_fewest_zones_each_meet_the_shares(tmp_path):
    """An independent prototype needed four."""
    report, zones = system(tmp_path, "--meet", "50,75,90", "--weights", PLACES,
                           "--weight-field", "population")
    assert 2 <= len(zones) <= 4 and report["met"]
    with open(PLACES) as file:
        lon, lat, people = np.array([row[:3] for row in csv.reader(file)][1:], float).T
    for (outline, definition), values in zip(zones, counties.distortions(zones)):
        inside = vectorized.contains(outline, lon, lat) & (people > 0)
        within = np.abs(counties.on_the_ground(definition, lon[inside], lat[inside])) <= 20
        assert np.mean(np.abs(values) <= 20) >= 0.5 and np.mean(within) >= 0.75
        assert np.average(within, weights=people[inside]) >= 0.9
