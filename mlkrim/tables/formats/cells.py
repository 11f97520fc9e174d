"""What a single cell holds, judged without knowing its table."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Collection
from decimal import Decimal
from enum import IntEnum
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

# Not "n.d." or "not detected", which is a reading below a limit.
_NO_READING = (
    *("no data", "no value", "no reading", "no record", "no measurement", "no sample"),
    *("not available", "not measured", "not recorded", "not reported", "not sampled"),
    *("unavailable", "missing data", "missing value", "data missing", "no data available"),
    *("n. a.", "k. a.", "keine daten", "keine angabe", "kein wert", "kein messwert", "fehlt"),
    *("nicht verfügbar", "geen data", "geen gegevens", "pas de données", "non disponible"),
    *("manquant", "sin datos", "sin dato", "no disponible", "sem dados", "non disponibile"),
    *("nessun dato", "brak danych", "ingen data", "нет данных", "欠測", "缺测", "无数据"),
)
MISSING_MARKERS = frozenset(
    {"na", "n/a", "n.a.", "n.a", "nan", "-nan", "<na>", "nat", "null", "none", "nil", "missing"}
    | {"-", "--", "---", "\N{EN DASH}", "\N{EM DASH}", "?", ".", "..", "...", "\\n"}
    | {"#n/a", "#na", "#nv", "#div/0!", "#value!", "#num!", "#null!", "#ref!", "#name?"}
    | {mark * count for mark in "*-/?" for count in range(2, 7)}
    | {"-" * count + ending for count in (1, 2, 3) for ending in (".-", ",-", ".--")}
    | {phrase.replace(" ", joint) for phrase in _NO_READING for joint in (" ", "", "_", "-")}
)

_HALF = r"[ap]\.?m\.?"
# As weather services write it: 1300 UTC, 12Z.
UTC_CLOCK = re.compile(r"([01]\d|2[0-4])([0-5]\d)? ?(?:utc|gmt|z)", re.I)
CLOCK = re.compile(
    rf"\d\d?:\d\d(:\d\d([.,]\d+)?)? ?({_HALF}|uhr|h|hrs)? ?(z|utc|gmt|[+-][\d:]+)?"
    rf"|([01]?\d|2[0-4])h[0-5]\d|(0?[1-9]|1[0-2]) ?{_HALF}|{UTC_CLOCK.pattern}",
    re.I,
)
# What joins an interval's start to its end.
THROUGH = r"(?: ?[-\u2013\u2014~] ?| to | bis )"
_CLOCK_RANGE = re.compile(
    rf"\d\d?:\d\d(:\d\d)?( ?[ap]m)?{THROUGH}\d\d?:\d\d(:\d\d)?( ?[ap]m)?"
    rf"|([01]\d|2[0-3])\.[0-5][05]{THROUGH}([01]\d|2[0-4])\.[0-5][05]"
)
DURATION = re.compile(
    r"((?P<days>-?\d+)(?P<unit> ?d(ays?)?,? |\.))?(?P<sign>[+-]?)"
    r"(?P<hours>\d+):(?P<minutes>[0-5]\d):(?P<seconds>[0-5]\d([.,]\d+)?)"
)
ISO_DURATION = re.compile(r"P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?", re.I)
DOTTED_CLOCK = re.compile(r"([01]?\d|2[0-4])\.[0-5]\d\.[0-5]\d")
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"({'|'.join(MONTHS)})[a-z]{{0,6}}\.?"
_YEAR = r"(1[6-9]|2[01])\d\d"
_DAY = r"\d{1,2}(st|nd|rd|th)?"
_DATE = re.compile(
    r"([a-z]{3,9},? )?("
    r"(\d{4}|\d{1,2})(?P<mark>[-/]|\. ?)\d{1,2}(?P=mark)(\d{4}|\d{1,2})(?![\d,]|\.\d)"
    r"|\d{1,2}/\d{1,2}/\d{2,4},|\d{1,2}\.\d{1,2}\.\d{4},"
    r"|(\d\d? \d\d? (19|20)\d\d|(19|20)\d\d \d\d? \d\d?)( \d\d?:\d\d|$)"
    r"|\d{4}年\d{1,2}月|\d{10}:\d\d$"
    rf"|{_YEAR}(0[1-9]|1[0-2])[0-3]\d[t :_]\d\d"
    rf"|{_YEAR}([-/](0[1-9]|1[0-2])|[- ]?([qk][1-4]|[hs][12]|w\d\d|m(0?[1-9]|1[0-2])(d\d\d)?))$"
    rf"|{_YEAR}[:_][01]\d[:_][0-3]\d[ _t]\d|(0[1-9]|1[0-2])-{_YEAR}$"
    r"|\d\d?:\d\d(:\d\d)?,? \d+[-/.]\d\d?[-/.]\d+$"
    rf"|(q[1-4]|[hs][12])[-/ ]{_YEAR}$|{_YEAR}[-/ ]?{_MONTH}$|\d{{1,2}}/\d{{4}}$"
    rf"|({_DAY}\.?|\d{{4}})[-/ ]?{_MONTH}[-/ ,]*\d\d?|{_MONTH}[-/ ]({_DAY},? .*)?(\d{{4}}|\d\d$)"
    r")",
    re.I,
)


def _number_pattern(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{groups} '\N{{RIGHT SINGLE QUOTATION MARK}}]\d{{3}})+)"
    return re.compile(rf"[+-]?({whole}([{mark}]\d*)?|[{mark}]\d+)([eE][+-]?\d+)?", re.A)


_NUMBERS = (float, Real, Decimal)  # floats are told far more quickly than the abstract class
_PLAIN_NUMBER = re.compile(r"-?\d+\.?\d*", re.A)
_NUMBER = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}


class Kind(IntEnum):
    BLANK = 0
    MISSING = 1
    NUMBER = 2
    DATE = 3
    CLOCK = 4
    WORD = 5


def tidy(text: str) -> str:
    """Text without padding, full-width digits, no-break spaces or typographic minus signs."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")
        text = text.replace("\ufeff", "").replace("\u200b", "")
    return text.strip()


