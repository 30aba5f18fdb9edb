"""Jobs for a Python whose packages each bring a PROJ of their own."""
import os
import textwrap

from pytest import approx

from snyder import ALASKA_XY
from support import run

# Each defines a function of its own name, that takes a point of NAD27 or WGS 84 to a CRS.
HOSTS = {
    "pyproj": """
import pyproj as _pyproj
def pyproj(source, target, lon, lat):
    return _pyproj.Transformer.from_crs(source, target, always_xy=True).transform(lon, lat)
""", "rasterio": """
from rasterio.warp import transform as _transform
def rasterio(source, target, lon, lat):
    return tuple(axis[0] for axis in _transform(source, target, [lon], [lat]))
""", "pyogrio": """
import json, struct, pyogrio.raw as _raw
def pyogrio(source, target, lon, lat):
    point = json.dumps({"type": "Point", "coordinates": [lon, lat]}).replace('"', "&quot;")
    layer = f'''<OGRVRTDataSource><OGRVRTWarpedLayer><OGRVRTLayer name="OGRGeoJSON">
        <SrcDataSource>{point}</SrcDataSource></OGRVRTLayer><SrcSRS>{source}</SrcSRS>
        <TargetSRS>{target}</TargetSRS></OGRVRTWarpedLayer></OGRVRTDataSource>'''
    return struct.unpack("<dd", _raw.read(layer.encode())[2][0][5:])
"""}
# On Linux, pyogrio's PROJ is linked statically, out of the module's reach.
JOINED = tuple(HOSTS) if os.name == "nt" else ("pyproj", "rasterio")
PYTHON = "Scripts/python.exe" if os.name == "nt" else "bin/python"
REGISTER = "import modster\nmodster.register()\n"


def python(venv, *parts, **options):
    done = run(venv / PYTHON, "-c", "\n".join(map(textwrap.dedent, parts)), timeout=300,
               **options)
    assert done.stderr == ""
    return done.stdout


def check_hosts(venv, hosts, early, **options):
    """Threads that have used each host get stock's answers for EPSG, and the book's for Alaska."""
    joined = [host for host in hosts if host in JOINED]
    start = "".join(HOSTS[host] for host in hosts) + f"""
import threading
from concurrent.futures import ThreadPoolExecutor
pool, together = ThreadPoolExecutor(4), threading.Barrier(4)
every, joined = [{", ".join(hosts)}], [{", ".join(joined)}]
def everywhere(hosts, *job):
    def ask(_):
        return [host(*job) for host in hosts]
    def ask_together(_):
        together.wait(60)
        return ask(_)
    for answers in [ask(0), *pool.map(ask_together, range(4))]:
        print(*(value for answer in answers for value in answer))
"""
    plain = """
        everywhere(every, "EPSG:4326", "EPSG:32633", 14, 52)
        everywhere(every, "EPSG:4326", "EPSG:23031", 2, 41)
        everywhere(every, "EPSG:4326", "EPSG:3413", -40, 72)
        print("then")"""
    ours = """
        everywhere(joined, "EPSG:4267", "MODSTER:ALASKA", -150, 60)
        everywhere(joined, "EPSG:4267", "+proj=mod_ster +preset=alaska +datum=NAD27", -150, 60)"""
    parts = [REGISTER, start] if early else [start, plain, REGISTER]
    *_, epsg, alaska = map(floats, python(venv, *parts, plain, ours, **options).split("then"))
    assert epsg == approx(floats(python(venv, start, plain).split("then")[0]), abs=1e-6)
    assert alaska == approx([*ALASKA_XY] * 10 * len(joined), abs=1e-6)


def floats(text):
    return [float(word) for word in text.split()]
