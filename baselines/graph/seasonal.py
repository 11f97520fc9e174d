"""Harmonics of a cycle, with the residuals interpolated in time."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mlkrim.graph.adaptive.gp.cycles import find_periods
from mlkrim.graph.adaptive.gp.time_grid import grid_slots, on_grid
from mlkrim.graph.holdout import hold_out
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require, require_weights, require_whole

# The counts of harmonics that are tried when none is given. The large ones draw a week's days.
LADDER = (0, 1, 2, 4, 8, 16, 32, 64, 128)
READINGS_A_HARMONIC = 4


@dataclass(frozen=True)
class Seasonal:
    """For each sensor, x(t) = c + sum_k a_k cos(2 pi k t / P) + b_k sin(2 pi k t / P) + r(t).

    The coefficients are a ridge fit to the readings, and the residual r is interpolated linearly.
    Whatever is not given is chosen on readings that the method hides from itself.

    Source: classical harmonic regression.

    Attributes:
        period: P, in steps; if None, a cycle that the periodogram shows.
        harmonics: How many k; 0 is linear interpolation.
        ridge: The penalty on a_k and b_k, in readings.
    """

    version: ClassVar[int] = 1

    period: float | None = None
    harmonics: int | None = None
    ridge: float = 0.1

    def __post_init__(self) -> None:
        require(
            self.period is None or self.period >= 2,
            f"period={self.period} is too short: give 2 steps or more.",
        )
        require_whole("harmonics", self.harmonics or 0, least=0)
        require_weights(ridge=self.ridge)

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        values, elapsed = problem.values, problem.elapsed
        forms = self._forms(problem)
        hidden = hold_out(problem.observed, np.random.default_rng(problem.seed))
        rest = np.where(hidden, np.nan, values)

        def held_out_error(form: tuple[float, int]) -> float:
            return float(np.abs(self._fill(rest, elapsed, *form) - values)[hidden].sum())

        period, harmonics = min(forms, key=held_out_error) if len(forms) > 1 else forms[0]
        filled = self._fill(values, elapsed, period, harmonics)
        details = {"period": period, "harmonics": harmonics} if harmonics else {}
        return Result(np.where(problem.observed, values, filled), details=details)

    def _forms(self, problem: GraphProblem) -> list[tuple[float, int]]:
        """The periods and counts of harmonics to choose from."""
        periods = (self.period,) if self.period else cycles_of(problem)
        counts = LADDER if self.harmonics is None else (self.harmonics,)
        most = int(problem.observed.sum(axis=1).max()) // READINGS_A_HARMONIC
        forms = [(each, min(count, int(each // 2), most)) for each in periods for count in counts]
        return list(dict.fromkeys(forms)) or [(2.0, 0)]

    def _fill(
        self, values: np.ndarray, elapsed: np.ndarray, period: float, harmonics: int
    ) -> np.ndarray:
        angles = 2 * np.pi / period * np.outer(elapsed, np.arange(1, harmonics + 1))
        waves = np.hstack([np.cos(angles), np.sin(angles)])
        penalty = (self.ridge + 1e-9) * np.eye(2 * harmonics)
        cycle, alive = np.zeros(values.shape), ~np.isnan(values).all(axis=1)
        for sensor in np.flatnonzero(alive):
            seen = ~np.isnan(values[sensor])
            design = waves[seen] - waves[seen].mean(axis=0)  # which leaves c unpenalised
            moments = design.T @ values[sensor, seen]
            cycle[sensor] = waves @ np.linalg.solve(design.T @ design + penalty, moments)
        cycle[~alive] = cycle[alive].mean(axis=0)
        return cycle + interpolate_in_time(values - cycle, elapsed)


def cycles_of(problem: GraphProblem) -> tuple[float, ...]:
    values, slots = problem.values[problem.observed.any(axis=1)], grid_slots(problem.elapsed)
    spread = np.nanstd(values, axis=1, keepdims=True)
    return find_periods(on_grid(values / np.where(spread > 0, spread, 1), slots, slots[-1] + 1))
