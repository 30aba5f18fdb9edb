"""The ways to install, each tried away from the source and the build."""
import json
import shutil
import sys
from pathlib import Path

import pytest
from pytest import approx

from snyder import ALASKA
from support import BUILD, SOURCE, blocks, numbers, run


def check_main_job(prefix):
    modster, region = prefix / "bin/modster", prefix / "share/modster/regions/alaska.geojson"
    report = run(modster, "doctor").stdout
    assert str(prefix) in report and str(BUILD) not in report
    run(modster, "run", "ogr2ogr", "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA", "out.geojson",
        region)
    before, after = (json.loads(path.read_text())["features"][0]["geometry"]["coordinates"][0][0][0]
                     for path in (region, Path("out.geojson")))
    assert after == approx(ALASKA.forward(*before), abs=1e-6)
    assert run(modster, "design", region, "--plot", "a.svg").stdout.startswith("+proj=mod_ster")
    assert str(prefix) in run(modster, "run", sys.executable, "-c",
                              "import modster; modster.register(); print(modster.__file__)").stdout


def check_plain_gdal(folder):
    done = run("gdaltransform", "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA",
               stdin="-150 60\n", env={"GDAL_DRIVER_PATH": folder})
    assert numbers(done) == approx(ALASKA.forward(-150, 60), abs=1e-6)


def installed(tmp_path, name):
    run("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    return (tmp_path / "first").rename(tmp_path / name)


@pytest.mark.parametrize("name", ["moved", "it's moved"])
def test_a_prefix_can_be_moved(tmp_path, name):
    prefix = installed(tmp_path, name)
    check_main_job(prefix)
    check_plain_gdal(prefix / "lib/gdalplugins")


def test_find_package_and_pkg_config(tmp_path):
    prefix = installed(tmp_path, "moved")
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
    check_main_job(tmp_path / "root/usr")

    # The plugin must be where the installed GDAL looks when it is told nothing.
    library = Path(run("pkg-config", "--variable=libdir", "gdal").stdout.strip())
    check_plain_gdal(f"{tmp_path}/root{library}/gdalplugins")


def test_from_a_git_url(tmp_path):
    """A repository of the files as they stand, so that this tests what is not yet committed too."""
    shutil.copytree(SOURCE, "origin", ignore=shutil.ignore_patterns(".git", "build*", ".*_cache"))
    for words in "init", "add .", "-c user.name=Test -c user.email= commit --no-gpg-sign -m Test":
        run("git", "-C", "origin", *words.split())
    run("git", "clone", (tmp_path / "origin").as_uri(), "clone")
    run("bash", "-ec", blocks(SOURCE / "docs/install.md", "sh")[0], cwd="clone")
    for folder in "origin", "clone":
        shutil.rmtree(folder)
    check_main_job(tmp_path / ".local")
