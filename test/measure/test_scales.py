"""The scale of PROJ's own projections at points, against GeographicLib and closed formulas."""
import numpy as np
import pytest
from pytest import approx

from support import SOURCE, lines_of, modster, refusal, report, run

A, F = 6378137, 1 / 298.257223563
ES = F * (2 - F)
HUNDREDTH_PPM = 1e-8


def at(crs, points):
    """Each of info's columns as an array."""
    rows = report("info", crs, stdin=lines_of(points))["points"]
    return {key: np.array([row[key] for row in rows], float) for key in rows[0] if key != "error"}


def geographiclib(program, *options, points):
    """Arrays of x, y, convergence and scale."""
    done = run(program, *options, "-w", "-p", 9, stdin=lines_of(points))
    return np.array([line.split() for line in done.stdout.splitlines()], float).T


def grid(west, south, east, north):
    return [(lon, lat) for lon in np.linspace(west, east, 5)
            for lat in np.linspace(south, north, 5)]


@pytest.mark.parametrize("crs, peer, points", [
    ("EPSG:32633", ["TransverseMercatorProj", "-l", 15, "-k", 0.9996], grid(-10, -60, 40, 90)),
    ("EPSG:32601", ["TransverseMercatorProj", "-l", -177, "-k", 0.9996], grid(178, 50, 182, 70)),
    # In US survey feet.
    ("EPSG:2232", ["ConicProj", "-c", 38.45, 39.75, "-l", -105.5, "-e", A, "1/298.257222101"],
     grid(-140, -20, -70, 89)),
    # From the meridian of Paris, in grads.
    ("EPSG:27572", ["ConicProj", "-c", 46.8, 46.8, "-l", 2.33722917, "-k", 0.99987742,
                    "-e", 6378249.2, 1 - 6356515 / 6378249.2], grid(-5, 42, 9, 51)),
    # Westing and southing.
    ("EPSG:2053", ["TransverseMercatorProj", "-l", 29, "-k", 1], grid(27, -33, 31, -22)),
    # Compound; and bound to a shift that must not move the point.
    ("EPSG:7405", ["TransverseMercatorProj", "-l", -2, "-k", 0.9996012717,
                   "-e", 6377563.396, "1/299.3249646"], grid(-8, 50, 2, 60)),
    ("+proj=tmerc +lon_0=9 +ellps=bessel +towgs84=598,73,418",
     ["TransverseMercatorProj", "-l", 9, "-k", 1, "-e", 6377397.155, "1/299.1528128"],
     grid(5, 47, 15, 55)),
    ("+proj=tmerc +lon_0=9 +datum=potsdam",
     ["TransverseMercatorProj", "-l", 9, "-k", 1, "-e", 6377397.155, "1/299.1528128"],
     grid(5, 47, 15, 55))])
def test_conformal_maps_agree_with_geographiclib(crs, peer, points):
    ours = at(crs, points)
    _, _, convergence, scale = geographiclib(*peer, points=points)
    assert ours["scale"] == approx(scale, rel=HUNDREDTH_PPM)
    assert ours["convergence"] == approx(convergence, abs=1e-6)


def test_albers_agrees_with_geographiclib():
    points = grid(-125, 20, -66, 55)
    ours = at("EPSG:5070", points)
    _, _, convergence, k = geographiclib("ConicProj", "-a", 29.5, 45.5, "-l", -96, "-e", A,
                                         "1/298.257222101", points=points)
    assert np.isnan(ours["scale"]).all()
    assert ours["parallel_scale"] == approx(k, rel=HUNDREDTH_PPM)
    assert ours["meridian_scale"] == approx(1 / k, rel=HUNDREDTH_PPM)
    assert ours["greatest_scale"] == approx(np.maximum(k, 1 / k), rel=HUNDREDTH_PPM)
    assert ours["convergence"] == approx(convergence, abs=1e-6)


def test_web_mercator_is_measured_against_the_ellipsoid_even_on_its_edge():
    points = grid(-180, -85, 180, 89.9) + [(179.99, 10), (-179.9999, 10)]
    phi = np.radians([lat for _, lat in points])
    w2 = 1 - ES * np.sin(phi) ** 2
    ours = at("EPSG:3857", points)
    assert ours["least_scale"] == approx(w2 ** 0.5 / np.cos(phi), rel=HUNDREDTH_PPM)
    assert ours["greatest_scale"] == approx(w2 ** 1.5 / (1 - ES) / np.cos(phi), rel=HUNDREDTH_PPM)


def test_the_sinusoidal_has_axes_askew_to_the_graticule():
    """Snyder's (30-3) to (30-5), and (4-12) to (4-13)."""
    points = grid(-180, -80, 180, 70)
    lam, phi = np.radians(points).T
    shear = np.abs(lam * np.sin(phi))
    ours = at("+proj=sinu +R=6371000", points)
    assert ours["meridian_scale"] == approx(np.hypot(1, shear), rel=HUNDREDTH_PPM)
    assert ours["greatest_scale"] == approx((np.hypot(2, shear) + shear) / 2, rel=HUNDREDTH_PPM)
    assert ours["least_scale"] == approx((np.hypot(2, shear) - shear) / 2, rel=HUNDREDTH_PPM)
    assert ours["angular_error"] == approx(2 * np.degrees(np.arctan(shear / 2)), abs=1e-6)


