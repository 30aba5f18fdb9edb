"""The C library."""
import ctypes
import functools
import os
from pathlib import Path
from typing import Optional

# The build fills this in. It is relative, so that a prefix can be moved.
_LIBRARY_FOLDER = "@python_to_lib@"
_LIBRARY_NAME = "libmodster.so.0"

OK, NO_PROJ = 0, 7  # of modster_status


@functools.cache
def library() -> ctypes.CDLL:
    """The copy that the process has already, or else this package's own."""
    try:
        loaded = ctypes.CDLL(_LIBRARY_NAME, mode=os.RTLD_NOLOAD)
    except OSError:
        loaded = ctypes.CDLL(str(Path(__file__).resolve().parent / _LIBRARY_FOLDER / _LIBRARY_NAME))
    loaded.modster_error.restype = loaded.modster_kernel.restype = ctypes.c_char_p
    loaded.modster_path.restype = loaded.modster_aux_db.restype = ctypes.c_void_p
    loaded.modster_array_points.restype = ctypes.c_ulonglong
    return loaded


def take_string(address: Optional[int]) -> str:
    """Copy a string that the library allocated, and free it. Null gives ''."""
    if not address:
        return ""
    text = os.fsdecode(ctypes.string_at(address))
    ctypes.CDLL(None).free(ctypes.c_void_p(address))
    return text
