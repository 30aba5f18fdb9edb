"""Older wheels of pyproj, for the releases of PROJ that lie between Debian 12's and 13's."""
import pytest

from installing import new_venv
from wheels import check_hosts, python


@pytest.mark.parametrize("pyproj, proj", [("3.5.0", "9.2"), ("3.7.0", "9.4")])
def test_pyproj(tmp_path, wheel, pyproj, proj):
    venv = new_venv(tmp_path / "venv", wheel, f"pyproj=={pyproj}")
    assert python(venv, "import pyproj; print(pyproj.proj_version_str)").startswith(f"{proj}.")
    for early in True, False:
        check_hosts(venv, ["pyproj"], early)
