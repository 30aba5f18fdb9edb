"""Times everyday jobs through pyproj, beside stock in one process: everyday.py BUILD [--brief].

Stock's transformers are made before the module is registered, and stay stock's. Each time is the
least processor time of several turns, in which stock and the module alternate.
"""
import ctypes
import sys
import time
from pathlib import Path

import numpy as np
import pyproj

POINTS, TURNS = 20_000, 7
ALASKA = "+proj=alsk +datum=NAD27 +type=crs"  # stock's nearest to MODSTER:ALASKA
OSGB = ("+proj=stere +lat_0=54 +lon_0=-3 +ellps=airy +type=crs "
        "+towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489")
ROMANIA = ("+proj=sterea +lat_0=46 +lon_0=25 +k=0.99975 +ellps=krass +type=crs "
           "+towgs84=2.329,-147.042,-92.08,0.309,-0.325,-0.497,5.69")
LABORDE = "+ellps=intl +lat_0=-18.9 +lon_0=46.4372291666667 +type=crs"
# The name, source, target, and area; then stock's target, if it has no such map.
JOBS = [
    ("EPSG:4326 to 3413, on one datum", 4326, 3413, (-180, 60, 180, 90)),
    ("EPSG:3413 to 6931 (EASE-Grid)", 3413, 6931, (-180, 60, 180, 90)),
    ("UTM 22 N to EPSG:3413", 32622, 3413, (-54, 60, -48, 80)),
    ("EPSG:3857 to 3031", 3857, 3031, (-180, -85, 180, -60)),
    ("Geocentric to EPSG:3031", 4978, 3031, (-180, -90, 180, -60)),
    ("EPSG:4269 to `MODSTER:ALASKA`, with a choice of shifts", 4269, "MODSTER:ALASKA",
     (-168, 55, -141, 71), ALASKA),
    ("`stere` on OSGB36, with a Helmert shift", 4326, OSGB, (-8, 50, 2, 59)),
    ("`sterea`: EPSG:4289 to 28992", 4289, 28992, (3.4, 50.8, 7.2, 53.5)),
    ("Laborde, against `labrd`", "+proj=longlat +ellps=intl +type=crs",
     "+proj=mod_ster +preset=laborde +ellps=intl +type=crs", (43, -26, 51, -12),
     "+proj=labrd +azi=18.9 +k=0.9995 " + LABORDE),
    ("`sterea` in Romania, with a Helmert shift", 4326, ROMANIA, (21, 44, 29, 48)),
    ("`sterea` with a choice of shifts: EPSG:4326 to 28992", 4326, 28992, (3.4, 50.8, 7.2, 53.5)),
]


def make(source, target):
    return pyproj.Transformer.from_crs(source, target, always_xy=True)


def seconds(work):
    start = time.thread_time()
    work()
    return time.thread_time() - start


def points_of(source, box):
    random = np.random.default_rng(1)
    points = [random.uniform(box[k], box[k + 2], POINTS) for k in (0, 1)]
    crs = pyproj.CRS(source)
    if crs.is_geographic:
        return points
    return make(4326, crs).transform(*points, *([np.zeros(POINTS)] if crs.is_geocentric else []))


def race(both, points, direction, length):
    """The time of a point on each side, in nanoseconds, in arrays of that length."""
    starts = range(0, min(POINTS, 200 * length), length)
    arrays = [[axis[start:start + length] for axis in points] for start in starts]

    def run(transformer):
        for array in arrays:
            transformer.transform(*array, direction=direction)

    turns = [[seconds(lambda: run(each)) for each in both] for _ in range(TURNS)]
    return np.min(turns, axis=0) * 1e9 / (len(arrays) * length)


def creation(source, target):
    return 1e3 * min(seconds(lambda: make(source, target)) for _ in range(3))


def main(build, brief):
    stock = [make(job[1], job[4] if len(job) > 4 else job[2]) for job in JOBS]
    made = [0 if brief else creation(job[1], job[4] if len(job) > 4 else job[2]) for job in JOBS]
    module = ctypes.CDLL(str(build / "lib/libmodster.so.0"))
    module.modster_kernel.restype = ctypes.c_char_p
    assert module.modster_register() == 0
    print(f"pyproj {pyproj.__version__}, PROJ {pyproj.proj_version_str}, "
          f"kernel {module.modster_kernel().decode()}\n")
    print(f"| pyproj, {POINTS:,} points | Forward | | Inverse | |\n|---|---|---|---|---|")
    ratios, notes = [], []
    for (name, source, target, box, *_), theirs, their_creation in zip(JOBS, stock, made):
        both = theirs, make(source, target)
        points = points_of(source, box)
        sides = (points, "FORWARD"), (both[1].transform(*points), "INVERSE")
        assert np.isfinite(sides[1][0]).all()
        times = [race(both, *side, POINTS) for side in sides]
        ratios.append([slow / fast for slow, fast in times])
        cells = " | ".join(f"{slow:.0f}, {fast:.1f} | {slow / fast:.1f}×" for slow, fast in times)
        print(f"| {name} | {cells} |", flush=True)
        if not brief:
            least = [min(np.divide(*race(both, *side, length)) for side in sides)
                     for length in (1, 2, 5, 17, 100)]
            notes.append(f"| {name} | {' | '.join(f'{ratio:.2f}×' for ratio in least)} | "
                         f"{their_creation:.1f}, {creation(source, target):.1f} |")
    forward, inverse = np.exp(np.log(ratios[1:]).mean(axis=0))
    print(f"| **Geometric mean, without the first** | | **{forward:.1f}×** | "
          f"| **{inverse:.1f}×** |")
    if notes:
        print("\n| The worse direction, by length | 1 | 2 | 5 | 17 | 100 | Creation, ms |")
        print("|---|---|---|---|---|---|---|", *notes, sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), "--brief" in sys.argv)
