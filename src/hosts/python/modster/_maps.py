"""Designing, measuring and drawing maps. Each function is one of the command's, in its units."""
import dataclasses
import os
from typing import Iterable, Literal, Optional, SupportsFloat, SupportsIndex, Union

from ._arguments import (Crs, Features, File, Pair, Place, Quantity, Region, RegionOptions,
                         Terrain, crs_text, settings_of, stamps_of)
from ._native import Job, Progress, run
from ._results import Assessment, Report, contents
from ._system import Unpack

Family = Literal["mod_ster", "stere", "sterea", "tmerc", "lcc", "omerc", "standard"]


def design(
    region: Optional[Region] = None, *,
    order: Optional[SupportsIndex] = None, within: Optional[SupportsFloat] = None,
    criterion: Optional[Literal["minimax", "lsq", "share"]] = None,
    cap: Optional[SupportsFloat] = None,
    family: Optional[Family] = None, round: Optional[Literal["auto", "ngs"]] = None,
    units: Optional[Literal["m", "ft", "us-ft"]] = None,
    ellps: Optional[str] = None, crs: Optional[Crs] = None, false_origin: Optional[Pair] = None,
    radius: Optional[Quantity] = None, area_share: Optional[SupportsFloat] = None,
    progress: Optional[Progress] = None, **options: Unpack[RegionOptions],
) -> Assessment:
    """Design the conformal map of a region with the least distortion.

    The keywords are the options of `modster design`, and None leaves each at its default. Bare
    angles are in degrees, distances on the ground in kilometres and heights in metres; text such
    as "500 m" or "46d30'N" is read as the command reads it.

    Args:
        region: A file; a box (west, south, east, north); a GeoDataFrame or GeoSeries, with its CRS;
            anything with `__geo_interface__`; or a list of files or of such objects.
        order: The highest order of the polynomial, from 1 to 32.
        within: Take the lowest order that keeps the worst distortion within this many ppm.
        criterion: The least range of scale, the least mean square, or the most within the band.
        band: The distortion in ppm within which the shares are counted; 20 by default.
        cap: In a fit for share, the distortion in ppm that no point may pass.
        meet: The percentages of the area, the places and the people that must be within the band.
        family: Design a standard map, which field equipment can load, in place of mod_ster.
            "standard" takes the best of tmerc, lcc and omerc.
        round: With "ngs", a standard map is rounded as the National Geodetic Survey asks.
        units: The map's unit.
        ellps: Design on this ellipsoid, with the coordinates as they are.
        crs: Design on this geographic CRS, in place of the region's own.
        false_origin: The position of the map's centre.
        radius: Where the map ends, from its centre, or "none".
        area_share: With weights, how much the plain area still counts, from 0 to 1.
        margin: Widens the region. Lines and points get a corridor unless this is 0.
        against: One CRS or several to add to the report.
        layer, where: Which layer of a file, and which features, as an SQL condition.
        columns: The order of a table's columns, in letters such as "PNEZD".
        region_crs: The region's CRS, if it names none or the wrong one.
        geometry_column: Which geometry of a layer or a frame that has several.
        name: The region's name, for the report and the CRS.
        bbox, oval, rectangle, polygon, rotation: A box, or a shape about `centre`, as the region.
        centre: The map's centre, as (longitude, latitude).
        dem: A raster of heights, to design for the ground; or a folder, zip or list of tiles.
        dem_zeros: Whether its zeros are voids or real heights, if its terrain does not show.
        height: One height for all the region, or "z" for its own Z values.
        height_unit: The unit of those heights, if the source names none or the wrong one.
        geoid: The geoid's height, as a raster or a number.
        weights, weight_field: Places that matter more, and the attribute that holds their weight.
        weights_layer, weights_crs: Their layer, and their CRS if they name none or the wrong one.
        progress: Called on this thread with the work in hand and the share of it that is done.
            If it raises an exception, the work stops, as it does on Ctrl-C.

    Raises:
        SettingError: An argument is malformed.
        Error: The region cannot be read, or no map meets the settings.
    """
    settings = settings_of(locals())

    def work(job: Job) -> Assessment:
        made, report = job.make(["crs", "report"], "design_crs", job.region(), job.settings)
        return Assessment(*contents(job, made, report), settings, stamps_of(settings))

    return run(work, settings, progress)


