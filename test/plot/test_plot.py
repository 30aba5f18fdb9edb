"""Pictures, in each format."""
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from support import COUNTRIES, REGIONS, modster, refusal, run, write_geojson

ALASKA = REGIONS / "alaska.geojson"


def pixels(path, size=(270, 240)):
    return np.array(Image.open(path).convert("RGB").resize(size, Image.BOX), dtype=float)


def redness(path):
    """Red less blue, in the middle of the frame and near its corner."""
    picture = pixels(path, (12, 12))
    return [picture[at][0] - picture[at][2] for at in ((6, 6), (2, 1))]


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


def test_the_tint_is_blue_below_true_scale_and_red_above():
    modster("plot", "+proj=stere +lat_0=50 +k_0=0.95 +R=6371000", "-o", "a.png")
    middle, corner = redness("a.png")
    assert middle < -20 and corner > 20


def test_design_draws_what_plot_does():
    string = modster("design", ALASKA, "--plot", "a.png").stdout
    modster("plot", string, "--region", ALASKA, "-o", "b.png")
    assert np.abs(pixels("a.png") - pixels("b.png")).max() < 2


@pytest.mark.parametrize("words", [
    ["MODSTER:MILLER"], ["EPSG:3031"], ["MODSTER:GS50", "--region", COUNTRIES],
    ["+proj=mod_ster +preset=nzmg +ellps=intl"], ["+proj=mod_ster +A1=1 +B9=1e6 +R=1"]],
    ids=["area of use", "pole", "world", "cylinder", "tiny domain"])
def test_other_maps_have_a_tint_and_labels(words):
    modster("plot", *words, "-o", "a.pdf")
    run("pdftoppm", "-png", "-singlefile", "a.pdf", "a")
    picture = pixels("a.png")
    assert (np.abs(picture[..., 0] - picture[..., 2]) > 10).mean() > 0.1
    labels = run("pdftotext", "a.pdf", "-").stdout
    assert "°" in labels and not re.search(r"-\d", labels)


def test_a_name_stays_text():
    name = '<script>alert("&")</script> Île'
    write_geojson("a.geojson", "Polygon", [[[5, 45], [11, 45], [8, 48]]], name)
    for picture in "a.svg", "a.pdf":
        modster("design", "a.geojson", "--plot", picture)
    assert not [node for node in ElementTree.parse("a.svg").iter() if "script" in node.tag]
    assert name in run("pdftotext", "a.pdf", "-").stdout


def test_a_failure_leaves_the_old_file():
    Path("a.png").write_text("old")
    assert "absent" in refusal("plot", "MODSTER:LEE", "--region", "absent", "-o", "a.png")
    assert ".svg, .png or .pdf" in refusal("plot", "MODSTER:LEE", "-o", "a.jpg", status=2)
    assert "cannot write" in refusal("plot", "MODSTER:LEE", "-o", "no/a.png")
    assert os.listdir() == ["a.png"] and Path("a.png").read_text() == "old"
