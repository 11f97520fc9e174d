"""What `impute` returns."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.imputation.companions import companions, listing, superseding
from mlkrim.imputation.errors import error_table
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.run import Run
from mlkrim.imputation.stretches import Stretch, stretches
from mlkrim.imputation.summary import as_json, summary_of
from mlkrim.imputation.suspects import suspect_table
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.source import Source, TableSource
from mlkrim.tables.writing.filled import write_table
from mlkrim.utils.atomic import write_text
from mlkrim.utils.errors import require


def place_in(source: Source) -> Callable[[int, int], str]:
    """Given a series and a step, the line of the user's file; or nothing."""

    def line(series: int, step: int) -> str:
        table = getattr(source, "source", source)
        if not (isinstance(table, TableSource) and isinstance(table.data, str | Path)):
            return ""
        return table.readings.grid.line(table.readings.rows[series, step])

    return line


class Imputation(ABC):
    """The filled data and all that is known of it. Each table is made on first use.

    The tables have the type and the shape of the input; a file gives a DataFrame or a Dataset.

    Attributes:
        values: The readings, and the filled gaps.
        flags: 0 for a reading, 1 for a filled gap, 2 for one left empty, 3 for a suspect reading
            that was replaced.
        bounds: Lower and upper tables, which equal the readings where there are any; or None.
        draws: Plausible complete tables.
        errors: A row for each column that has gaps: how many were filled and left, and the mean
            absolute error on held-out readings beside linear interpolation's, in the column's unit.
            An error is NaN if too little could be held out to tell it.
        suspects: A row for each spell of readings that look faulty: the sensor, its start and
            end, its kind (spike, stuck, step, drift or catch-up) and the number of readings.
        totals: If asked for, a row for each sensor and period: its start, end and steps, the
            shares that were filled and that are suspects, the mean, the sum with its range and
            its unit, and a note, such as why it has no sum.
        schema: Each column's role and kind. Print it.
    """

    values: Any
    flags: Any
    bounds: tuple[Any, ...] | None
    draws: list[Any]
    errors: pd.DataFrame
    suspects: pd.DataFrame
    totals: pd.DataFrame | None
    settings: ImputeSettings
    run: Run

    @property
    def share(self) -> float:
        """The share of the missing readings that the bounds are to cover."""
        return self.settings.share

    @property
    @abstractmethod
    def schema(self) -> Schema: ...

    @property
    @abstractmethod
    def unchecked(self) -> str:
        """The reason, if some error was not estimated."""

    @property
    @abstractmethod
    def is_one_quantity(self) -> bool:
        """Whether the series are one quantity at known places, so that errors can be pooled."""

    @abstractmethod
    def write(self, target: Path | str, flags: bool = False, bounds: bool = False) -> list[Path]:
        """Write the filled data, any draws and totals, and flags and bounds if asked; list them.

        Those that an earlier run wrote with `target`, and this one does not, are removed.
        """

    def summary(self) -> dict[str, Any]:
        """The record of the run: settings, checksums, schema, errors, warnings and the rest."""
        return summary_of(self)

    def write_summary(self, target: Path | str) -> None:
        """Write `summary()` as JSON. It lists the files that were written before it."""
        with self.run.writing(Path(target)):
            write_text(Path(target), as_json(self.summary()))

    @abstractmethod
    def write_report(self, target: Path | str, title: str = "Filled gaps") -> None:
        """Write one self-contained page: the summary, the gaps, and the series."""

    @abstractmethod
    def plot(self, target: Path | str) -> None:
        """Draw all the gaps, and the stretches that need a look, as png, svg or pdf."""


