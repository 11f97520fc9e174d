"""Cells that are not what they seem: numbers that mark a gap, and words that are readings."""

import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import number, tidy
from mlkrim.tables.record.meaning import is_code
from mlkrim.utils.notices import argument, counted, listed, warn

_LIMIT = re.compile(r"([<>≤≥])=? ?(.+)")
_MARKED = re.compile(r"(.*\d) ?[*#†]")
_TRACE = re.compile(r"t|tr|trace|bdl|<? ?(lod|loq|mdl)|< ?(dl|rl)")
FEWEST_TO_JUDGE = 5
# A column may have several markers on one side, such as -9999 and -6999.
MOST_A_SIDE = 3
# Distances from the other readings, in their spread, at which a code, a 0 or -1, and any other
# repeated value is suspect.
CODE_REACH, ZERO_REACH, REACH = 0.5, 0.5, 3
# A positive code could be a real 99% or 999 hPa, so it must also stand off by this share of itself.
POSITIVE_CODE_MARGIN = 0.1
# It is taken for a gap, unasked, if it is this many times the largest reading.
REPEATED_CODE_RATIO = 2
LONE_CODE_RATIO = 5
# A few rows cannot tell a smaller code, such as 99, from a reading.
LEAST_SURE_MARKER = 999
# Any repeated value is a marker at this many times the largest reading: on a side where the
# quantity has an end, and on one where it has none.
CLOSED_SIDE_RATIO = 100
OPEN_SIDE_RATIO = 10_000
_TEMPERATURE = re.compile(r"temp|temperatur[ae]?|tair|sst|tmax|tmin|tavg")


def censored_value(text: str) -> float:
    """What stands in for a trace or a detection limit, or NaN if `text` is neither.

    A trace counts as 0, "<x" as x / 2, and ">x" as x. So does "x*", with a footnote's mark.
    """
    text = tidy(text).casefold()
    if _TRACE.fullmatch(text):
        return 0.0
    if marked := _MARKED.fullmatch(text):
        return number(marked[1], "." if "." in marked[1] else ",")
    if not (match := _LIMIT.fullmatch(text)):
        return np.nan
    limit = number(match[2], "." if "." in match[2] else ",")
    return limit / 2 if match[1] in "<≤" and limit > 0 else limit


def marker_words(markers: Iterable[str]) -> set[str]:
    """Markers as they are compared with text; each may be a list with commas."""
    texts = [tidy(marker).casefold() for marker in markers]
    return {part.strip() for text in texts for part in (text, *text.split(","))}


def marker_values(marker: str, decimal: str = ".") -> list[float]:
    """The numbers that a marker, or a list of them with commas, stands for."""
    whole = decimal == "," and not np.isnan(number(marker, ","))
    parts = [marker.replace(",", ".")] if whole else marker.split(",")
    values = [value for part in parts if not np.isnan(value := number(part, "."))]
    # A marker such as -999.9 may have passed through single precision.
    with np.errstate(over="ignore"):
        return [*values, *(float(np.float32(value)) for value in values)]


def find_suspects(values: np.ndarray) -> dict[float, int]:
    """The extremes of one column that look like marks of a gap, and how often each occurs."""
    levels, counts = np.unique(values[~np.isnan(values)], return_counts=True)
    ends = levels[:MOST_A_SIDE].tolist() + levels[-MOST_A_SIDE:].tolist()
    suspects: dict[float, int] = {}
    # Codes at both ends are set aside first, so that none widens the range that judges another.
    if codes := [*filter(is_code, dict.fromkeys(ends))]:
        ordinary = levels[~np.isin(levels, codes)]
        for code in codes:
            if not ordinary.size or _stands_off(code, ordinary):
                suspects[code] = int(counts[levels == code][0])
        kept = ~np.isin(levels, list(suspects))
        levels, counts = levels[kept], counts[kept]
    for end, others in ((0, levels[1:]), (-1, levels[:-1])):
        if len(others) >= FEWEST_TO_JUDGE and counts[end] > 1:
            reach = ZERO_REACH if levels[end] in (0, -1) else REACH
            if abs(others[end] - levels[end]) > reach * _spread(others):
                suspects[float(levels[end])] = int(counts[end])
    return suspects


