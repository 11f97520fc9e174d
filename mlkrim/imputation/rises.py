"""What a counter counts in each step, across its gaps and its resets."""

from dataclasses import dataclass

import numpy as np

from mlkrim.imputation import counters
from mlkrim.tables.record.stamps import DAY

# A counter that drops out, to zero or another low value, is back within so many readings.
LONGEST_DROPOUT = 500
TINY = 1e-12


@dataclass(frozen=True, eq=False)
class Register:
    """One counter's readings on even steps.

    Attributes:
        cycle: A number for each step that changes at each daily reset, if it has those.
        most: The most that it could count in a step.
        starts_a_cycle: Whether the first step is the first after such a reset.
        stamps_end: Whether a step ends at its reading. If not, it runs on to the next.
    """

    readings: np.ndarray
    cycle: np.ndarray
    most: float
    starts_a_cycle: bool
    stamps_end: bool

    @classmethod
    def of(cls, readings: np.ndarray, wall: np.ndarray | None, stamps_end: bool) -> "Register":
        seen = np.flatnonzero(~np.isnan(readings))
        most = counters.greatest_rate(np.diff(readings[seen]) / np.diff(seen))
        readings = readings.copy()
        readings[seen[_misread(readings[seen], seen, most)]] = np.nan
        cycle = counters.cycles(readings, wall)
        resets = np.flatnonzero(np.diff(cycle)) + 1
        starts = wall is not None and resets.size > 0 and (wall[resets[0]] - wall[0]) % DAY == 0
        return cls(readings, cycle, most, bool(starts), stamps_end)

    def rises(self, guesses: np.ndarray, is_drawn: bool, beyond: float) -> np.ndarray:
        """Each step's count. `guesses` are of the rise up to each step, and readings correct them.

        What may have been counted just before a reset is only in one that `is_drawn`. Nothing
        tells the rise of the step at one end, which gets `beyond`.
        """
        rises = np.maximum(np.nan_to_num(guesses), 0) + TINY
        afresh = np.zeros(len(rises))
        if np.count_nonzero(~np.isnan(self.readings)) > 1:
            self._fit_to_readings(rises, afresh, is_drawn)
        rises[0] = beyond
        if self.starts_a_cycle and not np.isnan(self.readings[0]):
            afresh[0] = self.readings[0]
        return afresh + (rises if self.stamps_end else np.roll(rises, -1))

    def _fit_to_readings(self, rises: np.ndarray, afresh: np.ndarray, is_drawn: bool) -> None:
        """In place. What a daily reset's own step shows moves to `afresh`: it is the new day's."""
        seen = np.flatnonzero(~np.isnan(self.readings))
        start = self.readings[seen[:-1]]
        end = self.readings[seen[1:]]
        length = np.diff(seen)
        # A new meter may start anywhere, and its first reading then says nothing of the rise.
        is_from_zero = (end >= 0) & (end <= self.most * length)
        is_daily = (np.diff(self.cycle[seen]) != 0) & is_from_zero
        # A slight fall is a correction.
        is_reset = ~is_daily & (start - end > np.where(is_from_zero, 0, self.most))

        steps = np.arange(seen[0] + 1, seen[-1] + 1)
        span = np.searchsorted(seen, steps) - 1
        is_shown = ~is_daily[span] | (self.cycle[steps] == self.cycle[seen[1:]][span])
        guessed = np.bincount(span, rises[steps] * is_shown)
        is_plain_reset = (length == 1) & is_from_zero & (not is_drawn)
        over_reset = np.maximum(end * is_from_zero, guessed * ~is_plain_reset)
        known = np.select([is_daily, is_reset], [end, over_reset], end - start)
        fitted = rises[steps] * np.where(is_shown, (known / guessed)[span], 1)

        is_new_day = is_daily[span] & is_shown & (self.cycle[steps] != self.cycle[steps - 1])
        afresh[steps] = fitted * is_new_day
        unseen = np.maximum(rises[steps] - fitted, 0) * is_drawn
        rises[steps] = np.where(is_new_day, unseen, fitted)


def _misread(values: np.ndarray, steps: np.ndarray, most: float) -> np.ndarray:
    """Which readings the counter leaves and then comes back from, by more than it could count."""
    is_misread = np.zeros(len(values), dtype=bool)
    for fall in np.flatnonzero(-np.diff(values) > most) + 1:
        if fall > 1 and most < values[fall - 2] <= values[fall]:
            is_misread[fall - 1] = True
            continue
        later = values[fall : fall + LONGEST_DROPOUT]
        back = fall + np.argmax(later >= values[fall - 1])
        leap = (values[back] - values[back - 1]) / (steps[back] - steps[back - 1])
        is_misread[fall:back] |= leap > most and values[back - 1] < values[fall - 1] / 2
    return is_misread
