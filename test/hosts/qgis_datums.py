"""A session of QGIS with the plugin, which prints where points fall. See test_qgis_datums.py.

Usage: qgis_datums.py write|read CASES
"""
import json
import os
import sys

from osgeo import gdal
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsCoordinateTransformContext, QgsPointXY, QgsProject, QgsVectorLayer)


def position(case, crs):
    assert crs.isValid(), case["name"]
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
    for kind in "gpkg", "shp", "fgb", "geojson":
        path = f"{case['name']}.{kind}"
        gdal.VectorTranslate(path, json.dumps({"type": "Point", "coordinates": case["point"]}),
                             dstSRS=case["forms"]["code"])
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


def main(job, cases):
    application = QgsApplication([], False)
    application.initQgis()
    for title, definition in json.loads(os.environ["OLD_ENTRIES"]).items():
        import modster
        modster.register(codes=False)
        application.coordinateReferenceSystemRegistry().addUserCrs(
            QgsCoordinateReferenceSystem.fromProj(definition), title,
            QgsCoordinateReferenceSystem.FormatProj)
    import modster_qgis
    plugin = modster_qgis.classFactory(None)
    plugin.initGui()
    with open(cases) as file:
        print(json.dumps({"write": write, "read": read}[job](json.load(file))), flush=True)
    os._exit(0)


main(*sys.argv[1:])
