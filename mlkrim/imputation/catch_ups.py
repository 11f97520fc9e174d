"""Readings in which a meter hands over all that it counted while it was silent."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mlkrim.graph.faults import CATCH_UP
from mlkrim.imputation.filling import Filling
from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.table import Record

# It is this many times a large ordinary reading, which is this quantile of those above zero.
FAR_ABOVE = 1.5
LARGE = 0.99
FEWEST_ORDINARY = 20
# The usual count is the mean over the silence's length, or this many steps, on each side.
FEWEST_AROUND = 24


class Match(NamedTuple):
    """The shortest silence, and the factor within which a reading is its usual count."""

    silence: int
    factor: float


OF_AN_AMOUNT = Match(silence=1, factor=2.0)
# A level that wakes with a wild reading would match a short silence by chance.
OF_AN_UNTOLD_NUMBER = Match(silence=12, factor=1.3)


def find_catch_ups(record: Record, readings: np.ndarray, is_summed: bool) -> np.ndarray:
    """(series, step) booleans. If it `is_summed`, a number of no known kind may be an amount."""
    is_catch_up = np.zeros(readings.shape, dtype=bool)
    times = np.arange(readings.shape[1]) if record.times is None else record.times
    for variable in record.variables:
        if variable.meaning.kind == "amount":
            match = OF_AN_AMOUNT
        elif is_summed and variable.meaning.kind == "number" and not variable.is_told:
            match = OF_AN_UNTOLD_NUMBER
        else:
            continue
        for series in variable.series.tolist():
            steps = np.flatnonzero(~np.isnan(readings[series]))
            is_catch_up[series, steps] = _catch_ups(readings[series, steps], times[steps], match)
    return is_catch_up


def _catch_ups(values: np.ndarray, times: np.ndarray, match: Match) -> np.ndarray:
    silence = np.rint(np.diff(times, prepend=times[:1]) / usual_step(times)).astype(int) - 1
    is_ordinary = silence < 1
    counted = values[is_ordinary & (values > 0)]
    if len(counted) < FEWEST_ORDINARY:
        return np.zeros(len(values), dtype=bool)
    large = FAR_ABOVE * np.quantile(counted, LARGE, method="lower")
    is_catch_up = (silence >= match.silence) & (values > large)
    is_ordinary &= values <= large
    for n in np.flatnonzero(is_catch_up):
        reach = max(silence[n], FEWEST_AROUND)
        near = slice(max(n - reach, 0), n + reach + 1)
        mean = values[near] @ is_ordinary[near] / max(is_ordinary[near].sum(), 1)
        usual = (silence[n] + 1) * mean
        is_catch_up[n] = usual / match.factor < values[n] < usual * match.factor
    return np.asarray(is_catch_up)


class CatchUp(NamedTuple):
    """A series' `steps` are a silence, and then the reading that holds the `amount` of them all."""

    series: int
    steps: slice
    amount: float

    def share_out(self, values: np.ndarray, like: np.ndarray | None = None) -> None:
        """Scale these steps of `values`, in place, as would make `like` or themselves add up."""
        entries = self.series, self.steps
        guesses = np.maximum((values if like is None else like)[entries], 0)
        if (total := np.nansum(guesses)) > 0:
            values[entries] = np.maximum(values[entries], 0) * self.amount / total
        else:
            values[entries] = guesses + self.amount / max(int(np.sum(guesses == 0)), 1)


def catch_ups_in(readings: np.ndarray, faults: np.ndarray) -> Iterator[CatchUp]:
    """`readings` are as typed."""
    for series, step in np.argwhere(faults == CATCH_UP).tolist():
        earlier = np.flatnonzero(~np.isnan(readings[series, :step]))
        first = earlier[-1] + 1 if earlier.size else 0
        yield CatchUp(series, slice(first, step + 1), readings[series, step])


def count_once(record: Record, faults: np.ndarray | None, filling: Filling) -> None:
    """Change the fills in place, so that each silence and its catch-up add up to that reading."""
    if faults is None or not (faults == CATCH_UP).any():
        return
    for catch_up in catch_ups_in(record.trusted(), faults):
        series, steps, _ = catch_up
        is_replaced = not np.isnan(filling.estimate[series, steps.stop - 1])
        if is_replaced:
            for side in filling.bounds or ():
                catch_up.share_out(side, like=filling.estimate)
        lower = [filling.bounds.lower] if filling.bounds and not is_replaced else []
        for fills in (filling.estimate, *filling.draws, *lower):
            if is_replaced:
                catch_up.share_out(fills)
            else:
                fills[series, steps][~np.isnan(fills[series, steps])] = 0
