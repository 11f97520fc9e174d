"""How the sensors lie, which decides how they are grouped and how their gaps are imitated."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive.correction.cases import BLANK_STEP, DEAD_SENSOR, OUTAGE, SHORT_GAP
from mlkrim.graph.adaptive.correction.gaps import Gaps
from mlkrim.graph.adaptive.gp import partition
from mlkrim.graph.adaptive.gp.group import KernelGroup, kernel_groups
from mlkrim.graph.adaptive.gp.kernels import SpaceKernels
from mlkrim.graph.adaptive.gp.likelihood import Families, fit_mix
from mlkrim.graph.adaptive.gp.mean import MeanFunction, ZeroMean
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid, grid_slots
from mlkrim.graph.holdout import hold_out

# More hidden readings than this teach the blend little more.
ENOUGH_BLEND_CASES = 130_000
# A fold hides this share of the readings: more would make its gaps harder than the real ones.
HIDDEN_SHARE = 0.1
# Three folds calibrate; one more pays for each so many readings.
FEWEST_FOLDS = 3
MOST_FOLDS = 5
READINGS_A_FOLD = 40_000
# A network of several groups has many outages in each fold, and pays for each group.
FOLDS_IF_GROUPED = 2
# A gap further than this many steps from a reading is in an outage.
SHORT_GAP_STEPS = 3


@dataclass(frozen=True)
class Sample:
    """The stretch to learn from.

    Attributes:
        values: (sensor, step) readings.
        times: The steps' times in grid steps.
        space: The kernels between the sensors.
        varies: False for a constant sensor, whose readings are left out. It is not a dead one.
        quantities: A number from 0 for what each sensor measures.
    """

    values: np.ndarray
    times: np.ndarray
    space: SpaceKernels
    varies: np.ndarray
    quantities: np.ndarray

    @property
    def points(self) -> np.ndarray:
        return self.space.points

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


class Geometry:
    """Stations, each with gaps of its own. `CloudyMap` is the other kind."""

    # EM is tried on a record of at least this many steps.
    fewest_steps_for_em = 0
    # Whether draws are given slow errors, which groups that share sensors could not agree on.
    has_slow_errors = True

    def fit_prior(
        self, sample: Sample, families: Families, grid: PeriodicGrid, rng: np.random.Generator
    ) -> Prior:
        space = sample.space
        mix = fit_mix(sample.values, grid_slots(sample.times), space, grid, families, rng)
        parts = partition.split(sample.points, sample.observed)
        known = np.count_nonzero(sample.observed, axis=1) > 0
        groups = kernel_groups(parts, known, space, mix.weights, grid)
        # If the scale is bent, kriging on the plain one is a candidate for the blend.
        plain = mix.family.scalings[0]
        scalings = (plain,) if mix.scaling is plain else (mix.scaling, plain)
        return Prior(scalings, ZeroMean(), grid, groups)

    def hide(self, sample: Sample, groups: int, rng: np.random.Generator) -> list[np.ndarray]:
        """For each fold, the (sensor, step) readings to hide, in the shape of the real gaps."""
        readings = int(sample.observed.sum())
        useful = min(max(readings // READINGS_A_FOLD, FEWEST_FOLDS), MOST_FOLDS)
        needed = int(np.ceil(ENOUGH_BLEND_CASES / (HIDDEN_SHARE * readings)))
        count = min(useful if groups == 1 else FOLDS_IF_GROUPED, needed)
        folds = np.zeros((count, *sample.values.shape), dtype=bool)
        observed = sample.observed[sample.varies]
        leaders, leader_of = np.unique(_failing_together(observed), return_inverse=True)
        for hidden in folds:
            of_leaders = hold_out(observed[leaders], rng, HIDDEN_SHARE)
            hidden[sample.varies] = observed & of_leaders[leader_of]
        return list(folds)

    @staticmethod
    def classify(gaps: Gaps) -> tuple[np.ndarray, np.ndarray]:
        """Each gap's kind, and how remote it is."""
        is_dead = ~gaps.kriged.known[gaps.sensor]
        tests = [is_dead, gaps.reporting == 0, gaps.remoteness > SHORT_GAP_STEPS]
        return np.select(tests, [DEAD_SENSOR, BLANK_STEP, OUTAGE], SHORT_GAP), gaps.remoteness


def _failing_together(
    observed: np.ndarray,
    *,
    correlation: float = 0.8,
    most_sensors: int = 200,
    fewest_steps: int = 30,
) -> np.ndarray:
    """For each sensor, the first whose gaps have this `correlation` with its own.

    Such sensors are hidden together: one could tell of the other in a fold, but not in real gaps.
    Beyond `most_sensors` the search costs too much, and below `fewest_steps` gaps meet by chance.
    """
    each_alone = np.arange(len(observed))
    if len(observed) > most_sensors:
        return each_alone
    # Steps at which most sensors are out are imitated as blank ones.
    gaps = (~observed[:, observed.mean(axis=0) >= 1 / 3]).astype(np.float32)
    if gaps.shape[1] < fewest_steps:
        return each_alone
    gaps -= gaps.mean(axis=1, keepdims=True)
    gaps /= np.linalg.norm(gaps, axis=1, keepdims=True) + 1e-9
    together = gaps @ gaps.T > correlation
    np.fill_diagonal(together, True)  # a sensor with no gaps correlates with none
    return np.argmax(together, axis=1)
