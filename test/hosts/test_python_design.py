"""Designing, assessing and keeping maps from Python. Expected values are the command's own or are
measured with pyproj, so that what is tested here is the binding."""
import concurrent.futures
import inspect
import json
import os
import pickle
import re
import sys
import threading
from pathlib import Path

import geopandas
import numpy as np
import pyproj
import pytest
from PIL import Image
from pytest import approx
from shapely.geometry import Point, box

from support import PACKAGE, REGIONS, SOURCE, python, report, run
from support import modster as command

sys.path.insert(0, str(PACKAGE["PYTHONPATH"]))
import modster  # noqa: E402

ALPS = (5, 45, 11, 48)
ITALY = REGIONS / "italy.geojson"
GROUND = SOURCE / "test/data/ground"
pytestmark = pytest.mark.filterwarnings("error::modster.MapWarning")


@pytest.fixture(scope="module")
def alps():
    modster.register()
    return modster.design(ALPS, order=3, name="<Alps>")


def test_a_design_is_the_commands(alps):
    expected = report("design", "--bbox", "5,45,11,48", "--order", "3", "--name", "<Alps>")
    assert alps.values == expected
    assert [alps.definition, alps.error_ppm, alps.rms_ppm] == [
        expected[key] for key in ("definition", "error_ppm", "rms_ppm")]


def test_a_frame_goes_to_the_design_and_has_the_stated_error():
    modster.register()
    frame = geopandas.read_file(ITALY).to_crs(32632)
    result = modster.design(frame, order=4)
    points = geopandas.GeoSeries([Point(xy) for part in frame.geometry[0].geoms
                                  for xy in part.exterior.coords], crs=frame.crs).to_crs(4326)
    here, east = (points.translate(step, 0).to_crs(result.crs) for step in (0, 1e-4))
    scale = here.distance(east) / pyproj.Geod(ellps="WGS84").inv(
        points.x, points.y, points.x + 1e-4, points.y)[2]
    assert 1e6 * np.abs(scale - 1).max() == approx(result.error_ppm, rel=0.01)
    assert frame.to_crs(result).geom_equals_exact(frame.to_crs(result.crs), 0).all()


class Outline:
    __geo_interface__ = box(*ALPS).__geo_interface__


@pytest.mark.parametrize("region", [
    list(ALPS), np.array(ALPS, dtype=float), box(*ALPS), Outline(), Outline.__geo_interface__,
    [box(5, 45, 8, 48), box(8, 45, 11, 48)], geopandas.GeoSeries([box(*ALPS)], crs=4326),
    geopandas.GeoDataFrame({"when": [np.datetime64("2020-01-01")], "size": [np.nan]},
                           geometry=[box(*ALPS)], crs=4326)],
    ids=lambda value: type(value).__name__)
def test_every_kind_of_region(alps, region):
    assert modster.assess(alps, region).error_ppm == approx(alps.error_ppm, rel=1e-3)


def test_a_frame_brings_its_datum():
    frame = geopandas.GeoSeries([box(3e5, 2e5, 4e5, 3e5)], crs=27700)
    with pytest.warns(modster.MapWarning, match="PROJ string does not hold the datum"):
        result = modster.design(frame, order=1)
    assert pyproj.CRS(result.crs).datum == frame.crs.datum and len(result.warnings) == 1


def test_terrain_and_weights_in_a_crs_of_their_own():
    towns = geopandas.GeoDataFrame({"people": [600, 400]}, crs=4326,
                                   geometry=[Point(-105.42, 37.2), Point(-105.5, 37.43)])
    towns.to_file("towns.geojson")
    county, dem = GROUND / "costilla.geojson", GROUND / "costilla-dem.tif"
    found = modster.assess(32613, county, dem=dem, geoid=-18, weights=towns.to_crs(5070),
                           weight_field="people")
    expected = report("assess", "EPSG:32613", county, "--dem", dem, "--geoid", "-18",
                      "--weights", "towns.geojson", "--weight-field", "people")
    assert found.rms_ppm == approx(expected["rms_ppm"])
    assert found.values["weighted"]["rms_ppm"] == approx(expected["weighted"]["rms_ppm"], abs=0.01)


@pytest.mark.parametrize("name", ["design", "assess", "plot", "info", "export"])
def test_the_keywords_mirror_the_options(name):
    parameters = inspect.signature(getattr(modster, name)).parameters
    shared = modster._arguments.RegionOptions.__annotations__ if "options" in parameters else []
    keywords = {*parameters, *shared}
    options = set(re.findall(r"(?m)^  --([-\w]+) [^ ]", command(name, "--help").stdout))
    elsewhere = {"save", "plot", "sheet", "point"}
    elsewhere |= {"title", "beside"} if name != "plot" else set()
    assert options and {option.replace("-", "_") for option in options - elsewhere} <= keywords


def test_saving_listing_and_removing(alps):
    assert modster.save("ALPS", alps) == "MODSTER:ALPS"
    assert modster.catalogue()[-1].code == "MODSTER:ALPS"
    assert modster.assess("MODSTER:ALPS", ALPS).error_ppm == approx(alps.error_ppm, rel=1e-3)
    with pytest.raises(modster.Error, match="exists"):
        modster.save("ALPS", alps)
    with pytest.warns(modster.MapWarning, match="GeoJSON") as caught:
        modster.save("ALPS", modster.design(ALPS, order=1), force=True)
    assert caught[0].filename == __file__
    modster.remove("ALPS")
    assert "ALPS" not in command("list").stdout
    with pytest.raises(modster.Error, match="ALPS"):
        modster.remove("ALPS")


