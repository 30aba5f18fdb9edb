"""The GeoTIFF of distortion, read by GDAL without the module."""
import os

import numpy as np
import pyproj
import pytest
from osgeo import gdal, ogr

import terrain
from pictures import scale_ppm, scatter
from support import SOURCE, modster, write_geojson

GROUND = SOURCE / "test/data/ground"


class Raster:
    def __init__(self, path):
        self.dataset = gdal.Open(path)
        self.band = self.dataset.GetRasterBand(1)
        self.values = self.band.ReadAsArray()
        self.crs = pyproj.CRS(self.dataset.GetProjection())
        self.from_degrees = pyproj.Transformer.from_crs(self.crs.geodetic_crs, self.crs,
                                                        always_xy=True)
        self.left, self.width, _, self.top, _, self.height = self.dataset.GetGeoTransform()

    def cells(self, step=97):
        """Longitudes, latitudes and values of some of the cells."""
        row, column = np.unravel_index(np.arange(0, self.values.size, step), self.values.shape)
        return *self.from_degrees.transform(
            self.left + (column + 0.5) * self.width, self.top + (row + 0.5) * self.height,
            direction="INVERSE"), self.values[row, column]

    def at(self, lon, lat):
        x, y = self.from_degrees.transform(lon, lat)
        return self.values[((y - self.top) // self.height).astype(int),
                           ((x - self.left) // self.width).astype(int)]


def test_it_holds_the_region_and_its_margin_alone():
    crs = "+proj=tmerc +lon_0=8 +ellps=WGS84"
    rings = [[[5, 45], [11, 45], [8, 48], [5, 45]], [[7, 45.5], [9, 45.5], [8, 47], [7, 45.5]]]
    write_geojson("a.geojson", "Polygon", rings)
    modster("plot", crs, "a.geojson", "--margin", 20, "-o", "a.tif")
    raster, proj = Raster("a.tif"), pyproj.Proj(crs)
    assert raster.crs.to_epsg() == 4326 and raster.band.GetUnitType() == "ppm"
    assert np.isnan(raster.band.GetNoDataValue())
    lon, lat, values = raster.cells()

    polygon = ogr.Geometry(ogr.wkbPolygon)
    for ring in rings:
        line = ogr.Geometry(ogr.wkbLinearRing)
        for point in np.concatenate([np.linspace(*ends, 30) for ends in zip(ring, ring[1:])]):
            line.AddPoint_2D(*proj(*point))
        polygon.AddGeometry(line)
    distance = np.array([polygon.Distance(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
                         for x, y in zip(*proj(lon, lat))])
    assert np.isnan(values[distance > 20100]).all()
    inside = distance < 19900
    assert np.abs(values - scale_ppm(proj, lon, lat))[inside].max() < 0.01

    stored = [float(raster.band.GetMetadataItem("STATISTICS_" + key))
              for key in ("MINIMUM", "MAXIMUM", "MEAN")]
    assert stored == pytest.approx([f(raster.values) for f in (np.nanmin, np.nanmax, np.nanmean)],
                                   rel=1e-5, abs=1e-4)
    assert sorted(os.listdir()) == ["a.geojson", "a.tif"]


@pytest.mark.parametrize("crs, box, projected", [
    ("EPSG:3031", (-180, -90, 180, -65), True), ("EPSG:3460", (176, -20, 183, -15), True),
    ("EPSG:27572", (-2, 44, 6, 49), False)], ids=["pole", "antimeridian", "Paris"])
def test_it_is_in_a_crs_that_suits(crs, box, projected):
    modster("plot", crs, f"--bbox={box[0]},{box[1]},{box[2] - 360 * (box[2] > 180)},{box[3]}",
            "-o", "a.tif")
    raster, (lon, lat) = Raster("a.tif"), scatter(*box)
    assert raster.crs.is_projected == projected and np.isfinite(raster.values).mean() > 0.7
    proj = pyproj.Proj(crs)
    expected = scale_ppm(proj, lon, lat)
    assert np.abs(raster.at(lon, lat) - expected).max() < 0.01 * np.ptp(expected)


def test_bare_points_each_have_a_cell_and_stale_statistics_go():
    crs, (lon, lat) = "EPSG:32735", scatter(20, -30, 31, -22, 20)
    modster("plot", crs, "--bbox=0,0,1,1", "-o", "a.tif")
    gdal.Info("a.tif", reportHistograms=True)
    assert os.path.exists("a.tif.aux.xml")
    write_geojson("a.geojson", "MultiPoint", np.c_[lon, lat].tolist())
    modster("plot", crs, "a.geojson", "--margin", 0, "-o", "a.tif")
    raster = Raster("a.tif")
    assert np.isfinite(raster.values).sum() == 20 and not os.path.exists("a.tif.aux.xml")
    assert raster.at(lon, lat) == pytest.approx(scale_ppm(pyproj.Proj(crs), lon, lat), abs=0.01)


def test_it_is_on_the_ground_if_there_is_terrain():
    crs, dem = "+proj=tmerc +lon_0=-105.5 +k=1.00038 +ellps=GRS80", GROUND / "costilla-dem.tif"
    modster("plot", crs, GROUND / "costilla.geojson", "--dem", dem, "--geoid=-18", "-o", "a.tif")
    lon, lat, values = Raster("a.tif").cells()
    expected = terrain.distortion_ppm(crs, lon, lat, terrain.bilinear(dem, lon, lat) - 18)
    assert np.nanquantile(np.abs(values - expected), 0.99) < 0.01
