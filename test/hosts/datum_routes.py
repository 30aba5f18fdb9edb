"""Takes each case's point by every route through one host, and prints where it falls.

Usage: datum_routes.py HOST CASES. See test_datums.py.
"""
import json
import math
import sys

FILES = ["gpkg", "fgb", "shp"]


def by_pyproj(case):
    import pyproj
    for form, text in case["forms"].items():
        there = pyproj.Transformer.from_crs(4326, text, always_xy=True).transform
        yield form, there(*case["point"])
        back = there(*case["xy"], direction="INVERSE")
        assert math.dist(back, case["back"]) < 5e-9, (case["name"], form, back)


def by_rasterio(case):
    import rasterio.warp
    lon, lat = case["point"]
    for form, text in case["forms"].items():
        crs = rasterio.crs.CRS.from_user_input(text)
        yield form, [axis[0] for axis in rasterio.warp.transform("EPSG:4326", crs, [lon], [lat])]


def gdal_crs(text):
    from osgeo import osr
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def gdal_position(case, crs):
    from osgeo import osr
    if "radius" in case:
        assert f"+radius={case['radius']} " in crs.ExportToProj4(), crs.ExportToWkt()
    transformation = osr.CoordinateTransformation(gdal_crs("EPSG:4326"), crs)
    return transformation.TransformPoint(*case["point"])[:2]


def by_gdal(case):
    for form, text in case["forms"].items():
        yield form, gdal_position(case, gdal_crs(text))


def read_file(case, path, layer=0):
    from osgeo import gdal
    dataset = gdal.OpenEx(path)
    holder = dataset if dataset.RasterCount else dataset.GetLayer(layer)
    return gdal_position(case, holder.GetSpatialRef())


def by_files(case):
    """Both the point as it was written, and the point taken to the CRS that was read back."""
    from osgeo import gdal
    point = json.dumps({"type": "Point", "coordinates": case["point"]})
    for form in "code", "string":
        name = f"{case['name']}-{form}"
        for kind in FILES:
            written = gdal.VectorTranslate(f"{name}.{kind}", point, dstSRS=case["forms"][form])
            del written
            dataset = gdal.OpenEx(f"{name}.{kind}")
            feature = dataset.GetLayer().GetNextFeature()
            yield f"{form} into {kind}", feature.GetGeometryRef().GetPoint_2D()
            yield f"{form} from {kind}", read_file(case, f"{name}.{kind}")
        raster = gdal.GetDriverByName("GTiff").Create(f"{name}.tif", 1, 1)
        raster.SetGeoTransform([0, 1, 0, 0, 0, -1])
        raster.SetSpatialRef(gdal_crs(case["forms"][form]))
        del raster
        yield f"{form} from tif", read_file(case, f"{name}.tif")
    gdal.VectorTranslate(f"{name}.geojson", f"{case['name']}-code.gpkg")
    yield "code from gpkg and geojson", read_file(case, f"{name}.geojson")


def by_old_files(case):
    yield from by_gdal(case)
    yield "gpkg", read_file(case, "points.gpkg", case["name"])
    for kind in "fgb", "shp", "tif":
        yield kind, read_file(case, f"{case['name']}.{kind}")


def main(host, cases):
    if host in ("pyproj", "rasterio"):
        import modster
        modster.register()
    else:
        from osgeo import gdal
        gdal.UseExceptions()
    with open(cases) as file:
        json.dump({case["name"]: dict(globals()[f"by_{host}"](case)) for case in json.load(file)},
                  sys.stdout)


main(*sys.argv[1:])
