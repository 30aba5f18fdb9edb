"""Designing a whole system of zones."""
import dataclasses
import html
import itertools
import json
import os
import tempfile
from ctypes import c_void_p
from pathlib import Path
from typing import Any, Literal, Optional, SupportsFloat, SupportsIndex

from ._arguments import Crs, Features, File, Pair, Quantity, settings_of, word
from ._errors import SettingError
from ._maps import Family
from ._native import Job, Progress, run

_OF_ONE_MAP = {"margin", "against", "bbox", "oval", "rectangle", "polygon", "rotation", "centre",
               "center"}


@dataclasses.dataclass(frozen=True)
class Zone:
    """One zone of a system. It serves wherever a CRS is wanted.

    Attributes:
        number: Its place in the system, from 1, with which its eastings begin.
        definition: Its projection as a PROJ string, which may not hold its datum.
        crs: Its whole CRS as WKT2. Use this one with pyproj, GeoPandas and rasterio.
        features: The places of its polygons among the features that were read, from 0. With
            `where`, only those that pass it are counted, so these are not places in the input.
        values: Its row of the report, with the keys of the command's --json.
    """

    __module__ = "modster"

    number: int
    name: str
    definition: str
    crs: str = dataclasses.field(repr=False)
    features: tuple[int, ...] = dataclasses.field(repr=False)
    values: dict[str, Any] = dataclasses.field(hash=False, repr=False)

    def to_wkt(self) -> str:
        return self.crs


@dataclasses.dataclass(frozen=True, repr=False)
class ZoneSystem:
    """The result of `zones`. Printing it gives the command's report.

    It has `__geo_interface__`, so `GeoDataFrame.from_features(system, crs=system.crs)` makes a
    frame with one row for each zone.

    Attributes:
        crs: The geographic CRS of the zones' outlines, as WKT2.
        text: The report, as the command prints it.
        values: The same figures, with the keys of the command's --json.
        warnings: What was also given as a MapWarning.
    """

    __module__ = "modster"

    zones: tuple[Zone, ...]
    crs: str
    text: str
    values: dict[str, Any] = dataclasses.field(hash=False)
    warnings: tuple[str, ...]
    _outlines: str

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "FeatureCollection", "features": json.loads(self._outlines)["features"]}

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return (f"<modster.ZoneSystem of {self.values['region']}: {len(self.zones)} zones, "
                f"RMS {self.values['rms_ppm']:.1f} ppm>")

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.text)}</pre>"


def _check_apart(paths: dict[str, str]) -> None:
    """Only the two folders may be one."""
    keywords = {form: "output" if form == "features" else form for form in paths}
    for (one, a), (other, b) in itertools.combinations(paths.items(), 2):
        if one != "prj" and (os.path.realpath(a) == os.path.realpath(b) or (
                os.path.exists(a) and os.path.exists(b) and os.path.samefile(a, b))):
            raise SettingError(f"{keywords[one]} and {keywords[other]} name the same file")


def _system_of(job: Job, handle: c_void_p, report: c_void_p) -> ZoneSystem:
    values = json.loads(job.read("report_json", report))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "zones.geojson")
        job.call("zones_write", handle, "features", job.settings, str(path))
        outlines = path.read_text(encoding="utf-8")
    found = tuple(Zone(row["zone"], row["name"], row["definition"], row["wkt"],
                       tuple(row["features"]), row) for row in values["zones"])
    return ZoneSystem(found, values["crs"], job.read("report_text", report), values,
                      tuple(job.warnings), outlines)


def zones(
    region: Features, *, count: Optional[SupportsIndex] = None, meet: Optional[Pair] = None,
    borders: Optional[Quantity] = None, together: Optional[str] = None,
    name_field: Optional[str] = None, existing: Optional[str] = None,
    criterion: Optional[Literal["lsq", "minimax", "share"]] = None,
    band: Optional[SupportsFloat] = None, cap: Optional[SupportsFloat] = None,
    family: Optional[Family] = None, order: Optional[SupportsIndex] = None,
    round: Optional[Literal["auto", "ngs"]] = None,
    units: Optional[Literal["m", "ft", "us-ft"]] = None, area_share: Optional[SupportsFloat] = None,
    ellps: Optional[str] = None, crs: Optional[Crs] = None,
    output: Optional[File] = None, plot: Optional[File] = None, title: Optional[str] = None,
    prj: Optional[File] = None, sheets: Optional[File] = None, save: Optional[str] = None,
    force: bool = False, progress: Optional[Progress] = None, **options: Any,
) -> ZoneSystem:
    """Group polygons, such as counties, into connected zones, and design a map for each.

    The keywords are the options of `modster zones`. Those for the file, the terrain and the weights
    are as in `design`, and so are `criterion` to `crs`, but the defaults here are the family
    "standard" and the criterion "lsq".

    Args:
        region: A file of polygons, a GeoDataFrame, or anything else with `__geo_interface__`.
        count: How many zones to make.
        meet: In place of a count, the percentages of area, places and people that each zone must
            have within the band, such as (50, 75, 90).
        borders: "short", "free", or the most kilometres of border between the zones.
        together: An attribute. Polygons with the same value of it stay in one zone.
        name_field: The attribute that names the polygons, if that is not "name".
        existing: An attribute that holds each polygon's CRS in a system to compare with.
        output: A vector file for the zones, in the format that its extension names.
        plot, title: A picture of the system, as .svg, .png or .pdf, and its heading.
        prj, sheets: Folders for a .prj file and for a definition sheet of each zone.
        save, force: Save the zones as MODSTER:SAVE-1 and so on; and replace any of those codes.

    Raises:
        SettingError: An argument is malformed.
        Error: The polygons cannot be read or overlap, or no system meets the settings.
    """
    settings = settings_of(locals(), "output", "plot", "prj", "sheets", "save", "force")
    for keyword in _OF_ONE_MAP.intersection(options):
        raise TypeError(f"unexpected keyword argument {keyword!r}")
    given = {"features": output, "plot": plot, "prj": prj, "sheets": sheets}
    paths = {form: os.fsdecode(path) for form, path in given.items() if path is not None}

    def work(job: Job) -> ZoneSystem:
        if save is not None:
            job.call("catalogue_check", f"{word('the code', save)}-1", bool(force))
        _check_apart(paths)
        for form, path in paths.items():
            job.call("zones_check", form, job.settings, path)
        handle, report = job.make(["zones", "report"], "zones_design", job.settings)
        for form, path in paths.items():
            job.call("zones_write", handle, form, job.settings, path)
        if save is not None:
            job.call("zones_save", handle, save, bool(force), job.settings)
        return _system_of(job, handle, report)

    return run(work, settings, progress)
