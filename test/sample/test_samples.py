"""The samples find a map's extremes, and weigh places as their file does."""
import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from support import report

STERE = "+proj=stere +R=6371000 +lat_0=0 +lon_0=0"


def write_table(path, heading, *columns):
    np.savetxt(path, np.c_[columns], fmt="%.7f", delimiter=",", header=heading, comments="")
    return path


def ppm_at(lon, lat):
    """Snyder's (21-14), for the map STERE."""
    return 1e6 * (2 / (1 + np.cos(np.radians(lat)) * np.cos(np.radians(lon))) - 1)


@pytest.mark.parametrize("code, pole", [(3413, 90), (3031, -90)])
def test_the_pole_in_a_rasters_footprint(code, pole):
    gdal.Translate("ice.tif", gdal.GetDriverByName("MEM").Create("", 9, 9),
                   outputSRS=f"EPSG:{code}", outputBounds=[-3.85e6, 5.85e6, 3.75e6, -5.35e6])
    x, y = pyproj.Proj(code)(0, pole * (1 - 1e-5))
    scale = np.hypot(x, y) / pyproj.Geod(ellps="WGS84").inv(0, pole, 0, pole * (1 - 1e-5))[2]
    assert report("assess", code, "ice.tif")["least"]["scale"] == approx(scale, abs=1e-8)


def test_the_margin_about_a_crowd_of_points():
    lon, lat = np.random.default_rng(1).uniform((2, 1), (3, 2), (8000, 2)).T
    found = report("assess", STERE, write_table("crowd.csv", "lon,lat", lon, lat),
                   "--margin", 10, "--region-crs", "+proj=longlat +R=6371000")
    reach = np.degrees(np.arccos(np.cos(np.radians(lat)) * np.cos(np.radians(lon))))
    margin = np.degrees(10 / 6371)
    assert found["greatest"]["ppm"] == approx(ppm_at(reach.max() + margin, 0), rel=1e-3)
    assert found["least"]["ppm"] == approx(ppm_at(reach.min() - margin, 0), rel=1e-3)


@pytest.mark.parametrize("count", [7, 25000])
def test_places_count_by_their_weights(count):
    """The larger number of places is pooled."""
    lon, lat = np.random.default_rng(2).uniform(0, 2, (count, 2)).T
    people = np.round(1 + 1000 * lon ** 4)
    write_table("towns.csv", "lon,lat,people", lon, lat, people)
    found = report("assess", STERE, "--bbox", "-0.1,-0.1,2.1,2.1",
                   "--region-crs", "+proj=longlat +R=6371000",
                   "--weights", "towns.csv",
                   "--weight-field", "people")
    ppm = ppm_at(lon, lat)
    assert found["weights"]["total"] == approx(people.sum())
    assert found["weighted"]["mean_ppm"] == approx(np.average(ppm, weights=people), rel=1e-3)
    assert found["weighted"]["rms_ppm"] == approx(np.average(ppm ** 2, weights=people) ** 0.5,
                                                  rel=1e-3)
