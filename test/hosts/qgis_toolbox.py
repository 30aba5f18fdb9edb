"""Runs inside QGIS itself, and writes what it finds to found.json. See test_qgis_toolbox.py."""
import json
import os
import time
import traceback

import processing
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsFeature, QgsFillSymbol, QgsGeometry, QgsPointXY,
                       QgsProcessingAlgRunnerTask, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingFeedback, QgsProcessingModelAlgorithm,
                       QgsProcessingModelChildAlgorithm, QgsProcessingModelChildParameterSource,
                       QgsProject, QgsRasterLayer, QgsVectorLayer)
from qgis.PyQt.QtCore import QCoreApplication
from qgis.utils import iface

DATA = os.environ["DATA"]
project = QgsProject.instance()


def wait(condition=lambda: True, seconds=0.0):
    start = time.monotonic()
    while not condition() or time.monotonic() < start + seconds:
        assert time.monotonic() < start + 120
        QCoreApplication.processEvents()
        time.sleep(0.01)


def user_titles():
    return [entry.name for entry in QgsApplication.coordinateReferenceSystemRegistry().userCrsList()
            if entry.name.startswith("modster")]


def dialog():
    """Design for the county's terrain through the dialog, as a user would."""
    county = QgsVectorLayer(f"{DATA}/ground/costilla.geojson", "Costilla")
    county.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no"}))
    terrain = QgsRasterLayer(f"{DATA}/ground/costilla-dem.tif", "Terrain")
    project.addMapLayers([terrain, county])
    wait(seconds=0.3)
    window = processing.createAlgorithmDialog("modster:design", {
        "INPUT": county, "DEM": terrain, "GEOID": "-18", "CRITERION": 2, "SET_PROJECT": True,
        "AGAINST": "EPSG:32613", "REPORT": os.path.abspath("report.html")})
    window.resize(1000, 900)
    window.show()
    wait(seconds=0.3)
    window.grab().save("dialog.png")
    window.runButton().click()
    in_background = not window.results()
    wait(lambda: window.results() and project.mapLayersByName("Distortion in ppm"))
    layer, = project.mapLayersByName("Distortion in ppm")
    window.grab().save("log.png")
    window.hide()
    iface.layerTreeView().expandAll()
    iface.messageBar().clearWidgets()
    iface.mapCanvas().zoomToFullExtent()
    wait(lambda: not iface.mapCanvas().isDrawing(), seconds=1)
    iface.mainWindow().grab().save("result.png")
    items = layer.renderer().shader().rasterShaderFunction().colorRampItemList()
    point = QgsCoordinateTransform(county.crs(), project.crs(), project).transform(
        QgsPointXY(-105.4, 37.2))
    return {"results": window.results(), "in_background": in_background, "titles": user_titles(),
            "ramp": [[item.value, item.label] for item in items], "point": [point.x(), point.y()]}


def selection(world):
    world.selectByExpression("name = 'Italy'")
    source = QgsProcessingFeatureSourceDefinition(world.id(), selectedFeaturesOnly=True)
    found = [processing.run("modster:design", {"INPUT": source, "ORDER": 3, "FORM": 1})
             for _ in range(2)]
    return {"results": found[0], "titles": user_titles()}


def cancelling(world):
    world.selectByExpression("name = 'Chile'")
    context, feedback, ends = QgsProcessingContext(), QgsProcessingFeedback(), []
    context.setProject(project)
    task = QgsProcessingAlgRunnerTask(
        QgsApplication.processingRegistry().algorithmById("modster:design"),
        {"INPUT": QgsProcessingFeatureSourceDefinition(world.id(), True), "ORDER": 32}, context,
        feedback)
    feedback.progressChanged.connect(feedback.cancel)
    task.executed.connect(lambda good, results: ends.append([good, results]))
    QgsApplication.taskManager().addTask(task)
    wait(lambda: ends)
    return {"end": ends[0], "titles": user_titles()}


