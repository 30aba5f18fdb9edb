"""modster info as a tool for points: any source, names, and CSV."""
import csv
import io
import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

from regions import GROUND
from support import FIELD, MODSTER, modster, python, refusal, report

CLEAN = list(csv.DictReader((FIELD / "points-clean.csv").read_text().splitlines()))


def column(rows, key):
    return [float(row[key]) for row in rows]


def rows_of(*words, **options):
    text = modster("info", *words, "--csv", **options).stdout
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.mark.parametrize("words", [
    "fieldbook.txt", "fieldbook-headed.csv", "job.xml", "rover.csv", "grid.csv --where Point>0",
    "control.csv --height-unit us-ft", "fieldbook.txt --columns PNEZD --point-crs 3738+6360"])
def test_tables_keep_their_names_and_units(words):
    rows = rows_of(3738, *words.replace("3738+", "EPSG:3738+").split(), cwd=FIELD)
    assert [row["name"] for row in rows] == [row["name"] for row in CLEAN]
    for ours, theirs, slack in (("x", "easting", 2e-3), ("y", "northing", 2e-3),
                                ("lat", "lat", 1e-8), ("height_m", "elevation (m)", 2e-4)):
        assert column(rows, ours) == approx(column(CLEAN, theirs), abs=slack)


@pytest.mark.parametrize("name, crs", [("a.gpx", 4326), ("a.geojson", 4326), ("a.gpkg", 4230)])
def test_vector_files_meet_the_maps_datum(name, crs):
    text = json.dumps({"type": "Feature", "properties": {"name": "Zürich"},
                       "geometry": {"type": "Point", "coordinates": [8.5, 47.4, 410]}})
    gdal.VectorTranslate("a.gpkg", text, dstSRS=f"EPSG:{crs}", reproject=False)
    Path("a.geojson").write_text(text)
    Path("a.gpx").write_text('<gpx version="1.1"><wpt lat="47.4" lon="8.5"><ele>410</ele>'
                             "<name>Zürich</name></wpt></gpx>", "utf-8")
    point, = report("info", 32632, name)["points"]
    right = pyproj.Transformer.from_crs(crs, 32632, always_xy=True).transform(8.5, 47.4)
    assert [point["x"], point["y"], point["height"]] == approx([*right, 410], abs=1e-3)
    assert point["name"] == "Zürich"


def test_the_csv_has_the_reports_figures_and_no_formula():
    names = ["=SUM(A1)", "+1+1", "@x", "-2+3", 'a, "b"', "-7", "Île"]
    with open("a.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["name", "lon", "lat", "z"],
                                    *([name, -45.25, 70.5, -12.5] for name in names)])
    point = report("info", 3413, "a.csv")["points"][0]
    assert report("info", 3413, "a.csv", "-o", "b.csv")["written_points"] == len(names)
    assert Path("b.csv").read_bytes().startswith(b"\xef\xbb\xbfname,")
    rows = list(csv.DictReader(Path("b.csv").read_text("utf-8-sig").splitlines()))
    assert [row["name"] for row in rows] == ["'" + name for name in names[:4]] + names[4:]
    for key in "lon", "x", "y", "scale", "convergence", "elevation_factor", "combined_factor":
        assert float(rows[0][key]) == approx(point[key], abs=1e-4 if key in "xy" else 1e-10)
    assert "replace the input" in refusal("info", 3413, "a.csv", "-o", "./a.csv", status=2)


def test_numbered_points_with_no_header():
    text = "1,43.01,-108.15\n2,43.02,-108.16\n"
    assert "--columns" in refusal("info", 3738, stdin=text)
    assert "--columns" in refusal("info", 3738, stdin="S1,43.01,-108.15\nS2,43.02,-108.16\n")
    rows = rows_of(3738, "--columns", "PNE", stdin=text)
    assert [(row["name"], float(row["lon"])) for row in rows] == [("1", -108.15), ("2", -108.16)]


def test_whole_longitudes_are_no_numbers_if_only_they_are_in_the_maps_area():
    text = "13,50.5,100.25\n14,51.5,120.75\n"
    assert column(rows_of(32633, stdin=text), "height_m") == [100.25, 120.75]
    assert "--columns" in refusal("info", 3857, stdin=text)
    assert "--columns" in refusal("info", 27700, stdin="1,51.5,-0.12\n2,52.5,-1.91\n")


def test_heights_in_doubt_beside_a_grid_in_feet():
    done = modster("info", 3738, "--json", stdin="lat,lon,elevation\n43,-108,1600\n")
    assert "--height-unit" in done.stderr and json.loads(done.stdout)["points"][0]["height"] == 1600
    points = report("info", 3738, "-108,43,5000", "-108,43,10m", "--height-unit", "ft")["points"]
    assert column(points, "height") == approx([1524, 10])


@pytest.mark.parametrize("words, height, warned", [
    ("EPSG:3738+6360", 1200, False), ("3738 --height-unit us-ft", 1200, False),
    ("3738", 3937, True)])
def test_typed_heights_follow_their_crs(words, height, warned):
    done = modster("info", 3738, "2127907,915145,3937", "2127907,915145,10m", "--json",
                   "--point-crs", *words.split())
    assert column(json.loads(done.stdout)["points"], "height") == approx([height, 10])
    assert done.stderr.count("--height-unit") == warned


