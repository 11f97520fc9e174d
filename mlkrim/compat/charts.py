"""Charts of a record's gaps and of its filled series, for the picture and the report."""

from collections.abc import Sequence

import numpy as np

from mlkrim.compat.canvas import Canvas
from mlkrim.imputation._charts import CLOSE_STEPS as CLOSE_STEPS
from mlkrim.imputation._charts import close_view as close_view
from mlkrim.notices import listed
from mlkrim.tables._table.record import Record
from mlkrim.tables._table.steps import usual_step

READING, FILLED, BAND, LEFT = "#27496d", "#d95f02", "#f7d9c2", "#7d8791"
PRESENT, INK = "#e4eaf0", "#414b55"
# In pixels: the axes' left edge and width, the whole width, and the heights of a series, of the
# labels below an axis, and of the gaps of a series and of all.
LEFT_EDGE, SPAN, WIDTH = 130, 950, 1100
SERIES_HEIGHT, AXIS_HEIGHT, STRIP_HEIGHT, MOST_STRIPS_HEIGHT = 130, 22, 14, 560
TIME_TICKS, LONGEST_LABEL = 5, 17


class _Axis:
    """Some steps along the width. Those that share a pixel are pooled from `starts`."""

    def __init__(self, record: Record, steps: slice) -> None:
        self.record, self.steps = record, np.arange(record.values.shape[1])[steps]
        times = self.steps if record.times is None else record.times[steps]
        step = usual_step(times)
        across = LEFT_EDGE + SPAN * (times - times[0] + step / 2) / (np.ptp(times) + step)
        self.starts = np.unique(across.astype(int), return_index=True)[1]
        self.across, self.half = across[self.starts], max(across[0] - LEFT_EDGE, 0.6)

    def draw_labels(self, canvas: Canvas, bottom: float) -> None:
        wanted = np.linspace(self.across[0], self.across[-1], TIME_TICKS)
        for n, place in enumerate(wanted):
            pixel = int(np.abs(self.across - place).argmin())
            if abs((x := self.across[pixel]) - place) < SPAN / (4 * TIME_TICKS):
                anchor = {0: "start", TIME_TICKS - 1: "end"}.get(n, "middle")
                label = self.record.time_label(self.steps[self.starts[pixel]])
                canvas.lines([np.array([[x, bottom], [x, bottom + 4]])], INK, 1)
                canvas.text(x, bottom + 17, label, INK, anchor)


def _runs(present: np.ndarray) -> list[slice]:
    edges = np.flatnonzero(np.diff(present, prepend=False, append=False))
    return [*map(slice, edges[::2], edges[1::2])]


def _box(left: float, right: float, top: float, bottom: float) -> np.ndarray:
    return np.array([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]])


def gaps_height(rows: int) -> int:
    return min(STRIP_HEIGHT * rows, MOST_STRIPS_HEIGHT) + AXIS_HEIGHT


def draw_gaps(canvas: Canvas, top: int, record: Record, estimate: np.ndarray) -> None:
    """A strip for each series, or for each few if they are many, with its gaps in colour."""
    inside, axis = np.flatnonzero(record.is_inside), _Axis(record, slice(None))
    height = gaps_height(len(inside)) - AXIS_HEIGHT
    firsts = np.unique(np.linspace(0, len(inside), height // 2, endpoint=False).astype(int))
    each = height / len(firsts)
    filled = ~np.isnan(estimate[inside]) & record.gaps[inside]
    canvas.shapes([_box(LEFT_EDGE, LEFT_EDGE + SPAN, top, top + height)], PRESENT)
    for cells, colour in ((record.gaps[inside] & ~filled, LEFT), (filled, FILLED)):
        # A pixel shows any gap in time. Of a strip that stands for several series, one is shown.
        pooled = np.logical_or.reduceat(cells[firsts], axis.starts, axis=1)
        boxes = [
            _box(
                axis.across[run.start] - axis.half,
                axis.across[run.stop - 1] + axis.half,
                top + row * each,
                top + (row + 1) * each - (each > 4),
            )
            for row, marks in enumerate(pooled)
            for run in _runs(marks)
        ]
        canvas.shapes(boxes, colour)
    for row in range(0, len(firsts), int(np.ceil(STRIP_HEIGHT / each))):
        name = listed([record.names[inside[firsts[row]]]])
        name = name if len(name) <= LONGEST_LABEL else f"{name[:8]}…{name[-8:]}"
        canvas.text(LEFT_EDGE - 6, top + (row + 0.5) * each + 4, name, INK, "end")
    axis.draw_labels(canvas, top + height)


def draw_series(
    canvas: Canvas,
    top: int,
    record: Record,
    series: int,
    fields: Sequence[np.ndarray],
    steps: slice,
) -> None:
    """`fields` are the readings, the filled values and any bounds, each NaN where it has none.

    Steps that share a pixel show their least and greatest value. Angles are not joined.
    """
    rows, axis = np.array([field[series, steps] for field in fields]), _Axis(record, steps)
    canvas.lines([_box(LEFT_EDGE, LEFT_EDGE + SPAN, top, top + SERIES_HEIGHT)], PRESENT, 1)
    axis.draw_labels(canvas, top + SERIES_HEIGHT)
    if np.isnan(rows).all():
        return
    low, high = np.nanmin(rows), np.nanmax(rows)
    heights = top + SERIES_HEIGHT - 6 - (rows - low) / ((high - low) or 1) * (SERIES_HEIGHT - 12)
    for value, y in ((high, top + 10), (low, top + SERIES_HEIGHT - 2)):
        canvas.text(LEFT_EDGE - 6, y, f"{value:.5g}", INK, "end")
    used = np.logical_or.reduceat(record.wanted[series, steps], axis.starts)
    tops, bottoms = (f.reduceat(heights, axis.starts, axis=1)[:, used] for f in (np.fmin, np.fmax))
    across, is_angle = axis.across[used], record.by_series[series].meaning.kind == "angle"
    if len(rows) > 2:
        bounded, half = _runs(~np.isnan(tops[3])), min(axis.half + 0.5, 3)
        canvas.shapes([_band(across[r], tops[3, r], bottoms[2, r], half) for r in bounded], BAND)
    for row, colour, width in ((0, READING, 1.3), (1, FILLED, 1.5)):
        points = np.stack([across, tops[row], across, bottoms[row]], axis=1)
        runs = [_distinct(points[run].reshape(-1, 2)) for run in _runs(~np.isnan(tops[row]))]
        dots = [point[None] for run in runs if is_angle or len(run) == 1 for point in run]
        canvas.lines([] if is_angle else [run for run in runs if len(run) > 1], colour, width)
        canvas.lines(dots, colour, 2 * width)


def _distinct(points: np.ndarray) -> np.ndarray:
    return points[np.append(True, np.diff(points, axis=0).any(axis=1))]


def _band(across: np.ndarray, top: np.ndarray, bottom: np.ndarray, half: float) -> np.ndarray:
    """The outline of bounds, widened at both ends so that a single step shows."""
    x = np.concatenate([[across[0] - half], across, [across[-1] + half]])
    top, bottom = np.pad(top, 1, "edge"), np.pad(bottom, 1, "edge")
    return np.column_stack([np.append(x, x[::-1]), np.append(top, bottom[::-1])])
