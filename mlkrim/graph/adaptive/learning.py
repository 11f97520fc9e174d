"""The two stages of learning: a prior by likelihood, then the rest by cross-validation."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mlkrim.graph.adaptive.correction.cases import Describer, HeldOut
from mlkrim.graph.adaptive.correction.folds import CrossValidation, Fold
from mlkrim.graph.adaptive.geometry import ENOUGH_BLEND_CASES, Geometry, Prior, Sample
from mlkrim.graph.adaptive.gp.cycles import find_periods
from mlkrim.graph.adaptive.gp.group import Group, KernelGroup
from mlkrim.graph.adaptive.gp.likelihood import ScalingFamily, fit_mix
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


class _RivalScales(NamedTuple):
    """Scalings that all sensors share, and those fitted to each sensor apart."""

    shared: ScalingFamily
    per_sensor: ScalingFamily


def fit_prior(
    sample: Sample,
    whole: np.ndarray,
    geometry: Geometry,
    powers: tuple[float, ...],
    seasons: bool,
    rng: np.random.Generator,
) -> tuple[Prior, bool]:
    """The scale, cycles and kernels, and whether each sensor has a scale of its own.

    `whole` is the record that was sampled.
    """
    slots = grid_slots(sample.times)
    rivals = _rival_scales(sample.values, whole, sample.points, powers)
    periods: tuple[float, ...] = ()
    if seasons:
        some = rng.permutation(len(sample.values))[:CYCLE_SENSORS]
        # On the most bent scale, a few peaks do not drown the cycle.
        scores = rivals.per_sensor.scalings[-1].forward(sample.values[some], some)
        periods = find_periods(on_grid(scores, slots, slots[-1] + 1))
    grid = PeriodicGrid.around(slots[-1] + 1, periods)
    if not sample.quantities.any():
        prior = geometry.fit_prior(sample, list(rivals), grid, rng)
        return prior, any(prior.scalings[0] is scaling for scaling in rivals.per_sensor.scalings)
    chosen, plain = _by_quantity(sample, whole, powers, grid, rng)
    prior = geometry.fit_prior(sample, [ScalingFamily([chosen])], grid, rng)
    is_bent = np.any(chosen.power != 1)
    return replace(prior, scalings=(chosen, plain) if is_bent else (chosen,)), True


def _rival_scales(
    values: np.ndarray,
    whole: np.ndarray,
    points: np.ndarray,
    powers: tuple[float, ...],
    *,
    nats_a_reading: float = 0.3,
    nats_a_sensor: float = 10,
) -> _RivalScales:
    """A sensor's own scale flatters it if its readings are few, and says little of a dead one.

    So such scales must win by so many nats.
    """
    observed = ~np.isnan(values)
    donors = nearest_among(points, ~np.isnan(whole).all(axis=1))
    live = observed.any(axis=1).sum()
    penalty = nats_a_reading + nats_a_sensor * live / observed.sum()
    return _RivalScales(
        shared=ScalingFamily(fit_scaling(values, powers, None)),
        per_sensor=ScalingFamily(fit_scaling(whole, powers, donors), penalty),
    )


def _by_quantity(
    sample: Sample,
    whole: np.ndarray,
    powers: tuple[float, ...],
    grid: PeriodicGrid,
    rng: np.random.Generator,
) -> tuple[Scaling, Scaling]:
    """Each quantity on the scale that it would choose alone; and on the plain one."""
    space = sample.space.further[-1]  # the kernels on positions, which hold within a quantity
    slots = grid_slots(sample.times)
    members = [np.flatnonzero(sample.quantities == label) for label in np.unique(sample.quantities)]
    chosen = []
    plain = []
    for sensors in members:
        values = sample.values[sensors]
        if np.isnan(values).all():  # it is constant, or has no reading in the sample
            known = np.where(np.isnan(whole[sensors]).all(), 0, whole[sensors])
            (scaling,) = fit_scaling(known, powers[:1], None)
            chosen.append(scaling)
            plain.append(scaling)
        else:
            rivals = _rival_scales(values, whole[sensors], space.points[sensors], powers)
            mix = fit_mix(values, slots, space.of(sensors), grid, list(rivals), rng, finish=False)
            chosen.append(mix.scaling)
            plain.append(mix.family.scalings[0])
    return side_by_side(chosen, members), side_by_side(plain, members)


def cross_validate(
    sample: Sample,
    prior: Prior,
    geometry: Geometry,
    describe: Describer,
    use_em: bool,
    rng: np.random.Generator,
    workers: Workers,
    progress: Progress,
) -> tuple[list[Group | KernelGroup], list[HeldOut]]:
    """Learn each group's covariance where that pays, and predict each fold's hidden readings."""
    count = len(prior.groups)
    masks = geometry.hide(sample, count, rng)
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
    if count == 1:  # its folds then share out the workers
        outcomes = iter([validation(prior.groups[0]).learn(use_em, rng, workers)])
    elif _has_room_for_em(prior) and len(sample.times) >= geometry.fewest_steps_for_em:
        # A random stream for each group makes the result the same on any number of workers.
        streams = zip(prior.groups, rng.spawn(count), strict=True)
        tasks = ((validation(group), use_em, stream, Workers()) for group, stream in streams)
        outcomes = workers.map(CrossValidation.learn, tasks)
    else:
        # Without EM a group has nothing to learn, so only enough to train the blend are tested.
        needed = np.ceil(count * ENOUGH_BLEND_CASES / sum(hidden.sum() for hidden in masks))
        chosen = rng.permutation(count)[: int(needed)]
        tests = ((validation(prior.groups[number]),) for number in chosen)
        outcomes = workers.map(CrossValidation.test_kernels, tests)
    groups: list[Group | KernelGroup] = [*prior.groups]
    held_out = []
    for done, (group, cases) in enumerate(outcomes):
        groups[chosen[done]] = group
        held_out += cases
        progress(done + 2, len(chosen) + 2)  # the prior came before, and the blend comes after
    return groups, held_out


def _mean_without(hidden: np.ndarray, sample: Sample, prior: Prior, workers: Workers) -> MeanField:
    scores = np.where(hidden, np.nan, sample.scores(prior.scalings[0]))
    return prior.mean.given(scores, sample.times, prior.grid, workers)


def _has_room_for_em(prior: Prior, *, most_bytes: float = 1e9) -> bool:
    """Each group would keep a matrix for every band, and two more."""
    pairs = sum(len(group.known) ** 2 for group in prior.groups)
    bands = prior.grid.bands.max() + 1
    return 8 * pairs * (bands + 2) <= most_bytes
