"""The Processing algorithms, in QGIS itself and in qgis_process."""
import json
from pathlib import Path

import pytest
from osgeo import gdal
from pytest import approx

from counties import read, squares, write
from support import BUILD, COUNTRIES, SOURCE, modster, numbers, report, run

COUNTY, TERRAIN = (SOURCE / "test/data/ground" / name
                   for name in ("costilla.geojson", "costilla-dem.tif"))
ENVIRONMENT = {"PATH": "/usr/bin:/bin", "QGIS_PLUGINPATH": BUILD / "share/qgis/python/plugins"}


def process(*words, env=(), **options):
    # Debian 12's wrapper script passes on an option that only the desktop knows.
    return run("qgis_process.bin", *words, **options,
               env={**ENVIRONMENT, "QT_QPA_PLATFORM": "offscreen", **dict(env)})


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    """One session does it all, and leaves screenshots in its folder."""
    folder = tmp_path_factory.mktemp("qgis")
    settings = folder / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text("[PythonPlugins]\nmodster_qgis=true\nprocessing=true\n"
                        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
                        "[fonts]\ndownloadMissingFonts=false\n")
    run("xvfb-run", "-a", "-s", "-screen 0 1400x1000x24", "qgis", "--nologo", "--noversioncheck",
        "--profiles-path", ".", "--code", SOURCE / "test/hosts/qgis_toolbox.py", timeout=400,
        cwd=folder, env={**ENVIRONMENT, "HOME": folder, "DATA": SOURCE / "test/data"})
    result = json.loads((folder / "found.json").read_text())
    assert "error" not in result, result["error"]
    return result


def test_the_dialog_designs_as_the_command_does_and_sets_the_project(found):
    expected = report("design", COUNTY, "--dem", TERRAIN, "--geoid", "-18", "--criterion", "lsq")
    dialog = found["dialog"]
    assert dialog["in_background"]
    assert dialog["results"]["RMS_PPM"] == approx(expected["rms_ppm"], rel=1e-6)
    assert dialog["point"] == approx(numbers(modster(
        "run", "proj", "-f", "%.5f", *expected["definition"].split(), stdin="-105.4 37.2\n")),
        abs=1e-3)
    assert dialog["titles"] == [f"modster: Costilla, {expected['worst_ppm']:.0f} ppm"]
    page = Path(dialog["results"]["REPORT"]).read_text()
    assert "UTM zone 13N" in page and "<img" in page and "mod_ster" in page


def test_the_layer_of_distortion_is_styled_about_zero(found):
    (least, _), _, middle, _, (greatest, label) = found["dialog"]["ramp"]
    assert least == -greatest and middle[0] == 0 and label.endswith(" ppm")
    assert found["dialog"]["results"]["RMS_PPM"] < greatest < 1000


def test_selected_features_give_a_portable_crs_that_is_offered_once(found):
    expected = report("design", COUNTRIES, "--where", "name = 'Italy'", "--order", "3")
    results = found["selection"]["results"]
    assert results["ERROR_PPM"] == approx(expected["error_ppm"], rel=1e-6)
    assert numbers(run("cs2cs", "-d", "5", "EPSG:4326", results["CRS"], stdin="42 12\n")) == approx(
        numbers(modster("run", "proj", "-f", "%.5f", *expected["definition"].split(),
                        stdin="12 42\n")), abs=1e-3)
    assert [title.endswith("portable") for title in sorted(found["selection"]["titles"])] == [
        False, True]


def test_a_design_for_shares_meets_them_and_names_the_places_outside(found):
    results = found["shares"]
    assert results["MEETS"] is True and results["AREA_PERCENT"] > 70 and results["WORST_PPM"] <= 300
    page = Path(results["REPORT"]).read_text()
    assert "Within 25 ppm" in page and "Round parameters cost" in page
    assert "Summit" in page and "Plain" not in page


def test_cancelling_leaves_nothing_behind(found):
    assert found["cancelling"]["end"] == [False, {}]
    assert found["cancelling"]["titles"] == found["selection"]["titles"]


@pytest.mark.parametrize("form, word", [(0, "mod_ster"), (1, "horner")])
def test_a_model_passes_the_crs_on(found, form, word):
    model = found["models"][form]
    designed, assessed = model["errors"]
    assert assessed == approx(designed, rel=1e-3)
    assert word in model["crs"] and 5e4 < model["width"] < 6e4


def test_the_page_has_the_warnings_in_the_dialogs_words(found):
    page = Path(found["odd"]["REPORT"]).read_text().split("<img")[0]
    assert "Site has no CRS" in page and "Geoid height" in page and "--geoid" not in page
    assert "from 305 to 305 m" in page and "MODSTER:ALASKA" in page


