"""What the algorithms share: the region, its ground, and the results."""
import contextlib
import dataclasses
import os
import threading
from typing import Any, Callable, Iterator, Optional
from warnings import catch_warnings, simplefilter

from qgis.core import (QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingFeedback, QgsProcessingOutputBoolean, QgsProcessingOutputNumber,
                       QgsProcessingParameterCrs, QgsProcessingParameterDefinition,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
                       QgsProcessingParameterEnum, QgsProcessingParameterFileDestination,
                       QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
                       QgsProcessingParameterRasterDestination, QgsProcessingParameterRasterLayer,
                       QgsProcessingParameterString, QgsProviderRegistry)

import modster

from . import outputs
from .inputs import Cancelled, Features, raster_path, wkt_of
from .wording import reworded

Values = dict[str, Any]

# Algorithms run on worker threads, and catch_warnings changes the state of the whole process.
_catching = threading.Lock()

# Saved models hold a choice by its place in the list, so new choices go at the end.
_CHOICES = {
    "FAMILY": {"mod_ster": "Modified stereographic (the least distortion)",
               "stere": "Stereographic", "tmerc": "Transverse Mercator",
               "lcc": "Lambert conformal conic", "omerc": "Oblique Mercator",
               "sterea": "Oblique (double) stereographic",
               "standard": "The best of the two Mercators and the conic"},
    "CRITERION": {"": "Automatic", "minimax": "The least worst distortion",
                  "lsq": "The least RMS distortion", "share": "The most within the band"},
    "ROUND": {"auto": "Where it costs little", "ngs": "As the National Geodetic Survey asks"},
    "UNITS": {"m": "Metres", "ft": "International feet", "us-ft": "US survey feet"},
    "FORM": {"module": "For modster (the fastest)", "portable": "Portable (opens without modster)"}}


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives `measure`, and adds its own parameters around the shared ones."""

    fields: tuple[str, ...] = ()  # the parameters that name attributes of the region
    _stage = ""  # the last that the log has named
    _layers: tuple[str, Optional[str]] = ("", None)  # the names of the region and of any places

    def createInstance(self) -> "Algorithm":
        return type(self)()

    def tags(self) -> list[str]:
        return ["projection", "crs", "distortion", "scale", "conformal", "survey"]

    def add(self, parameter: QgsProcessingParameterDefinition, help_text: str,
            advanced: bool = False) -> None:
        parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
        self.addParameter(parameter)

    def add_choice(self, name: str, label: str, help_text: str, advanced: bool = False,
                   default: Optional[str] = None) -> None:
        place = 0 if default is None else list(_CHOICES[name]).index(default)
        self.add(QgsProcessingParameterEnum(name, label, list(_CHOICES[name].values()),
                                            defaultValue=place), help_text, advanced)

    def choice(self, values: Values, name: str, context: QgsProcessingContext) -> Any:
        return list(_CHOICES[name])[self.parameterAsEnum(values, name, context)]

    def add_region(self) -> None:
        self.add(QgsProcessingParameterFeatureSource("INPUT", "Region",
                                                     [QgsProcessing.TypeVectorAnyGeometry]),
                 "Polygons, lines or points, in any CRS.")
        self.add(QgsProcessingParameterNumber("MARGIN", "Margin in kilometres", optional=True,
                                              type=QgsProcessingParameterNumber.Double, minValue=0),
                 "Widens the region. If it is not set, lines and points get a corridor.")

    def add_ground(self, against: bool = True) -> None:
        self.add(QgsProcessingParameterRasterLayer("DEM", "Terrain", optional=True),
                 "A raster of heights. With it, distortion is measured on the ground.")
        self.add(QgsProcessingParameterFeatureSource(
            "WEIGHTS", "Places that matter more", [QgsProcessing.TypeVectorAnyGeometry],
            optional=True), "Points or polygons, such as towns or census blocks.")
        self.add(QgsProcessingParameterField(
            "WEIGHT_FIELD", "Field with their weight", parentLayerParameterName="WEIGHTS",
            type=QgsProcessingParameterField.Numeric, optional=True),
            "Such as the population. If it is not set, all places count equally.")
        self.add(QgsProcessingParameterNumber("BAND", "Band in ppm", optional=True, minValue=0,
                                              type=QgsProcessingParameterNumber.Double),
                 "The report gives the shares within this of true scale. The default is 20.")
        self.add(QgsProcessingParameterString("MEET", "Shares to meet", optional=True),
                 "The percentages of the area, the places and the people that must lie within the "
                 "band, such as 50,75,90.")
        if against:
            self.add(QgsProcessingParameterCrs("AGAINST", "CRS to compare with", optional=True),
                     "Adds a row to the report, such as the official zone.")
        self.add(QgsProcessingParameterRasterLayer("DENSITY", "Weights as a raster of density",
                                                   optional=True),
                 "Takes the place of the places that matter more.", advanced=True)
        self.add(QgsProcessingParameterString("HEIGHT", "One height in metres, or z",
                                              optional=True),
                 "Takes the place of the terrain; z takes the region's Z values.", advanced=True)
        self.add(QgsProcessingParameterString("GEOID", "Geoid height in metres, or its grid's path",
                                              optional=True),
                 "If it is not set, the report says what was assumed.", advanced=True)
        self.add(QgsProcessingParameterString("HEIGHT_UNIT", "Unit of the heights", optional=True),
                 "Such as ft or us-ft, if the terrain or the Z values name no unit or the wrong "
                 "one. Without any unit, heights are in metres.", advanced=True)
        self.add(QgsProcessingParameterMultipleLayers("TILES", "More tiles of the terrain",
                                                      QgsProcessing.TypeRaster, optional=True),
                 "They make one mosaic with the terrain.", advanced=True)
        self.add(QgsProcessingParameterString("DEM_ZEROS", "Zeros in the terrain: void or real",
                                              optional=True),
                 "If it is not set, zeros amid high ground are voids.", advanced=True)

    def add_results(self) -> None:
        self.add(QgsProcessingParameterRasterDestination("DISTORTION", "Distortion in ppm",
                                                         optional=True),
                 "A styled raster: blue where the map is too small, and red where it is too large.")
        self.add(QgsProcessingParameterFileDestination("REPORT", "Report", "HTML files (*.html)",
                                                       optional=True),
                 "The figures, the plot and the CRS's definition.")
        self.add(QgsProcessingParameterFileDestination(
            "SHEET", "Definition sheet", "PDF files (*.pdf)", optional=True, createByDefault=False),
            "The parameters, the shares, five check points and the map, to file with a survey.")
        self.addOutput(QgsProcessingOutputNumber("ERROR_PPM", "Scale error in ppm"))
        self.addOutput(QgsProcessingOutputNumber("WORST_PPM", "Greatest distortion in ppm"))
        self.addOutput(QgsProcessingOutputNumber("RMS_PPM", "RMS distortion in ppm"))
        self.addOutput(QgsProcessingOutputNumber("AREA_PERCENT", "Share of the area in the band"))
        self.addOutput(QgsProcessingOutputBoolean("MEETS", "Whether the shares are met"))

    def number(self, values: Values, name: str, context: QgsProcessingContext) -> Optional[float]:
        given = self.parameterAsString(values, name, context) != ""
        return float(self.parameterAsDouble(values, name, context)) if given else None

    def text(self, values: Values, name: str, context: QgsProcessingContext) -> Optional[str]:
        return str(self.parameterAsString(values, name, context)) or None

    def crs(self, values: Values, name: str, context: QgsProcessingContext) -> Optional[str]:
        """A text that QGIS cannot read, such as a MODSTER code, goes to the library as it is."""
        crs, given = self.parameterAsCrs(values, name, context), values.get(name)
        if crs.isGeographic():
            raise QgsProcessingException(f"{self.parameterDefinition(name).description()}: "
                                         f"{crs.userFriendlyIdentifier()} has no map projection.")
        typed = given if isinstance(given, str) and given not in ("", "ProjectCrs") else None
        return wkt_of(crs) or typed

    def _weights(self, values: Values, context: QgsProcessingContext,
                 feedback: QgsProcessingFeedback) -> Values:
        places = self.parameterAsSource(values, "WEIGHTS", context)
        density = raster_path(self.parameterAsRasterLayer(values, "DENSITY", context))
        field = self.text(values, "WEIGHT_FIELD", context) or ""
        if places is None:
            if field:
                feedback.pushWarning(f"The field {field} is ignored, since no places were given.")
            return {"weights": density}
        if density:
            raise QgsProcessingException("Give the weights as places or as a raster, not as both.")
        self._layers = self._layers[0], places.sourceName()
        if field and places.fields().lookupField(field) < 0:
            raise QgsProcessingException(f"{places.sourceName()} has no field named {field}.")
        return {"weights": Features(places, feedback, field), "weight_field": field or None}

    def _keywords(self, values: Values, context: QgsProcessingContext,
                  feedback: QgsProcessingFeedback) -> Values:
        source = self.parameterAsSource(values, "INPUT", context)
        if source is None:
            raise QgsProcessingException(self.invalidSourceError(values, "INPUT"))
        self._layers = source.sourceName(), None

        def progress(stage: str, share: float) -> None:
            if feedback.isCanceled():
                raise Cancelled
            if stage != self._stage:
                feedback.setProgressText(stage[:1].upper() + stage[1:])
            self._stage = stage
            feedback.setProgress(100 * share)

        tiles = [self.parameterAsRasterLayer(values, "DEM", context),
                 *self.parameterAsLayerList(values, "TILES", context)]
        fields = [self.parameterAsString(values, name, context) for name in self.fields]
        return {"region": Features(source, feedback, *fields), "name": source.sourceName(),
                "margin": self.number(values, "MARGIN", context),
                "band": self.number(values, "BAND", context),
                "meet": self.text(values, "MEET", context),
                "against": self.crs(values, "AGAINST", context),
                "dem": [raster_path(tile) for tile in tiles if tile is not None] or None,
                "dem_zeros": self.text(values, "DEM_ZEROS", context),
                "height": self.text(values, "HEIGHT", context),
                "height_unit": self.text(values, "HEIGHT_UNIT", context),
                "geoid": self.text(values, "GEOID", context),
                "progress": progress, **self._weights(values, context, feedback)}

    def measure(self, values: Values, context: QgsProcessingContext,
                keywords: Values) -> tuple[modster.Assessment, Values]:
        """The map's figures, and any outputs of the subclass's own."""
        raise NotImplementedError

    def log(self, text: str, given: tuple[str, ...], keywords: Values,
            feedback: QgsProcessingFeedback) -> tuple[str, list[str]]:
        """Show a report and its warnings in the dialog's words, and return those."""
        layers = [value for value in keywords.values() if isinstance(value, Features)]
        warnings = [f"{layer.name} has no CRS, so it was taken to be in degrees on WGS 84"
                    for layer in layers if not layer.crs]
        warnings += [reworded(warning, *self._layers) for warning in given
                     if not warning.startswith("the design's PROJ string")]  # QGIS gets the WKT
        for warning in warnings:
            feedback.pushWarning(warning)
        text = reworded(text, *self._layers)
        feedback.pushConsoleInfo(text.replace("  ", "\u00a0\u00a0"))  # or columns collapse
        return text, warnings

    def write_more(self, result: modster.Assessment, values: Values, context: QgsProcessingContext,
                   feedback: QgsProcessingFeedback,
                   progress: Callable[[str, float], None]) -> Values:
        """Any files of the subclass's own."""
        return {}

    @contextlib.contextmanager
    def logged_warnings(self, feedback: QgsProcessingFeedback) -> Iterator[None]:
        with _catching, catch_warnings(record=True) as caught:
            simplefilter("always", modster.MapWarning)
            yield
        for warning in caught:
            if issubclass(warning.category, modster.MapWarning):
                feedback.pushWarning(reworded(str(warning.message), *self._layers))

    def _run(self, values: Values, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Values:
        keywords = self._keywords(values, context, feedback)
        result, found = self.measure(values, context, keywords)
        text, warnings = self.log(result.text, result.warnings, keywords, feedback)
        shown = dataclasses.replace(result, text=text)
        raster = self.parameterAsOutputLayer(values, "DISTORTION", context)
        if raster:
            result.plot(raster, progress=keywords["progress"])
            outputs.write_style(raster)
            outputs.style_on_loading(raster, context)
            found["DISTORTION"] = raster
        page = self.parameterAsFileOutput(values, "REPORT", context)
        if page:
            outputs.write_report(shown, warnings, found.get("CRS", result.crs), page)
            found["REPORT"] = page
        sheet = self.parameterAsFileOutput(values, "SHEET", context)
        if sheet:
            with self.logged_warnings(feedback):
                result.sheet(sheet, progress=keywords["progress"])
            found["SHEET"] = sheet
        found.update(self.write_more(result, values, context, feedback, keywords["progress"]))
        return {**found, "ERROR_PPM": result.error_ppm, "WORST_PPM": result.worst_ppm,
                "RMS_PPM": result.rms_ppm, "AREA_PERCENT": result.shares["area"],
                "MEETS": result.meets}

    def _input_files(self, values: Values, context: QgsProcessingContext) -> Iterator[str]:
        for parameter in self.parameterDefinitions():
            name, given = parameter.name(), values.get(parameter.name())
            if isinstance(given, QgsProcessingFeatureSourceDefinition):
                given = given.source
            layers = []
            if parameter.type() == "multilayer":
                layers = self.parameterAsLayerList(values, name, context)
            elif parameter.type() in ("source", "raster"):
                layers = [self.parameterAsLayer({name: given}, name, context)]
            for layer in layers:
                if layer is not None:
                    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(),
                                                                     layer.source())
                    yield parts.get("path") or ""

    def _spare_inputs(self, values: Values, context: QgsProcessingContext) -> None:
        """The library gets a layer's features, and cannot know the file that they came from."""
        inputs = list(filter(os.path.isfile, self._input_files(values, context)))
        for parameter in self.destinationParameterDefinitions():
            path = self.parameterAsFileOutput(values, parameter.name(), context)
            for source in inputs:
                if os.path.isfile(path) and os.path.samefile(path, source):
                    raise QgsProcessingException(
                        f"{parameter.description()}: writing {path} would replace the input "
                        f"{source}. Choose another file.")

    def processAlgorithm(self, values: Values, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> Values:
        try:
            self._spare_inputs(values, context)
            return self._run(values, context, feedback)
        except Cancelled:
            feedback.pushInfo("Cancelled.")
            return {}
        except (modster.Error, OSError) as error:
            raise QgsProcessingException(reworded(str(error), *self._layers)) from None
