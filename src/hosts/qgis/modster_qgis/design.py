"""The algorithm "Design a projection"."""
import re
from typing import Callable, Optional

from qgis.core import (QgsProcessingContext, QgsProcessingFeedback, QgsProcessingOutputString,
                       QgsProcessingParameterBoolean, QgsProcessingParameterFileDestination,
                       QgsProcessingParameterNumber, QgsProcessingParameterString)

import modster

from .algorithm import Algorithm, Values
from .joining import refusal
from .user_crs import offer_design


class Design(Algorithm):
    _offer: Optional[tuple[str, str, bool]] = None  # the WKT, its title, and whether to set it

    def name(self) -> str:
        return "design"

    def displayName(self) -> str:
        return "Design a projection"

    def shortHelpString(self) -> str:
        return ("Designs the conformal map of a region with the least distortion, and compares it "
                "with the best standard maps. Distortion is in parts per million (ppm); one ppm is "
                "a millimetre in a kilometre.\n"
                "With a terrain layer, distances on the map follow distances on the ground. With "
                "weights, the map favours the places where people live.\n"
                "The new CRS is added to the user-defined CRSs, where you can choose it for a "
                "layer or for the project. Choose the portable form if the project or its files "
                "will go to someone without modster. Field equipment needs one of the standard "
                "kinds of map.\n"
                "Save layers in the new CRS as GeoPackage or FlatGeobuf. GeoJSON loses the CRS, "
                "and a shapefile loses the portable form.")

    def initAlgorithm(self, config: Optional[Values] = None) -> None:
        self.add_region()
        self.add_choice("FAMILY", "Kind of map", "Field equipment runs only the standard kinds.")
        self.add(QgsProcessingParameterNumber("ORDER", "Highest order", optional=True, minValue=1,
                                              maxValue=32),
                 "A higher order follows the region more closely. If it is not set, it is 6.")
        self.add(QgsProcessingParameterNumber("WITHIN", "Worst distortion allowed, in ppm",
                                              type=QgsProcessingParameterNumber.Double,
                                              optional=True, minValue=0),
                 "Takes the lowest order that meets this.", advanced=True)
        self.add_choice("CRITERION", "Aim",
                        "Automatic is the least worst distortion, or with weights the least "
                        "RMS. With shares to meet or a cap, it is the most within the band.")
        self.add(QgsProcessingParameterNumber("CAP", "Cap in ppm", optional=True, minValue=0,
                                              type=QgsProcessingParameterNumber.Double),
                 "When the aim is the most within the band, no point passes this. If it is not "
                 "set, it is 1.5 times the worst of least squares.", advanced=True)
        self.add_choice("ROUND", "Round parameters", "For a standard kind of map.", advanced=True)
        self.add_choice("UNITS", "Unit", "The unit of the map's coordinates.", advanced=True)
        self.add(QgsProcessingParameterString("RADIUS", "Radius in kilometres, or none",
                                              optional=True),
                 "Where the map ends. If it is not set, that is before the scale runs away.",
                 advanced=True)
        self.add_ground()
        self.add_choice("FORM", "Form of the CRS", "A standard kind of map is always portable.")
        self.add(QgsProcessingParameterBoolean("SET_PROJECT", "Set as the project's CRS", False),
                 "The layers keep their own CRSs.")
        self.add_results()
        self.addOutput(QgsProcessingOutputString("CRS", "The new CRS"))
        self.add(QgsProcessingParameterNumber("TOLERANCE", "Tolerance of the grid in millimetres",
                                              type=QgsProcessingParameterNumber.Double,
                                              optional=True, minValue=0),
                 "It is 1 mm if it is not set. A larger one makes the grid smaller.", advanced=True)
        self.add(QgsProcessingParameterFileDestination(
            "GRID", "NTv2 grid for field equipment", "NTv2 files (*.gsb)", optional=True,
            createByDefault=False),
            "With it, a standard projection gives a modified stereographic's positions.")
        self.addOutput(QgsProcessingOutputString("GRID_CRS", "The projection for the grid"))

    def measure(self, values: Values, context: QgsProcessingContext,
                keywords: Values) -> tuple[modster.Assessment, Values]:
        family = self.choice(values, "FAMILY", context)
        order, units = self.number(values, "ORDER", context), self.choice(values, "UNITS", context)
        result = modster.design(
            family=family, order=None if order is None else int(order),
            within=self.number(values, "WITHIN", context),
            criterion=self.choice(values, "CRITERION", context) or None,
            cap=self.number(values, "CAP", context), round=self.choice(values, "ROUND", context),
            units=units, radius=self.text(values, "RADIUS", context), **keywords)
        portable = family == "mod_ster" and (
            self.choice(values, "FORM", context) == "portable" or bool(refusal()))
        wkt = result.export("portable", progress=keywords["progress"]) if portable else result.crs
        wkt = re.sub(r"\n +", "", wkt)  # other algorithms read a portable CRS only from one line
        title = (f"modster: {result.values['region']}, {result.worst_ppm:.0f} ppm"
                 f"{'' if units == 'm' else ', ' + units}{', portable' if portable else ''}")
        self._offer = wkt, title, self.parameterAsBoolean(values, "SET_PROJECT", context)
        return result, {"CRS": wkt}

    def write_more(self, result: modster.Assessment, values: Values, context: QgsProcessingContext,
                   feedback: QgsProcessingFeedback,
                   progress: Callable[[str, float], None]) -> Values:
        grid = self.parameterAsFileOutput(values, "GRID", context)
        if not grid:
            return {}
        with self.logged_warnings(feedback):
            wkt = result.export("ntv2", ntv2=grid, progress=progress,
                                tolerance=self.number(values, "TOLERANCE", context))
        return {"GRID": grid, "GRID_CRS": re.sub(r"\n +", "", wkt)}

    def postProcessAlgorithm(self, context: QgsProcessingContext,
                             feedback: QgsProcessingFeedback) -> Values:
        """This part runs on the main thread, to which the project and the CRS picker belong."""
        if self._offer and not feedback.isCanceled():
            crs, title = offer_design(*self._offer[:2])
            feedback.pushInfo(f'The CRS is among the user-defined ones, as "{title}".')
            if self._offer[2] and context.project():
                context.project().setCrs(crs)
        return {}
