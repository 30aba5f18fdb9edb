"""Tables of points, as spreadsheets save them."""
import json
from pathlib import Path

import pytest
from osgeo import osr
from pytest import approx

from regions import assert_same, geojson
from support import modster, refusal, report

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
    "wkt first, with tabs": "WKT\tid\n" + rows("POINT ({} {})\t1\n"),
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


def table(text):
    Path("a.csv").write_text(text + "\n")
    return "a.csv"


def places(text, key=None):
    """What `info` reads, which must be with no warning."""
    found = report("info", 3857, table(text))
    assert not found["warnings"]
    return [p.get(key) if key else [p["lon"], p["lat"]] for p in found["points"]]


@pytest.mark.parametrize("text", [
    "Lat.,Long.\n-33.5,-70.25",
    "stop_lat,stop_lon\n-33.5,-70.25",
    "GPSLatitude,GPSLongitude\n-33.5,-70.25",
    "LatDD,LonDD\n-33.5,-70.25",
    "LATDD;LONDD\n-33,5;-70,25",
    "decimallatitude,decimallongitude\n-33.5,-70.25",
    "POINT_Y\tPOINT_X\n-33.5\t-70.25",
    "X (lat),Y (lon)\n-33.5,-70.25",
    "# id,lat,lon\n7,-33.5,-70.25",
    "Sites by longitude, latitude and name\nlat lon\n-33.5 -70.25",
    "long_name,latitude,longitude\nSantiago,-33.5,-70.25",
    "lon,lat,alt_name,alt_title\n-70.25,-33.5,Foo,Bar",
    "x,y,Easting,Latitude,Longitude\n1,2,3,-33.5,-70.25",
    "Lon (deg)  Lat (deg)  Height (m)\n-70.25 -33.5 12",
    "Lon deg Lat deg Height m\n-70.25 -33.5 12",
    "lon lat Site name\n-70.25 -33.5 A",
    "Lon (deg, E);Lat (deg, N)\n-70,25;-33,5",
    "Longitude (negative west),Latitude (negative south)\n-70.25,-33.5",
    "Lon (west positive),Lat (+S/-N)\n70.25,33.5",
    "lat,lat_dir,lon,lon_dir\n33.5,S,70.25,W",
    "lat,,lon,\n33.5,South,70.25,West",
    "N/S,E/W,lat,lon\nS,W,33.5,70.25",
    "lon,lat\n70d15m0W,33d30m0S",
    'lon,lat,note\n-70.25,-33.5,"two\nlines, ""quoted"""',
    'A title, "unclosed\nlon,lat\n# a remark,"unclosed\n-70.25,-33.5'])
def test_both_commands_follow_the_headings(read, text):
    assert places(text) == [approx([-70.25, -33.5])]
    region = read("a.csv")
    assert region.points.tolist() == [approx([-70.25, -33.5])] and not region.warnings


@pytest.mark.parametrize("text", [
    "Longitude (negative west),Latitude (negative south)\n15,45",
    "Lon (E/W),Lat (+N -S)\n15,45",
    "Lon (positive west),Lat (d m s)\n-15,45 0 0",
    "lon,lat,aspect\n15,45,S",
    "lon (rad),lat (rad)\n0.261799387799,0.785398163397",
    "Stations\n15,45",
    "Survey stations\n15,45",
    "Breite,Länge\n45N,15E"])
def test_what_only_looks_like_a_hemisphere_or_a_header(text):
    assert places(text) == [approx([15, 45])]


@pytest.mark.parametrize("text", ["Breite,Länge\n45,15", "phi lambda\n45 15", "B84;L84\n45;15",
                                  "Stations\nN,E,H\n45,15,100", "Northing,Longitude\n45,15"])
def test_a_header_that_is_not_understood_is_not_dropped(text):
    assert "head the columns lon and lat" in refusal("info", 3857, table(text))


@pytest.mark.parametrize("text, cause", [
    ('lon,lat,note\n15,45,fence\n15.1,45.1,"\n17,46,post', "line 3: it opens a quote"),
    ('lon,lat,note\n15,45,"\n16,45,gate\n17,46,"\n18,46,post', "line 2: it opens a quote"),
    ('note,lon,lat\nA,15,45\n",16,45\n",17,46', "line 3: it opens a quote"),
    ('lon,lat,note\r15,45,"\r16,45,"a, b"', "line 2: it opens a quote"),
    ('lon,lat,"note\n15,45,a"\n16,45,b', "line 1: the header opens a quote"),
    ("Point ID lon lat z\n1 15 45 12", "5 headings"),
    ("west_lon,south_lat\n15,45", "which way is positive"),
    ("lat,lat_dir,lon,lon_dir\n-33.9,N,70.6,W", "disagrees"),
    ("lat,lat_dir,lon,lon_dir\n1,N,2,E\n33.9,?,70.6,W", "line 3"),
    ("lon,lat\n18D25M10E,33D52M10S", "seconds or south"),
    ("x (km),y (km)\n15,45", "names a length")], ids=lambda value: value[:24])
def test_both_commands_name_what_is_in_doubt(read, text, cause):
    assert cause in read.refusal(table(text))
    assert cause in modster("info", 3857, "a.csv", status=1).stderr


def test_a_ditto_mark_hides_no_row_and_a_shape_may_have_many_lines(read):
    done = modster("info", 3857, table('lon,lat,note\n15,45,"\n16,45,gate\n17,46,"\n18,46,post'),
                   "--json", status=1)
    assert [p["lon"] for p in json.loads(done.stdout)["points"]] == [16, 18]
    assert "line 3" in read.refusal(table('WKT,note\nPOINT (1 2),a\nPOINT (2 2),"\nPOINT (3 2),"'))
    text = 'lon,lat,edge\n1,2,"LINESTRING (1 2,\n3 4,5 6,\n7 8,9 9)"'
    assert read(table(text)).bounds == approx([1, 2, 9, 9])


