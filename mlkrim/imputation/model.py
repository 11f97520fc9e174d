"""A model that is fitted once, saved, and applied to each new batch of rows."""

import copy
from dataclasses import fields, replace
from functools import partial
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from mlkrim.graph.adaptive.causal.following import MOST_FOLLOWED, State
from mlkrim.imputation import causally, solving, storage
from mlkrim.imputation.batches import Batch, read_batch
from mlkrim.imputation.errors import CLASSES, ErrorTotals, classes_in
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.history import BY_NUMBER, History
from mlkrim.imputation.inputs import Input
from mlkrim.imputation.learned import Learned
from mlkrim.imputation.methods import series_wanting_mean
from mlkrim.imputation.periods import longest_period
from mlkrim.imputation.result import Imputation, WholeImputation, place_in
from mlkrim.imputation.run import Run
from mlkrim.imputation.screening import Screened
from mlkrim.imputation.stages import Way, fill
from mlkrim.imputation.suspects import warn_of_faults
from mlkrim.imputation.totals import check_periods, period_totals
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.access import Limits, limited_to
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, kept_in, listed, quietly, warn

# Readings have left the fitted range if most are beyond it by this share of it.
OUT_OF_RANGE = 0.5
# A fill that is not causal checks the fit on this many of its last rows.
CHECKED_ROWS = 500


class Checkpoint(NamedTuple):
    """The filter's state, and the time of the last row, before the last update."""

    state: State
    time: float


