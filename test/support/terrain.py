"""Linear distortion on the ground, from rasters in degrees, by GDAL, NumPy and stock PROJ."""
import numpy as np
import pyproj
from osgeo import gdal
from scipy.ndimage import map_coordinates

import snyder


def bilinear(path, lon, lat):
    """A raster's values between the centres of its cells; a void takes its neighbours' values."""
    raster = gdal.Translate("", str(path), format="MEM", outputType=gdal.GDT_Float64, unscale=True)
    gdal.FillNodata(raster.GetRasterBand(1), None, 10, 0)
    west, width, _, north, _, height = raster.GetGeoTransform()
    return map_coordinates(raster.ReadAsArray(), [(lat - north) / height - 0.5,
                                                  (lon - west) % 360 / width - 0.5],
                           order=1, mode="nearest")


def write_raster(path, box, cells, values):
    """A GeoTIFF of values(lon, lat) over west, south, east, north."""
    west, south, east, north = box
    raster = gdal.GetDriverByName("GTiff").Create(str(path), cells, cells, 1, gdal.GDT_Float32)
    raster.SetGeoTransform([west, (east - west) / cells, 0, north, 0, (south - north) / cells])
    raster.SetProjection(pyproj.CRS(4326).to_wkt())
    share = (np.arange(cells) + 0.5) / cells
    raster.WriteArray(values(*np.meshgrid(west + (east - west) * share,
                                          north + (south - north) * share)))
    raster.FlushCache()
    return path


def equal_areas(path, count=30000):
    """Points of a polygon that stand for equal areas."""
    side = int(np.sqrt(count))
    while True:
        mask = gdal.Warp("", gdal.Rasterize("", str(path), format="MEM", width=2000, height=2000,
                                            burnValues=1, outputType=gdal.GDT_Byte),
                         format="MEM", dstSRS="+proj=cea +R=1 +over", srcSRS="+proj=longlat +R=1",
                         width=side, height=side)
        row, column = np.nonzero(mask.ReadAsArray())
        if len(row) > 0.8 * count:
            left, width, _, top, _, height = mask.GetGeoTransform()
            x, y = left + width * (column + 0.5), top + height * (row + 0.5)
            return np.degrees([x, np.arcsin(y)])
        side = int(side * np.sqrt(count / len(row)))


def scale(definition, lon, lat):
    """By the book for our maps, and by stock PROJ for any other."""
    if "mod_ster" in definition:
        return snyder.Map.parse(definition).scale(lon, lat)
    return pyproj.Proj(definition).get_factors(lon, lat).parallel_scale


def distortion_ppm(definition, lon, lat, height):
    """k R / (R + h) - 1, on GRS 80."""
    a, es = snyder.GRS80
    radius = a * np.sqrt(1 - es) / (1 - es * np.sin(np.radians(lat)) ** 2)
    return 1e6 * (scale(definition, lon, lat) * radius / (radius + height) - 1)


def rms(values, weights=None):
    return np.sqrt(np.average(values ** 2, weights=weights))
