"""The portable CRS in a QGIS that has no module."""
import sys

from pytest import approx

from support import modster, numbers, run

ASK = """
import os, sys
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem as Crs, QgsCoordinateTransform,
                       QgsProject, QgsVectorLayer)
application = QgsApplication([], False)
application.initQgis()
for crs in Crs.fromWkt(sys.stdin.read()), QgsVectorLayer(sys.argv[1]).crs():
    there = QgsCoordinateTransform(Crs("EPSG:4326"), crs, QgsProject.instance())
    point = there.transform(-150, 61)
    back = QgsCoordinateTransform(crs, Crs("EPSG:4326"), QgsProject.instance()).transform(point)
    print(point.x(), point.y(), back.x(), back.y(), flush=True)
os._exit(0)
"""


def test_qgis_shifts_the_datum_as_for_stocks_own_alaska(tmp_path):
    wkt = modster("export", "--portable", "MODSTER:ALASKA").stdout
    source, layer = tmp_path / "point.geojson", tmp_path / "point.gpkg"
    source.write_text('{"type": "Point", "coordinates": [-150, 61]}')
    run("ogr2ogr", "-t_srs", wkt, layer, source)
    stock = run("cs2cs", "-d", "6", "EPSG:4326", "+to", "+proj=alsk +datum=NAD27",
                stdin="61 -150\n")
    done = run(sys.executable, "-c", ASK, layer, stdin=wkt, timeout=120,
               env={"QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": tmp_path})
    answers = numbers(done, 8)
    for answer in answers[:4], answers[4:]:
        assert answer[:2] == approx(numbers(stock), abs=1e-3)
        assert answer[2:] == approx([-150, 61], abs=1e-8)
