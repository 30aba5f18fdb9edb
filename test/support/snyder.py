"""The book's equations as it prints them, in NumPy: a reference that shares no code with ours."""
import csv
import re

import numpy as np

from support import SOURCE

GRS80 = 6378137, 0.00669438002290
CLARKE_1866 = 6378206.4, 1 - (6356583.8 / 6378206.4) ** 2
INTERNATIONAL = 6378388, (2 - 1 / 297) / 297


def rows(name):
    with open(SOURCE / "test/data" / name) as file:
        return list(csv.DictReader(file))


def _chi(phi, e):  # (3-1)
    ratio = (1 - e * np.sin(phi)) / (1 + e * np.sin(phi))
    return 2 * np.arctan(np.tan(np.pi / 4 + phi / 2) * ratio ** (e / 2)) - np.pi / 2


class Map:
    """(26-18) to (26-21), with the coefficients c[j - 1] = A_j + i B_j."""

    def __init__(self, lon_0, lat_0, c, figure):
        self.lon_0, self.lat_0, self.c = lon_0, lat_0, c
        self.a, self.e = figure[0], np.sqrt(figure[1])

    @classmethod
    def parse(cls, text, figure=GRS80):
        words = {key: float(value) for key, value in re.findall(r"\+(\w+)=([-.\d][^ ]*)", text)}
        c = [complex(words.get(f"A{j}", 0), words.get(f"B{j}", 0)) for j in range(1, 33)]
        return cls(words.get("lon_0", 0), words.get("lat_0", 0), np.trim_zeros(c, "b"), figure)

    def base(self, lon, lat):
        """z, and s cos chi."""
        chi, chi_1 = _chi(np.radians(lat), self.e), _chi(np.radians(self.lat_0), self.e)
        turn = np.radians(np.asarray(lon) - self.lon_0)
        s = 2 / (1 + np.sin(chi_1) * np.sin(chi) + np.cos(chi_1) * np.cos(chi) * np.cos(turn))
        north = np.cos(chi_1) * np.sin(chi) - np.sin(chi_1) * np.cos(chi) * np.cos(turn)
        return s * (np.cos(chi) * np.sin(turn) + 1j * north), s * np.cos(chi)

    def forward(self, lon, lat):
        w = self.a * np.polyval([*self.c[::-1], 0], self.base(lon, lat)[0])
        return np.stack([w.real, w.imag], axis=-1)

    def scale(self, lon, lat):
        lat = np.clip(lat, -89.9999, 89.9999)
        z, s_cos_chi = self.base(lon, lat)
        m = np.cos(np.radians(lat)) / np.sqrt(1 - (self.e * np.sin(np.radians(lat))) ** 2)
        return np.abs(np.polyval(np.polyder([*self.c[::-1], 0]), z)) * s_cos_chi / m


def preset(name, figure):
    """A map of Table 33."""
    kind = "ellipsoid" if figure[1] else "sphere"
    found = [row for row in rows("table33.csv") if (row["preset"], row["figure"]) == (name, kind)]
    c = [complex(float(row["A"]), float(row["B"])) for row in found]
    return Map(float(found[0]["lon_0"]), float(found[0]["lat_0"]), c, figure)


ALASKA, GS50 = preset("alaska", CLARKE_1866), preset("gs50", CLARKE_1866)
ALASKA_XY = ALASKA.forward(-150, 60)
