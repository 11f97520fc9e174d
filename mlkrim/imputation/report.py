"""One self-contained page about a filled table. It has no script, and every label is escaped."""

import io
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import jinja2
import numpy as np
from matplotlib.figure import Figure

from mlkrim.imputation import charts
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.result import WholeImputation, error_rows
from mlkrim.tables.record.table import Record
from mlkrim.tables.schema.summary import HEADINGS
from mlkrim.utils.atomic import write_text
from mlkrim.utils.notices import counted

# More series would make the page slow to open. Of a large map, a few cells say enough.
MOST_SERIES = 150
MOST_OF_A_MAP = 12


class SeriesChart(NamedTuple):
    name: str
    unit: str
    gaps: str
    svg: str


class RecordCharts(NamedTuple):
    """`series` may be a sample of the `series_count` that have anything to show."""

    gaps_svg: str
    series: list[SeriesChart]
    series_count: int


@charts.chart_style()
def write_report(target: Path, imputation: WholeImputation, title: str) -> None:
    source = (files("mlkrim.imputation") / "report.html").read_text(encoding="utf-8")
    template = jinja2.Template(
        source, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    suspects = imputation.suspects.astype(str)
    pairs = zip(imputation.source.records, imputation.fillings, strict=True)
    page = template.render(
        title=title,
        description=imputation.schema.description,
        schema=[HEADINGS, *(column.cells() for column in imputation.schema.columns)],
        errors=error_rows(imputation.errors),
        interval=f"{imputation.share:.0%}",
        unchecked=imputation.unchecked,
        suspects=[list(suspects.columns), *suspects.to_numpy().tolist()] if len(suspects) else [],
        records=[_record_charts(record, filling) for record, filling in pairs],
        colours=charts.COLOURS,
    )
    # A file's name may hold bytes that are no text, and UTF-8 cannot write those.
    write_text(target, page.encode("utf-8", "replace").decode())


def _record_charts(record: Record, filling: Filling) -> RecordCharts:
    curves = charts.Curves(record.trusted(), filling.estimate, filling.bounds, filling.faults)
    fill_counts = np.count_nonzero(~np.isnan(filling.estimate), axis=1)
    has_readings = ~np.isnan(record.values).all(axis=1)
    drawable = np.flatnonzero((fill_counts > 0) | has_readings)
    shown = drawable
    if len(drawable) > MOST_SERIES:
        ranked = drawable[np.argsort(-fill_counts[drawable], kind="stable")]
        sample_size = MOST_OF_A_MAP if record.is_map else MOST_SERIES
        shown = ranked[np.linspace(0, len(ranked) - 1, sample_size).astype(int)]
    return RecordCharts(
        gaps_svg=_gaps_chart(record, filling.estimate),
        series=[
            _series_chart(record, curves, series, fill_counts[series]) for series in shown.tolist()
        ],
        series_count=len(drawable),
    )


def _gaps_chart(record: Record, estimate: np.ndarray) -> str:
    figure, (axes,) = charts.stacked([charts.gaps_height(record)])
    charts.draw_gaps(axes, record, estimate)
    return _svg(figure)


def _series_chart(
    record: Record, curves: charts.Curves, series: int, fill_count: int
) -> SeriesChart:
    """The series whole, and a long one also in a close view."""
    views = [slice(None)]
    if fill_count and record.values.shape[1] > charts.TIME_BINS:
        views.append(charts.close_view(curves.estimate[series]))
    figure, panels = charts.stacked([charts.SERIES_HEIGHT] * len(views))
    for axes, steps in zip(panels, views, strict=True):
        charts.draw_series(axes, record, curves, series, steps)
    unit = record.by_series[series].unit
    return SeriesChart(record.names[series], unit, counted(fill_count, "gap"), _svg(figure))


def _svg(figure: Figure) -> str:
    """The figure as an element of the page. Matplotlib has escaped the labels in it."""
    document = io.StringIO()
    no_metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    figure.savefig(document, format="svg", metadata=no_metadata)
    text = document.getvalue()
    return text[text.index("<svg") :]  # HTML takes no XML declaration
