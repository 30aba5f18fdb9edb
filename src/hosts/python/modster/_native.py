"""libmodster_design through ctypes: loading it, and owning its handles for the length of a job."""
import contextlib
import ctypes
import functools
import os
import queue
import threading
import warnings
from ctypes import c_bool, c_char_p, c_double, c_void_p
from typing import Callable, Optional, TypeVar, Union

from . import _engines
from ._errors import Error, MapWarning, SettingError
from ._library import OK, library, take_string
from ._system import PORTABLE, open_library

# The build fills this in: "soname=package" for what the library is linked to.
_SYSTEM_LIBRARIES = "@system_libraries@"

_INVALID_PARAMETER, _BAD_SETTING = 1, 12  # of modster_status
_REGIONS = {"region", "bbox", "oval", "rectangle", "polygon"}
_Monitor = ctypes.CFUNCTYPE(c_bool, c_char_p, c_double, c_void_p)
_WarningHandler = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)
_Result = TypeVar("_Result")

Settings = tuple[tuple[str, str], ...]
Progress = Callable[[str, float], object]


def _missing_packages() -> list[str]:
    missing = []
    for soname, _, package in (pair.partition("=") for pair in _SYSTEM_LIBRARIES.split()):
        try:
            ctypes.CDLL(soname)
        except OSError as error:
            missing += [package] if soname in str(error) else []
    return missing


@functools.cache
def design_library() -> ctypes.CDLL:
    """It stays out of the global scope, so its GDAL and PROJ cannot meet those of any wheel."""
    library()
    try:
        loaded = open_library("modster_design")
    except OSError as error:
        missing = _missing_packages()
        advice = f". On Debian, run: apt install {' '.join(missing)}" if missing else ""
        raise Error(f"{error}{advice}") from None
    paths = {name: os.fsencode(path) for name, path in _engines.find().items()} if PORTABLE else {}
    if loaded.modster_use_engines(ctypes.byref(_engines.Engines(**paths))) != OK:
        advice = f"; {_engines.ADVICE}" if "proj_data" in paths else ""
        raise Error(_decoded(library().modster_error()) + advice)
    for name in "crs_name", "crs_definition", "crs_wkt", "report_text", "report_json":
        getattr(loaded, f"modster_{name}").restype = c_char_p
    return loaded


def _decoded(text: Optional[bytes]) -> str:
    return (text or b"").decode(errors="replace")


def _argument(value: object) -> object:
    if not isinstance(value, str):
        return value
    if "\0" in value:  # at which C would stop reading
        raise SettingError(f"{value[:100]!r} has a NUL character")
    return os.fsencode(value)


class Job:
    """Calls that share one set of settings. What they make is destroyed when the job ends."""

    def __init__(self, handles: contextlib.ExitStack, settings: Settings,
                 pass_on: Callable[[str], None], known: tuple[str, ...]) -> None:
        self.warnings: list[str] = []
        self._pass_on, self._known = pass_on, known
        self._handles = handles
        self._has_region = any(name in _REGIONS for name, _ in settings)
        self.settings, = self.make(["settings"], "settings_create")
        for name, value in settings:
            self.call("settings_add", self.settings, name, value)
        self.call("region_check", self.settings)

    def warn(self, text: str) -> None:
        """Keep a warning and pass it on, unless the caller has had it already."""
        if text not in (*self._known, *self.warnings):
            self.warnings.append(text)
            self._pass_on(text)

    def call(self, function: str, *arguments: object) -> None:
        """Call modster_FUNCTION, which returns a status."""
        status = getattr(design_library(), f"modster_{function}")(*map(_argument, arguments))
        if status != OK:
            kind = SettingError if status in (_INVALID_PARAMETER, _BAD_SETTING) else Error
            raise kind(_decoded(library().modster_error()))

    def make(self, kinds: list[str], function: str, *arguments: object) -> list[c_void_p]:
        """Call a function whose last arguments receive new handles of these kinds."""
        handles = [c_void_p() for _ in kinds]
        self.call(function, *arguments, *map(ctypes.byref, handles))
        for kind, handle in zip(kinds, handles):
            self._handles.callback(getattr(design_library(), f"modster_{kind}_destroy"), handle)
        return handles

    def write(self, function: str, *arguments: object) -> str:
        """Call a function whose last argument receives a new text."""
        text = c_void_p()
        self.call(function, *arguments, ctypes.byref(text))
        return take_string(text.value)

    def read(self, function: str, handle: c_void_p) -> str:
        """A text that a handle holds; '' if it has none."""
        return _decoded(getattr(design_library(), f"modster_{function}")(handle))

    def crs(self, text: str) -> c_void_p:
        return self.make(["crs"], "crs_open", text, self.settings)[0]

    def region(self) -> c_void_p:
        return self.make(["region"], "region_open", self.settings)[0]

    def draw(self, function: str, crs: str, path: str) -> None:
        """Write a plot or a sheet, of the region if the settings give one."""
        self.call(f"{function}_check", path)
        self.call(function, self.crs(crs), self.region() if self._has_region else None,
                  self.settings, path)


def _next(events: "queue.SimpleQueue[_Result]") -> _Result:
    """On Windows, Ctrl-C does not end a wait, so each wait is short."""
    while True:
        with contextlib.suppress(queue.Empty):
            return events.get(timeout=0.02)


def run(work: Callable[[Job], _Result], settings: Settings = (),
        progress: Optional[Progress] = None, known: tuple[str, ...] = ()) -> _Result:
    """Do a job on a thread of its own, and pass its progress and new warnings to this one.

    Python raises KeyboardInterrupt only in the main thread, and ctypes drops an exception that is
    raised in a callback. So this thread only waits, and any exception in it cancels the job.
    """
    events: queue.SimpleQueue[Union[None, str, tuple[str, float]]] = queue.SimpleQueue()
    cancelled = threading.Event()
    results: list[_Result] = []
    failures: list[BaseException] = []

    def monitor(stage: bytes, share: float, _: int) -> bool:
        if progress:
            events.put((_decoded(stage), share))
        return not cancelled.is_set()

    def do(job: Job) -> _Result:
        # These must outlive the work.
        callbacks = _Monitor(monitor), _WarningHandler(lambda text, _: job.warn(_decoded(text)))
        design_library().modster_settings_set_monitor(job.settings, callbacks[0], None)
        design_library().modster_settings_set_warning_handler(job.settings, callbacks[1], None)
        return work(job)

    def body() -> None:
        try:
            with contextlib.ExitStack() as handles:
                results.append(do(Job(handles, settings, events.put, known)))
        except BaseException as failure:
            failures.append(failure)
        events.put(None)

    worker = threading.Thread(target=body, name="modster")
    worker.start()
    try:
        while (event := _next(events)) is not None:
            if isinstance(event, str):
                warnings.warn(event, MapWarning, stacklevel=3)
            elif progress:
                progress(*event)
    finally:
        cancelled.set()
        worker.join()
    if failures:
        raise failures[0]
    return results[0]
