"""Finding the sensors whose outages are filled better by trees on their drivers."""

from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.calibration import SHARES
from mlkrim.graph.adaptive.correction.cases import OUTAGE, HeldOut
from mlkrim.graph.adaptive.correction.drivers import (
    FEWEST_READINGS_FOR_TREES,
    Stretch,
    choose_drivers,
)
from mlkrim.graph.adaptive.gp.scaling import Scaling


class DriverTrials(NamedTuple):
    """The drivers of each sensor whose trees show promise, and each case's score by them or NaN."""

    drivers: dict[int, np.ndarray]
    estimates: np.ndarray


def try_drivers(
    held_out: HeldOut,
    blended: np.ndarray,
    sample: Stretch,
    scaling: Scaling,
    seed: int,
    *,
    least_gain: float = 0.03,
    telling_blocks: int = 8,
    patience: int = 4,
) -> DriverTrials:
    """Test trees against the `blended` scores, fold by fold, for as long as that seems to pay.

    A sensor is given up if its trees cut the error in outages by less than `least_gain`, once
    `telling_blocks` of time have been seen. The search ends when `patience` sensors have been
    tried for each that gains, and as many more.
    """
    trials = DriverTrials({}, np.full(len(blended), np.nan))
    in_outage = held_out.cases.kind == OUTAGE
    readings = np.count_nonzero(~np.isnan(sample.values), axis=1)
    sensors = _worth_trying(held_out, blended, readings, len(sample.times))
    if not sensors:
        return trials
    stretches = {fold: _without_fold(sample, held_out, fold) for fold in np.unique(held_out.fold)}
    for tried, sensor in enumerate(sensors):
        if tried >= patience * (1 + len(trials.drivers)):
            break
        drivers = choose_drivers(sample.values, sensor, np.flatnonzero(readings))
        of_sensor = held_out.sensor == sensor
        for fold, stretch in stretches.items():
            rows = np.flatnonzero(of_sensor & (held_out.fold == fold))
            if rows.size:
                series = stretch.driven(sensor, drivers, seed, quick=True)
                at_cases = series[None, held_out.step[rows]]
                trials.estimates[rows] = scaling.forward(at_cases, np.array([sensor]))
            so_far = np.flatnonzero(in_outage & of_sensor & ~np.isnan(trials.estimates))
            residuals = held_out.truth[so_far] - blended[so_far]
            change = trials.estimates[so_far] - blended[so_far]
            error_by_share = np.abs(residuals - SHARES[:, None] * change) @ held_out.cost[so_far]
            has_gain = error_by_share.min() < (1 - least_gain) * error_by_share[0]
            if not has_gain and len(np.unique(held_out.block[so_far])) >= telling_blocks:
                break
        if has_gain:
            trials.drivers[sensor] = drivers
        else:
            trials.estimates[of_sensor] = np.nan
    return trials


def _worth_trying(
    held_out: HeldOut,
    blended: np.ndarray,
    readings: np.ndarray,
    steps: int,
    *,
    fewest_in_outages: int = 50,
    least_missing: float = 0.02,
) -> list[int]:
    """Sensors with real gaps and enough hidden readings in outages, the most promising first."""
    in_outage = held_out.cases.kind == OUTAGE
    hidden = np.bincount(held_out.sensor[in_outage], minlength=len(readings))
    is_testable = (hidden >= fewest_in_outages) & (readings >= FEWEST_READINGS_FOR_TREES)
    has_gaps = readings <= (1 - least_missing) * steps
    # Where kriging errs most for the sensor's spread, another approach has most to gain.
    misses = np.abs(held_out.truth - blended) * in_outage
    errors = np.bincount(held_out.sensor, misses, len(readings))
    sensors = np.flatnonzero(is_testable & has_gaps).tolist()
    return sorted(sensors, key=lambda sensor: -errors[sensor] / hidden[sensor])


def _without_fold(sample: Stretch, held_out: HeldOut, fold: int) -> Stretch:
    in_fold = held_out.fold == fold
    values = sample.values.copy()
    values[held_out.sensor[in_fold], held_out.step[in_fold]] = np.nan
    return Stretch(values, sample.times, sample.periods)
