"""One self-contained page about a filled table. It has no script, and every label is escaped."""

import io
import json
import re
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import numpy as np
from matplotlib.figure import Figure

from mlkrim.imputation import charts
from mlkrim.imputation.result import WholeImputation, error_rows
from mlkrim.imputation.stretches import Stretch
from mlkrim.tables.schema.summary import HEADINGS
from mlkrim.utils.atomic import write_text
from mlkrim.utils.notices import counted

# More series would make the page slow to open. Of a large map, a few cells say enough.
MOST_SERIES = 150
MOST_OF_A_MAP = 12
MOST_STRETCHES = 12
MOST_TOTALS = 5_000


class Chart(NamedTuple):
    name: str
    caption: str
    svg: str


class RecordCharts(NamedTuple):
    """`series` may be a sample of the `series_count` that have anything to show."""

    gaps_svg: str
    series: list[Chart]
    series_count: int


@charts.chart_style()
def write_report(target: Path, imputation: WholeImputation, title: str) -> None:
    source = (files("mlkrim.imputation") / "report.html").read_text(encoding="utf-8")
    template = jinja2.Template(
        source, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    summary = imputation.summary()
    curves = [*map(charts.Curves.of, imputation.source.records, imputation.fillings)]
    stretches = imputation.stretches()
    page = template.render(
        title=title,
        summary=summary,
        stretches=[_stretch_chart(curves[each.part], each) for each in stretches[:MOST_STRETCHES]],
        totals=_rows((summary["totals"] or [])[:MOST_TOTALS]),
        errors=error_rows(imputation.errors, imputation.settings.causal),
        suspects=_rows(summary["suspects"]),
        schema=[HEADINGS, *(column.cells() for column in imputation.schema.columns)],
        inputs=_rows([{"role": role} | each for role, each in summary["inputs"].items()]),
        settings=_settings(summary["settings"]),
        interval=f"{imputation.share:.0%}",
        records=[
            _record_charts(each, [rest for rest in stretches[MOST_STRETCHES:] if rest.part == part])
            for part, each in enumerate(curves)
        ],
        colours=charts.COLOURS,
    )
    # A file's name may hold bytes that are no text, and UTF-8 cannot write those.
    write_text(target, page.encode("utf-8", "replace").decode())


def _rows(table: list[dict[str, Any]]) -> list[list[str]]:
    """One of the summary's tables as text, under whatever headings it has."""
    if not table:
        return []
    headings = [key.replace("_", " ") for key in table[0]]
    return [headings, *([_cell(key, value) for key, value in row.items()] for row in table)]


def _cell(key: str, value: Any) -> str:
    if value is None:
        return "-"
    if key in ("start", "end"):
        return re.sub(r"T(\d\d:\d\d)(:00)?", r" \1", str(value))
    if isinstance(value, float):
        digits = 4 if abs(value) < 1 else 6
        return f"{value:,.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:,.{digits}g}"
    return f"{value:,}" if type(value) is int else str(value)


def _settings(settings: dict[str, Any]) -> list[list[str]]:
    """Without those that were left to detection."""
    return [["setting", "value"]] + [
        [name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)]
        for name, value in settings.items()
        if value not in (None, [], {})
    ]


def _stretch_chart(curves: charts.Curves, stretch: Stretch) -> Chart:
    figure, (axes,) = charts.stacked([charts.SERIES_HEIGHT])
    charts.draw_stretch(axes, curves, stretch)
    record = curves.record
    return Chart(record.names[stretch.series], stretch.caption(record), _svg(figure))


def _record_charts(curves: charts.Curves, stretches: list[Stretch]) -> RecordCharts:
    record = curves.record
    fill_counts = np.count_nonzero(~np.isnan(curves.estimate), axis=1)
    has_readings = ~np.isnan(record.values).all(axis=1)
    drawable = np.flatnonzero((fill_counts > 0) | has_readings)
    shown = drawable
    if len(drawable) > MOST_SERIES:
        ranked = drawable[np.argsort(-fill_counts[drawable], kind="stable")]
        sample_size = MOST_OF_A_MAP if record.is_map else MOST_SERIES
        shown = ranked[np.linspace(0, len(ranked) - 1, sample_size).astype(int)]
    worst = {stretch.series: stretch for stretch in reversed(stretches)}
    return RecordCharts(
        gaps_svg=_gaps_chart(curves),
        series=[
            _series_chart(curves, series, fill_counts[series], worst.get(series))
            for series in shown.tolist()
        ],
        series_count=len(drawable),
    )


def _gaps_chart(curves: charts.Curves) -> str:
    figure, (axes,) = charts.stacked([charts.gaps_height(curves.record)])
    charts.draw_gaps(axes, curves)
    return _svg(figure)


def _series_chart(
    curves: charts.Curves, series: int, fill_count: int, stretch: Stretch | None
) -> Chart:
    """The series whole, and its `stretch` too if that would be lost in a long one."""
    record = curves.record
    is_long = record.values.shape[1] > charts.TIME_BINS
    figure, (whole, *close) = charts.stacked(
        [charts.SERIES_HEIGHT] * (1 + bool(stretch and is_long))
    )
    charts.draw_series(whole, curves, series, slice(None))
    if stretch and is_long:
        charts.draw_stretch(close[0], curves, stretch)
        close[0].set_title(stretch.caption(record), loc="left")
    facts = (record.by_series[series].unit, f"{counted(fill_count, 'gap')} filled")
    return Chart(record.names[series], ", ".join(filter(None, facts)), _svg(figure))


def _svg(figure: Figure) -> str:
    """The figure as an element of the page. Matplotlib has escaped the labels in it."""
    document = io.StringIO()
    no_metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    figure.savefig(document, format="svg", metadata=no_metadata)
    text = document.getvalue()
    return text[text.index("<svg") :]  # HTML takes no XML declaration
