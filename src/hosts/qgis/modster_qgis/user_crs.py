"""Putting maps in the CRS picker. QGIS takes no foreign codes, so they are user-defined CRSs."""
import contextlib
import re
import warnings

from osgeo import osr
from qgis.core import Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsMessageLog

import modster


def _area_and_map(wkt: str) -> list[str]:
    """What two texts of one CRS have in common, however they are laid out."""
    return re.findall(r'(?:DATUM|ENSEMBLE|METHOD)\["[^"]*"|(?:PARAMETER|LENGTHUNIT)\["[^"]*",[^],]*'
                      r"|BBOX\[[^]]*", wkt)


def _offer_entry(entry: modster.Entry) -> None:
    """Add a map of the catalogue, or bring its entry up to date. One with a datum goes in as WKT,
    which is slower to load but has the area of use by which QGIS picks the datum shift."""
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    title = f"{entry.code} - {entry.name}"
    if entry.definition.startswith("+") and "+datum" not in entry.definition:
        if all(known.name != title for known in registry.userCrsList()):
            registry.addUserCrs(QgsCoordinateReferenceSystem.fromProj(entry.definition), title,
                                QgsCoordinateReferenceSystem.FormatProj)
        return
    whole = osr.SpatialReference()
    with contextlib.suppress(RuntimeError):
        whole.SetFromUserInput(entry.code)
    if not whole.IsProjected():
        QgsMessageLog.logMessage(f"QGIS cannot read {entry.code}", "modster", Qgis.Warning)
        return
    wkt = whole.ExportToWkt(["FORMAT=WKT2_2019"])
    form = QgsCoordinateReferenceSystem.FormatWkt
    for known in registry.userCrsList():
        if known.name.startswith(f"{entry.code} - "):
            if known.name != title or _area_and_map(known.wkt) != _area_and_map(wkt):
                # QGIS would take the new WKT for the entry that it equals, area or no area.
                registry.updateUserCrs(known.id, QgsCoordinateReferenceSystem("EPSG:4326"), title)
                registry.updateUserCrs(known.id, QgsCoordinateReferenceSystem.fromWkt(wkt), title,
                                       form)
            return
    registry.addUserCrs(QgsCoordinateReferenceSystem.fromWkt(wkt), title, form)


def offer_catalogue() -> None:
    """If the store cannot be read, the log says why, and the built-in maps are still offered."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", modster.MapWarning)
        entries = modster.catalogue()
    for warning in caught:
        QgsMessageLog.logMessage(str(warning.message), "modster", Qgis.Warning)
    for entry in entries:
        _offer_entry(entry)


def offer_design(wkt: str, title: str) -> tuple[QgsCoordinateReferenceSystem, str]:
    """Add a design unless it is there, and return it with its title. Layers may be using an
    earlier design of the same title, so that one stays, and the new one gets a number."""
    crs = QgsCoordinateReferenceSystem.fromWkt(wkt)
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    known = registry.userCrsList()
    whole = crs.toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED)
    for entry in known:
        if entry.wkt == whole:
            return entry.crs, entry.name
    taken = {entry.name for entry in known}
    titles = [title] + [f"{title} ({number})" for number in range(2, len(taken) + 2)]
    title = next(candidate for candidate in titles if candidate not in taken)
    number = registry.addUserCrs(crs, title, QgsCoordinateReferenceSystem.FormatWkt)
    return (QgsCoordinateReferenceSystem(f"USER:{number}") if number > 0 else crs), title
