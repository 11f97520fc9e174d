"""Fitting the models of sites with no reading, by leaving each station out in turn."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree
from scipy.special import ndtri

from mlkrim.graph.adaptive.calibration import best_share
from mlkrim.graph.adaptive.gp import sites
from mlkrim.graph.adaptive.gp.scaling import Scaling, fit_scaling
from mlkrim.graph.adaptive.places.model import FEWEST_PROBES, NewSites, volatility
from mlkrim.graph.adaptive.places.stencils import SLOW_STEPS, Stencils, make_stencils, split_bands
from mlkrim.graph.adaptive.places.variogram import Variogram, fit_variogram
from mlkrim.graph.adaptive.uncertainty.limits import hard_limits
from mlkrim.graph.geometry import on_globe
from mlkrim.graph.holdout import WHOLE_SENSOR
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import HeldOutReadings

# At most this many stations are left out in turn, and this many of their readings reported.
MOST_PROBES = 300
MOST_REPORTED_CASES = 20_000
# A record has a quick band of its own from this many steps.
FEWEST_STEPS_FOR_TWO_BANDS = 8 * SLOW_STEPS
# Errors are kept as this many equally likely values.
SHAPE_LEVELS = (np.arange(20) + 0.5) / 20
# A draw takes the errors of one of this many nearest stations.
DONORS = 20


def fit_new_sites(
    problem: GraphProblem,
    filled: np.ndarray,
    powers: tuple[float, ...],
    level: float,
    wants_mean: np.ndarray,
) -> tuple[list[NewSites], list[HeldOutReadings]]:
    """Models of all sensors with no reading, given the others' `filled` series; and their tests."""
    is_live = np.count_nonzero(problem.observed, axis=1) > 0
    quantities = np.zeros(len(filled)) if problem.quantities is None else problem.quantities
    models = []
    tests = []
    for quantity in np.unique(quantities[~is_live]):
        of_quantity = quantities == quantity
        stations = np.flatnonzero(is_live & of_quantity)
        if not stations.size:  # nothing measures it, so all others must stand in
            stations = np.flatnonzero(is_live)
        points = _positions(problem, stations, np.random.default_rng(problem.seed))
        is_placed = np.isfinite(points).all(axis=1)
        stations = stations[is_placed[stations]]
        covariates = sites.standard_covariates(problem, points, stations)

        # Targets of which the same things are known share a model.
        targets = np.flatnonzero(of_quantity & ~is_live)
        is_known = np.column_stack([is_placed, np.isfinite(covariates)])[targets]
        for pattern in np.unique(is_known, axis=0):
            has_position = pattern[0]
            has_covariate = pattern[1:]
            # With no position a sensor is a typical one: each kernel then sees all stations alike.
            positions = points if has_position else np.zeros((len(points), 1))
            places = np.hstack([positions, covariates[:, has_covariate]])
            fit = _Stations(problem, filled[stations], stations, places, positions.shape[1], level)
            model = fit.model(targets[(is_known == pattern).all(axis=1)], powers)
            models.append(model)
            tests += fit.held_out(model, wants_mean)
    return models, tests


def _positions(
    problem: GraphProblem, stations: np.ndarray, rng: np.random.Generator, *, flat: float = 0.15
) -> np.ndarray:
    """(sensor, axis) points; NaN for a sensor with no position or edge.

    Only the `stations` set the origin and the unit. On the globe they are taken to lie in a plane,
    which a variogram can stretch, if their depth is under the share `flat` of their width.
    """
    points = np.full((len(problem.values), 1), np.nan)
    if problem.coordinates is not None:
        points = np.array(problem.coordinates, dtype=float)
    if np.isfinite(points[stations]).all(axis=1).any():
        points = on_globe(points) if problem.geographic else points
    elif problem.adjacency is not None:
        points = sites.from_graph(problem.adjacency, rng)
    placed = stations[np.isfinite(points[stations]).all(axis=1)]
    if not placed.size:
        return np.zeros((len(problem.values), 1))
    points = points - points[placed].mean(axis=0)
    if problem.geographic and points.shape[1] == 3 and len(placed) > 2:
        _, (width, _, depth), directions = np.linalg.svd(points[placed], full_matrices=False)
        if depth < flat * width:
            points = np.sum(points[:, None] * directions[:2], axis=2)
    return points / (np.sqrt(np.sum(points[placed].var(axis=0))) or 1)


