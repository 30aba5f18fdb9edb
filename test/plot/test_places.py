"""The band's edge and the places' names on a picture."""
from pathlib import Path

import numpy as np
import pyproj
import pytest

from pictures import SVG, Picture, Placement, scatter
from support import modster

ZONE = "+proj=tmerc +lon_0=10 +k=0.9999 +ellps=GRS80"
BOX = 8, 49, 12, 51


def test_the_band_is_drawn_where_the_distortion_reaches_it():
    modster("plot", ZONE, "--bbox", *BOX, "--band", 35, "-o", "a.svg")
    picture, proj = Picture("a.svg"), pyproj.Proj(ZONE)
    assert "band of ±35 ppm" in picture.text and "within ±35 ppm" in picture.text
    placement = Placement(picture, proj, *scatter(*BOX))
    starts = [stroke.split("l")[0].split() for node in picture.root.iter(SVG + "path")
              if node.get("stroke") == "#007333" for stroke in node.get("d").split("M")[1:]]
    lon, lat = placement.locate(*np.array(starts, dtype=float).T / 10)
    ppm = 1e6 * (np.array(proj.get_factors(lon, lat).parallel_scale) - 1)
    assert sorted(ppm) == pytest.approx([-35, -35, 35, 35], abs=1.5)


def test_the_largest_places_are_named_and_no_labels_touch():
    lon, lat = scatter(*BOX, count=400)
    Path("towns.csv").write_text("lon,lat,name,population\n" + "".join(
        f"{lon[i]},{lat[i]},Town <{i}> & Co,{1000 + i}\n" for i in range(400)))
    modster("plot", ZONE, "--bbox", *BOX, "--weights", "towns.csv", "-o", "a.svg")
    picture = Picture("a.svg")
    assert picture.collisions() == []
    named = {int(label.text[6:-6]): label for label in picture.labels if "Town" in label.text}
    assert 399 in named and len(named) >= 10 and min(named) > 350
    placement = Placement(picture, pyproj.Proj(ZONE), lon, lat)
    for i, label in named.items():
        dot = np.array(placement.place(lon[i], lat[i]))
        assert np.abs(np.clip(dot, label.corners.min(0), label.corners.max(0)) - dot).max() < 6


def test_of_two_places_whose_dots_would_touch_the_larger_is_named():
    Path("towns.csv").write_text("lon,lat,name,population\n9.98,50,Lesser,1\n10,50,Greater,2\n")
    modster("plot", ZONE, "--bbox", *BOX, "--weights", "towns.csv", "-o", "a.svg")
    assert "Greater" in Picture("a.svg").text and "Lesser" not in Picture("a.svg").text


@pytest.mark.parametrize("title, name, warned", [
    ("خريطة", "a.png", True), ("地图", "a.pdf", True), ("خريطة", "a.svg", False),
    ("Région Київ", "a.pdf", False)])
def test_letters_that_would_be_misprinted(title, name, warned):
    assert (title in modster("plot", ZONE, "--bbox", *BOX, "--title", title, "-o", name).stderr
            ) == warned


def test_heights_apply_to_the_area_of_use():
    modster("plot", 2232, "--height", 2000, "--geoid", 0, "-o", "a.svg")
    assert "on the ground" in Picture("a.svg").text


def test_classical_is_the_best_standard_map():
    """Of a strip along a meridian, that is a transverse or a nearly transverse Mercator."""
    modster("plot", ZONE, "--bbox", "9.9,45,10.1,55", "--beside", "classical", "-o", "a.svg")
    assert Picture("a.svg").text.count("Mercator") == 2
