"""What the adaptive method has learned, and how it fills a stretch of readings."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive.correction.blend import Blend
from mlkrim.graph.adaptive.correction.drivers import Stretch
from mlkrim.graph.adaptive.correction.rival_shares import RivalsAtGaps, RivalShares
from mlkrim.graph.adaptive.estimates import Filled
from mlkrim.graph.adaptive.filling import GroupFiller
from mlkrim.graph.adaptive.geometry import Geometry
from mlkrim.graph.adaptive.gp.group import Group, KernelGroup
from mlkrim.graph.adaptive.gp.mean import MeanFunction
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.time_grid import Clock, PeriodicGrid, grid_slots
from mlkrim.graph.adaptive.parallel import Workers, one_thread
from mlkrim.graph.adaptive.places.model import NewSites
from mlkrim.graph.adaptive.uncertainty.balance import Balance
from mlkrim.graph.adaptive.uncertainty.draws import draw_count
from mlkrim.graph.adaptive.uncertainty.readout import ErrorDistribution, Readout
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import DivergedError, require, require_whole
from mlkrim.utils.resources import require_memory

# A stretch has too few analogues if it is under this share of the one that was learned from,
# unless it has this many steps.
SHORT_STRETCH_SHARE = 1 / 3
LONG_STRETCH_STEPS = 1500


@dataclass(frozen=True)
class AdaptiveModel:
    """The result of `AdaptiveGraph.fit`. Its fields' names are part of the saved format.

    Attributes:
        scaling: From readings to the scores that are kriged.
        clock: From times to steps of the grid.
        periods: The cycles, in those steps.
        groups: The process of each group of sensors.
        blend: The correction to the kriging.
        constants: The value of each sensor that never changed, NaN for the others.
        limits: (2, sensor) least and greatest estimates.
        details: What was found, as in `Result.details`.
        estimate: "median" or "mean", for all but a problem's `amounts`.
        others: Further scales to krige on, for the blend to weigh.
        background: The mean function.
        law: The distribution of errors, which gives a gap its mean and its draws.
        resolution: The step from each sensor's least value to its next reading.
        steps: How many it learned from.
        version: That of the method which fitted it.
        layout: Whether the sensors are stations or a cloudy map.
        floor: The shares of simple rivals, and each sensor's widths.
        live: The sensors that had a reading, which all the above describe; None if all had.
        new_sites: The models of the others.
        balance: What makes each sensor's means add up.
    """

    scaling: Scaling
    constants: np.ndarray
    limits: np.ndarray
    clock: Clock
    periods: tuple[float, ...]
    groups: list[Group | KernelGroup]
    blend: Blend
    details: dict[str, float]
    estimate: str
    others: tuple[Scaling, ...]
    background: MeanFunction
    law: ErrorDistribution
    resolution: np.ndarray
    steps: int
    version: int
    layout: Geometry
    floor: RivalShares | None = None
    live: np.ndarray | None = None
    new_sites: tuple[NewSites, ...] = ()
    balance: Balance | None = None

    def predict(
        self,
        problem: GraphProblem,
        progress: Progress = no_progress,
        draws: int = 0,
        n_jobs: int | None = None,
    ) -> Result:
        """Fill any stretch of the same sensors.

        Args:
            problem: The readings. Its coordinates and adjacency are not used.
            progress: Told of each group that is done.
            draws: How many plausible complete signals to put in `Result.draws`.
            n_jobs: Workers, as in joblib. The result does not depend on it.
        """
        sensors = len(self.constants) + sum(len(sites.targets) for sites in self.new_sites)
        require(
            len(problem.values) == sensors,
            f"The model was fitted on {sensors} sensors and these readings have "
            f"{len(problem.values)}: give the same sensors, in the same order.",
        )
        require_room_for(draws, problem)
        live = slice(None) if self.live is None else self.live
        with one_thread():
            stations = self.fill_stations(problem, live, draws, n_jobs, progress)
            return self.result_from(stations, problem)

    def fill_stations(
        self,
        problem: GraphProblem,
        live: np.ndarray | slice,
        draws: int,
        n_jobs: int | None,
        progress: Progress,
    ) -> Filled:
        """Fill the problem's `live` sensors."""
        values = problem.values[live]
        times = self.clock.read(problem)
        wants_mean = sensors_wanting_mean(problem, self.estimate)[live]
        filled = self._fill_groups(values, times, wants_mean, draws, problem.seed, n_jobs, progress)
        for sensor in np.flatnonzero(~np.isnan(self.constants)):
            series = self.constants[sensor]
            if not np.isnan(values[sensor]).all():  # it may have changed since the fit
                (series,) = interpolate_in_time(values[[sensor]], times)
            for field in filled:
                field[..., sensor, :] = series
        return filled

    def result_from(self, stations: Filled, problem: GraphProblem) -> Result:
        """The result for all sensors, from the fills of the `live` ones."""
        filled = stations if self.live is None else self._with_new_sites(stations, problem)
        if not all(np.isfinite(field).all() for field in filled):
            raise DivergedError("The adaptive estimate is not finite: try the linear method.")
        return Result(
            filled.estimate,
            interval=(filled.lower, filled.upper),
            details=dict(self.details),
            draws=filled.draws if len(filled.draws) else None,
        )

    def _with_new_sites(self, stations: Filled, problem: GraphProblem) -> Filled:
        draws = len(stations.draws)
        filled = Filled(*(np.zeros(field.shape[:-2] + problem.values.shape) for field in stations))
        for field, of_stations in zip(filled, stations, strict=True):
            field[..., self.live, :] = of_stations
        wants_mean = sensors_wanting_mean(problem, self.estimate)
        for sites in self.new_sites:
            kriged = sites.fill(filled.estimate, wants_mean[sites.targets], draws, problem.seed)
            # One that has begun to report keeps its readings, and its offset near them.
            readings = problem.values[sites.targets]
            for row in np.flatnonzero(~np.isnan(readings).all(axis=1)):
                misses = readings[[row]] - kriged.estimate[row]
                (offset,) = interpolate_in_time(misses, problem.elapsed)
                for field in kriged:
                    field[..., row, :] += offset
            for field, of_sites in zip(filled, kriged, strict=True):
                field[..., sites.targets, :] = np.where(np.isnan(readings), of_sites, readings)
        return filled

    def _readout(self, sensors: np.ndarray, wants_mean: np.ndarray) -> Readout:
        """What turns the blend's predictions for `sensors` into readings."""
        return Readout(
            self.scaling.of(sensors),
            self.limits[:, sensors],
            wants_mean[sensors],
            distribution=self.law,
            resolution=self.resolution[sensors],
            balance=self.balance and self.balance.of(sensors),
        )

    def _fill_groups(
        self,
        values: np.ndarray,
        times: np.ndarray,
        wants_mean: np.ndarray,
        draws: int,
        seed: int,
        n_jobs: int | None,
        progress: Progress,
    ) -> Filled:
        grid = PeriodicGrid.around(grid_slots(times)[-1] + 1, self.periods)
        workers = Workers.for_record(values.size, n_jobs if len(self.groups) > 1 else 1)
        scores = self.scaling.forward(values).astype(np.float32)
        scores[~np.isnan(self.constants)] = np.nan  # as in the fit, they inform no other sensor
        mean = self.background.given(scores, times, grid, workers, draw_count(draws), seed)
        gaps = np.isnan(values)
        groups = [group for group in self.groups if gaps[group.part.predicted].any()]
        is_short = len(times) < min(SHORT_STRETCH_SHARE * self.steps, LONG_STRETCH_STEPS)
        filler = GroupFiller(self.blend, self.layout, times, grid, is_short, draws, seed)
        stretch = Stretch(values, times, self.periods)

        def rivals_at(sensors: np.ndarray) -> RivalsAtGaps | None:
            if self.floor is None:
                return None
            return self.floor.at_gaps(sensors, gaps[sensors], self.scaling, stretch, seed)

        tasks = (
            (
                group,
                scores[group.part.sensors],
                gaps[group.part.predicted],
                tuple(scaling.of(group.part.sensors) for scaling in self.others),
                self._readout(group.part.sensors, wants_mean),
                mean.at(group.part.sensors),
                rivals_at(group.part.predicted),
            )
            for group in groups
        )
        # Each gap starts at zero, and gains a share from every group that predicts it.
        filled = Filled.copies_of(np.where(gaps, 0, values), draws)
        for done, at_gaps in enumerate(workers.map(filler.fill, tasks)):
            part = groups[done].part
            member, step = np.nonzero(gaps[part.predicted])
            sensor = part.sensors[member]
            share = part.shares[member]
            for field, of_group in zip(filled, at_gaps, strict=True):
                field[..., sensor, step] += share * of_group
            progress(done + 1, len(groups))
        return filled


def sensors_wanting_mean(problem: GraphProblem, estimate: str) -> np.ndarray:
    return problem.is_amount | (estimate == "mean")


def require_room_for(draws: int, problem: GraphProblem) -> None:
    """Refuse a number of draws that is impossible, or that the memory cannot hold."""
    require_whole("draws", draws, 0)
    if draws:
        fields = 3 + int(draws)  # with the estimate and its bounds, all in double precision
        require_memory(8 * fields * problem.values.size, f"draws={draws}", "ask for fewer")
