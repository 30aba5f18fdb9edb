"""The MODSTER codes: listing them, and undoing what an old shell profile did to give them."""
import ctypes
import os
import sys
import warnings
from typing import Any, NamedTuple

from ._errors import MapWarning
from ._library import OK, library
from ._system import WINDOWS, c_library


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


class _Row(ctypes.Structure):
    """The start of the library's modster_entry."""

    _fields_ = [("texts", ctypes.c_char_p * 5), ("bounds", ctypes.c_double * 4)]


def catalogue() -> list[Entry]:
    """The built-in maps, then the user's saved designs. Codes are like 'MODSTER:ALASKA'.

    If the store of saved designs cannot be read, a MapWarning names the file and the cause, and the
    built-in maps are still listed.
    """
    entries: list[Entry] = []

    def add(row: Any, _: object) -> None:
        code, *texts = (text.decode(errors="replace") for text in row.contents.texts)
        entries.append(Entry._make([f"MODSTER:{code}", *texts, *row.contents.bounds]))

    visitor = ctypes.CFUNCTYPE(None, ctypes.POINTER(_Row), ctypes.c_void_p)(add)
    if library().modster_each_entry(visitor, None) != OK:
        cause = library().modster_error().decode(errors="replace")
        warnings.warn(f"the list lacks your saved designs, which cannot be read: {cause}",
                      MapWarning, stacklevel=2)
    return entries


def follow_aux_db() -> None:
    """If the library has taken its files out of PROJ_AUX_DB, tell Python, and have pyproj reopen
    the database that it opened with them."""
    if WINDOWS:  # where no release has set it
        return
    getenv = c_library().getenv
    getenv.restype = ctypes.c_char_p
    value = getenv(b"PROJ_AUX_DB")
    if value == os.environb.get(b"PROJ_AUX_DB"):
        return
    if value is None:
        del os.environb[b"PROJ_AUX_DB"]
    else:
        os.environb[b"PROJ_AUX_DB"] = value
    datadir = sys.modules.get("pyproj.datadir")
    if datadir:
        datadir.set_data_dir(datadir.get_data_dir())
