"""Local times that name no zone, and the clock changes that show in them.

A file may also lack or repeat an hour by accident, so each sign of a change is weighed against
how often the file does the same at other times.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from operator import ne
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from mlkrim.tables.record.stamps import DAY, HOUR, Stamps, as_dates, from_wall_clock
from mlkrim.tables.record.steps import skipped_steps
from mlkrim.tables.record.zones import JUST_BEFORE, Zone
from mlkrim.tables.schema.grid import Grid
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import argument, listed, note

# A zone for each set of dates and hours at which clocks change or did, and the odds that a file
# keeps its time before any row is seen.
ZONES = {
    "Europe/Berlin": 0.1,
    "America/New_York": 0.1,
    **dict.fromkeys(("Europe/London", "Europe/Athens", "Australia/Sydney"), 0.03),
    **dict.fromkeys(
        (
            *("Pacific/Auckland", "America/Santiago", "America/Mexico_City", "America/Sao_Paulo"),
            *("America/Asuncion", "America/Havana", "America/Nuuk", "America/St_Johns"),
            *("America/Montevideo", "America/Argentina/Buenos_Aires", "Atlantic/Azores"),
            *("Africa/Cairo", "Africa/Casablanca", "Africa/Windhoek", "Asia/Jerusalem"),
            *("Asia/Beirut", "Asia/Amman", "Asia/Damascus", "Asia/Gaza", "Asia/Tehran"),
            *("Asia/Baku", "Asia/Ulaanbaatar", "Europe/Moscow", "Europe/Istanbul"),
            *("Europe/Chisinau", "Australia/Perth", "Pacific/Fiji", "Pacific/Apia"),
            *("Pacific/Easter", "Pacific/Chatham"),
        ),
        0.003,
    ),
}
# At these odds a change is taken as read, or is worth a question.
SURE = 10
LIKELY = 1
# Some exports drop or sum the second of the two hours, so its absence only lowers the odds.
HOUR_NOT_REPEATED = 0.1
# An hour's hole may be this much longer or shorter, in a log whose times drift.
SLACK = 300
LONGEST_STEP = 6 * HOUR
# Clocks change from the first of these hours until the second.
NIGHT = (21, 6)
# `ZoneInfo` itself keeps only the last eight.
_rules = cache(ZoneInfo)


@dataclass(frozen=True)
class _Signs:
    """Times on the wall clock, each distinct and in order, and what is odd among them.

    Attributes:
        holes: The last time before each hour that is missing.
        backs: The times to which a sensor's clock goes back by an hour, or that it repeats.
    """

    wall: np.ndarray
    step: float
    holes: np.ndarray
    backs: np.ndarray

    def has_rows(self, start: float, end: float) -> bool:
        return bool(np.ptp(np.searchsorted(self.wall, [start, end])))


@dataclass(frozen=True)
class _Match:
    """How well a zone explains the signs: `seen` are the times at which its changes show."""

    zone: Zone
    odds: float
    seen: list[float]
    is_plain: bool


def named_zone(name: str) -> Zone:
    try:
        return Zone(ZoneInfo(name))
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"The time zone {name} is unknown: give one like Europe/Berlin.") from None


def in_zone(stamps: Stamps, series: np.ndarray, name: str) -> Stamps:
    """Local times in the zone that the user names."""
    zone = named_zone(name)
    if signs := _signs(stamps.wall, series):
        zone = max(_matches(signs, zone, 1.0), key=lambda match: match.odds).zone
    return _placed(stamps, series, zone)


def across_clock_changes(grid: Grid, stamps: Stamps, series: np.ndarray) -> Stamps:
    """The stamps with the changes that they show. One in doubt is refused if hours are counted."""
    signs = _signs(stamps.wall, series)
    if signs is None or not (found := [m for m in _candidates(signs) if m.seen]):
        return stamps
    best = max(found, key=lambda match: match.odds)
    days = listed(as_dates(np.array(best.seen) + DAY / 4).astype("datetime64[D]"))
    if best.odds >= SURE or best.is_plain:
        note(
            f"The clocks change on {days}, as in {best.zone.rules}, and elapsed time allows for "
            "it; `timezone='UTC'` says that they do not."
        )
        return in_guessed_zone(stamps, series, best.zone)
    settings = grid.settings
    counts_hours = settings.step or settings.totals or settings.absent_rows == "add"
    if counts_hours and best.odds >= LIKELY and skipped_steps(signs.wall) is not None:
        raise InputError(
            f"{grid.sheet.path} lacks or repeats an hour on {days}, when some clocks change: name "
            f"its zone, as in {argument('timezone', str(best.zone.rules))}, or pass "
            "`timezone='UTC'` if its clock never changes."
        )
    return stamps


def in_guessed_zone(stamps: Stamps, series: np.ndarray, zone: Zone) -> Stamps:
    """The true offset is unknown, so the last row's time is the one on its clock."""
    last = stamps.wall.max(keepdims=True)
    origin = float((last - zone.times(last, np.zeros(1, dtype=int)))[0])
    return _placed(stamps, series, replace(zone, origin=origin))


