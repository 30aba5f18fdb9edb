"""Where this package's binaries are, and what differs between systems and between Pythons."""
import ctypes
import os
import platform
import sys
from pathlib import Path
from typing import Optional

from ._errors import Error

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack
else:  # only type checkers give it a meaning
    from typing import Type as Unpack  # noqa: F401

# The build fills these in. The paths are relative, so that a prefix can be moved. A portable build
# has a folder for each kind of system, which "{target}" stands for.
_LIBRARY_FOLDER = "@python_to_lib@"
_PROGRAM_FOLDER = "@python_to_bin@"

PORTABLE = "{target}" in _LIBRARY_FOLDER
WINDOWS = sys.platform == "win32"


def _folder(relative: str) -> Path:
    target = "windows-amd64" if WINDOWS and "AMD64" in sys.version else \
        f"{platform.system()}-{platform.machine()}".lower()
    folder = Path(__file__).resolve().parent / relative.replace("{target}", target)
    if PORTABLE and not folder.is_dir():
        others = ", ".join(sorted(other.name for other in folder.parent.glob("*-*")))
        raise Error(f"this package of modster has no binaries for this system, which is {target}; "
                    f"it is for {others}")
    return folder


def program_path() -> str:
    return str(_folder(_PROGRAM_FOLDER) / ("modster.exe" if WINDOWS else "modster"))


def _file_name(library: str) -> str:
    return f"lib{library}.dll" if WINDOWS else f"lib{library}.so.0"


def open_library(library: str) -> ctypes.CDLL:
    """One of this package's own. Raises OSError if the system cannot load it."""
    return ctypes.CDLL(str(_folder(_LIBRARY_FOLDER) / _file_name(library)))


def loaded_library(library: str) -> Optional[ctypes.CDLL]:
    """One of ours that the process has already, from whichever installation."""
    if sys.platform == "win32":
        paths = [path for path in loaded_files() if path.name.lower() == _file_name(library)]
        return ctypes.CDLL(str(paths[0])) if paths else None
    try:
        return ctypes.CDLL(_file_name(library), mode=os.RTLD_NOLOAD)
    except OSError:
        return None


def c_library() -> ctypes.CDLL:
    return ctypes.CDLL("ucrtbase" if WINDOWS else None)


def loaded_files() -> list[Path]:
    """The shared libraries of this process, among other files."""
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        modules, size = (ctypes.c_void_p * 4096)(), ctypes.c_ulong()
        name = ctypes.create_unicode_buffer(32768)
        kernel.K32EnumProcessModules(ctypes.c_void_p(-1), modules, ctypes.sizeof(modules),
                                     ctypes.byref(size))
        return [Path(name.value) for module in modules
                if module and kernel.GetModuleFileNameW(ctypes.c_void_p(module), name, len(name))]
    rows = os.fsdecode(Path("/proc/self/maps").read_bytes()).splitlines()
    return [Path(row[row.index("/"):]) for row in rows if "/" in row]
