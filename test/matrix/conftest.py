"""These tests install things, so ctest leaves them to scripts/matrix."""
import os

import pytest

from installing import new_venv, pip, repository

os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each test would compile pandas again


@pytest.fixture(scope="session")
def origin(tmp_path_factory):
    return repository(tmp_path_factory.mktemp("git") / "modster")


@pytest.fixture(scope="session")
def wheel(tmp_path_factory, origin):
    folder = tmp_path_factory.mktemp("wheel")
    pip(new_venv(folder / "venv"), "wheel", "--wheel-dir", folder, origin)
    [built] = folder.glob("modster-*.whl")
    return built


@pytest.fixture(scope="session")
def venv(tmp_path_factory, wheel):
    """modster, beside the newest wheels that there are for this Python."""
    return new_venv(tmp_path_factory.mktemp("newest"), wheel,
                    "pyproj", "rasterio", "pyogrio", "geopandas")
