"""Files as people save them give the same region, or a message that names the cause."""
import json
import os
import pty
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from pytest import approx

from regions import BAD_CRS, BAD_SETTING, assert_same, box, geojson, write_raster
from support import MODSTER, REGIONS, modster, refusal, report, write_geojson

SOURCE = REGIONS / "madagascar.geojson"
RING = [[10, 40], [14, 40], [15, 43], [12, 42], [11, 45], [10, 40]]


def convert(target, source=SOURCE, *options):
    gdal.VectorTranslate(target, str(source), options=list(options))
    return target


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
@pytest.mark.parametrize("name", ["saved.geojson", "saved.dat"])
def test_encodings_and_line_ends(read, encoding, name):
    text = json.dumps(json.loads(SOURCE.read_text()), indent=1).replace("madagascar", "Île")
    Path(name).write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert_same(read(name), read(SOURCE))
    assert read(name).name == "Île"


@pytest.mark.parametrize("name", ["a.gpkg", "a.shp", "a.fgb", "a.kml", "a.gml", "a.geojsonl"])
def test_formats(read, name):
    convert(name)
    Path("a.xsd").unlink(missing_ok=True)
    before = os.listdir()
    assert sorted(map(tuple, read(name).points)) == sorted(map(tuple, read(SOURCE).points))
    assert os.listdir() == before


def test_standard_input_and_pipes():
    words = "--order", 2, "--margin", 0
    table = "lat;lon\n" + "".join(f"{lat};{lon}\n" for lon, lat in RING)
    points = geojson("MultiPoint", RING)
    expected = modster("design", write_geojson("a.json", "MultiPoint", RING), *words).stdout
    assert modster("design", "-", *words, stdin=points).stdout == expected
    assert modster("design", "/dev/stdin", *words, stdin=table).stdout == expected


def test_kml_in_utf_16(read):
    text = Path(convert("a.kml")).read_text().replace("utf-8", "UTF-16").replace("UTF-8", "UTF-16")
    Path("b.kml").write_bytes(text.encode("utf-16"))
    assert_same(read("b.kml"), read(SOURCE))


@pytest.mark.parametrize("folder", ["", "My Data/"])
def test_a_zipped_shapefile(read, folder):
    convert("a.shp")
    with zipfile.ZipFile("a.zip", "w") as archive:
        archive.writestr(f"__MACOSX/{folder}._a.shp", "")
        for part in "shp", "shx", "dbf", "prj":
            archive.write(f"a.{part}", f"{folder}a.{part}")
    assert_same(read("a.zip"), read("a.shp"))


def test_an_archive_of_several_regions_is_not_guessed_at(read):
    with zipfile.ZipFile("a.zip", "w") as archive:
        for path in SOURCE, REGIONS / "italy.geojson":
            archive.write(path, path.name)
    assert_same(read(read.refusal("a.zip").split()[-1]), read(SOURCE))


LEFT, RIGHT = [[12, 42], [10, 44], [9, 40], [12, 42]], [[12, 42], [15, 41], [14, 45], [12, 42]]
CUT = [box(165, 50, 180, 60), box(-180, 50, -175, 60)]


@pytest.mark.parametrize("lon_0, parts, rings", [
    (12, [[RING]], [RING[::-1], RING[:-1], [[*p, 1234.5] for p in RING], [RING[0], *RING]]),
    (12, [[LEFT], [RIGHT]], [LEFT + RIGHT[1:]]),
    (175, CUT, [box(165, 50, -175, 60)[0], box(165, 50, 185, 60)[0]])],
    ids=["reversed, unclosed, with heights or repeats", "touching itself", "the antimeridian"])
def test_rings_that_bound_the_same_area(read, lon_0, parts, rings):
    def figures(*geometry):
        result = read(geojson(*geometry), assess=f"+proj=stere +lat_0=50 +lon_0={lon_0}").json
        return [result["error_ppm"], result["rms_ppm"]]
    expected = figures("MultiPolygon", parts)
    for ring in rings:
        assert figures("Polygon", [ring]) == approx(expected, rel=2e-3)


def test_layers(read):
    convert("two.gpkg", SOURCE, "-nln", "south")
    convert("two.gpkg", REGIONS / "italy.geojson", "-nln", "north", "-update")
    assert "--layer: south, north" in read.refusal("two.gpkg")
    assert "no layer of that name" in read.refusal("two.gpkg", layer="east")
    assert_same(read("two.gpkg", layer="south"), read(SOURCE))
    assert "meets the condition" in read.refusal(SOURCE, where="name = 'Mu'")
    assert "not valid" in read.refusal(SOURCE, where="name = = 1")


