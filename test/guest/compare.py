"""Comparing the findings of one job, on stock and with the module."""
import math
import re
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "docs/stock.md"

# What "Rounding" in the manual allows, by the key under which a number is found: so much, and so
# much of the number itself. Stock's inverse is good to about e^2 times its last step, which is 4
# micrometres on the Earth. Extents and printed numbers may be in degrees or in metres.
ROUNDING = {"length": (1e-5, 1e-12), "degrees": (1e-9, 0), "radians": (2e-11, 0),
            "factors": (1e-8, 1e-8), "extent": (1e-6, 1e-10), "printed": (1e-6, 1e-10)}


def intended_differences():
    """The names of the rows in the manual's list."""
    section = MANUAL.read_text(encoding="utf-8").split("## The intended differences")[1]
    return re.findall(r"(?m)^\| \*\*(.*?)\*\* \|", section)


def numbers_agree(stock, ours, rounding):
    if math.isnan(stock) or math.isnan(ours):
        return math.isnan(stock) and math.isnan(ours)
    if stock == ours:
        return math.copysign(1, stock) == math.copysign(1, ours)
    return math.isfinite(stock) and abs(stock - ours) <= rounding[0] + rounding[1] * abs(stock)


def differences(stock, ours, exact, path=(), rounding=(0, 0)):
    """Yields the path to each thing that differs, with its two values."""
    if path[-1:] == ("traps",):
        agree = set(ours) <= set(stock)
    elif isinstance(stock, dict) and isinstance(ours, dict):
        for key in stock | ours:
            yield from differences(stock.get(key), ours.get(key), exact, (*path, key),
                                   rounding if exact else ROUNDING.get(key, rounding))
        return
    elif isinstance(stock, list) and isinstance(ours, list) and len(stock) == len(ours):
        for index, pair in enumerate(zip(stock, ours)):
            yield from differences(*pair, exact, (*path, index), rounding)
        return
    elif isinstance(stock, float) and isinstance(ours, float):
        is_height = path[-1] == 2 and not exact and {"degrees", "radians"} & set(path)
        agree = numbers_agree(stock, ours, ROUNDING["length"] if is_height else rounding)
    else:
        agree = stock == ours
    if not agree:
        yield path, stock, ours
