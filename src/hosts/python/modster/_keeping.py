"""Keeping a map: under a MODSTER code, or in a form that others can read."""
from typing import Optional

from ._arguments import (Crs, File, Form, Quantity, Region, RegionOptions, crs_text, settings_of,
                         word)
from ._native import Progress, run
from ._system import Unpack


def save(code: str, crs: Crs, *, force: bool = False) -> str:
    """Save a design, or any projected CRS, and return its code, such as 'MODSTER:ALPS'.

    Raises:
        Error: The code is taken and `force` is false, or the store cannot be written.
    """
    code, text = word("the code", code), crs_text(crs)
    run(lambda job: job.call("catalogue_save", code, job.crs(text), bool(force), job.settings))
    return f"MODSTER:{code.rpartition(':')[2]}"


def remove(code: str) -> None:
    """Remove a saved design. Raises Error if there is none with that code."""
    run(lambda job: job.call("catalogue_remove", word("the code", code)))


def export(crs: Crs, form: Form, region: Optional[Region] = None, *, ntv2: Optional[File] = None,
           tolerance: Optional[Quantity] = None, progress: Optional[Progress] = None,
           **options: Unpack[RegionOptions]) -> str:
    """Return a map in the form that `modster export` gives for the option of that name.

    A form that computes positions is verified on the region, or else on the CRS's area of use. The
    form "ntv2" writes its grid to the path `ntv2`, good to `tolerance` millimetres. The other
    arguments are those of `assess`.

    Raises:
        Error: The form cannot hold this map, or would be more than 1 mm, or the tolerance, out.
    """
    settings = settings_of(locals(), "crs", "form")
    text, name = crs_text(crs), word("the form", form)
    return run(lambda job: job.write("export", job.crs(text), name, job.settings), settings,
               progress)
