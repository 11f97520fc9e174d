"""A record's fills, with their bounds and draws, and what is known of their errors."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.table import Record

if TYPE_CHECKING:
    from mlkrim.imputation.errors import ErrorTotals
    from mlkrim.imputation.methods import FittedPart


class Bounds(NamedTuple):
    lower: np.ndarray
    upper: np.ndarray


@dataclass(eq=False)
class Filling:
    """(series, step) arrays. Once finished, they are NaN wherever nothing was filled.

    Attributes:
        held_out: Hidden readings and their estimates. Angles are turned to lie nearest the truth.
        unchecked: The reason, if some part has none.
        faults: Each reading's kind of fault, as a number; None if there is none.
        tested: In place of `held_out`, each series' errors on the record that a model learned from.
        classes: How hard each entry is to fill, if the record alone does not show that.
        fitted: The models, if every part has one.
    """

    estimate: np.ndarray
    bounds: Bounds | None = None
    draws: list[np.ndarray] = field(default_factory=list)
    held_out: list[HeldOutReadings] = field(default_factory=list)
    unchecked: str = ""
    faults: np.ndarray | None = None
    tested: "ErrorTotals | None" = None
    classes: np.ndarray | None = None
    fitted: "list[FittedPart] | None" = None

    @classmethod
    def blank(cls, shape: tuple[int, ...], draws: int = 0, has_bounds: bool = True) -> "Filling":
        def unfilled() -> np.ndarray:
            return np.full(shape, np.nan)

        bounds = Bounds(unfilled(), unfilled()) if has_bounds else None
        return cls(unfilled(), bounds, [unfilled() for _ in range(draws)])

    @property
    def arrays(self) -> list[np.ndarray]:
        """All that is in the readings' units."""
        return [self.estimate, *(self.bounds or ()), *self.draws]

    def sound(self, record: Record) -> np.ndarray:
        """The record's readings, less its markers and the faults that were found."""
        readings = record.trusted()
        return readings if self.faults is None else np.where(self.faults, np.nan, readings)

    def part(
        self, series: np.ndarray | slice, steps: np.ndarray | slice = slice(None)
    ) -> "Filling":
        """Some of a saved model's filling."""

        def cut(whole: np.ndarray) -> np.ndarray:
            return whole[series][:, steps]

        return Filling(
            cut(self.estimate),
            self.bounds and Bounds(*map(cut, self.bounds)),
            [*map(cut, self.draws)],
            unchecked=self.unchecked,
            faults=None if self.faults is None else cut(self.faults),
            tested=self.tested and self.tested.map(lambda sums: sums[series]),
            classes=None if self.classes is None else cut(self.classes),
        )

    def put(self, where: Any, part: "Filling") -> None:
        """Copy in the values and faults of `part`. `where` indexes a (series, step) array."""
        pairs = [(self.estimate, part.estimate), *zip(self.draws, part.draws, strict=False)]
        if self.bounds and part.bounds:
            pairs += zip(self.bounds, part.bounds, strict=True)
        for whole, piece in pairs:
            whole[where] = piece
        if self.faults is None and part.faults is not None:
            self.faults = np.zeros(self.estimate.shape, dtype=np.int8)
        if self.faults is not None:
            self.faults[where] = 0 if part.faults is None else part.faults
