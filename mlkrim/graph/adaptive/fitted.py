"""What the adaptive method has learned, and how it fills a stretch of readings."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive.correction.blend import Blend
from mlkrim.graph.adaptive.correction.cases import Describer
from mlkrim.graph.adaptive.correction.drivers import Drivers
from mlkrim.graph.adaptive.correction.rival_shares import LocalFloor, RivalShares
from mlkrim.graph.adaptive.geometry import Geometry
from mlkrim.graph.adaptive.gp.group import Group, KernelGroup
from mlkrim.graph.adaptive.gp.mean import LocalMean, MeanFunction
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.time_grid import Clock, PeriodicGrid, grid_slots
from mlkrim.graph.adaptive.parallel import Workers, one_thread
from mlkrim.graph.adaptive.places.model import NewSites
from mlkrim.graph.adaptive.uncertainty.draws import draw_count
from mlkrim.graph.adaptive.uncertainty.readout import ErrorDistribution, Readout
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import DivergedError, require, require_whole
from mlkrim.utils.resources import require_memory

# A stretch has too few analogues if it is under this share of the one that was
# learned from, unless it has this many steps.
SHORT_SHARE, LONG_STRETCH = 1 / 3, 1500


@dataclass(frozen=True)
class AdaptiveModel:
    """The result of `AdaptiveGraph.fit`.

    Attributes:
        constants: The value of each sensor that never changed, NaN for the others.
        limits: (2, sensor) least and greatest estimates.
        details: What was found, as in `Result.details`.
        estimate: "median" or "mean".
        others: Further scales to krige on, for the blend to weigh.
        background: The mean function.
        law: What gives a gap its mean and its draws.
        resolution: The step from each sensor's least value to its next reading.
        steps: How many it learned from.
        version: That of the method which fitted it.
        layout: Whether the sensors are stations or a cloudy map.
        floor: The shares of simple rivals, and each sensor's widths.
        live: The sensors that had a reading, which all the above describe; None if all had.
        new_sites: The models of the others.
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
        sensors = len(self.constants) + sum(len(each.targets) for each in self.new_sites)
        require(
            len(problem.values) == sensors,
            f"The model was fitted on {sensors} sensors and these readings have "
            f"{len(problem.values)}: give the same sensors, in the same order.",
        )
        require_room_for(draws, problem)
        values = problem.values if self.live is None else problem.values[self.live]
        with one_thread():
            return self._result(
                problem, self._of_stations(values, problem, draws, n_jobs, progress)
            )

    def _of_stations(
        self,
        values: np.ndarray,
        problem: GraphProblem,
        draws: int,
        n_jobs: int | None,
        progress: Progress,
    ) -> np.ndarray:
        """(3 + draws, sensor, step) estimates, bounds and draws of the `live` sensors' `values`."""
        times = self.clock.read(problem)
        filled = self._fill(values, times, draws, problem.seed, n_jobs, progress)
        for sensor in np.flatnonzero(~np.isnan(self.constants)):
            filled[:, sensor] = self.constants[sensor]
            if not np.isnan(values[sensor]).all():
                filled[:, sensor] = interpolate_in_time(values[[sensor]], times)
        return filled

    def _result(self, problem: GraphProblem, stations: np.ndarray) -> Result:
        """The result for all sensors, from the fills of the `live` ones."""
        filled, draws = stations, len(stations) - 3
        if self.live is not None:
            filled = np.zeros((len(stations), *problem.values.shape))
            filled[:, self.live] = stations
        for sites in self.new_sites:
            found = sites.fill(filled[0], self.estimate, draws, problem.seed)
            # One that has begun to report keeps its readings, and its offset near them.
            readings = problem.values[sites.targets]
            for row in np.flatnonzero(~np.isnan(readings).all(axis=1)):
                found[:, row] += interpolate_in_time(
                    readings[[row]] - found[0, row], problem.elapsed
                )
            filled[:, sites.targets] = np.where(np.isnan(readings), found, readings)
        if not np.isfinite(filled).all():
            raise DivergedError("The adaptive estimate is not finite: try the linear method.")
        return Result(
            filled[0],
            interval=(filled[1], filled[2]),
            details=dict(self.details),
            draws=filled[3:] if draws else None,
        )

    def _readout(self, sensors: np.ndarray) -> Readout:
        """What turns the blend's predictions for `sensors` into readings."""
        scaling, limits = self.scaling.of(sensors), self.limits[:, sensors]
        return Readout(scaling, limits, self.estimate, self.law, self.resolution[sensors])

    def _fill(
        self,
        values: np.ndarray,
        times: np.ndarray,
        draws: int,
        seed: int,
        n_jobs: int | None,
        progress: Progress,
    ) -> np.ndarray:
        """(3 + draws, sensor, step) estimates, bounds and draws."""
        grid = PeriodicGrid.around(grid_slots(times)[-1] + 1, self.periods)
        workers = Workers.for_record(values.size, n_jobs if len(self.groups) > 1 else 1)
        scores = self.scaling.forward(values).astype(np.float32)
        scores[~np.isnan(self.constants)] = np.nan
        mean = self.background.given(scores, times, grid, workers, draw_count(draws), seed)
        gaps = np.isnan(values)
        groups = [group for group in self.groups if gaps[group.part.predicted].any()]
        is_short = len(times) < min(SHORT_SHARE * self.steps, LONG_STRETCH)
        filling = _Filling(self.blend, self.layout, times, grid, is_short, draws, seed)
        stretch = Drivers(values, times, self.periods)

        def floor_at(sensors: np.ndarray) -> LocalFloor | None:
            if self.floor is None:
                return None
            return self.floor.at_gaps(sensors, gaps[sensors], self.scaling, stretch, seed)

        tasks = (
            (
                group,
                scores[group.part.sensors],
                gaps[group.part.predicted],
                tuple(scaling.of(group.part.sensors) for scaling in self.others),
                self._readout(group.part.sensors),
                mean.at(group.part.sensors),
                floor_at(group.part.predicted),
            )
            for group in groups
        )
        filled = np.empty((3 + draws, *gaps.shape))
        filled[:] = np.where(gaps, 0, values)
        for done, predictions in enumerate(workers.map(filling.of_group, tasks)):
            part = groups[done].part
            member, step = np.nonzero(gaps[part.predicted])
            filled[:, part.sensors[member], step] += part.shares[member] * predictions
            progress(done + 1, len(groups))
        return filled


