"""Files as they come from the field give what a clean file of the same facts gives."""
import functools
import json

import numpy as np
import pyproj
import pytest
from pytest import approx

from support import FIELD, modster, need_netcdf

CASES = {case["name"]: case for case in json.loads((FIELD / "cases.json").read_text())}


@functools.cache
def result_of(words):
    return json.loads(modster(*words.split(), "--json", cwd=FIELD).stdout)


def ground_ppm(definition, lon, lat, height):
    """A short line on the map, against the same line at that height above GRS 80."""
    globe, project = pyproj.Geod(ellps="GRS80"), pyproj.Proj(definition)
    ends = [lat - 1e-3, lat + 1e-3]
    on_map = np.hypot(*np.diff(project([lon, lon], ends)).ravel())
    radius = globe.b / (1 - globe.es * np.sin(np.radians(lat)) ** 2)
    on_ground = globe.inv(lon, ends[0], lon, ends[1])[2] * (1 + height / radius)
    return 1e6 * (on_map / on_ground - 1)


def value_of(words, key):
    value = result_of(words)
    if key.startswith("ground_ppm:"):
        return ground_ppm(value["definition"], *map(float, key.partition(":")[2].split(",")))
    for part in key.split("."):
        value = value[int(part) if part.isdigit() else part]
    return value


@pytest.mark.parametrize("name", CASES)
def test_a_case(name):
    if "netcdf" in name:
        need_netcdf()
    case = CASES[name]
    right = value_of(case["clean"], case["key"]) if case["clean"] else case["value"]
    slack = case["tolerance"]
    slack = abs(right) * float(slack[:-1]) / 100 if isinstance(slack, str) else slack
    assert value_of(case["run"], case["key"]) == approx(right, abs=slack)


def test_a_missing_tile_is_told_of():
    done = modster(*CASES["zeros-gap"]["run"].split(), cwd=FIELD)
    assert "--dem-zeros" in done.stderr and "filled with the nearest heights" in done.stderr
    assert "Heights are missing under 18% of the region" in done.stderr


@pytest.mark.parametrize("job, unit, warned", [
    ("design --family tmerc --units us-ft", "us-ft (assumed)", True),
    ("design --family tmerc --units m", "m (assumed)", False),
    ("assess EPSG:3738", "m (assumed)", True),
    ("assess EPSG:3738 --height-unit us-ft", "us-ft", False),
    ("assess EPSG:32612", "m (assumed)", False)])
def test_heights_with_no_unit_beside_a_map_in_feet(job, unit, warned):
    done = modster(*job.split(), "control.csv", "--height", "z", "--geoid", -12, "--json",
                   cwd=FIELD)
    assert json.loads(done.stdout)["inputs"][0]["height_unit"] == unit
    assert done.stderr.count("--height-unit") == warned


@pytest.mark.parametrize("name, facts", [
    ("pole-unit-crs", {"x": "Easting", "y": "Northing", "height": "Elevation", "unit": "us-ft",
                       "height_unit": "us-ft"}),
    ("pnezd-bare", {"x": "column 3", "y": "column 2", "height": "column 4"}),
    ("x-north", {"x": "Y", "y": "X", "unit": "m"}),
    ("dxf-paper", {"layer": "entities", "left_out": "paper space (1 of 2 entities)"}),
    ("landxml", {"layer": "points", "crs": "NAD83 / Wyoming West Central (ftUS)"}),
    ("spreadsheet", {"layer": "sheet-clean", "x": "Longitude", "unit": "degree"}),
    ("info-feet-silent", {"name": "Point", "height_unit": "us-ft (assumed)"})])
def test_the_report_says_how_it_was_read(name, facts):
    told = result_of(CASES[name]["run"])["inputs"][0]
    assert {key: told.get(key) for key in facts} == facts