@pytest.mark.parametrize("crs, row, height", [
    (32612, "Northing (ft),Easting (ft),Z\n15626000,2400000,5000", 1524),
    (3738, "Northing (m),Easting (m),Z\n278937,648587,1600", 1600)])
def test_bare_heights_follow_the_headings_of_the_coordinates(crs, row, height):
    done = modster("info", crs, "--json", stdin=row + "\n")
    assert json.loads(done.stdout)["points"][0]["height"] == approx(height)
    assert "--height-unit" in done.stderr


@pytest.mark.parametrize("text, description", [
    ("1 915145 2127907 5272 IRON PIPE FOUND", "IRON PIPE FOUND"),
    ("1,915145,2127907,5272,REBAR,CAP,,", "REBAR,CAP"),
    ("P,N,E,Z,Code,Date\n1,915145,2127907,5272,REBAR,2020", "REBAR")])
def test_a_description_that_comes_last_is_kept_whole(text, description):
    row, = rows_of(3738, "--columns", "PNEZD", stdin=text + "\n")
    assert row["description"] == description


def test_heights_need_no_region():
    on, off = report("info", 2232, "-105.5,37.3", "-103,40", "--geoid", 0,
                     "--dem", GROUND / "costilla-dem.tif")["points"]
    assert 2200 < on["height"] < 4300 and on["error"] is None
    assert off["height"] is None and off["error"] == "off the terrain" and off["scale"] > 0.999
    places = [(-170, -60), (-80, 40), (0, 0), (80, 5), (150, 60)]
    found = report("info", 3857, *(f"{x},{y},0" for x, y in places), "--geoid", "EGM96")["points"]
    egm96 = pyproj.Transformer.from_crs("EPSG:4326+5773", 4979, always_xy=True)
    assert column(found, "height") == approx([egm96.transform(*p, 0)[2] for p in places], abs=1e-6)


@pytest.mark.parametrize("form", ["--csv", "--json"])
def test_a_long_table_streams(form):
    """It is longer than a piece that is read, and than what the spool holds in memory."""
    count = 60000
    names = [f"é{i}{'.' * 200}" for i in range(count)]
    Path("a.csv").write_text("name,lon,lat\n" + "".join(
        f"{name},{i / 1000},80\n" for i, name in enumerate(names)), "utf-16")
    with open("out", "wb") as out:
        process = subprocess.Popen([MODSTER, "info", "3413", "a.csv", form], stdout=out)
        assert os.waitpid(process.pid, 0)[1] == 0
    text = Path("out").read_text("utf-8-sig")
    rows = json.loads(text)["points"] if form == "--json" else [*csv.DictReader(io.StringIO(text))]
    assert [row["name"] for row in rows] == names
    assert np.allclose(column(rows, "lon"), np.arange(count) / 1000, rtol=0, atol=1e-12)


def test_a_projection_with_our_grid_gives_the_map():
    crs = "+proj=mod_ster +lat_0=37.3 +lon_0=-105.4 +A1=1 +A2=0.01 +B3=3 +datum=NAD27"
    box = "--bbox", "-105.7,37,-105.1,37.6"
    pair = modster("export", "--ntv2", "a grid.gsb", crs, *box).stdout
    ours, theirs = (report("info", text, "-105.65,37.55")["points"][0] for text in (crs, pair))
    assert [theirs["x"], theirs["y"]] == approx([ours["x"], ours["y"]], abs=1e-3)
    assert theirs["scale"] == approx(ours["scale"], abs=1e-6)
    ours, theirs = (report("assess", text, *box, "--region-crs", 4267) for text in (crs, pair))
    assert theirs["rms_ppm"] == approx(ours["rms_ppm"], abs=0.5)
    os.remove("a grid.gsb")
    assert "projection alone" in modster("info", pair).stderr


def test_python_takes_frames_tiles_and_letters():
    printed = python(f"""
        import geopandas, modster, pathlib
        field = pathlib.Path({str(FIELD)!r})
        point = geopandas.points_from_xy([2127907.688], [915145.870])
        frame = geopandas.GeoDataFrame({{"name": ["A"]}}, crs=3738, geometry=point)
        tiles, whole = (modster.info(3738, frame, dem=dem, geoid=0).values["points"][0]
                        for dem in (sorted(field.glob("tiles/*")), field / "dem.tif"))
        modster.info(3738, field / "fieldbook.txt", columns="PNEZD", output="a.csv")
        print(tiles["name"], round(tiles["lon"], 6), abs(tiles["height"] - whole["height"]) < 1e-6)
        """)
    assert printed == "A -108.154 True\n"
    assert "REBAR CAP" in Path("a.csv").read_text()


def test_heights_in_feet_and_depths_follow_the_files_crs():
    text = json.dumps({"type": "Point", "coordinates": [-108, 43, 3937]})
    gdal.VectorTranslate("a.gpkg", text, dstSRS="EPSG:4269+6360", reproject=False)
    assert column(rows_of(3738, "a.gpkg"), "height_m") == [1200]
    rows = rows_of(32631, "--point-crs", "EPSG:4326+5715", stdin="lon,lat,z\n3,55,40\n")
    assert column(rows, "height_m") == [-40]


def test_no_letter_is_cut_between_two_pieces_of_a_file():
    """Pieces are a power of two long, and each of these letters begins at an odd byte."""
    name = "é" * 5000
    Path("a.csv").write_text("name,lon,lat\n" + f"{name},1,80\n\n\n" * 450, "utf-8")
    assert {row["name"] for row in rows_of(3413, "a.csv")} == {name}
