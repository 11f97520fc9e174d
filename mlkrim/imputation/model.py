"""A model that is fitted once, saved, and applied to each new batch of rows."""

import copy
from dataclasses import dataclass, fields, replace
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.graph.adaptive.causal import following
from mlkrim.imputation import batches, causally, storage
from mlkrim.imputation.errors import Tested, class_totals, classes_in
from mlkrim.imputation.filling import Filling, fill
from mlkrim.imputation.history import BY_COUNT, History
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.opening import open_source
from mlkrim.imputation.result import Imputation, place_in
from mlkrim.imputation.suspects import warn_of_faults
from mlkrim.imputation.totals import check_periods, period_totals
from mlkrim.tables.record.table import Network, Record, Variable
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.source import Source
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, listed, note, quietly, warn

# Readings have left the fitted range if they are beyond it by this share of it, on average.
OUT_OF_RANGE = 0.5
# A fill that is not causal checks the fit on this many of its last rows.
CHECKED_ROWS = 500


@dataclass(frozen=True)
class Learned:
    """All that `fit` found, which never changes.

    Attributes:
        keys, names: Of each series, to match a batch with and to show.
        is_known: Which series the model can fill. The rest are filled as new ones are.
        ranges: (2, series) least and greatest readings.
        tested, tested_causally: The held-out errors, as `class_totals` gives them.
    """

    settings: dict[str, Any]
    keys: list[str]
    names: list[str]
    variables: list[Variable]
    network: Network | None
    is_map: bool
    is_known: np.ndarray
    ranges: np.ndarray
    parts: list[FittedPart]
    follower: following.Follower
    tested: np.ndarray
    tested_causally: np.ndarray


@dataclass(frozen=True)
class _Batch:
    """New rows. Its series `own` are the model's series `rows`; `record` has all the model's."""

    source: Source
    record: Record
    times: np.ndarray
    own: np.ndarray
    rows: np.ndarray

    @property
    def wall(self) -> np.ndarray:
        stamps = self.record.stamps
        return self.times if stamps is None or stamps.dates is None else stamps.wall


