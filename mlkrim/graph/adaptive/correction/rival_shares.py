"""The floor: hidden readings decide, for each sensor and kind of gap, between the model and its
simple rivals, and how wide its bounds must be.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.correction.blend import SHARES, SMALL_SAMPLE, conformal
from mlkrim.graph.adaptive.correction.cases import KINDS, OUTAGE, Cases, HeldOut
from mlkrim.graph.adaptive.correction.drivers import FEWEST_READINGS, Drivers, choose_drivers
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.interpolation import interpolate_in_time

LINEAR, DRIVEN = RIVALS = range(2)
# A network of more sensors is judged by quantity alone, and has no drivers.
MOST_SENSORS = 200
# Trees are tried on sensors with this many hidden readings in outages, and this share of gaps.
FEWEST_IN_OUTAGES, LEAST_MISSING = 50, 0.02
# They are given up if they gain less than this, once so many blocks of time can tell.
LEAST_GAIN, TELLING_BLOCKS = 0.03, 8
# The search ends when this many sensors have been tried for each that gains, and this many more.
PATIENCE = 4
# A rival gains a share if it lowers the error by this many standard errors, in this many blocks.
CLEAR_ERRORS, FEWEST_BLOCKS = 1.0, 3
# Errors within this many steps count as one; the usual width weighs as this many such spells.
SPELL, USUAL_SPELLS = 48, 25
WIDENING_RANGE = (0.6, 2.5)


class LocalFloor(NamedTuple):
    """The floor of some gaps.

    Attributes:
        shares: (rival, kind, gap).
        widening: (kind, gap).
        estimates: (rival, gap) scores, NaN where a rival has none.
    """

    shares: np.ndarray
    widening: np.ndarray
    estimates: np.ndarray

    def apply(self, predictions: np.ndarray, cases: Cases) -> tuple[np.ndarray, Cases]:
        """The (3, gap) estimates and bounds, moved towards each rival in turn; and the cases.

        Trees aim at the mean, so where they have a share they are the cases' `other` estimate.
        """
        gap, kind, middle = np.arange(len(cases.kind)), cases.kind, predictions[0]
        for shares, estimate in zip(self.shares, self.estimates, strict=True):
            middle = middle + shares[kind, gap] * np.nan_to_num(estimate - middle)
        driven = self.estimates[DRIVEN]
        is_driven = (self.shares[DRIVEN, kind, gap] > 0) & ~np.isnan(driven)
        base, other = np.where(is_driven, [middle, driven], [cases.base, cases.other])
        moved = middle + self.widening[kind, gap] * (predictions - predictions[0])
        return moved, cases._replace(base=base, other=other)


@dataclass(frozen=True)
class RivalShares:
    """What the hidden readings decided.

    Attributes:
        shares: (rival, kind, sensor) shares of the way to each rival's estimate.
        widening: (kind, sensor) factors on the bounds' widths.
        drivers: The sensors that drive each one whose trees have a share.
    """

    shares: np.ndarray
    widening: np.ndarray
    drivers: dict[int, np.ndarray]

    def at_gaps(
        self, sensors: np.ndarray, gaps: np.ndarray, scaling: Scaling, stretch: Drivers, seed: int
    ) -> LocalFloor:
        """For the (member, step) `gaps` of these `sensors`, in order."""
        member, step = np.nonzero(gaps)
        estimates = np.full((len(RIVALS), len(step)), np.nan, dtype=np.float32)
        for row in np.flatnonzero(self.shares[:, :, sensors].any(axis=(0, 1)) & gaps.any(axis=1)):
            sensor, own = int(sensors[row]), member == row
            rivals = np.full((len(RIVALS), gaps.shape[1]), np.nan)
            if not gaps[row].all():
                rivals[LINEAR] = interpolate_in_time(stretch.values[[sensor]], stretch.times)
            if sensor in self.drivers:
                rivals[DRIVEN] = stretch.estimate(sensor, self.drivers[sensor], seed, quick=False)
            estimates[:, own] = scaling.forward(rivals[:, gaps[row]], np.full(len(RIVALS), sensor))
        return self.at_cases(sensors[member], estimates)

    def at_cases(self, sensor: np.ndarray, estimates: np.ndarray) -> LocalFloor:
        return LocalFloor(self.shares[:, :, sensor], self.widening[:, sensor], estimates)


def fit_floor(
    cases: HeldOut,
    tested: np.ndarray,
    sample: Drivers,
    scaling: Scaling,
    quantities: np.ndarray,
    level: float,
    use_rivals: bool,
    seed: int,
) -> tuple[RivalShares, np.ndarray, HeldOut]:
    """The floor; and the (3, case) `tested` predictions and the cases with it applied."""
    count, kind = len(quantities), cases.cases.kind
    shares = np.zeros((len(RIVALS), len(KINDS), count), dtype=np.float32)
    floor = RivalShares(shares, np.ones((len(KINDS), count), dtype=np.float32), {})
    estimates = np.full((len(RIVALS), len(kind)), np.nan)
    estimates[LINEAR] = scaling.forward(cases.linear[:, None], cases.donor)[:, 0]
    if use_rivals and count <= MOST_SENSORS:
        found = _try_drivers(cases, tested[0], sample, scaling, seed, estimates[DRIVEN])
        floor.drivers.update(found)
    pools = [*_pools(cases, quantities)]

    def applied() -> tuple[np.ndarray, Cases]:
        return floor.at_cases(cases.sensor, estimates).apply(tested, cases.cases)

    for rival in RIVALS if use_rivals else ():
        middle = applied()[0][0]
        missed = cases.cost * (cases.truth - middle)
        change = cases.cost * np.nan_to_num(estimates[rival] - middle)
        for own_kind, sensors, rows in pools:
            usual = shares[rival, own_kind, sensors[0]]
            share = _clear_share(missed[rows], change[rows], cases.block[rows], usual)
            shares[rival, own_kind, sensors] = share
    for sensor in [*floor.drivers]:
        if not shares[DRIVEN, :, sensor].any():
            del floor.drivers[sensor]

    middle, lower, upper = applied()[0]
    missed = cases.truth - middle
    excess = np.abs(missed) / np.maximum(np.where(missed < 0, middle - lower, upper - middle), 1e-9)
    spell = (cases.fold * count + cases.sensor) * len(sample.times) + cases.step // SPELL
    for own_kind, sensors, rows in pools:
        spells, usual = len(np.unique(spell[rows])), floor.widening[own_kind, sensors[0]]
        needed = np.clip(conformal(excess[rows], level), *WIDENING_RANGE)
        trust = spells / (spells + USUAL_SPELLS)
        floor.widening[own_kind, sensors] = usual * (needed / usual) ** trust
    tested, changed = applied()
    return floor, tested, cases._replace(cases=changed)


def _pools(cases: HeldOut, quantities: np.ndarray) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
    """A kind of gap, some sensors and their cases: first each quantity, then each sensor alone."""
    apart = [np.arange(len(quantities))] * (len(quantities) <= MOST_SENSORS)
    for labels in (quantities, *apart):
        key = labels[cases.sensor] * len(KINDS) + cases.cases.kind
        order = np.argsort(key, kind="stable")
        keys, starts = np.unique(key[order], return_index=True)
        for each, rows in zip(keys, np.split(order, starts[1:]), strict=True):
            yield each % len(KINDS), np.flatnonzero(labels == each // len(KINDS)), rows


def _clear_share(missed: np.ndarray, change: np.ndarray, block: np.ndarray, usual: float) -> float:
    """The share of `change` that leaves the least error, if it is clearly better than `usual`."""
    best = min(SHARES, key=lambda share: np.abs(missed - share * change).sum())
    gains = np.bincount(block, np.abs(missed - usual * change) - np.abs(missed - best * change))
    gains = gains[gains != 0]
    if len(gains) < FEWEST_BLOCKS:
        return usual
    doubt = CLEAR_ERRORS * (1 + SMALL_SAMPLE / len(gains)) * gains.std() / np.sqrt(len(gains))
    return float(best) if gains.mean() > doubt else usual


def _try_drivers(
    cases: HeldOut,
    middle: np.ndarray,
    sample: Drivers,
    scaling: Scaling,
    seed: int,
    estimates: np.ndarray,
) -> dict[int, np.ndarray]:
    """The drivers of each sensor whose trees show promise. Their `estimates` are put in place."""
    count, in_outage = len(sample.values), cases.cases.kind == OUTAGE
    readings = np.count_nonzero(~np.isnan(sample.values), axis=1)
    among, hidden = np.flatnonzero(readings), np.bincount(cases.sensor[in_outage], minlength=count)
    is_worth = (hidden >= FEWEST_IN_OUTAGES) & (readings <= (1 - LEAST_MISSING) * len(sample.times))
    tried = np.flatnonzero(is_worth & (readings >= FEWEST_READINGS))
    stretches = []
    for fold in np.unique(cases.fold) if tried.size else ():
        values, own = sample.values.copy(), cases.fold == fold
        values[cases.sensor[own], cases.step[own]] = np.nan
        stretches.append((own, Drivers(values, sample.times, sample.periods)))
    found: dict[int, np.ndarray] = {}
    # Where kriging errs most for the sensor's spread, another approach has most to gain.
    errors = np.bincount(cases.sensor, np.abs(cases.truth - middle) * in_outage, count)
    for place, sensor in enumerate(sorted(tried.tolist(), key=lambda s: -errors[s] / hidden[s])):
        if place >= PATIENCE * (1 + len(found)):
            break
        drivers, is_own = choose_drivers(sample.values, sensor, among), cases.sensor == sensor
        for in_fold, stretch in stretches:
            if (rows := np.flatnonzero(in_fold & is_own)).size:
                estimate = stretch.estimate(sensor, drivers, seed, quick=True)
                estimates[rows] = scaling.forward(
                    estimate[None, cases.step[rows]], np.array([sensor])
                )
            rows = np.flatnonzero(in_outage & is_own & ~np.isnan(estimates))
            missed, change = (each[rows] - middle[rows] for each in (cases.truth, estimates))
            left = np.abs(missed - SHARES[:, None] * change) @ cases.cost[rows]
            gains = left.min() < (1 - LEAST_GAIN) * left[0]
            if not gains and len(np.unique(cases.block[rows])) >= TELLING_BLOCKS:
                break
        if gains:
            found[sensor] = drivers
        else:
            estimates[is_own] = np.nan
    return found
