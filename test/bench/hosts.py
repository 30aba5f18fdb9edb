"""Times real programs with and without the module: hosts.py BUILD_FOLDER [PYTHON_WITH_WHEELS].

Times are of the processor, and include each program's start. PROJ's share is that of perf's samples
in libproj, libmodster and libm, so it counts the program's own use of libm too.
"""
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

TURNS = 7
PYPROJ = """
import numpy, pyproj
random = numpy.random.default_rng(1)
points = random.uniform(50, 90, 2_000_000), random.uniform(-180, 180, 2_000_000)
polar = pyproj.Transformer.from_crs(4326, 3413)
for direction in "FORWARD", "INVERSE":
    points = polar.transform(*points, direction=direction)
    assert numpy.isfinite(points).all()
"""
QGIS = """
import os
from qgis.core import *
from qgis.PyQt.QtCore import QSize
application = QgsApplication([], False)
application.initQgis()
layer, settings = QgsVectorLayer("in.shp"), QgsMapSettings()
assert layer.isValid()
settings.setLayers([layer])
settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3413"))
settings.setExtent(QgsRectangle(-5e6, -5e6, 5e6, 5e6))
settings.setOutputSize(QSize(500, 500))
job = QgsMapRendererSequentialJob(settings)
job.start()
job.waitForFinished()
os._exit(len(job.errors()))
"""


def write_inputs():
    """A sea-ice grid of 6 km cells, and 400 lines of 2,500 vertices."""
    raster = gdal.GetDriverByName("GTiff").Create("in.tif", 1250, 1850, 1, gdal.GDT_Byte)
    raster.SetGeoTransform([-3850000, 6000, 0, 5850000, 0, -6000])
    raster.SetProjection("EPSG:3413")
    raster.GetRasterBand(1).Fill(1)
    wgs84 = osr.SpatialReference()
    wgs84.SetFromUserInput("OGC:CRS84")
    source = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource("in.shp")
    layer = source.CreateLayer("in", wgs84, ogr.wkbLineString)
    for lon in np.linspace(-179, 178, 400):
        line = np.linspace([lon, 50], [lon + 1, 89], 2500)
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(
            b"\1" + np.array([ogr.wkbLineString, len(line)], "<u4").tobytes() + line.tobytes()))
        layer.CreateFeature(feature)


def seconds(words):
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(words, check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def share(words):
    if not shutil.which("perf"):
        return "no perf"
    seconds([*"perf record -o samples -N -e cpu-clock -F 2000 --".split(), *words])
    text = subprocess.check_output("perf report -i samples --stdio --sort dso".split(), text=True,
                                   stderr=subprocess.DEVNULL)
    found = re.findall(r"([\d.]+)% +lib(?:proj|modster|m)[.-]", text)
    return f"{sum(map(float, found)):.0f}%"


def race(modster, name, words):
    both = words, [modster, "run", *words]
    stock, ours = np.min([[seconds(each) for each in both] for _ in range(TURNS)], axis=0)
    print(f"| {name} | {stock:.2f} s | {ours:.2f} s | {stock / ours:.1f}× | "
          f"{share(both[0])}, {share(both[1])} |", flush=True)


def main(modster, python):
    print(f"GDAL {gdal.__version__}, PROJ {osr.GetPROJVersionMajor()}.{osr.GetPROJVersionMinor()}")
    print("\n| Job | Stock | Module | Ratio | PROJ's share: stock, module |\n|---|---|---|---|---|")
    write_inputs()
    warp = "gdalwarp -q -overwrite -t_srs EPSG:3995 -te -4e6 -4e6 4e6 4e6 -ts 1200 1200".split()
    race(modster, "`gdalwarp`", [*warp, "in.tif", "out.tif"])
    race(modster, "`gdalwarp -et 0`", [*warp, "-et", "0", "in.tif", "out.tif"])
    race(modster, "`ogr2ogr`", "ogr2ogr -overwrite -t_srs EPSG:3413 out.shp in.shp".split())
    race(modster, "QGIS", [sys.executable, "-c", QGIS])
    race(modster, "pyproj", [python, "-c", PYPROJ])


if __name__ == "__main__":
    gdal.UseExceptions()
    program = Path(sys.argv[1]).resolve() / "bin/modster"
    wheels = os.path.abspath(sys.argv[2]) if len(sys.argv) > 2 else sys.executable
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ.update(XDG_DATA_HOME=folder, QT_QPA_PLATFORM="offscreen")
        main(program, wheels)
