"""Running test/packages/job.py in an installed package, and judging it by the book."""
import json
import os
import shutil
from pathlib import Path

import numpy as np
from PIL import Image
from pytest import approx

from snyder import ALASKA_XY, Map
from squares import check_zones, write_squares
from support import SOURCE, run

WGS84 = 6378137, 0.00669437999014


def built(pattern):
    [path] = (SOURCE / "dist").glob(pattern)
    return path


def built_wheel(processor=os.uname().machine):
    return built(f"modster-*manylinux*{processor}.whl")


def egm96(lon, lat):
    """At a node of the grid, from Debian's copy of it."""
    heights = np.fromfile("/usr/share/proj/egm96_15.gtx", ">f4", offset=40).reshape(721, 1440)
    return heights[round(4 * (lat + 90)), round(4 * (lon + 180))]


def check_box(definition, error):
    """A design for 5 to 11 E and 45 to 48 N, whose error is measured again by the book."""
    scale = Map.parse(definition, WGS84).scale(*np.meshgrid(np.linspace(5, 11, 201),
                                                            np.linspace(45, 48, 201)))
    assert 5e5 * np.ptp(scale) == approx(error, rel=0.01)
    assert error < 200  # the best plain stereographic has 248


def check_pictures(stem):
    pixels = np.array(Image.open(f"{stem}.png").convert("RGB")).astype(int)
    assert (np.ptp(pixels, axis=2) > 40).mean() > 0.05  # the tints
    assert (pixels[:len(pixels) // 12].max(axis=2) < 80).mean() > 0.002  # the title
    assert "DejaVuSans-Bold" in run("pdffonts", f"{stem}.pdf").stdout
    assert "costilla" in run("pdftotext", f"{stem}.pdf", "-").stdout
    assert "costilla" in Path(f"{stem}.svg").read_text()
    assert "Float32" in run("gdalinfo", f"{stem}.tif").stdout


def check_main_job(*python, geoid="EGM96", **options):
    """The words start the Python. The job has only the current folder to read."""
    shutil.copy(SOURCE / "test/packages/job.py", ".")
    shutil.copytree(SOURCE / "test/data/ground", "data/ground")
    write_squares("squares.geojson")
    assert run(*python, "job.py", "data", geoid, **options).stderr == ""
    found = json.loads(Path("found.json").read_text())

    assert found["alaska"] == approx(ALASKA_XY, abs=1e-6)
    check_box(**found["box"])
    county = found["county"]
    place = Map.parse(county["definition"], WGS84).forward(-105.4, 37.2)
    assert county["by_code"] == approx(place, abs=1e-6)
    assert county["portable"] == approx(place, abs=1e-3)
    assert county["assessed"] == approx(county["rms"], rel=1e-3)
    [point] = found["geoid"]["points"]
    assert point["height"] == approx(egm96(-105.5, 37.25), abs=1e-3)
    assert found["lift_after"] == found["lift_before"]  # our grid is not the host's
    check_pictures("county")
    check_zones(found["zones"])
    assert "Feature Count: 2" in run("ogrinfo", "-so", "-al", "zones.gpkg").stdout
    assert ["Check points" in run("pdftotext", sheet, "-").stdout
            for sheet in Path("sheets").iterdir()] == [True, True]
