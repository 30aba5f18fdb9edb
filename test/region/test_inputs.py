"""Files as people save them give the same design, or a message that names the cause."""
import json
import os
import pty
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from support import MODSTER, REGIONS, modster, refusal, report, run, write_geojson

SOURCE = REGIONS / "madagascar.geojson"
RING = [[10, 40], [14, 40], [15, 43], [12, 42], [11, 45], [10, 40]]
POINTS = [(10 + 0.25 * (i * 7 % 19), -40.5 - 0.125 * (i * 11 % 23)) for i in range(30)]


def string(*words):
    return modster("design", *words, "--order", 4).stdout


def same(*paths):
    one, other = (report("design", path, "--order", 4) for path in paths)
    assert other["error_ppm"] == approx(one["error_ppm"], rel=1e-3)
    assert [other["lon_0"], other["lat_0"]] == approx([one["lon_0"], one["lat_0"]], abs=0.5)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
def test_encodings_and_line_ends(encoding):
    text = json.dumps(json.loads(SOURCE.read_text()), indent=1).replace("madagascar", "Île")
    Path("saved.geojson").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    result = report("design", "saved.geojson", "--order", 4)
    assert (result["definition"] + "\n", result["region"]) == (string(SOURCE), "Île")


@pytest.mark.parametrize("name", ["a.gpkg", "a.shp", "a.fgb", "a.kml", "a.gml"])
def test_formats(name):
    run("ogr2ogr", name, SOURCE)
    assert string(name) == string(SOURCE)


def test_standard_input():
    assert modster("design", "-", "--order", 4, stdin=SOURCE.read_text()).stdout == string(SOURCE)


def test_kml_in_utf_16():
    run("ogr2ogr", "a.kml", SOURCE)
    text = Path("a.kml").read_text().replace("utf-8", "UTF-16").replace("UTF-8", "UTF-16")
    Path("b.kml").write_bytes(text.encode("utf-16"))
    assert string("b.kml") == string(SOURCE)


@pytest.mark.parametrize("folder", ["", "My Data/"])
def test_a_zipped_shapefile(folder):
    run("ogr2ogr", "a.shp", SOURCE)
    with zipfile.ZipFile("a.zip", "w") as archive:
        archive.writestr(f"__MACOSX/{folder}._a.shp", "")
        for part in "shp", "shx", "dbf", "prj":
            archive.write(f"a.{part}", f"{folder}a.{part}")
    assert string("a.zip") == string(SOURCE)


def test_an_archive_of_several_regions_is_not_guessed_at():
    with zipfile.ZipFile("a.zip", "w") as archive:
        for path in SOURCE, REGIONS / "italy.geojson":
            archive.write(path, path.name)
    assert string(refusal("design", "a.zip").split()[-1]) == string(SOURCE)


@pytest.mark.parametrize("ring", [RING[::-1], RING[:-1], [[*p, 1234.5] for p in RING],
                                  RING[2:] + RING[1:3], [RING[0], *RING]],
                         ids=["reversed", "unclosed", "heights", "another start", "repeat"])
def test_rings(ring):
    same(write_geojson("a.geojson", "Polygon", [RING]),
         write_geojson("b.geojson", "Polygon", [ring]))


def test_a_ring_that_touches_itself_is_its_two_loops():
    left, right = [[12, 42], [10, 44], [9, 40], [12, 42]], [[12, 42], [15, 41], [14, 45], [12, 42]]
    same(write_geojson("a.geojson", "MultiPolygon", [[left], [right]]),
         write_geojson("b.geojson", "Polygon", [left + right[1:]]))


def test_the_antimeridian_cut_uncut_or_passed():
    def box(west, east):
        return [[[west, 50], [east, 50], [east, 60], [west, 60], [west, 50]]]
    cut = write_geojson("cut.geojson", "MultiPolygon", [box(165, 180), box(-180, -175)])
    for east in -175, 185:
        same(cut, write_geojson("whole.geojson", "Polygon", box(165, east)))


def test_a_projected_source_keeps_its_own_datum():
    run("ogr2ogr", "-s_srs", "EPSG:4267", "-t_srs",
        "+proj=aea +lat_1=55 +lat_2=65 +lon_0=-154 +datum=NAD27 +units=us-ft", "a.gpkg",
        REGIONS / "alaska.geojson")
    same(REGIONS / "alaska.geojson", "a.gpkg")
    assert string("a.gpkg").endswith(" +datum=NAD27\n")


def test_a_projected_square_over_the_pole():
    square = [[-1e6, -1e6], [1e6, -1e6], [1e6, 1e6], [-1e6, 1e6], [-1e6, -1e6]]
    result = report("design", write_geojson("a.geojson", "Polygon", [square]),
                    "--region-crs", "EPSG:3031")
    assert result["least"]["lat"] < -89.5 and result["lat_0"] < -88


def rows(form, comma="."):
    return "".join(form.format(*(str(v).replace(".", comma) for v in point)) for point in POINTS)


