"""The manual's lines for R, in Debian's R and sf."""
from pytest import approx

from snyder import ALASKA_XY
from support import MODSTER, SOURCE, blocks, numbers, run

JOB = """
point <- st_sfc(st_point(c(-150, 60)), crs = "EPSG:4267")
cat(format(st_coordinates(st_transform(point, "%s")), digits = 15))
"""


def test_sf_has_the_maps_with_those_lines_before_it_or_after_it():
    [lines] = blocks(SOURCE / "docs/hosts.md", "r")
    sf = "suppressMessages(library(sf))\n"

    def answer(code, target, **options):
        return run("Rscript", "-", stdin=code + JOB % target,
                   env={"PATH": f"{MODSTER.parent}:/usr/bin:/bin"}, **options)

    for code in lines + sf, sf + lines:
        assert numbers(answer(code, "MODSTER:ALASKA")) == approx(ALASKA_XY, abs=1e-6)
    assert answer(sf + lines, "EPSG:26706").stdout == answer(sf, "EPSG:26706").stdout
    assert "crs not found" in answer(sf, "MODSTER:ALASKA", status=1).stderr
