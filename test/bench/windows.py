"""Times arrays through pyproj on Windows, where the benchmark in C++ has no PROJ to link to.

Transformers that are made before register() keep stock's code, so both race in one process. Times
are of the processor, and the best of several turns.
"""
import time

import numpy as np
import pyproj

import modster

POINTS, TURNS, SECONDS = 20_000, 3, 0.25
OBLIQUE = "+proj=stere +lat_0=64 +lon_0=-152 +datum=WGS84"
ALASKA = "+proj=mod_ster +preset=alaska +ellps=clrk66"
MAPS = {"EPSG:3413": ("EPSG:3413", "EPSG:3413"), "Oblique `stere`": (OBLIQUE, OBLIQUE),
        "Alaska, against `alsk`": ("+proj=alsk +ellps=clrk66", ALASKA)}


def transformer(crs):
    return pyproj.Transformer.from_crs(pyproj.CRS(crs).geodetic_crs, crs, always_xy=True)


def nanoseconds(transform, points, direction):
    work, count, start = np.empty_like(points), 0, time.thread_time()
    while time.thread_time() - start < SECONDS:
        for _ in range(5):
            np.copyto(work, points)
            transform(*work, direction=direction, inplace=True)
            count += POINTS
    assert np.isfinite(work).all()
    return 1e9 * (time.thread_time() - start) / count


def main():
    stocks = [transformer(stock) for stock, _ in MAPS.values()]
    modster.register()
    places = np.random.default_rng(1).uniform([[-170], [55]], [[-135], [72]], (2, POINTS))
    print(f"PROJ {pyproj.proj_version_str}, with the kernel {modster.kernel()}\n")
    print("| Map | Forward: stock, module | Ratio | Inverse: stock, module | Ratio |")
    print("|---|---|---|---|---|")
    for (name, (_, crs)), stock in zip(MAPS.items(), stocks):
        row, both = [name], (stock.transform, transformer(crs).transform)
        for direction, points in ("FORWARD", places), ("INVERSE", np.array(both[0](*places))):
            slow, fast = np.min([[nanoseconds(each, points, direction) for each in both]
                                 for _ in range(TURNS)], axis=0)
            row += [f"{slow:.0f} ns, {fast:.1f} ns", f"{slow / fast:.0f}"]
        print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
