"""Warnings of fills that no held-out reading can vouch for. Nothing here changes a value."""

from dataclasses import replace
from itertools import compress

import numpy as np
from scipy.special import bdtrc

from mlkrim.imputation.excursions import MOST_COMPARED, find_excursions
from mlkrim.imputation.extent import Extent
from mlkrim.imputation.screening import Screened
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import listed, warn

# A series with fewer readings, and this many times as many gaps, says next to nothing of itself.
FEW_READINGS = 5
GAPS_A_READING = 10
# Fewer readings than this say little of what a quantity allows.
FEWEST_TO_JUDGE = 10
# A value is far beyond some readings by this share of their range.
FAR = 0.25
# A pattern is told of if chance would give it this rarely, over all the series that are tested.
CHANCE = 1e-3
# A ceiling is this top share of the readings' range.
CEILING = 0.05


def is_barely_read(screened: Screened) -> np.ndarray:
    readings = screened.extent.readings
    gaps = np.count_nonzero(screened.gaps, axis=1)
    return (readings > 0) & (readings < FEW_READINGS) & (gaps >= GAPS_A_READING * readings)


def warn_of_doubtful_fills(
    record: Record, screened: Screened, estimate: np.ndarray, settings: ImputeSettings
) -> None:
    """`estimate` is NaN wherever nothing was filled."""
    is_filled = ~np.isnan(estimate)
    screened = replace(screened, gaps=is_filled)
    _name(
        record,
        is_barely_read(screened),
        "These have next to no readings, so their fills are guesses: {}.",
    )
    is_number = record.is_of_kind(*PLAIN)
    is_far = _has_far_fills(record, screened, estimate)
    # A fill that follows its neighbours into a heat wave or a flood is as it should be.
    if is_far.any() and (excursions := find_excursions(record, screened, settings)):
        is_far = _has_far_fills(record, screened, np.where(excursions.informed, np.nan, estimate))
    _name(record, is_far, "Some fills lie far outside the readings in {}: check them.")
    readings = screened.readings
    if len(readings) <= MOST_COMPARED:
        counts = np.count_nonzero(~np.isnan(readings), axis=1)
        tested = np.flatnonzero(is_number & (counts >= FEWEST_TO_JUDGE))
        _warn_of_ceilings(record, readings, is_filled, tested)


def _name(record: Record, which: np.ndarray, sentence: str) -> None:
    if which.any():
        names = [*compress(record.names, which)]
        warn(sentence.format(listed(names)), doubted=names)


def _has_far_fills(record: Record, screened: Screened, estimate: np.ndarray) -> np.ndarray:
    seen = screened.extent.of_quantities(record)
    fills = Extent.of(estimate)
    beyond = np.fmax(seen.low - fills.low, fills.high - seen.high)
    has_range = (seen.readings >= FEWEST_TO_JUDGE) & (seen.high > seen.low)
    return record.is_of_kind(*PLAIN) & has_range & (beyond > FAR * (seen.high - seen.low))


def _warn_of_ceilings(
    record: Record, readings: np.ndarray, is_filled: np.ndarray, tested: np.ndarray
) -> None:
    """Gaps that begin or end at the top of the range may hide what the sensor cannot measure."""
    is_capped = np.zeros(len(readings), dtype=bool)
    for series in tested[is_filled[tested].any(axis=1)]:
        _, limit = record.by_series[series].bounds
        is_capped[series] = _gaps_adjoin_top(
            readings[series], is_filled[series], limit, CHANCE / len(tested)
        )
    _name(
        record,
        is_capped,
        "The gaps of {} adjoin the highest readings: if the sensor fails above some limit, their "
        "fills are too low.",
    )


def _gaps_adjoin_top(values: np.ndarray, is_filled: np.ndarray, limit: float, rare: float) -> bool:
    low = np.fmin.reduce(values)
    high = np.fmax.reduce(values)
    if not low < high < limit:
        return False
    is_reading = ~np.isnan(values)
    is_edge = is_reading & (np.convolve(is_filled, [1, 0, 1], "same") > 0)
    is_top = values >= high - CEILING * (high - low)
    top_share = np.count_nonzero(is_top) / np.count_nonzero(is_reading)
    # A gap's two edges are alike, so they count as one.
    edges = np.count_nonzero(is_edge) // 2
    edges_at_top = np.count_nonzero(is_edge & is_top) // 2
    if bdtrc(edges_at_top - 1, edges, top_share) < rare:
        return True
    # Even one gap tells, if the sensor saturates at one value on both sides of it.
    saturates = np.count_nonzero(values == high) > 2 and top_share < FAR
    return bool(saturates and edges > 0 and (values[is_edge] == high).all())