@pytest.mark.parametrize("text, crs, xy", [
    ("Latitude,Longitude,Easting,Northing\n45.1,17.5,696700,4997100", 32633, [696700, 4997100]),
    ("Easting,Northing,Lat,Lon\n696700,4997100,45.1,17.5", 32633, [696700, 4997100]),
    ("lon,lat\n696700,4997100", 32633, [696700, 4997100]),
    ("X (northing),Y (easting)\n4997100,696700", 32633, [696700, 4997100]),
    ("x\ty\n696,700\t4,997,100", 32633, [696700, 4997100]),
    ("x;y\n696.700;4.997.100", 32633, [696700, 4997100]),
    ("x;y\n696,700;4997100,5", 32633, [696.7, 4997100.5]),
    ("x;y\n696,700;997,100", 32633, [696.7, 997.1]),
    ("x,y\n696.700,997.100", 32633, [696.7, 997.1]),
    ("Easting (km),Northing (km)\n696.7,4997.1", 32633, [696700, 4997100]),
    ("Easting,Northing (km)\n696.7,4997.1", 32633, [696700, 4997100]),
    ("Easting (m),Northing (m)\n960000,480000", 2232, [800 * 3937, 400 * 3937]),
    ("Easting (ft),Northing (ft)\n3000000,1000000", 2232, [3e6, 1e6]),
    ("x_ift,y_ift\n3000000,1000000", 2232, [2999994, 999998])])
def test_projected_coordinates(read, text, crs, xy):
    found = read(table(text), region_crs=crs)
    assert_same(found, read(geojson("Point", xy), region_crs=crs), 1e-10)
    assert "taken from" not in found.warnings


@pytest.mark.parametrize("text, crs, cause", [
    ("lon,lat\n17.5,45.1", 32633, "hold degrees"),
    ("x\ty\n696,700\t997,100", 32633, "thousands separator"),
    ("x;y\n696.700;997.100", 32633, "thousands separator"),
    ("x;y\n1.5;2,5\n696.700;3", 32633, "line 3"),
    ("lon,lat\n2d20'E,48d50'N", 4807, "from Greenwich"),
    ("lon,lat\n20,15N", "IAU_2015:49902", "geodetic")])
def test_coordinates_that_the_crs_leaves_in_doubt(read, text, crs, cause):
    assert cause in read.refusal(table(text), region_crs=crs)


def test_bare_angles_are_from_the_crss_meridian(read):
    for text in "lon,lat\n1,50", "lon (deg),lat (deg)\n0.9,45":
        assert read(table(text), region_crs=4807).points[0] == approx([2.33722917 + 0.9, 45])


def test_a_rival_column_is_named(read):
    found = read(table("start_lon,end_lat,start_lat,end_lon\n1,2,3,4"))
    assert found.points[0] == approx([4, 2]) and '"start_lon" and "start_lat"' in found.warnings
    table("lon,lat,z,elevation\n1,2,3,4")
    assert 'not from "elevation"' in modster("info", 3857, "a.csv").stderr
    assert not read("a.csv").warnings


@pytest.mark.parametrize("heading, cell, metres", [
    *((f"Elevation {unit}", "5000", 1524) for unit in (
        "(ft.)", "(ft-msl)", "(ftAMSL)", "(ftamsl)", "(ift)", "[feet]", "in feet")),
    ('"Elevation (ft, NAVD88)"', "5000", 1524), ("Elevation (NAVD88, ft)", "5000", 1524),
    ("ElevFt", "5000", 1524), ("z (US survey feet)", "3937", 1200), ("z_ftUS", "3937", 1200),
    ("GPSAltitude", "12", 12), ("h_acc,elevation", "0.02,1600", 1600), ("h_acc", "0.02", None),
    ("tree_height", "12", None), ("z,z_unit", "5000,ft", 1524), ("z (m)", "5000ft", 1524)])
def test_heights(heading, cell, metres):
    assert places(f"lon,lat,{heading}\n15,45,{cell}", "height") == [approx(metres, abs=1e-9)]


def test_one_decimal_mark_holds_for_the_whole_table(read):
    assert places("lon;lat;z\n15;45;1.500\n15;46;1.500 m\n15,5;45;2", "height") == [1500, 1500, 2]
    table("x;y;pop\n696700,5;4997100,5;1.500")
    found = read(bbox="17,45,18,46", weights="a.csv", weights_crs=32633, assess="EPSG:32633")
    assert found.json["weights"]["total"] == 1500


@pytest.mark.parametrize("heading, cells, unit", [
    ("z (m)", ["5000", "5000"], "ft"), ("z", ["5000ft", "5000"], "ft"),
    ("z", ["1524m", "5000"], "ft"), ("z (ft)", ["1524", "5000ft"], "m")])
def test_the_unit_of_height_is_the_cells_then_the_options(heading, cells, unit):
    table("lon,lat,{}\n15,45,{}\n15.1,45.1,{}".format(heading, *cells))
    found = report("assess", 32633, "a.csv", "--height", "z", "--height-unit", unit, "--geoid", 0)
    assert [found["heights"][end] for end in ("least_m", "greatest_m")] == approx([1524, 1524])


def test_no_unit_disguises_a_missing_height(read):
    assert "-9999" in read.refusal(table("lon,lat,z (ft)\n15,45,-9999"), height="z")
    assert "stands for none" in modster("info", 3857, "a.csv").stderr
    for source in "a.csv", geojson("Point", [15, 45, -9999]):
        assert "-9999" in read.refusal(source, height="z", height_unit="ft")
