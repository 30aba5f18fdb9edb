import os

import pytest

pytest.register_assert_rewrite("support", "regions")


@pytest.fixture(autouse=True)
def clean_slate(tmp_path, monkeypatch):
    """Each test has a folder and a home of its own, and no module until it asks for one."""
    for name in set(os.environ) - {"PROJ_DATA", "GDAL_DATA"}:  # which conda's libraries need
        if name.startswith(("PROJ_", "GDAL_", "XDG_", "PG", "LD_PRELOAD", "PYTHONPATH",
                            "MODSTER_K", "MODSTER_NO")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("APPDATA", str(tmp_path / ".local/share"))  # the same store on Windows
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def read():
    from regions import Reader
    reader = Reader()
    yield reader
    reader.close()
