"""What each part loads and exports. test/loader has the same for libmodster."""
import re
import shutil
from pathlib import Path

import pytest

from support import BUILD, MODSTER, SOURCE, modster, python, run

DESIGN, COMMANDS = BUILD / "lib/libmodster_design.so.0", BUILD / "lib/modster/commands.so"


def needed(file):
    return set(re.findall(r"NEEDED.*\[(lib[^.]*)", run("readelf", "-d", file).stdout))


def exported(file):
    names = set(run("nm", "-D", "--defined-only", "-j", file).stdout.split())
    return names - {"__bss_start", "_edata", "_end"}  # the linker's


@pytest.mark.parametrize("words", [["run", "true"], ["env"]])
def test_run_and_env_load_only_the_module(words):
    loaded = re.findall(r"calling init: .*/(lib[^./]*)\.",
                        modster(*words, env={"LD_DEBUG": "libs"}).stderr)
    assert set(loaded) == {"libmodster", "libc", "libm"}


def test_the_command_leaves_the_work_to_the_library():
    assert needed(MODSTER) | needed(COMMANDS) <= {
        "libc", "libm", "libmodster", "libmodster_design", "libproj"}
    assert exported(COMMANDS) == {"modster_commands", "modster_start_commands"}


def test_the_libraries_export_the_public_headers_functions():
    headers = "".join(header.read_text() for header in (SOURCE / "include/modster").iterdir())
    declared = set(re.findall(r"(?m)^MODSTER_API [^;(]*?(\w+)\(", headers))
    assert exported(DESIGN) == declared - exported(BUILD / "lib/libmodster.so.0")


@pytest.mark.parametrize("library, package", [("libcairo", "libcairo2"),
                                              ("libgdal", r"libgdal\d+")])
def test_a_library_that_cannot_be_loaded_is_named_by_its_package(tmp_path, library, package):
    Path(re.search(rf"{library}\.so\.\d+", run("readelf", "-d", DESIGN).stdout)[0]).touch()
    env = {"LD_LIBRARY_PATH": tmp_path}
    by_python = python("""
        import modster
        modster.register()
        try:
            modster.design((0, 0, 1, 1))
        except modster.Error as error:
            print(error)""", env=env)
    for message in modster("list", env=env, status=1).stderr, by_python:
        named = re.search(rf"{library}.* apt install ({package})\n", message)
        assert named, message
        assert library in run("dpkg-query", "--listfiles", named[1]).stdout
    modster("run", "proj", "+proj=mod_ster", "+preset=alaska", "+R=1", env=env)


def test_a_function_that_the_wheel_would_not_bind_fails_the_build():
    shutil.copytree(SOURCE / "src/engines", "src/engines")
    check = ["cmake", "-DNM=nm", f"-DFILES={DESIGN}", f"-DSOURCE={Path.cwd()}", "-P",
             SOURCE / "cmake/CheckEngines.cmake"]
    for engine, name in ("gdal", "GDALOpenEx"), ("proj", "geod_init"), ("sqlite", "sqlite3_step"):
        listed = Path(f"src/engines/{engine}_functions.txt")
        listed.write_text(listed.read_text().replace(f"{name}\n", ""))
        assert re.search(rf"{engine}_functions.txt:[\s\w]*\b{name}\b", run(*check, status=1).stderr)
