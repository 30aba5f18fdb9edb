"""Opening regions with the library, all in one process, and making rasters for them."""
import json
import os
import subprocess
import tempfile
from types import SimpleNamespace

import numpy as np
from osgeo import gdal, osr

from support import BUILD, SOURCE

gdal.UseExceptions()

CASES = SOURCE / "test/data/cases"
GROUND = SOURCE / "test/data/ground"
BAD_REGION, CANCELLED, BAD_SETTING, BAD_CRS = 9, 11, 12, 13


class Reader:
    """Runs test/region/reader.c. Settings are keywords, with underscores for dashes."""

    def __init__(self):
        self.errors = tempfile.TemporaryFile()
        self.process = subprocess.Popen([BUILD / "test/region_reader"], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, stderr=self.errors)

    def close(self):
        self.process.communicate()
        self.errors.close()
        assert self.process.returncode == 0

    def ask(self, *regions, **settings):
        fields = [os.getcwd(), *(f"region={region}" for region in regions),
                  *(f"{name.replace('_', '-')}={value}" for name, value in settings.items())]
        self.process.stdin.write("\t".join(fields).encode() + b"\n")
        self.process.stdin.flush()
        output = b"\0"
        while not (output.endswith(b"\0") and output[:-1].rpartition(b"\0")[2].startswith(b"end")):
            more = self.process.stdout.read1(1 << 20)
            if not more:
                break
            output += more
        self.errors.seek(0)
        assert self.errors.read().decode() == "", "the library must print nothing"
        return answer_of(output.decode(errors="replace").split("\0")[1:-1])

    def __call__(self, *regions, **settings):
        answer = self.ask(*regions, **settings)
        assert answer.status == 0, answer.error
        return answer

    def refusal(self, *regions, status=BAD_REGION, **settings):
        answer = self.ask(*regions, **settings)
        assert answer.status == status, answer.error
        return answer.error


def answer_of(records):
    answer = SimpleNamespace(kinds=[], paths=[], stages=[], warnings="")
    for key, _, text in (record.partition(" ") for record in records):
        first, _, rest = text.partition(" ")
        if key == "path":
            answer.kinds.append(int(first))
            answer.paths.append(np.array(rest.split(), float).reshape(-1, 2))
        elif key == "stage":
            answer.stages.append((rest, float(first)))
        elif key == "warning":
            answer.warnings += text + "\n"
        elif key == "end":
            answer.status, answer.error = int(first), rest
        else:
            setattr(answer, key, json.loads(text) if key == "json" else text)
    if answer.paths:
        answer.points = np.vstack(answer.paths)
        answer.bounds = [*answer.points.min(axis=0), *answer.points.max(axis=0)]
    return answer


def assert_same(one, other, degrees=1e-12):
    assert one.kinds == other.kinds
    assert [len(path) for path in one.paths] == [len(path) for path in other.paths]
    assert abs(one.points - other.points).max() <= degrees


def write_raster(path, values, bounds, crs="EPSG:4326", kind=gdal.GDT_Float32, **band):
    """North is up. A keyword such as Scale=2 calls the band's SetScale."""
    west, south, east, north = bounds
    rows, columns = values.shape
    raster = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, 1, kind)
    raster.SetGeoTransform([west, (east - west) / columns, 0, north, 0, (south - north) / rows])
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        raster.SetSpatialRef(reference)
    raster.GetRasterBand(1).WriteArray(values)
    for name, value in band.items():
        getattr(raster.GetRasterBand(1), "Set" + name)(value)
    return path


def centres(bounds, columns, rows):
    """The x and y of each cell of such a raster."""
    west, south, east, north = bounds
    return np.meshgrid(west + (east - west) * (np.arange(columns) + 0.5) / columns,
                       north - (north - south) * (np.arange(rows) + 0.5) / rows)


def geojson(kind, coordinates):
    return json.dumps({"type": kind, "coordinates": coordinates})


def box(west, south, east, north):
    return [[[west, south], [east, south], [east, north], [west, north], [west, south]]]