def _placed(stamps: Stamps, series: np.ndarray, zone: Zone) -> Stamps:
    assert stamps.dates is not None
    return from_wall_clock(stamps.dates, zone.times(stamps.wall, series), zone)


def _signs(wall: np.ndarray, series: np.ndarray) -> _Signs | None:
    """None unless an hour is missing or repeated somewhere."""
    order = np.argsort(series, kind="stable")
    order = order[::-1] if wall[0] > wall[-1] else order
    own = wall[order]
    sensor = series[order]
    moves = np.where(np.diff(sensor) == 0, np.diff(own), np.inf)
    distinct = np.unique(wall)
    gaps = np.diff(distinct)
    if not gaps.size or (step := float(np.quantile(gaps, 0.5, method="lower"))) > LONGEST_STEP:
        return None
    slack = np.clip(step / 2, SLACK, HOUR / 2)
    holes = distinct[:-1][np.abs(gaps - step - HOUR) < slack]
    backs = own[1:][np.abs(moves - step + HOUR) < slack]
    if (moves <= 0).any():
        backs = np.union1d(backs, _run_twice(own, sensor, step))
    return _Signs(distinct, step, holes, backs) if holes.size or backs.size else None


def _run_twice(wall: np.ndarray, sensor: np.ndarray, step: float) -> np.ndarray:
    """In rows of any order, the first time of each hour that a sensor mostly repeats."""
    order = np.lexsort((wall, sensor))
    again = order[1:][(np.diff(wall[order]) == 0) & (np.diff(sensor[order]) == 0)]
    repeated = np.unique(wall[again])
    within_hour = np.searchsorted(repeated, repeated + HOUR) - np.arange(len(repeated))
    starts = np.diff(repeated, prepend=-np.inf) >= HOUR
    return repeated[starts & (2 * within_hour > HOUR / step)]


def _candidates(signs: _Signs) -> Iterator[_Match]:
    for zone, odds in zones_changing_at(np.append(signs.holes, signs.backs), signs.step):
        yield from _matches(signs, zone, odds)


def zones_changing_at(odd: np.ndarray, step: float) -> Iterator[tuple[Zone, float]]:
    """The zones, with their odds, whose clocks change just after one of the `odd` times."""
    hour = odd % DAY / HOUR
    at_night = (hour >= NIGHT[0] - step / HOUR) | (hour < NIGHT[1])
    odd = odd[at_night]
    # Each pair lies either side of the change, if the odd time is one.
    before = as_dates(odd - SLACK).tolist()
    after = as_dates(odd + step + HOUR + SLACK).tolist()
    for name, odds in ZONES.items() if odd.size else ():
        with suppress(ZoneInfoNotFoundError):
            rules = _rules(name)
            if any(map(ne, map(rules.utcoffset, before), map(rules.utcoffset, after))):
                yield Zone(rules), odds


def _matches(signs: _Signs, zone: Zone, odds: float) -> list[_Match]:
    """Stamps that start their intervals are the more usual."""
    moments, offsets = zone.changes(signs.wall)
    return [
        _match(signs, zone, moments, offsets, odds),
        _match(signs, replace(zone, lag=JUST_BEFORE), moments + JUST_BEFORE, offsets, odds / 2),
    ]


def _match(
    signs: _Signs, zone: Zone, moments: np.ndarray, offsets: np.ndarray, odds: float
) -> _Match:
    skips = []
    repeats = []
    unseen = 0
    for moment, before, after in zip(moments, offsets, offsets[1:], strict=False):
        start = moment + min(before, after)
        end = moment + max(before, after)
        if after > before:
            if signs.has_rows(start, end):
                return _Match(zone, 0.0, [], is_plain=False)
            last = signs.wall[signs.wall < start][-1:]
            if np.isin(last, signs.holes).any():
                skips.append(start)
        elif ((start <= signs.backs) & (signs.backs < start + max(signs.step, SLACK))).any():
            repeats.append(start)
        elif signs.step <= HOUR and signs.has_rows(start, end) and signs.wall[-1] >= end:
            unseen += 1
    hours = max(len(signs.wall) * signs.step / HOUR, DAY / HOUR)
    others = (len(signs.holes) - len(skips), len(np.unique(signs.backs // HOUR)) - len(repeats))
    with np.errstate(over="ignore"):
        by_chance = (np.maximum(others, 0) + 0.5) / hours
        odds *= np.exp(-np.log(by_chance) @ [len(skips), len(repeats)])
    is_plain = not unseen and not (skips and others[0] > 0) and not (repeats and others[1] > 0)
    seen = sorted(skips + repeats)
    if unseen and len(seen) == 1:  # one odd hour in a year is too little to overrule the other
        return _Match(zone, min(odds * HOUR_NOT_REPEATED**unseen, SURE / 2), seen, is_plain)
    return _Match(zone, odds * HOUR_NOT_REPEATED**unseen, seen, is_plain)
