"""Runs inside QGIS itself, and writes what it finds to found.json. See test_qgis_zip.py."""
import json
import os
import traceback

import qgis.utils
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsPointXY, QgsProject, QgsVectorLayer)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QTextEdit


def install():
    """As the button "Install Plugin" does."""
    import pyplugin_installer
    pyplugin_installer.instance().installFromZipFile(os.environ["ZIP"])


def design(project):
    import processing
    layer = QgsVectorLayer("data/costilla.geojson", "County")
    project.addMapLayer(layer)
    results = processing.run("modster:design", {
        "INPUT": layer, "DEM": "data/costilla-dem.tif", "ORDER": 3, "SET_PROJECT": False,
        "REPORT": os.path.abspath("report.html"), "DISTORTION": os.path.abspath("distortion.tif")})
    crs = QgsCoordinateReferenceSystem(results["CRS"])
    project.setCrs(crs)
    project.write("county.qgz")

    import modster
    saved = modster.info(modster.save("COUNTY", results["CRS"]))
    return {"definition": saved.definition, "package": modster.__file__,
            "geoid": modster.info("EPSG:32613", (-105.5, 37.25, 0), geoid="EGM96").values}


def main():
    project, found = QgsProject.instance(), {}
    if "ZIP" in os.environ:
        install()
    found["bar"] = [label.toPlainText() for item in qgis.utils.iface.messageBar().items()
                    for label in item.findChildren(QTextEdit)]
    if os.environ.get("DESIGN"):
        found.update(design(project))
    if project.mapLayers():
        [layer] = project.mapLayers().values()
        point = QgsCoordinateTransform(layer.crs(), project.crs(), project).transform(
            QgsPointXY(-105.4, 37.2))
        found["point"] = point.x(), point.y()
        box = qgis.utils.iface.mapCanvas().fullExtent()
        found["canvas"] = box.width(), box.height()
    found["offered"] = [crs.name for crs in
                        QgsApplication.coordinateReferenceSystemRegistry().userCrsList()]
    with open("/proc/self/maps") as maps:
        found["maps"] = maps.read()
    return found


def finish(found):
    with open("found.json", "w") as file:
        json.dump(found, file)
    os._exit(0)


def refuse_dialogues():
    if QApplication.activeModalWidget():
        finish({"error": f"QGIS asks: {QApplication.activeModalWidget().windowTitle()}"})


watch = QTimer()
watch.timeout.connect(refuse_dialogues)
watch.start(1000)
try:
    finish(main())
except Exception:  # QGIS would show it in a dialogue, and wait
    finish({"error": traceback.format_exc()})
