"""Reading a picture as a person does: by its graticule, its legend and its tints."""
import io
import itertools
import os
import re
import subprocess
from xml.etree import ElementTree

import numpy as np
from PIL import Image, ImageFont
from scipy.optimize import least_squares

from support import PACKAGE, tool

SVG = "{http://www.w3.org/2000/svg}"
ANGLE = re.compile(r"(\d+)°(?:(\d+)′)?(?:([\d.]+)″)?([NSEW]?)")
NUMBER = re.compile(r"[+−]?[\d,]+(\.\d+)?")
FOLDER = f"{PACKAGE['PYTHONPATH']}/modster/share/modster/fonts/" if os.name == "nt" else ""
FONTS = {bold: ImageFont.truetype(f"{FOLDER}DejaVuSans{'-Bold' * bold}.ttf", 200)
         for bold in (0, 1)}
ZOOM = 3


def number(text):
    return float(text.replace("−", "-").replace(",", ""))


def degrees(text):
    *parts, side = ANGLE.fullmatch(text).groups()
    return sum(float(part or 0) / 60 ** i for i, part in enumerate(parts)) * (
        -1 if side in ("S", "W") else 1)


class Label:
    """A piece of text, with the middle and the corners of its letters, in points."""

    def __init__(self, node):
        self.text = node.text.replace("\u00a0", " ")
        size = float(node.get("font-size")) / 10
        turn = re.match(r"rotate\((\S+)", node.get("transform", "rotate(0"))
        self.angle = np.radians(float(turn[1]))
        self.axes = np.array([[np.cos(self.angle), np.sin(self.angle)],
                              [-np.sin(self.angle), np.cos(self.angle)]])
        width = FONTS[node.get("font-weight") == "bold"].getlength(self.text) * size / 200
        left = -width * {None: 0, "middle": 0.5, "end": 1}[node.get("text-anchor")]
        origin = np.array([float(node.get("x")), float(node.get("y"))]) / 10
        self.corners = origin + np.array(list(itertools.product(
            (left, left + width), (0.2 * size, -0.8 * size)))) @ self.axes
        self.middle = origin + np.array([left + width / 2, -0.36 * size]) @ self.axes

    def touches(self, other):
        for axis in *self.axes, *other.axes:
            mine, theirs = self.corners @ axis, other.corners @ axis
            if mine.max() <= theirs.min() or theirs.max() <= mine.min():
                return False
        return True


class Picture:
    def __init__(self, path):
        self.path = path
        self.root = ElementTree.parse(path).getroot()
        self.size = np.array(self.root.get("viewBox").split()[2:], dtype=float) / 10
        self.labels = [Label(node) for node in self.root.iter(SVG + "text")
                       if not node.get("aria-hidden")]
        self.text = " ".join(label.text for label in self.labels)
        # Left, top, right and bottom of each map's frame, and then of each chart's.
        boxes = [re.fullmatch(r"M(\d+) (\d+)l(\d+) 0 0 (\d+)-\d+ 0z.*", node.get("d"))
                 for node in self.root.iter(SVG + "path") if node.get("stroke-width") == "6"]
        self.frames = [np.array([x, y, x + w, y + h]) / 10
                       for x, y, w, h in (map(int, box.groups()) for box in boxes if box)]
        caption = next(label for label in self.labels if re.match(
            "Scale factor|Distortion on the ground|Combined scale", label.text))
        self.bar = caption.middle[1] + 12
        self.legend = [label for label in self.labels
                       if NUMBER.fullmatch(label.text) and 0 < label.middle[1] - self.bar < 24]
        self.levels = np.array([number(label.text) for label in self.legend])
        if "million" not in caption.text:
            self.levels = 1e6 * (self.levels - 1)
        self._pixels = None

    def collisions(self):
        return [(a.text, b.text) for a, b in itertools.combinations(self.labels, 2)
                if np.abs(a.middle - b.middle)[1] < 60 and a.touches(b)] + [
            label.text for label in self.labels
            if (label.corners < 0).any() or (label.corners > self.size).any()]

    def within(self, panel, reach=0):
        frame = self.frames[panel]
        return [label for label in self.labels if (label.middle > frame[:2] - reach).all() and
                (label.middle < frame[2:] + reach).all()]

    def colours(self, x, y):
        if self._pixels is None:
            png = subprocess.check_output([tool("rsvg-convert"), "-w",
                                           str(int(ZOOM * self.size[0])), self.path])
            self._pixels = np.array(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)
        return self._pixels[(ZOOM * np.asarray(y)).astype(int), (ZOOM * np.asarray(x)).astype(int)]

    def tints(self, ppm):
        """The legend's colours for some values."""
        x = np.array([label.middle[0] for label in self.legend])
        swatches = np.concatenate([[x[0] - 3], (x[1:] + x[:-1]) / 2, [x[-1] + 3]])
        return self.colours(swatches[np.searchsorted(self.levels, ppm)], self.bar)

    def share_tinted_as(self, ppm, x, y):
        """Of the places where no line or letter lies, which must be most of them."""
        found = self.colours(x, y)
        legend = self.tints([*self.levels, np.inf])
        legend = legend[legend.min(axis=1) < 255]
        plain = (np.abs(found[:, None] - legend).max(axis=2) <= 2).any(axis=1)
        right = np.abs(found - self.tints(ppm)).max(axis=1) <= 2
        return right.sum() / max(plain.sum(), 0.7 * len(plain))

    def ticks(self, panel):
        """The graticule's labels about a frame, each with the place on the frame that it names."""
        frame, inner = self.frames[panel], self.within(panel)
        return [(label.text, np.clip(label.middle, frame[:2], frame[2:]))
                for label in self.within(panel, 10)
                if ANGLE.fullmatch(label.text) and label not in inner]


