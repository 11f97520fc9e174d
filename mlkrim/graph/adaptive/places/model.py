"""The estimate at sites with no reading, with bounds from leaving whole stations out."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree
from scipy.special import ndtri

from mlkrim.graph.adaptive.correction.blend import best_share
from mlkrim.graph.adaptive.gp.scaling import Scaling, fit_scaling
from mlkrim.graph.adaptive.gp.sites import standard_covariates
from mlkrim.graph.adaptive.places import frame
from mlkrim.graph.adaptive.places.stencils import SLOW_STEPS, Stencils, make_stencils, split_bands
from mlkrim.graph.adaptive.places.variogram import Variogram, fit_variogram
from mlkrim.graph.adaptive.uncertainty.limits import hard_limits
from mlkrim.graph.holdout import WHOLE_SENSOR
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import HeldOutReadings

# At most this many stations are left out in turn, and this many of their readings reported.
MOST_PROBES, MOST_CASES = 300, 20_000
# With fewer stations, leaving one out calibrates nothing.
FEWEST_PROBES = 4
# A record has a quick band of its own from this many steps.
FEWEST_STEPS = 8 * SLOW_STEPS
# A step's errors are sized by the stations' at that step, and this many of the usual size.
USUAL_STATIONS = 2
# Errors are kept as this many equally likely values.
RANK_LEVELS = (np.arange(20) + 0.5) / 20
# A draw takes the errors of one of this many nearest stations.
DONORS = 20
# Targets lie in holes if they are this many times as far from a station as stations are.
DEEP, HOLES, MOST_IN_HOLES = 2.5, 6, 0.3
# A left-out reading counts if this share of its estimate rests on readings: a neighbour's fill has
# seen the station. Where that is rare, the better half count.
LEAST_REPORTING = 0.8


@dataclass(frozen=True)
class NewSites:
    """Some sensors with no reading, of one quantity and with the same covariates.

    Attributes:
        targets: Their numbers among all sensors.
        stations: The numbers of the sensors that they are estimated from.
        probes: The stations that are left out in turn, as places in `stations`.
        left_out: The probes' stencils, each without itself.
        donors: (target, donor) probes near each target.
        limits: The least and the greatest estimate.
        rival_share: The share of inverse distances in the estimate.
        reach: The bounds' distances below and above, in standard errors.
        shape: Equally likely errors, in standard errors.
    """

    targets: np.ndarray
    stations: np.ndarray
    probes: np.ndarray
    scaling: Scaling
    stencils: Stencils
    left_out: Stencils
    donors: np.ndarray
    limits: np.ndarray
    rival_share: float
    reach: np.ndarray
    shape: np.ndarray

    def fill(self, filled: np.ndarray, estimate: str, draws: int, seed: int) -> np.ndarray:
        """(3 + draws, target, step) estimates, bounds and draws, from all sensors' series."""
        values = filled[self.stations]
        errors = self.errors(values)
        middle = self.middle(self.stencils, values)
        size = self.stencils.deviation[:, None] * _volatility(errors)
        rng, own = np.random.default_rng(seed), errors / _volatility(errors, apart=True)
        drawn = [
            self.readings(middle + size * rng.choice([-1, 1]) * own[self.donors[:, rank]])
            for rank in rng.integers(self.donors.shape[1], size=draws)
        ]
        return np.array([*self.summary(middle, size, estimate), *drawn])

    def middle(self, stencils: Stencils, values: np.ndarray) -> np.ndarray:
        """(target, step) scores."""
        kriged = stencils.kriged(split_bands(self.scaling.forward(values), len(stencils.weights)))
        if not self.rival_share:
            return kriged
        rival = self.scaling.forward(stencils.by_distance(values))
        return kriged + self.rival_share * (rival - kriged)

    def errors(self, values: np.ndarray) -> np.ndarray:
        """(probe, step) errors of the left-out stations, in standard errors."""
        missed = self.scaling.forward(values[self.probes]) - self.middle(self.left_out, values)
        return missed / self.left_out.deviation[:, None]

    def summary(self, middle: np.ndarray, size: np.ndarray, estimate: str) -> list[np.ndarray]:
        """The estimate and its bounds, in the readings' units."""
        best, lower, upper = (self.readings(middle + size * each) for each in (0, *self.reach))
        if estimate == "mean":
            each_rank = (self.readings(middle + size * each) for each in self.shape)
            best = np.asarray(sum(each_rank)) / len(self.shape)
        return [best, np.minimum(lower, best), np.maximum(upper, best)]

    def readings(self, scores: np.ndarray) -> np.ndarray:
        return self.scaling.inverse(scores).clip(*self.limits)


