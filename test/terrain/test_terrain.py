"""Heights, from rasters whose surface is known in closed form, and from a real county's."""
import json
import os
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from pyproj import Geod, Transformer
from pytest import approx

from regions import BAD_SETTING, CANCELLED, GROUND, box, centres, geojson, write_raster
from support import lines_of, modster

MAP = "+proj=tmerc +lon_0=10.5 +datum=WGS84"
BOUNDS, REGION = [10, 50, 11, 51], "10.2,50.2,10.8,50.8"
POINTS = [[10.2345, 50.3456], [10.7654, 50.6543]]
PAIR = geojson("MultiPoint", POINTS)
LON, LAT = centres(BOUNDS, 100, 100)


def slope(lon, lat):
    """Bilinear, so that interpolation gives it exactly."""
    return 500 + 1000 * (lon - 10) + 800 * (lon - 10) * (lat - 50)


@pytest.fixture
def heights(read):
    def measure(*region, **settings):
        answer = read(*region, **{"assess": MAP, "geoid": 0, "margin": 0, **settings})
        return answer.json["heights"]
    return measure


def ends(found):
    return [found["least_m"], found["greatest_m"]]


AT_POINTS = [slope(*point) for point in POINTS]
FOOT, US_FOOT = 0.3048, 1200 / 3937


@pytest.mark.parametrize("values, raster, settings", [
    (slope(LON, LAT), {}, {}),
    ((slope(LON, LAT) - 400) * 20, {"Scale": 0.05, "Offset": 400}, {}),
    (slope(LON, LAT) / FOOT, {"UnitType": "ft"}, {}),
    (slope(LON, LAT) / US_FOOT, {"crs": "EPSG:4326+6360"}, {}),
    (slope(LON, LAT) * 100, {"UnitType": "K"}, {"height_unit": "cm"}),
    (-slope(LON, LAT), {"crs": "EPSG:4326+5715"}, {})],
    ids=["metres", "scaled", "feet", "a vertical CRS", "an override", "depths"])
def test_units(heights, values, raster, settings):
    dem = write_raster("a.tif", values, BOUNDS, **raster)
    assert ends(heights(PAIR, dem=dem, **settings)) == approx(AT_POINTS, abs=1e-3)


@pytest.mark.parametrize("crs, bounds", [
    ("EPSG:31467", [3560e3, 5540e3, 3660e3, 5640e3]), ("EPSG:4807", [8, 55, 10.5, 57])])
def test_a_raster_on_another_datum(heights, crs, bounds):
    lon, lat = Transformer.from_crs(crs, 4326, always_xy=True).transform(*centres(bounds, 200, 200))
    dem = write_raster("a.tif", slope(lon, lat), bounds, crs)
    assert ends(heights(PAIR, dem=dem)) == approx(AT_POINTS, abs=0.02)


def test_a_mosaic_and_a_file_that_it_has_lost(read, heights):
    write_raster("west.tif", slope(LON, LAT)[:, :50], [10, 50, 10.5, 51])
    write_raster("east.tif", slope(LON, LAT)[:, 50:], [10.5, 50, 11, 51])
    gdal.BuildVRT("a.vrt", ["west.tif", "east.tif"]).FlushCache()
    assert ends(heights(PAIR, dem="a.vrt")) == approx(AT_POINTS, abs=1e-3)
    os.remove("east.tif")
    assert "east.tif" in read.refusal(PAIR, dem="a.vrt")


def test_the_seam_and_the_pole_of_a_raster_of_the_world(heights):
    world = [0, -90, 360, 90]
    lon, lat = centres(world, 1440, 720)
    dem = write_raster("a.tif", 1000 + 10 * ((lon + 180) % 360 - 180).clip(-20, 20) + lat, world)
    found = heights(geojson("MultiPoint", [[-0.05, 50], [3, 50]]), dem=dem)
    assert ends(found) == approx([1049.5, 1080], abs=1e-3)
    cap = heights(oval="400,400", centre="0,90", dem=dem, assess="EPSG:3413")
    assert cap["missing_share"] == 0 and cap["greatest_m"] == approx(1289.875, abs=0.01)


