"""The algorithm "Assess a projection"."""
from typing import Optional

from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProcessingParameterCrs

import modster

from .algorithm import Algorithm, Values


class Assess(Algorithm):
    def name(self) -> str:
        return "assess"

    def displayName(self) -> str:
        return "Assess a projection"

    def shortHelpString(self) -> str:
        return ("Measures how far distances in a projected CRS depart from true distances over a "
                "region, in parts per million (ppm). One ppm is a millimetre in a kilometre.\n"
                "With a terrain layer, the true distances are those on the ground; without one, "
                "they are on the ellipsoid. With weights, the report also gives the distortion "
                "where people live.\n"
                "The results are a report, and a layer that is blue where the map is too small and "
                "red where it is too large.")

    def initAlgorithm(self, config: Optional[Values] = None) -> None:
        self.add(QgsProcessingParameterCrs("CRS", "CRS to assess", "ProjectCrs"),
                 "Any projected CRS.")
        self.add_region()
        self.add_ground()
        self.add_results()

    def measure(self, values: Values, context: QgsProcessingContext,
                keywords: Values) -> tuple[modster.Assessment, Values]:
        crs = self.crs(values, "CRS", context)
        if not crs:
            raise QgsProcessingException("Choose a projected CRS to assess.")
        return modster.assess(crs, **keywords), {}
