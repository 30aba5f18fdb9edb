"""The files, the codes and the report of a system, from the command and from Python."""
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

import counties
import terrain
from counties import squares, write
from support import lines_of, modster, numbers, python, refusal, report, run, table

NAMES = ["Doña Ana", "../a<b>&'c", "Lee", "Lee"]


@pytest.fixture
def four():
    return ["zones", write("in.geojson", squares(2, 2), Name=NAMES, code=[32614] * 3 + [32613]),
            "--count", 4]


@pytest.mark.parametrize("extension", ["gpkg", "shp", "fgb", "kml", "csv", "gdb", "gml"])
def test_any_vector_format_holds_the_definitions(four, extension):
    found = report(*four, "-o", f"out.{extension}")
    source = gdal.OpenEx(f"out.{extension}")
    features = sorted(source.GetLayer(0), key=lambda feature: int(feature["zone"]))
    assert [feature["proj"] for feature in features] == [
        row["definition"] for row in found["zones"]]
    assert [feature["name"] for feature in features] == ["Lee 1", "Lee 2", *NAMES[:2]]
    assert features[0].geometry().GetEnvelope() == approx((-100, -99.5, 38.5, 39))
    assert not list(Path().glob(".*tmp"))


def test_a_format_that_would_lose_the_definitions_says_so(four):
    assert "cannot hold their definitions" in modster(*four, "-o", "out.dxf").stderr
    modster(*four, "-o", "out.shp")
    before = Path("out.dbf").read_bytes()
    terrain.write_raster("dem.tif", (-101, 37, -98, 40), 60,
                         lambda lon, lat: 500 * np.sin(7 * lon) * np.cos(9 * lat) + 600)
    assert "would cut" in modster(*four[:2], "--count", 1, "--family", "mod_ster", "--order", 8,
                                  "--dem", "dem.tif", "-o", "out.shp", status=1).stderr
    assert Path("out.dbf").read_bytes() == before


def test_the_same_input_gives_the_same_bytes():
    write("in.geojson", squares(5, 4))
    first, second = (modster("zones", "in.geojson", "--count", 5, "--json").stdout for _ in "12")
    assert first == second


def test_polygons_with_no_names_give_names_by_the_compass():
    write("in.geojson", squares(3, 3), county=list("abcdefghi"))
    words = ["zones", "in.geojson", "--count", 9]
    assert [row["name"] for row in report(*words)["zones"]] == (
        "Northwest North Northeast West Central East Southwest South Southeast".split())
    assert [row["name"] for row in report(*words, "--name-field", "county")["zones"]] == list(
        "ghidefabc")


def test_a_zone_is_named_where_its_people_are_and_may_have_none():
    write("in.geojson", squares(1, 6), name="abcdef")
    Path("towns.csv").write_text("lon,lat,population\n-99.7,38.1,900\n-99.7,38.7,100\n")
    found = report("zones", "in.geojson", "--count", 2, "--weights", "towns.csv", "--area-share", 1,
                   "--family", "lcc")
    assert [row["name"] for row in found["zones"]] == ["e", "a"]
    assert [row["band"]["people"] for row in found["zones"]][0] is None


def test_each_zone_has_a_prj_a_sheet_and_a_code(four):
    found = report(*four, "--prj", "prj", "--sheets", "sheets/", "--save", "FOUR")
    stems = ["1-Lee-1", "2-Lee-2", "3-Doña-Ana", "4-a-b-c"]
    assert sorted(path.name for path in Path("prj").iterdir()) == [f"{stem}.prj" for stem in stems]
    for row, stem in zip(found["zones"], stems):
        expected = pyproj.Proj(row["definition"])(-99.5, 38.5)
        assert pyproj.Proj(Path(f"prj/{stem}.prj").read_text())(-99.5, 38.5) == approx(
            expected, abs=1e-3)
        assert numbers(modster("run", "cs2cs", "-d", 4, "EPSG:4326", f"MODSTER:FOUR-{row['zone']}",
                               stdin="38.5 -99.5\n")) == approx(expected, abs=1e-3)
        assert row["name"] in run("pdftotext", f"sheets/{stem}.pdf", "-").stdout


def test_no_code_is_saved_if_one_is_taken(four):
    modster("design", "--bbox", "0,0,1,1", "--order", 1, "--save", "FOUR-3")
    assert "FOUR-3" in modster(*four, "--save", "FOUR", status=1).stderr
    assert "FOUR-1" not in modster("list").stdout
    assert "--force goes with --save" in refusal(*four, "--force", status=2)


def test_the_picture_has_both_systems_and_every_name(four):
    found = report(*four, "--existing", "code", "--plot", "out.svg", "--title", "A <title>")
    texts = [node.text for node in ElementTree.parse("out.svg").iter() if node.tag.endswith("text")]
    assert "A <title>" in texts
    for row in found["zones"]:
        assert row["name"] in texts
    for system in found, found["existing"]:
        assert f"RMS {system['rms_ppm']:,.{0 if system['rms_ppm'] >= 100 else 1}f}" in " ".join(
            texts)


def test_the_report_has_a_row_for_each_zone_and_for_the_whole(four):
    found, text = report(*four), modster(*four).stdout
    for label, row in [(row["name"], row) for row in found["zones"]] + [("All 4 zones", found)]:
        assert any(label in line and f" {row['rms_ppm']:.1f} " in line for line in text.split("\n"))


