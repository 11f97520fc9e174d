"""What the blend is told of each gap, to judge which candidate suits it and how hard it is.

To add a feature, write a function here and name it in `FEATURES`. The candidates are features too.
Saved models hold these functions by name, so a name keeps its meaning for good.
"""

import numpy as np
from scipy.ndimage import uniform_filter1d

from mlkrim.graph.adaptive.correction.gaps import USUAL_RESIDUAL, Gaps

# The weight of the usual residual, beside neighbours whose weights sum to 1.
USUAL_WEIGHT = 0.1
# The steps over which the neighbours' residuals are also averaged.
NEIGHBOUR_WINDOW = 9
# Keeps a logarithm finite where a series stands still.
VOLATILITY_OFFSET = 0.05


def mean_support(gaps: Gaps) -> list[np.ndarray]:
    """How much data the mean function rests on. Only a map has any such measure."""
    return [gaps.at(measure) for measure in gaps.mean.support]


def edge_distances(gaps: Gaps) -> list[np.ndarray]:
    """To the nearer and to the further edge of the gap."""
    return [np.log(gaps.remoteness), np.log(np.maximum(gaps.since, gaps.until))]


def expected_errors(gaps: Gaps) -> list[np.ndarray]:
    return [np.log(size) for size in (gaps.scale, gaps.root_precision[gaps.sensor], gaps.deviation)]


def volatility(gaps: Gaps) -> list[np.ndarray]:
    """The residuals' mean size round the gap: in its own series, its neighbours', and all."""
    sizes = gaps.residual_sizes
    nearby = gaps.neighbour_weights @ sizes + USUAL_WEIGHT * USUAL_RESIDUAL
    nearby /= gaps.support + USUAL_WEIGHT
    of_late = uniform_filter1d(nearby, NEIGHBOUR_WINDOW, axis=1)
    overall = (sizes.sum(axis=0)[gaps.step] + USUAL_RESIDUAL) / (gaps.reporting + 1)
    local_sizes = [*gaps.volatilities, gaps.at(nearby), gaps.at(of_late), overall]
    return [np.log(VOLATILITY_OFFSET + abs(size)) for size in local_sizes]


def surroundings(gaps: Gaps) -> list[np.ndarray]:
    """How far through its gap the entry lies, and how many neighbours and sensors report."""
    return [gaps.lean, gaps.at(gaps.support), gaps.reporting / len(gaps.scores)]


def kriged_value(gaps: Gaps) -> list[np.ndarray]:
    """On the scale of all sensors, and about its own sensor's mean."""
    anomaly = gaps.base - gaps.kriged.series.mean(axis=1)[gaps.sensor]
    return [np.arcsinh(gaps.at(gaps.scores)), np.arcsinh(anomaly)]


def is_long_record(gaps: Gaps) -> list[np.ndarray]:
    """1, and made 0 with all else that a short stretch cannot tell."""
    return [np.ones_like(gaps.base)]


FEATURES = (
    mean_support,
    edge_distances,
    expected_errors,
    volatility,
    surroundings,
    kriged_value,
    is_long_record,
)