@pytest.mark.parametrize("export", [modster.export, modster.Assessment.export])
def test_the_portable_form_runs_with_no_module(alps, export):
    place = pyproj.Transformer.from_crs(4326, alps.crs).transform(46, 7)
    done = run("cs2cs", "-d", "5", "EPSG:4326", export(alps, "portable"), stdin="46 7\n")
    assert [float(word) for word in done.stdout.split()[:2]] == approx(place, abs=1e-3)


def test_info_is_the_commands():
    assert modster.info(3413, [(-38.5, 72.6), "10E 80N"], parallel=70).values == report(
        "info", "EPSG:3413", "-38.5,72.6", "10,80", "--parallel", "70")


def test_plots(alps):
    modster.plot("MODSTER:ALASKA", "alaska.png")
    alps.plot(Path("alone.png"))
    alps.plot("pair.png", beside=32632, title="Two maps")
    alaska, alone, pair = (Image.open(f"{name}.png") for name in ("alaska", "alone", "pair"))
    assert len(alaska.getcolors(1 << 24)) > 100 and pair.size != alone.size


def test_a_notebook_shows_the_report_and_the_plot_after_pickling(alps):
    copy = pickle.loads(pickle.dumps(alps))
    page = copy._repr_html_()
    assert copy == alps and str(copy) == alps.text
    assert "&lt;Alps&gt;" in page and "<Alps>" not in page and "base64,iVBORw0KGgo" in page


def test_a_result_draws_itself_from_another_folder_and_outlives_its_file():
    Path("alps.json").write_text(json.dumps(Outline.__geo_interface__))
    result = modster.design("alps.json", order=1)
    os.mkdir("other")
    os.chdir("other")
    assert "<img" in result._repr_html_()
    os.remove("../alps.json")
    assert re.search(r"<pre>(?s:.*)no plot: .*alps.json", result._repr_html_())


@pytest.mark.parametrize("arguments, kind, message", [
    ({"region": "absent.shp"}, modster.Error, "absent.shp"),
    ({"region": ALPS, "order": 99}, ValueError, "order"),
    ({"region": ALPS[:3]}, modster.SettingError, "bbox"),
    ({"region": ALPS, "margin": object()}, modster.SettingError, "margin cannot be object"),
    ({"region": ALPS, "name": "a\0b"}, modster.SettingError, "NUL"),
    ({"region": ALPS, "odrer": 4}, TypeError, "odrer"),
    ({"region": geopandas.GeoSeries([box(3e5, 2e5, 4e5, 3e5)])}, modster.Error, "CRS"),
    ({}, modster.SettingError, "region")])
def test_a_failure_is_an_exception_that_can_be_pickled(arguments, kind, message):
    with pytest.raises(kind, match=message) as caught:
        modster.design(**arguments)
    assert repr(pickle.loads(pickle.dumps(caught.value))) == repr(caught.value)


def test_progress_comes_on_the_callers_thread_and_can_stop_the_work():
    calls = []

    def progress(stage, share):
        calls.append((threading.get_ident(), stage, share))
        if len(calls) == 3:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        modster.design(ITALY, order=20, progress=progress)
    assert len(calls) == 3 and threading.active_count() == 1
    assert all(thread == threading.get_ident() and stage and 0 <= share <= 1
               for thread, stage, share in calls)


def test_ctrl_c_stops_the_work_before_its_end():
    """The signal comes from another Python thread, which could not run if the GIL were held."""
    assert python(f"""
        import os, signal, threading, time, modster
        modster.info(3413)  # which loads the libraries
        def interrupt():
            while "modster" not in [thread.name for thread in threading.enumerate()]:
                time.sleep(0.001)
            time.sleep(0.02)
            signal.raise_signal(signal.SIGINT)  # which wakes no other thread, as on Windows
        threading.Thread(target=interrupt).start()
        try:
            modster.plot("MODSTER:GS50", "usa.png", r"{REGIONS}/usa50.geojson")
        except KeyboardInterrupt:
            print("stopped", os.listdir())
        """).split() == ["stopped", "[]"]


def test_threads_design_at_once(alps):
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda _: modster.design(ALPS, order=3, name="<Alps>"), range(4))
    assert list(results) == [alps] * 4


def test_importing_and_registering_need_only_the_standard_library():
    assert python("""
        import sys
        before = set(sys.modules)
        import modster
        modster.register()
        print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names,
              "gdal" in open("/proc/self/maps").read())""").split() == ["modster", "False"]


def test_the_example():
    done = run(sys.executable, SOURCE / "examples/design_for_a_layer.py", ITALY, env=PACKAGE)
    modster.register()
    original, written = geopandas.read_file(ITALY), geopandas.read_file("layer.gpkg")
    assert "order 8" in done.stdout and "mod_ster" in written.crs.to_wkt()
    assert written.to_crs(original.crs).geom_equals_exact(original, 1e-8).all()
    assert Image.open("layer.png").width > 500


def test_sheets_grids_and_heights_with_no_region():
    modster.sheet(2232, "zone.pdf", height=2000, geoid=0)
    assert "Distortion on the ground" in run("pdftotext", "zone.pdf", "-").stdout
    with pytest.raises(modster.Error, match="terrain misses"):
        modster.plot(2232, "zone.png", dem=SOURCE / "test/data/ground/costilla-dem.tif", geoid=0)
    result = modster.design((10, 50, 11, 51), order=3)
    result.sheet("design.pdf", title="Lot 7")
    assert run("pdftotext", "design.pdf", "-").stdout.startswith("Lot 7")
    with pytest.warns(modster.MapWarning, match="equipment"):
        wkt = result.export("ntv2", ntv2="a.gsb", tolerance=50)
    assert 1 < float(re.search(r"the map to (\S+) mm", wkt)[1]) <= 50
