"""The command on Windows: its paths, its store, its console, and what it cannot do."""
import json
import re
import shutil
import sqlite3
import subprocess
import sys
import urllib.parse
from contextlib import closing
from pathlib import Path

import numpy as np
import pyogrio
import pytest
import rasterio
from PIL import Image
from pytest import approx

from snyder import ALASKA_XY, Map
from squares import check_zones, write_squares
from support import (MODSTER, PLUGINS, REGIONS, SOURCE, modster, numbers, python, refusal, report,
                     run)
from wheels import HOSTS, floats

STORED = SOURCE / "test/promises/release-0.1.0/stored"
GROUND = SOURCE / "test/data/ground"
NAME = "Ångström 地図 🗺"


@pytest.fixture
def folder(tmp_path):
    """It has a drive letter, backslashes, spaces, and letters that no one code page has."""
    (tmp_path / NAME).mkdir()
    return tmp_path / NAME


def test_pictures_and_rasters_with_any_letters_in_their_paths(folder):
    region = shutil.copy(REGIONS / "italy.geojson", folder / f"{NAME}.geojson")
    design = report("design", region, "--order", 3, "--plot", folder / "a ü.png")
    assert np.array(Image.open(folder / "a ü.png").convert("L")).std() > 20
    (folder / "map.wkt").write_text(design["wkt"], "utf-8")
    for name in "b.svg", "b.pdf", "b.tif", "b.tif":  # the last replaces a file
        modster("plot", folder / "map.wkt", region, "-o", folder / name)
    assert (folder / "b.pdf").read_bytes().startswith(b"%PDF")
    assert "parts per million" in (folder / "b.svg").read_text("utf-8")
    with rasterio.open(folder / "b.tif") as raster:
        assert raster.read(1, masked=True).std() > 0
    assert not list(folder.glob(".modster*"))


def test_an_input_is_spared_however_its_path_is_spelled(folder):
    dem = shutil.copy(GROUND / "costilla-dem.tif", folder / "dem.tif")
    other = f"{NAME}/../{NAME}\\DEM.TIF"
    assert "DEM.TIF" in refusal("plot", "EPSG:26913", GROUND / "costilla.geojson", "--dem", dem,
                                "-o", other, status=None)
    assert dem.read_bytes() == (GROUND / "costilla-dem.tif").read_bytes()


def test_a_file_that_another_program_holds_is_kept(folder):
    with open(folder / "map.svg", "w") as held:
        held.write("mine")
        assert "map.svg" in refusal("plot", "MODSTER:ALASKA", "-o", folder / "map.svg")
    assert [path.read_text() for path in folder.iterdir()] == ["mine"]


def test_terrain_and_the_carried_geoid():
    """EGM96 lies about 17 m below the ellipsoid there, which is 2.7 ppm."""
    words = ["assess", "EPSG:26913", GROUND / "costilla.geojson"]
    words += ["--dem", GROUND / "costilla-dem.tif", "--geoid"]
    carried, given, none = (report(*words, geoid)["worst_ppm"] for geoid in ("EGM96", -17, 0))
    assert carried == approx(given, abs=0.5) and none - carried == approx(2.7, abs=0.5)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_points_from_a_pipe_or_a_file_with_windows_line_ends(folder, encoding):
    table = "name,lon,lat\r\nCafé,-150,60\r\n".encode(encoding)
    (folder / "points.csv").write_bytes(table)
    for source, given in (folder / "points.csv", b""), ("-", table):
        done = subprocess.run([MODSTER, "info", "MODSTER:ALASKA", source], input=given,
                              capture_output=True, check=True)
        assert "Café" in done.stdout.decode() and f"{ALASKA_XY[0]:.3f}" in done.stdout.decode()


def test_the_store_is_in_the_folder_for_application_data(folder, monkeypatch):
    monkeypatch.setenv("APPDATA", str(folder))
    definition = modster("design", REGIONS / "italy.geojson", "--order", 2, "--save", "IT").stdout
    with closing(sqlite3.connect(folder / "modster/designs.db")) as store:
        assert store.execute("PRAGMA user_version").fetchone() == (1,)
    wgs84 = 6378137, (2 - 1 / 298.257223563) / 298.257223563
    found = python(f"import modster; modster.register()\n{HOSTS['pyproj']}"
                   "print(*pyproj('EPSG:4326', 'MODSTER:IT', 12, 42))")
    assert floats(found) == approx(Map.parse(definition, wgs84).forward(12, 42), abs=1e-6)
    modster("remove", "IT")
    assert "MODSTER:IT" not in modster("list").stdout


def test_a_store_and_definitions_from_linux_open(folder, monkeypatch):
    monkeypatch.setenv("APPDATA", str(folder))
    (folder / "modster").mkdir()
    shutil.copy(STORED / "designs.db", folder / "modster")
    right = Map.parse((STORED / "ALPS.proj").read_text()).forward(7, 46)
    for crs in "MODSTER:ALPS", STORED / "ALPS.wkt", STORED / "ALPS.proj":
        [point] = report("info", crs, 7, 46)["points"]
        assert [point["x"], point["y"]] == approx(right, abs=1e-3)


