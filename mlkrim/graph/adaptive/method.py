"""The adaptive method and its settings."""

from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import ClassVar

import numpy as np

from mlkrim.graph.adaptive.correction.blend import fit_blend, kriging_alone
from mlkrim.graph.adaptive.correction.cases import Describer, HeldOut, Inputs, joined
from mlkrim.graph.adaptive.correction.drivers import Stretch
from mlkrim.graph.adaptive.correction.rival_shares import fit_rival_shares
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.fitted import AdaptiveModel, require_room_for, sensors_wanting_mean
from mlkrim.graph.adaptive.geometry import Geometry, Sample
from mlkrim.graph.adaptive.gp import partition, sites
from mlkrim.graph.adaptive.gp.time_grid import Clock
from mlkrim.graph.adaptive.learning import POWERS, cross_validate, fit_prior
from mlkrim.graph.adaptive.maps.cloudy import CloudyMap, is_cloudy
from mlkrim.graph.adaptive.parallel import Workers, one_thread
from mlkrim.graph.adaptive.places.fitting import fit_new_sites
from mlkrim.graph.adaptive.uncertainty.fitting import balance_of, fit_distribution
from mlkrim.graph.adaptive.uncertainty.limits import constant_values, hard_limits, resolution
from mlkrim.graph.adaptive.uncertainty.readout import ErrorDistribution, Readout
from mlkrim.graph.problem import GraphProblem, of_sensors
from mlkrim.method import HeldOutReadings, Progress, Result, no_progress
from mlkrim.utils.errors import require, require_whole

# The share of `solve`'s progress, in percent, that fitting takes.
FIT_PERCENT = 80
# A longer record is learned from its best-observed stretch of this size, and filled whole.
MOST_SAMPLE_ENTRIES = 3_000_000
# That stretch has at least this many steps, however many the sensors.
FEWEST_SAMPLE_STEPS = 2000


