"""The C library."""
import ctypes
import functools
import os
from typing import Optional

from ._system import c_library, loaded_library, open_library

OK, NO_PROJ = 0, 7  # of modster_status


@functools.cache
def library() -> ctypes.CDLL:
    """The copy that the process has already, or else this package's own."""
    loaded = loaded_library("modster") or open_library("modster")
    loaded.modster_error.restype = loaded.modster_kernel.restype = ctypes.c_char_p
    loaded.modster_path.restype = loaded.modster_aux_db.restype = ctypes.c_void_p
    loaded.modster_array_points.restype = ctypes.c_ulonglong
    return loaded


def take_string(address: Optional[int]) -> str:
    """Copy a string that the library allocated, and free it. Null gives ''."""
    if not address:
        return ""
    text = os.fsdecode(ctypes.string_at(address))
    c_library().free(ctypes.c_void_p(address))
    return text
