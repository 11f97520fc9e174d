"""Marginal distribution sampling (Reichstein et al. 2005), in the order of REddyProc."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from baselines.graph.benchmark import names_of
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require, require_counts, require_positive

FEWEST_ALIKE = 2
# At night the radiation's tolerance shrinks with it, to this share at least: 20 of 50 W/m2.
NIGHT_SHARE = 0.4
# The widest look-up, and the widest mean daily course, in multiples of `days`.
LOOK_UP_REACH, COURSE_REACH = 10, 30

Alike = Callable[[int], np.ndarray]
"""Given a gap's step, the steps whose readings may stand in for it."""


@dataclass(frozen=True)
class MDS:
    """A gap is the mean of the readings on nearby days that had like weather.

    Until it finds two, it tries in turn: all three drivers within one, then two, times `days`;
    radiation alone; the same hour within 0, 1 and 2 days; and then each of these over ever more
    days. What is left after 210 days is interpolated.

    Source: Reichstein et al. 2005, as in REddyProc (Wutzler et al. 2018).

    Attributes:
        radiation: The name of the sensor of incoming short-wave radiation.
        temperature: That of the air temperature.
        deficit: That of the vapour-pressure deficit.
        radiation_tolerance: In W/m2.
        temperature_tolerance: In kelvin.
        deficit_tolerance: In hPa.
        days: The first reach, to either side.
        steps_a_day: The steps must be evenly spaced.
    """

    version: ClassVar[int] = 1

    radiation: str = "Rg"
    temperature: str = "Tair"
    deficit: str = "VPD"
    radiation_tolerance: float = 50.0
    temperature_tolerance: float = 2.5
    deficit_tolerance: float = 5.0
    days: int = 7
    steps_a_day: int = 48

    def __post_init__(self) -> None:
        require_counts(days=self.days, steps_a_day=self.steps_a_day)
        require_positive(
            radiation_tolerance=self.radiation_tolerance,
            temperature_tolerance=self.temperature_tolerance,
            deficit_tolerance=self.deficit_tolerance,
        )

    def check(self, problem: GraphProblem) -> None:
        require(
            {self.radiation, self.temperature, self.deficit} <= {*names_of(problem)},
            f"MDS needs a flux tower's {self.radiation}, {self.temperature} and {self.deficit}, "
            "as the benchmark's dataset=tharandt has them: choose that, or another method.",
        )

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        rows = map(names_of(problem).index, (self.radiation, self.temperature, self.deficit))
        drivers, filled = problem.values[list(rows)], problem.values.copy()
        for alike in self._stages(drivers):
            for step in np.flatnonzero(np.isnan(filled).any(axis=0)).tolist():
                steps = alike(step)
                counts = problem.observed[:, steps].sum(axis=1)
                found = np.isnan(filled[:, step]) & (counts >= FEWEST_ALIKE)
                if found.any():
                    totals = np.nansum(problem.values[:, steps], axis=1)
                    filled[found, step] = totals[found] / counts[found]
        return Result(interpolate_in_time(filled, problem.elapsed))

    def _stages(self, drivers: np.ndarray) -> Iterator[Alike]:
        def weather(count: int, first: int, last: int) -> Iterator[Alike]:
            for times in range(first, last + 1):
                yield partial(self._like_weather, drivers[:count], times * self.days)

        def hours(days: range) -> Iterator[Alike]:
            return (partial(self._same_hour, drivers.shape[1], reach) for reach in days)

        yield from weather(3, 1, 2)
        yield from weather(1, 1, 1)
        yield from hours(range(3))
        yield from weather(3, 3, LOOK_UP_REACH)
        yield from weather(1, 2, LOOK_UP_REACH)
        yield from hours(range(self.days, COURSE_REACH * self.days + 1, self.days))

    def _like_weather(self, drivers: np.ndarray, days: int, step: int) -> np.ndarray:
        reach, now = days * self.steps_a_day, drivers[:, step, None]
        first, widest = max(step - reach, 0), self.radiation_tolerance
        light = min(max(now[0, 0], NIGHT_SHARE * widest), widest)
        tolerances = np.array([[light], [self.temperature_tolerance], [self.deficit_tolerance]])
        close = np.abs(drivers[:, first : step + reach + 1] - now) < tolerances[: len(drivers)]
        return first + np.flatnonzero(close.all(axis=0))

    def _same_hour(self, steps: int, days: int, step: int) -> np.ndarray:
        hour = self.steps_a_day // 24
        shifts = self.steps_a_day * np.arange(-days, days + 1)
        near = (step + shifts[:, None] + np.arange(-hour, hour + 1)).ravel()
        return near[(near >= 0) & (near < steps)]
