"""What users stored with the first release opens whole: see record.py for how it was written."""
import json
import shutil
from pathlib import Path

import pytest
from pytest import approx

from snyder import GRS80, Map
from support import BUILD, SOURCE, modster, numbers, report

STORED = SOURCE / "test/promises/release/stored"
ENTRIES = json.loads((STORED / "list.json").read_text())
ALPS_XY = Map.parse((STORED / "ALPS.proj").read_text(), GRS80).forward(7, 46)
AIRY = 6377563.396, (2 - 1 / 299.3249646) / 299.3249646
SKYE_XY = Map.parse((STORED / "Skye-1.proj").read_text(), AIRY).forward(-6, 57.5)

BUILT_IN = """ALASKA GS50 GS48 MILLER LEE HYDROCARBON_EUROPE HYDROCARBON_AFRICA HYDROCARBON_ASIA
    ANTARCTIC_500K ANTARCTIC_250K UPS_NORTH UPS_SOUTH IMW_NORTH IMW_SOUTH ARCTIC_GEOLOGIC""".split()


@pytest.fixture
def store(tmp_path):
    folder = tmp_path / ".local/share/modster"
    folder.mkdir(parents=True)
    return Path(shutil.copy(STORED / "designs.db", folder))


def transformed(source, target, point, **options):
    """By cs2cs and by GDAL, which must agree. The point is longitude first."""
    by_proj = modster("run", "cs2cs", "-f", "%.6f", "-r", source, "+to", target,
                      stdin=point, **options)
    by_gdal = modster("run", "gdaltransform", "-s_srs", source, "-t_srs", target, stdin=point,
                      **options)
    assert numbers(by_proj) == approx(numbers(by_gdal), abs=1e-5)
    return numbers(by_proj)


def test_the_store_is_listed_whole_and_reading_does_not_change_it(store):
    listed = {entry["code"]: entry for entry in report("list")}
    assert {f"MODSTER:{code}" for code in BUILT_IN} <= set(listed)
    for entry in ENTRIES:
        assert listed[entry["code"]].items() >= entry.items()
    assert transformed("EPSG:4258", "MODSTER:ALPS", "7 46\n") == approx(ALPS_XY, abs=1e-5)
    assert transformed("EPSG:4277", "MODSTER:Skye-1", "-6 57.5\n") == approx(SKYE_XY, abs=1e-5)
    assert store.read_bytes() == (STORED / "designs.db").read_bytes()


def test_saving_and_removing_keep_the_rest_of_the_store(store):
    modster("design", "--bbox", "0,0,1,1", "--order", 1, "--save", "NEW")
    modster("remove", "ALPS")
    saved = [entry for entry in report("list") if entry["saved"]]
    assert [entry["code"] for entry in saved] == ["MODSTER:Skye-1", "MODSTER:NEW"]
    assert saved[0].items() >= ENTRIES[1].items()


def test_a_shell_profile_that_holds_the_releases_proj_aux_db(store):
    """With Debian 13's SQLite, a PROJ that reads that store's views finds no EPSG code."""
    profile = {"PROJ_AUX_DB": f"{BUILD}/share/modster/catalogue.db:{store}"}
    assert transformed("EPSG:4326", "EPSG:32633", "15 0\n", env=profile) == approx(
        [500000, 0], abs=1e-5)
    assert transformed("EPSG:4258", "MODSTER:ALPS", "7 46\n", env=profile) == approx(
        ALPS_XY, abs=1e-5)


@pytest.mark.parametrize("form", ["proj", "wkt", "wkt1", "projjson"])
def test_definitions(form):
    definition = (STORED / f"ALPS.{form}").read_text().strip()
    assert transformed("EPSG:4258", definition, "7 46\n") == approx(ALPS_XY, abs=1e-5)
    [point] = report("info", definition, "7,46")["points"]
    assert [point["x"], point["y"]] == approx(ALPS_XY, abs=1e-5)


@pytest.mark.parametrize("kind", ["fgb", "geojson", "gpkg", "shp"])
def test_layers(kind, request):
    if kind == "geojson":  # which holds only the code
        request.getfixturevalue("store")
    shutil.copytree(STORED, "stored")
    done = modster("run", "ogr2ogr", "-t_srs", "EPSG:4258", "-f", "GeoJSON", "/vsistdout/",
                   f"stored/point.{kind}")
    [feature] = json.loads(done.stdout)["features"]
    assert feature["geometry"]["coordinates"] == approx([7, 46], abs=1e-9)


def test_a_raster():
    done = modster("run", "gdaltransform", "-t_srs", "EPSG:4258", STORED / "corner.tif",
                   stdin="0 0\n")
    assert numbers(done) == approx([7, 46], abs=1e-9)
