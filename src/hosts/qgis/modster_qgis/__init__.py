"""A QGIS plugin that loads modster and puts its maps in the CRS picker."""
import importlib.util
import sys
from pathlib import Path

from qgis.core import Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsMessageLog

# The build fills this in: the way to the Python package, for a prefix that Python does not search.
_PYTHON_FOLDER = "@qgis_to_python@"


def _offer(code: str, name: str, definition: str) -> None:
    """Add a map to the user's CRSs, or bring its entry up to date. QGIS takes no foreign codes."""
    crs = QgsCoordinateReferenceSystem()
    is_wkt = not definition.startswith("+")
    if not (crs.createFromWkt(definition) if is_wkt else crs.createFromProj(definition)):
        QgsMessageLog.logMessage(f"QGIS cannot read {code}", "modster", Qgis.Warning)
        return
    form = (QgsCoordinateReferenceSystem.FormatWkt if is_wkt
            else QgsCoordinateReferenceSystem.FormatProj)
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    title = f"{code} - {name}"
    for known in registry.userCrsList():
        if known.name.startswith(f"{code} - "):
            if known.name != title or known.crs.toProj() != crs.toProj():
                registry.updateUserCrs(known.id, crs, title, form)
            return
    registry.addUserCrs(crs, title, form)


class Plugin:
    """QGIS calls initGui at start-up, before it opens any project."""

    def initGui(self) -> None:
        if importlib.util.find_spec("modster") is None:
            sys.path.append(str(Path(__file__).resolve().parent / _PYTHON_FOLDER))
        import modster

        modster.register(codes=False)
        QgsCoordinateReferenceSystem.invalidateCache()  # it may hold mod_ster CRSs as invalid
        for entry in modster.catalogue():
            _offer(entry.code, entry.name, entry.definition)

    def unload(self) -> None:
        """The module stays until QGIS closes, since open layers may be using it."""


def classFactory(iface: object) -> Plugin:
    return Plugin()