def is_sure_marker(code: float, count: int, others: np.ndarray, has_ceiling: bool) -> bool:
    """Whether a well-known code lies too far from the `others` to be a reading.

    A quantity that `has_ceiling` at a run of nines, as a humidity has, may truly read it.
    """
    if code > 0 and has_ceiling:
        return False
    if not others.size:
        return code <= -LEAST_SURE_MARKER or count >= FEWEST_TO_JUDGE
    largest = np.abs(others).max()
    if len(others) < FEWEST_TO_JUDGE:
        return bool(abs(code) >= LEAST_SURE_MARKER and abs(code) > LONE_CODE_RATIO * largest)
    if code < 0:
        return bool(others.min() >= 0 or others.min() - code > np.ptp(others))
    # One record flood may happen to be 999. Several of exactly that do not.
    return bool(code > (REPEATED_CODE_RATIO if count > 1 else LONE_CODE_RATIO) * largest)


def is_out_of_reach(value: float, count: int, others: np.ndarray, name: str) -> bool:
    """Whether a repeated value, though no well-known code, is too huge to be a reading."""
    if count < 2 or abs(value) < LEAST_SURE_MARKER or not others.any():
        return False
    if value < 0:
        # A battery or a pump may idle near zero, and then run backwards at its one rate.
        is_closed = not names.says(name, names.OUTPUT, names.AMOUNT) or names.says(name, names.RAIN)
    else:
        is_closed = names.says(name, _TEMPERATURE, names.HUMIDITY, names.DIRECTION)
    ratio = CLOSED_SIDE_RATIO if is_closed else OPEN_SIDE_RATIO
    return bool(abs(value) >= ratio * np.abs(others).max())


def _spread(levels: np.ndarray) -> float:
    """The range of sorted values, without their outer tenths."""
    tenth = len(levels) // 10
    return float(levels[-1 - tenth] - levels[tenth])


def _stands_off(code: float, levels: np.ndarray) -> bool:
    if code < 0:
        return bool(levels[0] >= 0 or levels[0] - code > CODE_REACH * _spread(levels))
    return bool(code - levels[-1] > max(CODE_REACH * np.ptp(levels), POSITIVE_CODE_MARGIN * code))


def marker_text(value: float) -> str:
    with np.errstate(over="ignore"):
        single = np.float32(value)
    return str(single).removesuffix(".0") if float(single) == value else f"{value:.15g}"


def warn_of_suspects(
    suspects: Sequence[tuple[str, Mapping[float, int]]],
    values: np.ndarray,
    source: object,
    is_all: bool = True,
) -> None:
    """Name every (column, its suspects) at once, with markers that would blank no other reading.

    `values` are those of these columns, and `is_all` says that the data has no others.
    """
    found: dict[float, dict[str, int]] = {}
    for name, counts in suspects:
        for value, count in counts.items():
            found.setdefault(value, {})[name] = count
    places, everywhere = [], []
    by_column: dict[str, list[str]] = {}
    for value, columns in found.items():
        text, total = marker_text(value), sum(columns.values())
        places.append(f"{text} in {listed(columns)} ({counted(total, 'cell')})")
        nowhere_else = is_all and np.count_nonzero(values == value) <= total
        if nowhere_else and (value < 0 or len(columns) == len(suspects)):
            everywhere.append(text)
        else:
            for name in columns:
                by_column.setdefault(name, []).append(text)
    if found:
        markers = (
            ({None: everywhere} if everywhere else {}) | by_column if by_column else everywhere
        )
        warn(
            f"{source} has values far from the other readings: {'; '.join(places)}. They stay as "
            f"they are. For those that mark a gap, pass {argument('na', markers)}"
        )