def test_a_real_county_s_extremes_and_mean(heights):
    dem, outline = gdal.Open(str(GROUND / "costilla-dem.tif")), GROUND / "costilla.geojson"
    mask = gdal.GetDriverByName("MEM").Create("", dem.RasterXSize, dem.RasterYSize)
    mask.SetGeoTransform(dem.GetGeoTransform())
    mask.SetProjection(dem.GetProjection())
    source = ogr.Open(str(outline))
    gdal.RasterizeLayer(mask, [1], source.GetLayer(), burn_values=[1])
    inside = dem.ReadAsArray()[mask.ReadAsArray() == 1]
    found = heights(outline, dem=GROUND / "costilla-dem.tif", assess="EPSG:6431")
    # The outline passes between the cells' centres, so it may go a little beyond them.
    assert inside.min() - 5 < found["least_m"] <= inside.min()
    assert inside.max() <= found["greatest_m"] < inside.max() + 30
    assert found["mean_m"] == approx(inside.mean(), abs=2)
    assert found["cell_m"] == approx(np.sqrt(92.5 * 73.8), rel=0.01)


def test_thinning_keeps_a_summit_of_one_cell_and_says_what_it_did(read):
    values = np.full((5000, 5000), 100, np.int16)
    values[2345, 3456], values[1234, 2222], values[990,
                                                   2500] = 3000, -300, 4000  # the last is outside
    dem = write_raster("a.tif", values, [10, 50, 11, 51], kind=gdal.GDT_Int16)
    answer = read(bbox="10.01,50.01,10.99,50.8", dem=dem, geoid=0, assess=MAP)
    assert ends(answer.json["heights"]) == [-300, 3000]
    assert answer.json["least"]["lon"] == approx(10 + 3456.5 / 5000, abs=1e-9)
    assert answer.json["heights"]["averaged_over"] == 2 and "means of 2 by 2" in answer.text
    shares = [share for stage, share in answer.stages if stage == "reading the terrain"]
    assert len(shares) > 10 and shares == sorted(shares) and 0.9 < shares[-1] <= 1


def test_the_ground_s_scale_is_that_of_the_formula(read):
    flat, high = (read(bbox=REGION, assess=MAP, **more).json for more in
                  ({}, {"height": "6000ft", "geoid": 47}))
    wgs84, sine = Geod(ellps="WGS84"), np.sin(np.radians(high["least"]["lat"]))
    radius = wgs84.b / (1 - wgs84.es * sine ** 2)
    assert high["least"]["scale"] / flat["least"]["scale"] == approx(
        radius / (radius + 6000 * FOOT + 47), abs=1e-10)


def test_a_line_is_weighted_by_length_and_not_by_vertices(heights):
    line = [[10.1 + i / 10000, 50.5] for i in range(1000)] + [[10.9, 50.5]]
    dem = write_raster("a.tif", slope(LON, LAT), BOUNDS)
    assert heights(geojson("LineString", line), dem=dem)["mean_m"] == approx(slope(10.5, 50.5),
                                                                             abs=0.01)


@pytest.mark.parametrize("blank", [-9999, np.nan, -3.4028235e38, "mask"])
def test_small_voids_are_filled_and_counted(heights, blank):
    values = slope(LON, LAT)
    values[40:44, 40:50] = values[5, 5] = 7000 if blank == "mask" else blank
    write_raster("a.tif", values, BOUNDS, **({"NoDataValue": blank} if blank == -9999 else {}))
    if blank == "mask":
        raster = gdal.Open("a.tif", gdal.GA_Update)
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
        raster.GetRasterBand(1).GetMaskBand().WriteArray(255 * (values != 7000))
        del raster
    found = heights(bbox=REGION, dem="a.tif")
    assert found["voids_filled"] == 40 and found["filled_share"] == approx(40 / 3600, rel=0.15)
    assert ends(found) == approx([slope(10.2, 50.2), slope(10.8, 50.8)], abs=1e-3)


def test_missing_terrain_is_placed(read):
    values = slope(LON, LAT)
    half = write_raster("half.tif", values[:, :50], [10, 50, 10.5, 51])
    message = read.refusal(bbox=REGION, dem=half)
    assert message.startswith("half.tif: the terrain misses ")
    assert "10.8000E, 50.2000N to 50.8000N" in message
    assert float(message.split()[4].rstrip("%")) == approx(50, abs=1)
    assert "its own middle is at 10.2500E, 50.5000N" in read.refusal(bbox="20,50,21,51", dem=half)
    values[30:60, 30:60] = np.nan
    assert "within 10.32" in read.refusal(bbox=REGION, dem=write_raster("hole.tif", values, BOUNDS))

    islet = geojson("MultiPolygon", [box(10.1, 50.1, 10.4, 50.9), box(10.6, 50.5, 10.61, 50.51)])
    assert "a little of the region, within 10.6000E to 10.6100E" in read(islet, dem=half).warnings
    wider = read(bbox="10.1,50.2,10.4,50.8", dem=half, geoid=0, margin="10km", assess=MAP)
    assert "with its margin" in wider.warnings
    assert 0.05 < wider.json["heights"]["missing_share"] < 0.2
    assert wider.json["heights"]["greatest_m"] <= slope(10.5, 50.9)


