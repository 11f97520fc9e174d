"""A record and its fills with a place for every step, as totals need them."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.faults import CATCH_UP
from mlkrim.imputation.catch_ups import find_catch_ups
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.periods import on_users_clock
from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.steps import with_absent_steps
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings


@dataclass(frozen=True, eq=False)
class EvenTable:
    """(series, step) arrays, which also have the steps that the times skip.

    Attributes:
        record: Its values are the readings as typed, less the markers of a gap.
        faults: Each reading's kind of fault, or 0.
        written: What the filled table holds; NaN where it is empty, or has no row.
        has_row: Whether an entry has one, in the table or in a model's memory.
        given: The steps from the table's first to its last. The others are a model's.
        is_unknown: Which of those others the model does not remember.
    """

    record: Record
    faults: np.ndarray
    written: np.ndarray
    has_row: np.ndarray
    is_left_empty: np.ndarray
    given: range
    is_unknown: np.ndarray

    @classmethod
    def of(
        cls, record: Record, filling: Filling, settings: ImputeSettings, within: np.ndarray | None
    ) -> "EvenTable":
        """`within` are a batch's steps, if the record has a model's rows round them."""
        stamps = on_users_clock(record.stamps)
        place = np.arange(record.values.shape[1])
        if stamps is not None:
            stamps, place = with_absent_steps(stamps, len(record.values))
        shape = len(record.values), place[-1] + 1

        def spread(values: np.ndarray, absent: float = 0) -> np.ndarray:
            wide = np.full(shape, absent, dtype=values.dtype)
            wide[:, place] = values
            return wide

        own = place if within is None else place[within]
        given = range(own.min(), own.max() + 1)
        is_unknown = ~np.isin(np.arange(shape[1]), place)
        is_unknown[given.start : given.stop] = False

        values = spread(record.trusted(), np.nan)
        fills = spread(filling.estimate, np.nan)
        written = np.where(np.isnan(fills), values, fills)
        has_row = spread(record.wanted | ~np.isin(place, own))
        is_left_empty = spread(record.gaps) & np.isnan(written)
        # In a log of events, an absent row is a blank: with its stated meaning, or its doubt.
        for series, variable in enumerate(record.by_series):
            is_absent = ~has_row[series] & ~is_unknown
            if variable.absent_is_blank and isinstance(variable.blank, float):
                values[series, is_absent] = written[series, is_absent] = variable.blank
                has_row[series, is_absent] = True
            elif variable.blank_doubt:
                is_left_empty[series, is_absent] = True

        if partial := _partial_sums(record, place):
            values[partial.series, partial.step] = np.nan
        wanted = np.ones(shape, dtype=bool)
        even = replace(record, values=values, wanted=wanted, stamps=stamps, partly_known=partial)
        faults = np.zeros(shape, np.int8) if filling.faults is None else spread(filling.faults)
        faults[np.isnan(values)] = 0
        if settings.causal and settings.suspects != "ignore":
            # A filter has filled the silence by then, but the range can still count it once.
            faults[find_catch_ups(even, values, is_summed=True)] = CATCH_UP
        return cls(even, faults, written, has_row, is_left_empty, given, is_unknown)

    @property
    def missing(self) -> np.ndarray:
        """The share of each entry that was not measured."""
        missing = np.isnan(self.record.values) * 1.0
        if partial := self.record.partly_known:
            missing[partial.series, partial.step] = partial.missing
        return missing


def _partial_sums(record: Record, place: np.ndarray) -> PartlyKnown | None:
    """None of them serves as a reading: however little a step's sum lacks, that part is drawn."""
    known = record.partly_known
    if known is None or not (is_partial := known.missing > 0).any():
        return None
    partial = PartlyKnown(*(column[is_partial] for column in known))
    return partial._replace(informs=np.zeros_like(partial.informs)).renumbered(steps=place)
