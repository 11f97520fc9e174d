"""Cubic interpolation in time."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np
from scipy.interpolate import Akima1DInterpolator, CubicSpline, PchipInterpolator

from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require

KINDS = {
    "pchip": PchipInterpolator,
    "makima": partial(Akima1DInterpolator, method="makima"),
    "natural": partial(CubicSpline, bc_type="natural"),
}
FEWEST_READINGS = 3


@dataclass(frozen=True)
class Spline:
    """Piecewise cubics in time, through each sensor's readings.

    The first and the last reading are held. A sensor with under three gets linear interpolation.

    Source: SciPy's `interpolate`.

    Attributes:
        kind: "pchip" never overshoots the readings; "makima" hardly does; "natural" is the
            classical spline, which is the smoothest and swings widely in long gaps.
    """

    version: ClassVar[int] = 1

    kind: str = "pchip"

    def __post_init__(self) -> None:
        require(self.kind in KINDS, f"kind={self.kind} is unknown: choose {', '.join(KINDS)}.")

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        filled = interpolate_in_time(problem.values, problem.elapsed)
        for row, seen in zip(filled, problem.observed, strict=True):
            times = problem.elapsed[seen]
            if len(times) >= FEWEST_READINGS:
                curve = KINDS[self.kind](times, row[seen])
                row[~seen] = curve(np.clip(problem.elapsed[~seen], times[0], times[-1]))
        return Result(filled)
