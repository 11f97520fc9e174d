"""The two stages of learning: a prior by likelihood, then the rest by cross-validation."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from mlkrim.graph.adaptive.correction.cases import Describer, HeldOut
from mlkrim.graph.adaptive.correction.folds import CrossValidation, Fold
from mlkrim.graph.adaptive.geometry import ENOUGH_CASES, Geometry, Prior, Sample
from mlkrim.graph.adaptive.gp.cycles import find_periods
from mlkrim.graph.adaptive.gp.group import Group, KernelGroup
from mlkrim.graph.adaptive.gp.likelihood import Families, fit_mix
from mlkrim.graph.adaptive.gp.mean import MeanField
from mlkrim.graph.adaptive.gp.scaling import Scaling, fit_scaling, side_by_side
from mlkrim.graph.adaptive.gp.sites import nearest_among
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid, grid_slots, on_grid
from mlkrim.graph.adaptive.parallel import Workers
from mlkrim.method import Progress

# Box-Cox powers: the plain, root and log scales.
POWERS = (1.0, 0.5, 0.0)
# Cycles are looked for in this many sensors, which is enough to average the periodogram.
CYCLE_SENSORS = 128
# Scales of their own flatter sensors with few readings and say little of dead ones, so they must
# win by this many nats a reading, and this many more a sensor.
OWN_SCALE_PENALTY, OWN_SCALE_PENALTY_A_SENSOR = 0.3, 10
# EM is not tried if the groups' matrices would take more bytes than this.
MOST_MATRIX_BYTES = 1e9


def fit_prior(
    sample: Sample,
    whole: np.ndarray,
    layout: Geometry,
    transform: bool,
    seasons: bool,
    rng: np.random.Generator,
) -> tuple[Prior, bool]:
    """The scale, cycles and kernels, and whether each sensor has a scale of its own.

    `whole` is the record that was sampled.
    """
    values, slots = sample.values, grid_slots(sample.times)
    powers = POWERS if transform else POWERS[:1]
    families = _families(values, whole, sample.points, powers)
    own = families[1][0]
    periods: tuple[float, ...] = ()
    if seasons:
        some = rng.permutation(len(values))[:CYCLE_SENSORS]
        periods = find_periods(on_grid(own[-1].forward(values[some], some), slots, slots[-1] + 1))
    grid = PeriodicGrid.around(slots[-1] + 1, periods)
    if not sample.quantities.any():
        prior = layout.fit_prior(sample, families, grid, rng)
        return prior, any(prior.scalings[0] is scaling for scaling in own)
    chosen, plain = _by_quantity(sample, whole, powers, grid, rng)
    prior = layout.fit_prior(sample, [([chosen], 0)], grid, rng)
    return replace(prior, scalings=(chosen, plain)[: 1 + np.any(chosen.power != 1)]), True


def _families(
    values: np.ndarray, whole: np.ndarray, points: np.ndarray, powers: tuple[float, ...]
) -> Families:
    """Scalings that all sensors share, and those of each sensor's own."""
    observed = ~np.isnan(values)
    donors = nearest_among(points, ~np.isnan(whole).all(axis=1))
    live = observed.any(axis=1).sum()
    penalty = OWN_SCALE_PENALTY + OWN_SCALE_PENALTY_A_SENSOR * live / observed.sum()
    return [(fit_scaling(values, powers, None), 0), (fit_scaling(whole, powers, donors), penalty)]


def _by_quantity(
    sample: Sample,
    whole: np.ndarray,
    powers: tuple[float, ...],
    grid: PeriodicGrid,
    rng: np.random.Generator,
) -> tuple[Scaling, Scaling]:
    """Each quantity on the scale that it would choose alone; and on the plain one."""
    members, chosen, plain = [], [], []
    # The family on positions, which holds within a quantity.
    space, slots = sample.space.further[-1], grid_slots(sample.times)
    for quantity in np.unique(sample.quantities):
        members.append(own := np.flatnonzero(sample.quantities == quantity))
        values = sample.values[own]
        if np.isnan(values).all():  # it is constant, or has no reading in the sample
            known = np.where(np.isnan(whole[own]).all(), 0, whole[own])
            family = fit_scaling(known, powers[:1], None)
            chosen.append(family[0])
        else:
            families = _families(values, whole[own], space.points[own], powers)
            mix = fit_mix(values, slots, space.of(own), grid, families, rng, finish=False)
            chosen.append(mix.scaling)
            family = mix.family
        plain.append(family[0])
    return side_by_side(chosen, members), side_by_side(plain, members)


def cross_validate(
    sample: Sample,
    prior: Prior,
    layout: Geometry,
    describe: Describer,
    use_em: bool,
    rng: np.random.Generator,
    workers: Workers,
    progress: Progress,
) -> tuple[list[Group | KernelGroup], list[HeldOut]]:
    """Learn each group's covariance where that pays, and predict each fold's hidden readings."""
    count = len(prior.groups)
    masks = layout.hide(sample, count, rng)
    helped = [(sample.observed & ~hidden).any(axis=0) for hidden in masks]
    means = [_mean_without(hidden, sample, prior, workers) for hidden in masks]

    def validation(group: KernelGroup) -> CrossValidation:
        sensors = group.part.sensors
        folds = [
            Fold(number, masks[number][sensors], helped[number], mean.at(sensors))
            for number, mean in enumerate(means)
        ]
        scalings = tuple(scaling.of(sensors) for scaling in prior.scalings)
        values = sample.values[sensors]
        return CrossValidation(group, values, sample.times, scalings, folds, describe)

    chosen = np.arange(count)
    outcomes: Iterator[Any]
    if count == 1:
        outcomes = iter([validation(prior.groups[0]).learn(use_em, rng, workers)])
    elif _has_room_for_em(prior) and len(sample.times) >= layout.fewest_steps_for_em:
        streams = zip(prior.groups, rng.spawn(count), strict=True)
        tasks = ((validation(group), use_em, stream, Workers()) for group, stream in streams)
        outcomes = workers.map(CrossValidation.learn, tasks)
    else:
        needed = np.ceil(count * ENOUGH_CASES / sum(hidden.sum() for hidden in masks))
        chosen = rng.permutation(count)[: int(needed)]
        tests = ((validation(prior.groups[number]),) for number in chosen)
        outcomes = workers.map(CrossValidation.test_kernels, tests)
    groups: list[Group | KernelGroup] = [*prior.groups]
    held_out = []
    for done, outcome in enumerate(outcomes):
        groups[chosen[done]], cases = outcome
        held_out += cases
        progress(done + 2, len(chosen) + 2)
    return groups, held_out


def _mean_without(hidden: np.ndarray, sample: Sample, prior: Prior, workers: Workers) -> MeanField:
    scores = np.where(hidden, np.nan, sample.scores(prior.scalings[0]))
    return prior.mean.given(scores, sample.times, prior.grid, workers)


def _has_room_for_em(prior: Prior) -> bool:
    pairs = sum(len(group.known) ** 2 for group in prior.groups)
    return 8 * pairs * (prior.grid.bands.max() + 3) <= MOST_MATRIX_BYTES
