"""A map whose gaps cover whole groups of sensors at once."""

import numpy as np

from mlkrim.graph.adaptive.correction.cases import OUTAGE, SHORT_GAP
from mlkrim.graph.adaptive.correction.gaps import Gaps
from mlkrim.graph.adaptive.geometry import ENOUGH_CASES, Geometry, Prior, Sample
from mlkrim.graph.adaptive.gp import partition
from mlkrim.graph.adaptive.gp.likelihood import Families, fit_mix
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid, grid_slots
from mlkrim.graph.adaptive.maps.background import Background, fit_groups
from mlkrim.graph.adaptive.parallel import Workers
from mlkrim.graph.holdout import hold_out_clouds

MOST_AXES = 3
# A cloud hides at least this many sensors, among which this many readings were to be expected.
CLOUD, CLOUD_READINGS = 40, 12
# A map is cloudy if this share of its gaps lie under clouds.
LEAST_CLOUD_SHARE = 0.02
# It has few but large gaps, so its folds are fewer and larger.
HIDDEN_SHARE, FOLDS = 0.2, 2
# Its groups see only the fine detail, so they can be small.
GROUP = 80


def is_cloudy(points: np.ndarray, observed: np.ndarray) -> bool:
    if points.shape[1] > MOST_AXES or not partition.is_large(points):
        return False
    observed = observed[:, observed.any(axis=0)]
    size = max(CLOUD, CLOUD_READINGS / observed.mean())
    patches = partition.cells(points, int(np.ceil(len(points) / size)))
    covered = sum(len(patch) * (~observed[patch].any(axis=0)).sum() for patch in patches)
    return bool(covered > LEAST_CLOUD_SHARE * (~observed).sum())


class CloudyMap(Geometry):
    """The mean function is the map's large scales, and small groups krige what is left."""

    fewest_steps_for_em = 128
    has_slow_errors = False

    def fit_prior(
        self, sample: Sample, families: Families, grid: PeriodicGrid, rng: np.random.Generator
    ) -> Prior:
        points, times = sample.points, sample.times
        space, slots = sample.space, grid_slots(times)
        scaling = fit_mix(sample.values, slots, space, grid, families, rng, finish=False).scaling
        scores = sample.scores(scaling)
        background = Background.fit(scores, points, times, grid, rng)
        scores -= background.given(scores, times, grid, Workers()).scores()
        parts = partition.split_fading(points, GROUP)
        groups = fit_groups(parts, scores, points, times, grid, rng)
        return Prior((scaling,), background, grid, groups)

    def hide(self, sample: Sample, groups: int, rng: np.random.Generator) -> list[np.ndarray]:
        """The readings under other steps' clouds."""
        observed = sample.observed
        count = min(FOLDS, int(np.ceil(ENOUGH_CASES / (HIDDEN_SHARE * observed.sum()))))
        return [hold_out_clouds(observed, sample.points, rng, HIDDEN_SHARE) for _ in range(count)]

    @staticmethod
    def classify(gaps: Gaps) -> tuple[np.ndarray, np.ndarray]:
        """It is the distance to a reading in space, not in time, that makes a gap hard."""
        is_near = gaps.at(gaps.mean.support[0]) > 0
        return np.where(is_near, SHORT_GAP, OUTAGE), np.ones_like(gaps.remoteness)
