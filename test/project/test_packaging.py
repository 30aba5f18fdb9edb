"""The ways to install, each tried away from the source and the build. See test/matrix for pip."""
import re
import shutil
import sys
from pathlib import Path

import pytest
from pytest import approx

from installing import check_main_job, check_plain_gdal, prefix_at, repository
from snyder import ALASKA
from support import BUILD, SOURCE, blocks, numbers, run


def check_prefix(prefix):
    modster = prefix / "bin/modster"
    check_main_job(modster, prefix / "share/modster")
    assert str(prefix) in run(modster, "run", sys.executable, "-c",
                              "import modster; modster.register(); print(modster.__file__)").stdout


@pytest.mark.parametrize("name", ["moved", "it's moved"])
def test_a_prefix_can_be_moved(tmp_path, name):
    prefix = prefix_at(tmp_path / name)
    check_prefix(prefix)
    check_plain_gdal(GDAL_DRIVER_PATH=prefix / "lib/gdalplugins")
    report = run(prefix / "bin/modster", "doctor").stdout
    assert str(prefix) in report and str(BUILD) not in report


def test_find_package_and_pkg_config(tmp_path):
    prefix = prefix_at(tmp_path / "moved")
    examples = prefix / "share/doc/modster/examples"
    run("cmake", "-S", examples, "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "built")
    for name, packages in ("project", ["proj", "modster"]), ("design", ["modster-design"]):
        flags = run("pkg-config", "--cflags", "--libs", *packages,
                    env={"PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}).stdout.split()
        run("cc", examples / f"{name}.c", *flags, f"-Wl,-rpath,{prefix}/lib", "-o", name)
    for folder in "built", ".":
        assert numbers(run(f"{folder}/project")) == approx(ALASKA.forward(-149.9, 61.2), abs=1e-3)
        assert "+A8=" in run(f"{folder}/design", SOURCE / "share/regions/italy.geojson").stdout


def test_the_debian_package(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    [package] = tmp_path.glob("modster_*.deb")
    needs = run("dpkg-deb", "--field", package, "Depends").stdout
    assert "libproj" in needs and "libgdal" in needs
    run("dpkg-deb", "--extract", package, "root")
    check_prefix(tmp_path / "root/usr")

    # The plugin must be where the installed GDAL looks when it is told nothing.
    library = Path(run("pkg-config", "--variable=libdir", "gdal").stdout.strip())
    check_plain_gdal(GDAL_DRIVER_PATH=f"{tmp_path}/root{library}/gdalplugins")


def test_the_manuals_recipe_for_a_prefix_from_a_git_url(tmp_path):
    run("git", "clone", repository(tmp_path / "origin").as_uri(), "clone")
    [recipe] = [text for text in blocks(SOURCE / "docs/install.md", "sh") if "--prefix" in text]
    run("bash", "-ec", recipe, cwd="clone")
    for folder in "origin", "clone":
        shutil.rmtree(folder)
    check_prefix(tmp_path / ".local")


def test_the_manual_names_every_package_that_a_build_needs():
    needed = run("bash", "-c", f"source '{SOURCE}/scripts/common.sh'; echo ${{build_packages[*]}}")
    named = re.findall(r"apt install ((?:.*\\\n)*.*)", (SOURCE / "docs/install.md").read_text())
    assert set(needed.stdout.split()) <= set(" ".join(named).split())


def test_a_build_names_the_packages_that_it_lacks(tmp_path):
    folders = run("pkg-config", "--variable=pc_path", "pkg-config").stdout.strip().split(":")
    for file in (file for folder in folders for file in Path(folder).glob("*.pc")):
        if file.stem not in ("gdal", "cairo") and not Path(file.name).exists():
            Path(file.name).symlink_to(file)
    done = run("cmake", "-S", SOURCE, "-B", "built", env={"PKG_CONFIG_LIBDIR": tmp_path}, status=1)
    assert "sudo apt install libgdal-dev libcairo2-dev\n" in done.stderr