def fit_new_sites(
    problem: GraphProblem,
    filled: np.ndarray,
    powers: tuple[float, ...],
    level: float,
    estimate: str,
) -> tuple[list[NewSites], list[HeldOutReadings]]:
    """Models of all sensors with no reading, given the others' `filled` series; and their tests."""
    is_live = np.count_nonzero(problem.observed, axis=1) > 0
    quantities = np.zeros(len(filled)) if problem.quantities is None else problem.quantities
    models, tests = [], []
    for quantity in np.unique(quantities[~is_live]):
        is_own = quantities == quantity
        live = np.flatnonzero(is_live & (is_own | ~is_live[is_own].any()))
        points = frame.positions(problem, live, np.random.default_rng(problem.seed))
        live = live[np.isfinite(points[live]).all(axis=1)]
        known = standard_covariates(problem, points, live)
        dead = np.flatnonzero(is_own & ~is_live)
        # With no position a sensor is a typical one: each kernel then sees all stations alike.
        given = np.isfinite(np.column_stack([points.sum(axis=1), known])[dead])
        for pattern in np.unique(given, axis=0):
            axes = points if pattern[0] else np.zeros((len(points), 1))
            places = np.hstack([axes, known[:, pattern[1:]]])
            fit = _Fit(problem, filled[live], live, places, axes.shape[1], level)
            models.append(fit.model(dead[(given == pattern).all(axis=1)], powers))
            tests += fit.held_out(models[-1], estimate)
    return models, tests


