"""The jobs, made from a seed.

A job is a dictionary, whose "kind" names the function of c_api.py or hosts.py that runs it. It may
also have these keys:
  "exact"     true if no map of the module's is in it, so that every bit must be stock's;
  "iterated"  the directions, "forward" and "inverse", that go through the inverse of a stere;
  "quiet", "old_error"   as c_api.Proj.prepare() reads them;
  "always"    true if it is to be run in every way of loading, and not in just one;
  "intended"  for a part of the findings, the name of a row in the manual's list of intended
              differences. A part is some keys joined by "/", or "" for all.
To add jobs, write a function that yields them, and put it in FAMILIES.
"""
import contextlib
import math
import random
import sqlite3
import warnings
from pathlib import Path

import pyproj

from c_api import FORWARD, INVERSE

NAN, INF = math.nan, math.inf
ON_WGS84 = ["EPSG:3031", "EPSG:3413", "EPSG:3995", "EPSG:3976", "EPSG:5041", "EPSG:32761"]
CANNOT_RUN = ["ESRI:54025", "+proj=lcc +lat_1=30 +lat_2=-30 +lon_0=20 +datum=WGS84 +type=crs"]


def registered(stereographic):
    """The codes of the projected CRSs that are stereographic, or of those that are not."""
    with contextlib.closing(sqlite3.connect(Path(pyproj.datadir.get_data_dir(), "proj.db"))) as db:
        return [code for code, in db.execute(
            "SELECT p.auth_name || ':' || p.code FROM projected_crs p LEFT JOIN conversion c"
            " ON c.auth_name = conversion_auth_name AND c.code = conversion_code"
            " WHERE (coalesce(method_name, text_definition) LIKE '%stereographic%') = ? ORDER BY 1",
            [stereographic])]


def words_of(crs):
    with warnings.catch_warnings(), contextlib.suppress(pyproj.exceptions.CRSError):
        warnings.simplefilter("ignore")
        return pyproj.CRS(crs).to_proj4() or ""
    return ""


class Map:
    """What the inputs need to know of a PROJ string."""

    def __init__(self, definition):
        words = dict(word.lstrip("+").partition("=")[::2] for word in definition.split())
        self.lon, self.lat, x_0, y_0 = (float(words.get(key, 0))
                                        for key in ("lon_0", "lat_0", "x_0", "y_0"))
        self.origin = x_0, y_0
        self.radius = float(words.get("R", words.get("a", 6378137)))
        self.is_flat = (float(words.get("b", self.radius)) < 0.93 * self.radius
                        or 0 < float(words.get("rf", 0)) < 14)
        self.opposite = self.lon - math.copysign(180, self.lon)

    def places(self, rng):
        """Sets of longitudes and latitudes, by name."""
        side = math.copysign(1, self.lat)
        scattered = [[self.lon + rng.uniform(-80, 80), side * rng.uniform(0, 89)] for _ in range(9)]
        return {
            "ordinary": scattered,
            "antimeridian": [[lon, side * rng.uniform(40, 80)]
                             for lon in (-180, 180, self.opposite, self.opposite + 360)],
            "meridian": [[lon, side * rng.uniform(5, 80)] for lon in (self.lon, 0.0, -0.0)],
            "near pole": [[lon, side * 90] for lon in (0, -180, 77)],
            "far pole": [[lon, -side * 90] for lon in (0, 180, -77)],
            "centre": [[self.lon, self.lat]] * 2,
            "antipode": [[self.opposite, -self.lat]] * 2,
            "by the antipode": [[self.opposite + step, side * step - self.lat]
                                for step in (1e-7, 1e-5, 1e-3, 0.05, 0.2, 3, 12)],
            "not numbers": [[NAN, 70], [10, NAN], [INF, 70], [10, -INF], [NAN, NAN]],
            "out of range": [[10, 91], [600, 50], [1e300, 0]]}

    def positions(self, rng):
        """Sets of eastings and northings, by name."""
        (x, y), reach = self.origin, self.radius / 3
        return {
            "ordinary": [[x + rng.uniform(-reach, reach), y + rng.uniform(-reach, reach)]
                         for _ in range(9)],
            "axes": [[east, y + step] for east in (x, x or -0.0) for step in (reach, -reach)],
            "centre": [[x, y], [x or -0.0, y or -0.0], [x, y or -0.0]],
            "not numbers": [[NAN, 0], [0, INF], [-INF, INF]],
            "out of range": [[1e200, 1], [-1e300, 1e300]]}

    def boxes(self):
        """Boxes to go forward, and one to come back."""
        south, north = (60, 90) if self.lat >= 0 else (-90, -60)
        (x, y), reach = self.origin, self.radius / 4
        return [("cap", FORWARD, [-180, south, 180, north]),
                ("across", FORWARD, [170, south + 5, -170, north - 5]),
                ("square", INVERSE, [x - reach, y - reach, x + reach, y + reach])]


