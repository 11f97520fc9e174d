"""Learning a tracker from a record."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.causal.correction import ALTERNATING_BLOCKS, fit_correction
from mlkrim.graph.adaptive.causal.dynamics import Dynamics, filtered
from mlkrim.graph.adaptive.causal.filter import NEVER, FilterOutputs
from mlkrim.graph.adaptive.causal.regression import fit_dynamics
from mlkrim.graph.adaptive.causal.tracker import Memory, Screen, Tracker, rough_means, waves
from mlkrim.graph.adaptive.correction.cases import joined
from mlkrim.graph.adaptive.gp import partition, sites
from mlkrim.graph.adaptive.gp.cycles import find_periods
from mlkrim.graph.adaptive.gp.scaling import Scaling, fit_scaling, side_by_side
from mlkrim.graph.adaptive.gp.time_grid import grid_slots, on_grid
from mlkrim.graph.adaptive.learning import CYCLE_SENSORS
from mlkrim.graph.adaptive.uncertainty.balance import fit_balance
from mlkrim.graph.adaptive.uncertainty.limits import hard_limits
from mlkrim.graph.faults.spikes import least_spike
from mlkrim.graph.faults.stuck import longest_natural_run, resting_values
from mlkrim.graph.holdout import hold_out
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import HeldOutReadings

# Sensors in a filter, whose cost is cubic in their number.
SENSORS_A_FILTER = 30
# It learns from this many of the latest steps at most.
MOST_STEPS_TO_LEARN_FROM = 9000
# Its memory starts this many steps back.
MEMORY_STEPS = 400
# A fold hides this share of the readings like the real gaps.
LIKE_GAPS_SHARE = 0.08
# It hides this share under outages of one sensor, and as much under outages of all, with these
# lengths: the future may hold gaps that the past did not.
OUTAGE_SHARE = 0.04
OUTAGE_LENGTHS = (1, 2, 3, 6, 12, 24, 72)
# Folds are made until they hold this many cases.
ENOUGH_FILTER_CASES = 70_000
MOST_FILTER_FOLDS = 3


class TrackerFit(NamedTuple):
    """A tracker, its memory after the last row, and the readings that it hid and predicted.

    Attributes:
        since: For each of those, the steps since its sensor's last reading.
    """

    tracker: Tracker
    memory: Memory
    held_out: HeldOutReadings
    since: np.ndarray


class _Cases(NamedTuple):
    """Hidden readings, with the last one before each, and what the filter said of them."""

    sensor: np.ndarray
    step: np.ndarray
    fold: np.ndarray
    last_value: np.ndarray
    filter_outputs: FilterOutputs


def fit_tracker(problem: GraphProblem, times: np.ndarray, level: float) -> TrackerFit:
    """Every sensor must have a reading, and `times` are in grid steps."""
    rng = np.random.default_rng(problem.seed)
    scaling = _scaling(problem.values)
    first = max(len(times) - MOST_STEPS_TO_LEARN_FROM, 0)
    values = problem.values[:, first:]
    times = times[first:]
    scores = scaling.forward(values)
    slots = grid_slots(times)
    periods = find_periods(on_grid(scores[:CYCLE_SENSORS], slots, slots[-1] + 1))
    basis = waves(times, periods)
    profiles = _profiles(scores, basis)
    anomalies = scores - profiles @ basis
    points = sites.space_kernels(problem, values, rng).points
    parts = partition.split_small(points, SENSORS_A_FILTER)
    tracker = Tracker(
        scaling,
        hard_limits(problem.values),
        periods,
        profiles,
        groups=[part.sensors for part in parts],
        owned=[part.own for part in parts],
        dynamics=[_dynamics(anomalies[part.sensors], times) for part in parts],
        screen=_screen(problem.values),
    )

    cases, largest_sizes = _cross_validate(tracker, values, anomalies, times, rng)
    sensor = cases.sensor
    step = cases.step
    # A unit of error in score costs what it is in readings, beside one at the sensor's mean.
    slopes = scaling.slope(cases.filter_outputs.estimate[:, None], sensor)
    cost = (slopes / scaling.slope(np.zeros_like(scaling.unit))[sensor])[:, 0]
    correction, tested = fit_correction(
        cases.filter_outputs, scores[sensor, step], cost, step, level, rng
    )
    summary = tracker.readings(tested, sensor)
    truth = values[sensor, step]
    rough = rough_means(summary, cases.filter_outputs.since, sensor, level)
    block = step * ALTERNATING_BLOCKS // len(times)
    each_alone = np.arange(len(values))
    (plain,) = fit_scaling(problem.values, (1.0,), each_alone)
    # An amount is topped up from its median: in a long outage its upper bound grows without limit.
    shares = np.where(problem.is_amount, 0.0, 1.0)
    balance = fit_balance(rough, truth, block, values, plain, problem.is_amount, each_alone, shares)
    tracker = replace(tracker, correction=correction, largest_sizes=largest_sizes, balance=balance)
    summary = summary.with_estimate(
        np.where(problem.is_amount[sensor], tracker.means(rough), summary.estimate)
    )
    held_out = HeldOutReadings(
        sensor,
        first + step,
        truth=truth,
        estimate=summary.estimate,
        linear=cases.last_value,  # interpolation would need the future
        interval=(summary.lower, summary.upper),
        fold=cases.fold,
    )
    memory = tracker.blank_memory()
    tracker.filtered(memory, values[:, -MEMORY_STEPS:], times[-MEMORY_STEPS:], screens=True)
    return TrackerFit(tracker, memory, held_out, cases.filter_outputs.since)


def _cross_validate(
    tracker: Tracker,
    values: np.ndarray,
    anomalies: np.ndarray,
    times: np.ndarray,
    rng: np.random.Generator,
) -> tuple[_Cases, np.ndarray]:
    """The cases of all folds, and `Tracker.largest_sizes`."""
    observed = ~np.isnan(values)
    cases_a_fold = (LIKE_GAPS_SHARE + 2 * OUTAGE_SHARE) * observed.sum() + 1
    folds = int(min(np.ceil(ENOUGH_FILTER_CASES / cases_a_fold), MOST_FILTER_FOLDS))
    by_fold = []
    largest_sizes = np.ones(len(values))
    for fold in range(folds):
        hidden = _hidden(observed, rng)
        visible = np.where(hidden, np.nan, values)
        visible_anomalies = np.where(hidden, np.nan, anomalies)
        # Dynamics that had seen the hidden readings would flatter the filter.
        refitted = [
            _refitted(dynamics, visible_anomalies[members], times)
            for members, dynamics in zip(tracker.groups, tracker.dynamics, strict=True)
        ]
        filter_outputs, _ = replace(tracker, dynamics=refitted).filtered(
            tracker.blank_memory(), visible, times, screens=False
        )
        largest_sizes = np.maximum(largest_sizes, filter_outputs.slow_size.max(axis=1))
        sensor, step = np.nonzero(hidden & (filter_outputs.since < NEVER))
        cases = _Cases(
            sensor,
            step,
            fold=np.full(len(step), fold),
            last_value=_last_values(visible)[sensor, step].astype(float),
            filter_outputs=filter_outputs.at(sensor, step),
        )
        by_fold.append(cases)
    return joined(by_fold), largest_sizes


def _last_values(values: np.ndarray) -> np.ndarray:
    steps_read = np.where(np.isnan(values), 0, np.arange(values.shape[1]))
    return np.take_along_axis(values, np.maximum.accumulate(steps_read, axis=1), axis=1)


def _scaling(values: np.ndarray, *, least_growth: float = 0.15, root_unit: float = 0.1) -> Scaling:
    """Each sensor standardised, and on a root scale if its `_growth` is above `least_growth`.

    The root's bend begins at `root_unit` times the reading that it does for kriging, which errs
    less here.
    """
    sensors = np.arange(len(values))
    plain, root = fit_scaling(values, (1.0, 0.5), sensors)
    # With another unit the scores must be standardised anew.
    root = replace(
        root,
        unit=root.unit * root_unit,
        centre=np.zeros_like(root.centre),
        spread=np.ones_like(root.spread),
    )
    bent = root.forward(values)
    centre = np.nanmean(bent, axis=1, keepdims=True)
    spread = np.nanstd(bent, axis=1, keepdims=True)
    root = replace(root, centre=centre, spread=np.where(spread > 0, spread, 1))
    grows = np.array([_growth(series[~np.isnan(series)]) > least_growth for series in values])
    members = [sensors[grows], sensors[~grows]]
    return side_by_side([root.of(sensors[grows]), plain.of(sensors[~grows])], members)


def _growth(readings: np.ndarray) -> float:
    """The correlation between the size of a sensor's changes and its level."""
    changes = np.abs(np.diff(readings))
    levels = readings[1:] + readings[:-1]
    spreads = changes.std() * levels.std() if len(changes) > 2 else 0
    return np.cov(changes, levels)[0, 1] / spreads if spreads else 0


