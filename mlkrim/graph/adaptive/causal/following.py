"""Following a network row by row. Until a sensor can be modelled, its last reading stands in."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.adaptive.causal.last_values import LastValues
from mlkrim.graph.adaptive.causal.learning import fit_tracker
from mlkrim.graph.adaptive.causal.tracker import Memory, Tracked, Tracker, rough_means
from mlkrim.graph.adaptive.correction.cases import joined
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.gp.time_grid import Clock
from mlkrim.graph.adaptive.parallel import one_thread
from mlkrim.graph.faults import find_faults
from mlkrim.graph.problem import GraphProblem, of_sensors
from mlkrim.method import HeldOutReadings, Progress, no_progress

# With no model given, one is learned after this many rows, and again each time that they double.
ROWS_BEFORE_FIRST_FIT = 48
# A sensor is modelled from this many readings.
FEWEST_READINGS_TO_FOLLOW = 8
# The most sensors that are modelled.
MOST_FOLLOWED = 1000


@dataclass
class State:
    """All that a `Follower` remembers."""

    held: LastValues
    memory: Memory | None


@dataclass(frozen=True)
class Follower:
    """A tracker of the sensors `modelled`, whose grid has steps of `tick` from `origin`."""

    level: float
    modelled: np.ndarray
    tracker: Tracker | None = None
    origin: float = 0.0
    tick: float = 1.0

    def advance(
        self,
        state: State,
        values: np.ndarray,
        times: np.ndarray,
        screens: bool,
        wants_mean: np.ndarray | None = None,
    ) -> Tracked:
        """Fill the next (sensor, step) rows, which `state` then remembers.

        If it `screens`, faulty readings are not taken in. The estimate is the median, but for the
        sensors that `wants_mean` marks.
        """
        tracked = state.held.advance(values, self.level)
        if self.tracker and state.memory:
            grid_times = (times - self.origin) / self.tick
            with one_thread():
                modelled = self.tracker.advance(
                    state.memory, values[self.modelled], grid_times, screens
                )
            if wants_mean is not None:
                modelled = self._with_means(self.tracker, modelled, wants_mean[self.modelled])
            for field, of_modelled in zip(tracked, modelled, strict=True):
                field[self.modelled] = of_modelled
        return tracked

    def _with_means(self, tracker: Tracker, tracked: Tracked, wants_mean: np.ndarray) -> Tracked:
        gaps = np.nonzero(wants_mean[:, None] & (tracked.since > 0))
        sensor, _ = gaps
        summary = Estimates(tracked.estimate[gaps], tracked.lower[gaps], tracked.upper[gaps])
        rough = rough_means(summary, tracked.since[gaps], sensor, self.level)
        summary = summary.with_estimate(tracker.means(rough))
        for field, at_gaps in zip(tracked, summary, strict=False):
            field[gaps] = at_gaps
        return tracked

    def blank_state(self, count: int) -> State:
        return State(LastValues.blank(count), self.tracker.blank_memory() if self.tracker else None)

    def misfits(self, state: State, *, factor: float = 1.4) -> np.ndarray:
        """The sensors that now surprise the filter `factor` times as much as they ever did."""
        if not (self.tracker and state.memory):
            return self.modelled
        sizes = np.zeros(len(self.modelled))
        for members, core_size, running in zip(
            self.tracker.groups, self.tracker.owned, state.memory.filters, strict=True
        ):
            sizes[members[:core_size]] = running.slow_sizes[:core_size]
        return self.modelled[sizes > factor * self.tracker.largest_sizes]


@dataclass(frozen=True)
class FollowerFit:
    """A follower, its state after a record, and the readings that it was tested on.

    Attributes:
        since: For each of those, the steps since its sensor's last reading.
    """

    follower: Follower
    state: State
    held_out: HeldOutReadings | None = None
    since: np.ndarray | None = None


def learn(problem: GraphProblem, level: float, can_model: np.ndarray) -> FollowerFit:
    """Learn from all of a record. Sensors that it cannot model keep their last value."""
    held = LastValues.blank(len(problem.values))
    held.advance(problem.values, level)
    has_enough = problem.observed.sum(axis=1) >= FEWEST_READINGS_TO_FOLLOW
    modelled = np.flatnonzero(can_model & has_enough)
    if not 0 < len(modelled) <= MOST_FOLLOWED:
        return FollowerFit(Follower(level, np.zeros(0, dtype=int)), State(held, None))
    times = times_of(problem)
    tick = Clock.of(problem).tick or 1.0
    with one_thread():
        fit = fit_tracker(of_sensors(problem, modelled), (times - times[0]) / tick, level)
    return FollowerFit(
        Follower(level, modelled, fit.tracker, origin=float(times[0]), tick=tick),
        State(held, fit.memory),
        held_out=replace(fit.held_out, sensor=modelled[fit.held_out.sensor]),
        since=fit.since,
    )


def follow(
    problem: GraphProblem,
    level: float,
    can_model: np.ndarray,
    screens: bool = False,
    progress: Progress = no_progress,
) -> tuple[Tracked, FollowerFit]:
    """Fill each row with a model of earlier rows alone. Also returns the last such fit."""
    values = problem.values
    times = times_of(problem)
    last_values_alone = Follower(level, np.zeros(0, dtype=int))
    fit = FollowerFit(last_values_alone, last_values_alone.blank_state(len(values)))
    pieces = []
    start = 0
    while start < len(times):
        past = values[:, :start].copy()
        if screens and past[can_model].size:
            past[can_model] = np.where(find_faults(past[can_model]), np.nan, past[can_model])
        if not np.isnan(past).all():
            fit = learn(replace(problem, values=past, times=times[:start]), level, can_model)
        stop = min(max(2 * start, ROWS_BEFORE_FIRST_FIT), len(times))
        rows = slice(start, stop)
        pieces.append(
            fit.follower.advance(fit.state, values[:, rows], times[rows], screens, problem.amounts)
        )
        progress(stop, len(times))
        start = stop
    return joined(pieces), fit


def times_of(problem: GraphProblem) -> np.ndarray:
    return problem.elapsed if problem.times is None else problem.times