def test_an_equal_area_map_at_and_beside_its_pole():
    """Snyder's (24-23) and (21-32), with q_p - q found by quadrature so that nothing cancels."""
    colatitude = np.radians([1e-9, 1e-4, 0.01, 0.03, 0.0573, 0.115, 1, 40])
    nodes, weights = np.polynomial.legendre.leggauss(20)
    t = np.outer(colatitude, (nodes + 1) / 2)
    rho2 = colatitude * ((1 - ES) * np.sin(t) / (1 - ES * np.cos(t) ** 2) ** 2 @ weights)
    k = np.sqrt(rho2 * (1 - ES * np.cos(colatitude) ** 2)) / np.sin(colatitude)
    ours = at("EPSG:6931", [(30, 90 - c) for c in np.degrees(colatitude)] + [(0, 90)])
    assert ours["parallel_scale"] == approx([*k, 1], rel=HUNDREDTH_PPM)
    assert ours["meridian_scale"] == approx([*1 / k, 1], rel=HUNDREDTH_PPM)


def test_a_derived_crs_has_the_scale_of_its_base_times_its_own():
    base = run("projinfo", "-q", "-o", "WKT2_2019", "--single-line", "EPSG:32633").stdout
    base = "BASE" + base[:base.index(",CS[")].strip() + "]"
    site = (f'DERIVEDPROJCRS["Site",{base},DERIVINGCONVERSION["To the ground",METHOD['
            '"PROJ-based operation method: +proj=affine +s11=1.0002 +s22=1.0002 +xoff=-400000"]],'
            'CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],LENGTHUNIT["metre",1]]')
    points = grid(12, 40, 18, 60)
    x, y, _, scale = geographiclib("TransverseMercatorProj", "-l", 15, "-k", 0.9996, points=points)
    ours = at(site, points)
    assert ours["scale"] == approx(1.0002 * scale, rel=HUNDREDTH_PPM)
    assert ours["x"] == approx(1.0002 * (x + 500000) - 400000, abs=1e-6)
    assert ours["y"] == approx(1.0002 * y, abs=1e-6)


@pytest.mark.parametrize("code, base, point", [
    ("EPSG:2232", "EPSG:4269", (-105, 39)), ("EPSG:2053", "EPSG:4148", (28, -26)),
    ("EPSG:28992", "EPSG:4289", (5, 52)), ("EPSG:27700", "EPSG:4277", (-1, 52))])
def test_positions_are_stocks_in_the_crss_own_units_and_directions(code, base, point):
    stock = run("cs2cs", "-f", "%.6f", base, code, stdin=lines_of([point[::-1]])).stdout.split()
    ours = at(code, [point])
    assert [ours["x"][0], ours["y"][0]] == approx([float(stock[0]), float(stock[1])], abs=1e-5)


def test_a_pole_that_is_drawn_as_a_line_has_no_scale():
    point = report("info", f"+proj=eqc +R={A}", "0,90", status=1)["points"][0]
    assert point["error"] == "no finite scale" and point["scale"] is None
    assert point["y"] == approx(A * np.pi / 2)


def test_the_combined_factor():
    """At 37.2 N on GRS 80, from each source of heights."""
    radius = A * np.sqrt(1 - ES) / (1 - ES * np.sin(np.radians(37.2)) ** 2)
    k = geographiclib("TransverseMercatorProj", "-l", -105, points=[(-105.4, 37.2)])[3, 0]

    def raster(name):
        path = SOURCE / "test/data/ground" / name
        done = run("gdallocationinfo", "-valonly", "-geoloc", path, -105.4, 37.2)
        return path, float(done.stdout)

    (dem, terrain), (geoid, undulation) = raster("costilla-dem.tif"), raster("usa-geoid.tif")
    for words, height, slack in [
            (["-105.4,37.2,2400"], 2400, 0), (["-105.4,37.2", "--height", "1000ft"], 304.8, 0),
            (["-105.4,37.2,2400", "--geoid", -20], 2380, 0),
            (["-105.4,37.2", "--height", 1000, "--height-unit", "ft"], 304.8, 0),
            (["-105.4,37.2", "--dem", dem, "--height-unit", "ft"], 0.3048 * terrain, 3),
            (["-105.4,37.2,2400", "--geoid", geoid], 2400 + undulation, 1.5),
            (["-105.4,37.2", "--dem", dem, "--geoid", -20], terrain - 20, 10)]:
        point = report("info", "EPSG:32613", *words)["points"][0]
        assert point["height"] == approx(height, abs=slack + 1e-9)
        elevation = radius / (radius + point["height"])
        assert point["combined_factor"] == approx(k * elevation, abs=1e-10)


def test_heights_that_would_mislead():
    done = modster("info", "EPSG:2232", "-105,39,-9999", "--json")
    assert "-9999" in done.stderr and "combined_factor" not in done.stdout
    assert "own height" in refusal("info", "EPSG:2232", "-105,39,5280", "--height", 0,
                                   "--height-unit", "ft", status=2)
    assert "no ground" in refusal("assess", "EPSG:2232", "--bbox", "-105,39,-104,40",
                                  "--height", -9999, status=2)
