"""Points of a region that no fit has seen, found with GDAL and NumPy alone."""
import json

import numpy as np
from osgeo import gdal


def rings(path, name=None):
    """Each ring as an array of longitudes and latitudes, running on past the antimeridian."""
    with open(path) as file:
        features = json.load(file)["features"]
    for feature in features:
        shape = feature["geometry"]
        if name in (None, feature["properties"]["name"]):
            single = shape["type"] == "Polygon"
            for polygon in [shape["coordinates"]] if single else shape["coordinates"]:
                for ring in map(np.array, polygon):
                    ring[:, 0] = np.unwrap(ring[:, 0], period=360)
                    yield ring


def boundary(path, name=None, step=0.009):
    """Longitudes and latitudes along the outline, at most a kilometre apart."""
    edges = [np.linspace(a, b, 2 + int(np.hypot(*(b - a)) / step))
             for ring in rings(path, name) for a, b in zip(ring, ring[1:])]
    return np.concatenate(edges).T


def interior(path, step=0.05):
    """The centres of the cells of a grid that lie in a region which is cut at the antimeridian."""
    mask = gdal.Rasterize("", str(path), format="MEM", xRes=step, yRes=step, burnValues=1,
                          outputType=gdal.GDT_Byte)
    west, _, _, north, _, _ = mask.GetGeoTransform()
    row, column = np.nonzero(mask.ReadAsArray())
    return np.array([west + step * (column + 0.5), north - step * (row + 0.5)])


def inside(path, name, count=50):
    """Some of a grid of points over each ring: those that it encloses, or has poleward of it."""
    found = []
    for ring in rings(path, name):
        (west, south), (east, north) = ring.min(0), ring.max(0)
        south = -90 if east - west > 359 else south
        lon, lat = (axis.reshape(-1, 1) for axis in
                    np.meshgrid(np.linspace(west, east, count), np.linspace(south, north, count)))
        (x0, y0), (x1, y1) = ring[:-1].T, ring[1:].T
        above = (y0 - lat) * (x1 - x0) + (y1 - y0) * (lon - x0)
        crossings = ((x0 <= lon) != (x1 <= lon)) & (above * (x1 - x0) > 0)
        found.append(np.hstack([lon, lat])[crossings.sum(1) % 2 == 1])
    points = np.concatenate(found)
    return points[::1 + len(points) // 4000].T


def error_ppm(scales):
    return 1e6 * (scales.max() - scales.min()) / (scales.max() + scales.min())