@dataclass(frozen=True)
class AdaptiveGraph:
    """Kriging with learned space x time kernels, corrected on gaps that it makes itself.

    The gaps g are filled with the conditional mean K_go K_oo^-1 y of the readings y, under

        K((s, t), (s', t')) = sum_ij w_ij space_i(s, s') time_j(t - t'),  w_ij >= 0

    with weights of greatest likelihood. EM refines the covariance between sensors in each band of
    frequency. Cross-validation trains a correction and calibrates the bounds.

    Source: this project's extension, not the paper's; see docs/explanation/adaptive-graph.md.

    Attributes:
        interval: The share of missing readings that the bounds should cover.
        transform: Whether skewed readings may be put on a root or log scale.
        seasons: Whether to look for cycles.
        covariance: Whether to learn cross-sensor covariance beyond what the kernels say.
        blend: Whether to correct the kriging with networks trained on hidden readings.
        estimate: "median" has the least absolute error; "mean" has the least squared error and
            gives unbiased totals. A problem's `amounts` always get the mean.
        draws: How many plausible complete signals `solve` puts in `Result.draws`.
        n_jobs: Workers for independent work, as in joblib: -1 is every core, and None is one
            outside a `joblib.parallel_config`. The result does not depend on it.

    Example:
        >>> import numpy as np
        >>> from mlkrim import GraphProblem
        >>> truth = np.sin(np.arange(120) / 5 + np.linspace(0, 1, 8)[:, None])  # (sensor, step)
        >>> values = truth.copy()
        >>> values[3, 40:46] = np.nan
        >>> result = AdaptiveGraph().solve(GraphProblem(values))
        >>> bool(np.abs(result.estimate - truth).max() < 0.2)
        True
    """

    interval: float = 0.9
    transform: bool = True
    seasons: bool = True
    covariance: bool = True
    blend: bool = True
    estimate: str = "median"
    draws: int = 0
    n_jobs: int | None = None

    version: ClassVar[int] = 4

    def __post_init__(self) -> None:
        require(
            isinstance(self.interval, Real) and 0 < float(self.interval) < 1,
            f"interval={self.interval} is outside (0, 1): give the share to cover, such as 0.9.",
        )
        require(
            self.estimate in ("median", "mean"),
            f"estimate={self.estimate} is unknown: choose median or mean.",
        )
        require_whole("draws", self.draws, 0)
        require(
            self.n_jobs is None or (isinstance(self.n_jobs, Integral) and self.n_jobs != 0),
            f"n_jobs={self.n_jobs} is impossible: give a number of workers, or -1 for every core.",
        )

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        """Learn from the problem's readings and fill its gaps."""
        _, result = self.fit_and_fill(problem, progress)
        return result

    def fit(self, problem: GraphProblem, progress: Progress = no_progress) -> AdaptiveModel:
        """Learn a model that can fill this stretch of readings, or another of the same sensors."""
        if problem.observed.any(axis=1).all():
            with one_thread():
                model, _ = self.fit_stations(problem, progress)
        else:  # new sites are learned from the others' filled series
            model, _ = replace(self, draws=0).fit_and_fill(problem, progress)
        return model

    def fit_and_fill(
        self, problem: GraphProblem, progress: Progress
    ) -> tuple[AdaptiveModel, Result]:
        """Sensors with no reading take no part until the others are filled."""
        require_room_for(self.draws, problem)

        def fitting(done: int, total: int) -> None:
            progress(FIT_PERCENT * done // total, 100)

        def filling(done: int, total: int) -> None:
            progress(FIT_PERCENT + (100 - FIT_PERCENT) * done // total, 100)

        live = np.flatnonzero(problem.observed.any(axis=1))
        has_new_sites = len(live) < len(problem.values)
        stations = of_sensors(problem, live) if has_new_sites else problem
        with one_thread():
            model, held_out = self.fit_stations(stations, fitting)
            filled = model.fill_stations(stations, slice(None), self.draws, self.n_jobs, filling)
            if has_new_sites:
                series = np.zeros(problem.values.shape)
                series[live] = filled.estimate
                wants_mean = sensors_wanting_mean(problem, self.estimate)
                new_sites, tests = fit_new_sites(
                    problem, series, self._powers, self.interval, wants_mean
                )
                model = replace(model, live=live, new_sites=tuple(new_sites))
                if held_out:
                    tests.insert(0, replace(held_out, sensor=live[held_out.sensor]))
                held_out = _together(tests)
            return model, replace(model.result_from(filled, problem), held_out=held_out)

    def fit_stations(
        self, problem: GraphProblem, progress: Progress, geometry: Geometry | None = None
    ) -> tuple[AdaptiveModel, HeldOutReadings | None]:
        """The model with no new sites, and the readings that it was tested on.

        The caller holds BLAS to `one_thread`. By default the readings choose the `geometry`.
        """
        rng = np.random.default_rng(problem.seed)
        workers = Workers.for_record(problem.values.size, self.n_jobs)
        values = np.array(problem.values, dtype=float)
        constants = constant_values(values)
        varies = np.isnan(constants)
        if not problem.observed[varies].any():  # there would be nothing left to learn from
            varies[:] = True
        values[~varies] = np.nan
        clock = Clock.of(problem)
        window = _best_window(~np.isnan(values))
        space = sites.space_kernels(problem, values[:, window], rng)
        labels = np.zeros(len(values)) if problem.quantities is None else problem.quantities
        _, quantities = np.unique(labels, return_inverse=True)
        sample = Sample(values[:, window], clock.read(problem)[window], space, varies, quantities)
        if geometry is None:
            geometry = CloudyMap() if is_cloudy(space.points, sample.observed) else Geometry()

        # The Gaussian process. Only a network of many groups will need worker processes.
        with (workers if partition.is_large(space.points) else Workers()).starting():
            prior, own_scales = fit_prior(sample, values, geometry, self._powers, self.seasons, rng)
        progress(1, len(prior.groups) + 2)
        periods = prior.grid.periods
        scaling, *other_scalings = prior.scalings
        describe = Describer(Inputs(), periods, geometry.classify)
        groups, folds = cross_validate(
            sample, prior, geometry, describe, self.covariance, rng, workers, progress
        )
        cases = joined(folds) if folds else None
        del folds  # they take as much memory as the joined cases

        # The corrections and the distribution of errors, if any reading could be hidden.
        blend = kriging_alone(describe.inputs, self.interval)
        rival_shares = None
        limits = hard_limits(problem.values)
        least, _ = limits
        gaussian = ErrorDistribution.gaussian(self.interval)
        wants_mean = sensors_wanting_mean(problem, self.estimate)
        readout = Readout(scaling, limits, wants_mean, gaussian, resolution(values, least))
        held_out = None
        if cases is not None:
            blend, tested = fit_blend(describe.inputs, cases, self.interval, self.blend, rng)
            stretch = Stretch(sample.values, sample.times - sample.times[0], periods)
            rival_shares, tested, cases = fit_rival_shares(
                cases, tested, stretch, scaling, quantities, self.interval, self.blend, problem.seed
            )
            readout = replace(readout, distribution=fit_distribution(readout, cases, tested))
            balance = balance_of(readout, cases, tested, sample, problem.is_amount)
            readout = replace(readout, balance=balance)
            summary = readout.summary(tested, cases.cases, cases.donor)
            held_out = _as_readings(cases, summary, values, window.start)
        progress(1, 1)

        details = dict(zip(("period", "long_period"), map(float, periods), strict=False)) | {
            "power": float(np.min(scaling.power)),
            "own_scales": float(own_scales),
            "covariance_trust": float(np.mean([group.shrinkage for group in groups])),
            "blend_trust": float(blend.shrinkage.max()),
        }
        model = AdaptiveModel(
            scaling,
            constants,
            limits,
            clock,
            periods,
            groups,
            blend,
            details,
            estimate=self.estimate,
            others=tuple(other_scalings),
            background=prior.mean,
            law=readout.distribution,
            resolution=readout.resolution,
            steps=len(sample.times),
            version=self.version,
            layout=geometry,
            floor=rival_shares,
            balance=readout.balance,
        )
        return model, held_out

    @property
    def _powers(self) -> tuple[float, ...]:
        return POWERS if self.transform else POWERS[:1]


def _best_window(observed: np.ndarray) -> slice:
    """The stretch to learn from: all the steps, or as many as are worth it with most readings."""
    sensors, steps = observed.shape
    length = min(max(MOST_SAMPLE_ENTRIES // sensors, FEWEST_SAMPLE_STEPS), steps)
    readings_so_far = np.append(0, observed.sum(axis=0).cumsum())
    start = int(np.argmax(readings_so_far[length:] - readings_so_far[:-length]))
    return slice(start, start + length)


def _as_readings(
    cases: HeldOut, summary: Estimates, values: np.ndarray, first_step: int
) -> HeldOutReadings:
    """The cases of a sample that begins at `first_step` of the `values`, as users see them."""
    step = first_step + cases.step
    return HeldOutReadings(
        cases.sensor,
        step,
        truth=values[cases.sensor, step],
        estimate=summary.estimate,
        linear=cases.linear,
        interval=(summary.lower, summary.upper),
        fold=cases.fold,
    )


def _together(parts: list[HeldOutReadings]) -> HeldOutReadings | None:
    if not parts:
        return None
    # `joined` takes arrays, and not plain pairs of them.
    fields = joined([vars(part) | {"interval": np.array(part.interval)} for part in parts])
    fields["interval"] = tuple(fields["interval"])
    return HeldOutReadings(**fields)
