"""What users stored with a release opens whole: see record.py for how it was written."""
import json
import shutil
from pathlib import Path

import pytest
from pytest import approx

from released import each_release
from snyder import GRS80, Map
from support import BUILD, modster, numbers, report

AIRY = 6377563.396, (2 - 1 / 299.3249646) / 299.3249646

BUILT_IN = """ALASKA GS50 GS48 MILLER LEE HYDROCARBON_EUROPE HYDROCARBON_AFRICA HYDROCARBON_ASIA
    ANTARCTIC_500K ANTARCTIC_250K UPS_NORTH UPS_SOUTH IMW_NORTH IMW_SOUTH ARCTIC_GEOLOGIC""".split()

pytestmark = each_release


class Stored:
    """A release's files, and where Snyder's equations put the point that they hold."""

    def __init__(self, folder):
        self.folder = folder
        self.entries = json.loads((folder / "list.json").read_text())
        self.alps = Map.parse((folder / "ALPS.proj").read_text(), GRS80).forward(7, 46)
        self.skye = Map.parse((folder / "Skye-1.proj").read_text(), AIRY).forward(-6, 57.5)


@pytest.fixture
def stored(release):
    return Stored(release / "stored")


@pytest.fixture
def store(stored, tmp_path):
    folder = tmp_path / ".local/share/modster"
    folder.mkdir(parents=True)
    return Path(shutil.copy(stored.folder / "designs.db", folder))


def transformed(source, target, point, **options):
    """By cs2cs and by GDAL, which must agree. The point is longitude first."""
    by_proj = modster("run", "cs2cs", "-f", "%.6f", "-r", source, "+to", target,
                      stdin=point, **options)
    by_gdal = modster("run", "gdaltransform", "-s_srs", source, "-t_srs", target, stdin=point,
                      **options)
    assert numbers(by_proj) == approx(numbers(by_gdal), abs=1e-5)
    return numbers(by_proj)


def test_the_store_is_listed_whole_and_reading_does_not_change_it(stored, store):
    listed = {entry["code"]: entry for entry in report("list")}
    assert {f"MODSTER:{code}" for code in BUILT_IN} <= set(listed)
    for entry in stored.entries:
        assert listed[entry["code"]].items() >= entry.items()
    assert transformed("EPSG:4258", "MODSTER:ALPS", "7 46\n") == approx(stored.alps, abs=1e-5)
    assert transformed("EPSG:4277", "MODSTER:Skye-1", "-6 57.5\n") == approx(stored.skye, abs=1e-5)
    assert store.read_bytes() == (stored.folder / "designs.db").read_bytes()


def test_saving_and_removing_keep_the_rest_of_the_store(stored, store):
    modster("design", "--bbox", "0,0,1,1", "--order", 1, "--save", "NEW")
    modster("remove", "ALPS")
    saved = [entry for entry in report("list") if entry["saved"]]
    assert [entry["code"] for entry in saved] == ["MODSTER:Skye-1", "MODSTER:NEW"]
    assert saved[0].items() >= stored.entries[1].items()


def test_a_shell_profile_that_holds_the_releases_proj_aux_db(stored, store):
    """With Debian 13's SQLite, a PROJ that reads that store's views finds no EPSG code."""
    profile = {"PROJ_AUX_DB": f"{BUILD}/share/modster/catalogue.db:{store}"}
    assert transformed("EPSG:4326", "EPSG:32633", "15 0\n", env=profile) == approx(
        [500000, 0], abs=1e-5)
    assert transformed("EPSG:4258", "MODSTER:ALPS", "7 46\n", env=profile) == approx(
        stored.alps, abs=1e-5)


@pytest.mark.parametrize("form", ["proj", "wkt", "wkt1", "projjson", "portable"])
def test_definitions(stored, form):
    if not (stored.folder / f"ALPS.{form}").exists():
        pytest.skip("this release had no such form")
    definition = (stored.folder / f"ALPS.{form}").read_text().strip()
    assert transformed("EPSG:4258", definition, "7 46\n") == approx(stored.alps, abs=1e-5)
    [point] = report("info", definition, "7,46")["points"]
    assert [point["x"], point["y"]] == approx(stored.alps, abs=1e-5)


@pytest.mark.parametrize("kind", ["fgb", "geojson", "gpkg", "shp"])
def test_layers(stored, kind, request):
    if kind == "geojson":  # which holds only the code
        request.getfixturevalue("store")
    shutil.copytree(stored.folder, "stored")
    done = modster("run", "ogr2ogr", "-t_srs", "EPSG:4258", "-f", "GeoJSON", "/vsistdout/",
                   f"stored/point.{kind}")
    [feature] = json.loads(done.stdout)["features"]
    assert feature["geometry"]["coordinates"] == approx([7, 46], abs=1e-9)


def test_a_raster(stored):
    done = modster("run", "gdaltransform", "-t_srs", "EPSG:4258", stored.folder / "corner.tif",
                   stdin="0 0\n")
    assert numbers(done) == approx([7, 46], abs=1e-9)
