"""The portable CRS in the newest pyproj, which never loads the module."""
import pytest
from pytest import approx

from support import SOURCE, modster, numbers, run

ASK = """
import sys, pyproj
lon, lat = map(float, sys.argv[1:])
stock = pyproj.Transformer.from_crs(4326, sys.stdin.read(), always_xy=True)
x, y = stock.transform(lon, lat)
print(x, y, *stock.transform(x, y, direction="INVERSE"))
"""


def check(python, crs, lon, lat):
    wkt = modster("export", "--portable", crs).stdout
    whole = crs + " +type=crs" * crs.startswith("+")
    ours = modster("run", "cs2cs", "-d", "6", "EPSG:4326", "+to", whole, stdin=f"{lat} {lon}\n")
    answer = numbers(run(python, "-c", ASK, lon, lat, stdin=wkt), 4)
    assert answer[:2] == approx(numbers(ours), abs=1e-3)
    assert answer[2:] == approx([lon, lat], abs=1e-8)


@pytest.mark.parametrize("crs", [
    "MODSTER:ALASKA",
    "+proj=mod_ster +preset=alaska +ellps=clrk66 +towgs84=-5,135,172 +units=us-ft +axis=swu "
    "+x_0=500000 +radius=2e6"])
def test_datums_units_and_axes(venv, crs):
    check(venv / "bin/python", crs, -150, 61)


def test_a_scattered_region(venv):
    design = modster("design", SOURCE / "test/data/cases/france-overseas.geojson", "--order", 10)
    check(venv / "bin/python", design.stdout.strip(), -52.249, 3.242)