class Model:
    """What `mlkrim.fit` learned of a network, with the layout of its table.

    Make one with `mlkrim.fit` or `mlkrim.load`. New rows may have their columns in another order,
    lack some, have new ones, or hold no reading at all.

    Args:
        learned: What `fit` found. This and the rest are private, and may change.
        history: The readings that are its context.
        state: Where its filter stands.
        earlier: The state and the time before the last update, to repeat it after a kill.
    """

    def __init__(
        self,
        learned: Learned,
        history: History,
        state: following.State,
        earlier: tuple[following.State, float] | None = None,
    ) -> None:
        self._learned, self._history, self._state = learned, history, state
        self._earlier = earlier
        self._plan = ImputeSettings(**learned.settings)
        self._places = {key: n for n, key in enumerate(learned.keys) if learned.is_known[n]}
        blank = np.zeros((len(learned.keys), 0))
        self._record = Record(
            blank,
            blank > 0,
            learned.names,
            None,
            learned.variables,
            learned.network,
            learned.is_map,
        )

    def __repr__(self) -> str:
        return f"<mlkrim model of {listed(compress(self._learned.names, self._learned.is_known))}>"

    @property
    def interval(self) -> float:
        """The share of the missing readings that its bounds are to cover."""
        return self._plan.share

    def fill(self, rows: Any, causal: bool = False, **settings: Any) -> Imputation:
        """Fill new rows, with the fitted record and any rows since as context. It keeps nothing.

        Args:
            rows: What `mlkrim.impute` takes, or one row as a Series or a flat array. Rows without
                times are taken to follow the last that the model has seen.
            causal: Whether each row is filled from the past alone.
            settings: Those of `mlkrim.impute` that are to differ from the fit's, such as
                `estimate`, `suspects`, `totals` or `draws`.
        """
        plan = self._plan_with(settings, causal)
        batch = self._read(rows, plan)
        if not causal:
            return self._result(batch, self._smoothed(batch, plan), plan)
        state = self._state_before(batch)
        if state is None:
            warn("The model has seen rows later than these, so only its filter starts afresh.")
            state = self._learned.follower.blank_state(len(self._state.held.last))
        return self._result(batch, self._followed(batch, copy.deepcopy(state), plan), plan)

    def update(self, rows: Any, **settings: Any) -> Imputation:
        """Fill the next rows from the past alone, and remember them. See `fill`.

        A row takes the same time and memory however many came before. The last update may be
        given again, whole, and then replaces itself; any other rows that are not new are refused.
        """
        plan = self._plan_with(settings, True)
        batch = self._read(rows, plan)
        before = self._state_before(batch)
        require(
            before is not None,
            f"The model has already seen rows later than {batch.record.time_label(0)}: give it "
            "only new rows, or fill these without updating it.",
        )
        assert before is not None
        if before is not self._state:
            self._require_last_update_whole(batch)
        state = copy.deepcopy(before)
        filling = self._followed(batch, state, plan)
        result = self._result(batch, filling, plan)
        if before is self._state:
            self._earlier = before, self._history.latest
        elif self._earlier:
            self._history.forget_after(self._earlier[1])
        sound = np.where(filling.faults, np.nan, batch.record.trusted())  # type: ignore[arg-type]
        self._history.remember(batch.times, batch.wall, sound)
        self._state = state
        return result

    def save(self, path: Path | str) -> None:
        """Write it as versioned data. The file is replaced whole, or not at all."""
        learned = {field.name: getattr(self._learned, field.name) for field in fields(Learned)}
        kept = {"history": self._history, "state": self._state, "earlier": self._earlier}
        storage.save(Path(path), {"learned": learned, **kept})

    def _plan_with(self, settings: dict[str, Any], causal: bool) -> ImputeSettings:
        given = {name: value for name, value in settings.items() if value is not None}
        require(
            given.get("interval", self.interval) == self.interval,
            f"The model's bounds cover {self.interval:g}: fit it again for another `interval`.",
        )
        require(given.get("method", "adaptive") == "adaptive", "A model has its own `method`.")
        stated, usual = ImputeSettings.of(**given), ImputeSettings()
        changes = {}
        for name in (each.name for each in fields(usual) if given):
            value = getattr(stated, name)
            if name in ("markers", "kinds", "limits"):
                changes[name] = getattr(self._plan, name) + value
            elif name in given:
                changes[name] = value
        return replace(self._plan, **changes, causal=causal)

    def _read(self, rows: Any, plan: ImputeSettings) -> _Batch:
        learned = self._learned
        table, (low, high) = batches.as_rows(rows, learned.keys), learned.ranges
        source: Source
        if learned.is_known.all() and batches.is_plain(
            table, learned.keys, np.array([2 * low - high, 2 * high - low]), plan
        ):
            source = batches.PlainRows(rows, table, self._record, plan)
            record, own = source.records[0], np.arange(len(learned.keys))
            return _Batch(source, record, self._times(record), own, own)
        source = open_source(table, plan)
        require(len(source.records) == 1, "A model fills variables of the same dimensions alone.")
        given, keys = source.records[0], batches.spelt_as(learned.keys, source)
        places = np.array([self._places.get(key, -1) for key in keys])
        own, rows_of = np.flatnonzero(places >= 0), places[places >= 0]
        require(
            own.size,
            f"These rows have none of the model's series ({listed(self._places)}): check the "
            "file, or fit a model on it.",
        )
        if absent := [key for key in self._places if key not in {*keys}]:
            note(f"These rows lack {listed(absent)}: the others are filled without.")
        if new := [key for key in keys if key not in {*learned.keys}]:
            warn(f"The model does not know {listed(new)}: filled from these rows alone.")
        values = np.full((len(learned.keys), given.values.shape[1]), np.nan)
        wanted = np.zeros(values.shape, dtype=bool)
        readings = given.trusted()[own]
        values[rows_of], wanted[rows_of] = readings, given.gaps[own] | ~np.isnan(readings)
        record = replace(self._record, values=values, wanted=wanted, stamps=given.stamps)
        return _Batch(source, record, self._times(record), own, rows_of)

    def _times(self, record: Record) -> np.ndarray:
        history, steps = self._history, record.values.shape[1]
        times = history.times_of(record.stamps, steps)
        if history.clock == BY_COUNT and history.is_the_record(record.values):
            return history.rows[0, : history.fitted][-steps:]
        if steps > 2 and not np.diff(times).min() / history.step > 0.5:
            warn("These rows are closer in time than the model's: `step` puts them on its grid.")
        return times

    def _state_before(self, batch: _Batch) -> following.State | None:
        if batch.times[0] > self._history.latest:
            return self._state
        return self._earlier[0] if self._earlier and batch.times[0] > self._earlier[1] else None

    def _require_last_update_whole(self, batch: _Batch) -> None:
        """A batch that is not new takes the last update's place, so it must hold all of that."""
        assert self._earlier is not None
        lost = self._history.lacking(self._earlier[1], batch.times, batch.record.values)
        require(
            not lost,
            f"These rows start at {batch.record.time_label(0)}, which the model has passed, and "
            f"would erase {counted(lost, 'reading')} of its last update: give only new rows, or "
            "that whole update again with them.",
        )

    def _followed(self, batch: _Batch, state: following.State, plan: ImputeSettings) -> Filling:
        record, learned = batch.record, self._learned
        require(
            learned.follower.tracker or len(self._places) <= following.MOST_FOLLOWED,
            f"`causal` follows {following.MOST_FOLLOWED:,} series at most: split the network.",
        )
        coding = causally.coding_of(record, record.trusted())
        screens = plan.suspects != "ignore"
        tracked = learned.follower.advance(state, coding.plain, batch.times, screens, plan.is_mean)
        self._warn_of_misfits(batch, coding.series[learned.follower.misfits(state)], tracked.faults)
        totals, tick = learned.tested_causally, self._history.step
        return causally.as_filling(record, coding, tracked, totals, plan, tick)

    def _in_context(self, batch: _Batch) -> tuple[Record, np.ndarray]:
        values, stamps, steps = self._history.around(batch.times, batch.wall, batch.record.values)
        wanted = np.zeros(values.shape, dtype=bool)
        wanted[:, steps] = batch.record.wanted
        asked = self._learned.is_known
        return replace(
            self._record, values=values, wanted=wanted, stamps=stamps, asked=asked
        ), steps

    def _smoothed(self, batch: _Batch, plan: ImputeSettings) -> Filling:
        (record, steps), learned = self._in_context(batch), self._learned
        filling = fill(record, replace(plan, check=False), learned.parts)
        tested = Tested(learned.tested, classes_in(~np.isnan(record.values)))
        filling = replace(filling, tested=tested, unchecked="").part(slice(None), steps)
        last = slice(-CHECKED_ROWS, None)
        coding = causally.coding_of(record, batch.record.trusted()[:, last])
        state = self._state_before(batch) or learned.follower.blank_state(len(coding.plain))
        learned.follower.advance(
            state := copy.deepcopy(state), coding.plain, batch.times[last], True, False
        )
        self._warn_of_misfits(batch, coding.series[learned.follower.misfits(state)], filling.faults)
        return filling

    def _warn_of_misfits(
        self, batch: _Batch, surprising: np.ndarray, faults: np.ndarray | None
    ) -> None:
        (low, high), values = self._learned.ranges, batch.record.values
        seen = ~np.isnan(values) & (True if faults is None else faults[: len(values)] == 0)
        beyond = np.maximum(low[:, None] - values, values - high[:, None]) / (high - low)[:, None]
        is_off = 2 * np.sum(seen & (beyond > OUT_OF_RANGE), axis=1) > seen.sum(axis=1)
        is_off[surprising] = True
        if (is_off := is_off & seen.any(axis=1)).any():
            warn(
                f"The readings of {listed(compress(self._learned.names, is_off))} no longer fit "
                "the model, so fills and bounds may be off: check their unit, or fit again."
            )

    def _result(self, batch: _Batch, known: Filling, plan: ImputeSettings) -> Imputation:
        """For the batch's series: the `known` filling of the model's, and a new one of others."""
        source, given = batch.source, batch.source.records[0]
        filling, totals = known, None
        if given is not batch.record:
            part, shape = known.part(batch.rows), given.values.shape
            filling = self._of_new_series(batch, plan).with_part(batch.own, part)
            filling.tested = Tested(
                class_totals(None, batch.own, batch.own, shape[0]), np.zeros(shape, int)
            )
            assert part.tested is not None
            filling.tested.totals[:, batch.own], filling.tested.classes[batch.own] = part.tested
        refills = plan.suspects == "refill"
        warn_of_faults(given, filling.faults, refills, place_in(source))
        if plan.totals is not None:
            record, steps = self._in_context(batch)
            check_periods(record, plan.totals)
            whole = Filling.blank(record.values.shape, 0).with_part((slice(None), steps), known)
            totals = period_totals(record, whole, plan, self._learned.parts, steps)
            totals = totals[totals["sensor"].isin(np.array(record.names)[batch.rows])]
        return Imputation(source, [filling], plan.share, totals)

    def _of_new_series(self, batch: _Batch, plan: ImputeSettings) -> Filling:
        given = batch.source.records[0]
        wanted = given.wanted & ~np.isnan(given.values).all(axis=1, keepdims=True)
        wanted[batch.own] = False
        record = replace(given, wanted=wanted)
        if not record.gaps.any():
            return Filling.blank(given.values.shape, plan.draws)
        with quietly():
            if plan.causal:
                return causally.fill_causally(record, plan)
            return fill(record, replace(plan, check=False))
