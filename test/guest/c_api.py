"""Jobs for PROJ's C functions. Each call is watched for all that it leaves behind."""
import ctypes
import ctypes.util
import os
import re
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path

import pyproj

FORWARD, INVERSE = 1, -1
LOG_ERRORS, LOG_EVERYTHING = 1, 3
WKT_TYPES = {"WKT2": 2, "WKT1": 4, "ESRI": 5}
PROJECTED_CRS = 15
ADDRESS = r"0x[0-9a-f]+|[0-9A-F]{16}"


class Coordinate(ctypes.Structure):
    _fields_ = [(name, c_double) for name in "xyzt"]


class Factors(ctypes.Structure):
    _fields_ = [("scales", c_double * 3), ("distortion", c_double), ("theta", c_double),
                ("convergence", c_double), ("axes", c_double * 2), ("derivatives", c_double * 4)]


class Description(ctypes.Structure):
    _fields_ = [("id", c_char_p), ("description", c_char_p), ("definition", c_char_p),
                ("has_inverse", c_int), ("accuracy", c_double)]


Logger = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_char_p)
P, TEXTS = c_void_p, POINTER(c_char_p)
SIGNATURES = {
    "angular_input": (c_int, P, c_int), "angular_output": (c_int, P, c_int),
    "as_proj_string": (c_char_p, P, P, c_int, P), "as_wkt": (c_char_p, P, P, c_int, P),
    "context_create": (P,), "context_errno": (c_int, P),
    "context_set_search_paths": (None, P, c_int, TEXTS), "create": (P, P, c_char_p),
    "create_crs_to_crs_from_pj": (P, P, P, P, P, P), "crs_get_geodetic_crs": (P, P, P),
    "degree_output": (c_int, P, c_int), "destroy": (P, P), "errno_set": (c_int, P, c_int),
    "errno_reset": (c_int, P), "pj_info": (Description, P),
    "factors": (Factors, P, Coordinate), "get_authorities_from_database": (TEXTS, P),
    "get_codes_from_database": (TEXTS, P, c_char_p, c_int, c_int), "get_name": (c_char_p, P),
    "identify": (P, P, P, c_char_p, P, P), "list_destroy": (None, P), "list_get": (P, P, P, c_int),
    "list_get_count": (c_int, P), "log_func": (None, P, P, Logger), "log_level": (c_int, P, c_int),
    "normalize_for_visualization": (P, P, P), "trans": (Coordinate, P, c_int, Coordinate),
    "trans_array": (c_int, P, c_int, c_size_t, P), "trans_get_last_used_operation": (P, P),
    "trans_bounds": (c_int, P, P, c_int, *[c_double] * 4, *[P] * 4, c_int),
    "trans_generic": (c_size_t, P, c_int, *[P, c_size_t, c_size_t] * 4)}

if os.name == "nt":
    MATHS, TRAPS = ctypes.CDLL("ucrtbase"), {"invalid": 0x10, "zero": 8, "overflow": 4}
else:
    MATHS = ctypes.CDLL("libm.so.6")
    TRAPS = dict(zip(("invalid", "zero", "overflow"),
                     (1, 2, 4) if os.uname().machine == "aarch64" else (1, 4, 8)))


def libraries():
    """Where a program that is linked to pyproj's PROJ would find a function, in order."""
    if os.name != "nt":
        return [ctypes.CDLL(name, use_errno=True) for name in (None, pyproj._crs.__file__)]
    carried = Path(pyproj.__file__).parents[1].glob("pyproj.libs/proj*.dll")
    return [ctypes.CDLL(str(next(carried, None) or ctypes.util.find_library("proj_9")),
                        use_errno=True)]


