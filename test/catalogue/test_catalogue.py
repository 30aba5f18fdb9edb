"""The built-in codes, against the book's figures for each."""
import re

import numpy as np
import pytest
from pytest import approx

import snyder
from support import BUILD, modster, numbers, report, run

SIDES = "west", "south", "east", "north"
SPHERE = 6370997, 0
MODIFIED = {"ALASKA": snyder.CLARKE_1866, "GS50": snyder.CLARKE_1866, "GS48": SPHERE,
            "MILLER": (6371221, 0), "LEE": SPHERE}
OBLIQUE = {"HYDROCARBON_EUROPE": (20, 55, 0.976), "HYDROCARBON_AFRICA": (20, 5, 0.941),
           "HYDROCARBON_ASIA": (105, 45, 0.939)}
A, ES = snyder.INTERNATIONAL
POLAR = {  # a latitude, the scale there, the figure and the false origin
    "ANTARCTIC_500K": (-71, 1, (A, ES), 0), "ANTARCTIC_250K": (-80 - 14 / 60, 1, (A, ES), 0),
    "UPS_NORTH": (90, 0.994, (A, ES), 2e6), "UPS_SOUTH": (-90, 0.994, (A, ES), 2e6),
    "IMW_NORTH": (84, 1, (A, ES), 0), "IMW_SOUTH": (-80, 1, (A, ES), 0),
    "ARCTIC_GEOLOGIC": (71, 1, (A * (1 - ES) ** (1 / 6), 0), 0)}


def check(code, reference, origin=0):
    lon, lat = reference.lon_0 + 10, reference.lat_0 - np.copysign(5, reference.lat_0)
    source = f"+proj=longlat +a={reference.a} +e={reference.e} +type=crs"
    done = modster("run", "cs2cs", "-f", "%.6f", source, "+to", f"MODSTER:{code}",
                   stdin=f"{lon} {lat}\n")
    assert numbers(done) == approx(reference.forward(lon, lat) + origin, abs=1e-3)


@pytest.mark.parametrize("code", MODIFIED)
def test_table_33(code):
    check(code, snyder.preset(code.lower(), MODIFIED[code]))


@pytest.mark.parametrize("code", OBLIQUE)
def test_hydrocarbon_provinces(code):
    lon_0, lat_0, k_0 = OBLIQUE[code]
    check(code, snyder.Map(lon_0, lat_0, [k_0], SPHERE))


@pytest.mark.parametrize("code", POLAR)
def test_polar_maps(code):
    lat, k, figure, origin = POLAR[code]
    pole = np.copysign(90, lat)
    linear = k / snyder.Map(0, pole, [1], figure).scale(0, lat)
    check(code, snyder.Map(0, pole, [linear], figure), origin)


def test_the_list_and_proj_agree_on_the_codes_and_their_areas():
    entries = report("list")
    codes = {f"MODSTER:{code}" for code in [*MODIFIED, *OBLIQUE, *POLAR]}
    assert {entry["code"] for entry in entries} == codes
    assert {line.split()[0] for line in modster("list").stdout.splitlines()} == codes
    listed = modster("run", "projinfo", "--list-crs", "--authority", "MODSTER").stdout
    assert {line.split()[0] for line in listed.splitlines()} == codes
    for entry in entries:
        wkt = modster("run", "projinfo", "-o", "WKT2:2019", entry["code"]).stdout
        south, west, north, east = map(float, re.search(r"BBOX\[(.*?)\]", wkt)[1].split(","))
        assert [west, south, east, north] == [entry[side] for side in SIDES]


def test_the_catalogue_adds_no_extents_which_would_slow_all_of_proj():
    names = run("sqlite3", BUILD / "share/modster/catalogue.db", ".tables").stdout.split()
    assert "usage" in names and "extent" not in names


@pytest.mark.parametrize("code", ["ALASKA", "GS50"])
def test_the_datum_is_nad27(code):
    assert "North American Datum 1927" in modster("export", "--wkt", f"MODSTER:{code}").stdout
