"""Transforms points for modster doctor, in pyproj, rasterio or QGIS.

Usage: ask_python.py HOST [FOLDER]. Given the folder of the modster package, it registers that. Each
job on standard input is SOURCE|TARGET|LON|LAT and a form feed, and gets a line "answer N: X Y", or
"answer N: " and the error. The exit status is 127 if the host is not installed.
"""
import importlib.util
import os
import shutil
import sys
import warnings
import tempfile
from typing import Callable, Iterable

Transform = Callable[[str, str, float, float], Iterable[float]]


def register(folder: str) -> dict[str, str]:
    """Returns the definitions, by code. What lies beside the package may be for another Python."""
    spec = importlib.util.spec_from_file_location("modster", f"{folder}/__init__.py")
    assert spec and spec.loader
    package = sys.modules["modster"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    package.register()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the doctor has reported a damaged store already
        return {entry.code: entry.definition for entry in package.catalogue()}


def in_pyproj(definitions: dict[str, str]) -> Transform:
    from pyproj import Transformer

    return lambda source, target, lon, lat: tuple(
        Transformer.from_crs(source, target, always_xy=True).transform(lon, lat, errcheck=True))


def in_rasterio(definitions: dict[str, str]) -> Transform:
    from rasterio.warp import transform

    return lambda source, target, lon, lat: [
        axis[0] for axis in transform(source, target, [lon], [lat])]


def in_qgis(definitions: dict[str, str]) -> Transform:
    """QGIS takes no foreign codes, so it gets their definitions, as it does from the plugin."""
    from qgis import core

    scratch = os.getcwd()
    os.environ.update(QT_QPA_PLATFORM="offscreen", XDG_RUNTIME_DIR=scratch, XDG_CONFIG_HOME=scratch,
                      XDG_CACHE_HOME=scratch)
    application = core.QgsApplication([], False, scratch)

    def crs(name: str) -> object:
        text = definitions.get(name, name)
        kind = core.QgsCoordinateReferenceSystem
        return (kind.fromProj if text[0] == "+" else kind.fromWkt if "[" in text else kind)(text)

    def transform(source: str, target: str, lon: float, lat: float) -> Iterable[float]:
        operation = core.QgsCoordinateTransform(crs(source), crs(target),
                                                core.QgsCoordinateTransformContext())
        if not (application and operation.isValid()):  # it would leave the point as it is
            raise ValueError("QGIS cannot read the CRS")
        point = operation.transform(core.QgsPointXY(lon, lat))
        return point.x(), point.y()

    return transform


def main(host: str, folder: str = "") -> None:
    if not importlib.util.find_spec(host.lower()):
        sys.exit(127)
    start = {"pyproj": in_pyproj, "rasterio": in_rasterio, "QGIS": in_qgis}[host]
    scratch = tempfile.mkdtemp()  # for QGIS's profile
    try:
        os.chdir(scratch)
        transform = start(register(folder) if folder else {})
        for number, job in enumerate(sys.stdin.read().split("\f")[:-1]):
            source, target, lon, lat = job.rsplit("|", 3)
            try:
                answer = " ".join(map(str, transform(source, target, float(lon), float(lat))))
            except Exception as error:
                answer = " ".join(f"{type(error).__name__}: {error}".split())
            print(f"\nanswer {number}: {answer}", flush=True)
    finally:  # Windows removes neither the working folder nor a file that is open
        os.chdir(tempfile.gettempdir())
        shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)  # QGIS can crash as it closes


if __name__ == "__main__":
    sys.tracebacklimit = 0
    main(*sys.argv[1:])
