"""A map whose gaps cover whole groups of sensors at once."""

import numpy as np

from mlkrim.graph.adaptive.correction.cases import OUTAGE, SHORT_GAP
from mlkrim.graph.adaptive.correction.gaps import Gaps
from mlkrim.graph.adaptive.geometry import ENOUGH_BLEND_CASES, Geometry, Prior, Sample
from mlkrim.graph.adaptive.gp import partition
from mlkrim.graph.adaptive.gp.likelihood import Families, fit_mix
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid, grid_slots
from mlkrim.graph.adaptive.maps.background import Background, fit_groups
from mlkrim.graph.adaptive.parallel import Workers
from mlkrim.graph.holdout import hold_out_clouds

# A map has few but large gaps, so its folds are fewer and larger.
MOST_MAP_FOLDS = 2
MAP_HIDDEN_SHARE = 0.2
# Its groups see only the fine detail, so they can be small.
MAP_GROUP_SIZE = 80


def is_cloudy(
    points: np.ndarray,
    observed: np.ndarray,
    *,
    cloud_sensors: int = 40,
    cloud_readings: int = 12,
    least_share: float = 0.02,
) -> bool:
    """Whether a large map has the `least_share` of its gaps under clouds.

    A cloud hides at least `cloud_sensors`, among which `cloud_readings` were to be expected.
    """
    is_map = points.shape[1] <= 3  # more axes come from a graph, or from the series' likeness
    if not (is_map and partition.is_large(points)):
        return False
    observed = observed[:, observed.any(axis=0)]
    size = max(cloud_sensors, cloud_readings / observed.mean())
    patches = partition.cells(points, int(np.ceil(len(points) / size)))
    covered = sum(len(patch) * (~observed[patch].any(axis=0)).sum() for patch in patches)
    return bool(covered > least_share * (~observed).sum())


class CloudyMap(Geometry):
    """The mean function is the map's large scales, and small groups krige what is left."""

    fewest_steps_for_em = 128
    has_slow_errors = False

    def fit_prior(
        self, sample: Sample, families: Families, grid: PeriodicGrid, rng: np.random.Generator
    ) -> Prior:
        points = sample.points
        times = sample.times
        slots = grid_slots(times)
        # This fit only chooses the scale: each layer then has kernels of its own.
        mix = fit_mix(sample.values, slots, sample.space, grid, families, rng, finish=False)
        scaling = mix.scaling
        scores = sample.scores(scaling)
        background = Background.fit(scores, points, times, grid, rng)
        scores -= background.given(scores, times, grid, Workers()).smooth_field()
        parts = partition.split_fading(points, MAP_GROUP_SIZE)
        groups = fit_groups(parts, scores, points, times, grid, rng)
        return Prior((scaling,), background, grid, groups)

    def hide(self, sample: Sample, groups: int, rng: np.random.Generator) -> list[np.ndarray]:
        """The readings under other steps' clouds."""
        observed = sample.observed
        count = min(
            MOST_MAP_FOLDS, int(np.ceil(ENOUGH_BLEND_CASES / (MAP_HIDDEN_SHARE * observed.sum())))
        )
        return [
            hold_out_clouds(observed, sample.points, rng, MAP_HIDDEN_SHARE) for _ in range(count)
        ]

    @staticmethod
    def classify(gaps: Gaps) -> tuple[np.ndarray, np.ndarray]:
        """It is the distance to a reading in space, not in time, that makes a gap hard."""
        finest_layer = gaps.mean.support[0]
        is_near = gaps.at(finest_layer) > 0
        return np.where(is_near, SHORT_GAP, OUTAGE), np.ones_like(gaps.remoteness)
