"""A small job for zones that needs only pyproj to judge: four squares in a row, in two zones."""
import json
from pathlib import Path

import numpy as np
import pyproj
from pytest import approx


def write_squares(path):
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [
            [[x, 10], [x + 1, 10], [x + 1, 11], [x, 11], [x, 10]]]}} for x in range(4)]}))


def check_zones(report):
    """The zones share out the squares, and each has the worst distortion that stock finds."""
    assert sorted(sum((zone["features"] for zone in report["zones"]), [])) == [0, 1, 2, 3]
    assert len(report["zones"]) == 2
    for zone in report["zones"]:
        places = np.meshgrid(np.linspace(min(zone["features"]), max(zone["features"]) + 1, 41),
                             np.linspace(10, 11, 41))
        scale = pyproj.Proj(zone["definition"]).get_factors(*places).meridional_scale
        assert zone["worst_ppm"] == approx(1e6 * np.abs(scale - 1).max(), rel=0.01)
