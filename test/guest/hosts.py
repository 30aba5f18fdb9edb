"""Jobs for pyproj, for GDAL's library, and for programs."""
import contextlib
import importlib.util
import json
import re
import shutil
import subprocess

import numpy
import pyproj

NUMBER = r"(?<![\w.])-?\d+\.\d+(?:[eE][-+]?\d+)?"
MODULES = {"warp": "osgeo", "vector": "osgeo", "find_matches": "osgeo", "rasterio_warp": "rasterio"}


def pyproj_arrays(job):
    transformer = pyproj.Transformer.from_crs(job["from"], job["to"])
    there = transformer.transform(*numpy.array(job["points"]).T)
    back = transformer.transform(*there, direction="INVERSE")
    units = ["degrees" if crs.is_geographic else "length"
             for crs in map(pyproj.CRS, (job["to"], job["from"]))]
    return {name: {unit: numpy.array(columns).T.tolist()}
            for name, unit, columns in zip(("there", "back"), units, (there, back))}


@contextlib.contextmanager
def gdal_messages():
    """Gives GDAL, with its exceptions on, and the findings to which its messages will be added."""
    from osgeo import gdal, ogr, osr
    found = {"log": []}
    for module in gdal, ogr, osr:
        module.UseExceptions()
    gdal.PushErrorHandler(lambda *message: found["log"].append(re.sub(NUMBER, "#", str(message))))
    try:
        yield gdal, found
    except RuntimeError as error:
        found["exception"] = re.sub(NUMBER, "#", str(error))
    finally:
        gdal.PopErrorHandler()


def warp(job):
    """gdalwarp with no extent, of an empty raster of this "size" that fills this "box"."""
    with gdal_messages() as (gdal, found):
        (west, south, east, north), (width, height) = job["box"], job["size"]
        source = gdal.GetDriverByName("VRT").Create("", width, height)
        source.SetGeoTransform([west, (east - west) / width, 0, north, 0, (south - north) / height])
        warped = gdal.Warp("", source, format="VRT", srcSRS=job["from"], dstSRS=job["to"])
        found.update(size=[warped.RasterXSize, warped.RasterYSize],
                     extent=list(warped.GetGeoTransform()))
        del warped
    return found


def rasterio_warp(job):
    """The same choice of a raster, as rasterio asks GDAL for it."""
    import rasterio.warp
    try:
        grid, *size = rasterio.warp.calculate_default_transform(job["from"], job["to"],
                                                                *job["size"], *job["box"])
    except Exception as error:  # GDAL's errors have no public class
        return {"exception": re.sub(NUMBER, "#", str(error))}
    return {"size": size, "extent": list(map(float, grid))}


def vector(job):
    """ogr2ogr of one GeoJSON "geometry" to a shapefile, which is then opened."""
    with gdal_messages() as (gdal, found):
        gdal.VectorTranslate("/vsimem/layer.shp", json.dumps(job["geometry"]), srcSRS=job["from"],
                             dstSRS=job["to"])
        file = gdal.OpenEx("/vsimem/layer.shp")
        layer = file.GetLayer()
        found.update(crs=layer.GetSpatialRef().ExportToWkt(), extent=list(layer.GetExtent()),
                     shapes=[split(feature.GetGeometryRef().ExportToJson()) for feature in layer])
    return found


def find_matches(job):
    with gdal_messages() as (_, found):
        from osgeo import osr
        crs = osr.SpatialReference()
        crs.SetFromUserInput(job["crs"])
        found["matches"] = [[match.GetName(), sure] for match, sure in crs.FindMatches()]
    return found


def split(text):
    return {"words": re.sub(NUMBER, "#", text),
            "printed": list(map(float, re.findall(NUMBER, text)))}


def program(job):
    done = subprocess.run(job["words"], input=job.get("input", ""), capture_output=True, text=True)
    return {"status": done.returncode, "output": split(done.stdout), "errors": done.stderr}


KINDS = {function.__name__: function
         for function in (pyproj_arrays, warp, rasterio_warp, vector, find_matches, program)}


def can_run(job):
    """Whether this Python, or the path, has the host that the job needs."""
    if job["kind"] == "program":
        return bool(shutil.which(job["words"][0]))
    return bool(importlib.util.find_spec(MODULES.get(job["kind"], "pyproj")))
