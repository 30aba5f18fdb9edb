"""The algorithm "Design a system of zones"."""
import html
from pathlib import Path
from typing import Optional

from qgis.core import (QgsProcessing, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingOutputNumber, QgsProcessingParameterFeatureSource,
                       QgsProcessingParameterField, QgsProcessingParameterFileDestination,
                       QgsProcessingParameterFolderDestination, QgsProcessingParameterNumber,
                       QgsProcessingParameterString, QgsProcessingParameterVectorDestination)

import modster

from .algorithm import Algorithm, Values

_FIELDS = {
    "NAME_FIELD": ("Field with their names", "If it is not set, it is any field called name."),
    "TOGETHER": ("Field that keeps polygons together",
                 "Polygons with the same value, such as a metropolitan area, stay in one zone."),
    "EXISTING": ("Field with the CRSs of an existing system",
                 "That system is measured and drawn beside the new one.")}


class Zones(Algorithm):
    fields = tuple(_FIELDS)

    def name(self) -> str:
        return "zones"

    def displayName(self) -> str:
        return "Design a system of zones"

    def shortHelpString(self) -> str:
        return ("Groups polygons, such as counties, into connected low-distortion zones, and "
                "designs a map for each. Give the number of zones, or the shares that each zone "
                "must meet, and the fewest such zones are sought.\n"
                "The result has one feature for each zone, with its definition in the field proj. "
                "Each zone's eastings begin with its number.")

    def initAlgorithm(self, config: Optional[Values] = None) -> None:
        self.add(QgsProcessingParameterFeatureSource("INPUT", "Polygons",
                                                     [QgsProcessing.TypeVectorPolygon]),
                 "Such as counties, in any CRS. They must not overlap.")
        self.add(QgsProcessingParameterNumber("COUNT", "Number of zones", optional=True,
                                              minValue=1),
                 "If it is not set, the shares to meet decide it.")
        self.add(QgsProcessingParameterString("BORDERS", "Borders: short, free or kilometres",
                                              optional=True),
                 "Longer borders allow less distortion. If it is not set, they are short.")
        for name, (label, help_text) in _FIELDS.items():
            self.add(QgsProcessingParameterField(name, label, parentLayerParameterName="INPUT",
                                                 optional=True), help_text)
        self.add_choice("FAMILY", "Kind of map", "Field equipment runs only the standard kinds.",
                        default="standard")
        self.add_choice("CRITERION", "Aim", "Automatic is the least RMS distortion, or with "
                        "shares to meet the most within the band.")
        self.add_choice("ROUND", "Round parameters", "For a standard kind of map.", advanced=True)
        self.add_choice("UNITS", "Unit", "The unit of the maps' coordinates.", advanced=True)
        self.add_ground(against=False)
        self.add(QgsProcessingParameterVectorDestination("OUTPUT", "Zones",
                                                         QgsProcessing.TypeVectorPolygon),
                 "One feature for each zone.")
        self.add(QgsProcessingParameterFileDestination("REPORT", "Report", "HTML files (*.html)",
                                                       optional=True),
                 "A row for each zone, and the definitions.")
        self.add(QgsProcessingParameterFileDestination(
            "PLOT", "Picture", "PNG files (*.png);;PDF files (*.pdf);;SVG files (*.svg)",
            optional=True, createByDefault=False), "The zones and their distortion.")
        for name, label in ("PRJ", ".prj files"), ("SHEETS", "Definition sheets"):
            self.add(QgsProcessingParameterFolderDestination(name, label, optional=True,
                                                             createByDefault=False),
                     "A folder with one for each zone.")
        self.addOutput(QgsProcessingOutputNumber("ZONE_COUNT", "Number of zones"))
        self.addOutput(QgsProcessingOutputNumber("RMS_PPM", "RMS distortion in ppm"))
        self.addOutput(QgsProcessingOutputNumber("BORDER_KM", "Length of the borders in km"))

    def _run(self, values: Values, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Values:
        keywords = self._keywords(values, context, feedback)
        del keywords["margin"], keywords["against"]
        keywords.update({name.lower(): self.text(values, name, context)
                         for name in ("BORDERS", *_FIELDS)})
        keywords.update({name.lower(): self.choice(values, name, context) or None
                         for name in ("FAMILY", "CRITERION", "ROUND", "UNITS")})
        paths = {name: self.parameterAsFileOutput(values, name, context)
                 for name in ("PLOT", "PRJ", "SHEETS")}
        paths["OUTPUT"] = self.parameterAsOutputLayer(values, "OUTPUT", context)
        found: Values = {name: path for name, path in paths.items() if path}
        keywords.update({name.lower(): path for name, path in found.items()})
        count = self.number(values, "COUNT", context)
        system = modster.zones(count=None if count is None else int(count), **keywords)
        text, warnings = self.log(system.text, system.warnings, keywords, feedback)
        page = self.parameterAsFileOutput(values, "REPORT", context)
        if page:
            notes = "".join(f"<p><b>Warning:</b> {html.escape(one)}.</p>\n" for one in warnings)
            Path(page).write_text(f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>Zones</title>\n'
                                  f"{notes}<pre>{html.escape(text)}</pre>\n", encoding="utf-8")
            found["REPORT"] = page
        return {**found, "ZONE_COUNT": len(system.zones), "RMS_PPM": system.values["rms_ppm"],
                "BORDER_KM": system.values["border_km"]}
