"""The Python package, each time in a new interpreter."""
import sys

import pytest
from pytest import approx

from snyder import ALASKA_XY
from support import PACKAGE, REGIONS, SOURCE, modster, python, run

# Each defines project(crs), of 150 W 60 N.
HOSTS = {
    "pyproj": """
import pyproj
def project(crs):
    return pyproj.Transformer.from_crs("EPSG:4267", crs).transform(60, -150)
""", "rasterio": """
import rasterio.warp
def project(crs):
    return [axis[0] for axis in rasterio.warp.transform("EPSG:4267", crs, [-150], [60])]
""", "osgeo": """
from osgeo import osr
osr.UseExceptions()
def project(crs):
    source, target = osr.SpatialReference(), osr.SpatialReference()
    source.ImportFromEPSG(4267)
    target.SetFromUserInput(crs)
    return osr.CoordinateTransformation(source, target).TransformPoint(60, -150)[:2]
"""}
SEARCH = f"{PACKAGE['PYTHONPATH']}:{SOURCE}/test/support"
REGISTER = "import modster\nmodster.register()\n"


def floats(text):
    return [float(word) for word in text.split()]


@pytest.mark.parametrize("host", HOSTS)
@pytest.mark.parametrize("early", [True, False], ids=["before", "after"])
def test_registering_before_or_after_the_import(host, early):
    using = HOSTS[host] + "project('EPSG:3413')\n"
    text = python((REGISTER + using if early else using + REGISTER) + """
print(*project("MODSTER:ALASKA"), *project("+proj=mod_ster +preset=alaska +datum=NAD27"))""")
    assert floats(text) == approx([*ALASKA_XY] * 2, abs=1e-6)


@pytest.mark.parametrize("host", HOSTS)
def test_a_design_saved_meanwhile_is_known_after_registering_again(host):
    modster("env")  # which makes an empty store
    saving = ["design", str(REGIONS / "alaska.geojson"), "--crs", "EPSG:4267",
              "--centre", "-150,60", "--false-origin", "5,7", "--save", "AK"]
    text = python(REGISTER + HOSTS[host] + f"""
import support
project("MODSTER:ALASKA")
support.modster(*{saving})
modster.register()
print(*project("MODSTER:AK"))""", env={"PYTHONPATH": SEARCH})
    assert floats(text) == approx([5, 7], abs=1e-6)


@pytest.mark.parametrize("early", [True, False], ids=["before", "after"])
def test_pyprojs_arrays_take_the_kernel(early):
    imports = "import numpy, pyproj\n"
    text = python((REGISTER + imports if early else imports + REGISTER) + """
polar = pyproj.Transformer.from_crs("EPSG:4326", "EPSG:3413")
polar.transform(numpy.linspace(60, 90, 1000), numpy.zeros(1000))
print(modster.array_points())""")
    assert int(text) == 1000


def test_threads_know_the_codes():
    text = python(HOSTS["pyproj"] + """
from concurrent.futures import ThreadPoolExecutor
import modster
def work(_):
    modster.register()
    return project("MODSTER:ALASKA")
for position in ThreadPoolExecutor(8).map(work, range(16)):
    print(*position)""")
    assert floats(text) == approx([*ALASKA_XY] * 16, abs=1e-6)


@pytest.mark.parametrize("argument, env", [("codes=False", {}), ("", {"MODSTER_NO_CODES": 1})])
def test_the_operations_without_the_codes(argument, env):
    text = python(HOSTS["pyproj"] + f"""
import modster, os
modster.register({argument})
assert "PROJ_AUX_DB" not in os.environ
print(*project("+proj=mod_ster +preset=alaska +datum=NAD27"))""", env=env)
    assert floats(text) == approx(ALASKA_XY, abs=1e-6)


def test_a_failure_is_an_exception():
    assert "MODSTER_KERNEL=mmx" in python("""
        import modster
        try:
            modster.register()
        except modster.Error as error:
            print(error)""", env={"MODSTER_KERNEL": "mmx"})


def test_the_catalogue_is_the_commands():
    codes = python("import modster; print(*(entry.code for entry in modster.catalogue()))")
    assert codes.split() == [line.split()[0] for line in modster("list").stdout.splitlines()]


def test_the_recipe_for_dask():
    done = run(sys.executable, SOURCE / "examples/dask_cluster.py", env=PACKAGE)
    assert floats(done.stdout) == approx(ALASKA_XY, abs=1e-6)
