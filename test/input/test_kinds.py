"""Other files of the kinds that come from the field, each against the points that it holds."""
import json
import zipfile
from pathlib import Path

import numpy as np
import pyproj
import pytest
from osgeo import gdal, ogr
from pytest import approx

from regions import BAD_SETTING, assert_same, box, geojson
from support import FIELD, need_netcdf

ZONE = "EPSG:3738"
GRID = [[2127907.5, 915145.25], [2124389.0, 921118.5], [2117436.75, 921071.0]]
FOOT = 1200 / 3937


def table(form, head="", points=GRID, name="a.txt"):
    Path(name).write_text(head + "".join(form.format(i=101 + i, e=e, n=n) + "\n"
                                         for i, (e, n) in enumerate(points)))
    return name


def assert_points(read, found, points=GRID, crs=ZONE):
    assert_same(found, read(geojson("MultiPoint", points), region_crs=crs), 1e-10)


def height_of(read, *files, **settings):
    found = read(*files, height="z", geoid=0, assess=ZONE, margin=0, **settings)
    return found.json["heights"]["greatest_m"]


@pytest.mark.parametrize("form, head, columns", [
    ("{i},{n},{e},5000,CAP, 5/8 IN", "", "PNEZD"), ("{i},{e},{n},5000,CAP", "", "penzd"),
    ("{i} {n} {e} 5000 IRON PIPE", "Job 12\n", "PNEZD"), ("{n};x;{e}", "a;b;c\n", "N-E"),
    ("{i},{e},{n}", "id,northing,easting\n", "PEN"), ("{i},{e},{n},5000,CAP", "", None),
    ("CP{i}\t{n}\t{e}", "", None), ("{e} {n} 5000", "", None),
    ("{i},{n},{e}", "Pt,North,East\n", None), ("{e},{n}", "E (ft),N (ft)\n", None)])
def test_columns_by_letters_or_by_the_area_of_use(read, form, head, columns):
    settings = {"columns": columns} if columns else {}
    assert_points(read, read(table(form, head, name="a.pnt"), region_crs=ZONE, **settings))


def test_an_order_in_doubt_is_refused(read):
    assert "--columns" in read.refusal(table("{i},{n},{e}", points=[[4e5, 5e5]]), region_crs=2180)
    assert "--columns" in read.refusal(table("{i},{n},{e}", points=[[15, 45]]))
    assert "line 1" in read.refusal(table("{i},{n},{e}", "100,?,2127907\n"), columns="PNE",
                                    region_crs=ZONE)
    for letters in "PNZ", "PNEE", "PXYZ":
        assert "a letter for each" in read.refusal("a.txt", columns=letters, status=BAD_SETTING)


@pytest.mark.parametrize("crs, east, north", [
    (23700, 650000, 240000), (3346, 580000, 6060000), (2193, 1750000, 5430000),
    (2053, 50000, 2900000)], ids=["Hungary", "Lithuania", "New Zealand", "South Africa"])
def test_x_is_whichever_axis_the_area_of_use_shows(read, crs, east, north):
    for form in "{n},{e}", "{e},{n}":
        found = read(table(form, "X,Y\n", [[east, north]]), region_crs=crs)
        assert_points(read, found, [[east, north]], crs)


def test_where_both_orders_fit_x_follows_the_crs(read):
    points = [[400000, 500000]]
    found = read(table("{n},{e}", "X,Y\n", points), region_crs=2180)
    assert_points(read, found, points, 2180)
    assert "--columns" in found.warnings
    found = read(table("{e},{n}", "POINT_X,POINT_Y\n", points), region_crs=2180)
    assert_points(read, found, points, 2180)


@pytest.mark.parametrize("head, cells, metres", [
    ("Elevation", "5000", 5000 * FOOT),
    ("Elevation,Rod height,Height units", "5000,2,m", 5000 * FOOT),
    ("Height (antenna),Elevation (m)", "2,1500", 1500), ("Elevation,Units", "1500,m", 1500)])
def test_heights_beside_a_grid_in_feet(read, head, cells, metres):
    name = table("{e},{n}," + cells, f"Easting,Northing,{head}\n")
    assert height_of(read, name, region_crs=ZONE) == approx(metres, abs=1e-3)


@pytest.mark.parametrize("name, driver", [("a.xlsx", "XLSX"), ("a.ods", "ODS")])
def test_a_workbook(read, name, driver):
    def write(sheets):
        Path(name).unlink(missing_ok=True)
        book = ogr.GetDriverByName(driver).CreateDataSource(name)
        for title, rows in sheets.items():
            sheet = book.CreateLayer(title)
            for heading in "Survey of 2020", "sheet", "one":
                sheet.CreateField(ogr.FieldDefn(heading))
            for row in rows:
                feature = ogr.Feature(sheet.GetLayerDefn())
                for i, cell in enumerate(row):
                    feature[i] = str(cell)
                sheet.CreateFeature(feature)

    rows = [["Name, in full", "Northing", "Easting"], *(['a "b"', n, e] for e, n in GRID)]
    write({"Notes": [["by", "the", "river"]], "Control": rows})
    assert_points(read, read(name, region_crs=ZONE))
    write({"Old": rows[:2], "New": rows})
    assert "--layer: Old, New" in read.refusal(name, region_crs=ZONE)
    assert_points(read, read(name, region_crs=ZONE, layer="New"))


def landxml(body, units='<Metric linearUnit="meter"/>', crs='<CoordinateSystem epsgCode="32612"/>'):
    Path("a.xml").write_text(f'<LandXML version="1.2"><Units>{units}</Units>{crs}{body}</LandXML>')
    return "a.xml"


POINTS = ('<CgPoints><CgPoint name="b">4700000 500000 100</CgPoint><CgPoint pntRef="b"/>'
          '<CgPoint name="a">4700000 502000 200</CgPoint></CgPoints>')