class _Fit:
    """The stations of one quantity. Nothing that is chosen here depends on a target."""

    def __init__(
        self,
        problem: GraphProblem,
        values: np.ndarray,
        stations: np.ndarray,
        places: np.ndarray,
        axes: int,
        level: float,
    ) -> None:
        self.values, self.stations, self.level = values, stations, level
        self.all_places, self.places, self.axes = places, places[stations], axes
        self.observed, self.every = problem.observed[stations], np.arange(len(stations))
        self.rng = np.random.default_rng(problem.seed)
        self.probes = np.sort(self.rng.permutation(self.every)[:MOST_PROBES])
        self.variograms: list[Variogram] = []

    def model(self, targets: np.ndarray, powers: tuple[float, ...]) -> NewSites:
        readings = np.where(self.observed, self.values, np.nan)
        scalings = [each.of(self.every[:1]) for each in fit_scaling(readings, powers, None)]
        scaling, self.variograms, left_out, kriged = min(
            map(self._trial, scalings if len(self.probes) >= FEWEST_PROBES else scalings[:1]),
            key=lambda trial: np.nanmean(np.abs(trial[3] - readings[self.probes])),
        )
        places = self.all_places[targets]
        ranks = [*range(1, min(DONORS, len(self.probes)) + 1)]
        tails = np.array([1 - self.level, 1 + self.level]) / 2
        model = NewSites(
            targets,
            self.stations,
            self.probes,
            scaling,
            make_stencils(self.variograms, self.places, places, self.every),
            left_out,
            KDTree(self.places[self.probes]).query(places, ranks)[1],
            hard_limits(readings.reshape(1, -1))[:, 0],
            0.0,
            ndtri(tails),
            ndtri(RANK_LEVELS),
        )
        if len(self.probes) < FEWEST_PROBES:
            return model
        fair = self._fair(left_out, self.probes)
        missed, change = (
            self.values[self.probes] - kriged,
            left_out.by_distance(self.values) - kriged,
        )
        share = best_share(missed[fair], change[fair], np.nonzero(fair)[0], 0)
        errors = (model := replace(model, rival_share=share)).errors(self.values)
        errors = (errors / _volatility(errors, apart=True))[fair]
        # The stations that chose the variogram flatter it, the more so the fewer they are.
        widened = 0.5 + (tails - 0.5) * (1 + 0.5 / len(self.probes))
        reach = np.quantile(errors, widened.clip(0, 1))
        return replace(model, reach=reach, shape=np.quantile(errors, RANK_LEVELS))

    def held_out(self, model: NewSites, estimate: str) -> list[HeldOutReadings]:
        """Readings of stations that were left out, as far from the rest as the targets are."""
        if len(self.probes) < FEWEST_PROBES:
            return []
        probes, stencils = self._in_holes(model.targets) or (self.probes, model.left_out)
        volatility = _volatility(model.errors(self.values), apart=stencils is model.left_out)
        size = stencils.deviation[:, None] * volatility
        best, lower, upper = model.summary(model.middle(stencils, self.values), size, estimate)
        cases = np.flatnonzero(self._fair(stencils, probes))
        cases = np.sort(self.rng.permutation(cases)[:MOST_CASES])
        row, step = where = np.unravel_index(cases, best.shape)
        truth, count = self.values[probes[row], step], len(self.values)
        of_others = (self.values.sum(axis=0)[step] - truth) / (count - 1)
        bounds, fold = (lower[where], upper[where]), np.full(len(step), WHOLE_SENSOR)
        sensor = self.stations[probes[row]]
        return [HeldOutReadings(sensor, step, truth, best[where], of_others, bounds, fold)]

    def _trial(self, scaling: Scaling) -> tuple[Scaling, list[Variogram], Stencils, np.ndarray]:
        """The variograms on one scale, and each probe's estimate from the other stations."""
        bands = split_bands(scaling.forward(self.values), 1 + (len(self.values.T) >= FEWEST_STEPS))
        reporting = self.observed.sum(axis=0)
        steps = reporting >= np.median(reporting)
        variograms = [
            fit_variogram(self.places, self.axes, band[:, steps], self.rng) for band in bands
        ]
        itself = self.probes if len(self.places) > 1 else None
        stencils = make_stencils(
            variograms, self.places, self.places[self.probes], self.every, itself
        )
        return scaling, variograms, stencils, scaling.inverse(stencils.kriged(bands))

    def _fair(self, stencils: Stencils, probes: np.ndarray) -> np.ndarray:
        share, seen = stencils.share_reporting(self.observed), self.observed[probes]
        return seen & (share >= min(LEAST_REPORTING, np.median(share[seen])))

    def _in_holes(self, targets: np.ndarray) -> tuple[np.ndarray, Stencils] | None:
        """Stations in holes as deep as the targets', if those lie in any, and their stencils."""
        points = self.places[:, : self.axes]
        tree = KDTree(points)
        depth = np.quantile(tree.query(self.all_places[targets, : self.axes])[0], 0.95)
        if depth <= DEEP * np.quantile(tree.query(points[self.probes], 2)[0][:, 1], 0.95):
            return None
        hidden = np.zeros(len(points), dtype=bool)
        for centre in self.rng.choice(points, HOLES):
            more = hidden | (np.linalg.norm(points - centre, axis=1) <= depth)
            hidden = more if more.mean() <= MOST_IN_HOLES else hidden
        if not hidden.any():
            return None
        probes = self.rng.permutation(self.every[hidden])[:MOST_PROBES]
        rest = self.every[~hidden]
        return probes, make_stencils(self.variograms, self.places, self.places[probes], rest)


def _volatility(errors: np.ndarray, apart: bool = False) -> np.ndarray:
    """The size of each step's (probe, step) errors; if `apart`, for each probe without its own."""
    squares, usual = errors**2, np.mean(errors**2) if len(errors) >= FEWEST_PROBES else 1.0
    total = squares.sum(axis=0) - apart * squares if apart else squares.sum(axis=0)
    return np.sqrt(
        (total + USUAL_STATIONS * usual) / (len(errors) - apart + USUAL_STATIONS) + 1e-12
    )
