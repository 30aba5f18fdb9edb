"""A grid and its standard projection in a PROJ that has no module."""
import json
import re

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from pytest import approx

import outlines
from support import SOURCE, lines_of, modster, numbers, refusal, report, run, write_geojson

COSTILLA = SOURCE / "test/data/ground/costilla.geojson"
COUNTY = ("+proj=mod_ster +lat_0=37.3 +lon_0=-105.4 +A1=1.0004 +A2=0.004 +B3=0.5 +A4=20 "
          "+x_0=90000 +y_0=70000 ")


def check_pair(folder, crs, datum, points, *options, tolerance=1e-3):
    done = modster("export", "--ntv2", "a grid.gsb", crs, *options, cwd=folder)
    assert "spacing" in done.stderr and "mod_ster" not in done.stdout
    told = report("info", crs, stdin=lines_of(points))
    ours = np.array([[p["x"], p["y"]] for p in told["points"]]).T
    stock = pyproj.Transformer.from_crs(datum, done.stdout, always_xy=True)
    error = np.hypot(*(stock.transform(*points.T) - ours)) * told["parameters"]["to_meter"]
    assert error.max() < tolerance
    back = np.array(stock.transform(*ours, direction="INVERSE")).T
    assert (back - points + 180) % 360 - 180 == approx(0, abs=1e-5 * tolerance)
    return stock


@pytest.mark.parametrize("words, datum", [
    ("+datum=NAD27 +units=us-ft", 4267), ("+B1=0.3 +datum=WGS84", 4326)])
def test_a_county(tmp_path, words, datum):
    [ring] = json.loads(COSTILLA.read_text())["geometry"]["coordinates"]
    points = np.concatenate([ring, outlines.interior(COSTILLA, 0.02).T])
    check_pair(tmp_path, COUNTY + words, datum, points, "--region", COSTILLA)
    assert [path.name for path in tmp_path.iterdir()] == ["a grid.gsb"]
    assert gdal.Info(str(tmp_path / "a grid.gsb")).startswith("Driver: NTv2")


def test_a_larger_tolerance_makes_a_smaller_grid(tmp_path):
    points = np.random.default_rng(1).uniform((-105.6, 37.1), (-105.2, 37.5), (500, 2))
    sizes = []
    for words, tolerance in ("2", 2e-3), ("2cm", 2e-2):
        check_pair(tmp_path, COUNTY + "+datum=WGS84", 4326, points, "--tolerance", words,
                   "--bbox", "-105.6,37.1,-105.2,37.5", tolerance=tolerance)
        sizes.append((tmp_path / "a grid.gsb").stat().st_size)
    assert 6 < sizes[0] / sizes[1] < 11
    for words in ("--ntv2", "b.gsb", "--tolerance", 0), ("--wkt", "--tolerance", 5):
        assert "--tolerance" in refusal("export", *words, "MODSTER:ALASKA", status=2)


def test_the_warning_says_how_wrong_the_projections_own_factors_are():
    crs = COUNTY + "+datum=WGS84"
    done = modster("export", "--ntv2", "a.gsb", crs, "--bbox", "-106,37,-105,38", "--tolerance", 50)
    ppm, turn, unit = re.search(r"up to (\S+) ppm and (\S+) (\w+) of arc", done.stderr).groups()
    lon, lat = np.mgrid[-106:-105:21j, 37:38:21j].reshape(2, -1)
    ours = pyproj.Transformer.from_pipeline(modster("export", "--pipeline", crs).stdout)
    here, north = (np.dot([1, 1j], ours.transform(lon, lat + step)) for step in (-1e-4, 1e-4))
    scale = abs(north - here) / pyproj.Geod(ellps="WGS84").inv(lon, lat - 1e-4, lon, lat + 1e-4)[2]
    alone = pyproj.Proj(pyproj.CRS(done.stdout).source_crs)
    theirs = alone.get_factors(*alone(here.real, here.imag, inverse=True))
    assert float(ppm) == approx(1e6 * abs(theirs.parallel_scale / scale - 1).max(), rel=0.02)
    assert float(turn) / {"minutes": 60, "seconds": 3600}[unit] == approx(
        abs(np.angle((north - here) / 1j, deg=True) - theirs.meridian_convergence).max(), rel=0.04)