class _Trial(NamedTuple):
    """The variograms on one scale, and each probe's stencil and series from the other stations."""

    scaling: Scaling
    variograms: list[Variogram]
    left_out: Stencils
    kriged: np.ndarray


class _Stations:
    """The stations of one quantity. Nothing that is chosen here depends on a target.

    `values` are their filled series. `places` are all sensors': so many `axes`, then covariates.
    """

    def __init__(
        self,
        problem: GraphProblem,
        values: np.ndarray,
        stations: np.ndarray,
        places: np.ndarray,
        axes: int,
        level: float,
    ) -> None:
        self.values = values
        self.stations = stations
        self.level = level
        self.all_places = places
        self.places = places[stations]
        self.axes = axes
        self.observed = problem.observed[stations]
        self.rows = np.arange(len(stations))
        self.rng = np.random.default_rng(problem.seed)
        self.probes = np.sort(self.rng.permutation(self.rows)[:MOST_PROBES])
        self.variograms: list[Variogram] = []

    def model(self, targets: np.ndarray, powers: tuple[float, ...]) -> NewSites:
        can_test = len(self.probes) >= FEWEST_PROBES
        readings = np.where(self.observed, self.values, np.nan)
        scalings = fit_scaling(readings, powers if can_test else powers[:1], None)
        # All stations share a scaling, so its first row serves any number of targets.
        trials = (self._trial(scaling.of(self.rows[:1])) for scaling in scalings)
        truth = readings[self.probes]
        best = min(trials, key=lambda trial: np.nanmean(np.abs(trial.kriged - truth)))
        self.variograms = best.variograms

        places = self.all_places[targets]
        ranks = list(range(1, min(DONORS, len(self.probes)) + 1))
        _, donors = KDTree(self.places[self.probes]).query(places, ranks)
        tails = np.array([1 - self.level, 1 + self.level]) / 2
        gaussian = NewSites(
            targets,
            self.stations,
            self.probes,
            best.scaling,
            stencils=make_stencils(self.variograms, self.places, places, self.rows),
            left_out=best.left_out,
            donors=donors,
            limits=hard_limits(readings.reshape(1, -1))[:, 0],
            rival_share=0.0,
            reach=ndtri(tails),
            shape=ndtri(SHAPE_LEVELS),
        )
        return self._calibrated(gaussian, best.kriged, tails) if can_test else gaussian

    def held_out(self, model: NewSites, wants_mean: np.ndarray) -> list[HeldOutReadings]:
        """Readings of stations that were left out, as far from the rest as the targets are."""
        if len(self.probes) < FEWEST_PROBES:
            return []
        in_holes = self._in_holes(model.targets)
        probes, stencils = in_holes or (self.probes, model.left_out)
        by_step = volatility(model.errors(self.values), apart=in_holes is None)
        deviation = stencils.deviation[:, None] * by_step
        median = model.median(stencils, self.values)
        summary = model.summary(median, deviation, wants_mean[self.stations[probes]])
        cases = np.flatnonzero(self._is_fair(stencils, probes))
        cases = np.sort(self.rng.permutation(cases)[:MOST_REPORTED_CASES])
        row, step = np.unravel_index(cases, summary.estimate.shape)
        truth = self.values[probes[row], step]
        # With no series to interpolate, the simple rival is the other stations' mean.
        mean_of_others = (self.values.sum(axis=0)[step] - truth) / (len(self.values) - 1)
        readings = HeldOutReadings(
            self.stations[probes[row]],
            step,
            truth,
            estimate=summary.estimate[row, step],
            linear=mean_of_others,
            interval=(summary.lower[row, step], summary.upper[row, step]),
            fold=np.full(len(step), WHOLE_SENSOR),
        )
        return [readings]

    def _trial(self, scaling: Scaling) -> _Trial:
        count = 2 if self.values.shape[1] >= FEWEST_STEPS_FOR_TWO_BANDS else 1
        bands = split_bands(scaling.forward(self.values), count)
        # Fills are smoother than readings, so the variograms see the better-observed steps.
        reporting = self.observed.sum(axis=0)
        steps = reporting >= np.median(reporting)
        variograms = [
            fit_variogram(self.places, self.axes, band[:, steps], self.rng) for band in bands
        ]
        itself = self.probes if len(self.places) > 1 else None
        left_out = make_stencils(
            variograms, self.places, self.places[self.probes], self.rows, itself
        )
        return _Trial(scaling, variograms, left_out, scaling.inverse(left_out.kriged(bands)))

    def _calibrated(self, model: NewSites, kriged: np.ndarray, tails: np.ndarray) -> NewSites:
        """With the rival's share and the errors' quantiles that the `kriged` probes show."""
        is_fair = self._is_fair(model.left_out, self.probes)
        residuals = self.values[self.probes] - kriged
        change = model.left_out.by_distance(self.values) - kriged
        probe, _ = np.nonzero(is_fair)  # a station's errors go together, so it is one block
        model = replace(
            model, rival_share=best_share(residuals[is_fair], change[is_fair], probe, 0)
        )
        errors = model.errors(self.values)
        errors = (errors / volatility(errors, apart=True))[is_fair]
        # The stations that chose the variogram flatter it, the more so the fewer they are.
        widened = 0.5 + (tails - 0.5) * (1 + 0.5 / len(self.probes))
        reach = np.quantile(errors, widened.clip(0, 1))
        return replace(model, reach=reach, shape=np.quantile(errors, SHAPE_LEVELS))

    def _is_fair(
        self, stencils: Stencils, probes: np.ndarray, *, least_share: float = 0.8
    ) -> np.ndarray:
        """The probes' readings whose estimates rest on readings by the `least_share` of weight.

        A neighbour's fill has seen the probe. Where such readings are rare, the better half count.
        """
        share = stencils.share_reporting(self.observed)
        seen = self.observed[probes]
        return seen & (share >= min(least_share, np.median(share[seen])))

    def _in_holes(
        self, targets: np.ndarray, *, deep: float = 2.5, holes: int = 6, most_hidden: float = 0.3
    ) -> tuple[np.ndarray, Stencils] | None:
        """Stations in holes as deep as the targets', if those lie in any, and their stencils.

        Targets lie in holes if they are `deep` times as far from a station as stations are. Up to
        so many `holes` are then cut, which hide the share `most_hidden` of the stations at most.
        """
        points = self.places[:, : self.axes]
        tree = KDTree(points)
        to_targets, _ = tree.query(self.all_places[targets, : self.axes])
        to_probes, _ = tree.query(points[self.probes], 2)  # the nearest is the probe itself
        depth = np.quantile(to_targets, 0.95)
        if depth <= deep * np.quantile(to_probes[:, 1], 0.95):
            return None
        hidden = np.zeros(len(points), dtype=bool)
        for centre in self.rng.choice(points, holes):
            with_hole = hidden | (np.linalg.norm(points - centre, axis=1) <= depth)
            if with_hole.mean() <= most_hidden:
                hidden = with_hole
        if not hidden.any():
            return None
        probes = self.rng.permutation(self.rows[hidden])[:MOST_PROBES]
        rest = self.rows[~hidden]
        return probes, make_stencils(self.variograms, self.places, self.places[probes], rest)