@pytest.mark.parametrize("words, key", [(["--criterion", "minimax"], "error_ppm"),
                                        (["--family", "mod_ster", "--order", 4], "rms_ppm")])
def test_other_maps_are_as_good_as_those_of_design(words, key):
    write("in.geojson", squares(4, 3, side=1))
    found = report("zones", "in.geojson", "--count", 2, *words, "-o", "out.geojson")
    for row, (outline, _) in zip(found["zones"], counties.read("out.geojson")):
        alone = report("design", "out.geojson", "--where", f"zone = {row['zone']}",
                       *(words if key == "error_ppm" else ["--criterion", "lsq"]),
                       *(["--family", "standard"] if key == "error_ppm" else words))
        assert row[key] == approx(alone[key], rel=0.02)
        lon, lat = counties.lattice(outline, 0.05)
        assert row["rms_ppm"] == approx(terrain.rms(terrain.distortion_ppm(
            row["definition"], lon, lat, 0)), rel=0.04)
        if "mod_ster" in words:
            x, y = np.array(table(modster("run", "proj", *row["definition"].split(),
                                          stdin=lines_of(zip(lon, lat))))).T
            assert {*x // 1e6} == {row["zone"]} and min(y) > 0


def test_python_gives_what_the_command_does(four):
    found = json.loads(python("""
        import json, pickle, geopandas, modster, pytest
        frame = geopandas.read_file("in.geojson")
        stages = set()
        system = modster.zones(frame, count=2, existing="code", output="out.gpkg", plot="out.png",
                               progress=lambda stage, share: stages.add(stage))
        system = pickle.loads(pickle.dumps(system))
        outlines = geopandas.GeoDataFrame.from_features(system, crs=system.crs)
        first = system.zones[0]
        with pytest.raises(modster.SettingError, match="count"):
            modster.zones(frame, count=0)
        with pytest.raises(TypeError, match="margin"):
            modster.zones(frame, count=2, margin=5)
        with pytest.raises(ZeroDivisionError):
            modster.zones(frame, count=2, output="never.gpkg", progress=lambda stage, share:
                          1 / (not stage.startswith("grouping")))
        print(json.dumps([list(outlines["proj"]), [zone.definition for zone in system.zones],
                          sorted(stages), modster.assess(
                              first, frame.iloc[list(first.features)]).rms_ppm]))"""))
    expected = report(*four[:2], "--count", 2)["zones"]
    assert found[0] == found[1] == [row["definition"] for row in expected]
    assert "grouping into 2 zones" in found[2]
    assert found[3] == approx(expected[0]["rms_ppm"], rel=0.01)
    assert Path("out.gpkg").exists() and Path("out.png").exists()
    assert not Path("never.gpkg").exists()


def test_a_shapefile_spares_the_prj_of_a_table(four):
    modster(*four, "-o", "table.csv")
    Path("table.prj").write_text(wkt := pyproj.CRS(4269).to_wkt("WKT1_ESRI"))
    done = modster("zones", "table.csv", "--count", 1, "-o", "table.shp", status=2)
    assert "table.prj would replace" in done.stderr and not done.stdout
    assert Path("table.prj").read_text() == wkt
    Path("in.prj").write_text(wkt)  # GeoJSON takes no CRS from it
    modster(*four, "-o", "in.shp")


def test_features_are_counted_among_those_that_pass_where(four):
    zone, = report(*four[:2], "--count", 1, "--where", "Name = 'Lee'")["zones"]
    assert zone["features"] == [0, 1] and zone["members"] == ["Lee", "Lee"]


def test_a_second_run_names_what_the_first_has_left(four):
    first = modster(*four, "--prj", "prj", "--save", "FOUR").stderr
    assert "earlier" not in first
    modster("remove", "FOUR-3")
    older = {path.name for path in Path("prj").iterdir()}
    Path("prj/mine.prj").touch()
    lines = modster(*four[:2], "--count", 2, "--prj", "prj", "--save", "modster:four",
                    "--force").stderr.splitlines()
    files, codes = (set(line.split(": ")[-1].split(", ")) for line in lines if "earlier" in line
                    and ("also holds" in line or "modster remove" in line))
    assert {"3-Doña-Ana.prj", "4-a-b-c.prj"} <= files <= older
    assert len({path.name for path in Path("prj").iterdir()} - files - {"mine.prj"}) == 2
    assert {code.removeprefix("MODSTER:") for code in codes} == {"FOUR-4"}


@pytest.mark.parametrize("words, cause", [
    (["--family", "mod_ster", "--prj", "prj"], "only standard projections"),
    (["-o", "z.pdf", "--plot", "z.pdf"], "--output and --plot name the same file")])
def test_outputs_that_cannot_be_made_are_refused_before_the_search(four, words, cause):
    done = modster(*four, *words, status=2)
    assert cause in done.stderr and not done.stdout


def test_python_keeps_outputs_apart(four):
    python("""
        import modster, pytest
        with pytest.raises(modster.SettingError, match="output and plot name the same file"):
            modster.zones("in.geojson", count=2, output="z.pdf", plot="./z.pdf")""")
    assert not Path("z.pdf").exists()
