"""A user's main job, for a Python that has only modster and its dependencies.

Usage: job.py DATA GEOID, with the folder test/data. It reads squares.geojson, and writes what it
finds to found.json.
"""
import json
import sys

import pyproj

import modster

county, terrain = (f"{sys.argv[1]}/ground/costilla{end}" for end in (".geojson", "-dem.tif"))


def project(source, target, lon, lat):
    return pyproj.Transformer.from_crs(source, target, always_xy=True).transform(lon, lat)


def lift():
    """How far pyproj raises a height above the geoid: not at all, if it has no grid."""
    return pyproj.Transformer.from_crs("EPSG:4326+5773", "EPSG:4979").transform(37, -105, 0)[2]


found = {"lift_before": lift()}
modster.register()
found["alaska"] = project("EPSG:4267", "MODSTER:ALASKA", -150, 60)

grid = modster.design(county, order=3, dem=terrain, geoid=sys.argv[2])
for form in "png", "pdf", "svg", "tif":
    grid.plot(f"county.{form}")
code = modster.save("COUNTY", grid)
found["county"] = {
    "definition": grid.definition, "text": grid.text, "rms": grid.rms_ppm,
    "assessed": modster.assess(code, county, dem=terrain, geoid=sys.argv[2]).rms_ppm,
    "by_code": project("EPSG:4326", code, -105.4, 37.2),
    "portable": project("EPSG:4326", grid.export("portable"), -105.4, 37.2)}
modster.remove(code)

box = modster.design((5, 45, 11, 48), order=4)
found["box"] = {"definition": box.definition, "error": box.error_ppm}
found["zones"] = modster.zones("squares.geojson", count=2, output="zones.gpkg",
                               sheets="sheets").values
found["geoid"] = modster.info("EPSG:32613", (-105.5, 37.25, 0), geoid=sys.argv[2]).values
found["lift_after"] = lift()
with open("found.json", "w") as file:
    json.dump(found, file)
