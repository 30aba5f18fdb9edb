"""What a picture says, against stock PROJ: at each size of region, and beside a rival."""
import json
import re
from pathlib import Path

import numpy as np
import pyproj
import pytest

from pictures import NUMBER, Picture, Placement, number, scale_ppm, scatter, tissot_ppm
from support import COUNTRIES, SOURCE, modster, report, write_geojson

CASES = SOURCE / "test/data/cases"
GLOBE = pyproj.Geod(ellps="WGS84")
BOXES = {
    "site": ("EPSG:32632", (10, 50, 10.028, 50.018), scale_ppm),
    "yard": ("+proj=merc +lat_ts=50 +ellps=WGS84", (10, 50, 10.0006, 50.0003), scale_ppm),
    "feet": ("EPSG:2232", (-109, 38, -102, 40.2), scale_ppm),
    "polar cap": ("EPSG:3413", (-180, 70, 180, 90), scale_ppm),
    "continent": ("+proj=lcc +lat_1=35 +lat_2=65 +lon_0=10 +ellps=GRS80", (-10, 30, 45, 70),
                  scale_ppm),
    "antimeridian": ("EPSG:3460", (176, -20, 183, -15), scale_ppm),
    "north turned": ("+proj=omerc +lat_0=46 +lonc=8 +alpha=60 +gamma=20 +ellps=WGS84",
                     (5, 44, 11, 48), scale_ppm),
    "equal-area": ("EPSG:3035", (0, 40, 30, 60), tissot_ppm),
    "equidistant": ("+proj=eqdc +lat_1=30 +lat_2=45 +ellps=WGS84", (-20, 20, 20, 55), tissot_ppm)}


def plot_box(crs, box, *words):
    west, south, east, north = box
    modster("plot", crs, f"--bbox={west},{south},{east - 360 * (east > 180)},{north}", *words,
            "-o", "a.svg")
    return Picture("a.svg")


@pytest.mark.parametrize("name", BOXES)
def test_a_box_is_drawn_truly(name):
    crs, box, reference = BOXES[name]
    picture, proj = plot_box(crs, box), pyproj.Proj(crs, preserve_units=False)
    lon, lat = scatter(*box)
    ppm = reference(proj, lon, lat)
    assert picture.collisions() == []
    assert ("not conformal" in picture.text) == (reference is tissot_ppm)

    # The graticule's labels agree on one place for the map, where the region fills the frame.
    page = Placement(picture, proj, lon, lat)
    assert page.worst_miss < 0.2
    xy, frame = np.array(page.place(lon, lat)), picture.frames[0]
    assert 0.8 < (np.ptp(xy, axis=1) / (frame[2:] - frame[:2])).max() < 1
    assert ("″" in picture.text) == (name in ("site", "yard"))

    # The levels span the region's values closely, and the tints are the legend's.
    step = np.diff(picture.levels).min()
    assert picture.levels[0] - step / 100 <= ppm.min()
    assert ppm.max() <= picture.levels[-1] + step / 100
    ppm = np.clip(ppm, picture.levels[0] + step / 100, picture.levels[-1])
    assert len(set(np.searchsorted(picture.levels, ppm))) >= max(5, len(picture.levels) - 3)
    assert picture.share_tinted_as(ppm, *xy) > 0.99
    red, _, blue = picture.tints(ppm).T
    assert ((red > blue) == (ppm > 0)).all()

    # Each line's label is where the scale has that value.
    labels = [label for label in picture.within(0) if NUMBER.fullmatch(label.text)]
    assert len(labels) >= 4
    named = np.array([number(label.text) for label in labels])
    named = named if "million" in picture.text else 1e6 * (named - 1)
    there = reference(proj, *page.locate(*np.array([label.middle for label in labels]).T))
    assert np.abs(there - named).max() < 0.05 * step

    # The scale bar is as long as it says, on the ground at the frame's middle.
    bar = next(label for label in picture.within(0) if re.fullmatch(r"\S+ k?m", label.text))
    x = bar.corners[:, 0].min() - 2 - np.arange(0, 140, 1 / 3)
    x = x[x > frame[0] + 2]
    dark = np.flatnonzero(picture.colours(x, bar.middle[1]).max(axis=1) < 120)
    dark = dark[:np.argmax(np.diff(dark, append=1000) > 100) + 1]
    ends = page.locate(page.centre[0] + np.array([0, 1]), page.centre[[1, 1]])
    metres = number(bar.text.split()[0]) * (1000 if "km" in bar.text else 1)
    assert np.ptp(dark) / 3 == pytest.approx(metres / GLOBE.line_length(*ends), abs=1)


