"""A table's rows in order of site and time, and from there onto one time axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.merging import merge
from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.clock_changes import zones_changing_at
from mlkrim.tables.schema.columns import Roles
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.keys import Sites
from mlkrim.utils.notices import argument, counted, listed, note

# Rows of one time with different readings are slips if they are rarer than this share, or the
# table is short. More mean that a part of the time or of the key has not been read.
RARE_REPEATS, SHORT_TABLE = 0.1, 20
# So many rows fit the processor's cache, where turning them is several times as fast.
ROWS_AT_ONCE = 256


@dataclass(frozen=True, eq=False)
class Series:
    """A table's readings by site and then by time. Series are numbered by column, then by site.

    Attributes:
        values: (column of readings, entry) floats.
        order: Each entry's place among the rows of data.
        starts: The first entry of each site, and then the number of entries.
        repeats: (2, repeat) the grid's row of each exact repeat, and of the row that it repeats.
        twin_gaps: (3, gap) the grid's row and column of each gap in rows that repeat some of one
            another's readings, and the first of those rows.
        joined: The rows that give further columns of an earlier row's time, or only an event.
    """

    values: np.ndarray
    order: np.ndarray
    starts: np.ndarray
    repeats: np.ndarray
    twin_gaps: np.ndarray
    joined: Sequence[int] = ()

    def entries(self, site: int) -> slice:
        return slice(self.starts[site], self.starts[site + 1])

    def of(self, place: int, site: int) -> np.ndarray:
        return self.values[place, self.entries(site)]

    def on_steps(self, numbers: np.ndarray, step: np.ndarray, count: int) -> np.ndarray:
        """The (series, step) values of the series with these `numbers`; entries have a `step`."""
        sites = len(self.starts) - 1
        if sites == 1:
            return self.values if len(numbers) == len(self.values) else self.values[numbers]
        values = np.full((len(numbers), count), np.nan)
        for row, (place, site) in zip(values, np.transpose(np.divmod(numbers, sites)), strict=True):
            row[step[self.entries(site)]] = self.of(place, site)
        return values

    def merged(
        self,
        numbers: np.ndarray,
        stamps: Stamps,
        slot: np.ndarray,
        grid: Stamps,
        variables: Sequence[Variable],
        step: object,
    ) -> "OnGrid":
        """The same where entries, which have `stamps`, share the steps of a `grid`."""
        values = np.full((len(numbers), len(grid.times)), np.nan)
        partly_known = []
        resampled = {}
        for variable in variables:
            for row in variable.series.tolist():
                place, site = divmod(numbers[row], len(self.starts) - 1)
                entries = np.r_[self.entries(site)]
                readings = self.of(place, site)[None]
                merged = merge(readings, stamps.take(entries), slot[entries], grid, variable, step)
                values[row] = merged.values
                if merged.partly_known:
                    partly_known.append(merged.partly_known.renumbered(np.array([row])))
                if merged.resamples:
                    resampled[variable.name] = variable
        return OnGrid(values, PartlyKnown.joined(partly_known), [*resampled.values()])

    def firsts(self, numbers: np.ndarray, slot: np.ndarray, count: int) -> np.ndarray:
        """(series, step) the value in each step's first row, which is the row that stays."""
        values = np.full((len(numbers), count), np.nan)
        places = np.transpose(np.divmod(numbers, len(self.starts) - 1))
        for row, (place, site) in zip(values, places, strict=True):
            taken, starts = np.unique(slot[self.entries(site)], return_index=True)
            row[taken] = self.of(place, site)[starts]
        return values


class OnGrid(NamedTuple):
    """`resampled` are the variables whose readings the grid joins or splits."""

    values: np.ndarray
    partly_known: PartlyKnown | None
    resampled: list[Variable]


