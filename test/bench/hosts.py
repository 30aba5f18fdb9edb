"""Times pyproj, gdalwarp and ogr2ogr with and without the module: hosts.py BUILD_FOLDER."""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

TURNS = 3
PYPROJ = """
import time, numpy, pyproj
random = numpy.random.default_rng(1)
points = random.uniform(50, 90, 10_000_000), random.uniform(-180, 180, 10_000_000)
polar = pyproj.Transformer.from_crs(4326, 3413)
for direction in "FORWARD", "INVERSE":
    start = time.perf_counter()
    points = polar.transform(*points, direction=direction)
    print(time.perf_counter() - start)
    assert numpy.isfinite(points).all()
start = time.perf_counter()
for _ in range(10):
    pyproj.Transformer.from_crs(4326, 3413)
print((time.perf_counter() - start) / 10)
"""


def write_inputs():
    """A sea-ice grid of 3 km cells, and 2,000 lines of 2,500 vertices."""
    raster = gdal.GetDriverByName("GTiff").Create("in.tif", 2500, 3700, 1, gdal.GDT_Byte)
    raster.SetGeoTransform([-3850000, 3000, 0, 5850000, 0, -3000])
    raster.SetProjection("EPSG:3413")
    raster.GetRasterBand(1).Fill(1)
    wgs84 = osr.SpatialReference()
    wgs84.SetFromUserInput("OGC:CRS84")
    source = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource("in.shp")
    layer = source.CreateLayer("in", wgs84, ogr.wkbLineString)
    for lon in np.linspace(-179, 178, 2000):
        line = np.linspace([lon, 50], [lon + 1, 89], 2500)
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(
            b"\1" + np.array([ogr.wkbLineString, len(line)], "<u4").tobytes() + line.tobytes()))
        layer.CreateFeature(feature)


def times(words):
    """Those that the program prints, or else its own."""
    start = time.perf_counter()
    text = subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout
    return [float(word) for word in text.split()] or [time.perf_counter() - start]


def race(modster, names, words):
    turns = [[times(words), times([modster, "run", *words])] for _ in range(TURNS)]
    for name, stock, ours in zip(names, *np.min(turns, axis=0)):
        print(f"| {name} | {stock:.3f} s | {ours:.3f} s | {stock / ours:.1f}x |")


def main(modster):
    print(*subprocess.check_output([modster, "doctor"], text=True).splitlines()[1:3], sep="\n")
    print("\n| Job | Stock | With the module | Ratio |\n|---|---|---|---|")
    race(modster, ["pyproj, 10 million points to EPSG:3413", "and back", "Transformer.from_crs"],
         [sys.executable, "-c", PYPROJ])
    write_inputs()
    race(modster, ["gdalwarp -et 0, EPSG:3413 to EPSG:4326, 7.2 million cells"],
         "gdalwarp -q -overwrite -et 0 -t_srs EPSG:4326 -te -180 50 180 90 -ts 6000 1200"
         " in.tif out.tif".split())
    race(modster, ["gdalwarp -et 0, EPSG:3413 to EPSG:3995, 7.3 million cells"],
         "gdalwarp -q -overwrite -et 0 -t_srs EPSG:3995 -te -4e6 -4e6 4e6 4e6 -ts 2700 2700"
         " in.tif polar.tif".split())
    race(modster, ["ogr2ogr, 5 million vertices to EPSG:3413"],
         "ogr2ogr -overwrite -t_srs EPSG:3413 out.shp in.shp".split())


if __name__ == "__main__":
    program = Path(sys.argv[1]).resolve() / "bin/modster"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["XDG_DATA_HOME"] = folder  # saved designs would slow the searches
        main(program)
