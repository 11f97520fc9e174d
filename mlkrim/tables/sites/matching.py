"""Matching the rows of a table of positions or weights to the sensors, by id."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from mlkrim.tables.formats.cells import key, tidy
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, warn

_LATITUDE = ("lat", "latitude", "latitud", "latdeg", "latitudedeg", "breitengrad")
_LONGITUDE = ("lon", "lng", "long", "longitude", "longitud", "londeg", "longitudedeg", "längengrad")
_PLANE = (("x", "easting", "east", "xcoord", "xm"), ("y", "northing", "north", "ycoord", "ym"))

_DEGREES = re.compile(
    r"(?P<before>[NSEW]?) ?(?P<sign>[+-]?)(?P<d>\d+(\.\d+)?)"
    r"(([^\w.]+|D ?)(?P<m>\d+(\.\d+)?)(([^\w.]+|M ?)(?P<s>\d+(\.\d+)?))?)?"
    r"[^\w.]*(?P<after>[NSEW]?)"
)

_SPELLINGS: tuple[Callable[[str], str], ...] = (
    str,
    lambda name: tidy(name).casefold(),
    lambda name: name.lstrip("0"),  # Spreadsheets strip leading zeros.
)


def match_ids(sensors: Sequence[str], ids: Sequence[str]) -> np.ndarray:
    """Each sensor's place in `ids`, or -1. A looser spelling counts only if it is unique."""
    repeated = [name for name, count in Counter(sensors).items() if count > 1]
    require(not repeated, f"Several sensors are named {listed(repeated)}: give each its own id.")
    places = np.full(len(sensors), -1)
    for spell in _SPELLINGS:
        spelled = [spell(name) for name in ids]
        wanted, offered = Counter(map(spell, sensors)), Counter(spelled)
        place = {name: index for index, name in reversed(list(enumerate(spelled)))}
        for sensor in np.flatnonzero(places < 0).tolist():
            name = spell(sensors[sensor])
            if name in place and (spell is str or wanted[name] == offered[name] == 1):
                places[sensor] = place[name]
    return places


def axis_columns(names: Sequence[object]) -> tuple[list[int], bool]:
    """The columns of (latitude, longitude), or else of x, y and any z; and which they are."""
    keys = [key(name) for name in names]
    for axes, geographic in (((_LATITUDE, _LONGITUDE), True), (_PLANE, False)):
        found = [next((c for c, name in enumerate(keys) if name in axis), -1) for axis in axes]
        if min(found) >= 0:
            return found + ([keys.index("z")] if "z" in keys and not geographic else []), geographic
    return [], False


def degrees(cell: object) -> float:
    """A position such as 47°10'30"N, W 2 05.2 or -47:10:30 in decimal degrees, or else NaN."""
    text = tidy(str(cell).replace("\N{MASCULINE ORDINAL INDICATOR}", "°")).upper().replace(",", ".")
    if not (match := _DEGREES.fullmatch(text)):
        return np.nan
    whole, minutes, seconds = (float(match[part] or 0) for part in ("d", "m", "s"))
    sides = match["before"] + match["after"]
    if max(minutes, seconds) >= 60 or len(sides) > 1:
        return np.nan
    is_negative = match["sign"] == "-" or sides in ("S", "W")
    return (whole + minutes / 60 + seconds / 3600) * (-1 if is_negative else 1)


def arrange_positions(
    positions: np.ndarray, places: np.ndarray, sensors: Sequence[str], source: object
) -> np.ndarray:
    """One row a sensor, NaN for those without a position, who are named."""
    arranged = np.where(places[:, None] >= 0, positions[places], np.nan)
    unplaced = np.isnan(arranged).any(axis=1)
    require(not unplaced.all(), f"{source} places none of {listed(sensors)}: use the same ids.")
    arranged[unplaced] = np.nan
    if unplaced.any():
        names = listed(np.array(sensors)[unplaced])
        warn(f"{source} has no position for {names}: they are filled without one.")
    return arranged


def is_counting(ids: Sequence[str]) -> bool:
    """Whether ids are mere row numbers, from 0 or 1."""
    return any([*ids] == [str(first + n) for n in range(len(ids))] for first in (0, 1))


def order_by_ids(sensors: Sequence[str], ids: Sequence[str], source: object) -> np.ndarray:
    """Each sensor's place in `ids`, which must name them all or be row numbers."""
    places = match_ids(sensors, ids)
    if (places < 0).any() and is_counting(ids) and ((places < 0).all() or is_counting(sensors)):
        return np.arange(len(ids))
    require(
        (places >= 0).all(),
        f"{source} does not name {listed(np.array(sensors)[places < 0])}: use the readings' ids, "
        "or remove the labels to match by order.",
    )
    return places


def order_without_names(ids: Sequence[str], source: object) -> np.ndarray:
    """The order of labelled rows, for sensors that have only their places from 0."""
    if {*ids} == {*map(str, range(len(ids)))}:
        return np.argsort([*map(int, ids)])
    if len({*ids}) == len(ids) and not is_counting(ids):
        warn(
            f"{source} has ids, but the readings have no column names to match them with, so its "
            f"rows are taken in their order: {listed(ids)}. Give the readings a header, or as a "
            "DataFrame; in a pipeline, call set_output(transform='pandas')."
        )
    return np.arange(len(ids))