class Proj:
    """PROJ's functions, without their prefix, and one context whose log is kept."""

    def __init__(self):
        places = libraries()
        for name, (result, *arguments) in SIGNATURES.items():
            function = next(getattr(place, prefix + name) for prefix in ("internal_proj_", "proj_")
                            for place in places if hasattr(place, prefix + name))
            function.restype, function.argtypes = result, arguments
            setattr(self, name, function)
        self.log = []
        self.logger = Logger(lambda _, level, text: self.log.append(
            f"{level}: {re.sub(ADDRESS, '', text.decode())}"))
        self.context = self.context_create()
        self.context_set_search_paths(self.context, 1,
                                      c_char_p(os.fsencode(pyproj.datadir.get_data_dir())))
        self.log_func(self.context, None, self.logger)
        self.old_error = 0
        self.spare = self.create(self.context, b"+proj=noop")
        self.destroy(self.create(self.context, b"EPSG:4326"))  # which opens the database

    def prepare(self, job):
        """A "quiet" job logs only errors. With an "old_error", each call finds that set."""
        self.log_level(self.context, LOG_ERRORS if job.get("quiet") else LOG_EVERYTHING)
        self.old_error = job.get("old_error", 0)

    def watch(self, function, *arguments):
        """Returns what the function does, and its traces."""
        self.errno_reset(self.spare)
        self.errno_set(self.spare, self.old_error)
        self.log = []
        ctypes.set_errno(self.old_error)
        MATHS.feclearexcept(sum(TRAPS.values()))
        result = function(*arguments)
        raised, errno = MATHS.fetestexcept(sum(TRAPS.values())), ctypes.get_errno()
        return result, {"errno": errno, "proj_errno": self.context_errno(self.context),
                        "log": self.log, "traps": [name for name in TRAPS if raised & TRAPS[name]]}

    def make(self, text):
        return self.watch(self.create, self.context, text.encode())

    def name_of(self, pj):
        """Destroys the object."""
        name = pj and (self.get_name(pj) or b"").decode()
        self.destroy(pj)
        return name


def operation(proj, job):
    """From a definition; or to a CRS from another or from its own datum, with longitude first."""
    if "definition" in job:
        return proj.make(job["definition"])
    target = proj.make(job["to"])[0]
    source = proj.make(job["from"])[0] if "from" in job else proj.crs_get_geodetic_crs(
        proj.context, target)
    turned = proj.normalize_for_visualization(proj.context, source)
    found = proj.watch(proj.create_crs_to_crs_from_pj, proj.context, turned, target, None, None)
    for pj in target, source, turned:
        proj.destroy(pj)
    return found


def unit_of(proj, pj, direction):
    return ("radians" if proj.angular_output(pj, direction) else
            "degrees" if proj.degree_output(pj, direction) else "length")


def values(coordinate):
    return [coordinate.x, coordinate.y, coordinate.z, coordinate.t]


def singly(proj, pj, direction, points):
    unit, found = unit_of(proj, pj, direction), {}
    for point in points:
        result, traces = proj.watch(proj.trans, pj, direction, Coordinate(*point))
        found[str(point)] = {unit: values(result), **traces}
    return found


def as_array(proj, pj, direction, points):
    array = (Coordinate * len(points))(*map(tuple, points))
    status, traces = proj.watch(proj.trans_array, pj, direction, len(points), array)
    return {unit_of(proj, pj, direction): list(map(values, array)), "status": status, **traces}


def as_columns(proj, pj, direction, points):
    columns = [(c_double * len(points))(*column) for column in zip(*points)]
    words = [word for column in columns for word in (column, 8, len(points))]
    count, traces = proj.watch(proj.trans_generic, pj, direction, *(words + [None, 0, 0] * 2)[:12])
    return {unit_of(proj, pj, direction): [list(row) for row in zip(*columns)], "count": count,
            **traces}


