"""Features that `adaptive` no longer learns from, for the models that did."""

import numpy as np

from mlkrim.graph.adaptive.correction import candidates, features
from mlkrim.graph.adaptive.correction.cases import Inputs
from mlkrim.graph.adaptive.correction.gaps import Gaps

# Scores nearer to statistic other than this are equal.
EQUAL = 1e-4
# A cycle is cut into at most this many phases, statistic pooled with this many usual readings.
MOST_PHASES = 48
PHASE_READINGS = 5
# These keep logarithms finite.
LEAST_SIZE = 0.05
LEAST_CHANGE = 0.1


def neighbours_reporting(gaps: Gaps) -> list[np.ndarray]:
    return [*gaps.kriged.seen[gaps.neighbours, gaps.step]]


def blank_plateau_and_line(gaps: Gaps) -> list[np.ndarray]:
    (line,) = gaps.local["linear_interpolation"] / gaps.scale
    before, after = gaps.local["edge_readings"] / gaps.scale
    is_blank = gaps.kriged.known[gaps.sensor] & (gaps.reporting == 0)
    return [is_blank, abs(before - after) < EQUAL, np.log(LEAST_CHANGE + abs(line))]


def slope(gaps: Gaps) -> list[np.ndarray]:
    rise = gaps.at(gaps.scores, gaps.step + 1) - gaps.at(gaps.scores, gaps.step - 1)
    return [np.arcsinh(rise / gaps.scale)]


def sensor_statistics(gaps: Gaps) -> list[np.ndarray]:
    """How even the sensor's errors are, how often it stands still, and its pace."""
    seen = gaps.kriged.seen
    sizes = gaps.residual_sizes
    pairs = seen[:, 1:] & seen[:, :-1]
    moves = np.abs(np.diff(gaps.scores, axis=1))
    count = pairs.sum(axis=1) + 1
    evenness = sizes.sum(axis=1) / np.sqrt((sizes**2).sum(axis=1) * seen.sum(axis=1) + LEAST_SIZE)
    stillness = (pairs & (moves < EQUAL)).sum(axis=1) / count
    pace = np.log(LEAST_SIZE + (moves * pairs).sum(axis=1) / count)
    return [statistic[gaps.sensor] for statistic in (evenness, stillness, pace)]


def phase_statistics(gaps: Gaps) -> list[np.ndarray]:
    """The sensor's log relative error size, and its mean anomaly, at this phase of the cycle."""
    if not gaps.periods:
        return [np.zeros_like(gaps.base)] * 2
    seen = gaps.kriged.seen
    sizes = gaps.residual_sizes
    times = gaps.kriged.times
    phases = min(round(gaps.periods[0]), MOST_PHASES)
    phase = ((times - times[0] + 0.5) * phases / gaps.periods[0]).astype(int) % phases
    in_phase = (phase[:, None] == np.arange(phases)).astype(np.float32)
    readings = seen.astype(np.float32) @ in_phase + PHASE_READINGS
    usual = (sizes.sum(axis=1, keepdims=True) + LEAST_SIZE) / (seen.sum(axis=1, keepdims=True) + 1)
    relative = np.log((sizes @ in_phase / usual + PHASE_READINGS) / readings)
    anomalies = (gaps.scores - gaps.scores.mean(axis=1, keepdims=True)) * seen @ in_phase / readings
    return [statistic[gaps.sensor, phase[gaps.step]] for statistic in (relative, anomalies)]


VERSION_1 = Inputs(
    local=(
        candidates.linear_interpolation,
        candidates.edge_readings,
        candidates.nearby_values,
        candidates.edge_residuals,
        candidates.a_cycle_away,
        candidates.neighbour_moves,
    ),
    further=(),
    features=(
        features.mean_support,
        features.edge_distances,
        features.expected_errors,
        features.volatility,
        neighbours_reporting,
        features.surroundings,
        features.kriged_value,
        blank_plateau_and_line,
    ),
    need_long_record=(),
)
VERSION_2 = Inputs(
    local=VERSION_1.local,
    further=(
        candidates.other_krigings,
        candidates.neighbour_values,
        candidates.lowest_reading,
        candidates.analogues,
    ),
    features=(
        *VERSION_1.features,
        slope,
        sensor_statistics,
        phase_statistics,
        features.is_long_record,
    ),
    need_long_record=("analogues", "sensor_statistics", "phase_statistics", "is_long_record"),
)
