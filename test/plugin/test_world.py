"""Ordinary jobs on world data end the same way with the module as without it."""
import json
import sys

import numpy as np
import pytest

from support import COUNTRIES, modster, run

JOBS = """
import json, sys
import numpy as np, pyproj
from osgeo import gdal

def vertices(source):
    layer, found = source.GetLayer(), []
    def add(shape):
        if not shape.GetGeometryCount():
            found.extend(point[:2] for point in shape.GetPoints() or [])
        for i in range(shape.GetGeometryCount()):
            add(shape.GetGeometryRef(i))
    for feature in layer:
        add(feature.GetGeometryRef())
    return [[layer.GetFeatureCount(), len(found)], *found]

gdal.UseExceptions()
countries, code = sys.argv[1:]
results = {"description": pyproj.list.get_proj_operations_map()["stere"]}
polar = gdal.VectorTranslate("", countries, format="Memory", dstSRS=code)
results["ogr2ogr"] = vertices(polar)
results["spat"] = vertices(gdal.VectorTranslate(
    "", polar, options="-f Memory -spat -180 -90 180 90 -spat_srs EPSG:4326"))

transformer = pyproj.Transformer.from_crs(4326, code, always_xy=True)
results["bounds"] = transformer.transform_bounds(-180, -90, 180, 90)
results["array"] = np.transpose(transformer.transform(
    np.array([10, np.nan, 0, 0, 0, np.inf, 20]), np.array([70, 70, 90, -90, 91, 0, -70]))).tolist()

world = gdal.GetDriverByName("MEM").Create("", 90, 45, 1, gdal.GDT_Float32)
world.SetGeoTransform([-180, 4, 0, 90, 0, -4])
world.SetProjection("EPSG:4326")
world.WriteArray(np.arange(90 * 45.0).reshape(45, 90))
for name, options in ("own grid", ""), ("given grid", "-te -4.1e6 -4e6 4e6 4.3e6 -ts 40 40"):
    warped = gdal.Warp("", world, options=f"-of MEM -t_srs {code} {options}")
    results[name] = [warped.RasterXSize, warped.RasterYSize, *warped.GetGeoTransform()]
results["cells"] = warped.ReadAsArray().tolist()
print(json.dumps(results))
"""


@pytest.mark.parametrize("code", ["EPSG:3413", "EPSG:3031", "EPSG:5041"])
def test_world_jobs_end_as_on_stock(code):
    words = sys.executable, "-c", JOBS, COUNTRIES, code
    stock, ours = json.loads(run(*words).stdout), json.loads(modster("run", *words).stdout)
    assert "modster" in ours.pop("description") and "modster" not in stock.pop("description")
    assert ours["ogr2ogr"][0][0] == len(json.loads(COUNTRIES.read_text())["features"])
    assert np.abs(ours["bounds"]).max() > 1e23
    for job, wanted in stock.items():
        np.testing.assert_allclose(ours[job], wanted, rtol=1e-11, atol=1e-6, err_msg=job)


def test_gdalwarp_takes_its_grid_from_the_radius():
    code = """
from osgeo import gdal
ocean = gdal.GetDriverByName("MEM").Create("", 400, 300)
ocean.SetGeoTransform([-180, 0.15, 0, 80, 0, -0.1])
ocean.SetProjection("EPSG:4326")
warped = gdal.Warp("", ocean, format="MEM",
                   dstSRS="+proj=mod_ster +preset=alaska +ellps=WGS84 +radius=1000000")
left, cell = warped.GetGeoTransform()[:2]
print(left, left + cell * warped.RasterXSize, cell)
"""
    left, right, cell = map(float, modster("run", sys.executable, "-c", code).stdout.split())
    assert [left, right] == pytest.approx([-1e6, 1e6], rel=0.1)
    assert 2e3 < cell < 2e4  # the source's cells are 7 by 11 km there
