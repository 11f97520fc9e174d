"""Cells that give an interval's start and end. The start is the time."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import THROUGH, label, tidy

# Each pattern matches from the end of the start, and its first group joins the two.
_DATED_END = re.compile(
    rf"(?<=[\dZ])({THROUGH}|/)(\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{{2,4}})([ T].*)?$"
)
_CLOCK = r"\d\d?[:.]\d\d(?::\d\d)?(?: ?[AaPp][Mm])?"
_CLOCK_END = re.compile(rf"(?:(?<=\d[:.]\d\d)|(?<=[AaPp][Mm]))({THROUGH})({_CLOCK})$")
_HOUR_END = re.compile(rf"(?<=\d)({THROUGH})(\d\d?)$")
_HOURS = re.compile(rf"([01]?\d|2[0-3]){THROUGH}([01]?\d|2[0-4])")
# A zone has a winter's offset and a summer's.
MOST_OFFSETS = 2
SAMPLE_CELLS = 200


def interval_end(cells: np.ndarray) -> re.Pattern[str] | None:
    """The pattern of the ends, if these cells from one column are intervals."""
    first = tidy(cells[0]) if isinstance(cells[0], str) else ""
    if _DATED_END.search(first):
        return _DATED_END
    if not (_HOURS.fullmatch(first) or _CLOCK_END.search(first)):
        return None
    texts = [tidy(label(cell)) for cell in pd.unique(cells)[:SAMPLE_CELLS]]
    if _HOURS.fullmatch(first):
        return _HOUR_END if _are_hours(texts) else None
    ends = [end for text in texts if (end := _CLOCK_END.search(text))]
    # 13:00-05:00 is also a time with its offset, but ends follow their starts round the clock.
    if ends[0][1] in ("-", " -") and not _follow_starts(ends):
        return None
    return _CLOCK_END


def _follow_starts(ends: list[re.Match[str]]) -> bool:
    """Whether the ends vary, and mostly lie one length after their starts."""
    lengths = Counter(
        (_minutes(end[2]) - _minutes(end.string[: end.start()])) % (24 * 60) for end in ends
    )
    return len({end[2] for end in ends}) > MOST_OFFSETS and 2 * max(lengths.values()) > len(ends)


def _minutes(text: str) -> int:
    clock = re.search(r"(\d\d?)[:.](\d\d)(:\d\d)?\D*$", text)
    return 60 * int(clock[1]) + int(clock[2]) if clock else 0


def _are_hours(texts: list[str]) -> bool:
    """Whether the texts are hours such as 00-01, which go round the clock as depths would not."""
    hours = {(int(m[1]), int(m[2])) for text in texts if (m := _HOURS.fullmatch(text))}
    return len(hours) > 12 and all((end - start) % 24 == 1 for start, end in hours)
