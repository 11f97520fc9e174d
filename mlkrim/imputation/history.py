"""The readings that a model keeps as context: those it was fitted on, and the latest since."""

from dataclasses import dataclass

import numpy as np

from mlkrim.tables.record.stamps import MONTH, Stamps
from mlkrim.tables.record.steps import usual_step
from mlkrim.utils.errors import require

# It keeps this many entries of the fitted record. A fill sees this many, within these many steps.
MOST_KEPT, MOST_SEEN, STEP_RANGE = 3_000_000, 1_000_000, (30, 2000)
# How the rows' times are told.
BY_COUNT, BY_NUMBER, BY_MONTH, BY_WALL, BY_UTC = "count", "number", "month", "wall", "utc"


@dataclass
class History:
    """Each column of `rows` is a step: its time, its time on the wall clock, and its readings.

    Attributes:
        fitted: The columns that are the fitted record. The rest are a ring of later steps.
        added: How many later steps there have been.
        clock: How a batch's stamps become times that can be compared with these.
        latest: The time of the last step.
    """

    rows: np.ndarray
    fitted: int
    added: int
    clock: str
    step: float
    in_seconds: bool
    latest: float

    @classmethod
    def of(cls, values: np.ndarray, stamps: Stamps | None) -> "History":
        clock, in_seconds = _clock_of(stamps), bool(stamps and stamps.in_seconds)
        stamps = stamps or Stamps(np.arange(values.shape[1], dtype=float))
        kept = max(MOST_KEPT // len(values), STEP_RANGE[0])
        rows = np.vstack([stamps.times, stamps.wall, values])[:, -kept:]
        ring = np.full((len(rows), _window(len(values))), np.nan)
        step, latest = usual_step(stamps.times), float(stamps.times[-1])
        return cls(np.hstack([rows, ring]), rows.shape[1], 0, clock, step, in_seconds, latest)

    def times_of(self, stamps: Stamps | None, count: int) -> np.ndarray:
        """The times of a batch of `count` steps. Rows without any follow the last step."""
        if self.clock == BY_COUNT:
            since = (
                np.arange(count) * self.step if stamps is None else stamps.times - stamps.times[0]
            )
            return self.latest + self.step + since
        is_dated = stamps is not None and stamps.dates is not None
        require(
            stamps is not None and is_dated == (self.clock != BY_NUMBER),
            f"The model's times are {'numbers' if self.clock == BY_NUMBER else 'dates'}, and "
            "these rows have none such: give them their times.",
        )
        assert stamps is not None
        if stamps.dates is not None and self.clock == BY_MONTH:
            return MONTH * stamps.dates.astype("datetime64[M]").astype(float)
        is_by_wall = self.clock == BY_WALL or _clock_of(stamps) == BY_MONTH
        # A wall clock that goes back would repeat a time.
        return stamps.wall if is_by_wall and (np.diff(stamps.wall) > 0).all() else stamps.times

    def remember(self, times: np.ndarray, wall: np.ndarray, values: np.ndarray) -> None:
        size = self.rows.shape[1] - self.fitted
        places = self.fitted + (self.added + np.arange(len(times))) % size
        self.rows[:, places[-size:]] = np.vstack([times, wall, values])[:, -size:]
        self.added, self.latest = self.added + len(times), float(times[-1])

    def forget_after(self, time: float) -> None:
        is_later = self.rows[0] > time
        self.rows[:, is_later] = np.nan
        # The ring turns back, or rows that are given again would push out older ones.
        self.added -= int(is_later.sum())
        self.latest = time

    def lacking(self, since: float, times: np.ndarray, values: np.ndarray) -> int:
        """How many of the readings kept after the time `since` a batch has no value for."""
        kept = self.rows[:, self.rows[0] > since]
        step = np.searchsorted(times, kept[0]).clip(max=len(times) - 1)
        is_given = (times[step] == kept[0]) & ~np.isnan(values[:, step])
        return int(np.sum(~np.isnan(kept[2:]) & ~is_given))

    def around(
        self, times: np.ndarray, wall: np.ndarray, values: np.ndarray
    ) -> tuple[np.ndarray, Stamps, np.ndarray]:
        """A batch amid the nearest kept steps: values, stamps, and the places of its own steps."""
        known = self.rows[:, ~np.isnan(self.rows[0]) & ~np.isin(self.rows[0], times)]
        away = np.maximum(times[0] - known[0], known[0] - times[-1]) / self.step
        nearest = np.argsort(away, kind="stable")[: _window(len(values))]
        if not np.isnan(values).all():  # across a long pause a cycle's phase would be lost
            nearest = nearest[away[nearest] <= 2 * STEP_RANGE[1]]
        whole = np.hstack([np.vstack([times, wall, values]), known[:, nearest]])
        order = np.argsort(whole[0], kind="stable")
        whole = whole[:, order]
        is_dated = self.clock not in (BY_COUNT, BY_NUMBER)
        dates = np.rint(whole[1] * 1e6).astype("datetime64[us]") if is_dated else None
        stamps = Stamps(whole[0], dates, self.in_seconds)
        return np.ascontiguousarray(whole[2:]), stamps, np.argsort(order)[: len(times)]

    def is_the_record(self, values: np.ndarray) -> bool:
        """Whether rows are the end of the fitted record itself."""
        end = self.rows[2:, : self.fitted][:, -values.shape[1] :]
        both = ~np.isnan(end + values) if end.shape == values.shape else np.zeros(0, dtype=bool)
        return bool(both.sum() > len(values) and (end[both] == values[both]).all())


def _window(series: int) -> int:
    return int(np.clip(MOST_SEEN // series, *STEP_RANGE))


def _clock_of(stamps: Stamps | None) -> str:
    if stamps is None:
        return BY_COUNT
    if stamps.dates is None:
        # A clock without a date starts again in each file.
        return BY_COUNT if stamps.clocked and stamps.times[0] < 86_400 else BY_NUMBER
    if np.array_equal(stamps.times, stamps.wall):
        return BY_WALL
    return BY_UTC if (stamps.times % MONTH).any() else BY_MONTH