def circumstances(rng):
    return {"quiet": rng.random() < 0.7, "old_error": rng.choice([0, 0, 2050, 1027])}


def transform(rng, definition, in_radians=False, **job):
    """Every set of inputs through every call. The definition says where the map lies."""
    shape, calls = Map(definition), []
    scale = math.radians if in_radians else float
    places = {name: [list(map(scale, point)) for point in points]
              for name, points in shape.places(rng).items()}
    for direction, sets in (FORWARD, places), (INVERSE, shape.positions(rng)):
        calls += [[name, call, direction, points] for name, points in sets.items()
                  for call in (rng.choice(["as_array", "as_columns"]), "singly")]
    calls += [[name, "there_and_back", FORWARD, places[name]]
              for name in ("antimeridian", "meridian")]
    if in_radians:
        calls += [[name, "factors", FORWARD, places[name]]
                  for name in ("ordinary", "antimeridian", "meridian", "near pole", "centre",
                               "not numbers")]
        job["definition"] = definition
    else:
        calls += [[name, "bounds", direction, box] for name, direction, box in shape.boxes()]
    calls += [["out of range", "last_used", FORWARD, places["out of range"]]]
    intended = dict.fromkeys(["inverse", "there_and_back"] if shape.is_flat else [], "Flat bodies")
    if abs(shape.lat) != 90:
        intended["near pole/factors"] = "Near a pole"
    return {"kind": "transform", "calls": calls, "intended": intended, **circumstances(rng), **job}


def registered_maps(rng):
    for code in registered(stereographic=True):
        yield transform(rng, words_of(code), to=code, always=code in ON_WGS84)
    for code in rng.sample(registered(stereographic=False), 40):
        yield transform(rng, words_of(code), to=code, exact=True)


def definitions(rng):
    for code in ON_WGS84:
        yield transform(rng, words_of(code).replace("+type=crs", ""), in_radians=True)
    for _ in range(60):
        lat_0 = rng.choice([90, -90, 0, round(rng.uniform(-85, 85), 3)])
        words = [f"+proj={rng.choice(['stere'] * 3 + ['sterea'])} +lat_0={lat_0}",
                 f"+lon_0={rng.choice([0, 180, -45, round(rng.uniform(-180, 180), 3)])}",
                 rng.choice(["+ellps=WGS84", "+ellps=clrk66", "+R=6371000", "+a=3396190 +rf=170"]),
                 rng.choice(["", "+k_0=0.994", "+lat_ts=71"]),
                 rng.choice(["", "", "+x_0=2000000 +y_0=-500000"]),
                 rng.choice(["", "", "+units=us-ft", "+over", "+axis=wsu", "+geoc"])]
        yield transform(rng, " ".join(words), in_radians=True)
    for words in "+lat_0=91", "+k_0=0", "+lat_0=90 +lat_ts=100", "+a=-1", "+units=furlong":
        yield transform(rng, "+proj=stere +ellps=WGS84 " + words, in_radians=True, exact=True)


# Two CRSs, of which one is stereographic, and a box in which both are at home.
PAIRS = [
    *((crs, "EPSG:3413", [-180, 60, 180, 90]) for crs in (
        "EPSG:6931", "EPSG:3571", "EPSG:3995", "EPSG:4978", "EPSG:4979", "EPSG:4269", "EPSG:4267",
        "EPSG:3411", "EPSG:3408", "EPSG:4326+5773", "ESRI:54009", "EPSG:9000")),
    *((crs, "EPSG:3031", [-180, -85, 180, -60]) for crs in ("EPSG:3857", "EPSG:3395", "EPSG:6932")),
    *((crs, "EPSG:5041", [9, 70, 21, 89]) for crs in ("EPSG:32633", "EPSG:23033", "EPSG:3035")),
    *((crs, "EPSG:28992", [3, 50.5, 7.5, 54]) for crs in (
        "EPSG:4326", "EPSG:4258", "EPSG:3857", "EPSG:25831", "EPSG:31370", "EPSG:4807")),
    ("EPSG:4937", "EPSG:7415", [3, 50.5, 7.5, 54]), ("EPSG:4326", "EPSG:3844", [20, 43, 30, 49]),
    ("EPSG:31700", "EPSG:3844", [20, 43, 30, 49]), ("EPSG:2180", "EPSG:2172", [19, 51, 24, 55]),
    ("EPSG:4267", "EPSG:2953", [-69, 44, -63, 48]),
    ("EPSG:32760", "EPSG:3031", [174, -80, 180, -60]),
    ("EPSG:27700", "+proj=stere +lat_0=54 +lon_0=-2 +datum=WGS84 +type=crs", [-8, 49, 2, 61]),
    ("EPSG:4326", "+proj=sterea +lat_0=46 +lon_0=2 +pm=paris +ellps=clrk80ign +towgs84=-168,-60,320"
     " +units=us-ft +type=crs", [-5, 41, 10, 52]),
    ("EPSG:4269", "EPSG:26915", [-130, 20, -60, 60])]