@pytest.mark.parametrize("value", [-32768, -9999, 14000])
def test_absurd_heights_are_placed(read, value):
    values = slope(LON, LAT)
    values[49, 30] = value
    dem = write_raster("a.tif", values, BOUNDS)
    assert f"absurd height of {value} m at 10.3050E, 50.5050N" in read.refusal(bbox=REGION, dem=dem)
    assert "beside the region" in read(bbox="10.31,50.2,10.8,50.8", dem=dem).warnings


def test_rasters_that_are_doubtful(read):
    def warnings(values=slope(LON, LAT), bounds=BOUNDS, region=REGION, **raster):
        return read(bbox=region, dem=write_raster("a.tif", values, bounds, **raster),
                    geoid=0).warnings
    assert warnings() == ""
    assert "sea floor" in warnings(-slope(LON, LAT))
    assert "names no CRS" in warnings(crs=None)
    assert "--height-unit" in warnings(bounds=[2.9e6, 1e6, 3.1e6, 1.3e6], crs="EPSG:2233",
                                       region="-105.6,36.8,-105.5,36.9")
    for raster, cause in [({"UnitType": "K"}, "no unit of height"),
                          ({"crs": None, "bounds": [0, 0, 1e5, 1e5]}, "-a_srs")]:
        write_raster("a.tif", LON, **{"bounds": BOUNDS, **raster})
        assert cause in read.refusal(bbox=REGION, dem="a.tif")
    gdal.Translate("rgb.tif", write_raster("a.tif", LON, BOUNDS), options="-b 1 -b 1 -b 1 -ot Byte "
                   "-colorinterp red,green,blue")
    assert "picture" in read.refusal(bbox=REGION, dem="rgb.tif")
    os.truncate("a.tif", os.path.getsize("a.tif") // 2)
    assert read.refusal(bbox=REGION, dem="a.tif").startswith("a.tif: GDAL")
    assert "absent.tif" in read.refusal(bbox=REGION, dem="absent.tif")


def test_the_geoid(read):
    denver, near = [-105, 39.75], geojson("MultiPoint", [[-105, 39.75], [-105.0001, 39.75]])
    grid = gdal.Open(str(GROUND / "usa-geoid.tif"))
    column, row = gdal.ApplyGeoTransform(gdal.InvGeoTransform(grid.GetGeoTransform()), *denver)
    egm96 = float(grid.ReadAsArray()[int(row), int(column)])

    def measure(crs="EPSG:4326", **settings):
        dem = write_raster("a.tif", np.full((4, 4), 1600), [-106, 39, -104, 41], crs)
        answer = read(near, dem=dem, margin=1, assess="EPSG:32613", **settings)
        return answer.json["heights"]["mean_m"] - 1600, answer.json["heights"], answer.warnings

    for case in {"geoid": GROUND / "usa-geoid.tif"}, {"geoid": "egm96"}, {"crs": "EPSG:4326+5773"}:
        height, found, warnings = measure(**case)
        assert height == approx(egm96, abs=0.05) and found["geoid_cost_ppm"] == 0 and not warnings
    height, found, warnings = measure("EPSG:4979")
    assert height == approx(0, abs=1e-3) and "ellipsoidal" in found["geoid"] and not warnings
    for crs, cause in ("EPSG:4326", "no geoid was given"), ("EPSG:4326+5711", "installed for AHD"):
        height, found, warnings = measure(crs)
        assert height == approx(0, abs=1e-3) and found["geoid"] is None and cause in warnings
        assert found["geoid_cost_ppm"] == approx(abs(egm96) / 6.37, abs=0.05)

    assert "the geoid misses" in read.refusal(near, height=0, geoid=GROUND / "britain-geoid.tif")
    assert "it is no geoid" in read.refusal(near, height=0, geoid="a.tif")
    assert "no grid installed" in read.refusal(near, height=0, geoid="EPSG:5711")
    assert "within about" in read.refusal(near, height=0, geoid=1600, status=BAD_SETTING)


def test_z_values_along_a_line(read, heights):
    line = [[10, 50, 100], [10, 50.1, 400], [10, 50.4, 400]]
    track = "".join(f'<trkpt lon="{x}" lat="{y}"><ele>{z}</ele></trkpt>' for x, y, z in line)
    Path("a.gpx").write_text(f'<gpx version="1.1"><trk><trkseg>{track}</trkseg></trk></gpx>')
    dense = np.linspace(line[0], line[1], 500).tolist() + line[2:]
    for source in geojson("LineString", line), "a.gpx", geojson("LineString", dense):
        found = heights(source, height="Z")
        assert ends(found) == approx([100, 400]) and found["mean_m"] == approx(362.5, abs=0.05)
    beside = heights(geojson("LineString", line), height="z", margin="200m", height_unit="ft")
    assert ends(beside) == approx([100 * FOOT, 400 * FOOT])
    assert beside["mean_m"] == approx(362.5 * FOOT, abs=1)


def test_z_values_of_an_area_and_of_a_table(read, heights):
    corners = [[x, y, 100 + 1000 * (x - 10)] for x, y in box(10, 50, 10.1, 50.1)[0]]
    assert heights(geojson("Polygon", [corners]), height="z")["mean_m"] == approx(150, abs=0.5)
    Path("a.csv").write_text(
        "lon;lat;Elevation (ft)\n10,0;50;1.000\n10,1;50;2.000,5\n10,2;50;1500\n")
    assert ends(heights("a.csv", height="z", margin=1)) == approx([304.8, 2000.5 * FOOT])
    Path("a.csv").write_text("lon,lat,z\n10,50,1\n10.1,50,\n")
    assert "at 1 of its vertices, the first at 10.1000E" in read.refusal("a.csv", height="z")
    assert "no Z values" in read.refusal(PAIR, height="z")
    assert "absurd" in read.refusal(json.dumps({"type": "Point", "coordinates": [1, 2, 1e5]}),
                                    height="z")


@pytest.mark.parametrize("stage", ["reading the region", "reading the terrain", "reading the geoid",
                                   "sampling the region", "reading the weights"])
def test_each_stage_can_be_cancelled(read, stage):
    answer = read.ask(GROUND / "costilla.geojson", dem=GROUND / "costilla-dem.tif", cancel=stage,
                      geoid=GROUND / "usa-geoid.tif", weights=GROUND / "costilla.geojson")
    assert answer.status == CANCELLED and [name for name, _ in answer.stages].count(stage) == 1


def test_the_mark_of_a_void_is_known_in_feet_too(read):
    values = slope(LON, LAT)
    values[50, 50] = -9999
    write_raster("a.tif", values, BOUNDS, UnitType="ft")
    assert "absurd" in read.refusal(bbox=REGION, dem="a.tif", geoid=0)


def test_a_points_height_does_not_depend_on_the_other_points():
    """So many points over so many cells would have a region's terrain thinned."""
    values = np.random.default_rng(1).integers(500, 1500, (4400, 4400), dtype=np.int16)
    write_raster("a.tif", values, BOUNDS, kind=gdal.GDT_Int16)
    cells = [(row, column) for row in range(10, 4400, 140) for column in range(10, 4400, 140)]
    points = [(10 + (column + 0.5) / 4400, 51 - (row + 0.5) / 4400) for row, column in cells]
    done = modster("info", 32632, "--json", "--dem", "a.tif", "--geoid", 0,
                   stdin=lines_of(points + [(11.01, 50.5)]))
    *found, off = (point["height"] for point in json.loads(done.stdout)["points"])
    assert found == approx([values[cell] for cell in cells], abs=1e-3)
    assert off is None and "1 of the points lie off the terrain" in done.stderr


def test_files_on_different_vertical_datums(read):
    for name, crs in ("a", "EPSG:4979"), ("b", "EPSG:4326+5773"), ("c", "EPSG:4326+5773"):
        gdal.VectorTranslate(f"{name}.gpkg", geojson("Point", [10, 50, 100]), dstSRS=crs,
                             reproject=False)
    assert "b.gpkg has another vertical datum" in read("a.gpkg", "b.gpkg", height="z",
                                                       margin=1).warnings
    assert not read("b.gpkg", "c.gpkg", height="z", margin=1).warnings
