"""Learning a tracker from a record, and following a record with none given."""

from dataclasses import replace

import numpy as np

from mlkrim.graph.adaptive.causal import filter as outputs
from mlkrim.graph.adaptive.causal.correction import fit_correction
from mlkrim.graph.adaptive.causal.dynamics import Dynamics, filtered, fit_dynamics
from mlkrim.graph.adaptive.causal.tracker import Memory, Screen, Tracker, waves
from mlkrim.graph.adaptive.gp import partition, sites
from mlkrim.graph.adaptive.gp.cycles import find_periods
from mlkrim.graph.adaptive.gp.scaling import Scaling, fit_scaling, side_by_side
from mlkrim.graph.adaptive.gp.time_grid import grid_slots, on_grid
from mlkrim.graph.adaptive.learning import CYCLE_SENSORS
from mlkrim.graph.adaptive.uncertainty.limits import hard_limits
from mlkrim.graph.faults.spikes import least_spike
from mlkrim.graph.faults.stuck import longest_natural_run, resting_values
from mlkrim.graph.holdout import hold_out
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import HeldOutReadings

# Sensors in a filter, whose cost is cubic in their number.
GROUP = 30
# It learns from this many of the latest steps at most, and its memory starts this many back.
MOST_STEPS, WARM_UP = 9000, 400
# A fold hides this share of the readings like the real gaps, and this share under outages of one
# sensor and of all, with these lengths: the future may hold gaps that the past did not.
HIDDEN_SHARE, OUTAGE_SHARE, OUTAGE_LENGTHS = 0.08, 0.04, (1, 2, 3, 6, 12, 24, 72)
ENOUGH_CASES, MOST_FOLDS = 70_000, 3
# A root scale is taken if a sensor's changes grow with its level by this correlation.
GROWTH = 0.15
ROOT_UNIT = 0.1
# In steps: the weight of no cycle in a sensor's usual course.
PROFILE_RIDGE = 20
# The dynamics are fitted again this many times, with the gaps as the filter fills them.
ROUNDS = 2


def fit_tracker(
    problem: GraphProblem, times: np.ndarray, level: float
) -> tuple[Tracker, Memory, HeldOutReadings, np.ndarray]:
    """Every sensor must have a reading, and `times` are in grid steps.

    Returns:
        The tracker; its memory after the last row; the readings that it hid and predicted; and for
        each of those the filter's outputs.
    """
    rng, whole = np.random.default_rng(problem.seed), problem.values
    scaling, first = _scaling(whole), max(len(times) - MOST_STEPS, 0)
    values, times = whole[:, first:], times[first:]
    scores, slots = scaling.forward(values), grid_slots(times)
    periods = find_periods(on_grid(scores[:CYCLE_SENSORS], slots, slots[-1] + 1))
    profiles = _profiles(scores, basis := waves(times, periods))
    anomalies = scores - profiles @ basis
    parts = partition.split_small(sites.space_kernels(problem, values, rng).points, GROUP)
    groups, owned = [part.sensors for part in parts], [part.own for part in parts]
    tracker = Tracker(
        scaling, hard_limits(whole), periods, profiles, groups, owned,
        [_dynamics(anomalies[members], times) for members in groups], _screen(whole),
    )  # fmt: skip

    observed, cases, largest = ~np.isnan(values), [], np.ones(len(values))
    folds = ENOUGH_CASES / ((HIDDEN_SHARE + 2 * OUTAGE_SHARE) * observed.sum() + 1)
    for fold in range(int(min(np.ceil(folds), MOST_FOLDS))):
        hidden = _hidden(observed, rng)
        rest = np.where(hidden, np.nan, values)
        unseen = np.where(hidden, np.nan, anomalies)
        refitted = [
            _refitted(dynamics, unseen[members], times)
            for members, dynamics in zip(groups, tracker.dynamics, strict=True)
        ]
        told = replace(tracker, dynamics=refitted).filtered(
            tracker.blank_memory(), rest, times, False
        )[0]
        largest = np.maximum(largest, told[outputs.SLOW_SIZE].max(axis=1))
        sensor, step = np.nonzero(hidden & (told[outputs.SINCE] < outputs.NEVER))
        held = np.take_along_axis(rest, _latest(~np.isnan(rest)), axis=1)[sensor, step]
        cases.append(
            np.vstack([sensor, step, np.full(len(step), fold), held, told[:, sensor, step]])
        )
    table = np.hstack(cases)
    (sensor, step, fold_of), held, told = table[:3].astype(int), table[3], table[4:]
    cost = (
        scaling.slope(told[outputs.ESTIMATE, :, None], sensor)
        / scaling.slope(0 * scaling.unit)[sensor]
    )[:, 0]
    correction, tested = fit_correction(told, scores[sensor, step], cost, step, level, rng)
    tracker = replace(tracker, correction=correction, largest_sizes=largest)
    estimate, lower, upper = tracker.readings(tested, sensor, False)
    truth = values[sensor, step]
    held_out = HeldOutReadings(sensor, first + step, truth, estimate, held, (lower, upper), fold_of)
    memory = tracker.blank_memory()
    tracker.filtered(memory, values[:, -WARM_UP:], times[-WARM_UP:], True)
    return tracker, memory, held_out, told


