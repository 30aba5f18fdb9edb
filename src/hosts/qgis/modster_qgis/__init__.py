"""A QGIS plugin that loads modster, offers its maps as CRSs, and adds its algorithms."""
import importlib.util
import sys
from pathlib import Path

# The build fills this in: the way to the Python package, for a prefix that Python does not search.
_PYTHON_FOLDER = "@qgis_to_python@"


def classFactory(iface: object) -> object:
    if importlib.util.find_spec("modster") is None:
        sys.path.append(str(Path(__file__).resolve().parent / _PYTHON_FOLDER))
    from .plugin import Plugin

    return Plugin()
