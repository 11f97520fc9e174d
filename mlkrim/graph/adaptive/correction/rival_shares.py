"""The share that simple rivals have in the estimate, and the last widening of its bounds.

Hidden readings decide both for each sensor and kind of gap, so that the model is nowhere clearly
worse than a rival.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.calibration import class_widening, clear_share
from mlkrim.graph.adaptive.correction.cases import KINDS, Cases, HeldOut
from mlkrim.graph.adaptive.correction.driver_search import try_drivers
from mlkrim.graph.adaptive.correction.drivers import Stretch
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.interpolation import interpolate_in_time

# Linear interpolation, and trees on a sensor's drivers.
RIVALS = range(2)
LINEAR, DRIVEN = RIVALS
# A network of more sensors is judged by quantity alone, and has no drivers.
MOST_SENSORS_JUDGED_APART = 200
# In calibrating the bounds, a sensor's errors within this many steps count as one.
SPELL_STEPS = 48


class RivalsAtGaps(NamedTuple):
    """The `RivalShares` of some gaps, and what the rivals say of them.

    Attributes:
        shares: (rival, kind, gap).
        widening: (kind, gap).
        estimates: (rival, gap) scores, NaN where a rival has none.
    """

    shares: np.ndarray
    widening: np.ndarray
    estimates: np.ndarray

    def apply(self, predictions: Estimates, cases: Cases) -> tuple[Estimates, Cases]:
        """The predictions, moved towards each rival in turn and widened; and the cases."""
        gap = np.arange(len(cases.kind))
        estimate = predictions.estimate
        for shares, rival in zip(self.shares, self.estimates, strict=True):
            estimate = estimate + shares[cases.kind, gap] * np.nan_to_num(rival - estimate)
        widening = self.widening[cases.kind, gap]
        below = widening * (predictions.estimate - predictions.lower)
        above = widening * (predictions.upper - predictions.estimate)

        # Trees aim at the mean, so where they have a share they, and not the krigings, lead from
        # the median to the mean.
        driven = self.estimates[DRIVEN]
        is_driven = (self.shares[DRIVEN, cases.kind, gap] > 0) & ~np.isnan(driven)
        cases = cases._replace(
            base=np.where(is_driven, estimate, cases.base),
            other=np.where(is_driven, driven, cases.other),
        )
        return Estimates.around(estimate, below, above), cases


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
        self, sensors: np.ndarray, gaps: np.ndarray, scaling: Scaling, stretch: Stretch, seed: int
    ) -> RivalsAtGaps:
        """For the (member, step) `gaps` of these `sensors`, in order."""
        member, _ = np.nonzero(gaps)
        estimates = np.full((len(RIVALS), len(member)), np.nan, dtype=np.float32)
        has_share = self.shares[:, :, sensors].any(axis=(0, 1))
        for row in np.flatnonzero(has_share & gaps.any(axis=1)):
            sensor = int(sensors[row])
            series = np.full((len(RIVALS), gaps.shape[1]), np.nan)
            if not gaps[row].all():
                series[LINEAR] = interpolate_in_time(stretch.values[[sensor]], stretch.times)
            if sensor in self.drivers:
                series[DRIVEN] = stretch.driven(sensor, self.drivers[sensor], seed, quick=False)
            scores = scaling.forward(series[:, gaps[row]], np.full(len(RIVALS), sensor))
            estimates[:, member == row] = scores
        return self.at_cases(sensors[member], estimates)

    def at_cases(self, sensor: np.ndarray, estimates: np.ndarray) -> RivalsAtGaps:
        return RivalsAtGaps(self.shares[:, :, sensor], self.widening[:, sensor], estimates)


class _Pool(NamedTuple):
    """The `rows` of the cases of one `kind` of gap in some `sensors`, which are judged together."""

    kind: int
    sensors: np.ndarray
    rows: np.ndarray


def fit_rival_shares(
    held_out: HeldOut,
    tested: Estimates,
    sample: Stretch,
    scaling: Scaling,
    quantities: np.ndarray,
    level: float,
    use_rivals: bool,
    seed: int,
) -> tuple[RivalShares, Estimates, HeldOut]:
    """The shares; and the blend's `tested` predictions and the cases with them applied."""
    count = len(quantities)
    fitted = RivalShares(
        shares=np.zeros((len(RIVALS), len(KINDS), count), dtype=np.float32),
        widening=np.ones((len(KINDS), count), dtype=np.float32),
        drivers={},
    )
    estimates = np.full((len(RIVALS), len(held_out.truth)), np.nan)
    estimates[LINEAR] = scaling.forward(held_out.linear[:, None], held_out.donor)[:, 0]
    promising: dict[int, np.ndarray] = {}
    if use_rivals and count <= MOST_SENSORS_JUDGED_APART:
        promising, estimates[DRIVEN] = try_drivers(held_out, tested.estimate, sample, scaling, seed)
    pools = list(_pools(held_out, quantities))

    def as_fitted_so_far() -> tuple[Estimates, Cases]:
        return fitted.at_cases(held_out.sensor, estimates).apply(tested, held_out.cases)

    if use_rivals:
        for rival in RIVALS:
            predictions, _ = as_fitted_so_far()
            _fit_shares(fitted.shares[rival], held_out, predictions, estimates[rival], pools)
    for sensor, drivers in promising.items():
        if fitted.shares[DRIVEN, :, sensor].any():
            fitted.drivers[sensor] = drivers

    predictions, _ = as_fitted_so_far()
    series = held_out.fold * count + held_out.sensor
    spell = series * len(sample.times) + held_out.step // SPELL_STEPS
    _fit_widening(fitted.widening, held_out.truth, predictions, spell, level, pools)
    predictions, cases = as_fitted_so_far()
    return fitted, predictions, held_out._replace(cases=cases)


