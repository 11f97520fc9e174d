"""Readings ready to be filled, whatever they were read from."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from mlkrim.graph.problem import GraphProblem
from mlkrim.tables.record.meaning import Meaning, is_code
from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.service import Service, in_service
from mlkrim.tables.record.stamps import Stamps

READING, FILLED, LEFT_EMPTY, REPLACED = range(4)
UNBOUNDED = (-math.inf, math.inf)


@dataclass(frozen=True, eq=False)
class Variable:
    """Series of one kind and unit: a column, a long table's parameter, or a NetCDF variable.

    Attributes:
        series: Their rows in the record's values.
        bounds: The least and greatest value that may be filled in.
        suspects: Values that look like marks of a gap, and how often each occurs.
        words: In a dry run, the same for words that are not known.
        gaps: How many of its cells are empty.
        levels: The only values that it takes, in order, if its readings look like codes.
        is_told: False if nothing tells for sure whether it is an amount or a level.
        markers: Well-known marks of a gap that were taken for such unasked, and their counts.
        blank: What the user says that an empty cell stands for: a number, or "gap".
        absent_is_blank: Whether rows that the table lacks do too, as it has no empty cell.
        blank_doubt: Why its blanks may mean that nothing happened. They are then left empty.
    """

    name: str
    series: np.ndarray
    meaning: Meaning = field(default_factory=Meaning)
    unit: str = ""
    bounds: tuple[float, float] = UNBOUNDED
    suspects: dict[float, int] = field(default_factory=dict)
    words: dict[str, int] = field(default_factory=dict)
    gaps: int = 0
    levels: tuple[float, ...] = ()
    is_told: bool = True
    markers: dict[float, int] = field(default_factory=dict)
    blank: float | str | None = None
    absent_is_blank: bool = False
    blank_doubt: str = ""

    @property
    def codes(self) -> list[float]:
        """The suspects that are too well known as markers to inform their neighbours."""
        return [value for value in self.suspects if is_code(value)]


@dataclass(frozen=True, eq=False)
class Network:
    """Where the series were measured.

    Attributes:
        site: Each series' row in `coordinates` or `adjacency`.
        quantity: A number for each series, equal among those that measure the same thing.
        covariates: A number for each site, by name.
        ids: The sites' names, if they have any.
    """

    site: np.ndarray
    quantity: np.ndarray
    coordinates: np.ndarray | None = None
    geographic: bool = False
    adjacency: Any = None
    covariates: dict[str, np.ndarray] = field(default_factory=dict)
    ids: Sequence[str] = ()

    def problem(
        self, series: np.ndarray, values: np.ndarray, times: np.ndarray | None, seed: int
    ) -> GraphProblem:
        """The problem whose rows, `values`, were measured where these `series` were."""
        site = self.site[series]
        points = None if self.coordinates is None else self.coordinates[site]
        weights = None if self.adjacency is None else self.adjacency[site][:, site]
        if points is not None and np.isnan(points).any(axis=1).all():
            points = None
        known = np.transpose([*self.covariates.values()])[site] if self.covariates else None
        return GraphProblem(values, points, self.geographic, weights, times, seed, covariates=known)

    def reaches(self, alive: np.ndarray) -> np.ndarray:
        """Which series have a position or an edge that relates them to one that is `alive`."""
        reached = np.zeros_like(alive)
        for quantity in np.unique(self.quantity):
            own = np.flatnonzero(self.quantity == quantity)
            site = self.site[own]
            if self.coordinates is not None:
                placed = ~np.isnan(self.coordinates[site]).any(axis=1)
                reached[own] |= placed & (placed & alive[own]).any()
            if self.adjacency is not None:
                reached[own] |= self.adjacency[site][:, site] @ alive[own].astype(float) > 0
        return reached


@dataclass(frozen=True, eq=False)
class Record:
    """Series on one time axis.

    Attributes:
        values: (series, step) floats in time order, NaN in the gaps.
        wanted: (series, step) whether the output has a place for the entry.
        names: Each series' name.
        is_map: Whether a series with no reading is outside the domain, as land is for sea data.
        asked: Which series the user has asked for, though they may have no reading.
        grid: (level, row, column) places among each variable's series, if those are maps' cells.
        service: When some series were in service, as a schema states it.
        orders: (pair, 2) series, of which a schema states that the first is never the greater.
        has_cells: Whether the series are a map's cells, even if too few for a `grid`.
        unlisted: (series, step) whether a long table has no row for the entry.
    """

    values: np.ndarray
    wanted: np.ndarray
    names: Sequence[str]
    stamps: Stamps | None
    variables: list[Variable]
    network: Network | None = None
    is_map: bool = False
    asked: np.ndarray | None = None
    grid: np.ndarray | None = None
    partly_known: PartlyKnown | None = None
    service: Service = ()
    orders: np.ndarray | None = None
    has_cells: bool = False
    unlisted: np.ndarray | None = None

    @property
    def times(self) -> np.ndarray | None:
        return self.stamps.times if self.stamps else None

    @property
    def gaps(self) -> np.ndarray:
        return np.isnan(self.values) & self.wanted

    @cached_property
    def in_service(self) -> np.ndarray:
        """(series, step): 1 inside a stated service, -1 outside it, and 0 where none is stated."""
        return in_service(self.service, self.stamps, self.values.shape)

    @cached_property
    def is_inside(self) -> np.ndarray:
        """Which series belong to the domain."""
        is_outside = np.isnan(self.trusted()).all(axis=1) & self.is_map
        return ~is_outside if self.asked is None else ~is_outside | self.asked

    @cached_property
    def owners(self) -> np.ndarray:
        """Each series' place in `variables`."""
        found = np.zeros(len(self.values), dtype=int)
        for number, variable in enumerate(self.variables):
            found[variable.series] = number
        return found

    @cached_property
    def by_series(self) -> list[Variable]:
        return [self.variables[owner] for owner in self.owners.tolist()]

    def is_of_kind(self, *kinds: str) -> np.ndarray:
        """Which series are of one of these."""
        return np.array([each.meaning.kind in kinds for each in self.variables], bool)[self.owners]

    def parts(self) -> list[np.ndarray]:
        """All the series, or in a network those of each quantity."""
        if self.network is None:
            return [np.arange(len(self.values))]
        return [
            np.flatnonzero(self.network.quantity == q) for q in np.unique(self.network.quantity)
        ]

    def time_of(self, step: int) -> Any:
        """A date, or else the table's own number for the time, or else the step from 0."""
        if self.stamps is None:
            return step
        return self.stamps.times[step] if self.stamps.dates is None else self.stamps.moment(step)

    def time_label(self, step: int) -> str:
        if self.stamps is None:
            return str(step)
        if self.stamps.dates is not None:
            text = np.datetime_as_string(self.stamps.dates[step], "m")
            return str(text).replace("T", " ").removesuffix(" 00:00")
        time = self.stamps.times[step]
        return str(dt.timedelta(seconds=round(time))) if self.stamps.clocked else f"{time:.10g}"

    def trusted(self) -> np.ndarray:
        """The values less suspected markers, and with the gaps that are as good as known."""
        coded = [variable for variable in self.variables if variable.codes]
        values = self.values.copy() if coded or self.partly_known else self.values
        if self.partly_known:
            self.partly_known.put_readings(values)
        for variable in coded:
            own = values[variable.series]
            values[variable.series] = np.where(np.isin(own, variable.codes), np.nan, own)
        return values


def flags_of(values: np.ndarray, estimate: np.ndarray, refills: bool = False) -> np.ndarray:
    """If it `refills`, an estimate at a reading has replaced it."""
    is_filled, is_reading = ~np.isnan(estimate), ~np.isnan(values)
    flags = np.where(is_filled, np.int8(FILLED), np.int8(LEFT_EMPTY))
    flags[is_reading] = READING
    flags[is_reading & is_filled & refills] = REPLACED
    return flags
