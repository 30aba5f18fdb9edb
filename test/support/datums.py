"""A map on each of several datums, in every form, and where a point of WGS 84 must fall on it."""
import functools
import json
import tempfile
from typing import NamedTuple

import pyproj
from pytest import approx

import snyder
from support import python

RADIUS = 400000
UNITS = {"m": 1, "ft": 0.3048, "us-ft": 1200 / 3937}


class Datum(NamedTuple):
    name: str
    epsg: int
    box: str
    point: tuple
    unit: str
    words: str  # for a PROJ string: EPSG's shift for that place, if +datum cannot name the datum


DATUMS = [
    Datum("NAD27", 4267, "-154,59,-146,64", (-150, 61), "us-ft", "+datum=NAD27"),
    Datum("OSGB36", 4277, "-4,51,1,55", (-1.5, 52.5), "ft", "+datum=OSGB36"),
    Datum("TOKYO", 4301, "136,34.5,141,38", (138.5, 36), "m",
          "+ellps=bessel +towgs84=-146.414,507.337,680.507"),
    Datum("ED50", 4230, "-5,38,-1,41", (-3, 40), "m",
          "+ellps=intl +towgs84=-131,-100.3,-163.4,-1.244,-0.02,-1.144,9.39"),
    Datum("PARIS", 4807, "0,44,5,49", (3, 46), "m",
          "+ellps=clrk80ign +pm=paris +towgs84=-168,-60,320")]


def twin(datum):
    """Stock's way from WGS 84 to the datum's degrees, through a transverse Mercator on it."""
    base = pyproj.CRS(datum.epsg)
    conversion = pyproj.crs.coordinate_operation.TransverseMercatorConversion(0, datum.point[0])
    crs = pyproj.crs.ProjectedCRS(conversion, geodetic_crs=base)
    shifted = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform
    xy = shifted(*datum.point)
    lat, lon = pyproj.Transformer.from_crs(crs, base).transform(*xy)
    degrees = 0.9 if base.axis_info[0].unit_name == "grad" else 1
    return (lon * degrees, lat * degrees), shifted(*xy, direction="INVERSE")


def position(datum, definition):
    """Stock shifts the point, and the book projects it. In metres, with no false origin."""
    figure = pyproj.CRS(datum.epsg).ellipsoid
    flattening = 1 / figure.inverse_flattening
    book = snyder.Map.parse(definition, (figure.semi_major_metre, flattening * (2 - flattening)))
    return book.forward(*twin(datum)[0])


def whole_crs(datum, parameters):
    """As PROJJSON, with its area of use."""
    metres = {"type": "LinearUnit", "name": datum.unit, "conversion_factor": UNITS[datum.unit]}
    sides = "west_longitude", "south_latitude", "east_longitude", "north_latitude"
    return json.dumps({
        "type": "ProjectedCRS", "name": f"A map on {datum.name}",
        "base_crs": pyproj.CRS(datum.epsg).to_json_dict(),
        "conversion": {"name": "unknown", "method": {"name": "PROJ mod_ster"}, "parameters": [
            {"name": key, "value": value, "unit": "metre" if key in ("x_0", "y_0") else "degree"}
            for key, value in parameters.items()]},
        "coordinate_system": {"subtype": "Cartesian", "axis": [
            {"name": f"{way.title()}ing", "abbreviation": way[0].upper(), "direction": way,
             "unit": metres} for way in ("east", "north")]},
        "scope": "Tests", "area": datum.name,
        "bbox": dict(zip(sides, map(float, datum.box.split(","))))})


@functools.cache
def designs():
    """Saves the maps. Returns the folder for XDG_DATA_HOME, and a case for each."""
    folder, cases, wholes = tempfile.TemporaryDirectory(), [], {}
    for datum in DATUMS:
        parameters = {"lat_0": datum.point[1] + 0.5, "lon_0": datum.point[0] - 1, "x_0": 7000,
                      "y_0": 9000, "A1": 0.99799050735065, "B1": 2.5e-05, "B2": 0.0012514249394212,
                      "A3": -0.077979757978979, "radius": RADIUS}
        own = " ".join(f"+{key}={value}" for key, value in parameters.items())
        wholes[datum.name] = whole_crs(datum, parameters)
        cases.append({
            "name": datum.name, "point": datum.point, "back": twin(datum)[1], "radius": RADIUS,
            "xy": list((position(datum, own) + [7000, 9000]) / UNITS[datum.unit]),
            "forms": {"string": f"+proj=mod_ster {own} {datum.words} +units={datum.unit}"
                                " +type=crs"}})
    exported = json.loads(python(f"""
        import json, modster
        codes = [modster.save(name, crs) for name, crs in {wholes}.items()]
        print(json.dumps([dict(code=code, **{{form: modster.export(code, form).strip() for form in
                                              ("wkt", "wkt1", "projjson")}}) for code in codes]))
        """, env={"XDG_DATA_HOME": folder.name}))
    for case, forms in zip(cases, exported):
        case["forms"].update(forms)
    return folder, cases


def check_positions(found, cases):
    """The positions, by datum and then by route, must be right to 1 mm."""
    assert all(found[case["name"]] for case in cases)
    faults = "".join(f"\n{case['name']}, {route}: {xy}, not {case['xy']}" for case in cases
                     for route, xy in found[case["name"]].items()
                     if xy != approx(case["xy"], abs=1e-3))
    assert not faults, faults
