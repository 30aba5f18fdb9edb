"""modster doctor passes a sound system, and each of its checks fails when what it checks is broken.

test/loader has the PROJs that the module cannot join.
"""
import re
import shutil
import sqlite3
from pathlib import Path

import pytest

from installing import prefix_at
from support import MODSTER, PLUGINS, SOURCE, modster, run

PROGRAMS = {"proj": "proj", "cs2cs": "cs2cs", "GDAL": "gdaltransform"}
PACKAGES = ["pyproj", "rasterio", "QGIS"]


@pytest.fixture
def store(tmp_path):
    folder = tmp_path / ".local/share/modster"
    folder.mkdir(parents=True)
    return Path(shutil.copy(SOURCE / "test/promises/release-0.1.0/stored/designs.db", folder))


def doctor(hosts, status, wrapper="", command=MODSTER, env=None):
    """The findings by topic, where only these hosts are installed. The wrapper is shell code that
    runs before each of their programs, if the module is preloaded."""
    Path("bin").mkdir()
    for program in (PROGRAMS[host] for host in hosts if host in PROGRAMS):
        Path("bin", program).write_text(f"""#!/bin/bash
            if [[ $LD_PRELOAD == *libmodster* ]]; then :; {wrapper}
            fi; exec /usr/bin/{program} "$@" """)
        Path("bin", program).chmod(0o755)
    hidden = [host.lower() for host in PACKAGES if host not in hosts]
    Path("bin/sitecustomize.py").write_text(f"import sys; sys.modules |= dict.fromkeys({hidden})")
    folder = Path("bin").resolve()
    text = run(command, "doctor", status=status,
               env={"PATH": folder, "PYTHONPATH": folder, **(env or {})}).stdout
    assert text.endswith("All is well.\n") == (status == 0)
    return {topic.strip(): finding for topic, finding in re.findall(r"(?m)^(\S.{10}) (.*)", text)}


def test_a_sound_system(store, tmp_path):
    modster("design", SOURCE / "test/data/cases/mars.csv", "--region-crs", "IAU_2015:49901",
            "--order", 1, "--save", "MARS")
    modster("design", "--bbox", "0,45,1,46", "--crs", "EPSG:4807", "--order", 1, "--save", "PARIS")
    modster("remove", "ALPS")
    found = doctor([*PROGRAMS, *PACKAGES], 0, env=PLUGINS)
    assert found["Designs"] == f"3, in {store}"
    for host in "cs2cs", "GDAL", "GDAL plugin", *PACKAGES:
        assert found[host].startswith("keeps stock's answers and has the codes")
    assert sorted(path.name for path in tmp_path.iterdir()) == [".local", "bin"]


def test_a_host_that_is_not_installed_is_no_fault():
    found = doctor([], 0)
    assert {found[host] for host in [*PROGRAMS, *PACKAGES]} == {"not installed"}


@pytest.mark.parametrize("wrapper, finding", [
    ("export PROJ_DATA=/nowhere", "an EPSG look-up fails: "),
    ('set -- "${@/32633/32634}"', "an EPSG look-up gives "),
    ('set -- "${@/23031/32631}"', "a datum shift gives "),
    ("unset LD_PRELOAD", "MODSTER:ALASKA fails: "),
    ('set -- "${@/ALASKA/GS50}"', "MODSTER:ALASKA gives "),
    ("export XDG_DATA_HOME=/nowhere", "MODSTER:Skye-1 fails: "),
    ('set -- "${@/Skye-1/ALPS}"', "MODSTER:Skye-1 gives "),
    ("kill -SEGV $$", "an EPSG look-up fails: it was ended by a signal")])
def test_programs_that_go_wrong_with_the_module(store, wrapper, finding):
    hosts = ["cs2cs", "GDAL"] if "gives" in finding else ["cs2cs"]
    found = doctor(hosts, 1, wrapper)
    for host in hosts:
        assert found[host].startswith(f"FAILED: {finding}")


def test_a_proj_that_lacks_the_module():
    assert doctor(["proj"], 1, "unset LD_PRELOAD")["proj"].startswith("FAILED: the one on PATH")


def test_a_plugin_that_does_not_load():
    Path("gdal_modster.so").write_text("spoiled")
    found = doctor(["GDAL"], 1, env={"GDAL_DRIVER_PATH": Path.cwd()})
    assert found["GDAL"].startswith("keeps")
    assert found["GDAL plugin"].startswith("FAILED: MODSTER:ALASKA fails")


@pytest.mark.parametrize("hosts, register, finding", [
    (PACKAGES, "pass", "MODSTER:ALASKA fails: "),
    (["pyproj"], "import os; os.environ['PROJ_DATA'] = os.environ['PROJ_AUX_DB'] = '/nowhere'",
     "an EPSG look-up fails: "),
    (["pyproj"], "raise Error('no way in')", "an EPSG look-up fails: .*Error: no way in")])
def test_python_packages_that_go_wrong_with_the_module(tmp_path, hosts, register, finding):
    prefix = prefix_at(tmp_path / "prefix")
    with open(prefix / "lib/python3/dist-packages/modster/__init__.py", "a") as package:
        package.write(f"def register(): {register}\n")
    found = doctor(hosts, 1, command=prefix / "bin/modster")
    for host in hosts:
        assert re.match(f"FAILED: {finding}", found[host])


def test_a_host_that_is_broken_by_itself():
    found = doctor(["cs2cs"], 1, env={"PROJ_DATA": "/nowhere"})
    assert found["cs2cs"].startswith("FAILED: an EPSG look-up fails even without the module")


def test_a_damaged_store(store):
    store.write_text("spoiled " * 100)
    found = doctor(["cs2cs"], 1)
    assert found["Designs"].startswith("FAILED") and str(store) in found["Designs"]
    assert found["cs2cs"].startswith("keeps")


def test_a_design_that_cannot_run(store):
    with sqlite3.connect(store) as database:
        database.execute("UPDATE maps SET definition = '+proj=mod_ster +A1=0' WHERE code = 'ALPS'")
    assert doctor([], 1)["Designs"] == "FAILED: PROJ cannot run the definition of MODSTER:ALPS"


def test_a_kernel_that_the_processor_lacks():
    assert doctor([], 1, env={"MODSTER_KERNEL": "mmx"})["Kernel"].startswith("FAILED")


def test_arrays_that_miss_the_kernel(tmp_path):
    """No PROJ at hand has pipelines of another layout, so the module's count is held at zero."""
    Path("slow.c").write_text("unsigned long long modster_array_points(void) { return 0; }")
    run("cc", "-shared", "slow.c", "-o", "slow.so")
    found = doctor([], 1, env={"LD_PRELOAD": tmp_path / "slow.so"})
    assert found["Arrays"] == "FAILED: pipelines go point by point"
