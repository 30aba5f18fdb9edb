"""What QGIS starts and stops."""
import html
import warnings
from typing import Optional

from qgis.core import Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsProcessingProvider
from qgis.utils import iface

import modster

from .assess import Assess
from .design import Design
from .joining import refusal
from .user_crs import offer_catalogue
from .zones import Zones


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "modster"

    def name(self) -> str:
        return "modster"

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(Design())
        self.addAlgorithm(Assess())
        self.addAlgorithm(Zones())

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif"]


class Plugin:
    """QGIS calls initGui before it opens any project; qgis_process calls initProcessing alone."""

    def __init__(self) -> None:
        self.provider: Optional[Provider] = None

    def initProcessing(self) -> None:
        if self.provider:
            return
        refusal()
        QgsCoordinateReferenceSystem.invalidateCache()  # it may hold mod_ster CRSs as invalid
        # The algorithms put these in their own logs.
        warnings.filterwarnings("ignore", category=modster.MapWarning, module=__package__)
        self.provider = Provider()
        QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        try:
            self.initProcessing()
        except (modster.Error, OSError) as error:  # QGIS would show a traceback
            iface.messageBar().pushMessage("modster cannot start", html.escape(str(error)),
                                           Qgis.Critical, 0)
            return
        cause = refusal()
        if cause:
            iface.messageBar().pushMessage("modster will give portable CRSs only",
                                           html.escape(cause), Qgis.Warning, 0)
        else:
            offer_catalogue()

    def unload(self) -> None:
        """The module stays until QGIS closes, since open layers may be using it."""
        if self.provider:
            QgsApplication.processingRegistry().removeProvider("modster")
        self.provider = None
