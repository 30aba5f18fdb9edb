"""Every way to a MODSTER code, and that no other job pays for them."""
import contextlib
import json
import sqlite3
from pathlib import Path

import pytest
from pytest import approx

from snyder import ALASKA_XY
from support import BUILD, LIBRARY, PLUGINS, SOURCE, modster, numbers, python, run

STORE = Path(".local/share/modster/designs.db")
PRELUDE = "import json, modster, pyproj, pyproj.database as db; modster.register()\n"
REFERENCES = ["modster:Alaska", "urn:ogc:def:crs:MODSTER::ALASKA", "MODSTER:ALASKA+EPSG:5703",
              "http://www.opengis.net/def/crs/MODSTER/0/ALASKA",
              "urn:ogc:def:crs,crs:MODSTER::ALASKA,crs:EPSG::5703",
              "NAD27 / Modified-Stereographic Conformal for Alaska"]


def value(expression):
    return json.loads(python(PRELUDE + f"print(json.dumps({expression}))"))


def failure(call):
    return python(PRELUDE + f"try: {call}\nexcept Exception as error: print(error)\n"
                  "assert pyproj.CRS(4326).name == 'WGS 84' and pyproj.CRS('MODSTER:LEE')\n"
                  "assert len(db.query_crs_info()) > 5000")


@pytest.fixture
def store():
    STORE.parent.mkdir(parents=True)
    with contextlib.closing(sqlite3.connect(STORE, isolation_level=None)) as db:
        db.executescript((SOURCE / "test/data/designs-format-1.sql").read_text())
        yield db


def test_each_kind_of_reference():
    found = value(f"[pyproj.Transformer.from_crs(4267, text).transform(60, -150)"
                  f" for text in {REFERENCES}]")
    assert found == [approx(ALASKA_XY, abs=1e-6)] * len(REFERENCES)
    for text in "MODSTER:Alaska", REFERENCES[1]:
        assert numbers(run("gdaltransform", "-s_srs", "EPSG:4267", "-t_srs", text, env=PLUGINS,
                           stdin="-150 60\n")) == approx(ALASKA_XY, abs=1e-6)
        assert "+preset=alaska" in modster("run", "projinfo", "-o", "PROJ", text).stdout


def test_an_exact_spelling_comes_first(store):
    store.execute("INSERT INTO maps SELECT 'Alps', 'Other', description, definition, area,"
                  " west, south, east, north, NULL FROM maps")
    assert value("[pyproj.CRS('MODSTER:' + code).name[:3] for code in ('ALPS', 'Alps')]") == [
        "Box", "Oth"]
    assert "letter case" in failure("pyproj.CRS('MODSTER:alps')")


def test_a_design_is_found_by_its_name_unless_that_is_shared(store):
    name, = store.execute("SELECT name FROM maps").fetchone()
    assert value(f"pyproj.CRS({name.lower()!r}).to_authority()") == ["MODSTER", "ALPS"]
    assert "no saved design is named" in failure(f"pyproj.CRS({'Other ' + name!r})")
    store.execute("INSERT INTO maps SELECT 'TWIN', name, description, definition, area,"
                  " west, south, east, north, NULL FROM maps")
    assert "several saved designs" in failure(f"pyproj.CRS({name!r})")


def test_stock_knows_none_of_our_names():
    for name in value("[entry.name for entry in modster.catalogue()]"):
        assert run("projinfo", name, status=None).returncode == 1, name
        assert name in modster("run", "projinfo", name).stdout


def test_lists_and_identification(store):
    authorities, codes, near, named, unnamed = value("""[
        db.get_authorities(), db.get_codes("MODSTER", "PROJECTED_CRS"),
        [info.code for info in db.query_crs_info(
            area_of_interest=pyproj.aoi.AreaOfInterest(179, 60, -179, 61), contains=True)
         if info.auth_name == "MODSTER"],
        pyproj.CRS("modster:alps").to_authority(),
        pyproj.CRS("+proj=mod_ster +preset=gs50 +datum=NAD27").to_authority()]""")
    assert {"EPSG", "MODSTER"} <= set(authorities) and len(codes) == 16 and "ALPS" in codes
    assert set(near) == {"ALASKA", "GS50", "HYDROCARBON_ASIA", "ARCTIC_GEOLOGIC"}
    assert (named, unnamed) == (["MODSTER", "ALPS"], ["MODSTER", "GS50"])
    assert "MODSTER:ALPS" in modster("run", "projinfo", "--list-crs", "--authority", "modster",
                                     env={"TMPDIR": "."}).stdout
    assert not list(Path().glob("modster-*"))


def test_a_list_by_area_has_the_maps_that_begin_inside_the_box():
    """Alaska's area of use begins at 172 E."""
    assert value("""[any(info.code == "ALASKA" for info in db.query_crs_info(
        "MODSTER", area_of_interest=pyproj.aoi.AreaOfInterest(165, 55, east, 60)))
        for east in (170, 175)]""") == [False, True]