def pipelines(rng):
    """Long arrays of four dimensions, and short ones at the edges, both ways between two CRSs."""
    for source, target, (west, south, east, north) in PAIRS:
        scattered = [(rng.uniform(west, east), rng.uniform(south, north)) for _ in range(300)]
        corners = [(lon, lat) for lon in (west, (west + east) / 2, east) for lat in (south, north)]
        calls = []
        for crs, direction in (source, FORWARD), (target, INVERSE):
            into = pyproj.Transformer.from_crs("OGC:CRS84", crs, always_xy=direction == FORWARD)
            usual, edges = (
                [[*into.transform(*place, rng.uniform(-50, 3000)), rng.choice([2020, INF])]
                 for place in places] for places in (scattered, corners))
            spoiled = [list(point) for point in usual[:40]]
            for point in rng.sample(spoiled, 8):
                point[rng.randrange(4)] = rng.choice([NAN, INF, -INF, 1e200])
            calls += [["long", rng.choice(["as_array", "as_columns"]), direction, usual],
                      ["few", "singly", direction, usual[:4]],
                      ["few", "with_constants", direction, usual[:30]],
                      ["few", "as_columns", direction, [point[:2] for point in usual[:30]]],
                      ["few", "last_used", direction, usual[:30]],
                      ["edges", "singly", direction, edges],
                      ["edges", "as_array", direction, edges * 3],
                      *(["spoiled", call, direction, spoiled]
                        for call in ("singly", "as_array", "as_columns", "last_used"))]
        iterated = [way for way, crs in (("forward", source), ("inverse", target))
                    if {"+proj=stere", "+proj=ups"} & set(words_of(crs).split())]
        job = {"kind": "transform", "from": source, "to": target, "iterated": iterated,
               "exact": target == "EPSG:26915", **circumstances(rng)}
        for spoilt in False, True:  # apart, since some releases of stock crash on the second
            yield {**job, "calls": [call for call in calls if (call[0] == "spoiled") == spoilt]}


def identifying(rng):
    codes = rng.sample(registered(True), 6) + rng.sample(registered(False), 6) + ["EPSG:4326"]
    for code in codes:
        yield {"kind": "identify", "crs": code, "form": rng.choice([None, "WKT2", "WKT1", "ESRI"])}
    for crs in CANNOT_RUN:
        yield {"kind": "identify", "crs": crs, "form": None}
        yield {"kind": "find_matches", "crs": crs}
    for text in "/opt/modster/1/a.prj", "+proj=merc +nadgrids=@mod_ster.gsb +type=crs":
        yield {"kind": "identify", "crs": text, "form": "WKT1"}
    yield {"kind": "listing", "authority": "ESRI"}


def in_pyproj(rng):
    for code in ON_WGS84:
        places = Map(words_of(code)).places(rng)
        points = places["ordinary"] + places["antimeridian"] + places["not numbers"]
        yield {"kind": "pyproj_arrays", "from": "EPSG:4326", "to": code,
               "points": [point[::-1] for point in points], "always": code == "EPSG:3031"}