def in_order(
    grid: Grid,
    rows: np.ndarray,
    roles: Roles,
    sites: Sites,
    stamps: Stamps | None,
    block: np.ndarray,
) -> Series:
    """Sort the (row, column) `block`. Rows of one time are joined, unless they disagree."""
    times = stamps.times if stamps else np.arange(len(rows))
    order = np.lexsort((times, sites.of_row))
    is_kept = np.append(True, (np.diff(times[order]) != 0) | (np.diff(sites.of_row[order]) != 0))
    again, first = order[~is_kept], order[is_kept][np.cumsum(is_kept) - 1][~is_kept]
    one, other = block[again], block[first]
    differs = np.asarray(((one != other) & ~(np.isnan(one) & np.isnan(other))).any(axis=1))
    is_joined = differs & ~_clashes(block, again, first)
    is_twin = is_joined & (one == other).any(axis=1)
    twins = np.unique(np.hstack([[again[is_twin], first[is_twin]], [first[is_twin]] * 2]), axis=1)
    twin, place = np.nonzero(np.isnan(block[twins[0]]))
    twin_gaps = np.array(
        [rows[twins[0, twin]], np.array(roles.values)[place], rows[twins[1, twin]]]
    )
    np.fmax.at(block, first[is_joined], one[is_joined])
    differs &= ~is_joined
    is_rare = differs.sum() < RARE_REPEATS * len(rows)
    if differs.any() and not (grid.settings.step and is_rare):
        n = np.flatnonzero(differs)[again[differs].argmin()]
        cures = _cures(grid, stamps, again[n], is_rare or len(rows) <= SHORT_TABLE)
        grid.refuse(
            rows[again[n]],
            roles.time[0],
            f"repeats the time{' and the sensor' if roles.key else ''} of "
            f"{grid.line(rows[first[n]])} with other readings: {'; or, '.join(cures)}.",
        )
    is_exact = ~differs & ~is_joined
    repeats = rows[np.array([again[is_exact], first[is_exact]])]
    if (is_copied := is_joined & ~is_twin).any():
        lines = listed(map(grid.line, np.sort(rows[again[is_copied]])))
        blanks = counted(int(np.isnan(one[is_copied]).sum()), "cell")
        note(
            f"Rows that share a time with an earlier one are read with it, and copied with "
            f"{blanks} left empty: {lines}."
        )
    if (is_exact | is_twin).any():
        lines = listed(map(grid.line, np.sort(rows[again[is_exact | is_twin]])))
        note(f"Rows that repeat an earlier one are kept, and filled as it is: {lines}.")
    is_kept[~is_kept] = differs
    order = order[is_kept]
    starts = np.searchsorted(sites.of_row[order], np.arange(len(sites.labels) + 1))
    return Series(
        _turned(block, order), order, starts, repeats, twin_gaps, rows[again[is_joined]].tolist()
    )


def _clashes(block: np.ndarray, again: np.ndarray, first: np.ndarray) -> np.ndarray:
    """Which repeats belong to a time that has two different readings in one column."""
    times, time = np.unique(first, return_inverse=True)
    low, high = block[times], block[times]
    np.fmin.at(low, time, block[again])
    np.fmax.at(high, time, block[again])
    return np.asarray((low < high).any(axis=1)[time])


def _cures(grid: Grid, stamps: Stamps | None, repeat: int, are_slips: bool) -> list[str]:
    is_dated = stamps is not None and stamps.dates is not None
    cures = ["keep the one that is right"] if are_slips else []
    if stamps and is_dated and not grid.settings.timezone:
        zone, _ = next(zones_changing_at(stamps.wall[[repeat]], step=0), (None, 0))
        if zone:
            flag = argument("timezone", str(zone.rules))
            cures.insert(0, f"some clocks changed then, so name the zone, as in {flag}")
    if not (is_dated and are_slips):
        cures.append(
            "if this is not the whole time, name its columns with `time`, or `time='none'`"
        )
    return [*cures, "if these are different sensors, name every column that says so with `sensor`"]


def _turned(block: np.ndarray, order: np.ndarray) -> np.ndarray:
    """(column, row) values with the rows in `order`."""
    turned = np.empty((block.shape[1], len(order)))
    for first in range(0, len(order), ROWS_AT_ONCE):
        some = slice(first, first + ROWS_AT_ONCE)
        turned[:, some] = block[order[some]].T
    return turned
