"""Elapsed times that are written as text, such as 0 days 00:02:00, 26:30:00 or PT2M."""

import datetime as dt
import re
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import DURATION, ISO_DURATION, label, tidy
from mlkrim.tables.record.stamps import DAY, HOUR


def is_duration(cell: Any) -> bool:
    """Whether a cell is an elapsed time, and cannot be a time of day."""
    if not isinstance(cell, str):
        return False
    text = tidy(cell)
    if found := DURATION.fullmatch(text):
        return bool(found["days"] or found["sign"] == "-" or int(found["hours"]) > 24)
    return bool(ISO_DURATION.fullmatch(text))


def seconds_in(cell: Any) -> float:
    """NaN if the cell is no duration."""
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds()
    text = tidy(label(cell))
    if found := DURATION.fullmatch(text):
        seconds = float(found["seconds"].replace(",", "."))
        seconds += HOUR * int(found["hours"]) + 60 * int(found["minutes"])
        return DAY * int(found["days"] or 0) + (-seconds if found["sign"] == "-" else seconds)
    if found := ISO_DURATION.fullmatch(text):
        return float(np.dot([float(part or 0) for part in found.groups()], (DAY, HOUR, 60, 1)))
    return np.nan


def spell_duration(seconds: float, model: str) -> str:
    """`seconds` in the form of the duration `model`."""
    span = pd.Timedelta(microseconds=round(seconds * 1e6))
    found = DURATION.fullmatch(tidy(model))
    if found is None:
        return span.isoformat()
    if found["days"]:
        if "," in found["unit"]:
            return str(span.to_pytimedelta())
        return re.sub(" days ", found["unit"], str(span))
    minutes, rest = divmod(abs(span.total_seconds()), 60)
    clock = f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{rest:09.6f}".removesuffix(".000000")
    return f"-{clock}" if seconds < 0 else clock
