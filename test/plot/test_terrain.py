"""Pictures of the distortion on the ground, and profiles along routes."""
import re
from pathlib import Path

import numpy as np
import pyproj
import pytest

import terrain
from pictures import NUMBER, SVG, Picture, Placement, number, scatter
from support import SOURCE, modster, write_geojson

GROUND = SOURCE / "test/data/ground"
DEM = GROUND / "costilla-dem.tif"
ZONE = "+proj=tmerc +lon_0=-105.5 +k=1.00038 +ellps=GRS80"
UTM = "+proj=utm +zone=13 +ellps=GRS80"
ROUTE = [[-105.7, 37.05], [-105.5, 37.2], [-105.45, 37.45], [-105.3, 37.55]]


def test_the_tints_follow_the_terrain():
    modster("plot", ZONE, GROUND / "costilla.geojson", "--dem", DEM, "--geoid=-18", "-o", "a.svg")
    picture = Picture("a.svg")
    assert picture.collisions() == [] and "on the ground" in picture.text
    assert {-20, 20} <= set(picture.levels) and Path("a.svg").stat().st_size < 300e3
    lon, lat = terrain.equal_areas(GROUND / "costilla.geojson", 2000)
    ppm = terrain.distortion_ppm(ZONE, lon, lat, terrain.bilinear(DEM, lon, lat) - 18)
    xy = Placement(picture, pyproj.Proj(ZONE), lon, lat).place(lon, lat)
    assert picture.share_tinted_as(ppm, *xy) > 0.95
    share = re.search(r"(\d+)% of the area within ±20 ppm", picture.text)
    assert int(share[1]) == pytest.approx(100 * np.mean(np.abs(ppm) <= 20), abs=2)


def test_one_height_keeps_the_lines():
    box = -106, 37, -105, 38
    modster("plot", ZONE, "--bbox", *box, "--height", 2500, "--geoid", 0, "-o", "a.svg")
    picture, (lon, lat) = Picture("a.svg"), scatter(*box)
    xy = Placement(picture, pyproj.Proj(ZONE), lon, lat).place(lon, lat)
    assert picture.share_tinted_as(terrain.distortion_ppm(ZONE, lon, lat, 2500), *xy) > 0.99
    assert sum(bool(NUMBER.fullmatch(label.text)) for label in picture.within(0)) >= 4


def curves(picture):
    """Each curve of the profile, as shares of the route and ppm, by the labels of its axis."""
    left, top, right, bottom = picture.frames[1]
    axis = [label for label in picture.labels if NUMBER.fullmatch(label.text) and
            label.middle[0] < left and top - 1 < label.middle[1] < bottom + 1]
    to_ppm = np.polyfit([label.middle[1] for label in axis],
                        [number(label.text) for label in axis], 1)
    paths = [node.get("d") for node in picture.root.iter(SVG + "path")
             if node.get("stroke-width") == "8"]
    for path in reversed(paths[:2]):
        moves = np.array(re.findall(r"-?\d+", path), dtype=float).reshape(-1, 2)
        x, y = moves.cumsum(axis=0).T / 10
        yield (x - left) / (right - left), np.polyval(to_ppm, y)


@pytest.mark.parametrize("kind, shape", [
    ("LineString", ROUTE), ("MultiLineString", [ROUTE[:1:-1], ROUTE[:2], ROUTE[1:3]])],
    ids=["one line", "pieces out of order"])
def test_a_route_has_a_profile_of_each_crs(kind, shape):
    modster("plot", ZONE, write_geojson("a.geojson", kind, shape), "--dem", DEM, "--geoid=-18",
            "--against", UTM, "-o", "a.svg")
    picture = Picture("a.svg")
    assert picture.collisions() == [] and "Height above the ellipsoid" in picture.text
    lon, lat = np.concatenate([np.linspace(*ends, 2000) for ends in zip(ROUTE, ROUTE[1:])]).T
    distance = np.cumsum([0, *pyproj.Geod(ellps="GRS80").line_lengths(lon, lat)])
    assert f"route of {distance[-1] / 1000:.1f} km" in picture.text

    page = Placement(picture, pyproj.Proj(ZONE), lon, lat)
    for letter, end in ("A", 0), ("B", -1):
        label = next(label for label in picture.within(0) if label.text == letter)
        assert np.hypot(*(label.middle - page.place(lon[end], lat[end]))) < 20
    height = terrain.bilinear(DEM, lon, lat) - 18
    drawn = list(curves(picture))
    assert len(drawn) == 2
    for crs, (share, ppm) in zip([ZONE, UTM], drawn):
        expected = terrain.distortion_ppm(crs, lon, lat, height)
        assert np.abs(np.interp(distance / distance[-1], share, ppm) - expected).max() < 3


def test_a_branch_is_left_out_of_the_profile():
    spur = [ROUTE[1], [-105.35, 37.2]]
    write_geojson("a.geojson", "MultiLineString", [ROUTE[:2], spur, ROUTE[1:]])
    modster("plot", ZONE, "a.geojson", "-o", "a.svg")
    length = pyproj.Geod(ellps="GRS80").line_length
    main, branch = length(*np.transpose(ROUTE)), length(*np.transpose(spur))
    assert f"({main / (main + branch):.0%} of the region's lines)" in Picture("a.svg").text