def test_the_figures_are_the_reports():
    done = report("assess", "EPSG:27700", "--bbox=-6,50,2,56", "--plot", "a.svg")
    said = re.search(r"In the region: (\S+) to (\S+) ppm, RMS (\S+) ppm", Picture("a.svg").text)
    assert [number(text) for text in said.groups()] == pytest.approx(
        [1e6 * (done["least"]["scale"] - 1), 1e6 * (done["greatest"]["scale"] - 1),
         done["rms_ppm"]], abs=0.51)


@pytest.mark.parametrize("box, option", [((8, 44, 13, 54), "--beside"),
                                         ((2, 47, 18, 51), "--against")], ids=["tall", "wide"])
def test_a_rival_shares_the_scale_of_colours(box, option):
    ours, rival = "+proj=sterea +lat_0=49 +lon_0=10 +k=0.9995 +ellps=GRS80", "EPSG:3034"
    picture = plot_box(ours, box, option, rival)
    assert picture.collisions() == [] and "LCC Europe" in picture.text
    assert (picture.frames[0][0] == picture.frames[1][0]) == (option == "--against")
    lon, lat = scatter(*box)
    for panel, crs in enumerate([ours, rival]):
        ppm = scale_ppm(pyproj.Proj(crs), lon, lat)
        page = Placement(picture, pyproj.Proj(ours), lon, lat, panel)
        assert picture.share_tinted_as(ppm, *page.place(lon, lat)) > 0.99
    assert len(set(np.searchsorted(picture.levels, scale_ppm(pyproj.Proj(ours), lon, lat)))) >= 3


def test_a_corridor_is_as_wide_as_the_report_says():
    crs, rail = "EPSG:32630", CASES / "rail.geojson"
    half = 1000 * report("assess", crs, rail, "--plot", "a.svg")["margin_km"]
    picture, proj = Picture("a.svg"), pyproj.Proj(crs)
    assert picture.collisions() == [] and f"corridor {half / 500:g} km wide" in picture.text
    line = np.array(json.loads(rail.read_text())["geometry"]["coordinates"])
    page = Placement(picture, proj, *line.T)
    lon, lat = np.linspace(line[3], line[4], 40)[4:-4].T
    across = np.full(len(lon), GLOBE.inv(*line[3], *line[4])[0] + 90)
    for share, tinted in (0.75, True), (-0.75, True), (1.25, False), (-1.25, False):
        beside = GLOBE.fwd(lon, lat, across, np.full(len(lon), share * half))[:2]
        found = picture.share_tinted_as(scale_ppm(proj, *beside), *page.place(*beside))
        assert found > 0.9 if tinted else found == 0


def test_bare_points_and_far_islets_carry_their_tints():
    crs = "+proj=tmerc +lon_0=25 +ellps=WGS84"
    lon, lat = scatter(20, -30, 31, -22, 25)
    islets = [[[[x, y], [x + 0.01, y], [x, y + 0.01], [x, y]]] for x, y in zip(lon, lat)]
    for kind, shape in ("MultiPoint", np.c_[lon, lat].tolist()), ("MultiPolygon", islets):
        modster("plot", crs, write_geojson("a.geojson", kind, shape), "--margin", 0, "-o", "a.svg")
        picture, proj = Picture("a.svg"), pyproj.Proj(crs)
        page = Placement(picture, proj, lon, lat)
        assert picture.share_tinted_as(scale_ppm(proj, lon, lat), *page.place(lon, lat)) > 0.9


@pytest.mark.parametrize("crs, country", [("EPSG:3857", "Fiji"), ("+proj=airy", "Gabon")],
                         ids=["cut", "no inverse"])
def test_a_region_is_drawn_whole(crs, country):
    modster("plot", crs, COUNTRIES, "--where", f"name = '{country}'", "-o", "a.svg")
    picture = Picture("a.svg")
    bar = re.search(r"(\S+) km", picture.text)
    assert "azimuthal" in picture.text and number(bar[1]) <= 200


def test_what_lies_past_the_radius_is_blank():
    stock = "+lat_0=50 +lon_0=10 +R=6371000"
    box = 0, 44, 20, 56
    picture = plot_box(f"+proj=mod_ster +A1=1 {stock} +radius=500000", box)
    proj, (lon, lat) = pyproj.Proj("+proj=stere " + stock), scatter(*box)
    page, distance = Placement(picture, proj, lon, lat), np.hypot(*proj(lon, lat))
    white = picture.colours(*page.place(lon, lat)).min(axis=1) == 255
    assert white[distance > 505e3].mean() > 0.9 and white[distance < 495e3].mean() < 0.01
    assert "off the map" in picture.text and picture.levels[-1] <= 2000


def test_a_scattered_country_beside_its_rival():
    modster("design", CASES / "france-overseas.geojson", "--order", 3, "--beside", "EPSG:2154",
            "--plot", "a.svg")
    assert Picture("a.svg").collisions() == [] and Path("a.svg").stat().st_size < 200e3
