"""The report's page, and the style of the layer of distortion."""
import html
from pathlib import Path

from qgis.core import (QgsColorRampLegendNodeSettings, QgsColorRampShader, QgsProcessingContext,
                       QgsProcessingFeedback, QgsProcessingLayerPostProcessorInterface,
                       QgsRasterBandStats, QgsRasterLayer, QgsRasterShader,
                       QgsSingleBandPseudoColorRenderer)
from qgis.PyQt.QtGui import QColor

import modster

# Blue below true scale and red above, as in the plots.
_COLOURS = ["#2f66a3", "#9cc0de", "#f7f7f5", "#eeb092", "#b5352f"]


def write_report(result: modster.Assessment, warnings: list[str], wkt: str, path: str) -> None:
    notes = "".join(f"<p><b>Warning:</b> {html.escape(warning)}.</p>\n" for warning in warnings)
    Path(path).write_text(
        f'<!DOCTYPE html>\n<meta charset="utf-8">\n'
        f"<title>{html.escape(result.values['region'])}</title>\n{notes}{result._repr_html_()}\n"
        f"<h2>The CRS</h2>\n<p><code>{html.escape(wkt)}</code></p>\n", encoding="utf-8")


def write_style(path: str) -> None:
    """Put a style beside the raster, where QGIS finds it whenever the file is opened."""
    layer = QgsRasterLayer(path, "", "gdal")
    found = layer.dataProvider().bandStatistics(1, QgsRasterBandStats.Min | QgsRasterBandStats.Max)
    reach = float(f"{max(abs(found.minimumValue), abs(found.maximumValue), 0.001):.2g}")
    ramp = QgsColorRampShader(-reach, reach)
    values = [reach * (index - 2) / 2 for index in range(len(_COLOURS))]
    ramp.setColorRampItemList([
        QgsColorRampShader.ColorRampItem(value, QColor(colour), f"{value:+g} ppm")
        for value, colour in zip(values, _COLOURS)])
    legend = QgsColorRampLegendNodeSettings()
    legend.setUseContinuousLegend(False)
    ramp.setLegendSettings(legend)
    shader = QgsRasterShader(-reach, reach)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(-reach)
    renderer.setClassificationMax(reach)
    layer.setRenderer(renderer)
    layer.saveNamedStyle(str(Path(path).with_suffix(".qml")))


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Processing loads its results without their styles."""

    def postProcessLayer(self, layer: QgsRasterLayer, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> None:
        layer.loadNamedStyle(str(Path(layer.source()).with_suffix(".qml")))


# QGIS owns each one, but its Python half must be kept alive until QGIS has used it.
_stylers: list[_Styler] = []


def style_on_loading(path: str, context: QgsProcessingContext) -> None:
    if context.willLoadLayerOnCompletion(path):
        _stylers.append(_Styler())
        context.layerToLoadOnCompletionDetails(path).setPostProcessor(_stylers[-1])