def in_gdal(rng):
    for code in ON_WGS84:
        shape = Map(words_of(code))
        (_, _, cap), _, (_, _, square) = shape.boxes()
        there = {"from": "EPSG:4326", "to": code, "always": code == "EPSG:3031"}
        back = {"from": code, "to": "EPSG:4326"}
        yield {"kind": "warp", **there, "box": cap, "size": [1440, 120]}
        yield {"kind": "rasterio_warp", **there, "box": cap, "size": [720, 60]}
        yield {"kind": "warp", **there, "box": [-180, -90, 180, 90], "size": [360, 180]}
        yield {"kind": "warp", **back, "box": square, "size": [rng.randint(200, 400)] * 2}
        yield {"kind": "vector", **there, "geometry": rectangle(-180, cap[1] + 5, -150, cap[3] - 5)}
        yield {"kind": "vector", **there, "geometry": rectangle(*cap)}
        yield {"kind": "vector", **back, "geometry": rectangle(*square)}


def in_gdal_elsewhere(rng):
    """Maps that are not polar, and rasters that are projected already."""
    oblique = [f"+proj={name} +lat_0={lat} +lon_0={lon} {figure}" for name in ("stere", "sterea")
               for lat, lon, figure in (
                   (0, 0, "+datum=WGS84"), (45, 180, "+R=6371000"),
                   (rng.randint(-70, 70), rng.randint(-90, 90), "+datum=WGS84"))]
    for crs in ["EPSG:28992", "EPSG:2953", "ESRI:54026", *oblique]:
        for box in [-180, -90, 180, 90], [-180, 30, 180, 90]:
            yield {"kind": "warp", "from": "EPSG:4326", "to": crs, "box": box, "size": [360, 180]}
        yield {"kind": "warp", "from": crs, "to": "EPSG:4326", "box": [-7e6, -7e6, 7e6, 7e6],
               "size": [200, 200]}
    for pair in [("EPSG:6931", "EPSG:3413"), ("EPSG:3857", "EPSG:3031"), ("EPSG:3995", "EPSG:3413"),
                 ("EPSG:32633", "EPSG:5041")]:
        for source, target in pair, pair[::-1]:
            yield {"kind": "warp", "from": source, "to": target, "box": [-9e6, -9e6, 9e6, 9e6],
                   "size": [720, 720]}


def rectangle(west, south, east, north):
    return {"type": "Polygon", "coordinates": [
        [[west, south], [east, south], [east, north], [west, north], [west, south]]]}


def programs(_):
    cap = ('<VRTDataset rasterXSize="1440" rasterYSize="120"><SRS>EPSG:4326</SRS><GeoTransform>'
           '-180,0.25,0,-60,0,-0.25</GeoTransform><VRTRasterBand dataType="Byte"/></VRTDataset>')
    line = '{"type": "LineString", "coordinates": [[-180, -70], [0, -80], [180, -70]]}'
    for words, text in [
            (["gdalwarp", "-q", "-of", "VRT", "-t_srs", "EPSG:3031", cap, "/vsistdout/"], ""),
            ("ogr2ogr -f GeoJSON -t_srs EPSG:3031 /vsistdout/".split() + [line], ""),
            ("cs2cs -f %.4f EPSG:4326 EPSG:3031".split(), "-70 -180\n-70 180\n-90 0\n-91 0\n"),
            ("proj -f %.4f +proj=ups +ellps=WGS84".split(), "180 85\n-180 85\n0 90\n"),
            ("projinfo --main-db-path /no/modster/1/proj.db EPSG:3031".split(), ""),
            ("projinfo --identify ESRI:54025".split(), "")]:
        yield {"kind": "program", "words": words, "input": text, "always": True}


def intended_ones(_):
    """A case of each intended difference that the other families may not meet."""
    def case(name, part, words, direction, point):
        return {"kind": "transform", "definition": f"+proj=stere {words}", "intended": {part: name},
                "calls": [["point", "singly", direction, [point]]]}
    yield case("Near a pole", "radians", "+R=1 +lat_0=40", INVERSE,
               [0, 2 * math.tan(math.radians(25)) - 1e-8])
    yield case("Flat bodies", "point", "+a=2 +b=1 +lat_0=90", INVERSE, [0.5, 0.5])
    yield case("Malformed numbers", "", "+R=1 +lat_0=60,5", FORWARD, [0, 1])
    yield {"kind": "listing", "authority": None, "intended": {"ours": "Additions"}}
    yield {"kind": "program", "words": ["proj", "-l=stere"], "intended": {"output": "Descriptions"},
           "always": True}


FAMILIES = [registered_maps, definitions, pipelines, identifying, in_pyproj, in_gdal,
            in_gdal_elsewhere, programs, intended_ones]


def generate(seed, families):
    """Each family has a generator of its own, so that its jobs do not depend on the others'."""
    return [job for family in FAMILIES if family.__name__ in families
            for job in family(random.Random(f"{seed} {family.__name__}"))]
