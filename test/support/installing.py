"""Installing modster, and checking an installation away from the source and the build."""
import json
import os
import shutil
from pathlib import Path

from pytest import approx

from snyder import ALASKA
from support import BUILD, SOURCE, numbers, run

# Tests have homes of their own, but pip's configuration and cache are in the real one.
PIP_HOME = {name: value for name, value in os.environ.items() if name.startswith(("HOME", "XDG_"))}


def repository(folder):
    """A git repository of the files as they stand, so as to test what is not yet committed too."""
    shutil.copytree(SOURCE, folder, ignore=shutil.ignore_patterns(
        ".git", "build", "build-*", "dist", ".*_cache", "__pycache__", "venv"))
    for words in "init", "add .", "-c user.name=Test -c user.email= commit --no-gpg-sign -m Test":
        run("git", "-C", folder, *words.split())
    return folder


def prefix_at(folder):
    """The build, installed elsewhere and then moved here."""
    run("cmake", "--install", BUILD, "--prefix", folder.with_name("first"))
    return folder.with_name("first").rename(folder)


def pip(venv, *words, env=None, **options):
    return run(venv / "bin/python", "-m", "pip", *words, env={**PIP_HOME, **(env or {})}, **options)


def new_venv(folder, *packages):
    run("/usr/bin/python3", "-m", "venv", folder)
    if packages:
        pip(folder, "install", "--no-compile", "--only-binary", ":all:", *packages)
    return folder


def check_main_job(modster, data):
    """Reprojecting Alaska, and designing it a map. The data is the installed share/modster."""
    region = data / "regions/alaska.geojson"
    Path("out.geojson").unlink(missing_ok=True)
    run(modster, "run", "ogr2ogr", "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA", "out.geojson",
        region)
    before, after = (json.loads(path.read_text())["features"][0]["geometry"]["coordinates"][0][0][0]
                     for path in (region, Path("out.geojson")))
    assert after == approx(ALASKA.forward(*before), abs=1e-6)
    assert run(modster, "design", region, "--order", 2, "--plot", "a.svg").stdout.startswith(
        "+proj=mod_ster")


def check_plain_gdal(**env):
    done = run("gdaltransform", "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA",
               stdin="-150 60\n", env=env)
    assert numbers(done) == approx(ALASKA.forward(-150, 60), abs=1e-6)