def with_constants(proj, pj, direction, points):
    """Eastings and northings by turns in one array, with the first point's height and time."""
    both = (c_double * (2 * len(points)))(*(value for point in points for value in point[:2]))
    z, t = map(c_double, points[0][2:])
    count, traces = proj.watch(proj.trans_generic, pj, direction, both, 16, len(points),
                               ctypes.byref(both, 8), 16, len(points), ctypes.byref(z), 0, 1,
                               ctypes.byref(t), 0, 1)
    rows = [both[i:i + 2] for i in range(0, len(both), 2)]
    return {unit_of(proj, pj, direction): rows, "z": {"length": z.value}, "t": t.value,
            "count": count, **traces}


def there_and_back(proj, pj, direction, points):
    array = (Coordinate * len(points))(*map(tuple, points))
    for way in direction, -direction:
        proj.trans_array(pj, way, len(points), array)
    alone = [proj.trans(pj, -direction, proj.trans(pj, direction, Coordinate(*point)))
             for point in points]
    return {unit_of(proj, pj, -direction): list(map(values, [*array, *alone]))}


def bounds(proj, pj, direction, box):
    sides = [c_double() for _ in box]
    good, traces = proj.watch(proj.trans_bounds, proj.context, pj, direction, *box,
                              *map(ctypes.byref, sides), 21)
    return {unit_of(proj, pj, direction): [[side.value for side in sides[i:i + 2]] for i in (0, 2)],
            "good": good, **traces}


def factors(proj, pj, _, points):
    found = {}
    for point in points:
        result, traces = proj.watch(proj.factors, pj, Coordinate(*point))
        found[str(point)] = {"factors": [*result.scales, result.convergence], **traces}
    return found


def last_used(proj, pj, direction, points):
    as_columns(proj, pj, direction, points)
    return proj.name_of(proj.trans_get_last_used_operation(pj))


CALLS = {function.__name__: function for function in (
    singly, as_array, as_columns, with_constants, there_and_back, bounds, factors, last_used)}


def transform(proj, job):
    """The job's "calls" are rows: the inputs' name, a key of CALLS, a direction and the inputs."""
    pj, found = operation(proj, job)
    found["made"] = bool(pj)
    for name, call, direction, inputs in job["calls"] if pj else []:
        part = found.setdefault("forward" if direction == FORWARD else "inverse", {})
        part.setdefault(name, {})[call] = CALLS[call](proj, pj, direction, inputs)
    if pj:
        info = proj.pj_info(pj)
        found["info"] = [str(info.id), str(info.definition), info.has_inverse, info.accuracy,
                         str(info.description).replace(" (modster)", "")]
    proj.destroy(pj)
    return found


def identify(proj, job):
    """Writes a CRS in one of WKT_TYPES, unless the "form" is null, and seeks the code of that."""
    pj, found = proj.make(job["crs"])
    if pj and job["form"]:
        wkt, found["writing"] = proj.watch(proj.as_wkt, proj.context, pj, WKT_TYPES[job["form"]],
                                           None)
        proj.destroy(pj)
        found["wkt"] = (wkt or b"").decode()
        pj, found["reading"] = proj.make(found["wkt"])
    confidences = POINTER(c_int)()
    matches, found["identifying"] = proj.watch(proj.identify, proj.context, pj, None, None,
                                               ctypes.byref(confidences))
    for index in range(proj.list_get_count(matches) if matches else 0):
        match, traces = proj.watch(proj.list_get, proj.context, matches, index)
        found[f"match {index}"] = [proj.name_of(match), confidences[index], traces]
    found["destroying"] = proj.watch(proj.list_destroy, matches)[1]
    proj.destroy(pj)
    return found


def listing(proj, job):
    """The codes of the job's "authority", or with none the authorities."""
    texts, found = (proj.watch(proj.get_codes_from_database, proj.context,
                               job["authority"].encode(), PROJECTED_CRS, 1) if job["authority"] else
                    proj.watch(proj.get_authorities_from_database, proj.context))
    items = []
    while texts and texts[len(items)]:
        items.append(texts[len(items)].decode())
    return {"others": [item for item in items if item != "MODSTER"], "ours": "MODSTER" in items,
            **found}


KINDS = {function.__name__: function for function in (transform, identify, listing)}
