"""The readings that a model keeps as context: those it was fitted on, and the latest since."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.stamps import DAY, MONTH, Stamps, months_of
from mlkrim.tables.record.steps import usual_step
from mlkrim.utils.errors import InputError

# It keeps this many entries of the fitted record.
MOST_KEPT = 3_000_000
# A fill sees this many entries, within these many steps.
MOST_SEEN = 1_000_000
FEWEST_STEPS_SEEN = 30
MOST_STEPS_SEEN = 2000
# How the rows' times are told.
BY_COUNT = "count"
BY_NUMBER = "number"
BY_MONTH = "month"
BY_WALL = "wall"
BY_UTC = "utc"


class Surroundings(NamedTuple):
    """A batch amid the nearest kept steps. `steps` are the places of its own."""

    values: np.ndarray
    stamps: Stamps
    steps: np.ndarray


@dataclass
class History:
    """Each column of `rows` is a step: its time, its time on the wall clock, and its readings.

    Attributes:
        fitted: The columns that are the fitted record. The rest are a ring of later steps, and
            NaN until they are used.
        added: How many later steps there have been.
        clock: How a batch's stamps become times that can be compared with these.
        latest: The time of the last step.
        suspects: For each reading that `rows` lack as faulty, its time, series, value and fault.
    """

    rows: np.ndarray
    fitted: int
    added: int
    clock: str
    step: float
    in_seconds: bool
    latest: float
    suspects: np.ndarray = field(default_factory=lambda: np.zeros((4, 0)))

    @classmethod
    def of(cls, values: np.ndarray, stamps: Stamps | None) -> "History":
        timed = stamps or Stamps(np.arange(values.shape[1], dtype=float))
        kept = max(MOST_KEPT // len(values), FEWEST_STEPS_SEEN)
        rows = np.vstack([timed.times, timed.wall, values])[:, -kept:]
        ring = np.full((len(rows), _steps_seen(len(values))), np.nan)
        return cls(
            rows=np.hstack([rows, ring]),
            fitted=rows.shape[1],
            added=0,
            clock=_clock_of(stamps),
            step=usual_step(timed.times),
            in_seconds=timed.in_seconds,
            latest=float(timed.times[-1]),
        )

    @property
    def times(self) -> np.ndarray:
        return self.rows[0]

    @property
    def wall(self) -> np.ndarray:
        return self.rows[1]

    @property
    def readings(self) -> np.ndarray:
        return self.rows[2:]

    def times_of(self, stamps: Stamps | None, count: int) -> np.ndarray:
        """The times of a batch of `count` steps. Rows without any follow the last step."""
        if self.clock == BY_COUNT:
            first = self.latest + self.step
            if stamps is None:
                return first + np.arange(count) * self.step
            return first + (stamps.times - stamps.times[0])
        if stamps is None or (stamps.dates is None) != (self.clock == BY_NUMBER):
            raise InputError(
                f"The model's times are {'numbers' if self.clock == BY_NUMBER else 'dates'}, and "
                "these rows have none such: give them their times."
            )
        if stamps.dates is not None and self.clock == BY_MONTH:
            return MONTH * months_of(stamps.dates).astype(float)
        own = stamps.wall if _clock_of(stamps) == BY_MONTH else stamps.times
        if self.clock != BY_WALL:
            return own
        # Local times have no known offset, so they go on from the nearest step that is kept.
        nearest = np.nanargmin(np.abs(self.wall - stamps.wall[0]))
        offset = self.times[nearest] - self.wall[nearest]
        return own + (offset + (stamps.wall[0] - own[0]))

    def remember(self, times: np.ndarray, wall: np.ndarray, values: np.ndarray) -> None:
        size = len(self.times) - self.fitted
        places = self.fitted + (self.added + np.arange(len(times))) % size
        self.rows[:, places[-size:]] = np.vstack([times, wall, values])[:, -size:]
        self.added += len(times)
        self.latest = float(times[-1])

    def set_aside(self, times: np.ndarray, values: np.ndarray, faults: np.ndarray | None) -> None:
        """Keep the suspects of steps that it holds, since the range of a total must allow them."""
        if faults is None or not faults.any():
            return
        series, step = entries = np.nonzero(faults)
        suspects = np.hstack(
            [self.suspects, [times[step], series, values[entries], faults[entries]]]
        )
        self.suspects = suspects[:, np.isin(suspects[0], self.times)]

    def put_back(self, times: np.ndarray, values: np.ndarray, faults: np.ndarray) -> None:
        """Enter its suspects at these `times` in the (series, step) `values` and `faults`."""
        time, series, value, fault = self.suspects[:, np.isin(self.suspects[0], times)]
        entries = series.astype(int), np.searchsorted(times, time)
        values[entries] = value
        faults[entries] = fault

    def forget_after(self, time: float) -> None:
        is_later = self.times > time
        self.rows[:, is_later] = np.nan
        self.suspects = self.suspects[:, self.suspects[0] <= time]
        # The ring turns back, or rows that are given again would push out older ones.
        self.added -= int(is_later.sum())
        self.latest = time

    def lacking(self, since: float, times: np.ndarray, values: np.ndarray) -> int:
        """How many of the readings kept after the time `since` a batch has no value for."""
        is_later = self.times > since
        step = np.searchsorted(times, self.times[is_later]).clip(max=len(times) - 1)
        is_given = (times[step] == self.times[is_later]) & ~np.isnan(values[:, step])
        return int(np.sum(~np.isnan(self.readings[:, is_later]) & ~is_given))

    def around(
        self, times: np.ndarray, wall: np.ndarray, values: np.ndarray, reach: float = 0
    ) -> Surroundings:
        """All that it holds within the time `reach` of the batch is among them."""
        others = np.flatnonzero(~np.isnan(self.times) & ~np.isin(self.times, times))
        away = np.maximum(times[0] - self.times[others], self.times[others] - times[-1]) / self.step
        nearest = np.argsort(away, kind="stable")[: _steps_seen(len(values))]
        if not np.isnan(values).all():  # across a long pause a cycle's phase would be lost
            nearest = nearest[away[nearest] <= 2 * MOST_STEPS_SEEN]
        context = others[
            np.union1d(nearest, np.flatnonzero((away * self.step < reach) & (reach > 0)))
        ]

        all_times = np.append(times, self.times[context])
        order = np.argsort(all_times, kind="stable")
        dates = None
        if self.clock not in (BY_COUNT, BY_NUMBER):
            seconds = np.append(wall, self.wall[context])[order]
            dates = np.rint(seconds * 1e6).astype("datetime64[us]")
        return Surroundings(
            values=np.hstack([values, self.readings[:, context]]).take(order, axis=1),
            stamps=Stamps(all_times[order], dates, self.in_seconds),
            steps=np.argsort(order)[: len(times)],
        )

    def is_the_record(self, values: np.ndarray) -> bool:
        """Whether rows are the end of the fitted record itself."""
        end = self.readings[:, : self.fitted][:, -values.shape[1] :]
        if end.shape != values.shape:
            return False
        in_both = ~np.isnan(end) & ~np.isnan(values)
        return bool(in_both.sum() > len(values) and (end[in_both] == values[in_both]).all())


def _steps_seen(series: int) -> int:
    return int(np.clip(MOST_SEEN // series, FEWEST_STEPS_SEEN, MOST_STEPS_SEEN))


def _clock_of(stamps: Stamps | None) -> str:
    if stamps is None:
        return BY_COUNT
    if stamps.dates is None:
        # A clock without a date starts again in each file.
        return BY_COUNT if stamps.clocked and stamps.times[0] < DAY else BY_NUMBER
    # A zone that is level with UTC, as London is in winter, may not stay so.
    is_zoned = stamps.shown_in is not None and stamps.are_instants
    is_guessed = stamps.zone is not None and stamps.shown_in is None
    if is_guessed or (np.array_equal(stamps.times, stamps.wall) and not is_zoned):
        return BY_WALL
    return BY_UTC if (stamps.times % MONTH).any() else BY_MONTH
