"""Times modster design: design.py BUILD_FOLDER [regions] [coastline] [countries] [points].

With no part named, it runs them all. Times are the processor's, for the whole command.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

SOURCE = Path(__file__).resolve().parents[2]


def timed(*words):
    """The report, the processor seconds, and the peak memory in MB."""
    with subprocess.Popen([f"{sys.argv[1]}/bin/modster", *map(str, words), "--json"],
                          stdout=subprocess.PIPE) as child:
        report = json.load(child.stdout)
        usage = os.wait4(child.pid, 0)[2]
    return report, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def design(*words):
    return timed("design", "--ellps", "GRS80", *words)


def write_coastline(path, vertices):
    """An island that is rough at every scale."""
    random = np.random.default_rng(1)
    waves = np.arange(1, vertices // 2 + 1)
    spectrum = np.exp(2j * np.pi * random.random(len(waves))) / waves ** 1.3
    radius = np.exp(0.1 * vertices * np.fft.irfft([0, *spectrum]))
    angle = np.linspace(0, 2 * np.pi, vertices, endpoint=False)
    ring = np.array([-40 + 12 * radius * np.cos(angle), 65 + 5 * radius * np.sin(angle)]).T.round(7)
    with open(path, "w") as file:
        json.dump({"type": "Polygon", "coordinates": [[*ring.tolist(), ring[0].tolist()]]}, file)


def regions():
    print("| Region | Best classical | Order 6 | Order 10 | Order 20 |\n|---|---|---|---|---|")
    for path in sorted(SOURCE.glob("share/regions/*.geojson")):
        cells = []
        for order in 6, 10, 20:
            report, seconds, _ = min((design(path, "--order", order) for _ in range(3)),
                                     key=lambda run: run[1])
            cells.append(f"{report['error_ppm']:,.0f} in {seconds:.2f} s")
        classical = min(rival["error_ppm"] for rival in report["classical"])
        print(f"| {path.stem} | {classical:,.0f} | {' | '.join(cells)} |")


def coastline():
    with tempfile.NamedTemporaryFile(suffix=".geojson") as file:
        if os.fork() == 0:  # or this process's memory would count as the command's
            write_coastline(file.name, 1_000_000)
            os._exit(0)
        os.wait()
        for words in ["--order", 10], ["--order", 20, "--margin", 50]:
            _, seconds, memory = design(file.name, *words)
            print("A million vertices,", *words, f"{seconds:.1f} s, {memory:.0f} MB")


def points():
    for count in 100_000, 1_000_000:
        lon, lat = np.random.default_rng(1).uniform((-105.7, 37), (-105.1, 37.6), (count, 2)).T
        with tempfile.NamedTemporaryFile(suffix=".csv") as file:
            np.savetxt(file.name, np.c_[lon, lat, 2500 + 300 * np.sin(20 * lon) * np.cos(15 * lat)],
                       fmt="%.7f", delimiter=",", header="lon,lat,height", comments="")
            for words in [], ["--height", "z", "--geoid", 0]:
                print(f"{count:,} points,", *words, f"{design(file.name, *words)[1]:.1f} s")


def countries():
    path = SOURCE / "test/data/countries.geojson"
    with open(path) as file:
        names = [feature["properties"]["name"] for feature in json.load(file)["features"]]
    times = {name: design(path, "--where", "name = '{}'".format(name.replace("'", "''")),
                          "--order", 20)[1] for name in names}
    slowest = sorted(times, key=times.get, reverse=True)[:8]
    print(f"{len(names)} countries at order 20: median {np.median([*times.values()]):.2f} s.",
          "The slowest:", ", ".join(f"{name} {times[name]:.1f} s" for name in slowest))


if __name__ == "__main__":
    for part in regions, coastline, countries, points:
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part()
