"""What the other columns read while one is blank."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pandas as pd

from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.blank_columns import FEWEST_BLANKS, MOSTLY, Column, Table

# A witness is at rest under this share of its mean size, which allows for a sensor's offset.
REST = 0.1
# It rests in most of the blanks, and in at most this share of the column's readings.
MOST_RESTING = 1 / 3
# One outage may fall in a quiet spell by chance.
FEWEST_RESTS = 3
# Two columns are in proportion at this rank correlation, if no more of the mean is left at rest.
LEAST_CORRELATION = 0.7
MOST_LEFT_AT_REST = 1 / 3
# The share of a witness's values at either end that lie outside its usual range.
TAIL = 0.05
# So many blanks pick the witnesses worth a full look, which keeps a wide table fast.
SAMPLED = 64
MOST_WITNESSES = 8


class Witnesses:
    """A table's plain columns, each of which can speak of the other columns in its rows."""

    def __init__(self, table: Table, variables: list[Variable]) -> None:
        self._table = table
        self._values = table.series.values
        self._names = {
            int(series): variable.name
            for variable in variables
            if variable.meaning.kind in PLAIN
            for series in variable.series
        }

    def at_rest(self, column: Column) -> str | None:
        """One that is in proportion to the column, and near zero time and again in its blanks."""
        blanks = column.entries[column.is_blank]
        if len(blanks) < FEWEST_BLANKS:
            return None
        in_blanks = self._is_resting[:, _sample(blanks)].mean(axis=1)
        otherwise = self._is_resting[:, _sample(column.entries[column.is_read])].mean(axis=1)
        run = np.cumsum(~column.is_blank)[column.is_blank]
        for name, place in self._likeliest(column, in_blanks - otherwise):
            is_resting = self._is_resting[place, column.entries]
            runs = pd.Series(is_resting[column.is_blank]).groupby(run).mean()
            if (
                is_resting[column.is_blank].mean() >= MOSTLY
                and is_resting[column.is_read].mean() <= MOST_RESTING
                and (runs >= MOSTLY).sum() >= FEWEST_RESTS
                and _is_in_proportion(self._pairs(column, place))
            ):
                return name
        return None

    def out_of_range(self, column: Column) -> str | None:
        """One that most blanks find past its usual range, on the side where the column is low."""
        if not column.is_blank.any():
            return None
        blanks = self._values[:, _sample(column.entries[column.is_blank])]
        read = self._values[:, _sample(column.entries[column.is_read])]
        sides = np.nan_to_num(np.sign(blanks - _means(read)[:, None]))
        for name, place in self._likeliest(column, np.abs(sides.mean(axis=1))):
            pairs = self._pairs(column, place)
            side = -np.sign(_correlation(pairs))
            if not side:
                continue
            limit = np.quantile(side * pairs["witness"], 1 - TAIL)
            if np.mean(side * self._values[place, column.entries[column.is_blank]] > limit) > 0.5:
                return name
        return None

    @cached_property
    def _is_resting(self) -> np.ndarray:
        is_resting = np.zeros(self._values.shape, dtype=bool)
        for site in range(self._table.sites):
            entries = self._table.series.entries(site)
            sizes = np.abs(self._values[:, entries])
            is_resting[:, entries] = sizes < REST * _means(sizes)[:, None]
        return is_resting

    def _likeliest(self, column: Column, scores: np.ndarray) -> Iterator[tuple[str, int]]:
        """The names and places of the witnesses with the best scores, of those over a third."""
        site = self._table.site[column.entries[0]]
        for place in np.argsort(-scores, kind="stable")[:MOST_WITNESSES].tolist():
            name = self._names.get(place * self._table.sites + site)
            if name is not None and place != column.place and scores[place] > 1 / 3:
                yield name, place

    def _pairs(self, column: Column, place: int) -> pd.DataFrame:
        witness = self._values[place, column.entries]
        return pd.DataFrame({"witness": witness, "reading": column.values}).dropna()


def _sample(entries: np.ndarray) -> np.ndarray:
    # At random, as an even stride could meet the same hour of every day.
    return np.random.default_rng(0).choice(entries, min(SAMPLED, len(entries)), replace=False)


def _means(rows: np.ndarray) -> np.ndarray:
    """Of the finite values in each row; 0 where there is none."""
    is_known = np.isfinite(rows)
    return np.asarray(rows.sum(axis=1, where=is_known) / is_known.sum(axis=1).clip(1))


def _correlation(pairs: pd.DataFrame) -> float:
    """Of ranks; 0 where there is too little to tell."""
    if len(pairs) < FEWEST_BLANKS or pairs.nunique().min() < 2:
        return 0.0
    return float(np.corrcoef(pairs.rank().to_numpy().T)[0, 1])


def _is_in_proportion(pairs: pd.DataFrame) -> bool:
    """A logger that runs on sunlight misses the nights too, but what it reads does not stop."""
    if _correlation(pairs) < LEAST_CORRELATION:
        return False
    witness, readings = pairs.to_numpy().T
    slope = np.cov(witness, readings)[0, 1] / witness.var(ddof=1)
    return bool(slope * witness.mean() >= (1 - MOST_LEFT_AT_REST) * readings.mean())