def model(form):
    """A model in which the design's CRS feeds two other algorithms."""
    made, source = QgsProcessingModelAlgorithm("chain"), QgsProcessingModelChildParameterSource
    region = [source.fromStaticValue(f"{DATA}/ground/costilla.geojson")]
    crs = [source.fromChildOutput("design", "CRS")]
    for name, algorithm, inputs in [
            ("design", "modster:design", {"ORDER": [source.fromStaticValue(2)],
                                          "FORM": [source.fromStaticValue(form)]}),
            ("assess", "modster:assess", {"CRS": crs}),
            ("reproject", "native:reprojectlayer", {"TARGET_CRS": crs})]:
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        for parameter, value in {"INPUT": region, **inputs}.items():
            child.addParameterSources(parameter, value)
        made.addChildAlgorithm(child)
    made.toFile("chain.model3")
    read, context = QgsProcessingModelAlgorithm(), QgsProcessingContext()
    assert read.fromFile("chain.model3")
    steps = read.run({}, context, QgsProcessingFeedback())[0]["CHILD_RESULTS"]
    layer = context.getMapLayer(steps["reproject"]["OUTPUT"])
    return {"errors": [steps[name]["ERROR_PPM"] for name in ("design", "assess")],
            "crs": layer.crs().toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED),
            "width": layer.extent().width()}


def odd_inputs():
    """A site with no CRS and Z values in feet, judged on a map that QGIS has no code for."""
    site = QgsVectorLayer("PolygonZ", "Site", "memory")
    site.setCrs(QgsCoordinateReferenceSystem())
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt(
        "PolygonZ((-150 60 1000, -149 60 1000, -149 61 1000, -150 60 1000))"))
    site.dataProvider().addFeatures([feature])
    return processing.run("modster:assess", {
        "INPUT": site, "CRS": "MODSTER:ALASKA", "HEIGHT": "z", "HEIGHT_UNIT": "ft",
        "REPORT": os.path.abspath("odd.html")})


def shares():
    """Two named towns, of which the one in the mountains lies outside the band."""
    towns = QgsVectorLayer("Point?crs=EPSG:4326&field=name:string", "Towns", "memory")
    for name, place in ("Plain", "-105.6 37.25"), ("Summit", "-105.18 37.12"):
        feature = QgsFeature()
        feature.setGeometry(QgsGeometry.fromWkt(f"Point({place})"))
        feature.setAttributes([name])
        towns.dataProvider().addFeatures([feature])
    return processing.run("modster:design", {
        "INPUT": f"{DATA}/ground/costilla.geojson", "DEM": f"{DATA}/ground/costilla-dem.tif",
        "GEOID": "-18", "WEIGHTS": towns, "BAND": 25, "MEET": "50,0,0", "CAP": 300, "FAMILY": 6,
        "ROUND": 1, "ORDER": 2, "REPORT": os.path.abspath("shares.html")})


def refusal(algorithm, **parameters):
    try:
        processing.run(f"modster:{algorithm}", parameters)
    except QgsProcessingException as error:
        return str(error)


def refusals(world):
    world.removeSelection()
    county = f"{DATA}/ground/costilla.geojson"
    misplaced = QgsRasterLayer(f"{DATA}/ground/costilla-dem.tif")
    misplaced.setCrs(QgsCoordinateReferenceSystem("EPSG:32613"))
    return [refusal("design", INPUT=QgsProcessingFeatureSourceDefinition(world.id(), True)),
            refusal("design", INPUT=world), refusal("assess", INPUT=county, CRS="EPSG:4326"),
            refusal("assess", INPUT=county, CRS="EPSG:32613", DEM=misplaced),
            refusal("design", INPUT=county, AGAINST="EPSG:4326"),
            refusal("design", INPUT=county, DEM=f"{DATA}/ground/costilla-dem.tif", HEIGHT="5")]


def main():
    found = {"dialog": dialog()}
    world = project.addMapLayer(QgsVectorLayer(f"{DATA}/countries.geojson", "World"), False)
    return {**found, "selection": selection(world), "cancelling": cancelling(world),
            "models": [model(0), model(1)], "odd": odd_inputs(), "refusals": refusals(world),
            "shares": shares()}


try:
    found = main()
except Exception:  # QGIS would show it in a dialogue, and wait
    found = {"error": traceback.format_exc()}
with open("found.json", "w") as file:
    json.dump(found, file, default=str)
os._exit(0)
