"""Charts of a record's gaps and of its filled series, for the picture and the report."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.table import Record
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.notices import listed

READING, FILLED, BAND, LEFT, PRESENT = "#27496d", "#d95f02", "#f7d9c2", "#7d8791", "#e4eaf0"
SUSPECT = "#b5179e"
# In inches.
WIDTH, SERIES_HEIGHT, STRIP_HEIGHT, MOST_STRIPS_HEIGHT = 11, 1.3, 0.14, 5.6
MARGINS = {"left": 1.4, "right": 0.2, "above": 0.3, "below": 0.4}
# A longer series is pooled into this many columns, which show their least and greatest value.
COLUMNS = 950
# A close view of a series has this many steps.
CLOSE_STEPS = 300
PICTURED_SERIES, MOST_LABELS, MOST_STRIPS, LONGEST_LABEL = 4, 40, 280, 17


@contextmanager
def chart_style() -> Iterator[None]:
    """Labels stay text, even with dollar signs or with letters that the font lacks."""
    style = {"text.parse_math": False, "svg.fonttype": "none", "font.size": 8.5}
    with matplotlib.rc_context(style | {"axes.edgecolor": LEFT}), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def stacked(heights: Sequence[float]) -> tuple[Figure, list[Axes]]:
    """Axes of these heights, one above the other. A layout engine would draw everything twice."""
    total = sum(heights) + len(heights) * (MARGINS["above"] + MARGINS["below"])
    figure, top, stack = Figure((WIDTH, total)), total, []
    left, width = MARGINS["left"] / WIDTH, 1 - (MARGINS["left"] + MARGINS["right"]) / WIDTH
    for height in heights:
        top -= MARGINS["above"] + height
        stack.append(figure.add_axes((left, top / total, width, height / total)))
        top -= MARGINS["below"]
    return figure, stack


def gaps_height(record: Record) -> float:
    return min(STRIP_HEIGHT * record.is_inside.sum(), MOST_STRIPS_HEIGHT)


def draw_gaps(axes: Axes, record: Record, estimate: np.ndarray) -> None:
    """A strip for each series, or for a spread of them if they are many."""
    inside = np.flatnonzero(record.is_inside)
    shown = inside[:: -(-len(inside) // MOST_STRIPS)]
    gaps, times = record.gaps[shown], _time_axis(axes, record, slice(None))
    states = gaps * np.where(np.isnan(estimate[shown]), np.int8(1), np.int8(2))
    # A column shows any gap in its span of time.
    half, count = usual_step(times) / 2, min(COLUMNS, round(np.ptp(times) / usual_step(times)) + 1)
    span = (times[0] - half, times[-1] + half)
    column, starts = np.unique(((times - span[0]) / np.ptp(span) * count).astype(int), True)
    image = np.zeros((len(shown), count))
    image[:, column] = np.maximum.reduceat(states, starts, axis=1)
    axes.imshow(
        image,
        ListedColormap([PRESENT, LEFT, FILLED]),
        vmin=0,
        vmax=2,
        extent=(*span, len(shown) - 0.5, -0.5),
        aspect="auto",
        interpolation="none",
    )
    rows = range(0, len(shown), -(-len(shown) // MOST_LABELS))
    axes.set_yticks(rows, [_short(record.names[shown[row]]) for row in rows])


def close_view(estimate: np.ndarray) -> slice:
    """A stretch of one series that has both filled values and readings."""
    length = min(CLOSE_STEPS, len(estimate))
    filled = np.convolve(~np.isnan(estimate), np.ones(length), "valid")
    first = int(np.where(filled > 0, np.abs(filled - length / 3), np.inf).argmin())
    return slice(first, first + length)


def draw_series(
    axes: Axes, record: Record, series: int, fields: Sequence[np.ndarray], steps: slice
) -> None:
    """`fields` are the readings, the filled values and any bounds, each NaN where it has none."""
    used = record.wanted[series, steps]
    times = _time_axis(axes, record, steps)[used]
    if not times.size:
        return
    rows = np.array([field[series, steps][used] for field in fields])
    starts = np.unique(((times - times[0]) / (np.ptp(times) or 1) * COLUMNS).astype(int), True)[1]
    lows, highs = (extreme.reduceat(rows, starts, axis=1) for extreme in (np.fmin, np.fmax))
    if len(rows) > 2:
        # Each step has a width of its own, so that a single gap's bounds show.
        edges = np.ravel(times[starts, None] + usual_step(times[starts]) * np.array([-0.5, 0.5]))
        axes.fill_between(edges, lows[2].repeat(2), highs[3].repeat(2), color=BAND, linewidth=0)
    is_angle = record.by_series[series].meaning.kind == "angle"  # a line would cross the circle
    for row, colour in enumerate((READING, FILLED)):
        has = np.pad(~np.isnan(lows[row]), 1)
        is_dot = has[1:-1] & (is_angle | ~(has[:-2] | has[2:]))
        axes.plot(times[starts][is_dot], lows[row, is_dot], ".", color=colour, markersize=3)
        if not is_angle:
            values = np.column_stack([lows[row], highs[row]]).ravel()
            axes.plot(times[starts].repeat(2), values, color=colour, linewidth=1)
    axes.margins(x=0.005)
    axes.locator_params(axis="y", nbins=3)


def draw_suspects(
    axes: Axes, record: Record, series: int, faults: np.ndarray | None, steps: slice
) -> None:
    """Crosses on the readings that look faulty; a spread of them, if they are many."""
    if faults is not None:
        own = np.flatnonzero(faults[series, steps])
        own = own[:: len(own) // COLUMNS + 1]
        times, values = _time_axis(axes, record, steps), record.values[series, steps]
        axes.plot(times[own], values[own], "x", color=SUSPECT, markersize=4)


def plot_record(
    target: Path,
    record: Record,
    estimate: np.ndarray,
    bounds: Sequence[np.ndarray] | None,
    faults: np.ndarray | None = None,
) -> None:
    """Every gap, and then the series with the most, each where it has many.

    The estimate and the bounds are NaN wherever nothing was filled.
    """
    counts = np.count_nonzero(~np.isnan(estimate), axis=1)
    inside, fields = np.flatnonzero(record.is_inside), [record.trusted(), estimate, *(bounds or ())]
    doubted = np.zeros(len(counts), int) if faults is None else np.count_nonzero(faults, axis=1)
    # The series with the most suspects comes first.
    ranks = np.where(doubted >= max(doubted.max(), 1), estimate.shape[1] + 1, counts)
    shown = inside[np.argsort(-ranks[inside], kind="stable")[:PICTURED_SERIES]]
    entries, gaps = (np.count_nonzero(cells[inside]) for cells in (record.wanted, record.gaps))
    legend = {"readings": READING, "filled": FILLED, "bounds": BAND, "left empty": LEFT}
    legend |= {"suspect": SUSPECT} if faults is not None and faults.any() else {}
    with chart_style(), atomic_path(target) as scratch:
        figure, (top, *stack) = stacked([gaps_height(record), *[SERIES_HEIGHT] * len(shown)])
        draw_gaps(top, record, estimate)
        top.set_title(f"Gaps: {gaps / entries:.1%} of {entries:,} entries", loc="left")
        handles = [Patch(color=colour, label=name) for name, colour in legend.items()]
        top.legend(
            handles=handles,
            ncols=len(legend),
            loc="lower right",
            bbox_to_anchor=(1, 1),
            frameon=False,
            borderaxespad=0,
        )
        for axes, series in zip(stack, shown, strict=True):
            view = slice(None) if doubted[series] else close_view(estimate[series])
            draw_series(axes, record, series, fields, view)
            draw_suspects(axes, record, series, faults, view)
            share = counts[series] / record.wanted[series].sum()
            axes.set_title(f"{listed([record.names[series]])}: {share:.0%} filled", loc="left")
        figure.savefig(scratch, dpi=100)


def _time_axis(axes: Axes, record: Record, steps: slice) -> np.ndarray:
    """Label the axis for the record's kind of time, and return the steps' places on it."""
    stamps = record.stamps
    if stamps is None:
        return np.arange(record.values.shape[1], dtype=float)[steps]
    if stamps.dates is None:
        return stamps.times[steps]
    locator = AutoDateLocator(minticks=3, maxticks=9)
    axes.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))
    return np.maximum.accumulate(date2num(stamps.dates[steps]))  # the clocks may go back


def _short(name: str) -> str:
    name = listed([name])
    return name if len(name) <= LONGEST_LABEL else f"{name[:8]}…{name[-8:]}"
