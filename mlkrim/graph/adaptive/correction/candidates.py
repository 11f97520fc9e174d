"""Rival estimates of each gap, as changes to its kriged value. The blend learns to weigh them.

Saved models hold these functions by name, so a name keeps its meaning for good.
"""

import numpy as np
from scipy.ndimage import uniform_filter1d

from mlkrim.graph.adaptive.correction.analogues import analogue_changes
from mlkrim.graph.adaptive.correction.gaps import Gaps

# Candidates that differ little from the kriged value are magnified, so that weights stay small.
MAGNIFICATION = 3
# Windows, in steps, for local means; the longer one is also a neighbour's trend.
SHORT_WINDOW = 9
LONG_WINDOW = 49


def linear_interpolation(gaps: Gaps) -> list[np.ndarray]:
    return [gaps.line(gaps.sensor) - gaps.base]


def edge_readings(gaps: Gaps) -> list[np.ndarray]:
    """The last reading before the gap, and the first after it."""
    return [gaps.at(gaps.kriged.series, side) - gaps.base for side in (gaps.left, gaps.right)]


def edge_residuals(gaps: Gaps) -> list[np.ndarray]:
    """Kriging may err in the gap as it does at its edges."""
    return [gaps.at(gaps.kriged.residuals, side) for side in (gaps.left, gaps.right)]


def nearby_values(gaps: Gaps) -> list[np.ndarray]:
    """The readings beside the gap's edges, the mean of the adjacent steps, and two local means."""
    series = gaps.kriged.series
    beyond = gaps.at(gaps.earlier, gaps.left), gaps.at(gaps.later, gaps.right)
    values = [gaps.at(series, side) for side in beyond]
    values.append((gaps.at(series, gaps.step - 1) + gaps.at(series, gaps.step + 1)) / 2)
    values += [gaps.local_mean(series, width, gaps.base) for width in (SHORT_WINDOW, LONG_WINDOW)]
    return [value - gaps.base for value in values]


def a_cycle_away(gaps: Gaps) -> list[np.ndarray]:
    """The values one longest cycle earlier and later; no change where there is no such step."""
    if not gaps.periods:
        return []
    times = gaps.kriged.times
    changes = []
    for shift in (-gaps.periods[-1], gaps.periods[-1]):
        in_phase = np.searchsorted(times, times + shift - 0.5)
        exists = np.abs(times.take(in_phase, mode="clip") - times - shift) < 1
        there = np.where(exists[gaps.step], in_phase[gaps.step], gaps.step)
        changes.append(gaps.at(gaps.kriged.series, there) - gaps.base)
    return changes


def neighbour_moves(gaps: Gaps) -> list[np.ndarray]:
    """Each neighbour's move since the gap's edges, their median, and each about its trend."""
    series = gaps.kriged.series
    line = gaps.line(gaps.sensor) - gaps.base
    moves = [line + series[other, gaps.step] - gaps.line(other) for other in gaps.neighbours]
    detrended = series - uniform_filter1d(series, LONG_WINDOW, axis=1)
    about_trend = detrended[gaps.neighbours, gaps.step] - gaps.at(detrended)
    return [*moves, _median_of_four(np.array(moves)), *about_trend]


def other_krigings(gaps: Gaps) -> list[np.ndarray]:
    """Kriging with the spikes left in, and on the plain scale."""
    return [MAGNIFICATION * gaps.at(change) for change in gaps.kriged.alternatives]


def neighbour_values(gaps: Gaps) -> list[np.ndarray]:
    """The two closest neighbours' scores, and the median of them all."""
    changes = gaps.scores[gaps.neighbours, gaps.step] - gaps.at(gaps.scores)
    return [*changes[:2], _median_of_four(changes)]


def lowest_reading(gaps: Gaps) -> list[np.ndarray]:
    """Rain, sunshine and counts often rest on a floor."""
    lowest = gaps.scores.min(axis=1, where=gaps.kriged.seen, initial=gaps.scores.max())
    return [lowest[gaps.sensor] - gaps.at(gaps.scores)]


def analogues(gaps: Gaps) -> list[np.ndarray]:
    """The readings, and kriging's errors, at steps when the neighbours stood alike."""
    kriged = gaps.kriged
    changes = analogue_changes(
        gaps.scores, kriged.residuals, kriged.seen, gaps.closest, gaps.sensor, gaps.step
    )
    return [changes.to_readings, MAGNIFICATION * changes.by_errors]


def _median_of_four(rows: np.ndarray) -> np.ndarray:
    """Of the neighbours' rows; NumPy's median takes ten times as long."""
    # Of two pairs, the greater minimum and the lesser maximum are the middle two.
    lower = np.minimum(rows[::2], rows[1::2])
    upper = np.maximum(rows[::2], rows[1::2])
    return (lower.max(axis=0) + upper.min(axis=0)) / 2


# How far these disagree sets the scale of a gap's error.
LOCAL = (
    linear_interpolation,
    edge_readings,
    nearby_values,
    edge_residuals,
    a_cycle_away,
    neighbour_moves,
)
FURTHER = (other_krigings, neighbour_values, lowest_reading, analogues)
