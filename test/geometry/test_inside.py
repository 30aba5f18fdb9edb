"""Which side of a ring is inside, wherever on the globe it lies."""
import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from support import modster, refusal, report, write_geojson

SPHERE = "+proj=laea +R=6371000 "


def disc(degrees):
    """The circle of that radius about the centre of an equal-area map, by Snyder's (24-4)."""
    turn = np.linspace(0, 2 * np.pi, 721)
    return 2 * 6371000 * np.sin(np.radians(degrees / 2)) * np.c_[np.cos(turn), np.sin(turn)]


def test_the_whole_ease_grid_is_too_large():
    gdal.Translate("ease.tif", gdal.GetDriverByName("MEM").Create("", 9, 9),
                   outputSRS="EPSG:6931", outputBounds=[-9e6, 9e6, 9e6, -9e6])
    assert "too much of the globe" in refusal("design", "ease.tif")


@pytest.mark.parametrize("lon, lat, way", [(0, 90, 1), (0, -90, -1), (30, 2, 1), (170, 40, -1)])
def test_more_than_a_hemisphere_is_not_turned_inside_out(tmp_path, lon, lat, way):
    path = write_geojson(tmp_path / "disc.geojson", "Polygon", [disc(95)[::way].tolist()])
    centre = f"+lon_0={lon} +lat_0={lat}"
    found = report("assess", f"+proj=stere +R=6371000 {centre}", path,
                   "--region-crs", SPHERE + centre)
    assert found["least"]["scale"] == approx(1, abs=1e-3)
    assert found["greatest"]["scale"] == approx(1 / np.cos(np.radians(47.5)) ** 2, rel=1e-4)


def test_a_plot_tints_the_side_that_is_inside(tmp_path):
    path = write_geojson(tmp_path / "disc.geojson", "Polygon", [disc(130).tolist()])
    modster("plot", "+proj=eqc +R=6371000", path, "--region-crs", SPHERE + "+lat_0=10",
            "-o", "disc.tif")
    raster = gdal.Open("disc.tif")
    west, across, _, north, _, down = raster.GetGeoTransform()
    row, column = np.indices((raster.RasterYSize, raster.RasterXSize)) + 0.5
    lon, lat = west + across * column, north + down * row
    apart = np.degrees(pyproj.Geod(a=1, b=1).inv(0 * lon, 0 * lat + 10, lon, lat)[2])
    tinted = ~np.isnan(raster.ReadAsArray())
    assert tinted[(apart < 129) & (abs(lat) < 85)].all() and not tinted[apart > 131].any()


def test_polygons_that_overlap_do_not_cancel(tmp_path):
    squares = [[[[x, 0], [x + 2, 0], [x + 2, 2], [x, 2], [x, 0]]] for x in (0, 1)]
    path = write_geojson(tmp_path / "two.geojson", "MultiPolygon", squares)
    modster("plot", "EPSG:32631", path, "-o", "two.tif")
    assert not np.isnan(gdal.Open("two.tif").ReadAsArray()).any()
