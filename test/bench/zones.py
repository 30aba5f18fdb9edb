"""Times modster zones on the terrain of Kansas: zones.py BUILD_FOLDER.

Times are the processor's, for the whole command. The RMS, the share of the area within 20 ppm and
the borders are measured here, with stock PROJ and Shapely.
"""
import json
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.spatial import Voronoi
from shapely.geometry import Polygon, box

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
import counties  # noqa: E402
import terrain  # noqa: E402
from design import timed  # noqa: E402


def random_cells(count):
    """Polygons that tile a box as large as Kansas."""
    seeds = np.random.default_rng(1).uniform((-102, 37), (-95, 40), (count, 2))
    cells = Voronoi([*seeds, (-300, -300), (300, 300), (-300, 300), (300, -300)])
    return [Polygon(cells.vertices[cells.regions[index]]).intersection(box(-102, 37, -95, 40))
            for index in cells.point_region[:count]]


def row(folder, path, *words):
    output = folder / "zones.geojson"
    weights = ["--weights", counties.PLACES] if "--meet" in words else []
    _, seconds, memory = timed("zones", path, *counties.GROUND, *weights, *words, "-o", output)
    zones = [(outline, values["proj"]) for outline, values in counties.read(output)]
    found = np.concatenate(counties.distortions(zones))
    print(f"| {len(json.loads(path.read_text())['features']):,} | `{' '.join(words)}` | "
          f"{len(zones)} | {terrain.rms(found):.1f} | {100 * np.mean(abs(found) <= 20):.1f}% | "
          f"{counties.border_km([outline for outline, _ in zones]):,.0f} | {seconds:.1f} | "
          f"{memory:.0f} |", flush=True)


if __name__ == "__main__":
    print("| Polygons | Options | Zones | RMS ppm | Within 20 ppm | Borders, km | Seconds | MB |\n"
          + "|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as name:
        for options in ("--count 20", "--count 20 --borders free", "--count 10 --criterion share",
                        "--meet 50,75,90"):
            row(Path(name), counties.KANSAS, *options.split())
        thousand = counties.write(Path(name, "cells.geojson"), random_cells(1000))
        for options in "--count 20", "--count 10 --criterion share", "--meet 50,75,90":
            row(Path(name), thousand, *options.split())