def _pools(held_out: HeldOut, quantities: np.ndarray) -> Iterator[_Pool]:
    """First each quantity, then each sensor alone, which so starts from its quantity's verdict."""
    labellings = [quantities]
    if len(quantities) <= MOST_SENSORS_JUDGED_APART:
        labellings.append(np.arange(len(quantities)))
    for labels in labellings:
        keys = labels[held_out.sensor] * len(KINDS) + held_out.cases.kind
        order = np.argsort(keys, kind="stable")
        distinct, starts = np.unique(keys[order], return_index=True)
        for key, rows in zip(distinct, np.split(order, starts[1:]), strict=True):
            label, kind = divmod(key, len(KINDS))
            yield _Pool(kind, np.flatnonzero(labels == label), rows)


def _fit_shares(
    shares: np.ndarray,
    held_out: HeldOut,
    predictions: Estimates,
    rival: np.ndarray,
    pools: list[_Pool],
) -> None:
    """Write one rival's (kind, sensor) `shares`."""
    residuals = held_out.cost * (held_out.truth - predictions.estimate)
    change = held_out.cost * np.nan_to_num(rival - predictions.estimate)
    for kind, sensors, rows in pools:
        usual = shares[kind, sensors[0]]
        shares[kind, sensors] = clear_share(
            residuals[rows], change[rows], held_out.block[rows], usual
        )


def _fit_widening(
    widening: np.ndarray,
    truth: np.ndarray,
    predictions: Estimates,
    spell: np.ndarray,
    level: float,
    pools: list[_Pool],
) -> None:
    """Write the (kind, sensor) `widening`."""
    estimate, lower, upper = predictions
    residuals = truth - estimate
    to_bound = np.where(residuals < 0, estimate - lower, upper - estimate)
    excess = np.abs(residuals) / np.maximum(to_bound, 1e-9)
    for kind, sensors, rows in pools:
        usual = widening[kind, sensors[0]]
        widening[kind, sensors] = class_widening(
            excess[rows], spell[rows], level, usual=usual, usual_spells=25, limits=(0.6, 2.5)
        )
