"""Finding the GDAL and PROJ that a portable build works with."""
import ctypes
import importlib
import importlib.util
import os
import re
import sys
from pathlib import Path
from typing import Optional

from ._errors import Error
from ._system import loaded_files

ADVICE = "run: pip install --upgrade --force-reinstall pyogrio pyproj"


class Engines(ctypes.Structure):
    """The library's modster_engines."""

    _fields_ = [(name, ctypes.c_char_p)
                for name in ("gdal", "gdal_data", "gdal_proj_data", "proj", "proj_data")]


def _loaded(library: str) -> Optional[Path]:
    """The system's, conda's or QGIS's. A wheel's has a dash and a hash in its name."""
    name = re.compile(rf"(lib)?{library}([_\d]*\.dll|\.so[.\d]*)", re.IGNORECASE)
    return next((path for path in loaded_files() if name.fullmatch(path.name)), None)


def _of_package(package: str, library: str) -> tuple[Path, Optional[Path]]:
    """The library that a package uses, and the package's folder if that has the library's data."""
    spec = importlib.util.find_spec(package)
    if not (spec and spec.origin):
        raise Error(f"this needs the {library.upper()} that comes with {package}; "
                    f"run: pip install {package}")
    folder = Path(spec.origin).parent
    name = re.compile(rf"(lib)?{library}[_\d]*-[0-9a-f]+\.(so|dll).*")
    for path in folder.parent.glob(f"{package}.libs/*"):
        if name.fullmatch(path.name):
            return path, folder
    try:
        importlib.import_module(package)
    except ImportError as error:
        raise Error(f"cannot import {package}: {error}; {ADVICE}") from None
    linked = _loaded(library)
    if not linked:
        raise Error(f"cannot find the {library.upper()} library of the {package} in {folder}; "
                    f"{ADVICE}")
    return linked, None


def find() -> dict[str, str]:
    """The fields of Engines that are not null: QGIS's, the user's choice, or the packages'."""
    hosts = _loaded("gdal") if "qgis.core" in sys.modules else None
    if hosts:
        return {"gdal": str(hosts)}
    if os.environ.get("MODSTER_GDAL"):
        chosen = {name: os.environ.get(f"MODSTER_{name.upper()}") for name, *_ in Engines._fields_}
        return {name: path for name, path in chosen.items() if path}

    (gdal, pyogrio), (proj, pyproj) = _of_package("pyogrio", "gdal"), _of_package("pyproj", "proj")
    found = {"gdal": gdal, "proj": proj}
    if pyproj:
        found.update(proj_data=pyproj / "proj_dir/share/proj")
    if pyogrio and "pyogrio" not in sys.modules:  # which tells its GDAL the same when imported
        found.update(gdal_data=pyogrio / "gdal_data", gdal_proj_data=pyogrio / "proj_data")
    return {name: str(path) for name, path in found.items()}