def _latest(observed: np.ndarray) -> np.ndarray:
    return np.maximum.accumulate(observed * np.arange(observed.shape[1]), axis=1)


def _scaling(values: np.ndarray) -> Scaling:
    """Each sensor standardised, and on a root scale if its changes grow with its level."""
    every, chosen = np.arange(len(values)), []
    plain, root = fit_scaling(values, (1.0, 0.5), every)
    # The root's bend begins at a smaller reading here than for kriging, which errs less.
    root = replace(
        root, unit=root.unit * ROOT_UNIT, centre=0 * root.centre, spread=1 + 0 * root.unit
    )
    bent = root.forward(values)
    centre, spread = (moment(bent, axis=1, keepdims=True) for moment in (np.nanmean, np.nanstd))
    root = replace(root, centre=centre, spread=np.where(spread > 0, spread, 1))
    for sensor, series in enumerate(values):
        readings = series[~np.isnan(series)]
        changes, levels = np.abs(np.diff(readings)), readings[1:] + readings[:-1]
        spreads = changes.std() * levels.std() if len(changes) > 2 else 0
        growth = np.cov(changes, levels)[0, 1] / spreads if spreads else 0
        chosen.append((root if growth > GROWTH else plain).of(every[[sensor]]))
    return side_by_side(chosen, [*every[:, None]])


def _profiles(scores: np.ndarray, basis: np.ndarray) -> np.ndarray:
    ridge = PROFILE_RIDGE * np.eye(len(basis))
    ridge[0, 0] = 1e-6
    profiles = []
    for series in scores:
        some = basis[:, ~np.isnan(series)]
        profiles.append(np.linalg.solve(some @ some.T + ridge, some @ series[~np.isnan(series)]))
    return np.array(profiles)


def _dynamics(anomalies: np.ndarray, times: np.ndarray) -> Dynamics:
    seen = ~np.isnan(anomalies)
    filled = np.zeros(anomalies.shape)
    if (is_live := seen.any(axis=1)).any():
        filled[is_live] = interpolate_in_time(anomalies[is_live], times)
    dynamics = fit_dynamics(filled, seen)
    for _ in range(0 if seen.all() else ROUNDS):
        dynamics = _refitted(dynamics, anomalies, times)
    return dynamics


def _refitted(dynamics: Dynamics, anomalies: np.ndarray, times: np.ndarray) -> Dynamics:
    elapsed = np.maximum(np.rint(np.diff(times, prepend=times[0])), 1).astype(int)
    return fit_dynamics(filtered(dynamics, anomalies, elapsed), ~np.isnan(anomalies))


def _screen(values: np.ndarray) -> Screen:
    readings = [series[~np.isnan(series)] for series in values]
    return Screen(
        np.array([min(least_spike(own)[1], 1e30) for own in readings]),
        np.array([*map(longest_natural_run, readings)]),
        np.array([*map(resting_values, readings)]),
    )


def _hidden(observed: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    hidden = hold_out(observed, rng, HIDDEN_SHARE)
    sensors, steps = observed.shape
    lengths = [length for length in OUTAGE_LENGTHS if length <= max(steps * OUTAGE_SHARE, 1)]
    for length in lengths:
        rate = OUTAGE_SHARE / len(lengths) / length
        for sensor, start in np.argwhere(rng.random((sensors + 1, steps)) < rate):
            hidden[sensor if sensor < sensors else slice(None), start : start + length] = True
    return hidden & observed