class Placement:
    """Where a map lies on the page, as the graticule's labels tell. `proj` is a pyproj.Proj."""

    def __init__(self, picture, proj, lon, lat, panel=0):
        self.proj, frame = proj, picture.frames[panel]
        self.centre = (frame[:2] + frame[2:]) / 2
        xy = np.array(proj(lon, lat))
        self.start = (xy.min(axis=1) + xy.max(axis=1)) / 2
        self.unit = 1.1 * (np.ptp(xy, axis=1) / (frame[2:] - frame[:2])).max()
        ticks = picture.ticks(panel)
        assert len(ticks) >= 4

        def misses(shift):
            self.shift = shift
            return [self._miss(text, place) for text, place in ticks]

        fit = least_squares(misses, [0, 0, 0], diff_step=1e-3, x_scale=1, method="lm")
        self.worst_miss = np.abs(misses(fit.x)).max()

    @property
    def metres(self):
        return self.unit * (1 + self.shift[2] / 200)

    def _miss(self, text, place):
        """In points, across the line."""
        lon, lat = self.locate(*(place + [[0, 0], [0.1, 0], [0, 0.1]]).T)
        sides = {"N": [lat], "S": [lat], "E": [lon], "W": [lon], "": [lon, lat]}
        errors = [(value - degrees(text) + 180) % 360 - 180
                  for value in sides[ANGLE.fullmatch(text)[4]]]
        return min((e[0] / np.hypot(e[1] - e[0], e[2] - e[0]) / 10 for e in errors), key=abs)

    def locate(self, x, y):
        east, north = self.start + self.unit * np.array(self.shift[:2])
        return self.proj(east + (x - self.centre[0]) * self.metres,
                         north - (y - self.centre[1]) * self.metres, inverse=True)

    def place(self, lon, lat):
        x, y = self.proj(lon, lat)
        east, north = self.start + self.unit * np.array(self.shift[:2])
        return self.centre[0] + (x - east) / self.metres, self.centre[1] - (y - north) / self.metres


def scatter(west, south, east, north, count=1500):
    random = np.random.default_rng(1)
    return random.uniform(west, east, count), random.uniform(south, north, count)


def tissot_ppm(proj, lon, lat):
    """The extreme of scale that is further from 1, by stock PROJ."""
    factors = proj.get_factors(lon, lat)
    high, low = np.array(factors.tissot_semimajor) - 1, np.array(factors.tissot_semiminor) - 1
    return 1e6 * np.where(-low > high + 1e-7, low, high)  # its noise must not break a tie


def scale_ppm(proj, lon, lat):
    """Of a conformal map, by stock PROJ."""
    return 1e6 * (np.array(proj.get_factors(lon, lat).parallel_scale) - 1)