def test_a_list_tells_the_earth_from_other_bodies():
    assert python("""
        import ctypes, modster, pyproj
        modster.save("MOON", "+proj=mod_ster +A1=1 +R=1737400")
        modster.save("HOME", "+proj=mod_ster +A1=1 +R=6371000")
        modster.register()
        lister = ctypes.CDLL(None).proj_get_crs_info_list_from_database
        lister.restype = ctypes.POINTER(ctypes.POINTER(ctypes.c_char_p))
        count = ctypes.c_int()
        infos = lister(None, b"MODSTER", None, ctypes.byref(count))[:count.value]
        CODE, BODY = 1, 11  # the places of two pointers in a PROJ_CRS_INFO
        print([info[CODE] for info in infos if info[BODY] != b"Earth"])
        """) == "[b'MOON']\n"


def test_a_match_of_ours_does_not_outlive_its_list():
    """One of the later lists, which are empty, comes to lie at the same address."""
    assert python("""
        import ctypes, modster, pyproj
        modster.register()
        proj, stock, pointer = ctypes.CDLL(None), ctypes.CDLL(pyproj._crs.__file__), ctypes.c_void_p
        proj.proj_create.restype = proj.proj_identify.restype = pointer
        stock.proj_get_non_deprecated.restype = pointer
        crs = pointer(proj.proj_create(None, b"MODSTER:LEE"))
        bare = pointer(proj.proj_create(None, b"+proj=merc +R=1 +type=crs"))
        ours = proj.proj_identify(None, crs, None, None, None)
        print(proj.proj_list_get_count(pointer(ours)))
        proj.proj_list_destroy(pointer(ours))
        if ours in (stock.proj_get_non_deprecated(None, bare) for _ in range(10000)):
            print(proj.proj_list_get_count(pointer(ours)))
        """).split() == ["1", "0"]


def test_the_search_for_a_datum_shift_does_not_open_the_store(store):
    assert python(f"""
        import ctypes, select, pyproj.transformer
        ends = pyproj.CRS(4230), pyproj.CRS("MODSTER:ALPS")
        libc, IN_OPEN = ctypes.CDLL(None), 0x20
        events = libc.inotify_init()
        libc.inotify_add_watch(events, b"{STORE}", IN_OPEN)
        for job in pyproj.transformer.TransformerGroup, lambda *_: pyproj.CRS("MODSTER:ALPS"):
            job(*ends)
            print(bool(select.select([events], [], [], 0)[0]))
        """, env={"LD_PRELOAD": LIBRARY}).split() == ["False", "True"]


@pytest.mark.parametrize("spoil", [lambda db: db.execute("BEGIN EXCLUSIVE"),
                                   lambda db: STORE.write_bytes(STORE.read_bytes()[:500]),
                                   lambda db: STORE.unlink()], ids=["locked", "cut", "deleted"])
def test_a_spoiled_store_fails_only_its_own_codes(store, spoil):
    spoil(store)
    assert str(STORE) in failure("pyproj.CRS('MODSTER:ALPS')")


def test_a_thread_that_came_before_the_module_has_the_codes():
    assert python("""
        import concurrent.futures, modster, pyproj
        with concurrent.futures.ThreadPoolExecutor(1) as thread:
            thread.submit(pyproj.CRS, 4326).result()
            modster.register()
            print(thread.submit(lambda: pyproj.CRS("MODSTER:MILLER").area_of_use.bounds).result())
        """) == "(-26.0, -36.0, 60.0, 72.0)\n"


def test_contexts_take_no_descriptors_and_no_auxiliary_database(store):
    script = """
        import os, pyproj
        live = [pyproj.CRS(code) for code in [4326] * 600 + {}]
        print(len(os.listdir("/proc/self/fd")), os.environ.get("PROJ_AUX_DB"))"""
    assert python(script.format(["MODSTER:ALPS"]), env={"LD_PRELOAD": LIBRARY}) == python(
        script.format([]))
    assert "PROJ_AUX_DB" not in modster("env").stdout


def test_the_value_of_modster_aux_db_serves_a_proj_with_no_module(store):
    paths = python(f"""
        import ctypes
        function = ctypes.CDLL("{LIBRARY}").modster_aux_db
        function.restype = ctypes.c_char_p
        print(function().decode())""").strip()
    assert paths == f"{BUILD.resolve()}/share/modster/catalogue.db"
    done = run("cs2cs", "EPSG:4326", "MODSTER:UPS_NORTH", stdin="90 0\n",
               env={"PROJ_AUX_DB": paths})
    assert numbers(done) == [2e6, 2e6]


@pytest.mark.parametrize("words, reference", [("+datum=WGS84", "MODSTER:A+EPSG:5703"),
                                              ("+ellps=intl +towgs84=-87,-98,-121", "MODSTER:A")],
                         ids=["compound", "bound"])
def test_a_code_within_a_crs_is_dropped_once_it_means_another_map(words, reference):
    assert python(PRELUDE + f"""
        modster.save("A", "+proj=mod_ster +A1=1 +lon_0=8 {words}")
        wkt = pyproj.CRS("{reference}").to_wkt()
        print("MODSTER" in pyproj.CRS(wkt).to_wkt())
        modster.save("A", "+proj=mod_ster +A1=1 +lon_0=9 {words}", force=True)
        print("MODSTER" in pyproj.CRS(wkt).to_wkt())""".replace("\n        ", "\n")
                  ).split() == ["True", "False"]
