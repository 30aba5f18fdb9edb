"""Boundaries as they really come, and requests that cannot be met."""
import itertools

import numpy as np
import pytest
from pytest import approx
from shapely.affinity import translate
from shapely.geometry import LineString, MultiPolygon, Polygon, box
from shapely.ops import unary_union

import counties
import terrain
from counties import squares, write
from support import modster, refusal, report, run


def zones(shapes, count, *words, **attributes):
    return report("zones", write("in.geojson", shapes, **attributes), "--count", count, *words,
                  "-o", "out.geojson")


def groups(found):
    return sorted(row["features"] for row in found["zones"])


def outlines():
    return [outline for outline, _ in counties.read("out.geojson")]


def roughened(shapes):
    """Each has vertices of its own, up to 150 m astray."""
    random = np.random.default_rng(1)
    return [Polygon([np.array(one.exterior.interpolate(t, normalized=True).coords[0])
                     + random.uniform(-0.0012, 0.0012, 2)
                     for t in np.linspace(0, 1, 4 * (5 + i), endpoint=False)])
            for i, one in enumerate(shapes)]


@pytest.mark.parametrize("spoil", [
    lambda shapes: shapes, roughened,
    lambda shapes: [one.buffer(-0.001, join_style=2) for one in shapes],
    lambda shapes: [one.buffer(0.001, join_style=2) for one in shapes]],
    ids=["exact", "slivers", "gaps", "overlaps"])
def test_neighbours_are_found_and_united(spoil):
    """With no terrain, the best two zones for a long block are its halves, parted lengthwise."""
    exact = squares(6, 2)
    found = zones(spoil(exact), 2, "--borders", "free")
    assert groups(found) == [[0, 1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11]]
    halves = [unary_union(exact[6:]), unary_union(exact[:6])]
    assert found["border_km"] == approx(counties.border_km(halves), rel=0.015)
    for outline, half in zip(outlines(), halves, strict=True):
        part, = outline.geoms
        assert outline.is_valid and not part.interiors
        assert outline.symmetric_difference(half).area < 0.01 * half.area


def test_the_search_finds_the_best_of_all_groupings():
    """Every connected halving of nine squares, each with its least-squares plane and paraboloid."""
    def height(lon, lat):
        return 900 + 150 * np.sin(4 * lon) * np.cos(3 * lat) + 200 * (lat - 38) ** 2

    shapes = squares(3, 3)
    terrain.write_raster("dem.tif", (-100.2, 37.8, -98.3, 39.7), 200, height)
    points = [np.array(counties.lattice(one)) for one in shapes]

    def squares_of(members):
        if unary_union([shapes[i] for i in members]).geom_type != "Polygon":
            return np.inf
        lon, lat = np.hstack([points[i] for i in members])
        known = terrain.distortion_ppm("+proj=stere +lon_0=-99.25 +lat_0=38.75 +ellps=GRS80", lon,
                                       lat, height(lon, lat))
        return np.linalg.lstsq(np.array([lon * 0 + 1, lon, lat]).T, known, rcond=None)[1][0]

    costs = {members: squares_of(members) for size in range(1, 9)
             for members in itertools.combinations(range(9), size)}
    best = min(cost + costs[tuple(sorted({*range(9)} - {*members}))]
               for members, cost in costs.items())
    found = zones(shapes, 2, "--borders", "free", "--family", "stere", "--dem", "dem.tif")
    assert sum(costs[tuple(members)] for members in groups(found)) == approx(best, rel=0.01)


def test_a_corner_does_not_hold_a_zone_together():
    """Two plateaus lie corner to corner, and would gladly share a map."""
    terrain.write_raster("dem.tif", (-100.1, 37.9, -98.9, 39.1), 120,
                         lambda lon, lat: 100 + 2000.0 * ((lon < -99.5) == (lat < 38.5)))
    found = groups(zones(squares(2, 2), 3, "--dem", "dem.tif", "--borders", "free"))
    assert [0, 3] not in found and [1, 2] not in found


def test_an_island_joins_its_nearest_neighbour():
    """It lies off the fifth county, and would be better in a zone of its own."""
    found = zones([*squares(5, 1), box(-97.8, 36.5, -97.6, 36.9)], 4)
    assert any({4, 5} <= {*members} for members in groups(found))


def test_an_archipelago_parts_at_its_widest_straits():
    islands = [box(west, 20, west + 0.3, 20.3) for west in (-160, -159.6, -158, -157.5, -156)]
    assert groups(zones(islands, 3)) == [[0, 1], [2, 3], [4]]
    assert groups(zones(islands, 5)) == [[0], [1], [2], [3], [4]]