def test_a_grid_for_other_programs_works_where_it_was_written(folder):
    wkt = modster("export", "MODSTER:ALASKA", "--ntv2", folder / "grid.gsb",
                  "--bbox", -151, 59, -149, 61).stdout
    found = python("import pyproj, sys\nprint(*pyproj.Transformer.from_crs(4267, "
                   "sys.stdin.buffer.read().decode()).transform(60, -150))", stdin=wkt)
    assert floats(found) == approx(ALASKA_XY, abs=2e-3)


def test_zones_with_a_file_of_each_kind(folder):
    write_squares(folder / "in.geojson")
    check_zones(report("zones", folder / "in.geojson", "--count", 2, "-o", folder / "zones.shp",
                       "--prj", folder / "each", "--sheets", folder / "each", "--name", NAME))
    for path in folder.glob("zones.*"):  # since not every pyogrio can open such a path
        shutil.copy(path, ".")
    assert pyogrio.read_info("zones.shp")["features"] == 2
    assert sorted(path.suffix for path in folder.glob("each/*")) == [".pdf"] * 2 + [".prj"] * 2


def test_run_says_what_to_do_instead():
    assert "modster.register()" in refusal("run", "cmd")


def test_env_names_the_gdal_plugin():
    lines = modster("env", env={"GDAL_DRIVER_PATH": "C:\\it's"}).stdout
    [value] = re.findall(r"^\$env:GDAL_DRIVER_PATH = \[uri\]::UnescapeDataString\('([^']*)'\)$",
                         lines, re.MULTILINE)
    users, ours = urllib.parse.unquote(value).split(";")
    assert lines.isascii() and users == "C:\\it's"
    assert Path(ours).samefile(PLUGINS["GDAL_DRIVER_PATH"])


def test_the_doctor_tries_the_wheels_on_a_saved_design():
    modster("design", REGIONS / "italy.geojson", "--order", 2, "--save", "IT")
    findings = modster("doctor").stdout
    for line in "Loading +works", "Designs +1, in", "pyproj .*Scripts", "rasterio .*Scripts":
        assert re.search(f"(?m)^{line}", findings), findings


@pytest.mark.skipif(not shutil.which("gdaltransform"), reason="GDAL's programs are not on PATH")
def test_gdals_programs_with_the_plugin():
    done = run("gdaltransform", "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA",
               stdin="-150 60\n", env=PLUGINS)
    assert numbers(done) == approx(ALASKA_XY, abs=1e-6)


def in_a_new_console(code):
    """The code leaves what it finds in the variable `found`."""
    start = f"""
import _winapi, ctypes, json, msvcrt, pathlib, signal, subprocess, time
kernel, program = ctypes.WinDLL("kernel32"), {str(MODSTER)!r}
handle = _winapi.CreateFile("CONOUT$", _winapi.GENERIC_READ | _winapi.GENERIC_WRITE, 3, 0,
                            _winapi.OPEN_EXISTING, 0, 0)
console = dict(stdout=msvcrt.open_osfhandle(handle, 0), stderr=subprocess.STDOUT)
"""
    end = "\npathlib.Path('found.json').write_text(json.dumps(found))"
    subprocess.run([sys.executable, "-c", start + code + end], check=True, timeout=120,
                   creationflags=subprocess.CREATE_NO_WINDOW, stdin=subprocess.DEVNULL)
    return json.loads(Path("found.json").read_text())


def test_the_console_shows_any_letters_and_keeps_its_code_page():
    screen, page = in_a_new_console("""
kernel.SetConsoleOutputCP(850)
subprocess.run([program, "Ångström-Ωж"], **console)
text = ctypes.create_unicode_buffer(400)
kernel.ReadConsoleOutputCharacterW(ctypes.c_void_p(handle), text, 399, 0, (ctypes.c_ulong * 1)())
found = text.value, kernel.GetConsoleOutputCP()""")
    assert "unknown command Ångström-Ωж" in screen and page == 850


def test_ctrl_c_ends_the_command_and_restores_the_console():
    status, page = in_a_new_console("""
kernel.SetConsoleOutputCP(850)
kernel.SetConsoleCtrlHandler(None, False)
signal.signal(signal.SIGINT, lambda *_: None)
words = program, "info", "MODSTER:ALASKA", "-"
command = subprocess.Popen(words, stdin=subprocess.PIPE, **console)
while kernel.GetConsoleOutputCP() == 850 and command.poll() is None:
    time.sleep(0.05)
time.sleep(1)
kernel.GenerateConsoleCtrlEvent(0, 0)
found = command.wait(30), kernel.GetConsoleOutputCP()""")
    assert status != 0 and page == 850