class InContext(NamedTuple):
    """A batch amid the rows that the model holds; `steps` are the batch's."""

    record: Record
    steps: np.ndarray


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

    # Who may read the files that it has learned from, and its own file while it equals that.
    _limits: Limits = frozenset()
    _file: Input | None = None

    def __init__(
        self,
        learned: Learned,
        history: History,
        state: State,
        earlier: tuple[State, float] | None = None,
    ) -> None:
        self._learned = learned
        self._history = history
        self._state = state
        self._earlier = earlier and Checkpoint(*earlier)
        self._settings = ImputeSettings(**learned.settings)
        if self._settings.known and history.clock == BY_NUMBER:
            known = replace(self._settings.known, times_are_numbers=True)
            self._settings = replace(self._settings, known=known)

    def __repr__(self) -> str:
        return f"<mlkrim model of {listed(compress(self._learned.names, self._learned.is_known))}>"

    @property
    def interval(self) -> float:
        """The share of the missing readings that its bounds are to cover."""
        return self._settings.share

    def fill(self, rows: Any, causal: bool = False, **settings: Any) -> Imputation:
        """Fill new rows, with the fitted record and any rows since as context. It keeps nothing.

        Args:
            rows: What `mlkrim.impute` takes, or one row as a Series or a flat array. Rows without
                times are taken to follow the last that the model has seen.
            causal: Whether each row is filled from the past alone.
            settings: Those of `mlkrim.impute` that are to differ from the fit's, such as
                `estimate`, `suspects`, `totals` or `draws`.
        """
        run = self._run(rows, settings, updates=False)
        with kept_in(run.notices):
            filled = self._fill(rows, self._settings_with(settings, causal))
        return replace(filled, run=run)

    def _fill(self, rows: Any, asked: ImputeSettings) -> WholeImputation:
        batch = read_batch(rows, self._learned, self._history, asked)
        if not asked.causal:
            return self._result(batch, self._smoothed(batch, asked), asked)
        if self._state_before(batch) is None:
            warn("The model has seen rows later than these, so only its filter starts afresh.")
        return self._result(batch, self._followed(batch, self._scratch_state(batch), asked), asked)

    def update(self, rows: Any, **settings: Any) -> Imputation:
        """Fill the next rows from the past alone, and remember them. See `fill`.

        A row takes the same time and memory however many came before. The last update may be
        given again, whole, and then replaces itself; any other rows that are not new are refused.
        """
        run = self._run(rows, settings, updates=True)
        with kept_in(run.notices):
            filled = self._update(rows, self._settings_with(settings, causal=True))
        self._limits = run.limits
        self._file = None
        return replace(filled, run=run)

    def _update(self, rows: Any, asked: ImputeSettings) -> WholeImputation:
        batch = read_batch(rows, self._learned, self._history, asked)
        checkpoint = self._checkpoint_before(batch)
        state = copy.deepcopy(checkpoint.state)
        filling = self._followed(batch, state, asked)
        result = self._result(batch, filling, asked)
        # Nothing above has changed the model, so an error there leaves it as it was.
        if checkpoint is self._earlier:
            self._history.forget_after(checkpoint.time)
        self._history.remember(batch.times, batch.wall, filling.sound(batch.record))
        self._history.set_aside(batch.times, batch.record.trusted(), filling.faults)
        self._earlier = checkpoint
        self._state = state
        return result

    def save(self, path: Path | str) -> None:
        """Write it as versioned data. The file is replaced whole, or not at all."""
        content = {
            "learned": self._learned.as_stored(),
            "history": self._history,
            "state": self._state,
            "earlier": self._earlier and tuple(self._earlier),
        }
        with limited_to(self._limits):
            storage.save(Path(path), content)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle may go to another machine, where these files and groups mean nothing."""
        return {key: value for key, value in vars(self).items() if key not in ("_limits", "_file")}

    def _run(self, rows: Any, settings: dict[str, Any], updates: bool) -> Run:
        run = Run.of(settings | {"data": rows})
        run.limits |= self._limits
        run.further_settings["update"] = updates
        if self._file:
            run.inputs["model"] = self._file
        return run

    def _settings_with(self, settings: dict[str, Any], causal: bool) -> ImputeSettings:
        given = {name: value for name, value in settings.items() if value is not None}
        require(
            given.get("interval", self.interval) == self.interval,
            f"The model's bounds cover {self.interval:g}: fit it again for another `interval`.",
        )
        require(given.get("method", "adaptive") == "adaptive", "A model has its own `method`.")
        require("schema" not in given, "A model keeps the schema of its fit: leave out `schema`.")
        if not given:
            return replace(self._settings, causal=causal)
        stated = ImputeSettings.of(**given)
        changes = {f.name: getattr(stated, f.name) for f in fields(stated) if f.name in given}
        # What is said of columns adds to what the fit was told.
        for name in ("markers", "kinds", "limits", "blanks"):
            changes[name] = getattr(self._settings, name) + getattr(stated, name)
        return replace(self._settings, **changes, causal=causal)

    def _state_before(self, batch: Batch) -> State | None:
        if batch.times[0] > self._history.latest:
            return self._state
        if self._earlier and batch.times[0] > self._earlier.time:
            return self._earlier.state
        return None

    def _scratch_state(self, batch: Batch) -> State:
        """A state to run the batch through, which the model does not keep."""
        if state := self._state_before(batch):
            return copy.deepcopy(state)
        return self._learned.follower.blank_state(len(self._state.held.last))

    def _checkpoint_before(self, batch: Batch) -> Checkpoint:
        """Rows that are not new take the last update's place, so they must hold all of that."""
        state = self._state_before(batch)
        if state is self._state:
            return Checkpoint(state, self._history.latest)
        start = batch.record.time_label(0)
        if state is None or self._earlier is None:
            raise InputError(
                f"The model has already seen rows later than {start}: give it only new rows, or "
                "fill these without updating it."
            )
        lost = self._history.lacking(self._earlier.time, batch.times, batch.record.trusted())
        require(
            not lost,
            f"These rows start at {start}, which the model has passed, and would erase "
            f"{counted(lost, 'reading')} of its last update: give only new rows, or that whole "
            "update again with them.",
        )
        return self._earlier

    def _followed(self, batch: Batch, state: State, settings: ImputeSettings) -> Filling:
        """Fill from the past alone. `state` moves on to the batch's end."""
        learned = self._learned
        require(
            learned.follower.tracker or len(learned.places) <= MOST_FOLLOWED,
            f"`causal` follows {MOST_FOLLOWED:,} series at most: split the network.",
        )
        way = Way(partial(self._advance, state, batch.times), learned.extent)
        filling = fill(batch.record, settings, way)
        self._warn_of_misfits(batch, state, filling)
        return self._with_errors(filling, learned.tested_causally, batch, settings)

    def _advance(
        self,
        state: State,
        times: np.ndarray,
        record: Record,
        screened: Screened,
        settings: ImputeSettings,
    ) -> Filling:
        coding = causally.coding_of(record, screened.readings)
        screens = settings.suspects != "ignore"
        follower = self._learned.follower
        wants_mean = series_wanting_mean(record, settings)[coding.series]
        tracked = follower.advance(state, coding.plain, times, screens, wants_mean)
        return causally.as_solution(record, screened, coding, tracked, settings, self._history.step)

    def _smoothed(self, batch: Batch, settings: ImputeSettings) -> Filling:
        """Fill from all of the batch's rows, and from those that the model holds."""
        learned = self._learned
        record, steps = self._in_context(batch)
        filling = fill(record, settings, solving.with_models(learned.parts))
        filling.classes = classes_in(~np.isnan(record.trusted()))
        filling = filling.part(slice(None), steps)

        # Only the filter can tell that a sensor has changed.
        last = slice(-CHECKED_ROWS, None)
        coding = causally.coding_of(record, batch.record.trusted()[:, last])
        state = self._scratch_state(batch)
        learned.follower.advance(state, coding.plain, batch.times[last], screens=True)
        self._warn_of_misfits(batch, state, filling)
        return self._with_errors(filling, learned.tested, batch, settings)

    def _in_context(self, batch: Batch, reach: float = 0) -> InContext:
        own = batch.record
        values, stamps, steps = self._history.around(batch.times, batch.wall, own.values, reach)
        if own.stamps and np.array_equal(own.stamps.times, batch.times):
            stamps = replace(stamps, zone=own.stamps.zone, shown_in=own.stamps.shown_in)
        wanted = np.zeros(values.shape, dtype=bool)
        wanted[:, steps] = batch.record.wanted
        asked = self._learned.is_known
        partly_known = batch.record.partly_known and batch.record.partly_known.renumbered(
            steps=steps
        )
        record = replace(
            batch.record,
            values=values,
            wanted=wanted,
            stamps=stamps,
            asked=asked,
            partly_known=partly_known,
        )
        return InContext(record, steps)

    def _with_errors(
        self, filling: Filling, tested: ErrorTotals, batch: Batch, settings: ImputeSettings
    ) -> Filling:
        """The fit's errors hold only for fills that are finished as its held-out readings were."""
        low, high = self._learned.ranges
        was_mean = series_wanting_mean(self._learned.record, self._settings)
        is_unlike = series_wanting_mean(batch.record, settings) != was_mean
        for fitted, now in zip(self._learned.variables, batch.record.variables, strict=True):
            if now.bounds != fitted.bounds:
                least, most = now.bounds
                is_unlike[now.series] |= (low[now.series] < least) | (high[now.series] > most)
        if not is_unlike.any():
            return replace(filling, tested=tested, unchecked="")
        return replace(
            filling,
            tested=tested.map(lambda sums: np.where(is_unlike[:, None], 0, sums)),
            unchecked="A model knows its errors only for the `estimate` and `bounds` of its fit.",
        )

    def _warn_of_misfits(self, batch: Batch, state: State, filling: Filling) -> None:
        low, high = self._learned.ranges[:, :, None]
        readings = filling.sound(batch.record)
        counts = np.count_nonzero(~np.isnan(readings), axis=1)
        beyond = np.maximum(low - readings, readings - high) / (high - low)
        is_off = 2 * np.count_nonzero(beyond > OUT_OF_RANGE, axis=1) > counts
        series_of_row = causally.coding_of(batch.record, readings[:, :0]).series
        is_off[series_of_row[self._learned.follower.misfits(state)]] = True
        is_off &= counts > 0
        if is_off.any():
            warn(
                f"The readings of {listed(compress(self._learned.names, is_off))} no longer fit "
                "the model, so fills and bounds may be off: check their unit, or fit again."
            )

    def _result(self, batch: Batch, known: Filling, settings: ImputeSettings) -> WholeImputation:
        """`known` is the filling of the model's series."""
        (given,) = batch.source.records
        filling = known if given is batch.record else _as_given(batch, known, settings)
        warn_of_faults(given, filling.faults, settings.suspects == "refill", place_in(batch.source))
        totals = None if settings.totals is None else self._totals(batch, known, settings)
        return WholeImputation(batch.source, [filling], settings, totals)

    def _totals(self, batch: Batch, known: Filling, settings: ImputeSettings) -> pd.DataFrame:
        """Of the periods that the batch has steps in, with the rest of their rows from memory."""
        # A little more, since a day may have 25 hours.
        reach = 1.1 * longest_period(settings.totals, self._history.step)
        record, steps = self._in_context(batch, reach)
        check_periods(record, settings.totals)
        filling = Filling.blank(record.values.shape, has_bounds=False)
        filling.faults = np.zeros(record.values.shape, dtype=np.int8)
        assert record.times is not None
        self._history.put_back(record.times, record.values, filling.faults)
        record.values[:, steps] = batch.record.values
        filling.put((slice(None), steps), known)
        totals = period_totals(record, filling, settings, self._learned.parts, steps)
        return totals[totals["sensor"].isin(np.array(record.names)[batch.in_model])]


def _as_given(batch: Batch, known: Filling, settings: ImputeSettings) -> Filling:
    """In the batch's own order of series, with those that are new filled from it alone."""
    (given,) = batch.source.records
    wanted = given.wanted & ~np.isnan(given.values).all(axis=1, keepdims=True)
    wanted[batch.in_source] = False
    newcomers = replace(given, wanted=wanted)
    if newcomers.gaps.any():
        way = causally.FROM_THE_PAST if settings.causal else solving.learning()
        ends = "fill" if settings.ends == "auto" else settings.ends  # as for the model's own
        with quietly():
            filling = fill(newcomers, replace(settings, check=False, ends=ends), way)
    else:
        filling = Filling.blank(given.values.shape, settings.draws)

    part = known.part(batch.in_model)
    assert part.tested is not None
    filling.put(batch.in_source, part)
    tested = ErrorTotals.blank(len(given.values))
    for sums, of_known in zip(tested, part.tested, strict=True):
        sums[batch.in_source] = of_known
    classes = np.zeros(given.values.shape, dtype=np.min_scalar_type(CLASSES))
    classes[batch.in_source] = part.classes
    return replace(filling, held_out=[], unchecked=part.unchecked, tested=tested, classes=classes)
