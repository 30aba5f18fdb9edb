"""Runs inside QGIS itself, and writes where the points fall to found.json. See test_qgis_datums.py."""
import json
import os
import traceback

from osgeo import gdal
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsCoordinateTransformContext, QgsPointXY, QgsProject, QgsVectorLayer)


def position(case, crs):
    transform = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), crs,
                                       QgsCoordinateTransformContext())
    point = transform.transform(QgsPointXY(*case["point"]))
    return [point.x(), point.y()]


def crs_of_each_route(case):
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    for known in registry.userCrsList():
        if known.name.startswith(case["forms"]["code"] + " "):
            yield "picker", QgsCoordinateReferenceSystem(f"USER:{known.id}")
    for form, text in case["forms"].items():
        if form.startswith("wkt"):
            yield form, QgsCoordinateReferenceSystem.fromWkt(text)
    if "string" in case["forms"]:
        yield "string", QgsCoordinateReferenceSystem.fromProj(case["forms"]["string"])
    for kind in "gpkg", "shp", "fgb":
        path = f"{case['name']}.{kind}"
        gdal.VectorTranslate(path, json.dumps({"type": "Point", "coordinates": case["point"]}),
                             dstSRS=case["forms"]["wkt"])
        yield kind, QgsVectorLayer(path).crs()


def write(cases):
    found = {case["name"]: {} for case in cases}
    for case in cases:
        for route, crs in crs_of_each_route(case):
            found[case["name"]][route] = position(case, crs)
            project = QgsProject()
            project.setCrs(crs)
            project.write(f"{case['name']} {route}.qgs")
    return found


def read(cases):
    found = {case["name"]: {} for case in cases}
    for case in cases:
        for path in os.listdir():
            if path.startswith(case["name"] + " ") and path.endswith(".qgs"):
                project = QgsProject()
                project.read(path)
                found[case["name"]][path] = position(case, project.crs())
    return found


try:
    with open("cases.json") as file:
        result = {"write": write, "read": read}[os.environ["JOB"]](json.load(file))
except Exception:  # QGIS would show it in a dialogue, and wait
    result = {"error": traceback.format_exc()}
with open("found.json", "w") as file:
    json.dump(result, file)
os._exit(0)
