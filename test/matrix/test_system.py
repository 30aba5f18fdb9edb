"""The Debian package, really installed and purged, and the demo's output on a new system.

scripts/matrix has run the demo and built the package by the manual's recipe.
"""
import os
import re
import shutil
from pathlib import Path

import pytest
from pytest import approx

from installing import check_main_job, check_plain_gdal
from snyder import Map, preset
from support import COUNTRIES, SOURCE, numbers, run

if "MODSTER_DISPOSABLE_ROOT" not in os.environ:
    pytest.exit("test_system.py changes the system; run it through scripts/matrix", returncode=2)

STORED = SOURCE / "test/promises/release-0.1.0/stored"
JOBS = [
    "echo 14 52 | gdaltransform -s_srs EPSG:4326 -t_srs EPSG:32633",
    "echo -1 52 | gdaltransform -s_srs EPSG:4326 -t_srs EPSG:27700",
    "echo 52 -1 | cs2cs EPSG:4326 EPSG:27700",
    "gdalsrsinfo -e -o all '+proj=utm +zone=33 +datum=WGS84'",
    f"ogr2ogr -t_srs EPSG:3035 -f CSV -lco GEOMETRY=AS_WKT /vsistdout/ {COUNTRIES}"
    " -where \"name = 'Italy'\"",
    f"rm -f polar.gpkg; ogr2ogr -t_srs EPSG:3413 polar.gpkg {COUNTRIES};"
    "ogrinfo -so -al polar.gpkg | grep 'Feature Count'",
    "python3 -c 'from rasterio.warp import transform\n"
    "print(transform(\"EPSG:4326\", \"EPSG:23031\", [2], [41]))'",
]


def plain_jobs():
    results = [run("sh", "-ec", job) for job in JOBS]
    return [(done.stdout, done.stderr) for done in results]


def files():
    return set(run("find", "/usr", "/etc", "-xdev", "-ipath", "*modster*").stdout.splitlines())


@pytest.fixture
def package():
    [built] = SOURCE.glob("dist/modster_*.deb")
    yield built
    run("dpkg", "--purge", "modster")


@pytest.mark.parametrize("script, sign", [("demo", "The new design, drawn"),
                                          ("install", "GDAL plugin")])
def test_the_script_printed_no_error(script, sign):
    output = Path(f"/tmp/{script}.log").read_text()
    assert "All is well." in output and sign in output
    assert not re.search(r"(?m)ERROR|FAILED|[Ww]arning|^(modster|proj_\w+|E|W):", output), output


def test_plain_jobs_are_the_same_before_during_and_after(package, tmp_path):
    stock, before = plain_jobs(), files()
    run("apt-get", "install", package)
    assert plain_jobs() == stock
    run("modster", "design", "--bbox", "5,45,11,48", "--order", 2, "--save", "ALPS")
    assert plain_jobs() == stock
    run("apt-get", "purge", "modster")
    assert plain_jobs() == stock
    assert files() == before


def test_the_installed_package(package):
    before = files()
    run("apt-get", "install", package)
    assert "libmodster.so.0" in run("ldconfig", "-p").stdout
    check_plain_gdal()
    check_main_job("modster", Path("/usr/share/modster"))
    run("python3", "-c", "import modster, pyproj; modster.register(); pyproj.CRS('MODSTER:GS50')",
        env={"PYTHONDONTWRITEBYTECODE": ""})
    report = run("modster", "doctor").stdout
    for host in "cs2cs", "GDAL", "pyproj", "rasterio", "QGIS":
        assert re.search(rf"(?m)^{host} +(?!not installed)", report), report

    done = run("modster", "run", "cs2cs", "EPSG:4326", "MODSTER:MILLER", stdin="52 10\n")
    assert numbers(done) == approx(preset("miller", (6371221, 0)).forward(10, 52), abs=0.01)

    run("apt-get", "purge", "modster")
    assert files() == before


def test_an_old_shell_profile_with_a_store_that_the_first_release_wrote(package, tmp_path):
    run("apt-get", "install", package)
    folder = tmp_path / ".local/share/modster"
    folder.mkdir(parents=True)
    store = shutil.copy(STORED / "designs.db", folder)
    alps = Map.parse((STORED / "ALPS.proj").read_text()).forward(7, 46)
    for target, point, place in ("EPSG:32633", "15 0", [500000, 0]), ("MODSTER:ALPS", "7 46", alps):
        done = run("gdaltransform", "-s_srs", "EPSG:4258", "-t_srs", target, stdin=point,
                   env={"PROJ_AUX_DB": f"/usr/share/modster/catalogue.db:{store}"})
        assert numbers(done) == approx(place, abs=1e-3) and done.stderr == ""


def test_a_library_that_is_removed_is_named(package):
    run("apt-get", "install", package)
    run("dpkg", "--remove", "--force-depends", "libcairo2")
    try:
        assert "apt install libcairo2\n" in run("modster", "list", status=1).stderr
        assert "apt install libcairo2\n" in run(
            "python3", "-c", "import modster; modster.design((0, 0, 1, 1))", status=1).stderr
        run("modster", "run", "cs2cs", "EPSG:4267", "MODSTER:ALASKA", stdin="60 -150\n")
    finally:
        run("apt-get", "install", "libcairo2")
