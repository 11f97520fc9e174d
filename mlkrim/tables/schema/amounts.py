"""Whether a column is an amount, which is summed over time, or a level, which is averaged."""

import re
from typing import NamedTuple

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.names import says
from mlkrim.tables.schema.sample import Sample

# Showers are zero at least this often, and their mean is this many times their median.
DRY_SHARE = 0.35
SHOWER_SKEW = 1.4
FEWEST_SHOWERS = 10
# Sums over a window that is longer than the step overlap, so each is this like the one before.
OVERLAP_CORRELATION = 0.8
NEGATIVE_SHARE = 0.01

_PER_TIME = re.compile(
    r"(/ ?|per[ _]|[cm]m[_ ]?)(s|sec|min|h|hr|hour|d|day)(?![a-z])|\b(s|h|d|day)\^?-1", re.I
)
_PER_ENERGY = re.compile(r"(/ ?|per[ _]?)[kmg]?wh", re.I)
_WINDOW = re.compile(r"\d ?_?(h|hr|hours?|d|days?)(?![a-z])|last|past|roll|since|daily|today", re.I)
# An amount may be given in these, so they do not make a level.
_LENGTH = re.compile(r"[mc]?m|in|ft|tenths|(kg|l) ?/? ?m\^?-?[2²]", re.I)


class Summing(NamedTuple):
    """`is_told` if the name, the unit or the sign leaves no doubt, and not a mere likeness."""

    is_amount: bool
    is_told: bool
    reason: str = ""


def find_summing(sample: Sample) -> Summing:
    title = sample.unit if names.is_station_code(sample.name) else f"{sample.name} {sample.unit}"
    readings = sample.readings
    is_signed = bool(np.count_nonzero(readings < 0) > NEGATIVE_SHARE * readings.size)
    if says(title, names.RATE) or _PER_TIME.search(title) or _PER_ENERGY.search(title):
        return Summing(False, is_told=True)
    if what := _named_amount(title, is_signed):
        if _WINDOW.search(sample.name) and _overlaps(sample):
            return Summing(False, is_told=False)
        return Summing(True, is_told=True, reason=f"named as {what}")
    has_level_unit = sample.has_physical_unit and not _LENGTH.fullmatch(sample.unit)
    if is_signed or has_level_unit or says(title, names.CONDITION, names.LEVEL_QUANTITY):
        return Summing(False, is_told=True)
    if _is_showery(readings):
        return Summing(True, is_told=False, reason="often zero, with rare large values")
    return Summing(False, is_told=False)


def _named_amount(title: str, is_signed: bool) -> str:
    if says(title, names.STOCK):
        return ""
    # Net energy may be negative. Rain that is, is an anomaly.
    if says(title, names.ENERGY_UNIT):
        return "energy"
    if is_signed or says(title, names.OTHER_UNIT):
        return ""
    if says(title, names.RAIN):
        return "precipitation"
    if says(title, names.CONDITION):
        return ""
    if says(title, names.USE):
        return "an amount"
    return "a count" if says(title, names.COUNT) and not says(title, names.LEVEL_QUANTITY) else ""


def _overlaps(sample: Sample) -> bool:
    variance = sample.readings.var() if sample.changes.size else 0
    return bool(variance and 1 - np.mean(sample.changes**2) / (2 * variance) > OVERLAP_CORRELATION)


def _is_showery(readings: np.ndarray) -> bool:
    wet = readings[readings > 0]
    if len(wet) < FEWEST_SHOWERS or len(wet) > (1 - DRY_SHARE) * len(readings):
        return False
    return bool(wet.mean() > SHOWER_SKEW * np.median(wet))
