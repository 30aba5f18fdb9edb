"""The library's messages, which name the command's options, in the words of the dialogs."""
import re
from typing import Optional

# Those with a value come first.
_FIELDS = {
    "--criterion lsq": 'the least RMS distortion as the "Aim"',
    "--criterion minimax": 'the least worst distortion as the "Aim"',
    "--criterion share": 'the most within the band as the "Aim"',
    "--family standard": 'a standard "Kind of map"',
    "--family sterea": 'Oblique (double) stereographic as the "Kind of map"',
    "--family stere": 'Stereographic as the "Kind of map"',
    "--family tmerc": 'Transverse Mercator as the "Kind of map"',
    "--family lcc": 'Lambert conformal conic as the "Kind of map"',
    "--family omerc": 'Oblique Mercator as the "Kind of map"',
    "--dem-zeros": '"Zeros in the terrain"',
    "--height-unit": '"Unit of the heights"', "--height": '"One height"', "--dem": '"Terrain"',
    "--geoid": '"Geoid height"', "--margin": '"Margin"', "--order": '"Highest order"',
    "--within": '"Worst distortion allowed"', "--radius": '"Radius"', "--weights": "weights",
    "--band": '"Band"', "--cap": '"Cap"', "--meet": '"Shares to meet"',
    "--round": '"Round parameters"', "--tolerance": '"Tolerance of the grid"',
    "--count": '"Number of zones"', "--borders": '"Borders"', "--where": "a selection",
    "--existing": "the existing system",
    "--region-crs": "the layer's properties", "--weights-crs": "the layer's properties"}
_OPTION = re.compile(rf"(?<!\S)({'|'.join(_FIELDS)})(?![-\w])")
_SOURCE = "the GeoJSON text"  # which is how a layer reaches the library


def reworded(text: str, region: str, places: Optional[str]) -> str:
    """`region` and `places` are the names of the layers; the latter is that of any weights."""
    layer = region if places is None else places if "weight" in text.lower() else "a layer"
    return _OPTION.sub(lambda option: _FIELDS[option[1]], text).replace(_SOURCE, layer)
