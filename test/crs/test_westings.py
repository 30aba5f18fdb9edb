"""A CRS whose first axis points west, which PROJ leaves out of its PROJ string."""
import pytest
from pytest import approx

from support import modster, numbers, report, run

STEREOGRAPHIC, SINUSOIDAL = "IAU_2015:49931", "IAU_2015:49921"


def by_stock(crs):
    """30 E 75 N, from Mars's own geographic CRS, whose longitudes are west."""
    return numbers(run("cs2cs", "-d", "4", "IAU_2015:49901", crs, stdin="75 -30\n"))


@pytest.mark.parametrize("crs", [STEREOGRAPHIC, SINUSOIDAL])
def test_info_gives_the_westing(crs):
    point, = report("info", crs, "30,75")["points"]
    assert point["x"] < 0 and [point["x"], point["y"]] == approx(by_stock(crs), abs=1e-3)


def test_a_pipeline_gives_the_westing():
    pipeline = modster("export", "--pipeline", STEREOGRAPHIC).stdout.split()
    assert numbers(run("cct", "-z0", "-t0", *pipeline, stdin="30 75\n")) == approx(
        by_stock(STEREOGRAPHIC), abs=1e-3)