def test_an_enclave_fills_its_hole_or_keeps_it():
    host, other = squares(2, 1)
    city = box(-99.76, 38.24, -99.74, 38.26)
    shapes = [host.difference(city), other, city]
    assert groups(zones(shapes, 2)) == [[0, 2], [1]]
    assert not any(part.interiors for outline in outlines() for part in outline.geoms)
    found = zones(shapes, 3)
    assert found["border_km"] == approx(counties.border_km(shapes), rel=1e-3)
    assert sum(len(part.interiors) for outline in outlines() for part in outline.geoms) == 1


def test_neighbours_across_the_antimeridian():
    shapes = [one if one.bounds[0] < 180 else translate(one, -360)
              for one in squares(4, 2, west=179, south=-17)]
    found = zones(shapes, 2, "--borders", "free")
    assert groups(found) == [[0, 1, 2, 3], [4, 5, 6, 7]]
    assert all(len(outline.geoms) == 1 for outline in outlines())


def test_a_projected_shapefile_with_specks_crossings_and_empty_features():
    bow = Polygon([(-97, 38), (-97, 38.5), (-96.5, 38), (-96.5, 38.5)])
    speck = box(-100.00001, 38.2, -100, 38.20001)
    write("in.geojson", [*squares(6, 1), None, bow, MultiPolygon([speck])])
    run("ogr2ogr", "-t_srs", "EPSG:26914", "in.shp", "in.geojson")
    found = report("zones", "in.shp", "--count", 2, "-o", "out.geojson")
    assert sorted(sum(groups(found), [])) == [0, 1, 2, 3, 4, 5, 7, 8]
    assert all(outline.is_valid for outline in outlines())
    assert "NAD83" in found["zones"][0]["wkt"]


def test_equal_values_stay_together():
    metro = ["A", *[None] * 4, "", "A", *[None] * 4, ""]
    assert any({0, 6} <= {*members} for members in
               groups(zones(squares(6, 2), 2, "--borders", "free", "--together", "metro",
                            metro=metro)))
    assert len(groups(zones(squares(6, 2), 11, "--together", "metro", metro=metro))) == 11
    assert "room for at most 11" in refusal("zones", "in.geojson", "--count", 12,
                                            "--together", "metro")


def test_values_that_do_not_touch_take_the_way_between_them():
    write("in.geojson", squares(4, 1), metro=[7, None, 7, None])
    assert groups(report("zones", "in.geojson", "--count", 2, "--together", "metro")) == [
        [0, 1, 2], [3]]
    assert '"7", do not touch' in modster("zones", "in.geojson", "--count", 2,
                                          "--together", "metro").stderr


@pytest.mark.parametrize("extra, words", [
    (box(-99.7, 38, -99.2, 38.5), ["2 pairs", '"d" (feature 4)', '"b" (feature 2)']),
    (box(-100, 38, -99.5, 38.5), ["1 pair ", "100% of"]),
    (box(-99.8, 38.2, -99.7, 38.3), ['100% of "d" (feature 4) lies in "a"']),
    (LineString([(-99, 37), (-98, 37)]), ['"d" (feature 4) is none'])],
    ids=["across", "twice", "within", "line"])
def test_overlaps_and_lines_are_refused_by_name(extra, words):
    write("in.geojson", [*squares(3, 1), extra], name="abcd")
    message = refusal("zones", "in.geojson", "--count", 2)
    assert all(word in message for word in words), message


@pytest.mark.parametrize("words, status, cause", [
    (["--count", 5], 1, "5 zones cannot be made of 4 polygons"),
    (["--count", 2, "--borders", 50], 1, "the least found is 56 km"),
    (["--meet", "99,0,0", "--band", 0.2], 1, "even among 4"),
    (["--count", 2, "--together", "metro"], 1, "metro"),
    (["--count", 2, "--existing", "name"], 1, '"a" (feature 1)'),
    ([], 2, "--count"), (["--count", 0], 2, "--count 0"), (["--count", 2.5], 2, "whole number"),
    (["--count", 2, "--borders", "long"], 2, "short, free"),
    (["--count", 2, "--family", "utm"], 2, "--family"),
    (["--count", 2, "-o", "out.xyz9"], 2, "no vector format"),
    (["--count", 2, "-o", "./in.geojson"], 2, "in.geojson"),
    (["--count", 2, "--plot", "out.tif"], 2, ".png"),
    (["--count", 2, "--prj", "in.geojson"], 1, "not a folder")])
def test_what_cannot_be_done_says_why(words, status, cause):
    write("in.geojson", squares(4, 1), name="abcd")
    assert cause in refusal("zones", "in.geojson", *words, status=status)
