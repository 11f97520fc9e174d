"""Series that add up exactly, as two directions do to their total, and when a part drops out."""

import numpy as np
from scipy.linalg import qr
from scipy.ndimage import label

from mlkrim.imputation.checks import FEW_READINGS, FEWEST_TO_JUDGE
from mlkrim.imputation.excursions import MOST_COMPARED
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.table import Record

# A sum is sought in at most this many rows, and then proved on all of them.
MOST_ROWS = 1000
# What floating point may lose of a sum, as a share of its terms.
ROUNDING = 1e-6
# A series may be zero for this many times as long as it has been seen to.
IDLE_MARGIN = 2


def rows_in_total(record: Record, readings: np.ndarray, series: int, gap: np.ndarray) -> int:
    """How many rows of a `gap` pass before a total that included the series goes on without it.

    Such a total leaves nothing over in all of the gap, or for far longer than the series is zero.
    """
    signs = _signs_of_sum(record, readings, series)
    if signs is None:
        return len(gap)
    members = np.flatnonzero(signs)
    terms = signs[members, None] * readings[np.ix_(members, gap)]
    # Only a row with readings on both sides of the sum tells what is left over.
    tells = np.flatnonzero((terms > 0).any(axis=0) & (terms < 0).any(axis=0))
    runs, _ = label(_cancel(terms[:, tells]))
    if len(tells) >= FEWEST_TO_JUDGE and runs.all():
        return 0
    own = readings[series]
    idle_runs, _ = label(own[~np.isnan(own)] == 0)
    longest_idle = np.bincount(idle_runs)[1:].max(initial=FEW_READINGS)
    is_dropped = (runs > 0) & (np.bincount(runs)[runs] > IDLE_MARGIN * longest_idle)
    return int(tells[is_dropped].min(initial=len(gap)))


def _signs_of_sum(record: Record, readings: np.ndarray, series: int) -> np.ndarray | None:
    """For each series 1, -1 or 0, so that they cancel wherever all of them are read."""
    is_plain = record.is_of_kind(*PLAIN)
    if len(readings) > MOST_COMPARED or not is_plain[series]:
        return None
    readings = readings[:, ~np.isnan(readings[series])]
    is_read = ~np.isnan(readings)
    # The best read come first, and as many are compared as leave more rows than chance could fit.
    others = np.argsort(-is_read.sum(axis=1), kind="stable")
    others = others[is_plain[others] & (others != series)]
    is_complete = np.logical_and.accumulate(is_read[others]) & (readings[series] != 0)
    others = others[is_complete.sum(axis=1) > FEWEST_TO_JUDGE + 2 * np.arange(len(others))]
    if not others.size:
        return None
    rows = np.flatnonzero(is_complete[len(others) - 1])
    rows = rows[:: 1 + len(rows) // MOST_ROWS]
    # Of series that repeat each other only one is kept, or they would share a weight.
    basis, triangle, order = qr(readings[np.ix_(others, rows)].T, mode="economic", pivoting=True)
    pivots = np.abs(triangle.diagonal())
    rank = np.count_nonzero(pivots > pivots[0] * len(rows) * np.finfo(float).eps)
    weights = np.linalg.solve(triangle[:rank, :rank], readings[series, rows] @ basis[:, :rank])
    signs = np.zeros(len(readings))
    signs[others[order[:rank]]] = weights.round().clip(-1, 1)
    signs[series] = -1
    terms = (signs[:, None] * readings)[signs != 0]
    return signs if _cancel(terms[:, ~np.isnan(terms).any(axis=0)]).all() else None


def _cancel(terms: np.ndarray) -> np.ndarray:
    """For each step, whether those of the (term, step) values that are read add up to nothing."""
    return np.abs(np.nansum(terms, axis=0)) <= ROUNDING * np.nansum(np.abs(terms), axis=0)