PARCEL = ('<Parcels><Parcel name="Lot 7"><CoordGeom>'
          '<Line><Start pntRef="b"/><End pntRef="a"/></Line>'
          '<Curve rot="{}"><Start pntRef="a"/><Center>4700000 501000</Center><End pntRef="b"/>'
          '</Curve></CoordGeom></Parcel></Parcels>')


@pytest.mark.parametrize("turn, south, north", [("ccw", 47e5, 4701e3), ("cw", 4699e3, 47e5)])
def test_a_landxml_parcel_with_an_arc(read, turn, south, north):
    found = read(landxml(POINTS + PARCEL.format(turn)))
    x, y = pyproj.Proj(32612)(*found.points.T)
    assert [min(x), min(y), max(x), max(y)] == approx([5e5, south, 502e3, north], abs=0.05)
    assert found.name == "Lot 7" and "--layer" in found.warnings
    assert_points(read, read("a.xml", layer="points"), [[5e5, 47e5], [502e3, 47e5]], 32612)


def test_landxml_in_another_unit_than_its_crs(read):
    name = landxml(f'<CgPoints><CgPoint name="1">{47e5 / FOOT} {5e5 / FOOT} 3937</CgPoint>'
                   f'<CgPoint>{47e5 / FOOT} {502e3 / FOOT} 0</CgPoint></CgPoints>',
                   '<Imperial linearUnit="USSurveyFoot"/>')
    assert_points(read, read(name), [[5e5, 47e5], [502e3, 47e5]], 32612)
    assert height_of(read, name) == approx(1200, abs=1e-3)
    assert "--region-crs" in read.refusal(landxml(POINTS, crs=""))
    assert "Lot 7" in read.refusal(landxml(PARCEL.format("cw")))


def test_only_a_drawings_closed_lines_are_boundaries(read):
    ring = box(10, 40, 11, 41)[0]
    kinds = []
    for line in ring, ring[:-1]:
        Path("a.dxf").unlink(missing_ok=True)
        gdal.VectorTranslate("a.dxf", geojson("LineString", line), format="DXF")
        kinds += read("a.dxf").kinds
    assert kinds == read(geojson("Polygon", [ring]), geojson("LineString", ring)).kinds


@pytest.mark.parametrize("name, folder", [("a.zip", "delivery/roads.gdb/"), ("a.gdb.zip", "")])
def test_a_geodatabase_anywhere_in_a_zip(read, name, folder):
    with zipfile.ZipFile(FIELD / "county.gdb.zip") as old, zipfile.ZipFile(name, "w") as new:
        for member in old.namelist():
            new.writestr(folder + Path(member).name, old.read(member))
    assert read(name).bounds == approx(read(FIELD / "site.geojson").bounds, abs=1e-6)


@pytest.mark.parametrize("heading, total, warned", [
    ("Population (2020)", 30, False), ("POP2020", 30, False), ("pop_density", 2, True)])
def test_a_column_of_people(read, heading, total, warned):
    Path("a.csv").write_text(f"lon,lat,{heading}\n10.2,50.2,10\n10.7,50.7,20\n")
    found = read(bbox="10,50,11,51", weights="a.csv", assess=32632)
    assert found.json["weights"]["total"] == total and (heading in found.warnings) == warned


def test_geojsons_foreign_members_are_passed_over(read):
    shape = {"type": "Polygon", "coordinates": box(10, 40, 11, 41)}
    foreign = {"type": "survey", "geometry": {"type": "Circle", "coordinates": [[None, 1]]}}
    feature = {"type": "Feature", "properties": {}, "source": foreign,
               "geometry": {"style": foreign, **shape}}
    text = json.dumps({"type": "FeatureCollection", "about": foreign, "features": [feature]})
    assert_same(read(text), read(json.dumps(shape)))
    assert "Circle" in read.refusal(text.replace("Polygon", "Circle"))


def test_heights_among_many_points(read):
    """Triangles between points of a plane lie in that plane, however small they are."""
    xy = np.random.default_rng(1).uniform(0, 1, (20000, 2)) ** 3 * 0.01 + [15, 0]
    corners = [[15, 0], [15.01, 0], [15.01, 0.01], [15, 0.01]]
    rows = "".join(f"{x:.10f},{y:.10f},{1e5 * (x - 15):.5f}\n" for x, y in [*xy, *corners])
    Path("a.csv").write_text("lon,lat,z\n" + rows)
    found = read("a.csv", height="z", geoid=0, assess=32633, margin=0).json["heights"]
    assert [found["least_m"], found["greatest_m"]] == approx([0, 1000], abs=0.01)
    assert found["mean_m"] == approx(1e5 * (xy[:, 0].mean() - 15), rel=0.01)


def test_netcdf_variables_on_two_grids_are_not_guessed_at(read):
    need_netcdf()
    root = gdal.GetDriverByName("netCDF").CreateMultiDimensional("a.nc").GetRootGroup()
    number = gdal.ExtendedDataType.Create(gdal.GDT_Float64)
    for name, size in ("coarse", 3), ("fine", 6):
        sides = [root.CreateDimension(name + axis, None, None, size) for axis in "yx"]
        for side, unit in zip(sides, ["degrees_north", "degrees_east"]):
            values = root.CreateMDArray(side.GetName(), [side], number)
            values.Write(np.arange(size, dtype=float))
            values.SetUnit(unit)
        root.CreateMDArray(name, sides, number).Write(np.ones((size, size)))
    del root, sides, side, values
    assert "several rasters" in read.refusal("a.nc")
    assert read("NETCDF:a.nc:coarse").bounds == approx([-0.5, -0.5, 2.5, 2.5])
