"""What a user can say about a table when its contents leave room for doubt."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from mlkrim.errors import InputError
from mlkrim.tables._settings import DATE_ORDERS as DATE_ORDERS
from mlkrim.tables._settings import KINDS as KINDS
from mlkrim.tables._settings import ImputeSettings


@dataclass(frozen=True)
class TableOptions:
    """Each field is a flag of `mlkrim impute`; `None` leaves it to detection.

    Columns are given by name, or by number from 1. An entry of `na`, `kind` or `bounds` is
    "COLUMN=SETTING", or the setting alone for every column.
    """

    na: Sequence[str] = ()
    transpose: bool = False
    header: int | None = None
    time: str | None = None
    sensor: str | Sequence[str] | None = None
    value: str | Sequence[str] | None = None
    ignore: Sequence[str] = ()
    date_order: str | None = None
    timezone: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    kind: Sequence[str] = ()
    bounds: Sequence[str] = ()
    step: str | None = None
    variable: Sequence[str] = ()

    as_matrix: ClassVar[bool] = False
    absent_rows: ClassVar[None] = None
    known: ClassVar[None] = None

    def __post_init__(self) -> None:
        ImputeSettings.of(**self.as_parameters())

    def as_parameters(self) -> dict[str, Any]:
        """As `mlkrim.impute` takes them."""
        markers: dict[str, list[str]] = {}
        for column, marker in self.markers:
            markers.setdefault(column, []).append(marker)
        parameters = {name: value for name, value in vars(self).items() if name != "kind"}
        return parameters | {"na": markers, "kinds": dict(self.kinds), "bounds": dict(self.limits)}

    @property
    def markers(self) -> list[tuple[str, str]]:
        """Each marker of a gap, after its column or ""."""
        return [*map(_setting, self.na)]

    @property
    def kinds(self) -> list[tuple[str, str]]:
        """Each stated kind, after its column or ""."""
        return [*map(_setting, self.kind)]

    @property
    def limits(self) -> list[tuple[str, tuple[float, float]]]:
        """Each pair of least and greatest filled value, after its column or ""."""
        return [(name, _limits(text)) for name, text in map(_setting, self.bounds)]


def _setting(entry: object) -> tuple[str, str]:
    name, _, setting = str(entry).rpartition("=")
    return (name, setting) if name.strip("<>=") and setting else ("", str(entry))


def _limits(text: str) -> tuple[float, float]:
    try:
        low, high = text.split(":")
        return float(low or -math.inf), float(high or math.inf)
    except ValueError:
        raise InputError(
            f"--bounds {text} is not LOW:HIGH: give one such as rh=0:100 or rain=0:"
        ) from None
