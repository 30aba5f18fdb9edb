"""A definition sheet, read back as a surveyor reads it, against a PROJ that has no module."""
import os
import re
from pathlib import Path

import numpy as np
import pyproj
import pytest
from pytest import approx

import terrain
from pictures import degrees
from support import SOURCE, modster, refusal, report, run

GROUND = SOURCE / "test/data/ground"
COUNTY, DEM = GROUND / "costilla.geojson", GROUND / "costilla-dem.tif"
TOWNS = "lon,lat,name,population\n-105.42,37.2,San Luis,600\n-105.52,37.44,Blanca,320\n"


def text_of(path):
    assert re.search(r"Pages: +2\n", run("pdfinfo", path).stdout)
    return run("pdftotext", "-layout", path, "-").stdout.replace("\u00a0", " ")


def entry(text, label):
    return re.search(rf"(?m)^ *{label} +(.*)", text)[1]


def check_points(text):
    """Columns of lat, lon, x, y, h, scale, combined factor and convergence."""
    rows = re.findall(r"(?m)^ *[1-5] +(\S+″[NS]) +(\S+″[EW]?)" + r" +(\S+)" * 6 + "$", text)
    assert len(set(rows)) == 5
    return np.array([[degrees(lat), degrees(lon), *map(float, numbers),
                      degrees(turn.lstrip("−")) * (-1 if "−" in turn else 1)]
                     for lat, lon, *numbers, turn in rows]).T


def check_against_stock(text, crs):
    lat, lon, x, y, h, scale, combined, convergence = check_points(text)
    stock = pyproj.Proj(crs)
    assert np.array(stock(lon, lat)) == approx(np.array([x, y]), abs=1e-4)
    factors = stock.get_factors(lon, lat)
    assert scale == approx(factors.meridional_scale, abs=2e-9)
    assert convergence == approx(factors.meridian_convergence, abs=0.01 / 3600)
    figure = stock.crs.get_geod()
    radius = figure.b / (1 - figure.es * np.sin(np.radians(lat)) ** 2)
    assert combined == approx(scale * radius / (radius + h), abs=2e-9)
    return lon, lat, h


def test_a_county_on_the_ground():
    Path("towns.csv").write_text(TOWNS)
    found = report("design", COUNTY, "--dem", DEM, "--geoid=-18", "--weights", "towns.csv",
                   "--family", "tmerc", "--units", "us-ft", "--crs", 6318, "--criterion", "lsq",
                   "--meet", "99,75,90", "--sheet", "a.pdf")
    text = text_of("a.pdf")
    assert "NAD83(2011)" in entry(text, "Datum") and "US survey foot" in entry(text, "Unit")
    # The map as a reader would enter it.
    lon, lat, h = check_against_stock(text, dict(
        proj="tmerc", ellps="GRS80", units="us-ft",
        k_0=float(entry(text, "Scale factor at natural origin")),
        lat_0=degrees(entry(text, "Latitude of natural origin").split()[0]),
        lon_0=degrees(entry(text, "Longitude of natural origin").split()[0]),
        x_0=float(entry(text, "False easting").split()[0]) * 1200 / 3937,
        y_0=float(entry(text, "False northing").split()[0]) * 1200 / 3937))
    assert h == approx(terrain.bilinear(DEM, lon, lat) - 18, abs=0.6)
    assert np.ptp(lon) > 0.3 and np.ptp(lat) > 0.3
    share = entry(text, "Share of the area within it")
    assert float(share.split("%")[0]) == approx(found["band"]["area"], abs=0.1)
    assert "short of 99%" in share and "does not meet" in entry(text, "Verdict")
    assert "costilla-dem.tif" in text and "Geoid:" in text and "San Luis" in text.split("\f")[1]


@pytest.mark.parametrize("code, box", [(2193, "172,-42,175,-39"), (2053, "28,-27,30,-25"),
                                       (3031, "-180,-90,180,-70"), (27700, "-1,52,-0.995,52.003")])
def test_check_points_of_other_grids(code, box):
    modster("assess", code, "--bbox", box, "--sheet", "a.pdf")
    text = text_of("a.pdf")
    check_against_stock(text, code)
    assert f"EPSG:{code}" in entry(text, "Code") and "No terrain" in text
    assert ("Westing" in text) == (code == 2053)


def test_a_polynomial_is_written_in_full():
    found = report("design", "--bbox", "5,45,11,48", "--order", 4, "--sheet", "a.pdf")
    text = text_of("a.pdf")
    words = dict(re.findall(r"\+(\w+)=(\S+)", found["definition"]))
    for j in range(1, 5):
        assert [float(part) for part in entry(text, f"A{j}, B{j}").split(",")] == [
            float(words.get(f"{letter}{j}", 0)) for letter in "AB"]
    lat, lon, x, y, *_ = check_points(text)
    stock = pyproj.Transformer.from_pipeline(
        modster("export", "--pipeline", found["definition"]).stdout)
    assert np.array(stock.transform(lon, lat)) == approx(np.array([x, y]), abs=1e-4)


def test_refusals_come_before_the_work():
    box = "--bbox", "5,45,11,48"
    assert ".pdf" in refusal("design", *box, "--sheet", "a.svg", status=2)
    assert "same file" in refusal("design", *box, "--sheet", "a.pdf", "--plot", "a.pdf", status=2)
    assert "No such" in refusal("design", *box, "--sheet", "no/a.pdf")
    assert os.listdir() == []