def test_the_projection_alone_goes_into_a_prj_with_a_warning(tmp_path):
    pair = modster("export", "--ntv2", tmp_path / "grid.gsb", COUNTY + "+datum=WGS84",
                   "--bbox", "-105.7,37,-105.1,37.6").stdout
    done = modster("export", "--prj", pair)
    assert done.stdout.startswith("PROJCS[") and "set the shift or grid" in done.stderr


@pytest.mark.parametrize("name", ["Lot #7", "a;b"])
def test_a_folder_that_proj_cannot_name(tmp_path, name):
    (tmp_path / name).mkdir()
    done = modster("export", "--ntv2", f"{name}/c.gsb", COUNTY + "+datum=WGS84",
                   "--bbox", "-105.5,37.2,-105.3,37.4")
    assert "names only c.gsb" in done.stderr
    searched = tmp_path / ".local/share/proj"
    searched.mkdir(parents=True)
    (tmp_path / name / "c.gsb").rename(searched / "c.gsb")
    centre = run("cs2cs", "-d", 4, "EPSG:4326", done.stdout, stdin="37.3 -105.4\n")
    assert numbers(centre)[:2] == approx([90000, 70000], abs=1e-3)


def test_across_the_antimeridian(tmp_path):
    points = np.random.default_rng(1).uniform((179.5, -17), (180.5, -16), (500, 2))
    check_pair(tmp_path, "+proj=mod_ster +lat_0=-16.5 +lon_0=180 +A1=1 +A3=0.1 +datum=WGS84", 4326,
               points, "--bbox", "179.5,-17,-179.5,-16")


def test_a_route_gets_tiles_and_the_far_corners_are_refused(tmp_path):
    route = np.linspace((0, 51.5), (-4, 56), 500)
    path = write_geojson(tmp_path / "route.geojson", "LineString", route.tolist())
    crs = "+proj=mod_ster +lat_0=53.7 +lon_0=-2 +A1=1 +A5=3000 +datum=WGS84"
    stock = check_pair(tmp_path, crs, 4326, route, "--region", path)
    assert np.isinf(stock.transform(0, 56)).all()


def test_a_refusal_leaves_the_old_file_and_no_other(tmp_path):
    grid = tmp_path / "old.gsb"
    grid.write_text("old")
    assert "--region" in refusal("export", "--ntv2", grid, COUNTY)
    assert "pole" in refusal("export", "--ntv2", grid, "EPSG:3413")
    assert "comma" in refusal("export", "--ntv2", tmp_path / "a,b.gsb", "MODSTER:ALASKA")
    assert "No such" in refusal("export", "--ntv2", tmp_path / "no/a.gsb", "MODSTER:ALASKA")
    # The trial alone can tell that a nanometre is more than a double holds.
    assert "cannot run this map both ways" in refusal(
        "export", "--ntv2", grid, "+proj=stere +lat_0=46 +lon_0=8 +datum=WGS84",
        "--bbox", "8,46,8.001,46.001", "--tolerance", 1e-6)
    assert list(tmp_path.iterdir()) == [grid] and grid.read_text() == "old"


@pytest.mark.parametrize("datum", ["+ellps=intl +towgs84=-87,-98,-121 +geoidgrids=egm96_15.gtx",
                                   "EPSG:4230", "+datum=WGS84"])
def test_a_shift_from_wgs84_that_the_pair_does_not_keep_is_warned_of(datum):
    box = "--bbox", "-4,40,-3.7,40.2"
    crs = (report("design", *box, "--crs", datum, "--order", 3)["wkt"] if "EPSG" in datum
           else "+proj=mod_ster +A1=0.9999 +A3=0.1 +lat_0=40 +lon_0=-4 " + datum)
    done = modster("export", "--ntv2", "grid.gsb", crs, *box)
    own, pair = (numbers(modster("run", "cs2cs", "-d", 4, "EPSG:4326", "+to", text,
                                 stdin="40.1 -3.9\n")) for text in (crs, done.stdout))
    assert ("shift from WGS 84" in done.stderr) == (own != approx(pair, abs=5e-3))
    assert ("shift from WGS 84" in done.stderr) == ("towgs84" in datum) or "EPSG" in datum
