"""Following a network row by row. Until a sensor can be modelled, its last reading stands in."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.causal import filter as outputs
from mlkrim.graph.adaptive.causal.learning import fit_tracker
from mlkrim.graph.adaptive.causal.tracker import Memory, Tracked, Tracker
from mlkrim.graph.adaptive.gp.time_grid import Clock
from mlkrim.graph.adaptive.parallel import one_thread
from mlkrim.graph.faults import find_faults
from mlkrim.graph.problem import GraphProblem, of_sensors
from mlkrim.method import HeldOutReadings, Progress, no_progress

# With no model given, one is learned after this many rows, and again each time that they double.
FIRST_LESSON = 48
# A sensor is modelled from this many readings, and a network up to this many sensors.
FEWEST_READINGS, MOST_FOLLOWED = 8, 1000
# A sensor no longer fits if its surprises have grown this far beyond the largest in its record.
MISFIT = 1.4


@dataclass
class LastValues:
    """Each sensor's last reading, the rows since, and the count and sum of its squared changes."""

    last: np.ndarray
    since: np.ndarray
    changes: np.ndarray
    squares: np.ndarray

    @classmethod
    def blank(cls, count: int) -> "LastValues":
        return cls(np.full(count, np.nan), *np.zeros((3, count)))

    def advance(self, values: np.ndarray, level: float) -> np.ndarray:
        """(4, sensor, step) estimates, a random walk's bounds, and the rows since a reading."""
        seen, steps = ~np.isnan(values), np.arange(values.shape[1])
        latest = np.maximum.accumulate(np.where(seen, steps, -1), axis=1)
        held = np.where(latest < 0, self.last[:, None], np.take_along_axis(values, latest, axis=1))
        since = steps - latest + (latest < 0) * self.since[:, None]
        before = np.column_stack([self.last, held[:, :-1]])
        moves = (values - before) ** 2 / (1 + np.column_stack([self.since, since[:, :-1]]))
        changes = self.changes[:, None] + np.cumsum(~np.isnan(moves), axis=1)
        squares = self.squares[:, None] + np.nancumsum(moves, axis=1)
        reach = ndtri((1 + level) / 2) * np.sqrt(since * squares / np.maximum(changes, 1))
        state = (each[:, -1].copy() for each in (held, since, changes, squares))
        self.last, self.since, self.changes, self.squares = state
        return np.array([*np.where(seen, np.nan, [held, held - reach, held + reach]), since])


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
        self, state: State, values: np.ndarray, times: np.ndarray, screens: bool, mean: bool
    ) -> Tracked:
        """Fill the next (sensor, step) rows, which `state` then remembers."""
        filled, faults = state.held.advance(values, self.level), np.zeros(values.shape, np.int8)
        if self.tracker and state.memory:
            own = values[self.modelled], (times - self.origin) / self.tick
            with one_thread():
                *found, faults[self.modelled] = self.tracker.advance(
                    state.memory, *own, screens, mean
                )
            filled[:, self.modelled] = found
        return Tracked._make((*filled, faults))

    def blank_state(self, count: int) -> State:
        return State(LastValues.blank(count), self.tracker.blank_memory() if self.tracker else None)

    def misfits(self, state: State) -> np.ndarray:
        """The sensors that now surprise the filter far more than they ever did."""
        if not (self.tracker and state.memory):
            return self.modelled
        sizes = np.zeros(len(self.modelled))
        for members, own, running in zip(
            self.tracker.groups, self.tracker.owned, state.memory.filters, strict=True
        ):
            sizes[members[:own]] = running.sizes[1, :own]
        return self.modelled[sizes > MISFIT * self.tracker.largest_sizes]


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
    modelled = np.flatnonzero(can_model & (problem.observed.sum(axis=1) >= FEWEST_READINGS))
    if not 0 < len(modelled) <= MOST_FOLLOWED:
        return FollowerFit(Follower(level, modelled[:0]), State(held, None))
    times, tick = times_of(problem), Clock.of(problem).tick or 1.0
    with one_thread():
        stations = of_sensors(problem, modelled)
        tracker, memory, cases, told = fit_tracker(stations, (times - times[0]) / tick, level)
    follower = Follower(level, modelled, tracker, float(times[0]), tick)
    cases = replace(cases, sensor=modelled[cases.sensor])
    return FollowerFit(follower, State(held, memory), cases, told[outputs.SINCE])


def follow(
    problem: GraphProblem,
    level: float,
    can_model: np.ndarray,
    screens: bool = False,
    mean: bool = False,
    progress: Progress = no_progress,
) -> tuple[Tracked, FollowerFit]:
    """Fill each row with a model of earlier rows alone. Also returns the last such lesson."""
    values, times, pieces = problem.values, times_of(problem), []
    follower = Follower(level, np.zeros(0, dtype=int))
    lesson, start = FollowerFit(follower, follower.blank_state(len(values))), 0
    while start < len(times):
        past = values[:, :start].copy()
        if screens and start and can_model.any():
            past[can_model] = np.where(find_faults(past[can_model]), np.nan, past[can_model])
        if not np.isnan(past).all():
            lesson = learn(replace(problem, values=past, times=times[:start]), level, can_model)
        rows = slice(start, start := max(2 * start, FIRST_LESSON))
        pieces.append(
            lesson.follower.advance(lesson.state, values[:, rows], times[rows], screens, mean)
        )
        progress(min(start, len(times)), len(times))
    return Tracked(*map(np.hstack, zip(*pieces, strict=True))), lesson


def times_of(problem: GraphProblem) -> np.ndarray:
    return problem.elapsed if problem.times is None else problem.times
