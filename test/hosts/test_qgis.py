"""The plugin in QGIS itself, off screen."""
import json
from pathlib import Path

import numpy as np
from osgeo import gdal
from PIL import Image
from pytest import approx
from scipy import ndimage

from snyder import GS50
from support import BUILD, COUNTRIES, SOURCE, modster, report, run

FRAME = [-5e6, -3e6, 5e6, 4e6]  # at 10 km a pixel


def session(*words):
    Path("world.png").unlink(missing_ok=True)
    run("xvfb-run", "-a", "qgis", "--nologo", "--noversioncheck", "--profiles-path", ".", *words,
        "--code", SOURCE / "test/hosts/qgis_session.py", timeout=120,
        env={"PATH": "/usr/bin:/bin", "FRAME": FRAME,
             "QGIS_PLUGINPATH": BUILD / "share/qgis/python/plugins",
             "WORLD": COUNTRIES})
    found = json.loads(Path("found.json").read_text())
    assert "error" not in found, found["error"]
    assert found["point"] == approx(GS50.forward(-74, 40.7), abs=1e-6)
    check_picture()
    return found


def check_picture():
    """Well inland it must be black, and well out to sea white, from Hawaii to Newfoundland."""
    world = gdal.Rasterize("", str(COUNTRIES), format="MEM", xRes=0.25, yRes=0.25, burnValues=1,
                           where="name != 'Russia'",  # which is not cut at the antimeridian
                           outputBounds=[-170, 15, -55, 72]).ReadAsArray() > 0
    dark = np.array(Image.open("world.png").convert("L")) < 128
    for cells, is_land in (world, True), (~world, False):
        row, column = np.nonzero(ndimage.binary_erosion(cells, iterations=4))
        x, y = GS50.forward(-169.875 + column / 4, 71.875 - row / 4).T
        seen = (np.abs(x) < 5e6) & (y > -3e6) & (y < 4e6)
        assert seen.sum() > 10000
        assert (dark[((4e6 - y[seen]) / 1e4).astype(int),
                     ((x[seen] + 5e6) / 1e4).astype(int)] == is_land).all()


def test_gs50_is_picked_drawn_without_folds_and_reopened():
    settings = Path("profiles/default/QGIS/QGIS3.ini")
    settings.parent.mkdir(parents=True)
    settings.write_text("[PythonPlugins]\nmodster_qgis=true\n"
                        "[app]\nprojections\\promptWhenMultipleTransformsExist=false\n"
                        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
                        "[fonts]\ndownloadMissingFonts=false\n")
    modster("design", "--bbox", "5,45,11,48", "--save", "ALPS")
    assert session()["offered"] == sorted(entry["code"] for entry in report("list"))
    assert session("--project", "world.qgz")["offered"] is None
