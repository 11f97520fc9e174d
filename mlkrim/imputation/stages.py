"""The one way through: screen, solve, finish. Every door comes here, with its own `solve`."""

from collections.abc import Callable
from dataclasses import dataclass

from mlkrim.imputation.extent import Extent
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.finishing import finish
from mlkrim.imputation.screening import Screened, screen
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings

Solve = Callable[[Record, Screened, ImputeSettings], Filling]


@dataclass(frozen=True)
class Way:
    """All that differs between a whole table, the past alone, a model, a tile and an imputer.

    Attributes:
        solve: Estimates the gaps, and any readings that it held out, in the readings' units. It
            applies no rule to them, and leaves NaN where it cannot tell.
        earlier: What it learned from, if that is not in the record.
        warns: Whether the record is enough to tell which fills are doubtful, as a tile is not.
    """

    solve: Solve
    earlier: Extent | None = None
    warns: bool = True


def fill(record: Record, settings: ImputeSettings, way: Way) -> Filling:
    screened = screen(record, settings, way.earlier)
    solution = way.solve(record, screened, settings)
    return finish(record, screened, solution, settings, way.warns)
