"""All that a caller can say about reading and filling a table, typed and checked once."""

import datetime as dt
import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from mlkrim.method import Stages, no_stages
from mlkrim.tables.statement import Statement
from mlkrim.utils.errors import InputError, require, require_whole
from mlkrim.utils.notices import argument

Value = TypeVar("Value")
ByColumn = tuple[tuple[str, Value], ...]
"""Values after the name of their column, or after "" if they are for every column."""

KINDS = ("number", "amount", "held", "angle", "counter", "category", "copy")
DATE_ORDERS = ("dmy", "mdy", "ymd")
METHODS = ("adaptive", "mlkrim", "linear")
USUAL_SHARE = 0.9
_CHOICES = {
    "date_order": DATE_ORDERS,
    "decimal": (".", ","),
    "absent_rows": ("add", "skip"),
    "ends": ("auto", "fill", "leave"),
    "empty_columns": ("fill", "leave"),
    "estimate": ("median", "mean"),
    "suspects": ("warn", "refill", "ignore"),
}
CALENDAR_PERIODS = ("month", "year", "all")
_SECONDS_IN = {
    "ms": 1e-3,
    "s|secs?|seconds?": 1,
    "mins?|minutes?": 60,
    "h|hrs?|hours?": 3600,
    "d|days?": 86_400,
    "w|weeks?": 7 * 86_400,
}


@dataclass(frozen=True, kw_only=True)
class KnownTable:
    """What a model remembers of its table. A column goes by its name, or else its number from 1.

    Attributes:
        width: The number of columns, less any index.
        time, key: Their columns, unless they are an index.
        parts: What each of the time's columns gives.
        kinds: The kind of each column of readings.
        copied: The reason for each other column.
        times_are_numbers: Whether they stay plain numbers, though some may look like dates.
    """

    has_names: bool
    width: int
    time: tuple[str, ...]
    parts: tuple[str, ...]
    is_timed: bool
    key: tuple[str, ...]
    kinds: dict[str, str]
    copied: dict[str, str]
    delimiter: str | None
    decimal: str
    date_order: str | None
    times_are_numbers: bool = False


@dataclass(frozen=True, kw_only=True)
class ImputeSettings:
    """`mlkrim.impute` explains each. None leaves a setting to detection.

    Attributes:
        markers: Its `na`, as text, since a file's cells are compared with it.
        limits: Its `bounds`, with infinities for no limit.
        blanks: Its `blank`: a number, or "gap".
        as_matrix: Whether every column is a plain number, and only an index gives time and key.
        known: The table that this one is like. It may then lack columns, and readings.
        schema: What its schema file states. Every other setting comes before it.
    """

    markers: ByColumn[str] = ()
    kinds: ByColumn[str] = ()
    limits: ByColumn[tuple[float, float]] = ()
    blanks: ByColumn[float | str] = ()
    variable: tuple[str, ...] = ()
    time: str | tuple[str, ...] | None = None
    sensor: tuple[str, ...] | None = None
    value: tuple[str, ...] | None = None
    ignore: tuple[str, ...] = ()
    as_matrix: bool = False
    known: KnownTable | None = None
    schema: Statement | None = None

    transpose: bool = False
    header: int | None = None
    date_order: str | None = None
    timezone: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None

    step: Any = None
    absent_rows: str | None = None
    max_gap: Any = None
    ends: str = "auto"
    empty_columns: str | None = None
    where: str | None = None
    suspects: str = "warn"
    totals: Any = None
    causal: bool = False

    method: Any = "adaptive"
    estimate: str | None = None
    interval: float | None = None
    draws: int = 0
    check: bool = True
    seed: int = 0
    n_jobs: int | None = None
    stages: Stages = no_stages

    @classmethod
    def of(
        cls,
        *,
        na: Any = None,
        kinds: Any = None,
        bounds: Any = None,
        blank: Any = None,
        **given: Any,
    ) -> "ImputeSettings":
        """From the forms that `mlkrim.impute` takes."""
        for name in ("variable", "time", "sensor", "value", "ignore"):
            if given.get(name) is not None:
                given[name] = tuple(map(_name, _listed(given[name])))
        if len(given.get("time") or ()) == 1:
            (given["time"],) = given["time"]
        if isinstance(given.get("interval"), Real):
            given["interval"] = float(str(given["interval"]))  # float32's 0.9 is meant as 0.9
        return cls(
            markers=_by_column(na, lambda markers: [*map(str, _listed(markers))]),
            kinds=_by_column(kinds, lambda kind: [kind]),
            limits=_by_column(bounds, lambda pair: [_limits(pair)]),
            blanks=_by_column(blank, lambda meaning: [_blank(meaning)]),
            **{name: value for name, value in given.items() if value is not None},
        )

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            given = getattr(self, name)
            require(
                given is None or given in choices,
                f"{argument(name, given)} is unknown: give {' or '.join(map(repr, choices))}.",
            )
        require(
            self.delimiter is None or len(self.delimiter) == 1,
            "The delimiter must be one character, such as ';'.",
        )
        for _, kind in self.kinds:
            require(
                kind in KINDS, f"{argument('kinds', kind)} is unknown: give {', '.join(KINDS)}."
            )
        for name in ("step", "max_gap"):
            if getattr(self, name) is not None:
                parse_span(getattr(self, name), name)
        if self.totals is not None and self.totals not in CALENDAR_PERIODS:
            try:
                require(parse_span(self.totals, "totals")[0] > 0, "")
            except InputError:
                raise InputError(
                    f"{argument('totals', str(self.totals))} is no period: give one such as 1d, "
                    "or month, year or all."
                ) from None
        self._check_filling()

    def _check_filling(self) -> None:
        require(
            self.method in METHODS
            if isinstance(self.method, str)
            else hasattr(self.method, "solve"),
            f"method={self.method!r} is unknown: give {', '.join(METHODS)} or a method object.",
        )
        require(
            self.interval is None or (isinstance(self.interval, float) and 0 < self.interval < 1),
            f"interval={self.interval} is outside (0, 1): give the share to cover, such as 0.9.",
        )
        require_whole("draws", self.draws, 0)
        require_whole("seed", self.seed, 0)
        require(
            not self.causal or (self.method == "adaptive" and not self.draws),
            "`causal` has a method of its own, and no draws: leave out `method` and `draws`.",
        )
        for name in ("estimate", "draws"):
            require(
                self.is_adaptive or not getattr(self, name),
                f"`{name}` needs `method='adaptive'`: leave one out.",
            )

    @property
    def is_adaptive(self) -> bool:
        return self.method == "adaptive" or hasattr(self.method, "draws")

    @property
    def is_mean(self) -> bool:
        return (self.estimate or getattr(self.method, "estimate", None)) == "mean"

    @property
    def share(self) -> float:
        """The share of the missing readings that the bounds are to cover."""
        return self.interval or getattr(self.method, "interval", USUAL_SHARE)


