"""No output replaces an input, is left half written, or takes the place of a link."""
import os
import resource
import shutil
import signal
import subprocess
import time
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal

from support import MODSTER, SOURCE, modster, refusal, run

GROUND = SOURCE / "test/data/ground"
MAP = "+proj=stere +lat_0=37.3 +lon_0=-105.4 +datum=WGS84"
BOX = "--bbox", "-105.5,37.2,-105.4,37.3"
SLOW = ("export", "--ntv2", "old.gsb", "+proj=mod_ster +lat_0=50 +A1=1 +A3=0.1 +datum=WGS84",
        "--bbox", "-6,46,6,54")


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.fixture
def inputs():
    Path("tiles").mkdir()
    shutil.copy(GROUND / "costilla-dem.tif", "tiles/dem.tif")
    shutil.copy(GROUND / "costilla.geojson", "land.geojson")
    Path("link.tif").symlink_to("tiles/dem.tif")
    os.link("tiles/dem.tif", "hard.tif")
    gdal.BuildVRT("inner.vrt", ["tiles/dem.tif"])
    gdal.BuildVRT("outer.vrt", ["inner.vrt"])
    gdal.VectorTranslate("land.shp", "land.geojson")
    with zipfile.ZipFile("land.zip", "w") as archive:
        archive.write("land.geojson")
    Path("map.txt").write_text(MAP)
    before = contents()
    yield
    assert contents() == before


@pytest.mark.parametrize("dem, output", [
    ("tiles/dem.tif", "./tiles/../tiles/dem.tif"), ("tiles/dem.tif", "link.tif"),
    ("link.tif", "hard.tif"), ("outer.vrt", "tiles/dem.tif"), ("tiles", "tiles/dem.tif"),
    ("GTIFF_DIR:1:tiles/dem.tif", "link.tif")])
def test_a_plot_spares_the_terrain(inputs, dem, output):
    assert "replace the input" in refusal("design", *BOX, "--dem", dem, "--plot", output, status=2)


@pytest.mark.parametrize("crs, region, output", [
    (MAP, "land.geojson", "land.geojson"), (MAP, "land.shp", "land.dbf"),
    (MAP, "/vsizip/land.zip/land.geojson", "land.zip"), ("map.txt", "land.shp", "map.txt")])
def test_a_grid_spares_the_region_and_the_crs(inputs, crs, region, output):
    assert "replace the input" in refusal("export", "--ntv2", output, crs, "--region", region,
                                          status=2)


def test_standard_input_is_an_input(inputs):
    done = run("sh", "-c", '"$0" export --ntv2 land.geojson "$1" --region - < land.geojson',
               MODSTER, MAP, status=2)
    assert "replace the input" in done.stderr


@pytest.mark.parametrize("exists", [True, False])
def test_a_link_is_written_through(exists):
    Path("far").mkdir()
    if exists:
        Path("far/old.svg").touch(0o640)
    Path("far/near.svg").symlink_to("old.svg")
    Path("link.svg").symlink_to("far/near.svg")
    modster("plot", MAP, *BOX, "-o", "link.svg")
    assert Path("link.svg").is_symlink() and sorted(os.listdir("far")) == ["near.svg", "old.svg"]
    assert Path("far/old.svg").read_text().startswith("<svg")
    assert not exists or Path("far/old.svg").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("request_to_end", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_command_leaves_the_old_file_alone(request_to_end):
    Path("old.gsb").write_text("old")
    with subprocess.Popen([MODSTER, *SLOW], stdout=subprocess.DEVNULL,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as job:
        while len(os.listdir()) == 1 and job.poll() is None:
            time.sleep(0.002)
        job.send_signal(request_to_end)
    assert job.returncode == -request_to_end
    assert contents() == {Path("old.gsb"): b"old"}


def test_a_full_disk_leaves_the_old_file_alone():
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    Path("old.tif").write_text("old")
    assert "cannot write old.tif: File too large" in refusal("plot", MAP, *BOX, "-o", "old.tif",
                                                             preexec_fn=limit)
    assert contents() == {Path("old.tif"): b"old"}
