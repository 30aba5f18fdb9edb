"""A QGIS plugin that loads modster, offers its maps as CRSs, and adds its algorithms."""
import importlib.util
import sys
from pathlib import Path

# The build fills this in: the way to the Python package, for a prefix that Python does not search.
_PYTHON_FOLDER = "@qgis_to_python@"


def classFactory(iface: object) -> object:
    here = Path(__file__).resolve().parent
    if (here / "python/modster").is_dir():  # as in the zip, which goes with no other release
        sys.path.insert(0, str(here / "python"))
    elif importlib.util.find_spec("modster") is None:
        sys.path.append(str(here / _PYTHON_FOLDER))
    from .plugin import Plugin

    return Plugin()
