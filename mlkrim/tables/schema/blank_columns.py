"""A table and its columns, as the search for what blanks mean sees them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, label
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.steps import skipped_steps
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.columns import Roles
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.series import Series

# With fewer blanks there is nothing to go by.
LEAST_BLANK_SHARE = 0.1
FEWEST_BLANKS = 10
# A column that writes zero in more of its readings has a way of saying "nothing" already.
MOST_ZEROS = 0.05
# Unless they only lead into its blanks: are this many times as common there, and rare elsewhere.
EDGE_ZEROS = 3
MOST_INNER_ZEROS = 0.15
FEWEST_INNER = 30
MOST_STATES = 16
# Two things go together if they do so in this share of their rows.
MOSTLY = 0.8


@dataclass(frozen=True, eq=False)
class Table:
    """The entries of `series`, with the grid's row and the stamp of each.

    Attributes:
        was_empty: (column of readings, entry) which were NaN before markers were made gaps.
    """

    grid: Grid
    roles: Roles
    series: Series
    rows: np.ndarray
    stamps: Stamps | None
    was_empty: np.ndarray

    @cached_property
    def site(self) -> np.ndarray:
        return np.repeat(np.arange(self.sites), np.diff(self.series.starts))

    @property
    def sites(self) -> int:
        return len(self.series.starts) - 1

    @cached_property
    def skipped(self) -> np.ndarray:
        """For each site, how many rows of its even steps the table lacks."""
        counts = np.zeros(self.sites, dtype=int)
        for site in range(self.sites) if self.stamps else ():
            assert self.stamps is not None
            skipped = skipped_steps(self.stamps.times[self.series.entries(site)])
            counts[site] = 0 if skipped is None else skipped.sum()
        return counts

    @cached_property
    def states(self) -> list[tuple[str, np.ndarray]]:
        """Each label in a column of text that has only a few, and its entries."""
        states = []
        for column in self.roles.copied:
            is_word = self.grid.kinds[self.rows, column] == Kind.WORD
            if not is_word.any():
                continue
            codes, cells = pd.factorize(np.where(is_word, self.grid.column(column)[self.rows], ""))
            if len(cells) <= MOST_STATES:
                states += [(label(cell), codes == code) for code, cell in enumerate(cells) if cell]
        return states

    @cached_property
    def idle_states(self) -> list[tuple[str, np.ndarray]]:
        """The states such as "off"."""
        return [
            (state, is_in_state)
            for state, is_in_state in self.states
            if names.IDLE.fullmatch(" ".join(state.casefold().replace("_", " ").split()))
        ]

    def marks_of(self, column: "Column") -> set[str]:
        """The states, in whatever language, that set a column's blanks apart from its readings."""
        blanks, read = column.entries[column.is_blank], column.entries[column.is_read]
        return {
            state
            for state, is_in_state in (self.states if blanks.size and read.size else ())
            if is_in_state[blanks].mean() - is_in_state[read].mean() >= MOSTLY
        }

    def place_of(self, variable: Variable) -> int:
        """Its column's number among the columns of readings."""
        return int(variable.series[0]) // self.sites

    def column_of(self, variable: Variable) -> "Column":
        place = self.place_of(variable)
        sites = variable.series % self.sites
        entries = np.concatenate([np.r_[self.series.entries(site)] for site in sites])
        is_blank = self.was_empty[place, entries]
        # A file that has both empty cells and marks such as NA means something by the difference.
        kinds = self.grid.kinds[self.rows[entries], self.roles.values[place]]
        if (is_blank & (kinds == Kind.BLANK)).any():
            is_blank &= kinds == Kind.BLANK
        absent = 0 if is_blank.any() else int(self.skipped[sites].sum())
        values = self.series.values[place, entries]
        return Column(place, entries, values, is_blank, absent)


@dataclass(frozen=True, eq=False)
class Column:
    """One variable's entries. `absent` rows stand for its blanks if it has no empty cell."""

    place: int
    entries: np.ndarray
    values: np.ndarray
    is_blank: np.ndarray
    absent: int

    @cached_property
    def is_read(self) -> np.ndarray:
        return ~np.isnan(self.values)

    @cached_property
    def readings(self) -> np.ndarray:
        return self.values[self.is_read]

    @cached_property
    def is_edge(self) -> np.ndarray:
        """Which readings lie beside a blank."""
        return self.is_read & (np.convolve(self.is_blank, [1, 0, 1], "same") > 0)

    @cached_property
    def low(self) -> float:
        return float(np.quantile(self.readings, 0.05))

    @cached_property
    def usual_change(self) -> float:
        """NaN if no two readings are neighbours."""
        changes = np.abs(np.diff(self.values))
        changes = changes[~np.isnan(changes)]
        return float(changes.mean()) if changes.size else np.nan

    @cached_property
    def ends_near_zero(self) -> bool:
        """Whether the readings beside its blanks are within one usual change of zero.

        Smog is lower than usual when a monitor is serviced at night, and still far from none.
        """
        if not self.is_edge.any() or self.writes_zeros or self.low < 0:
            return False
        return bool(np.median(self.values[self.is_edge]) <= self.usual_change)

    @cached_property
    def writes_zeros(self) -> bool:
        """Whether zero is its way of saying "nothing", and not just the last step to a blank."""
        if np.mean(self.readings == 0) <= MOST_ZEROS:
            return False
        inner = self.values[self.is_read & ~self.is_edge]
        if len(inner) < FEWEST_INNER or not self.is_edge.any():
            return True
        at_edges = np.mean(self.values[self.is_edge] == 0)
        return bool(np.mean(inner == 0) > min(MOST_INNER_ZEROS, at_edges / EDGE_ZEROS))

    @property
    def is_lowest_at_edges(self) -> bool:
        """Whether most readings beside its blanks are lower than nearly all its others."""
        edges, inner = self.values[self.is_edge], self.values[self.is_read & ~self.is_edge]
        if not (edges.size and inner.size):
            return False
        return bool(np.quantile(edges, 0.75) < np.quantile(inner, 0.1))

    @property
    def may_omit_zeros(self) -> bool:
        """Whether it comes within its own spread of zero, and yet does not write it."""
        is_near = self.low <= self.readings.std() or self.ends_near_zero
        return bool(is_near and not self.writes_zeros)

    @property
    def blank_share(self) -> float:
        return (self.is_blank.sum() + self.absent) / (len(self.values) + self.absent)

    @cached_property
    def has_many_blanks(self) -> bool:
        is_many = self.is_blank.sum() + self.absent >= FEWEST_BLANKS
        return bool(is_many and self.blank_share >= LEAST_BLANK_SHARE and self.readings.size)
