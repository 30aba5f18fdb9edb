"""Comparing the findings of one job, on stock and with the module."""
import math
import re
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "docs/stock.md"

# What "Rounding" in the manual allows, by the key under which a number is found: so much, and so
# much of the number itself. Extents and printed numbers may be in degrees or in metres.
ROUNDING = {"length": (1e-6, 1e-12), "degrees": (1e-9, 0), "radians": (2e-11, 0),
            "factors": (1e-8, 1e-8), "extent": (1e-6, 1e-10), "printed": (1e-6, 1e-10)}

# Stock's inverse of stere stops at a step below 1e-10 radians. Each step is at most e^2 of the one
# before, so those that it leaves out add up to at most this many metres on the Earth.
EARTH_A, EARTH_ES = 6378137, 0.0066944
LEFT_OUT = EARTH_A * 1e-10 * EARTH_ES / (1 - EARTH_ES)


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


def allowance(path, job):
    """How far the number at this path may be from stock's, in the form of ROUNDING."""
    key = next((key for key in reversed(path) if key in ROUNDING), None)
    if job.get("exact") or not key:
        return 0, 0
    if key in ("degrees", "radians") and path[-1] == 2:  # a height
        return ROUNDING["length"]
    absolute, relative = ROUNDING[key]
    is_iterated = key == "length" and path[0] in job.get("iterated", ())
    return absolute + is_iterated * LEFT_OUT, relative


def differences(stock, ours, job, path=()):
    """Yields the path to each thing that differs, with its two values."""
    if path[-1:] == ("traps",):
        agree = set(ours) <= set(stock)
    elif isinstance(stock, dict) and isinstance(ours, dict):
        for key in stock | ours:
            yield from differences(stock.get(key), ours.get(key), job, (*path, key))
        return
    elif isinstance(stock, list) and isinstance(ours, list) and len(stock) == len(ours):
        for index, pair in enumerate(zip(stock, ours)):
            yield from differences(*pair, job, (*path, index))
        return
    elif isinstance(stock, float) and isinstance(ours, float):
        agree = numbers_agree(stock, ours, allowance(path, job))
    else:
        agree = stock == ours
    if not agree:
        yield path, stock, ours