def assess(
    crs: Crs, region: Optional[Region] = None, *,
    progress: Optional[Progress] = None, **options: Unpack[RegionOptions],
) -> Assessment:
    """Measure the distortion of any projected CRS on a region.

    The CRS may be a code, an EPSG number, a PROJ string, WKT, a file, a design, or an object with
    `to_wkt()`. The other arguments, and the exceptions, are those of `design`.
    """
    settings = settings_of(locals(), "crs")
    text = crs_text(crs)

    def work(job: Job) -> Assessment:
        opened = job.crs(text)
        report, = job.make(["report"], "assess", opened, job.region(), job.settings)
        return Assessment(*contents(job, opened, report), settings, stamps_of(settings))

    return run(work, settings, progress)


def plot(
    crs: Crs, path: File, region: Optional[Region] = None, *,
    title: Optional[str] = None, beside: Optional[Crs] = None,
    progress: Optional[Progress] = None, **options: Unpack[RegionOptions],
) -> None:
    """Draw the distortion of any projected CRS, on a region or else on its area of use.

    The path ends in .svg, .png or .pdf for a picture, or in .tif for a raster of the distortion in
    ppm. `title` sets the heading, and `beside` adds a second CRS on the same colour scale; it may
    be "classical", for the best standard map. The other arguments, and the exceptions, are
    those of `assess`.
    """
    settings = settings_of(locals(), "crs", "path")
    text, target = crs_text(crs), os.fsdecode(path)
    run(lambda job: job.draw("plot", text, target), settings, progress)


def sheet(
    crs: Crs, path: File, region: Optional[Region] = None, *, title: Optional[str] = None,
    progress: Optional[Progress] = None, **options: Unpack[RegionOptions],
) -> None:
    """Write the definition sheet of any projected CRS, on a region or else on its area of use.

    It is a PDF with the CRS's parameters, its shares within the band, five check points and the
    plot. The arguments, and the exceptions, are those of `plot`.
    """
    settings = settings_of(locals(), "crs", "path")
    text, target = crs_text(crs), os.fsdecode(path)
    run(lambda job: job.draw("sheet", text, target), settings, progress)


def info(
    crs: Crs, points: Union[Place, Features, Iterable[Place]] = (), *,
    meridian: Optional[Quantity] = None, parallel: Optional[Quantity] = None,
    standard_circle: Optional[Quantity] = None, lat_ts: Optional[Quantity] = None,
    k0: Optional[float] = None, height: Optional[Quantity] = None, dem: Optional[Terrain] = None,
    dem_zeros: Optional[Literal["void", "real"]] = None, geoid: Union[File, float, None] = None,
    height_unit: Optional[str] = None, point_crs: Optional[Crs] = None,
    columns: Optional[str] = None, layer: Optional[str] = None, where: Optional[str] = None,
    output: Optional[File] = None,
) -> Report:
    """Describe a projected CRS, with its scale and convergence at points, as `modster info` does.

    `points` is one point, several, a GeoDataFrame, or the path of a table, a spreadsheet, LandXML
    or a vector file. A point is (longitude, latitude), or has a height too, for the combined
    factor; `height` or `dem` gives one to every point. A point that fails gets an "error" in the
    report's values, and there is a MapWarning. With `output`, the points go to that CSV file in
    place of the report. The other keywords are the command's options of those names.
    """
    settings = settings_of(locals(), "crs", "points") + settings_of({"point": points})
    text = crs_text(crs)

    def work(job: Job) -> Report:
        opened = job.crs(text)
        report, = job.make(["report"], "crs_describe", opened, job.settings)
        found = Report(*contents(job, opened, report))
        failed = found.values.get("failed_points")
        if failed:
            job.warn(f"{failed} of the points failed; the report says which, and why")
        return dataclasses.replace(found, warnings=tuple(job.warnings))

    return run(work, settings)
