"""Spelling new time stamps as a file spells its own.

A stamp is split into runs of digits and of letters. Each run is matched with the field of the
date that gives it in every sampled row, and whatever never changes is copied.
"""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from mlkrim.tables.formats.cells import label

# A field of a moment, given the day and the hour: midnight may be hour 24 of the day before.
Field = Callable[[dt.datetime, int], str]

_ZONE = re.compile(r"(?<=[\dM]) ?(Z|(UTC|GMT)?[+-]\d\d?(:?\d\d)?|(?![AP]M)[A-Z]{3,4})$")
_RUNS = re.compile(r"(\d+|[^\W\d_]+)")


def _formats(*patterns: str) -> list[Field]:
    """Each strftime pattern, also without its leading zeros and in capitals."""

    def field(pattern: str, style: Callable[[str], str]) -> Field:
        return lambda day, hour: style(day.strftime(pattern.replace("%H", f"{hour:02}")))

    styles = (str, lambda text: text.lstrip("0") or "0", str.upper, str.lower)
    return [field(pattern, style) for pattern in patterns for style in styles]


def _decimal(value: Callable[[dt.datetime, int], float]) -> list[Field]:
    def field(form: str, mark: str) -> Field:
        return lambda day, hour: format(value(day, hour), form).replace(".", mark)

    forms = (".10g", ".1f", ".2f", ".3f", ".4f", ".5f", ".6f")
    return [field(form, mark) for form in forms for mark in ".,"]


def _hours(day: dt.datetime, hour: int) -> float:
    return hour + day.minute / 60 + day.second / 3600


# In the order in which stamps give them, which settles a tie such as 00:00.
_FIELDS: dict[str, list[Field]] = {
    "compact": _formats("%Y%m%d%H%M%S", "%Y%m%d%H%M", "%Y%m%d%H", "%Y%m%d", "%Y%m")
    + _formats("%Y%j", "%d%m%Y", "%m%d%Y", "%y%m%d", "%d%m%y", "%m%d%y"),
    "year": _formats("%Y", "%y", "%G"),
    "month": _formats("%m", "%b", "%B"),
    "day": _formats("%d", "%j"),
    "hour": _formats("%H", "%I", "%H%M", "%H%M%S"),
    "minute": _formats("%M"),
    "second": _formats("%S"),
    "half": _formats("%p"),
    "week": _formats("%V"),
    "weekday": _formats("%a", "%A"),
    "quarter": [lambda day, _: str((day.month + 2) // 3)],
    "half year": [lambda day, _: str((day.month + 5) // 6)],
    "fraction": [*_formats("%f"), lambda day, _: f"{day:%f}"[:3]],
}
_DECIMALS: dict[str, list[Field]] = {
    "hour": _decimal(_hours),
    "day": _decimal(lambda day, hour: day.timetuple().tm_yday + _hours(day, hour) / 24),
}
_TWELVE_HOURS = _formats("%I")


@dataclass(frozen=True)
class Spelling:
    """The fields and the fixed text of one column's stamps, and whether midnight is 24:00."""

    pieces: list[Field | str]
    ends_days: bool

    def spell(self, moment: dt.datetime, model: Any) -> Any:
        """`moment` as a cell like `model`, whose zone it takes."""
        day, hour = _day_and_hour(moment, self.ends_days)
        text = "".join(p if isinstance(p, str) else p(day, hour) for p in self.pieces)
        if isinstance(model, str):
            return text + _split_zone(model)[1]
        return int(text) if text.isdecimal() else float(text)


def find_spellings(
    columns: Sequence[Sequence[Any]], moments: Sequence[dt.datetime]
) -> list[Spelling] | None:
    """How these columns, taken together, spell the `moments`; None if no rule fits."""
    for ends_days in (False, True):
        sample = [_day_and_hour(moment, ends_days) for moment in moments]
        used: set[str] = set()
        found = [
            _pieces([_split_zone(label(c))[0] for c in cells], sample, used) for cells in columns
        ]
        if all(found):
            return [Spelling(pieces, ends_days) for pieces in found]
    return None


def _day_and_hour(moment: dt.datetime, ends_days: bool) -> tuple[dt.datetime, int]:
    if ends_days and moment.time() == dt.time():
        return moment - dt.timedelta(days=1), 24
    return moment, moment.hour


def _split_zone(text: str) -> tuple[str, str]:
    zone = _ZONE.search(text) if ":" in text else None
    return (text[: zone.start()], zone[0]) if zone else (text, "")


def _pieces(
    texts: list[str], sample: list[tuple[dt.datetime, int]], used: set[str]
) -> list[Field | str]:
    """One column's pieces, or none. The fields that it takes are added to `used`."""

    def match(
        fields: dict[str, list[Field]], runs: Sequence[str], rows: Sequence[int]
    ) -> Field | None:
        for name, candidates in fields.items():
            for field in candidates if name not in used else ():
                if all(field(*sample[row]) == run for row, run in zip(rows, runs, strict=True)):
                    used.add(name)
                    return field
        return None

    has_fraction = any(re.fullmatch(r"\d+[.,]\d+", text) for text in texts)
    if has_fraction and (whole := match(_DECIMALS, texts, range(len(texts)))):
        return [whole]
    split = [_RUNS.split(text) for text in texts]
    length = Counter(map(len, split)).most_common(1)[0][0]
    rows = [row for row, runs in enumerate(split) if len(runs) == length]
    fields = _FIELDS | ({"hour": _TWELVE_HOURS} if re.search(r"[ap]m$", texts[0], re.I) else {})
    pieces: list[Field | str] = []
    for runs in zip(*(split[row] for row in rows), strict=True):
        if field := match(fields, runs, rows):
            pieces.append(field)
        elif len(set(runs)) == 1:
            pieces.append(runs[0])
        else:
            return []
    return pieces
