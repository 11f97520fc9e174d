"""How the sensors lie, which decides how they are grouped and how their gaps are imitated."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive._correction.cases import BLANK_STEP, DEAD_SENSOR, OUTAGE, SHORT_GAP
from mlkrim.graph.adaptive._correction.gaps import Gaps
from mlkrim.graph.adaptive._gp import partition
from mlkrim.graph.adaptive._gp.group import KernelGroup, kernel_groups
from mlkrim.graph.adaptive._gp.kernels import SpaceKernels
from mlkrim.graph.adaptive._gp.likelihood import Families, fit_mix
from mlkrim.graph.adaptive._gp.mean import MeanFunction, ZeroMean
from mlkrim.graph.adaptive._gp.scaling import Scaling
from mlkrim.graph.adaptive._gp.time_grid import PeriodicGrid, grid_slots
from mlkrim.graph.holdout import hold_out

# More hidden readings than this teach the blend little more.
ENOUGH_CASES = 130_000
# A fold hides this share of the readings: more would make its gaps harder than the real ones.
HIDDEN_SHARE = 0.1
# Three folds calibrate; one more pays for each so many readings.
FEWEST_FOLDS, MOST_FOLDS, READINGS_A_FOLD = 3, 5, 40_000
# A network of several groups has many outages in each fold, and pays for each group.
GROUP_FOLDS = 2
# A gap further than this many steps from a reading is in an outage.
NEAR = 3


@dataclass(frozen=True)
class Sample:
    """The stretch to learn from.

    Attributes:
        values: (sensor, step) readings.
        times: The steps' times in grid steps.
        points: (sensor, axis) places.
        varies: False for a constant sensor, whose readings are left out. It is not a dead one.
    """

    values: np.ndarray
    times: np.ndarray
    points: np.ndarray
    varies: np.ndarray

    @property
    def observed(self) -> np.ndarray:
        return ~np.isnan(self.values)

    def scores(self, scaling: Scaling) -> np.ndarray:
        return scaling.forward(self.values).astype(np.float32)


@dataclass(frozen=True)
class Prior:
    """What the likelihood has chosen. `scalings` are the one to krige on, then any to try too."""

    scalings: tuple[Scaling, ...]
    mean: MeanFunction
    grid: PeriodicGrid
    groups: list[KernelGroup]


class Layout:
    """Stations, each with gaps of its own. `CloudyMap` is the other kind."""

    # EM is tried on a record of at least this many steps.
    fewest_steps_for_em = 0
    # Whether draws are given slow errors, which groups that share sensors could not agree on.
    has_slow_errors = True

    def fit_prior(
        self, sample: Sample, families: Families, grid: PeriodicGrid, rng: np.random.Generator
    ) -> Prior:
        space = SpaceKernels.spanning(sample.points)
        mix = fit_mix(sample.values, grid_slots(sample.times), space, grid, families, rng)
        parts = partition.split(sample.points, sample.observed)
        known = np.count_nonzero(sample.observed, axis=1) > 0
        groups = kernel_groups(parts, known, space, mix.weights, grid)
        plain = () if mix.scaling is mix.family[0] else (mix.family[0],)
        return Prior((mix.scaling, *plain), ZeroMean(), grid, groups)

    def hide(self, sample: Sample, groups: int, rng: np.random.Generator) -> list[np.ndarray]:
        """For each fold, the (sensor, step) readings to hide, in the shape of the real gaps."""
        readings = int(sample.observed.sum())
        useful = min(max(readings // READINGS_A_FOLD, FEWEST_FOLDS), MOST_FOLDS)
        needed = int(np.ceil(ENOUGH_CASES / (HIDDEN_SHARE * readings)))
        count = min(useful if groups == 1 else GROUP_FOLDS, needed)
        folds = np.zeros((count, *sample.values.shape), dtype=bool)
        for hidden in folds:
            hidden[sample.varies] = hold_out(sample.observed[sample.varies], rng, HIDDEN_SHARE)
        return [*folds]

    @staticmethod
    def classify(gaps: Gaps) -> tuple[np.ndarray, np.ndarray]:
        """Each gap's kind, and how remote it is."""
        is_dead = ~gaps.kriged.known[gaps.sensor]
        tests = [is_dead, gaps.reporting == 0, gaps.remoteness > NEAR]
        return np.select(tests, [DEAD_SENSOR, BLANK_STEP, OUTAGE], SHORT_GAP), gaps.remoteness
