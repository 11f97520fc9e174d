"""What a report is made of."""

import math
import re
from dataclasses import dataclass, field, replace

from matplotlib.figure import Figure
from PIL.Image import Image

DIGITS = 4


@dataclass(frozen=True)
class Number:
    """A table's cell.

    Attributes:
        value: A mean, or NaN if there is none.
        incomplete: Whether it lacks some of the seeds.
        best: Whether it is the best of its comparison, with no tie.
        tied: Whether it is among several that the paired test cannot tell from the least error.
        spread: The standard deviation over seeds.
        decimals: Those of its comparison; by default, enough for four digits.
    """

    value: float
    incomplete: bool = False
    best: bool = False
    tied: bool = False
    spread: float = math.nan
    decimals: int | None = None

    @property
    def mean_text(self) -> str:
        if math.isnan(self.value):
            return "-"
        if self.decimals is None and 0 < abs(self.value) < 1e-4:
            return f"{self.value:.1e}"
        return f"{self.value:,.{self._decimals}f}" + "*" * self.incomplete

    @property
    def spread_text(self) -> str:
        return "" if math.isnan(self.spread) else f"{self.spread:,.{self._decimals}f}"

    @property
    def _decimals(self) -> int:
        if self.decimals is not None:
            return self.decimals
        return 0 if float(self.value).is_integer() else decimals_for(self.value)

    def __str__(self) -> str:
        return " ± ".join(filter(None, (self.mean_text, self.spread_text)))


def decimals_for(value: float) -> int:
    """Enough for `DIGITS` digits."""
    if not math.isfinite(value) or value == 0:
        return 0
    return max(0, DIGITS - 1 - math.floor(math.log10(abs(value))))


Cell = Number | str


@dataclass
class Exhibit:
    """`name` becomes the file's name, so it is cut down to harmless characters."""

    name: str
    title: str
    note: str
    item: str = field(default="", kw_only=True)  # its number in the paper, for the page alone

    def __post_init__(self) -> None:
        self.name = re.sub(r"[^\w]+", "_", self.name).strip("_")[:100]


@dataclass
class Table(Exhibit):
    header: list[str]
    rows: list[list[Cell]] = field(default_factory=list)

    @property
    def lines(self) -> list[list[Cell]]:
        return [list(self.header), *self.rows]

    @property
    def caption(self) -> str:
        numbers = [cell for row in self.rows for cell in row if isinstance(cell, Number)]
        legend = {
            "± is the standard deviation over seeds.": any(each.spread_text for each in numbers),
            "A clear best is bold.": any(each.best for each in numbers),
            "Those that tie for the best are underlined.": any(each.tied for each in numbers),
            "* Some seeds are missing or failed.": any(each.incomplete for each in numbers),
        }
        return " ".join([self.note, *filter(legend.get, legend)]).strip()


@dataclass
class Plot(Exhibit):
    figure: Figure


@dataclass
class Animation(Exhibit):
    frames: list[Image]


def with_even_digits(numbers: list[Number]) -> list[Number]:
    """All with the decimals that the smallest needs."""
    sizes = [abs(each.value) for each in numbers if math.isfinite(each.value) and each.value]
    decimals = min(decimals_for(min(sizes, default=1)), 2 * DIGITS)
    return [replace(number, decimals=decimals) for number in numbers]


def mark_best(numbers: list[Number], highest: bool = False) -> list[Number]:
    values = [number.value for number in numbers if not math.isnan(number.value)]
    best = (max if highest else min)(values) if len(values) > 1 else None
    return [replace(number, best=number.value == best) for number in with_even_digits(numbers)]
