"""The MODSTER codes: listing them, and making them known to the packages that use PROJ."""
import contextlib
import ctypes
import os
import sqlite3
import sys
from pathlib import Path
from typing import NamedTuple

from ._library import CATALOGUE, DESIGNS, library, loaded_gdals, take_string

_published: dict[str, int] = {}  # when each database was last written, as of the last call


class Entry(NamedTuple):
    """A built-in map or a saved design. The bounds are in degrees."""

    code: str
    name: str
    description: str
    definition: str
    area: str
    west: float
    south: float
    east: float
    north: float


def catalogue() -> list[Entry]:
    """The built-in maps, then the user's saved designs. Codes are like 'MODSTER:ALASKA'."""
    entries: list[Entry] = []
    for file in (CATALOGUE, DESIGNS):
        path = Path(take_string(library().modster_path(file)))
        if path.is_file() and path.stat().st_size > 0:
            with contextlib.closing(sqlite3.connect(path.as_uri() + "?mode=ro", uri=True)) as db:
                entries += map(Entry._make, db.execute(
                    "SELECT 'MODSTER:' || code, name, description, definition, area,"
                    " west, south, east, north FROM maps ORDER BY rowid"))
    return entries


def _tell_gdal(gdal: ctypes.CDLL, wanted: list[bytes], changed: bool) -> None:
    gdal.OSRGetPROJAuxDbPaths.restype = ctypes.POINTER(ctypes.c_char_p)
    present = gdal.OSRGetPROJAuxDbPaths()
    paths: list[bytes] = []
    while present and present[len(paths)]:
        paths.append(present[len(paths)])
    gdal.CSLDestroy(present)
    missing = [path for path in wanted if path not in paths]
    if missing or changed:
        paths += missing
        gdal.OSRSetPROJAuxDbPaths((ctypes.c_char_p * (len(paths) + 1))(*paths, None))


def publish_codes() -> None:
    """Add the catalogues to PROJ_AUX_DB, and reopen the databases that are open already."""
    paths = take_string(library().modster_aux_db())
    if not paths:
        return
    saved = {path: os.stat(path).st_mtime_ns for path in paths.split(":") if os.path.exists(path)}
    changed = saved != _published
    _published.clear()
    _published.update(saved)
    os.environ["PROJ_AUX_DB"] = paths
    for gdal in loaded_gdals():
        _tell_gdal(gdal, os.fsencode(paths).split(b":"), changed)
    datadir = sys.modules.get("pyproj.datadir")
    if datadir and changed:
        datadir.set_data_dir(datadir.get_data_dir())