def test_refusals_name_their_causes(found):
    causes = ["none is selected", "too much of the globe", "no map projection", "terrain",
              "CRS to compare with", '"Terrain" or "One height"']
    for message, cause in zip(found["refusals"], causes, strict=True):
        assert cause in message


def test_qgis_process_assesses_with_weights():
    Path("towns.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"people": people},
         "geometry": {"type": "Point", "coordinates": place}}
        for people, place in [(600, [-105.42, 37.2]), (400, [-105.5, 37.43])]]}))
    process("plugins", "enable", "modster_qgis")
    text = process("run", "modster:assess", "--", f"INPUT={COUNTY}", "CRS=EPSG:32613",
                   f"DEM={TERRAIN}", "GEOID=-18", "WEIGHTS=towns.geojson", "WEIGHT_FIELD=people",
                   "DISTORTION=out.tif", "REPORT=out.html").stdout
    expected = report("assess", "EPSG:32613", COUNTY, "--dem", TERRAIN, "--geoid", "-18",
                      "--weights", "towns.geojson", "--weight-field", "people")
    for key in "error_ppm", "worst_ppm", "rms_ppm":
        assert float(text.split(f"{key.upper()}:")[1].split()[0]) == approx(expected[key], rel=1e-6)
    assert f"{expected['weighted']['rms_ppm']:.1f}" in Path("out.html").read_text()
    raster = gdal.Open("out.tif")
    _, _, mean, deviation = raster.GetRasterBand(1).ComputeStatistics(False)
    assert abs(complex(mean, deviation)) == approx(expected["rms_ppm"], rel=0.01)
    assert Path("out.qml").exists()


def test_a_design_is_portable_where_the_module_refuses_a_proj():
    Path("sitecustomize.py").write_text(
        f"import ctypes; ctypes.CDLL('{BUILD}/test/libstandin_shifted.so')")
    process("plugins", "enable", "modster_qgis")
    text = process("--json", "run", "modster:design", "--", f"INPUT={COUNTY}", "ORDER=3",
                   env={"PYTHONPATH": Path.cwd()}).stdout
    crs = json.loads(text)["results"]["CRS"]
    found = run("cs2cs", "-d", 4, "EPSG:4326", crs, stdin="37.2 -105.4\n")
    words = report("design", COUNTY, "--order", 3)["definition"].split()
    assert numbers(found, 2) == approx(
        numbers(modster("run", "proj", "-f", "%.4f", *words, stdin="-105.4 37.2\n")), abs=1e-3)


def test_no_output_replaces_the_file_of_a_layer():
    write("in.geojson", squares(2, 1))
    gdal.VectorTranslate("state.gpkg", "in.geojson", layerName="counties").FlushCache()
    process("plugins", "enable", "modster_qgis")
    for tool, *words in [
            ("zones", "INPUT=state.gpkg|layername=counties", "COUNT=1", "OUTPUT=./state.gpkg"),
            ("design", "INPUT=in.geojson", "WEIGHTS=state.gpkg", "REPORT=state.gpkg")]:
        done = process("run", f"modster:{tool}", "--", *words, status=1)
        assert "would replace the input" in done.stdout + done.stderr
    source = gdal.OpenEx("state.gpkg")
    assert source.GetLayer("counties").GetFeatureCount() == 2


def test_qgis_process_designs_zones_as_the_command_does():
    write("in.geojson", squares(3, 2), county="abcdef", metro=[1, None, None, 1, None, None],
          code=[32614] * 6)
    process("plugins", "enable", "modster_qgis")
    text = process("run", "modster:zones", "--", "INPUT=in.geojson", "COUNT=2", "BORDERS=free",
                   "TOGETHER=metro", "NAME_FIELD=county", "EXISTING=code", "OUTPUT=out.geojson",
                   "REPORT=out.html", "PLOT=out.png", "PRJ=prj").stdout
    expected = report("zones", "in.geojson", "--count", 2, "--borders", "free",
                      "--together", "metro", "--name-field", "county", "--units", "m")
    assert [(row["name"], row["proj"]) for _, row in read("out.geojson")] == [
        (row["name"], row["definition"]) for row in expected["zones"]]
    assert float(text.split("BORDER_KM:")[1].split()[0]) == approx(expected["border_km"])
    assert "UTM zone 14N" in Path("out.html").read_text()
    assert Path("out.png").exists() and len(list(Path("prj").iterdir())) == 2


def test_qgis_process_writes_a_sheet_and_a_grid():
    process("plugins", "enable", "modster_qgis")
    done = process("run", "modster:design", "--", f"INPUT={COUNTY}", "ORDER=3", "SHEET=a.pdf",
                   "GRID=a.gsb", "TOLERANCE=20")
    assert "equipment will take the scale" in done.stdout + done.stderr
    assert "BOUNDCRS" in done.stdout and gdal.Info("a.gsb").startswith("Driver: NTv2")
    assert "Check points" in run("pdftotext", "a.pdf", "-").stdout
