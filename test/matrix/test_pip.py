"""Each way to pip install, into a clean virtual environment outside the checkout."""
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from installing import check_main_job, new_venv, pip
from support import SOURCE, run


def package_of(venv):
    [package] = venv.glob("lib/python3*/site-packages/modster")
    return package


def check_installation(venv):
    report = run(venv / "bin/modster", "doctor").stdout
    assert f"in {package_of(venv)}/lib/" in report and report.endswith("All is well.\n")
    check_main_job(venv / "bin/modster", package_of(venv) / "share/modster")


@pytest.fixture(scope="module")
def bare(tmp_path_factory, wheel):
    return new_venv(tmp_path_factory.mktemp("it's bare"), wheel)


def test_from_the_checkout(tmp_path, origin):
    shutil.copytree(origin, "checkout")
    pip(new_venv(tmp_path / "venv"), "install", ".", cwd="checkout")
    assert run("git", "-C", "checkout", "status", "--short", "--ignored").stdout == ""
    shutil.rmtree("checkout")
    check_installation(tmp_path / "venv")


def test_from_a_git_url_and_then_uninstalled(tmp_path, origin):
    venv = new_venv(tmp_path / "venv")
    pip(venv, "install", f"git+{origin.as_uri()}")
    check_installation(venv)
    pip(venv, "uninstall", "--yes", "modster")
    assert list(venv.rglob("*modster*")) == []


def test_from_a_wheel(bare, wheel):
    check_installation(bare)
    version = re.search(r"modster VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[1]
    assert wheel.name.startswith(f"modster-{version}-py3-none-linux_")


def test_registering_needs_only_the_standard_library_and_loads_no_gdal(bare):
    maps = run(bare / "bin/python", "-c", "import modster; modster.register();"
               "print(open('/proc/self/maps').read())").stdout
    assert "libmodster.so" in maps and "libgdal" not in maps


def test_run_passes_on_nothing_of_pythons(bare):
    """Its packages would get into another Python, and its ignored SIGPIPE into a pipeline."""
    def seen(*words):
        return subprocess.check_output([*words, "sh", "-c", "env; grep SigIgn /proc/self/status"],
                                       env={"PATH": "/usr/bin"}, text=True)

    added = set(seen(bare / "bin/modster", "run").splitlines()) - set(seen().splitlines())
    assert {line.split("=")[0] for line in added} <= {"LD_PRELOAD", "LD_LIBRARY_PATH",
                                                      "ASAN_OPTIONS"}


def test_a_build_names_a_missing_package(tmp_path, origin, bare):
    Path("nothing").mkdir()
    done = pip(bare, "wheel", origin, env={"PKG_CONFIG_LIBDIR": tmp_path / "nothing"}, status=1)
    assert re.search(r"sudo apt install .*libgdal-dev", done.stdout + done.stderr)
