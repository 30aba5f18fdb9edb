"""Terrain in tiles, and zeros that may be voids."""
import json
import zipfile
from pathlib import Path

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from regions import centres, write_raster
from support import lines_of, modster

BOUNDS, REGION = [10, 50, 11, 51], "10.1,50.1,10.9,50.9"
LON, LAT = centres(BOUNDS, 100, 100)


def hill(lon, lat):
    return 1000 + 300 * (lon - 10) + 200 * (lat - 50)


def tile(name, bounds, cells, **options):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    write_raster(name, hill(*centres(bounds, cells, 2 * cells)), bounds, **options)


def measured(read, dem, **settings):
    return read(bbox=REGION, dem=dem, geoid=0, assess=32632, **settings)


def range_of(read, dem, **settings):
    heights = measured(read, dem, **settings).json["heights"]
    return [heights["least_m"], heights["greatest_m"]]


def heights_at(points, *words):
    done = modster("info", 32632, "--json", "--geoid", 0, *words, stdin=lines_of(points))
    return [point["height"] for point in json.loads(done.stdout)["points"]]


def test_a_zip_of_unlike_tiles_among_other_files(read):
    tile("set/west.tif", [10, 50, 10.5, 51], 50)
    east = [10.5, 50, 11, 51]
    write_raster("set/east.tif", 10 * hill(*centres(east, 25, 50)), east, kind=gdal.GDT_UInt16,
                 Scale=0.1, NoDataValue=65535)
    Path("set/README.txt").write_text("Two tiles\n")
    with zipfile.ZipFile("a.zip", "w") as archive:
        for path in Path("set").iterdir():
            archive.write(path)
    assert range_of(read, "a.zip") == approx([1050, 1450], abs=1)
    points = [(10.3, 50.3), (10.8, 50.6)]
    assert heights_at(points, "--dem", "set") == approx([hill(*p) for p in points], abs=0.5)


def test_a_tile_in_the_next_zone(read):
    for zone, west, east in (32632, 9.9, 10.6), (32633, 10.4, 11.1):
        project = pyproj.Proj(zone)
        x, y = project([west, west, east, east], [50, 51, 50, 51])
        bounds = [min(x), min(y), max(x), max(y)]
        write_raster(f"{zone}.tif", hill(*project(*centres(bounds, 60, 100), inverse=True)), bounds,
                     f"EPSG:{zone}")
    assert range_of(read, ".") == approx([1050, 1450], abs=1)


def test_tiles_that_cannot_be_one_terrain(read):
    tile("set/a.tif", [10, 50, 10.5, 51], 20)
    tile("set/far.tif", [12, 50, 12.5, 51], 20)
    assert "misses" in read.refusal(bbox=REGION, dem="set", geoid=0)
    tile("set/b.tif", [10.5, 50, 11, 51], 20, UnitType="ft")
    assert "unit of height" in read.refusal(bbox=REGION, dem="set", geoid=0)
    tile("set/b.tif", [10, 50, 10.5, 51], 20)
    assert "the same ground" in read.refusal(bbox=REGION, dem="set", geoid=0)
    Path("set/b.tif").write_text("cut short")
    assert "b.tif: GDAL cannot read" in read.refusal(bbox=REGION, dem="set", geoid=0)


def test_a_void_of_zeros_beside_a_real_sea(read):
    land = np.maximum(0, 2000 * (LON - 10.3))
    land[48:52, 78:82] = 0
    write_raster("a.tif", land, BOUNDS)
    points = [(10.2, 50.5), (10.8, 50.5)]
    assert heights_at(points, "--dem", "a.tif") == approx([0, 1000], abs=20)
    assert heights_at(points, "--dem", "a.tif", "--dem-zeros", "real") == [0, 0]
    found = measured(read, "a.tif")
    assert found.json["heights"]["voids_filled"] == 16 and found.json["heights"]["least_m"] == 0
    assert measured(read, "a.tif", dem_zeros="void").json["heights"]["least_m"] > 0


def test_zeros_do_not_excuse_terrain_that_misses_the_region(read):
    land = np.where(LON < 10.7, 0, hill(LON, LAT))
    assert "misses" in read.refusal(bbox=REGION, dem=write_raster("a.tif", land, BOUNDS), geoid=0)
    land = np.where(LON < 10.3, 0, hill(LON, LAT))
    short = write_raster("b.tif", land[:, :80], [10, 50, 10.8, 51])
    assert "misses" in read.refusal(bbox=REGION, dem=short, geoid=0)


@pytest.mark.parametrize("land, in_doubt", [(15000 * (LON - 10.5), False),
                                            (np.where(LON > 10.5, 60, 0), True)],
                         ids=["a fjord", "cliffs"])
def test_a_steep_coast_is_still_a_coast(read, land, in_doubt):
    found = measured(read, write_raster("a.tif", np.maximum(0, land), BOUNDS))
    assert found.json["heights"]["least_m"] == found.json["heights"]["voids_filled"] == 0
    assert ("--dem-zeros void" in found.warnings) == in_doubt


def test_zeros_round_a_large_model():
    values = np.zeros((2400, 2400), np.int16)
    values[600:1800, 600:1800] = 1500
    write_raster("a.tif", values, BOUNDS, kind=gdal.GDT_Int16)
    assert heights_at([(10.5, 50.5), (10.25, 50.5), (10.1, 50.1)], "--dem", "a.tif") == [
        1500, 1500, None]


def test_where_tiles_overlap_the_first_is_used():
    write_raster("fine.tif", np.full((20, 20), 100.0), [10.2, 50.2, 10.4, 50.4])
    write_raster("wide.tif", np.full((100, 100), 200.0), BOUNDS)
    assert heights_at([(10.3, 50.3), (10.7, 50.7)], "--dem", "fine.tif", "--dem", "wide.tif") == [
        100, 200]


def test_a_zero_that_is_a_void_is_no_hollow(read):
    land = hill(LON, LAT)
    land[48:52, 48:52] = 0
    assert range_of(read, write_raster("a.tif", land, BOUNDS)) == approx([1050, 1450], abs=1)
