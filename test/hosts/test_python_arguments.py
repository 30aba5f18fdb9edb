"""What notebooks hand to the package: each is read as it was meant, or refused with the cause."""
import json
import sys
from pathlib import Path

import geopandas
import numpy as np
import pandas
import pytest
import rasterio
from pytest import approx
from shapely.geometry import LineString, Point, box

from support import PACKAGE, SOURCE

sys.path.insert(0, str(PACKAGE["PYTHONPATH"]))
import modster  # noqa: E402

ALPS, FAR = box(5, 45, 11, 48), box(20, 45, 21, 46)
FRAME = geopandas.GeoDataFrame({"name": ["Alps"], "people": [5.0]}, geometry=[ALPS], crs=4326)
DEM = SOURCE / "test/data/ground/costilla-dem.tif"
pytestmark = pytest.mark.filterwarnings("error::modster.MapWarning")


def worst(region, **options):
    return modster.assess(3035, region, **options).worst_ppm


def test_a_ring_counts_as_a_line():
    ring, line = ALPS.exterior, LineString(ALPS.exterior.coords)
    assert worst(ring) == worst(line)
    assert worst(geopandas.GeoSeries([ring, FAR])) == worst(geopandas.GeoSeries([line, FAR]))


def test_an_array_of_geometries_keeps_its_crs():
    projected = FRAME.to_crs(32632)
    assert worst(projected.geometry.values) == worst(projected)
    assert modster.assess(3035, [ALPS, None, FAR]).values["region"] == "Region"


def test_columns_that_are_not_asked_for_do_no_harm():
    odd = FRAME.assign(other=geopandas.GeoSeries([FAR], crs=4326))
    odd[("people", "sum")] = 1
    assert worst(odd) == worst(ALPS)
    assert worst(odd, geometry_column="other") == worst(FAR)


class Measured:
    """As Shapely 2.1 gives LINESTRING M; Debian's cannot hold a measure."""

    __geo_interface__ = {"type": "LineString", "coordinates": [(8, 45, 0), (8.05, 45, 4000)]}
    geom_type, has_z, is_empty = "LineString", False, False


def test_a_measure_is_no_height():
    with pytest.raises(modster.SettingError, match="no Z values"):
        worst(Measured(), height="z")
    raised = geopandas.GeoSeries([LineString([(8, 45, 0), (8.05, 45, 4000)])], crs=4326)
    heights = modster.assess(3035, raised, height="z", geoid=0).values["heights"]
    assert heights["greatest_m"] == approx(4000)


@pytest.mark.parametrize("crs, code", [(rasterio.crs.CRS.from_epsg(3034), "3034"),
                                       (np.int64(3034), "3034"), (54009, "54009")])
def test_every_kind_of_crs(crs, code):
    assert code in modster.assess(3035, ALPS, against=crs).values["against"][0]["name"]


def test_every_kind_of_point():
    Path("points.csv").write_text("lat,lon\n46,8\n")
    expected = modster.info(32632, ["8,46"]).values
    for points in ((8, 46), "8,46", [(8, 46)], np.array([[8, 46]]), Point(8, 46), [Point(8, 46)],
                   Path("points.csv")):
        assert {**modster.info(32632, points).values, "inputs": []} == expected
    assert modster.design(ALPS, order=1, centre=Point(8, 46)).values["lon_0"] == approx(8)
    with pytest.warns(modster.MapWarning, match="1 of the points failed"):
        modster.info("MODSTER:ALASKA", [(-150, 60), (-107, 34)])


@pytest.mark.parametrize("call, message", [
    (lambda: modster.save(900001, 3413), "code must be text"),
    (lambda: modster.save(None, 3413), "code must be text"),
    (lambda: modster.remove(1234), "code must be text"),
    (lambda: modster.export(3413, None), "form must be text"),
    (lambda: modster.assess(3035, ALPS).export(5), "form must be text"),
    (lambda: modster.assess(FRAME, 32632), "not GeoDataFrame"),
    (lambda: worst(FRAME.iloc[0]), "one row"),
    (lambda: worst(FRAME.bounds), "region cannot be DataFrame"),
    (lambda: worst([(10, 45), (11, 46)]), "region cannot be tuple"),
    (lambda: worst(FRAME, geometry_column="absent"), "no column named absent"),
    (lambda: worst(FRAME, weights=FRAME.people), "weight_field"),
    (lambda: worst(FRAME, dem=np.zeros((2, 2))), "path of a raster"),
    (lambda: worst(FRAME, dem=rasterio.open(DEM)), "path of a raster"),
    (lambda: modster.info(3035, pandas.DataFrame({"x": [8], "y": [46]})), "pairs of longitude")])
def test_a_mistake_is_named(call, message):
    with pytest.raises(modster.SettingError, match=message):
        call()


def test_a_result_warns_when_its_file_has_changed():
    Path("region.json").write_text(json.dumps(ALPS.__geo_interface__))
    result = modster.assess(3035, "region.json")
    result.export("extent")
    Path("region.json").write_text(json.dumps(box(6, 45, 7, 46).__geo_interface__))
    for call in lambda: result.export("extent"), lambda: result.plot("region.svg"):
        with pytest.warns(modster.MapWarning, match="region.json has changed"):
            call()