def label(cell: Any) -> str:
    """A cell as a name. Text keeps its leading zeros, and a spreadsheet's 7.0 is 7."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else unicodedata.normalize("NFC", str(cell)).strip()


def key(cell: Any) -> str:
    """A column's name without case, punctuation or a unit in brackets."""
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", label(cell).casefold())


def number(cell: Any, decimal: str) -> float:
    """The cell's value given the decimal mark, or NaN if it is no number."""
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, _NUMBERS) else np.nan
    if decimal == "." and _PLAIN_NUMBER.fullmatch(cell):
        return float(cell)
    text = tidy(cell)
    if not _NUMBER[decimal].fullmatch(text):
        return np.nan
    return float(re.sub(rf"[^\deE+\-{decimal}]", "", text).replace(",", "."))


def kind(cell: Any, na: Collection[str] = ()) -> Kind:
    if isinstance(cell, str):
        if _PLAIN_NUMBER.fullmatch(cell):
            return Kind.NUMBER
        text = tidy(cell).casefold()
        if not text:
            return Kind.BLANK
        if _NUMBER["."].fullmatch(text) or _NUMBER[","].fullmatch(text):
            return Kind.NUMBER
        if text in MISSING_MARKERS or text in na:
            return Kind.MISSING
        if CLOCK.fullmatch(text):
            return Kind.CLOCK
        if _DATE.match(text):
            return Kind.DATE
        is_span = any(form.fullmatch(text) for form in (_CLOCK_RANGE, DURATION, ISO_DURATION))
        return Kind.CLOCK if is_span else Kind.WORD
    if isinstance(cell, _NUMBERS):
        return Kind.NUMBER
    if isinstance(cell, dt.time | dt.timedelta):
        return Kind.CLOCK
    return Kind.DATE if isinstance(cell, dt.date) else Kind.WORD


def as_spreadsheet_text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula, so an apostrophe goes first.

    A signed number, or a dash for a gap, stays as it is.
    """
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and kind(text) > Kind.NUMBER
    return f"'{text}" if is_formula else text


def each(function: Callable[[Any], Any], cells: np.ndarray, dtype: Any) -> np.ndarray:
    """`function` of every cell, called once for each distinct one; NaN is passed as "nan"."""
    codes, distinct = pd.factorize(cells.ravel())
    results = np.array([*map(function, distinct), function("nan")], dtype=dtype)
    return results[codes].reshape(cells.shape)
