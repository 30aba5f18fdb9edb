"""The wheel, in new virtual environments outside the checkout."""
import json
import os
import re
import shutil
import sys
import zipfile
from ctypes.util import find_library
from pathlib import Path

import pytest
from pytest import approx

from installing import new_venv, pip
from main_job import built_wheel, check_box, check_main_job
from snyder import ALASKA_XY
from support import REGIONS, SOURCE, numbers, run

OLDEST = [f"{name}=={release}" for name, release in
          re.findall(r'"(pyogrio|pyproj)>=(.*?)"', (SOURCE / "pyproject.toml").read_text())]


@pytest.fixture(scope="module", params=[[], [*OLDEST, "numpy<2"]], ids=["newest", "oldest"])
def venv(request, tmp_path_factory):
    return new_venv(tmp_path_factory.mktemp("it's né"), built_wheel(), *request.param)


def test_it_is_small_and_needs_only_an_old_glibc():
    assert built_wheel().stat().st_size < 12e6
    verdict = " ".join(run(os.environ["AUDITWHEEL"], "show", built_wheel()).stdout.split())
    assert int(re.search(r'following platform tag: "manylinux_2_(\d+)_', verdict)[1]) <= 28


def test_it_carries_the_licences_that_it_lists():
    with zipfile.ZipFile(built_wheel()) as wheel:
        folder = zipfile.Path(wheel, "modster/share/modster/licences/")
        listed = set(re.findall(r"`([-\w]+\.txt)`", (folder / "README.md").read_text()))
        carried = {file.name for file in folder.iterdir()}
    assert carried == listed - {"mingw-w64.txt"} | {"README.md"}


def test_the_main_job(venv):
    check_main_job(venv / "bin/python")


def test_it_uses_none_of_the_systems_libraries_and_ignores_a_stray_database(venv):
    Path("proj.db").write_text("Another program's")
    maps = run(venv / "bin/python", "-c", "import modster; modster.plot('EPSG:3413', 'a.png');"
               "print(open('/proc/self/maps').read())", env={"PROJ_DATA": Path.cwd()}).stdout
    used = set(re.findall(r"/.*/lib(?:gdal|proj|cairo|freetype|png)\b.*", maps))
    assert len(used) == 2 and all(path.startswith(str(venv)) for path in used)


def test_the_command(venv):
    modster = venv / "bin/modster"
    for words in [modster], [venv / "bin/python", "-m", "modster"]:
        design = json.loads(run(*words, "design", "--bbox", "5,45,11,48", "--order", 4, "--json",
                                "--save", "ALPS", "--force").stdout)
        check_box(design["definition"], design["error_ppm"])
        assert "region" in run(*words, "design", status=2).stderr
    assert "MODSTER:ALPS" in run(modster, "list").stdout
    done = run(modster, "run", "cs2cs", "-d", 6, "EPSG:4267", "MODSTER:ALASKA", stdin="60 -150\n")
    assert numbers(done) == approx(ALASKA_XY, abs=1e-6)
    assert run(modster, "doctor").stdout.endswith("All is well.\n")


def test_a_region_in_a_modified_stereographic_crs(venv):
    """pyogrio's GDAL has a PROJ of its own, which the module cannot join."""
    modster, alaska = venv / "bin/modster", REGIONS / "alaska.geojson"
    for name in "a.shp", "a.gpkg", "a.geojson":
        run(modster, "run", "ogr2ogr", "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA", name,
            alaska)
    run(venv / "bin/python", "-c", """if True:
        import modster, pyogrio.raw as raw
        raw.write("b.shp", raw.read("a.gpkg")[2], [], [], geometry_type="MultiPolygon",
                  crs=modster.export("MODSTER:ALASKA", "wkt"))""")

    def error(*words):
        return json.loads(run(modster, "assess", *words, "--json").stdout)["error_ppm"]

    expected = error("MODSTER:ALASKA", alaska, "--region-crs", "EPSG:4267")
    for name in "a.shp", "a.gpkg", "a.geojson", "b.shp":
        assert error("MODSTER:ALASKA", name) == approx(expected, rel=1e-3)
    assert error("b.shp", "a.gpkg") == approx(expected, rel=1e-3)


def test_a_format_that_it_lacks_is_named_and_another_gdal_can_be_chosen(venv):
    run("gdal_create", "-outsize", 9, 9, "-burn", 700, "-ot", "Float32", "-a_srs", "EPSG:4326",
        "-a_ullr", 0, 50, 20, 40, "dem.tif")
    run("gdal_translate", "dem.tif", "dem.nc")
    words = venv / "bin/modster", "assess", "EPSG:32632", "--bbox", "8,45,9,46", "--dem", "dem.nc"
    assert re.search(r"netCDF.*install", run(*words, status=1).stderr)
    assert "700 m" in run(*words, env={"MODSTER_GDAL": find_library("gdal")}).stdout


def refusals(venv, **options):
    """What the command and the function say. Registering must work all the same."""
    yield run(venv / "bin/modster", "design", "--bbox", "5,45,11,48", status=1, **options).stderr
    yield run(venv / "bin/python", "-c", """if True:
        import modster
        modster.register()
        try:
            modster.design((5, 45, 11, 48))
        except modster.Error as error:
            print(error)""", **options).stdout


def test_what_cannot_be_bound_gets_advice(tmp_path):
    venv = new_venv(tmp_path / "venv", built_wheel())
    [site] = venv.glob("lib/python3*/site-packages")
    [gdal] = site.glob("pyogrio.libs/libgdal*")

    def check(pattern):
        for message in refusals(venv):
            assert re.search(pattern, message)

    shutil.rmtree(site / "pyproj/proj_dir")
    check(r"cannot open its database.* pip install .*pyproj")
    gdal.unlink()
    gdal.symlink_to(next(site.glob("pyproj.libs/libsqlite3*")))
    check(r"function \w+ is missing from .*libgdal.* pip install .*pyogrio")
    gdal.unlink()
    gdal.write_text("Not a library")
    check(r"cannot load .*libgdal.* pip install .*pyogrio")
    pip(venv, "uninstall", "--yes", "pyogrio")
    check(r"needs the GDAL that comes with pyogrio; run: pip install pyogrio")


def test_beside_a_pyproj_that_is_not_from_a_wheel(tmp_path):
    run(sys.executable, "-m", "venv", "--system-site-packages", "venv")
    pip(tmp_path / "venv", "install", "--no-deps", "--only-binary", ":all:", built_wheel(),
        "pyogrio")
    design = json.loads(run("venv/bin/modster", "design", "--bbox", "5,45,11,48", "--order", 4,
                            "--json").stdout)
    check_box(design["definition"], design["error_ppm"])
