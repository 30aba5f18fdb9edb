"""Saved designs."""
import json
import contextlib
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import snyder
from support import PLUGINS, SOURCE, modster, numbers, python, refusal, report, run, write_geojson

STORE = Path(".local/share/modster/designs.db")


def save(name, *words, **options):
    return modster("design", "--bbox", "5,45,11,48", "--order", 3, "--crs", "EPSG:4258",
                   "--save", name, *words, **options)


def position(code):
    return numbers(modster("run", "cs2cs", "-f", "%.6f", "EPSG:4258", code, stdin="46 7\n"))


def saved():
    return [entry for entry in report("list") if entry["saved"]]


def sql(script):
    with contextlib.closing(sqlite3.connect(STORE)) as db:
        db.executescript(script)


def test_a_saved_design_works_as_a_code_with_its_datum_and_area():
    expected = approx(snyder.Map.parse(save("Alps").stdout).forward(7, 46), abs=1e-5)
    assert position("MODSTER:Alps") == expected
    assert numbers(run("gdaltransform", "-s_srs", "EPSG:4258", "-t_srs", "MODSTER:Alps",
                       stdin="7 46\n", env=PLUGINS)) == expected
    wkt = modster("export", "--wkt", "MODSTER:Alps").stdout
    assert "ETRS89" in wkt and "BBOX" in wkt
    area = report("info", "MODSTER:Alps")["range"]
    assert [area[side] for side in ("west", "south", "east", "north")] == approx(
        [5, 45, 11, 48], abs=0.011)
    assert "MODSTER:Alps" in modster("list").stdout


def test_a_name_is_replaced_only_by_force():
    save("A")
    first = position("MODSTER:A")
    assert "--force" in save("A", "--false-origin", "100,0", status=1).stderr
    assert position("MODSTER:A") == first
    assert "GeoJSON" in save("a", "--false-origin", "100,0", "--force").stderr
    assert position("MODSTER:A") == approx([first[0] + 100, first[1]], abs=1e-5)
    assert "built in" in save("alaska", "--force", status=1).stderr


@pytest.mark.parametrize("name", ["", "4326", "a b", "x'); DROP TABLE maps; --", "a:b", "n" * 65])
def test_a_name_that_cannot_be_a_code(name):
    assert "a name is" in save(name, status=2).stderr


def test_a_regions_name_stays_text():
    name = "O'Brien\"]]; DROP TABLE maps; -- <b>&é"
    write_geojson("a.geojson", "Polygon", [[[5, 45], [11, 45], [8, 48]]], name)
    modster("design", "a.geojson", "--save", "ODD")
    assert saved()[0]["area"] == name
    assert report("info", "MODSTER:ODD")["name"].startswith(name)


def test_writers_at_the_same_time_lose_nothing():
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(save, "ABCDEF"))
        rivals = list(pool.map(lambda name: save(name, status=None).returncode, "GGGG"))
    assert sorted(rivals) == [0, 1, 1, 1]
    assert sorted(entry["code"][-1] for entry in saved()) == list("ABCDEFG")


def test_a_failed_write_leaves_the_old_design():
    save("A")
    before = saved()
    sql("CREATE TRIGGER full AFTER INSERT ON maps BEGIN SELECT raise(ABORT, 'disk full'); END")
    assert "disk full" in save("A", "--false-origin", "100,0", "--force", status=1).stderr
    assert saved() == before


def test_it_follows_an_upgrade_of_proj():
    save("A")
    expected = position("MODSTER:A")
    shutil.copytree(Path(run("projinfo", "--searchpaths").stdout.split()[-1]), "later",
                    ignore=lambda _, names: set(names) - {"proj.db"})
    run("sqlite3", "later/proj.db", "ALTER TABLE projected_crs ADD COLUMN novelty TEXT")
    done = modster("run", "cs2cs", "-f", "%.6f", "EPSG:4258", "MODSTER:A", stdin="46 7\n",
                   env={"PROJ_DATA": Path("later").resolve()})
    assert numbers(done) == expected == position("MODSTER:A")


def test_a_store_of_format_1_opens_whole():
    STORE.parent.mkdir(parents=True)
    sql((SOURCE / "test/data/designs-format-1.sql").read_text())
    alps = snyder.Map(8, 46.5, [0.99807077765558, 0.0019823837019131j, -0.078329891091114],
                      snyder.GRS80)
    assert position("MODSTER:ALPS") == approx(alps.forward(7, 46), abs=1e-6)
    save("B")
    assert [entry["code"] for entry in saved()] == ["MODSTER:ALPS", "MODSTER:B"]


@pytest.mark.parametrize("spoil, cause", [
    (lambda: sql("PRAGMA user_version = 2"), "from a later modster"),
    (lambda: STORE.write_text("spoiled " * 100), "not a database")], ids=["later", "spoiled"])
def test_a_store_that_cannot_be_used_is_left_as_it_is(spoil, cause):
    save("A")
    spoil()
    before = STORE.read_bytes()
    assert cause in refusal("design", "--bbox", "1,2,3,4", "--save", "B")
    assert cause in modster("run", "projinfo", "MODSTER:A", status=1).stderr
    for form in [], ["--long"], ["--json"]:
        listed = modster("list", *form, status=1)
        assert "MODSTER:ALASKA" in listed.stdout
        assert cause in listed.stderr and STORE.name in listed.stderr
    assert len(json.loads(listed.stdout)) == listed.stdout.count("MODSTER:") >= 15
    printed = python("""import modster, warnings
with warnings.catch_warnings(record=True) as caught:
    print(modster.catalogue()[0].code, caught[0].category.__name__, caught[0].message)""")
    assert printed.startswith("MODSTER:ALASKA MapWarning") and cause in printed
    assert STORE.read_bytes() == before


def test_removing():
    save("A")
    modster("remove", "modster:a")
    assert saved() == []
    assert "no such design" in refusal("remove", "A")
    assert "built in" in refusal("remove", "LEE")


def test_the_folder_is_xdgs(tmp_path):
    save("A", env={"XDG_DATA_HOME": tmp_path / "data"})
    assert Path("data/modster/designs.db").exists() and not STORE.exists()