def parse_span(text: object, flag: str) -> tuple[float, bool]:
    """A duration in seconds, or a bare number; and whether it is a duration.

    `flag` names the parameter that it was given for.
    """
    if hasattr(text, "freqstr"):  # an offset of pandas; one of months has no length
        with suppress(ValueError):
            text = np.timedelta64(getattr(text, "nanos", None), "ns")
    if isinstance(text, np.timedelta64):
        text = text.astype("timedelta64[us]").item()
    if isinstance(text, dt.timedelta) and text >= dt.timedelta():
        return text.total_seconds(), True
    if match := re.fullmatch(r"(\d+\.?\d*|\.\d+) ?([a-z]*)", str(text).strip().casefold()):
        if not match[2]:
            return float(match[1]), False
        for pattern, seconds in _SECONDS_IN.items():
            if re.fullmatch(pattern, match[2]):
                return float(match[1]) * seconds, True
    raise InputError(
        f"{argument(flag, str(text))} is not a length of time: give one such as 10min, 6h or 2d."
    )


def _listed(given: Any) -> list[Any]:
    is_many = hasattr(given, "__iter__") and not isinstance(given, str | bytes)
    is_scalar_array = isinstance(given, np.ndarray) and given.ndim == 0
    return [*given] if is_many and not is_scalar_array else [given]


def _name(column: Any) -> str:
    """As the table's own labels are spelled."""
    if isinstance(column, tuple):
        return " / ".join(map(_name, column))
    is_whole = isinstance(column, float) and column.is_integer()
    return "" if column is None else str(int(column) if is_whole else column)


def _by_column(given: Any, values: Callable[[Any], list[Value]]) -> ByColumn[Value]:
    if given is None:
        return ()
    pairs = given.items() if isinstance(given, Mapping) else [(None, given)]
    return tuple((_name(column), value) for column, own in pairs for value in values(own))


def _limits(pair: Any) -> tuple[float, float]:
    try:
        low, high = pair
        low, high = (
            -math.inf if low is None else float(low),
            math.inf if high is None else float(high),
        )
    except (TypeError, ValueError):
        raise InputError(
            f"bounds={pair!r} is no pair of limits: give one such as (0, None)."
        ) from None
    require(low <= high, f"{argument('bounds', (low, high))} is empty: give the lower limit first.")
    return low, high


def _blank(meaning: Any) -> float | str:
    if str(meaning).strip().casefold() == "gap":
        return "gap"
    with suppress(TypeError, ValueError):
        if math.isfinite(value := float(meaning)):
            return value
    raise InputError(f"{argument('blank', meaning)} is unknown: give a number such as 0, or gap.")
