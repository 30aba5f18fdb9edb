"""Design, judge and export conformal maps, and load them into every PROJ in this process.

>>> import modster
>>> modster.register()                            # for pyproj, GeoPandas, rasterio and osgeo
>>> alps = modster.design((5, 45, 11, 48))        # alps.crs is then a CRS like any other
"""
import threading

from ._arguments import Crs, Form, Region
from ._catalogue import Entry, catalogue, follow_aux_db
from ._errors import Error, MapWarning, SettingError
from ._keeping import export, remove, save
from ._library import NO_PROJ, OK, library
from ._maps import assess, design, info, plot, sheet
from ._results import Assessment, Report
from ._zones import Zone, ZoneSystem, zones

__all__ = ["Assessment", "Crs", "Entry", "Error", "Form", "MapWarning", "Region", "Report",
           "SettingError", "Zone", "ZoneSystem", "array_points", "assess", "catalogue", "design",
           "export", "info", "kernel", "plot", "register", "remove", "save", "sheet", "zones"]
__version__ = "@PROJECT_VERSION@"

_lock = threading.Lock()


def _last_error() -> Error:
    return Error(library().modster_error().decode(errors="replace"))


def register(*, codes: bool = True) -> None:
    """Give every PROJ in the process, now or later, the operations and the MODSTER codes.

    Call it before or after importing other packages, from any thread, as often as you like.
    Transformers that exist already keep stock's code.

    With codes=False it gives only the operations; it takes away no codes that the process has.
    """
    join = library().modster_register if codes else library().modster_register_operations
    with _lock:
        if join() not in (OK, NO_PROJ):
            raise _last_error()
        follow_aux_db()


def kernel() -> str:
    """The array kernel in use: 'avx512', 'avx2', 'neon' or 'portable'."""
    name: bytes = library().modster_kernel()
    if not name:
        raise _last_error()
    return name.decode()


def array_points() -> int:
    """How many points PROJ's array functions have sent through the kernel in this process."""
    return int(library().modster_array_points())
