"""The module and the designer beside the wheels for Windows, each of which has its own PROJ."""
import importlib.util
import json
import re
import shutil
import sys
import urllib.parse
from pathlib import Path

import pytest
from pytest import approx

from snyder import ALASKA_XY, Map
from support import REGIONS, SOURCE, modster, python, run
from wheels import HOSTS, check_hosts, floats

VENV = Path(sys.prefix)
WGS84 = 6378137, (2 - 1 / 298.257223563) / 298.257223563


@pytest.mark.parametrize("order, early", [(1, True), (-1, False)], ids=["before", "after"])
def test_registering_before_or_after_the_imports(order, early):
    check_hosts(VENV, list(HOSTS)[::order], early)


def test_the_books_tables():
    """Windows has no gie, so pyproj reads its files. They have only one tolerance to a block."""
    text = "".join(path.read_text() for path in SOURCE.glob("test/plugin/gie/table*.gie"))
    blocks = re.findall(r"operation (.*)\ndirection (\w+)\ntolerance (\S+) (m+)\n"
                        r"((?:accept .*\nexpect [-\d].*\n)+)", text)
    jobs = [(definition, direction == "inverse", float(size) / (1000 if unit == "mm" else 1),
             floats(re.sub("accept|expect", "", pairs)))
            for definition, direction, size, unit, pairs in blocks]
    assert sum(len(job[3]) for job in jobs) > 4 * 400
    python("""
        import json, sys, modster, numpy, pyproj
        modster.register()
        for definition, inverse, tolerance, numbers in json.load(sys.stdin):
            given, right = numpy.reshape(numbers, (-1, 2, 2)).transpose(1, 2, 0)
            map = pyproj.Proj(definition)
            for found in map(*given, inverse=inverse), numpy.transpose(
                    [map(*point, inverse=inverse) for point in given.T.tolist()]):
                misses = (map.crs.get_geod().inv(*found, *right)[2] if inverse
                          else numpy.hypot(*(found - right)))
                assert misses.max() <= tolerance, (definition, inverse, misses.max())
        """, stdin=json.dumps(jobs))


def test_arrays_take_the_kernel():
    assert python("""
        import modster
        modster.register()
        import numpy, pyproj
        lon, lat = numpy.zeros(1000), numpy.linspace(60, 90, 1000)
        pyproj.Transformer.from_crs("EPSG:4326", "EPSG:3413").transform(lat, lon)
        print(modster.array_points())""") == "1000\n"


@pytest.mark.parametrize("host", ["rasterio", "pyogrio"])
@pytest.mark.parametrize("copied", [False, True], ids=["by modster env", "copied"])
def test_the_gdal_plugin(host, copied):
    folder = Path(urllib.parse.unquote(modster("env").stdout.split("'")[1]))
    if copied:  # as the manual has it for OSGeo4W and conda
        Path("gdal plugins").mkdir()
        for path in folder / "gdal_modster.dll", folder.parent / "libmodster.dll":
            shutil.copy(path, "gdal plugins")
        folder = Path("gdal plugins").resolve()
    found = python(HOSTS[host] + f"print(*{host}('EPSG:4267', 'MODSTER:ALASKA', -150, 60))",
                   env={"GDAL_DRIVER_PATH": folder})
    assert floats(found) == approx(ALASKA_XY, abs=1e-6)


def test_designing_plotting_and_running_the_result():
    definition, place, size = python(HOSTS["pyproj"] + f"""
import modster, os
result = modster.design(r"{REGIONS / 'madagascar.geojson'}", order=3)
modster.plot(result.crs, "map.png", r"{REGIONS / 'madagascar.geojson'}")
print(result.definition)
print(*pyproj("EPSG:4326", result.crs, 47, -19))
print(os.path.getsize("map.png"))""").splitlines()
    assert floats(place) == approx(Map.parse(definition, WGS84).forward(47, -19), abs=1e-6)
    assert int(size) > 20000


@pytest.fixture
def unknown_proj():
    """A copy of pyproj whose list of operations begins with an instruction that does nothing."""
    site = Path(importlib.util.find_spec("pyproj").origin).parents[1]
    for name in "pyproj", "pyproj.libs":
        shutil.copytree(site / name, Path("site", name), copy_function=shutil.copy)
    code = bytes.fromhex(python(READ_CODE + "print(code().hex())"))
    assert code[:3] == b"\x48\x8d\x05" and code[7] == 0xc3  # lea rax, [rip + offset]; ret
    offset = (int.from_bytes(code[3:7], "little") - 1).to_bytes(4, "little")
    [library] = Path("site/pyproj.libs").glob("proj*.dll")
    library.write_bytes(
        library.read_bytes().replace(code[:9], b"\x90" + code[:3] + offset + b"\xc3"))
    return {"PYTHONPATH": Path("site").resolve()}


READ_CODE = """
import ctypes, pathlib, pyproj
def code():
    [path] = pathlib.Path(pyproj.__file__).parents[1].glob("pyproj.libs/proj*.dll")
    return ctypes.string_at(ctypes.CDLL(str(path)).proj_list_operations, 9)
"""


def test_a_proj_of_unknown_form_is_left_untouched(unknown_proj):
    message = python(READ_CODE + """
import modster
before, place = code(), pyproj.Proj("EPSG:3413")(-40, 72)
try:
    modster.register()
except modster.Error as error:
    print(error)
assert code() == before and pyproj.Proj("EPSG:3413")(-40, 72) == place
assert modster.array_points() == 0""", env=unknown_proj)
    assert re.search(r"site/pyproj.libs/proj.*not of the known form", message)


def test_the_designer_works_with_a_proj_of_unknown_form(unknown_proj):
    job = f"""
import modster, pyproj
region = r"{REGIONS / 'madagascar.geojson'}"
result = modster.design(region, order=3)
modster.plot(result.crs, "map.svg", region)
portable = result.export("portable")
print(result.definition)
print(*pyproj.Transformer.from_crs(4326, portable, always_xy=True).transform(47, -19))
for crs in result.crs, result.definition, portable, "EPSG:8441":
    print(modster.assess(crs, region).worst_ppm)
print(modster.assess("MODSTER:ALASKA", r"{REGIONS / 'alaska.geojson'}").worst_ppm)"""
    definition, place, *worst = python(job, env=unknown_proj).splitlines()
    assert "mod_ster" in definition and "parts per million" in Path("map.svg").read_text("utf-8")
    assert floats(place) == approx(Map.parse(definition, WGS84).forward(47, -19), abs=1e-3)
    assert floats(" ".join(worst)) == approx(floats(python(job).split("\n", 2)[2]), abs=0.1)


def test_generated_jobs_give_stocks_answers():
    """With no build to look in, it takes the installed package."""
    summary = json.loads(run(sys.executable, SOURCE / "test/guest/differ.py", "--ways", "register",
                             env={"MODSTER_BUILD": Path.cwd(), "PYTHONUTF8": 1}).stdout)
    assert summary["crashed stock"] + summary["refused by stock"] < summary["jobs"] / 20
