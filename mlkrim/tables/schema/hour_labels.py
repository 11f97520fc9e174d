"""Labels beside a date that would pass for sensors, and may be times of day."""

import re
from collections.abc import Mapping

import numpy as np
import pandas as pd

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import label
from mlkrim.tables.schema.keys import names_a_key
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.schema.times import gives_days, is_unread_clock, names_a_clock
from mlkrim.utils.notices import argument, warn

MINUTES_A_DAY = 1440
# Steps of six hours to five minutes.
FEWEST_A_DAY = 4
MOST_A_DAY = 288
# Markets number a day's half hours or quarter hours.
PERIODS_A_DAY = (48, 96)
_NUMBER = re.compile(r"\D*(\d{1,4}|\d\d?[^\d\s]\d\d(?!\d))")
_CLOCK_WORD = re.compile(r"\d ?(uhr|uur|hrs|hs|utc|gmt|lst|lt|o'?clock|[ap]\.m\.|[時时시])$", re.I)


def question_key(table: Profile, column: int, time: Mapping[int, str]) -> None:
    """Refuse a guessed key that is surely a clock, and warn of one that may be."""
    name = table.layout.name(column)
    cure = (
        f"write {name} as a number or as 13:00, or pass {argument('sensor', name)} if it names "
        "the sensors."
    )
    labels = _numbered_labels(table, column, time)
    is_said = names_a_clock(table.names[column]) or all(map(_CLOCK_WORD.search, labels))
    if is_unread_clock(table, column) or (labels and is_said and len(labels) > 2):
        table.grid.refuse(table.rows[0], column, f"cannot be read as a part of the time: {cure}")
    if _divide_a_day(labels):
        warn(
            f"{name} is read as {len(labels)} sensors, but its labels divide a day as times do: "
            f"write them as 13:00 if they are, or pass {argument('sensor', name)} if not."
        )


def _numbered_labels(table: Profile, column: int, time: Mapping[int, str]) -> list[str]:
    """The distinct labels, if each has a number and they part the rows of a day."""
    name = table.names[column]
    is_place = names_a_key(name) or names.says(name, names.ID, names.LEVEL, names.POSITION)
    if is_place or table.distinct(column) > MOST_A_DAY or not gives_days(table, time):
        return []
    labels = [text for text in map(label, pd.unique(table.cells(column))) if text]
    return labels if all(map(_NUMBER.match, labels)) else []


def _divide_a_day(labels: list[str]) -> bool:
    """Whether the labels' numbers go round the clock in equal steps, as hours or as 1330."""
    found = [re.sub(r"\D", "", match[1]) for text in labels if (match := _NUMBER.match(text))]
    numbers = np.sort(np.array(found, dtype=int))
    if len(numbers) < FEWEST_A_DAY:
        return False
    if len(numbers) in PERIODS_A_DAY and numbers[0] <= 1 and (np.diff(numbers) == 1).all():
        return True
    minutes = 60 * numbers if numbers[-1] <= 24 else 60 * (numbers // 100) + numbers % 100
    is_even = (np.diff(minutes) == MINUTES_A_DAY / len(numbers)).all()
    return bool(is_even and minutes[-1] <= MINUTES_A_DAY)
