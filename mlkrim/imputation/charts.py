"""Charts of a record's gaps and of its filled series, for the picture and the report."""

import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from mlkrim.imputation.filling import Filling
from mlkrim.imputation.stretches import LEFT_EMPTY, SUSPECT, Stretch
from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.table import Record
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.notices import listed


class Colours(NamedTuple):
    reading: str = "#27496d"
    filled: str = "#d95f02"
    bounds: str = "#f7d9c2"
    empty: str = "#7d8791"
    suspect: str = "#b5179e"
    no_gap: str = "#e4eaf0"


COLOURS = Colours()

# In inches.
WIDTH = 11
SERIES_HEIGHT = 1.3
STRIP_HEIGHT = 0.14
MOST_STRIPS_HEIGHT = 5.6
MARGINS = {"left": 1.4, "right": 0.2, "above": 0.3, "below": 0.4}

# A longer series is pooled into this many bins, about one for each pixel.
TIME_BINS = 950


class Curves(NamedTuple):
    """A record's (series, step) arrays. Each is NaN where it has no value."""

    record: Record
    readings: np.ndarray
    estimate: np.ndarray
    bounds: Sequence[np.ndarray] | None
    is_suspect: np.ndarray

    @classmethod
    def of(cls, record: Record, filling: Filling) -> "Curves":
        is_faulty = filling.faults is not None and filling.faults > 0
        is_suspect = np.broadcast_to(is_faulty, record.values.shape)
        return cls(record, record.trusted(), filling.estimate, filling.bounds, is_suspect)


class Envelope(NamedTuple):
    """A curve's least and greatest value in each bin, so that pooling hides no peak."""

    least: np.ndarray
    greatest: np.ndarray


@contextmanager
def chart_style() -> Iterator[None]:
    """Labels stay text, even with dollar signs or with letters that the font lacks."""
    style = matplotlib.rc_context(
        {
            "text.parse_math": False,
            "svg.fonttype": "none",
            "font.size": 8.5,
            "axes.edgecolor": COLOURS.empty,
        }
    )
    with style, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def stacked(heights: Sequence[float]) -> tuple[Figure, list[Axes]]:
    """Axes of these heights, one above the other. A layout engine would draw everything twice."""
    total = sum(heights) + len(heights) * (MARGINS["above"] + MARGINS["below"])
    figure = Figure((WIDTH, total))
    left = MARGINS["left"] / WIDTH
    width = 1 - (MARGINS["left"] + MARGINS["right"]) / WIDTH
    panels = []
    bottom = total
    for height in heights:
        bottom -= MARGINS["above"] + height
        panels.append(figure.add_axes((left, bottom / total, width, height / total)))
        bottom -= MARGINS["below"]
    return figure, panels


def gaps_height(record: Record) -> float:
    return min(STRIP_HEIGHT * record.is_inside.sum(), MOST_STRIPS_HEIGHT)


def draw_gaps(axes: Axes, curves: Curves, most_strips: int = 280, most_labels: int = 40) -> None:
    """A strip for each series, or for a spread of them if they are many."""
    record = curves.record
    shown = _spread(np.flatnonzero(record.is_inside), most_strips)
    palette = ListedColormap([COLOURS.no_gap, COLOURS.empty, COLOURS.filled, COLOURS.suspect])
    # Each entry's place in the palette. A bin takes the greatest, and so shows any gap in it.
    states = record.gaps[shown] * np.where(np.isnan(curves.estimate[shown]), np.int8(1), np.int8(2))
    states[curves.is_suspect[shown]] = 3

    times = _time_axis(axes, record, slice(None))
    step = usual_step(times)
    span = (times[0] - step / 2, times[-1] + step / 2)
    bin_count = min(TIME_BINS, round(np.ptp(times) / step) + 1)
    bin_of_step = ((times - span[0]) / np.ptp(span) * bin_count).astype(int)
    bins, starts = np.unique(bin_of_step, return_index=True)
    image = np.zeros((len(shown), bin_count))
    image[:, bins] = np.maximum.reduceat(states, starts, axis=1)

    extent = (*span, len(shown) - 0.5, -0.5)
    axes.imshow(image, palette, vmin=0, vmax=3, extent=extent, aspect="auto", interpolation="none")
    labelled = _spread(np.arange(len(shown)), most_labels)
    axes.set_yticks(labelled, [_short(record.names[series]) for series in shown[labelled]])