@dataclass(eq=False, repr=False)
class WholeImputation(Imputation):
    """Of data that is held in memory: what was read, and the filling of each of its records."""

    source: Source
    fillings: Sequence[Filling]
    settings: ImputeSettings
    totals: pd.DataFrame | None = None
    run: Run = field(default_factory=Run)

    def __repr__(self) -> str:
        return f"{self.schema.description}\n{self.errors}"

    @property
    def schema(self) -> Schema:
        return self.source.schema

    @cached_property
    def values(self) -> Any:
        return self.source.filled(self._estimates)

    @cached_property
    def flags(self) -> Any:
        return self.source.flags(self._estimates)

    @cached_property
    def bounds(self) -> tuple[Any, ...] | None:  # type: ignore[override]
        return tuple(map(self.source.filled, self._sides)) or None

    @cached_property
    def draws(self) -> list[Any]:  # type: ignore[override]
        return [*map(self.source.filled, self._draws)]

    @cached_property
    def errors(self) -> pd.DataFrame:
        pairs = zip(self.source.records, self.fillings, strict=True)
        table = pd.concat([error_table(record, filling) for record, filling in pairs])
        return table[table["filled"] + table["left_empty"] > 0]

    @cached_property
    def suspects(self) -> pd.DataFrame:
        return suspect_table(self.source.records, [filling.faults for filling in self.fillings])

    @property
    def unchecked(self) -> str:
        return max(filling.unchecked for filling in self.fillings)

    @property
    def is_one_quantity(self) -> bool:
        record, *more = self.source.records
        kinds = {(variable.unit, variable.meaning.kind) for variable in record.variables}
        return bool(record.network) and not more and len(record.parts()) == len(kinds) == 1

    def write(self, target: Path | str, flags: bool = False, bounds: bool = False) -> list[Path]:
        target = Path(target)
        require(self._sides or not bounds, "There are no bounds: ask for an interval.")
        is_folder = self.source.is_folder(target)
        tables = companions(target, flags, bounds, len(self._draws), is_folder)
        contents = [self._estimates] * flags + self._sides * bounds + self._draws
        others = tables + [listing(target, "totals", is_folder)] * (self.totals is not None)
        with (
            self.run.writing(target, *others),
            superseding(target, others, self.run.input_files, is_folder),
        ):
            for n, (path, estimates) in enumerate(zip(tables, contents, strict=True)):
                self.source.write(path, estimates, as_flags=flags and n == 0)
            if self.totals is not None:
                write_table(others[-1], self.totals.map(_to_ten_digits))
            # The data itself goes last, since it may replace the file that is being copied.
            self.source.write(target, self._estimates)
        return [target, *others]

    def summary(self) -> dict[str, Any]:
        return summary_of(self, self.source.records)

    def write_report(self, target: Path | str, title: str = "Filled gaps") -> None:
        from mlkrim.imputation.report import write_report

        with self.run.writing(Path(target)):
            write_report(Path(target), self, title)

    def plot(self, target: Path | str) -> None:
        from mlkrim.imputation.charts import Curves, plot_gaps

        parts = [*map(Curves.of, self.source.records, self.fillings)]
        with self.run.writing(Path(target)):
            plot_gaps(Path(target), parts, self.stretches())

    def stretches(self) -> list[Stretch]:
        return stretches(self.source.records, self.fillings, self.run.notices.doubted)

    @property
    def _estimates(self) -> list[np.ndarray]:
        return [filling.estimate for filling in self.fillings]

    @property
    def _sides(self) -> list[Sequence[np.ndarray]]:
        return [*zip(*(filling.bounds or () for filling in self.fillings), strict=False)]

    @property
    def _draws(self) -> list[Sequence[np.ndarray]]:
        return [*zip(*(filling.draws for filling in self.fillings), strict=True)]


def error_rows(errors: pd.DataFrame, is_causal: bool) -> list[list[str]]:
    """`Imputation.errors` as text, under headings."""

    def shown(value: float, form: str) -> str:
        return "-" if np.isnan(value) else format(value, form)

    rival = "last" if is_causal else "linear"
    headings = ["column", "unit", "filled", "left empty", "held out", "error", rival, "covered"]
    return [headings] + [
        [
            str(name),
            unit,
            *(f"{n:,}" for n in counts),
            "unknown" if counts[0] and np.isnan(mae) else shown(mae, ".4g"),
            shown(linear, ".4g"),
            shown(coverage, ".0%"),
        ]
        for name, unit, *counts, mae, linear, coverage in errors.itertuples()
    ]


def _to_ten_digits(cell: Any) -> Any:
    return float(f"{cell:.10g}") if isinstance(cell, float) else cell