def test_a_boundary_is_taken_before_a_label_in_another_column(read):
    source = ogr.GetDriverByName("SQLite").CreateDataSource("a.sqlite")
    layer = source.CreateLayer("county", geom_type=ogr.wkbNone)
    shapes = {"label": (32632, "POINT (500000 0)"),
              "boundary": (4326, "POLYGON ((1 2,3 2,3 5,1 2))")}
    for name, (code, _) in shapes.items():
        column, crs = ogr.GeomFieldDefn(name, ogr.wkbUnknown), gdal.osr.SpatialReference()
        crs.ImportFromEPSG(code)
        crs.SetAxisMappingStrategy(gdal.osr.OAMS_TRADITIONAL_GIS_ORDER)
        column.SetSpatialRef(crs)
        layer.CreateGeomField(column)
    feature = ogr.Feature(layer.GetLayerDefn())
    for name, (_, wkt) in shapes.items():
        feature.SetGeomField(name, ogr.CreateGeometryFromWkt(wkt))
    layer.CreateFeature(feature)
    del feature, layer, source
    Path("a.csv").write_text(f'lon,lat,boundary\n9,0,"{shapes["boundary"][1]}"\n')

    for name, label in ("a.sqlite", "label"), ("a.csv", "points"):
        region = read(name)
        assert region.bounds == approx([1, 2, 3, 5]) and "boundary was taken" in region.warnings
        chosen = read(name, geometry_column=label)
        assert chosen.bounds == approx([9, 0, 9, 0]) and not chosen.warnings
    assert "it has label, boundary" in read.refusal("a.sqlite", geometry_column="centre")


def test_several_files_meet_on_the_first_one_s_datum(read):
    write_geojson("west.geojson", "Polygon", box(-3, 52, -2, 53), name="West")
    write_geojson("east.geojson", "Polygon", box(0, 52, 1, 53), name="East")
    convert("west.gpkg", "west.geojson", "-t_srs", "EPSG:27700")
    both = read("west.gpkg", "east.geojson")
    assert both.name == "West + East" and "OSGB" in both.crs
    shifted = read(convert("east.gpkg", "east.geojson", "-t_srs", "EPSG:4277"))
    assert both.paths[1] == approx(shifted.points, abs=1e-7)
    assert abs(both.paths[1] - read("east.geojson").points).max() > 1e-3
    assert read("west.gpkg", "east.geojson", name="Both\x07sides").name == "Both sides"
    assert read.refusal("west.gpkg", "absent.shp").startswith("absent.shp")


def test_a_raster_gives_its_footprint(read):
    cells, utm = np.zeros((3, 4)), [400e3, 5500e3, 600e3, 5600e3]
    assert read(write_raster("a.tif", cells, [10, 50, 12, 51])).bounds == approx([10, 50, 12, 51])
    square = read(geojson("Polygon", box(*utm)), region_crs=32632)
    assert read(write_raster("b.tif", cells, utm, "EPSG:32632")).bounds == approx(square.bounds)
    assert read(write_raster("c.tif", cells, utm, None), region_crs=32632).bounds == approx(
        square.bounds)
    assert "--region-crs" in read.refusal("c.tif")
    cap = read(write_raster("d.tif", cells, [0, 60, 360, 90.25]))
    assert cap.bounds == approx([0, 60, 360, 90])
    gdal.GetDriverByName("GTiff").Create("e.tif", 2, 2)
    assert "where its cells lie" in read.refusal("e.tif")


def test_boxes_and_figures_as_people_type_them(read):
    for text in "-10.5,50,2,56.25", "10d30'W 50N 2E 56°15′N", "50N,10.5w,56.25n,2e":
        assert read(bbox=text).bounds == approx([-10.5, 50, 2, 56.25])
    for plain, typed in [({"oval": "30,20"}, {"oval": "30km x 20000m"}),
                         ({"rectangle": "1.609344,0.3048"}, {"rectangle": "1mi 1000ft"}),
                         ({"polygon": "5,1.5"}, {"polygon": "5 1500 m"})]:
        assert_same(read(**plain, centre="10,-50", rotation=10.5),
                    read(**typed, centre="50S 10E", rotation="10d30'"))
    assert "--region-crs" in read.refusal(bbox="400000,5500000,600000,5600000")


