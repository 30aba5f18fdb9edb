"""Tables of points, as spreadsheets save them."""
from pathlib import Path

import pytest
from osgeo import osr
from pytest import approx

from regions import assert_same, geojson

POINTS = [(10 + 0.25 * (i * 7 % 19), -40.5 - 0.125 * (i * 11 % 23)) for i in range(30)]


def rows(form, comma="."):
    return "".join(form.format(*(str(v).replace(".", comma) for v in point)) for point in POINTS)


def minutes(angle):
    return f"{int(abs(angle))}°{abs(angle) % 1 * 60}′"


TABLES = {
    "plain": "lon,lat\n" + rows("{},{}\n"),
    "title": "Survey stations, with lon and lat\n\nName,Latitude (deg),Longitude (deg)\r\n" +
             rows('"a, ""b""",{1},{0}\r\n') + ",,\r\n",
    "semicolons": "\ufeffLON;LAT\n" + rows("{};{}\n", ","),
    "quoted commas": "x,y\n" + rows('"{}","{}"\n', ","),
    "tabs": "long\tlat\n" + rows("{}\t{}\n").replace("-", "\u2212"),
    "spaces": "# the lon and lat of each\n# lat  lon\n" + rows("  {1}   {0}\n"),
    "hemispheres": "lon,lat\n" + rows("{}\u00b0 E,{}\u00b0 s\n").replace("-", ""),
    "a hemisphere in the heading": "Lon (°E),Lat (°S)\n" + rows("{},{}\n").replace("-", ""),
    "and in the signs too": "Lon (°E),Lat (°S)\n" + rows("{},{}\n"),
    "minutes": "lon,lat\n" + "".join(f"{minutes(x)}E,{minutes(y)}S\n" for x, y in POINTS),
    "a column that is no geometry": "WKT,lon,lat\n" + rows("Point,{},{}\n"),
    "wkt": "id,WKT\n" + rows("1,POINT ({} {})\n")}


@pytest.mark.parametrize("name", TABLES)
def test_layouts(read, name):
    Path("a.csv").write_bytes(TABLES[name].encode())
    assert_same(read("a.csv"), read(geojson("MultiPoint", POINTS)))


@pytest.mark.parametrize("text, cause", [
    ("x,y\n" + rows("{}e4,{}e5\n"), "cannot be degrees"),
    ("lon,lat\n" + rows("{1},1{0}\n"), "swapped"),
    ("lon,lat\n" + rows("{},{}\n", ","), "semicolons"),
    ("lon,lat\n" + rows("{},{}\n") + "12,n/a\n", "line 32"),
    ("lon,lat\n#DIV/0!,60\n" + rows("{},{}\n"), "line 2"),
    ("lon,lat\n#N/A,#N/A\n" + rows("{},{}\n"), "line 2"),
    ("lon,lat\n50N,10E\n", "other axis's hemisphere"),
    ("lon (W),lat\n5,50\n-5,51\n", "both signs"),
    ("lon_deg,lon_min,lat_deg,lat_min\n10,30,50,15\n", "separate columns"),
    ('id,WKT\n1,POINT (1 2)\n2,"LINESTRING (1 2, 3"\n', "line 3"),
    (rows("{},{}\n"), "header")], ids=lambda value: value[:16])
def test_a_table_that_would_be_misread_is_refused(read, text, cause):
    Path("a.csv").write_text(text)
    assert cause in read.refusal("a.csv")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
def test_a_nul_cuts_no_table_short(read, encoding):
    text = "Île\nlon,lat\n" + rows("{},{}\n") + "\0" + rows("1{},{}\n")
    Path("a.csv").write_bytes(text.encode(encoding))
    assert "NUL" in read.refusal("a.csv")


def test_a_row_that_is_taken_for_a_comment_is_named(read):
    Path("a.csv").write_text("name,lon,lat\n# a remark\nA,1,2\n#2 well,3,4\n")
    region = read("a.csv")
    assert len(region.points) == 1
    assert "1 with coordinates were left out, from line 4" in region.warnings


def test_a_condition_compares_numbers(read):
    Path("a.csv").write_text("lon,lat,depth\n1,2,10\n3,4,9\n5,6,100.5\n")
    assert read("a.csv", where="depth > 9.5").points[:, 0] == approx([1, 5])


def test_projected_coordinates_and_a_prj_file_beside_them(read):
    expected = read(geojson("Point", [500000.5, 5500000]), region_crs="EPSG:32632")
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32632)
    Path("a.prj").write_text(crs.ExportToWkt(["FORMAT=WKT1_ESRI"]))
    for row in '"500,000.5","5,500,000"', '"500 000,5",5500000':
        Path("a.csv").write_text(f"Easting,Northing\n{row}\n")
        assert_same(read("a.csv"), expected)
    Path("b.csv").write_text("x,y\n500000.5,5500000\n")
    assert_same(read("b.csv", region_crs="a.prj"), expected)
    Path("a.csv").write_text('x,y\n"500,000",5500000\n')
    assert "thousands separator" in read.refusal("a.csv")
