"""What the library reports, as plain values that can be pickled and that a notebook can show."""
import base64
import dataclasses
import html
import json
import os
import tempfile
from ctypes import c_void_p
from pathlib import Path
from typing import Any, Callable, Optional

from ._arguments import Crs, File, Form, Quantity, Stamps, settings_of, stamps_of, word
from ._errors import Error
from ._native import Job, Progress, Settings, run


@dataclasses.dataclass(frozen=True, repr=False)
class Report:
    """What the library says of a map. Printing it gives the command's report.

    Attributes:
        definition: The projection as a PROJ string, which may not hold its datum.
        crs: The whole CRS as WKT2. Use this one with pyproj, GeoPandas and rasterio.
        text: The report, as the command prints it.
        values: The same figures, with the keys of the command's --json.
        warnings: What was also given as a MapWarning.
    """

    __module__ = "modster"

    definition: str
    crs: str
    text: str
    values: dict[str, Any] = dataclasses.field(hash=False)
    warnings: tuple[str, ...]

    def to_wkt(self) -> str:
        """The same as `crs`, so that the result itself serves wherever a CRS is wanted."""
        return self.crs

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<modster.{type(self).__name__} of {self.definition}>"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.text)}</pre>"


@dataclasses.dataclass(frozen=True, repr=False)
class Assessment(Report):
    """A map's distortion on a region, from `design` or `assess`. A notebook shows its plot too."""

    __module__ = "modster"

    _settings: Settings
    _stamps: Stamps = dataclasses.field(default=(), compare=False)

    @property
    def error_ppm(self) -> float:
        """The scale error, which is half the range of scale, in parts per million."""
        return float(self.values["error_ppm"])

    @property
    def worst_ppm(self) -> float:
        """The greatest departure from true scale, in parts per million. It is more than the
        scale error unless the map's scale is balanced about 1."""
        return float(self.values["worst_ppm"])

    @property
    def rms_ppm(self) -> float:
        """The root mean square of the distortion, in parts per million."""
        return float(self.values["rms_ppm"])

    @property
    def shares(self) -> dict[str, float]:
        """The percentages within the band: of the "area" and, with weights, of the "places" and
        the "people"."""
        return {key: float(value) for key, value in self.values["band"].items()
                if key != "ppm" and value is not None}

    @property
    def meets(self) -> Optional[bool]:
        """Whether the map meets the shares that `meet` asked for; None if none were asked for."""
        return bool(self.values["meet"]["met"]) if "meet" in self.values else None

    def _warn_of_changes(self, job: Job) -> None:
        """A plot or an export reads the region's files again."""
        then = {stamp[0]: stamp for stamp in self._stamps}
        for stamp in stamps_of(self._settings):
            if then.get(stamp[0], stamp) != stamp:
                job.warn(f"{stamp[0]} has changed since this result was made, so its report may "
                         "be of another region")

    def _drawing(self, function: str, path: File) -> Callable[[Job], None]:
        def work(job: Job) -> None:
            self._warn_of_changes(job)
            job.draw(function, self.crs, os.fsdecode(path))

        return work

    def plot(self, path: File, *, title: Optional[str] = None, beside: Optional[Crs] = None,
             progress: Optional[Progress] = None) -> None:
        """Draw the map on its region. The arguments are those of `modster.plot`."""
        run(self._drawing("plot", path),
            self._settings + settings_of({"title": title, "beside": beside}), progress,
            self.warnings)

    def sheet(self, path: File, *, title: Optional[str] = None,
              progress: Optional[Progress] = None) -> None:
        """Write the map's definition sheet. The arguments are those of `modster.sheet`."""
        run(self._drawing("sheet", path), self._settings + settings_of({"title": title}), progress,
            self.warnings)

    def export(self, form: Form, *, ntv2: Optional[File] = None,
               tolerance: Optional[Quantity] = None, progress: Optional[Progress] = None) -> str:
        """The map in another form, verified on its region. See `modster.export`."""
        def work(job: Job) -> str:
            self._warn_of_changes(job)
            return job.write("export", job.crs(self.crs), word("the form", form), job.settings)

        return run(work, self._settings + settings_of({"ntv2": ntv2, "tolerance": tolerance}),
                   progress, self.warnings)

    def __repr__(self) -> str:
        return (f"<modster.Assessment of {self.values['region']}: error {self.error_ppm:.1f} ppm, "
                f"RMS {self.rms_ppm:.1f} ppm>")

    def _repr_html_(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "plot.png")
            try:
                self.plot(picture)
            except Error as error:  # the region's file may have gone
                return f"{super()._repr_html_()}<p>There is no plot: {html.escape(str(error))}</p>"
            data = base64.b64encode(picture.read_bytes()).decode()
        return (f'{super()._repr_html_()}<img src="data:image/png;base64,{data}" '
                'alt="The distortion of the map" style="max-width: min(100%, 720px)">')


def contents(job: Job, crs: c_void_p,
             report: c_void_p) -> tuple[str, str, str, dict[str, Any], tuple[str, ...]]:
    """The fields of a Report."""
    return (job.read("crs_definition", crs), job.read("crs_wkt", crs),
            job.read("report_text", report), json.loads(job.read("report_json", report)),
            tuple(job.warnings))
