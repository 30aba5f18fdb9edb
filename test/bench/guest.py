"""What the module costs jobs that do not use it, with 100 designs saved. Prints ratios to stock.

In each round, a job runs without and with the module preloaded. The median of the rounds' ratios
of CPU time counts.
Usage: guest.py [ROUNDS]
"""
import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

BUILD = Path(os.environ.get("MODSTER_BUILD", Path(__file__).resolve().parents[2] / "build"))
CONIC = "+proj=lcc +lat_1=41 +lat_2=47.5 +lon_0=3.3 +datum=WGS84"

IN_PROCESS = f"""
import json, os, resource, time, numpy, pyproj
from pyproj.transformer import TransformerGroup
def least(job, count):
    times = []
    for _ in range(count):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)
utm, shifted = (pyproj.Transformer.from_crs(code, 32616) for code in (4326, 4267))
points = numpy.random.default_rng(1).uniform([[30], [-90]], [[45], [-84]], (2, 20000))
coded = pyproj.CRS(32633)
found = {{
    "An array to UTM": least(lambda: utm.transform(*points), 20),
    "An array with a choice of datum shifts": least(lambda: shifted.transform(*points), 10),
    "Single points": least(lambda: [utm.transform(40.0, -87.0) for _ in range(2000)], 20),
    "Identifying a CRS that has a code": least(coded.to_epsg, 500),
    "Making a transformer": least(lambda: pyproj.Transformer.from_crs(4326, 32633), 100),
    "Searching for a datum shift": least(lambda: TransformerGroup(4230, 4326), 5),
    "Identifying a CRS": least(lambda: pyproj.CRS("{CONIC}").to_authority(), 3)}}
live = [pyproj.CRS(4326) for _ in range(600)]
found["descriptors"] = len(os.listdir("/proc/self/fd"))
found["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(json.dumps(found))
"""
SAVE = """
import modster
for number in range(100):
    modster.save(f"D{number}", f"+proj=mod_ster +lon_0={number} +A1=1 +A3=0.1 +datum=WGS84")
"""


def run(words, **env):
    """Returns what a program prints, and its CPU time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    text = subprocess.run(words, env={**os.environ, **env}, check=True, text=True,
                          stdout=subprocess.PIPE).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return text, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(env):
    found = json.loads(run([sys.executable, "-W", "ignore", "-c", IN_PROCESS], **env)[0])
    return found | {words[0]: min(run(words, **env)[1] for _ in range(3)) for words in (
        ["ogrinfo", "-so", "-al", "conic.shp"], ["gdalsrsinfo", "EPSG:32633"],
        ["cs2cs", "EPSG:4326", "EPSG:32633", os.devnull])}


def main(rounds=25):
    run([sys.executable, "-c", SAVE], PYTHONPATH=f"{BUILD}/lib/python3/dist-packages")
    run(["ogr2ogr", "-t_srs", CONIC, "conic.shp", '{"type": "Point", "coordinates": [3, 45]}'])
    module = {"LD_PRELOAD": f"{BUILD}/lib/libmodster.so.0",
              "GDAL_DRIVER_PATH": f"{BUILD}/lib/gdalplugins"}
    pairs = [(measure({}), measure(module)) for _ in range(int(rounds))]
    for job in pairs[0][0]:
        stock, ours = (min(pair[side][job] for pair in pairs) for side in (0, 1))
        if job in ("descriptors", "megabytes"):
            print(f"With 600 live CRSs, {job}: {ours:.4g}, and on stock {stock:.4g}")
        else:
            ratio = statistics.median(ours[job] / stock[job] for stock, ours in pairs)
            print(f"{job}: {ratio:.2f} times stock's {1000 * stock:.3g} ms")


with tempfile.TemporaryDirectory() as folder:
    os.environ["XDG_DATA_HOME"] = folder
    os.chdir(folder)
    main(*sys.argv[1:])
