"""The zip, in a fresh profile of the real QGIS: Debian's, or that of the environment in $QGIS."""
import configparser
import json
import os
import re
import shutil
import zipfile
from pathlib import Path

from pytest import approx

from main_job import WGS84, built, egm96
from snyder import Map
from support import SOURCE, run

CONDA = os.environ.get("QGIS")
QGIS = [shutil.which("micromamba"), "run", "--prefix", CONDA, "qgis"] if CONDA else ["qgis"]


def session(*words, **env):
    settings = Path("profiles/default/QGIS/QGIS3.ini")
    if not settings.exists():  # which keep it off the network
        settings.parent.mkdir(parents=True)
        settings.write_text("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
                            "httpsfeedqgisorg\\disabled=true\n"
                            "[app]\nnews-feed\\items\\httpsfeedqgisorg\\enabled=false\n"
                            "plugin_installer\\checkOnStart=false\n"
                            "[plugin-manager]\nautomatically-check-for-updates=false\n"
                            "[fonts]\ndownloadMissingFonts=false\n")
    Path("found.json").unlink(missing_ok=True)
    run("xvfb-run", "-a", *QGIS, "--nologo", "--noversioncheck", "--profiles-path", Path.cwd(),
        *words, "--code", SOURCE / "test/packages/in_qgis.py", timeout=400,
        env={"PATH": "/usr/bin:/bin", **env})
    found = json.loads(Path("found.json").read_text())
    assert "error" not in found, found["error"]
    return found


def test_it_has_what_the_plugin_repository_asks_for():
    with zipfile.ZipFile(built("modster_qgis*.zip")) as archive:
        assert {name.split("/")[0] for name in archive.namelist()} == {"modster_qgis"}
        assert {"modster_qgis/LICENSE", "modster_qgis/__init__.py"} <= set(archive.namelist())
        metadata = configparser.ConfigParser()
        metadata.read_string(archive.read("modster_qgis/metadata.txt").decode())
    for key in "name", "description", "about", "author", "email", "qgisMinimumVersion":
        assert metadata["general"][key]
    for key in "homepage", "repository", "tracker":
        assert metadata["general"][key].startswith("https://")
    assert re.fullmatch(r"[\d.]+", metadata["general"]["version"])
    assert built("modster_qgis*.zip").stat().st_size < 20e6


def test_install_design_save_and_reopen(tmp_path):
    shutil.copytree(SOURCE / "test/data/ground", "data")
    first = session(ZIP=shutil.copy(built("modster_qgis*.zip"), tmp_path), DESIGN=1)
    assert first["package"].startswith(f"{tmp_path}/profiles/default/python/plugins/modster_qgis/")
    place = Map.parse(first["definition"], WGS84).forward(-105.4, 37.2)
    assert first["point"] == approx(place, abs=1e-6)
    [point] = first["geoid"]["points"]
    assert point["height"] == approx(egm96(-105.5, 37.25), abs=1e-3)
    assert "<img" in Path("report.html").read_text() and Path("distortion.tif").exists()
    for library in "gdal", "proj":
        [path] = set(re.findall(rf"/.*/lib{library}[-.].*", first["maps"]))
        assert path.startswith(CONDA or "/usr/lib/")

    second = session("--project", "county.qgz")
    assert second["point"] == approx(place, abs=1e-6)
    assert all(5e4 < metres < 2e5 for metres in second["canvas"])
    assert any(name.startswith("MODSTER:COUNTY") for name in second["offered"])


def test_a_system_that_it_has_no_binaries_for(tmp_path):
    with zipfile.ZipFile(built("modster_qgis*.zip")) as whole, \
            zipfile.ZipFile("other.zip", "w") as other:
        for name in whole.namelist():
            other.writestr(name.replace("/native/linux-", "/native/hurd-"), whole.read(name))
    found = session(ZIP=tmp_path / "other.zip")
    assert any(re.search(r"no binaries for this system, which is linux-.*hurd-", text)
               for text in found["bar"]), found["bar"]
