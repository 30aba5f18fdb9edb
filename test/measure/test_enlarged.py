"""Grids that reach the ground by a raised ellipsoid or a scaled unit, against true distances."""
import numpy as np
import pyproj
import pytest
from osgeo import osr
from pytest import approx

from support import modster, report

LON, LAT, HEIGHT = -89.4, 43.07, 260
SITE = "--bbox", "-89.401,43.069,-89.399,43.071", "--height", HEIGHT, "--geoid", 0
ZONE = "+proj=lcc +lat_0=42 +lon_0=-90 +lat_1=44.07 +lat_2=42.73 +ellps=GRS80"
SURVEY_FOOT = 1200 / 3937
RAISED = pyproj.CRS("ESRI:103849").geodetic_crs.to_wkt()


def ground_ppm(crs, unit=1, ellipsoid="GRS80"):
    """A short line's length in coordinates, which a surveyor takes for `unit`, over its own."""
    lon, lat, _ = pyproj.Geod(ellps=ellipsoid).fwd([LON] * 2, [LAT] * 2, [45, 225], [50, 50])
    x, y = pyproj.Proj(crs, preserve_units=True)(lon, lat)
    return 1e6 * (unit * np.hypot(*np.diff([x, y]))[0] / (100 * (1 + HEIGHT / 6376700)) - 1)


def zone_in_unit(name, metres):
    crs = osr.SpatialReference()
    crs.ImportFromProj4(ZONE)
    crs.SetLinearUnits(name, metres)
    return crs.ExportToWkt()


@pytest.mark.parametrize("crs, unit, ellipsoid, said", [
    ("ESRI:103849", 1, "GRS80", "raised by 270.6 m"),  # both axes are raised alike
    ("+proj=stere +lat_0=43 +lon_0=-89 +a=6378586.581 +rf=298.257222101", 1, "GRS80", "raised"),
    ("+proj=tmerc +lon_0=-89 +a=6378450.047 +rf=294.9786972", 1, "clrk66", "Clarke 1866 raised"),
    (f"{ZONE} +to_meter={1 / 1.000293}", 1, "GRS80", "taken for metres"),
    (zone_in_unit("Ground foot", SURVEY_FOOT / 1.000293), SURVEY_FOOT, "GRS80", "US survey feet"),
    (zone_in_unit("Int. ft, scaled", 0.3048 / 1.000293), 0.3048, "GRS80", "international feet")],
    ids=["county", "stere", "Michigan", "metre", "survey foot", "foot"])
def test_distortion_is_against_the_real_ground(crs, unit, ellipsoid, said):
    expected = ground_ppm(crs, unit, ellipsoid)
    point = report("info", crs, f"{LON},{LAT},{HEIGHT}")["points"][0]
    assert 1e6 * (point["combined_factor"] - 1) == approx(expected, abs=0.1)
    assert said in modster("info", crs).stderr


def test_assess_measures_a_raised_grid_on_a_region_in_it():
    words = "assess", "ESRI:103849", *SITE, "--region-crs", RAISED
    assert report(*words)["mean_ppm"] == approx(ground_ppm("ESRI:103849"), abs=0.1)
    warnings = modster(*words).stderr
    assert "raised by" in warnings and "differs by" not in warnings


@pytest.mark.parametrize("figure", [
    "+ellps=krass", "+ellps=aust_SA", "+ellps=intl +to_meter=0.3047972654",
    "+ellps=bess_nam +to_meter=1.0000135965"])
def test_real_ellipsoids_and_old_units_are_left_alone(figure):
    crs = f"+proj=tmerc +lon_0={LON} {figure}"
    assert report("info", crs, f"{LON},{LAT}")["points"][0]["scale"] == approx(1, abs=1e-9)
    assert modster("info", crs).stderr == ""


@pytest.mark.parametrize("option", ["--region-crs", "--crs"])
def test_a_design_comes_down_to_the_real_ellipsoid(option):
    done = modster("design", *SITE, option, RAISED, "--family", "lcc")
    assert ground_ppm(done.stdout) == approx(0, abs=0.2)
    assert "raised by 270.6 m" in done.stderr
