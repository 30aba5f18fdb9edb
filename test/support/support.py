"""Running the real programs."""
import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MODSTER_BUILD", SOURCE / "build"))
MODSTER = BUILD / "bin/modster"
LIBRARY = BUILD / "lib/libmodster.so.0"
PLUGINS = {"GDAL_DRIVER_PATH": BUILD / "lib/gdalplugins"}
PACKAGE = {"PYTHONPATH": BUILD / "lib/python3/dist-packages"}
if os.name == "nt":  # where the tests are of the wheel that this Python has installed
    MODSTER = Path(sys.prefix, "Scripts/modster.exe")
    PLUGINS = {"GDAL_DRIVER_PATH": Path(
        sys.prefix, "Lib/site-packages/modster/native/windows-amd64/gdalplugins")}
    PACKAGE = {"PYTHONPATH": Path(sys.prefix, "Lib/site-packages")}
REGIONS = SOURCE / "share/regions"
COUNTRIES = SOURCE / "test/data/countries.geojson"
FIELD = SOURCE / "test/data/field"
COMMANDS = "run env doctor list remove info export design zones assess plot".split()

# Snyder's worked example for the sphere, at 150 W 60 N.
EXAMPLE = "+proj=mod_ster +preset=alaska +R=1"
EXAMPLE_XY = [0.01739129, -0.06937775]


def tool(program):
    """On Windows, which lacks most of the programs that check our results, the test ends here."""
    if os.name == "nt" and isinstance(program, str) and not shutil.which(program):
        pytest.skip(f"there is no {program}")
    return program


def run(*words, stdin="", env=None, status=0, **options):
    """Run a program, and insist on its exit status unless that is None."""
    tool(words[0])
    environment = dict(os.environ, **{key: str(value) for key, value in (env or {}).items()})
    if (words[0] == MODSTER or env is PLUGINS) and "MODSTER_TEST_PRELOAD" in os.environ:
        environment["LD_PRELOAD"] = " ".join(
            [os.environ["MODSTER_TEST_PRELOAD"], environment.get("LD_PRELOAD", "")]).strip()
    done = subprocess.run([str(word) for word in words], input=stdin, env=environment,
                          capture_output=True, encoding="utf-8", errors="replace", **options)
    assert status in (None, done.returncode), f"{done.returncode}\n{done.stdout}{done.stderr}"
    return done


def need_netcdf():
    if "netCDF" not in run("gdalinfo", "--formats").stdout:
        pytest.skip("this GDAL has no netCDF")


def modster(*words, **options):
    return run(MODSTER, *words, **options)


def report(*words, **options):
    return json.loads(modster(*words, "--json", **options).stdout)


def refusal(*words, status=1, **options):
    """The message of a command that must fail, and print no result."""
    done = modster(*words, status=status, **options)
    assert done.stdout == ""
    return done.stderr


def python(code, env=None, **options):
    """Run code in a new Python that can import the package. Returns what it prints."""
    return run(sys.executable, "-c", textwrap.dedent(code), env={**PACKAGE, **(env or {})},
               **options).stdout


def blocks(page, language):
    """The code blocks of a page of the manual."""
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


def numbers(done, count=2):
    return [float(word) for word in done.stdout.split()[:count]]


def lines_of(points):
    return "".join(" ".join(repr(float(value)) for value in point) + "\n" for point in points)


def table(done):
    """The first two numbers of each line."""
    return [[float(word) for word in line.split()[:2]] for line in done.stdout.splitlines()]


def write_geojson(path, kind, coordinates, name="Shape"):
    feature = {"type": "Feature", "properties": {"name": name},
               "geometry": {"type": kind, "coordinates": coordinates}}
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
    return path