def draw_series(axes: Axes, curves: Curves, series: int, steps: slice) -> None:
    """One series' readings, its filled values in their bounds, and crosses on its suspects."""
    record = curves.record
    times = _time_axis(axes, record, steps)
    wanted = record.wanted[series, steps]
    if not wanted.any():
        return
    bin_times, starts = _bins(times[wanted])

    def envelope(values: np.ndarray) -> Envelope:
        shown = values[series, steps][wanted]
        return Envelope(np.fmin.reduceat(shown, starts), np.fmax.reduceat(shown, starts))

    if curves.bounds:
        lower, upper = curves.bounds
        _draw_band(axes, bin_times, envelope(lower).least, envelope(upper).greatest)
    is_angle = record.by_series[series].meaning.kind == "angle"
    _draw_curve(axes, bin_times, envelope(curves.readings), COLOURS.reading, is_angle)
    _draw_curve(axes, bin_times, envelope(curves.estimate), COLOURS.filled, is_angle)
    # A marker that was replaced has no cross, since its -9999 would flatten the rest.
    suspects = _spread(np.flatnonzero(curves.is_suspect[series, steps]), TIME_BINS)
    readings = curves.readings[series, steps]
    axes.plot(times[suspects], readings[suspects], "x", color=COLOURS.suspect, markersize=4)
    # The whole span, so that what was left empty at its ends shows.
    half_step = usual_step(times) / 2
    margin = max(half_step, np.ptp(times) * 0.005)
    axes.set_xlim(times[0] - margin, times[-1] + margin)
    axes.locator_params(axis="y", nbins=3)


def draw_stretch(axes: Axes, curves: Curves, stretch: Stretch) -> None:
    """The stretch, shaded, amid its neighbours."""
    steps = stretch.view()
    draw_series(axes, curves, stretch.series, steps)
    times = _time_axis(axes, curves.record, steps)
    half_step = usual_step(times) / 2
    start = times[stretch.first - steps.start] - half_step
    end = times[stretch.last - steps.start] + half_step
    colours = {SUSPECT: COLOURS.suspect, LEFT_EMPTY: COLOURS.empty}
    colour = colours.get(stretch.reason, COLOURS.filled)
    axes.axvspan(start, end, color=colour, alpha=0.08, linewidth=0, zorder=0)


def plot_gaps(
    target: Path, parts: Sequence[Curves], stretches: Sequence[Stretch], most_stretches: int = 6
) -> None:
    """Every gap of the record with the most, and then the first of the stretches."""
    largest = max(parts, key=lambda curves: np.count_nonzero(~np.isnan(curves.estimate)))
    record = largest.record
    entry_count = np.count_nonzero(record.wanted[record.is_inside])
    gap_share = np.count_nonzero(record.gaps[record.is_inside]) / entry_count
    shown = stretches[:most_stretches]

    with chart_style(), atomic_path(target) as scratch:
        figure, (top, *panels) = stacked([gaps_height(record), *[SERIES_HEIGHT] * len(shown)])
        draw_gaps(top, largest)
        top.set_title(f"Gaps: {gap_share:.1%} of {entry_count:,} entries", loc="left")
        _draw_legend(top, has_suspects=any(curves.is_suspect.any() for curves in parts))
        for axes, stretch in zip(panels, shown, strict=True):
            curves = parts[stretch.part]
            draw_stretch(axes, curves, stretch)
            name = listed([curves.record.names[stretch.series]])
            axes.set_title(f"{name}: {stretch.caption(curves.record)}", loc="left")
        figure.savefig(scratch, dpi=100)


def _bins(times: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The time and the index of the first step in each bin that has one."""
    bin_of_step = ((times - times[0]) / (np.ptp(times) or 1) * TIME_BINS).astype(int)
    _, starts = np.unique(bin_of_step, return_index=True)
    return times[starts], starts


def _draw_band(axes: Axes, times: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> None:
    # Each step has a width of its own, so that a single gap's bounds show.
    edges = np.ravel(times[:, None] + usual_step(times) * np.array([-0.5, 0.5]))
    axes.fill_between(edges, lower.repeat(2), upper.repeat(2), color=COLOURS.bounds, linewidth=0)


def _draw_curve(
    axes: Axes, times: np.ndarray, envelope: Envelope, colour: str, is_angle: bool
) -> None:
    # A value with no neighbour makes no line, and a line between angles would cross the circle.
    has_value = ~np.isnan(envelope.least)
    padded = np.pad(has_value, 1)
    has_neighbour = padded[:-2] | padded[2:]
    is_dot = has_value & (is_angle | ~has_neighbour)
    axes.plot(times[is_dot], envelope.least[is_dot], ".", color=colour, markersize=3)
    if not is_angle:
        zigzag = np.column_stack([envelope.least, envelope.greatest]).ravel()
        axes.plot(times.repeat(2), zigzag, color=colour, linewidth=1)


def _draw_legend(axes: Axes, has_suspects: bool) -> None:
    entries = {
        "readings": COLOURS.reading,
        "filled": COLOURS.filled,
        "bounds": COLOURS.bounds,
        "left empty": COLOURS.empty,
    }
    if has_suspects:
        entries["suspect"] = COLOURS.suspect
    axes.legend(
        handles=[Patch(color=colour, label=label) for label, colour in entries.items()],
        ncols=len(entries),
        loc="lower right",
        bbox_to_anchor=(1, 1),
        frameon=False,
        borderaxespad=0,
    )


def _spread(indices: np.ndarray, most: int) -> np.ndarray:
    """Evenly spaced `indices`, no more than `most`."""
    return indices[:: max(1, math.ceil(len(indices) / most))]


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


def _short(name: str, kept: int = 8) -> str:
    """Both ends of a long name, since names in a network often differ only at one."""
    name = listed([name])
    return name if len(name) <= 2 * kept + 1 else f"{name[:kept]}…{name[-kept:]}"
