"""Pictures in each format, their titles, and their files."""
import os
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from pictures import Picture
from support import COUNTRIES, REGIONS, modster, refusal, run, write_geojson

ALASKA = REGIONS / "alaska.geojson"


def pixels(path, size=(270, 240)):
    return np.array(Image.open(path).convert("RGB").resize(size, Image.BOX), dtype=float)


def test_the_three_formats_hold_the_same_picture():
    for name in "a.png", "a.svg", "a.pdf":
        modster("plot", "MODSTER:ALASKA", "--region", ALASKA, "-o", name)
    run("rsvg-convert", "-z", 2, "-o", "svg.png", "a.svg")
    run("pdftoppm", "-png", "-singlefile", "a.pdf", "pdf")
    assert pixels("a.png").std() > 20
    for other in "svg.png", "pdf.png":
        assert np.abs(pixels(other) - pixels("a.png")).mean() < 4
    text = run("pdftotext", "a.pdf", "-").stdout
    for words in "Conformal for Alaska", "order 6", "parts per million", "+2,000", "60°N":
        assert words in text


def test_design_draws_what_plot_does():
    string = modster("design", ALASKA, "--order", 3, "--plot", "a.svg").stdout
    modster("plot", string, ALASKA, "-o", "b.svg")
    assert Path("a.svg").read_text() == Path("b.svg").read_text()


def test_an_svg_can_share_a_page():
    modster("plot", "MODSTER:GS50", REGIONS / "usa50.geojson", "-o", "a.svg")
    for node in ElementTree.parse("a.svg").iter():
        assert not {"id", "class"} & set(node.attrib) and not node.tag.endswith("style")
    assert os.path.getsize("a.svg") < 200e3


@pytest.mark.parametrize("words", [
    ["MODSTER:MILLER"], ["MODSTER:GS50", "--region", COUNTRIES], ["+proj=moll"], ["EPSG:3857"],
    ["+proj=mod_ster +preset=nzmg +ellps=intl"], ["+proj=mod_ster +A1=1 +B9=1e6 +R=1"],
    ["+proj=utm +zone=33"], ["+proj=lcc +lat_1=33 +lat_2=45 +lon_0=-96"], ["IAU_2015:49930"]],
    ids=["area of use", "countries", "globe", "Mercator", "cylinder", "tiny domain", "zone",
         "conic", "Mars"])
def test_any_map_gets_a_frame_and_levels(words):
    modster("plot", *words, "-o", "a.svg")
    picture = Picture("a.svg")
    assert picture.collisions() == []
    assert len(picture.levels) >= 5 and (np.diff(picture.levels) > 0).all()
    assert picture.levels[0] >= -1e6 and picture.text.count("°") >= 6


def test_a_name_stays_text():
    name = '<script>alert("&")</script> Île'
    write_geojson("a.geojson", "Polygon", [[[5, 45], [11, 45], [8, 48]]], name)
    for picture in "a.svg", "a.pdf":
        modster("plot", "+proj=tmerc +lon_0=8", "a.geojson", "-o", picture)
    assert not [node for node in ElementTree.parse("a.svg").iter() if "script" in node.tag]
    assert name in Picture("a.svg").text and name in run("pdftotext", "a.pdf", "-").stdout


def test_a_long_or_damaged_title_fits_the_page():
    title = "Caf\udce9\x1b\ufffe " + "W" * 100 + " and so on" * 50
    for picture in "a.svg", "a.pdf":
        modster("plot", "EPSG:28992", "--title", title, "-o", picture)
    picture = Picture("a.svg")
    assert picture.text.startswith("Caf? ?") and "…" in picture.text
    assert picture.collisions() == []


def test_a_failure_leaves_the_old_file():
    Path("a.png").write_text("old")
    Path("b.png").mkdir()
    assert "absent" in refusal("plot", "MODSTER:LEE", "--region", "absent", "-o", "a.png")
    assert "EPSG:1" in refusal("plot", "MODSTER:LEE", "--beside", "EPSG:1", "-o", "a.png")
    assert "none of the region" in refusal("plot", "+proj=ortho", "--bbox=170,0,175,5",
                                           "-o", "a.png")
    assert "region" in refusal("plot", "MODSTER:LEE", "--layer", "a", "-o", "a.png", status=2)
    assert ".svg, .png or .pdf" in refusal("plot", "MODSTER:LEE", "-o", "a.jpg", status=2)
    for path in "no/a.png", "b.png":
        assert "cannot write" in refusal("plot", "MODSTER:LEE", "-o", path)
    assert sorted(os.listdir()) == ["a.png", "b.png"] and Path("a.png").read_text() == "old"


def test_weights_that_miss_the_region_are_refused_as_in_a_design():
    Path("far.csv").write_text("lon,lat\n20,20\n")
    assert "none of its weight" in refusal("plot", "EPSG:32632", "--bbox", "10,50,11,51",
                                           "--weights", "far.csv", "-o", "plot.svg")
