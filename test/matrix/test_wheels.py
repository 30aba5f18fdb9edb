"""modster beside the newest wheels, each of which has its own PROJ, and two their own GDAL."""
import re
import shutil
from pathlib import Path

import pytest
from pytest import approx

from snyder import ALASKA_XY, Map
from support import REGIONS, SOURCE, run
from wheels import HOSTS, JOINED, REGISTER, check_hosts, floats, python

ALL = "".join(HOSTS.values())
STORED = SOURCE / "test/promises/release-0.1.0/stored"


@pytest.mark.parametrize("early", [True, False], ids=["before", "after"])
@pytest.mark.parametrize("order", [1, -1], ids=["pyproj first", "pyogrio first"])
def test_registering_before_or_after_the_imports(venv, order, early):
    check_hosts(venv, list(HOSTS)[::order], early)


def test_preloading(venv):
    job = "EPSG:4267", "MODSTER:ALASKA", -150, 60
    asking = "\n".join(f"print(*{host}(*{job}))" for host in JOINED)
    done = run(venv / "bin/modster", "run", venv / "bin/python", "-c", ALL + asking)
    assert floats(done.stdout) == approx([*ALASKA_XY] * 2, abs=1e-6) and done.stderr == ""


def test_a_preloaded_transformation_to_a_code_prints_nothing(venv):
    done = run(venv / "bin/modster", "run", venv / "bin/python", "-c",
               "import pyproj; pyproj.transformer.TransformerGroup(4326, 'MODSTER:ALASKA')")
    assert "proj_" not in done.stderr


def test_arrays_take_the_kernel(venv):
    assert python(venv, REGISTER, """
        import numpy, pyproj
        polar = pyproj.Transformer.from_crs("EPSG:4326", "EPSG:3413")
        polar.transform(numpy.linspace(60, 90, 1000), numpy.zeros(1000))
        print(modster.array_points())""") == "1000\n"


@pytest.mark.parametrize("preload", [True, False], ids=["preloaded", "registered"])
def test_an_old_shell_profile_with_a_store_that_the_first_release_wrote(venv, tmp_path, preload):
    folder = tmp_path / ".local/share/modster"
    folder.mkdir(parents=True)
    [catalogue] = venv.glob("lib/*/site-packages/modster/share/modster/catalogue.db")
    profile = {"PROJ_AUX_DB": f"{catalogue}:{shutil.copy(STORED / 'designs.db', folder)}"}
    if preload:
        [profile["LD_PRELOAD"]] = venv.glob("lib/*/site-packages/modster/lib/libmodster.so.0")
    asking = """
        for host in pyproj, rasterio:
            print(*host("EPSG:4258", "MODSTER:ALPS", 7, 46))
        for host in pyproj, rasterio, pyogrio:
            print(*host("EPSG:4326", "EPSG:32633", 15, 0))"""
    text = python(venv, "" if preload else REGISTER, ALL, asking, env=profile)
    alps = Map.parse((STORED / "ALPS.proj").read_text()).forward(7, 46)
    assert floats(text) == approx([*alps] * 2 + [500000, 0] * 3, abs=1e-6)


def test_the_doctor_tries_the_wheels(venv):
    report = run(venv / "bin/modster", "doctor").stdout
    for host in "pyproj", "rasterio":
        assert re.search(rf"(?m)^{host} .*{re.escape(str(venv))}", report), report


DESIGN = f"""
    import geopandas, modster
    frame = geopandas.read_file("{REGIONS}/madagascar.geojson")
    result = modster.design(frame, order=3)
    modster.register()
    print(result.definition)
    for layer in frame, frame.to_crs(result.crs):
        print(*layer.get_coordinates().iloc[0])
    frame.to_crs(result.crs).to_file("designed.gpkg")
    print(*geopandas.read_file("designed.gpkg").to_crs(4326).get_coordinates().iloc[0])
    print(*rasterio("EPSG:4326", result.crs, *frame.get_coordinates().iloc[0]))"""
WGS84 = 6378137, (2 - 1 / 298.257223563) / 298.257223563


@pytest.mark.parametrize("variables", [False, True], ids=["plain", "with the wheel's data"])
def test_designing_for_a_geodataframe(venv, variables):
    """The system's GDAL and PROJ work in the one process with the wheels' own."""
    [rasterio] = venv.glob("lib/*/site-packages/rasterio")
    env = {"PROJ_DATA": rasterio / "proj_data", "GDAL_DATA": rasterio / "gdal_data"}
    definition, *lines = python(venv, ALL, DESIGN, env=env if variables else {}).splitlines()
    place, by_pyproj, back, by_rasterio = map(floats, lines)
    assert by_pyproj == approx(Map.parse(definition, WGS84).forward(*place), abs=1e-6)
    assert by_rasterio == approx(by_pyproj, abs=1e-6)
    assert back == approx(place, abs=1e-9)


def test_a_shapefile_from_geopandas_comes_back(venv):
    """pyogrio's PROJ writes the .prj, and pyproj's reads it."""
    found = python(venv, REGISTER, """
        import geopandas, shapely
        place = geopandas.GeoSeries([shapely.Point(-150, 60)], crs=4267)
        for crs in "MODSTER:ALASKA", modster.design((-152, 59, -148, 61), crs=4267, order=3).crs:
            place.to_crs(crs).to_file("place.shp")
            print(*geopandas.read_file("place.shp").to_crs(4267).get_coordinates().iloc[0])""")
    assert floats(found) == approx([-150, 60] * 2, abs=1e-9)


def test_a_measure_from_the_newest_shapely_is_no_height(venv):
    assert "no Z values" in python(venv, """
        import geopandas, modster
        road = geopandas.GeoSeries.from_wkt(["LINESTRING M (8 45 0, 8.05 45 4000)"], crs=4326)
        try:
            modster.design(road, height="z")
        except modster.SettingError as error:
            print(error)""")


def test_the_example(venv):
    done = run(venv / "bin/python", SOURCE / "examples/design_for_a_layer.py",
               REGIONS / "madagascar.geojson")
    assert done.stderr == "" and Path("layer.png").read_bytes().startswith(b"\x89PNG")
    assert "mod_ster" in run("ogrinfo", "-so", "-al", "layer.gpkg").stdout


def test_the_wheels_are_unharmed_when_the_systems_libraries_come_first(venv):
    before = python(venv, ALL, VERSIONS)
    assert python(venv, f"import modster; modster.design('{REGIONS}/italy.geojson', order=1)",
                  ALL, VERSIONS) == before


VERSIONS = """
    import pyproj as a, rasterio as b, pyogrio as c
    print(a.proj_version_str, b.__proj_version__, b.__gdal_version__, c.__gdal_version__)
    print(a.database.get_database_metadata("EPSG.VERSION"), len(c.list_drivers()))
    for host in pyproj, rasterio, pyogrio:
        print(*host("EPSG:4326", "EPSG:23031", 2, 41))"""