TABLES = {
    "plain": "lon,lat\n" + rows("{},{}\n"),
    "title": "Survey stations, 2026\n\nName,Latitude (deg),Longitude (deg)\r\n" +
             rows('"a, b",{1},{0}\r\n') + ",,\r\n",
    "semicolons": "\ufeffLON;LAT\n" + rows("{};{}\n", ","),
    "quoted commas": "x,y\n" + rows('"{}","{}"\n', ","),
    "tabs": "long\tlat\n" + rows("{}\t{}\n").replace("-", "\u2212"),
    "hemispheres": "lon,lat\n" + rows("{}\u00b0 E,{}\u00b0 S\n").replace("-", ""),
    "wkt": "id,WKT\n" + rows("1,POINT ({} {})\n")}


@pytest.mark.parametrize("name", TABLES)
def test_tables_of_points(name):
    Path("a.csv").write_bytes(TABLES[name].encode())
    assert string("a.csv") == string(write_geojson("a.geojson", "MultiPoint", POINTS))


def test_layers():
    run("ogr2ogr", "-nln", "south", "two.gpkg", SOURCE)
    run("ogr2ogr", "-nln", "north", "-update", "two.gpkg", REGIONS / "italy.geojson")
    assert "--layer: south, north" in refusal("design", "two.gpkg")
    assert "no layer of that name" in refusal("design", "two.gpkg", "--layer", "east")
    assert string("two.gpkg", "--layer", "south") == string(SOURCE)
    assert "meets the condition" in refusal("design", SOURCE, "--where", "name = 'Mu'")
    assert "not valid" in refusal("design", SOURCE, "--where", "name = = 1")


@pytest.mark.parametrize("name, text, cause", [
    ("a.csv", "x,y\n" + rows("{}e4,{}e5\n"), "cannot be degrees"),
    ("a.csv", "lon,lat\n" + rows("{1},1{0}\n"), "swapped"),
    ("a.csv", "lon,lat\n" + rows("{},{}\n", ","), "semicolons"),
    ("a.csv", "lon,lat\n" + rows("{},{}\n") + "12,n/a\n", "line 32"),
    ("a.csv", rows("{},{}\n"), "header"),
    ("a.geojson", '{"type": "FeatureCollection", "features": []}', "no geometry"),
    ("a.geojson", SOURCE.read_text()[:3000], "cannot read"),
    ("a.geojson", "", "empty"),
    ("a.geojson", "// Madagascar\n" + SOURCE.read_text(), "does not begin with {"),
    ("a.geojson", json.dumps({"type": "MultiPolygon", "coordinates": [[RING], [[[1, None]] * 4]]}),
     "null"),
    ("a.csv", "lon,lat\n" + rows("{},{}\n") + "\0" + rows("1{},{}\n"), "NUL"),
    ("a.shp", "not a shapefile", "cannot read"),
    ("a.zip", "not an archive", "cannot read")], ids=lambda value: value[:12])
def test_a_hopeless_file_is_explained_and_leaves_nothing_behind(name, text, cause):
    Path(name).write_text(text)
    assert cause in refusal("design", name, "--plot", "map.png", "--save", "MAP")
    assert os.listdir() == [name]


@pytest.mark.parametrize("encoding", ["utf-16", "latin-1"])
def test_a_nul_cuts_no_table_short_in_other_encodings(encoding):
    text = "Île\nlon,lat\n" + rows("{},{}\n") + "\0" + rows("1{},{}\n")
    Path("a.csv").write_bytes(text.encode(encoding))
    assert "NUL" in refusal("design", "a.csv")


def test_a_missing_file_and_a_shapefile_cut_short():
    assert "absent.shp" in refusal("design", "absent.shp")
    run("ogr2ogr", "-explodecollections", "a.shp", REGIONS / "italy.geojson")
    os.truncate("a.shp", os.path.getsize("a.shp") - 100)
    assert "could not read all" in refusal("design", "a.shp")


def test_the_limits_of_size():
    Path("big.csv").touch()
    os.truncate("big.csv", 400_000_001)
    assert "at most 400 MB" in refusal("design", "big.csv")
    Path("many.geojson").write_text(
        '{"type": "LineString", "coordinates": [' + "[1,2],[2,1]," * 2_500_000 + "[1,1]]}")
    assert "more than 5000000 vertices" in refusal("design", "many.geojson")


def test_a_long_ring_is_read_whole():
    t = np.linspace(0, 2 * np.pi, 20001)
    ring = np.array([10 + 3 * np.cos(t), 40 + np.sin(t)]).T
    ring[-1], ring[12345] = ring[0], [5, 37]
    run("ogr2ogr", "a.gpkg", write_geojson("a.geojson", "Polygon", [ring.tolist()]))
    assert string("a.geojson") == string("a.gpkg")


def test_progress_shows_on_a_terminal_and_only_there():
    assert "\r" not in modster("design", SOURCE).stderr
    ours, theirs = pty.openpty()
    subprocess.run([MODSTER, "design", SOURCE], stdout=subprocess.DEVNULL, stderr=theirs,
                   check=True)
    assert b"reading the region" in os.read(ours, 4096)
