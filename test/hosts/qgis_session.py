"""Runs inside QGIS itself, and writes what it finds to found.json. See test_qgis.py."""
import json
import os
import traceback

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsFillSymbol,
                       QgsMapRendererSequentialJob, QgsMapSettings, QgsPointXY, QgsProject,
                       QgsRectangle, QgsVectorLayer)
from qgis.gui import QgsProjectionSelectionTreeWidget
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QTreeView


def pick(project):
    """Choose GS50 in the picker, as a user would, for a project with a world layer."""
    picker = QgsProjectionSelectionTreeWidget()
    picker.show()
    tree = picker.findChild(QTreeView, "lstCoordinateSystems")
    rows = tree.model().match(tree.model().index(0, 0), Qt.DisplayRole, "MODSTER:", -1,
                              Qt.MatchStartsWith | Qt.MatchRecursive)
    offered = {row.data().split()[0]: row for row in rows}
    tree.setCurrentIndex(offered["MODSTER:GS50"])
    layer = QgsVectorLayer(os.environ["WORLD"], "World")
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"color": "black"}))
    project.addMapLayer(layer)
    project.setCrs(picker.crs())
    project.write("world.qgz")
    return sorted(offered)


def render(project):
    settings = QgsMapSettings()
    settings.setLayers(list(project.mapLayers().values()))
    settings.setDestinationCrs(project.crs())
    settings.setExtent(QgsRectangle(*json.loads(os.environ["FRAME"])))
    settings.setOutputSize(QSize(1000, 700))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save("world.png")


def main():
    project = QgsProject.instance()
    offered = None if project.mapLayers() else pick(project)
    render(project)
    nad27 = QgsCoordinateReferenceSystem("EPSG:4267")
    point = QgsCoordinateTransform(nad27, project.crs(), project).transform(QgsPointXY(-74, 40.7))
    return {"offered": offered, "point": [point.x(), point.y()]}


try:
    found = main()
except Exception:  # QGIS would show it in a dialogue, and wait
    found = {"error": traceback.format_exc()}
with open("found.json", "w") as file:
    json.dump(found, file)
os._exit(0)