def require_room_for(draws: int, problem: GraphProblem) -> None:
    """Refuse a number of draws that is impossible, or that the memory cannot hold."""
    require_whole("draws", draws, 0)
    if draws:
        require_memory(
            8 * (3 + int(draws)) * problem.values.size, f"draws={draws}", "ask for fewer"
        )


@dataclass(frozen=True)
class _Filling:
    """What all groups share while one stretch is filled. It is light, to be sent to workers."""

    blend: Blend
    layout: Geometry
    times: np.ndarray
    grid: PeriodicGrid
    is_short: bool
    draws: int
    seed: int

    def of_group(
        self,
        group: Group | KernelGroup,
        scores: np.ndarray,
        gaps: np.ndarray,
        others: tuple[Scaling, ...],
        readout: Readout,
        mean: LocalMean,
        floor: LocalFloor | None,
    ) -> np.ndarray:
        """(3 + draws, gap) estimates, bounds and draws in the readings' units."""
        group, inputs = group.regridded(self.grid), self.blend.inputs
        posterior = group.condition(scores - (group.level + mean.scores), self.times)
        kriged = group.krige(posterior, (readout.scaling, *others))
        member, step = np.nonzero(gaps)
        describe = Describer(inputs, self.grid.periods, self.layout.classify)
        cases = describe(kriged, mean, member, step)
        predictions = self.blend.predict(cases.without(inputs.need_long_record, self.is_short))
        if floor:
            predictions, cases = floor.apply(predictions, cases)
        summary = readout.summary(predictions, cases, member)
        if not self.draws:
            return summary
        count, sensors = draw_count(self.draws), group.part.sensors
        fields = posterior.errors(group.learned, count, self.seed, sensors)
        errors = np.array([field[member, step] for field in fields])
        errors += np.broadcast_to(mean.errors, (count, *scores.shape))[:, member, step]
        slow = self.layout.has_slow_errors
        rng = np.random.default_rng([self.seed, sensors[0], 1]) if slow else None
        drawn = readout.draws(predictions, member, step, errors, rng)
        return np.vstack([summary, drawn[: self.draws]])
