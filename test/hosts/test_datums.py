"""One position on each datum, in every form and file. PostGIS and QGIS have files of their own."""
import json
import re
import shutil
import sys
from pathlib import Path

import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from datums import DATUMS, check_positions, designs, position
from support import PACKAGE, PLUGINS, SOURCE, modster, numbers, python, run

gdal.UseExceptions()


@pytest.fixture
def cases(monkeypatch):
    folder, made = designs()
    monkeypatch.setenv("XDG_DATA_HOME", folder.name)
    return made


def through(host, cases):
    Path("cases.json").write_text(json.dumps(cases))
    done = run(sys.executable, SOURCE / "test/hosts/datum_routes.py", host, "cases.json",
               env=PACKAGE if host in ("pyproj", "rasterio") else PLUGINS)
    assert done.stderr == ""
    return json.loads(done.stdout)


def cs2cs(point, crs):
    return numbers(modster("run", "cs2cs", "-f", "%.6f", "EPSG:4326", "+to", crs,
                           stdin="{1} {0}\n".format(*point)))


@pytest.mark.parametrize("host", ["pyproj", "rasterio", "gdal", "files"])
def test_hosts(host, cases):
    check_positions(through(host, cases), cases)


def test_cs2cs(cases):
    found = {case["name"]: {form: cs2cs(case["point"], text)
                            for form, text in case["forms"].items()}
             for case in cases}
    check_positions(found, cases)


@pytest.mark.parametrize("store", [True, False], ids=["at home", "elsewhere"])
def test_what_the_first_release_wrote(store, tmp_path):
    shutil.copytree(SOURCE / "test/promises/release-0.1.0/datums", ".", dirs_exist_ok=True)
    folder = tmp_path / ".local/share/modster"
    folder.mkdir(parents=True)
    if store:
        run("sqlite3", folder / "designs.db", stdin=Path("designs.sql").read_text())
    forms, old = json.loads(Path("forms.json").read_text()), []
    for datum in DATUMS:
        gdal.VectorTranslate("plain.shp", '{"type": "Point", "coordinates": [0, 0]}')
        for kind in "shp", "shx", "dbf":
            Path(f"plain.{kind}").rename(f"{datum.name}.{kind}")
        Path("plain.prj").unlink()
        gdal.GetDriverByName("GTiff").Create("plain.tif", 1, 1).FlushCache()
        Path("plain.tif").rename(f"{datum.name}.tif")
        texts = forms[datum.name]
        old.append({"name": datum.name, "point": datum.point, "forms": texts,
                    "xy": list(position(datum, texts.pop("printed")))})
        if store:
            texts["code"] = f"MODSTER:{datum.name}"
    check_positions(through("old_files", old), old)


def test_the_preset_is_shifted_as_stocks_own_alaska_is():
    stock = numbers(run("cs2cs", "-f", "%.6f", "EPSG:4326", "+to", "+proj=alsk +datum=NAD27",
                        stdin="61 -150\n"))
    for crs in "MODSTER:ALASKA", "+proj=mod_ster +preset=alaska +datum=NAD27":
        assert cs2cs((-150, 61), crs) == approx(stock, abs=1e-3)


@pytest.mark.parametrize("form", ["code", "string", "wkt1"])
def test_projinfo_gives_the_shift(form, cases):
    case = cases[1]
    Path("crs.txt").write_text(case["forms"][form] + "\n")
    text = modster("run", "projinfo", "-s", "EPSG:4326", "-t", "@crs.txt", "--bbox", "-2,52,-1,53",
                   "--hide-ballpark", "--grid-check", "discard_missing", "-o", "PROJ",
                   "--single-line").stdout
    done = modster("run", "cct", "-d", 6, "-z0", "-t0", *re.search(r"\+proj=.*", text)[0].split(),
                   stdin="{1} {0}\n".format(*case["point"]))
    assert numbers(done) == approx(case["xy"], abs=1e-3)


def test_whatever_else_a_string_says_counts_once_and_survives_wkt1():
    """On a sphere, the map with A1 = 1 is stock's stereographic."""
    common = "+lat_0=45 +lon_0=8 +x_0=5 +R=6371000 "
    variants = [common + "+towgs84=-87,-98,-121 " + words for words in (
        "+axis=wsu", "+axis=neu +units=km", "+pm=-17.5", "+pm=rome +to_meter=2", "+k=0.5 +wktext",
        "+geoidgrids=egm96_15.gtx +vunits=ft")] + [common + "+nadgrids=BETA2007.gsb"]
    found = json.loads(python(f"""
        import json, modster, pyproj
        modster.register()
        def place(crs):
            return pyproj.Transformer.from_crs(4326, crs).transform(50, 10)
        found = []
        for words in {variants}:
            crs = pyproj.CRS("+proj=mod_ster +A1=1 " + words)
            found.append([place(crs), place(crs.to_wkt()), place(crs.to_wkt("WKT1_GDAL"))])
        print(json.dumps(found))
        """))
    for words, positions in zip(variants, found):
        stock = pyproj.CRS("+proj=stere " + words.replace("+wktext", ""))
        expected = pyproj.Transformer.from_crs(4326, stock).transform(50, 10)
        assert positions == [approx(expected, abs=1e-3)] * 3, words


@pytest.mark.parametrize("datum", DATUMS[:2], ids=lambda datum: datum.name)
def test_a_small_map_gets_the_shift_of_the_country_around_it(datum):
    """The outline of every shift's area is off the map. Far points stay refused."""
    crs = "+proj=mod_ster +A1=1 +radius=5000 +lon_0={} +lat_0={} ".format(*datum.point)
    crs += datum.words
    xy = position(datum, crs)
    assert cs2cs(datum.point, crs) == approx(xy, abs=1e-3)
    done = modster("run", "cs2cs", "-f", "%.9f", crs, "+to", "EPSG:4326", stdin=f"{xy[0]} {xy[1]}")
    assert numbers(done) == approx(datum.point[::-1], abs=1e-7)
    assert modster("run", "cs2cs", "EPSG:4326", "+to", crs, stdin="55 -2\n").stdout.startswith("*")


def test_a_prj_that_a_proj_with_no_module_wrote(cases):
    """Its numbers may be in its own units or not, so it is read only in metres and degrees."""
    for case in cases:
        prj = run("projinfo", "-q", "--single-line", "-o", "WKT1_ESRI", case["forms"]["wkt"]).stdout
        assert 'PROJECTION["PROJ_mod_ster"]' in prj
        done = modster("run", "cs2cs", "-f", "%.6f", "EPSG:4326", "+to", prj.strip(), status=None,
                       stdin="{1} {0}\n".format(*case["point"]))
        if case["name"] in ("TOKYO", "ED50"):
            assert numbers(done) == approx(case["xy"], abs=1e-3), case["name"]
            in_grads = prj.replace('"Degree",0.0174532925199433', '"Grad",0.015707963267949')
            done = modster("run", "cs2cs", "EPSG:4326", "+to", in_grads.strip(), status=None,
                           stdin="{1} {0}\n".format(*case["point"]))
        assert done.returncode != 0 or done.stdout.startswith("*"), case["name"]
