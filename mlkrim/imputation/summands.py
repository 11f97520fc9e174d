"""What each step adds to a total: one best value, and many plausible ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mlkrim.graph.faults import CATCH_UP
from mlkrim.imputation import counters, solving
from mlkrim.imputation.catch_ups import CatchUp, catch_ups_in
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.rises import Register
from mlkrim.imputation.stages import fill
from mlkrim.tables.record.meaning import Meaning
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import quietly

# Plausible tables are drawn a few at a time, each batch with at most this many cells.
DRAWS = 99
FEWEST_AT_ONCE = 12
MOST_CELLS = 2e7


@dataclass(frozen=True, eq=False)
class Summands:
    """The fields are those of an `EvenTable`, and `stamps_end` that of its `Periods`."""

    record: Record
    faults: np.ndarray
    written: np.ndarray
    stamps_end: bool

    @cached_property
    def sound(self) -> np.ndarray:
        sound = np.where(self.faults > 0, np.nan, self.record.values)
        for series, register in self._registers.items():
            sound[series] = register.readings
        return sound

    def fields(
        self, settings: ImputeSettings, fitted: Sequence[FittedPart] | None
    ) -> Iterator[np.ndarray]:
        """From the sound readings and the unbiased estimate in the gaps; then with each draw."""
        guessed = self._with_counters_as_rates()
        for number, field in enumerate(_estimate_and_draws(guessed, settings, fitted)):
            field = np.where(np.isnan(guessed.values), field, guessed.values)
            for catch_up in self._catch_ups:
                catch_up.share_out(field)
            for series, register in self._registers.items():
                guesses = field[series] * self._spans
                is_drawn = number > 0
                # Where a period's edge lies in a gap, the sum agrees with the table.
                if not (is_drawn or settings.causal):
                    rises = np.diff(self.written[series], prepend=np.nan)
                    is_filled = np.isnan(self.record.values[series]) & (rises >= 0)
                    is_filled[1:] |= is_filled[:-1] & (rises[1:] >= 0)
                    guesses = np.where(is_filled, rises, guesses)
                # All of a record ends at its last reading, and any other period a step later.
                beyond = np.fmax(guesses[-1], 0) if is_drawn and settings.totals != "all" else 0
                field[series] = register.rises(guesses, is_drawn, beyond)
            yield field

    def best(self, unbiased: np.ndarray) -> np.ndarray:
        """The first of the `fields`, but for an amount the table's values, wherever it has any."""
        best = unbiased.copy()
        is_amount = self.record.is_of_kind("amount")[:, None]
        is_written = is_amount & ~np.isnan(self.written)
        best[is_written] = self.written[is_written]
        for series, steps, amount in self._catch_ups:
            # Steps with no row get only what the written ones leave of the reading.
            if is_amount[series] and (is_absent := ~is_written[series, steps]).any():
                rest = max(amount - np.nansum(self.written[series, steps]), 0)
                best[series, steps][is_absent] = rest / is_absent.sum()
        return best

    def doubts(self, unbiased: np.ndarray) -> np.ndarray:
        """What each step would add to the first of the `fields`, were its suspect reading true."""
        typed = self.record.values
        doubts = np.where((self.faults > 0) & (self.faults != CATCH_UP), typed - unbiased, 0)
        for series, steps, amount in self._catch_ups:
            # After an outage, a cloudburst may be as large as the usual rain of it by chance.
            if np.nanmedian(typed[series]) == 0:
                doubts[series, steps] = unbiased[series, steps]
                doubts[series, steps.stop - 1] = amount - unbiased[series, steps.stop - 1]
        return np.nan_to_num(doubts)

    @cached_property
    def _catch_ups(self) -> list[CatchUp]:
        return [*catch_ups_in(self.record.values, self.faults)]

    @cached_property
    def _registers(self) -> dict[int, Register]:
        record = self.record
        wall = record.stamps.wall if record.stamps and record.stamps.in_seconds else None
        registers = {}
        for series in np.flatnonzero(record.is_of_kind("counter")).tolist():
            readings = np.where(self.faults[series] > 0, np.nan, record.values[series])
            registers[series] = Register.of(readings, wall, self.stamps_end)
        return registers

    @cached_property
    def _times(self) -> np.ndarray:
        times = self.record.times
        return np.arange(self.written.shape[1], dtype=float) if times is None else times

    @cached_property
    def _spans(self) -> np.ndarray:
        return np.diff(self._times, prepend=self._times[0])

    def _with_counters_as_rates(self) -> Record:
        """Its model learns a counter's rate, which can be drawn across a reset too."""
        values = self.sound.copy()
        for series in self._registers:
            values[series] = counters.rates(values[series], self._times)
        variables = [
            replace(variable, meaning=Meaning(), bounds=(0, np.inf), suspects={}, blank_doubt="")
            if variable.meaning.kind == "counter"
            else replace(variable, blank_doubt="")
            for variable in self.record.variables
        ]
        return replace(self.record, values=values, variables=variables)


def _estimate_and_draws(
    record: Record, settings: ImputeSettings, fitted: Sequence[FittedPart] | None
) -> Iterator[np.ndarray]:
    at_once = int(np.clip(MOST_CELLS / record.values.size, FEWEST_AT_ONCE, DRAWS))
    settings = replace(
        settings,
        method="adaptive",
        estimate="mean",
        interval=settings.share,
        check=False,
        causal=False,
        suspects="ignore",
        max_gap=None,
        ends="fill",
    )
    for done in range(0, DRAWS, at_once):
        batch = replace(settings, draws=min(at_once, DRAWS - done), seed=settings.seed + done)
        way = solving.with_models(fitted) if fitted else solving.learning(from_every_part=True)
        with quietly():
            filling = fill(record, batch, way)
        fitted = filling.fitted
        if done == 0:
            yield filling.estimate
        yield from filling.draws
