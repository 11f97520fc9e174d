"""Checks of the fills against the readings, before anything is written."""

from itertools import compress

import numpy as np
from scipy.special import bdtrc

from mlkrim.tables.record.table import Record
from mlkrim.utils.notices import listed, warn

# A series with fewer readings, and this many times as many gaps, says next to nothing of itself.
FEW_READINGS, GAPS_A_READING = 5, 10
# Fewer readings than this say little of what a quantity allows.
FEWEST_TO_JUDGE = 10
# A value is far beyond some readings by this share of their range.
FAR = 0.25
# A pattern is told of if chance would give it this rarely, over all the series that are tested.
CHANCE = 1e-3
# Another series is abnormal in a series' gaps at this many steps at least.
FEWEST_ABNORMAL = 3
# Pairs of series are compared in tables of up to this many; a map's cells share their gaps anyway.
MOST_COMPARED = 200
# A ceiling is this top share of the readings' range.
CEILING = 0.05


def check_fills(
    record: Record, readings: np.ndarray, fields: list[np.ndarray], keeps_totals: bool
) -> None:
    """Warn of doubtful fills, and mend what can be, in place. The estimate is `fields[0]`."""
    estimate = fields[0]
    is_number = np.array([each.meaning.kind == "number" for each in record.variables])
    is_number = is_number[record.owners]
    counts, filled = (np.count_nonzero(~np.isnan(each), axis=1) for each in (readings, estimate))
    low, high, known = _ranges(record, readings, counts)

    is_thin = (counts > 0) & (counts < FEW_READINGS) & (filled >= GAPS_A_READING * counts)
    _tell(record, is_thin, "These have next to no readings, so their fills are guesses: {}.")
    for series in np.flatnonzero(is_thin & is_number):
        for field in fields:
            field[series] = field[series].clip(low[series], high[series])

    beyond = np.fmax(low - np.fmin.reduce(estimate, 1), np.fmax.reduce(estimate, 1) - high)
    is_far = is_number & (known >= FEWEST_TO_JUDGE) & (high > low) & (beyond > FAR * (high - low))
    _tell(record, is_far, "Some fills lie far outside the readings in {}: check them.")
    if len(readings) <= MOST_COMPARED:
        tested = np.flatnonzero(is_number & (counts >= FEWEST_TO_JUDGE))
        is_filled = ~np.isnan(estimate)
        _warn_of_abnormal_gaps(record, readings, is_filled, tested)
        _warn_of_ceilings(record, readings, is_filled, tested)
    keep_levels(record, fields, keeps_totals)


def keep_levels(record: Record, fields: list[np.ndarray], keeps_totals: bool) -> None:
    """Round the fills of series that read only a few codes to those, in place."""
    for variable in record.variables if not keeps_totals else ():
        for field in fields if variable.levels else ():
            field[variable.series] = _nearest_level(field[variable.series], variable.levels)


def _tell(record: Record, which: np.ndarray, sentence: str) -> None:
    if which.any():
        warn(sentence.format(listed(compress(record.names, which))))


def _ranges(record: Record, readings: np.ndarray, counts: np.ndarray) -> list[np.ndarray]:
    """For each series, the least and greatest reading of its quantity, and how many it has."""
    quantity = record.owners if record.network is None else record.network.quantity
    quantity = np.unique(quantity, return_inverse=True)[1]
    found = []
    for extreme in (np.fmin, np.fmax):
        pooled = np.full(quantity.max() + 1, np.nan)
        extreme.at(pooled, quantity, extreme.reduce(readings, axis=1))
        found.append(pooled[quantity])
    return [*found, np.bincount(quantity, counts)[quantity]]


def _warn_of_abnormal_gaps(
    record: Record, readings: np.ndarray, is_filled: np.ndarray, tested: np.ndarray
) -> None:
    """Another series goes where it never does while this one reports: no hidden reading is so."""
    share, pairs = is_filled.mean(axis=1), []
    for other in tested.tolist():
        for signed in (readings[other], -readings[other]):
            furthest = np.argpartition(-signed, FEWEST_ABNORMAL)[:FEWEST_ABNORMAL]
            for series in np.flatnonzero(is_filled[:, furthest].all(axis=1)).tolist():
                usual = signed[~np.isnan(readings[series] + signed)]
                if len(usual) >= FEWEST_TO_JUDGE and np.ptp(usual):
                    is_abnormal = signed > usual.max() + FAR * np.ptp(usual)
                    count = np.count_nonzero(is_abnormal & is_filled[series])
                    is_rare = share[series] ** count * len(tested) ** 2 < CHANCE
                    if count >= FEWEST_ABNORMAL and is_rare:
                        pairs.append((series, other))
    if found := dict(pairs):
        names = listed(f"{record.names[own]} ({record.names[found[own]]})" for own in sorted(found))
        warn(
            f"The gaps of {names} fall where the column in brackets is abnormal, so their fills "
            "may be much worse than the error says."
        )


def _warn_of_ceilings(
    record: Record, readings: np.ndarray, is_filled: np.ndarray, tested: np.ndarray
) -> None:
    """Gaps that begin or end at the top of the range may hide what the sensor cannot measure."""
    found = np.zeros(len(readings), dtype=bool)
    for series in tested[is_filled[tested].any(axis=1)]:
        own = readings[series]
        low, high = np.fmin.reduce(own), np.fmax.reduce(own)
        if low < high < record.by_series[series].bounds[1]:
            is_edge = (np.convolve(is_filled[series], [1, 0, 1], "same") > 0) & ~np.isnan(own)
            is_top = own >= high - CEILING * (high - low)
            chance = np.count_nonzero(is_top) / np.count_nonzero(~np.isnan(own))
            # A gap's two edges are alike, so they count as one.
            edges, at_top = np.count_nonzero(is_edge) // 2, np.count_nonzero(is_edge & is_top) // 2
            is_rare = bdtrc(at_top - 1, edges, chance) * len(tested) < CHANCE
            is_flat = np.count_nonzero(own == high) > 2 and 0 < edges == at_top and chance < FAR
            found[series] = is_rare or (is_flat and (own[is_edge] == high).all())
    _tell(
        record,
        found,
        "The gaps of {} adjoin the highest readings: if the sensor fails above some limit, their "
        "fills are too low.",
    )


def _nearest_level(values: np.ndarray, levels: tuple[float, ...]) -> np.ndarray:
    halfway = np.add(levels[1:], levels[:-1]) / 2
    return np.where(np.isnan(values), np.nan, np.take(levels, np.digitize(values, halfway)))