def _profiles(scores: np.ndarray, basis: np.ndarray, *, no_cycle_steps: int = 20) -> np.ndarray:
    """`Tracker.profiles`, by a ridge regression in which no cycle weighs as `no_cycle_steps`."""
    ridge = no_cycle_steps * np.eye(len(basis))
    ridge[0, 0] = 1e-6  # the constant is left free
    profiles = []
    for series in scores:
        seen = ~np.isnan(series)
        design = basis[:, seen]
        profiles.append(np.linalg.solve(design @ design.T + ridge, design @ series[seen]))
    return np.array(profiles)


def _dynamics(anomalies: np.ndarray, times: np.ndarray, *, rounds: int = 2) -> Dynamics:
    """Fitted with the gaps interpolated, then for so many `rounds` as the filter fills them."""
    seen = ~np.isnan(anomalies)
    is_live = seen.any(axis=1)
    filled = np.zeros(anomalies.shape)
    if is_live.any():
        filled[is_live] = interpolate_in_time(anomalies[is_live], times)
    dynamics = fit_dynamics(filled, seen)
    if not seen.all():
        for _ in range(rounds):
            dynamics = _refitted(dynamics, anomalies, times)
    return dynamics


def _refitted(dynamics: Dynamics, anomalies: np.ndarray, times: np.ndarray) -> Dynamics:
    elapsed = np.maximum(np.rint(np.diff(times, prepend=times[0])), 1).astype(int)
    return fit_dynamics(filtered(dynamics, anomalies, elapsed), ~np.isnan(anomalies))


def _screen(values: np.ndarray) -> Screen:
    by_sensor = [series[~np.isnan(series)] for series in values]
    heights = [height for _, height in map(least_spike, by_sensor)]
    return Screen(
        least_spike=np.minimum(heights, 1e30),  # finite, so that it has a score
        longest_run=np.array([longest_natural_run(readings) for readings in by_sensor]),
        resting=np.array([resting_values(readings) for readings in by_sensor]),
    )


def _hidden(observed: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    hidden = hold_out(observed, rng, LIKE_GAPS_SHARE)
    sensors, steps = observed.shape
    lengths = [length for length in OUTAGE_LENGTHS if length <= max(steps * OUTAGE_SHARE, 1)]
    for length in lengths:
        rate = OUTAGE_SHARE / len(lengths) / length
        # One more row of chances stands for all sensors at once.
        for row, start in np.argwhere(rng.random((sensors + 1, steps)) < rate):
            out = row if row < sensors else slice(None)
            hidden[out, start : start + length] = True
    return hidden & observed