@pytest.mark.parametrize("settings, cause", [
    ({}, "one region"), ({"region": SOURCE, "bbox": "1,2,3,4"}, "one region"),
    ({"bbox": "1,2,3"}, "WEST,SOUTH"), ({"bbox": "1N,2N,3,4"}, "WEST,SOUTH"),
    ({"bbox": "1,2,3,4", "where": "a = 1"}, "go with a file"), ({"oval": "1,2"}, "--centre"),
    ({"oval": "1,2ft", "centre": "0,0"}, "each length"),
    ({"polygon": "5km,2", "centre": "0,0"}, "SIDES"),
    ({"bbox": "1E,2N,3E,4N", "region_crs": 32632}, "bare numbers"),
    ({"region": SOURCE, "dem": "a.tif", "height": 1}, "not both"),
    ({"region": SOURCE, "geoid": 1}, "--height 0"), ({"region": SOURCE, "height": "high"},
                                                     "METRES"),
    ({"region": SOURCE, "height": "12km"}, "no ground"),
    ({"region": SOURCE, "height": 1, "height_unit": "cubit"}, "a unit"),
    ({"region": SOURCE, "weight_field": "pop"}, "go with --weights")])
def test_settings_that_will_not_do(read, settings, cause):
    assert cause in read.refusal(**settings, status=BAD_SETTING)


def test_a_crs_that_will_not_do(read):
    assert "EPSG:1" in read.refusal(SOURCE, region_crs="EPSG:1", status=BAD_CRS)
    assert "proj -le" in read.refusal(SOURCE, ellps="egg", status=BAD_CRS)
    assert "geocentric" in read.refusal(SOURCE, region_crs=4978)


@pytest.mark.parametrize("name, text, cause", [
    ("a.geojson", '{"type": "FeatureCollection", "features": []}', "no geometry"),
    ("a.geojson", SOURCE.read_text()[:3000], "cannot read"),
    ("a.geojson", "", "empty"),
    ("a.geojson", "// Madagascar\n" + SOURCE.read_text(), "does not begin with {"),
    ("a.geojson", geojson("MultiPolygon", [[RING], [[[1, None]] * 4]]), "null"),
    ("a.geojson", geojson("MultiPolygon", [[RING], [[[1, "2"]] * 4]]), "could not read all"),
    ("a.geojson", SOURCE.read_text() * 2, "more text follows"),
    ("a.shp", "not a shapefile", "cannot read"),
    ("a.zip", "not an archive", "cannot read")], ids=lambda value: value[:12])
def test_a_hopeless_file_is_explained(read, name, text, cause):
    Path(name).write_text(text)
    message = read.refusal(name)
    assert message.startswith(name) and cause in message


def test_a_refusal_leaves_nothing_behind():
    Path("a.csv").write_text("lon,lat\n1,2\n3,n/a\n")
    assert "line 3" in refusal("design", "a.csv", "--plot", "map.png", "--save", "MAP")
    assert os.listdir() == ["a.csv"]


def test_a_missing_file_and_a_shapefile_cut_short(read):
    assert "absent.shp" in read.refusal("absent.shp")
    convert("a.shp", REGIONS / "italy.geojson", "-explodecollections")
    os.truncate("a.shp", os.path.getsize("a.shp") - 100)
    assert "could not read all" in read.refusal("a.shp")


def test_the_limits_of_size(read):
    Path("big.csv").touch()
    os.truncate("big.csv", 400_000_001)
    assert "at most 400 MB" in read.refusal("big.csv")
    Path("many.geojson").write_text(
        '{"type": "LineString", "coordinates": [' + "[1,2],[2,1]," * 2_500_000 + "[1,1]]}")
    assert "more than 5000000 vertices" in read.refusal("many.geojson")


def test_progress_shows_on_a_terminal_and_only_there():
    words = ["design", str(SOURCE), "--order", "1"]
    assert "\r" not in modster(*words).stderr
    ours, theirs = pty.openpty()
    subprocess.run([MODSTER, *words], stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    assert b"reading the region" in os.read(ours, 4096)


def test_the_command_takes_several_files_and_a_name():
    for name, west in ("a.json", 10), ("b.json", 12):
        write_geojson(name, "Polygon", box(west, 50, west + 1, 51))
    result = report("design", "a.json", "b.json", "--order", 1, "--name", "Two")
    assert result["region"] == "Two" and result["lon_0"] == approx(11.5, abs=0.05)


@pytest.mark.parametrize("nested", [False, True])
def test_no_geometry_is_dropped_for_its_type(read, nested):
    def text(kind):
        shapes = [{"type": kind, "coordinates": RING}, {"type": "Point", "coordinates": [0, 0]}]
        shapes = [{"type": "GeometryCollection", "geometries": shapes}] if nested else shapes
        return json.dumps({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"type": "Town"}, "geometry": shape}
            for shape in shapes]})

    assert_same(read(text("LinearRing")), read(text("LineString")))
    assert "type Clothoid" in read.refusal(text("Clothoid"))
