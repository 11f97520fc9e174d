"""One self-contained page about a filled table. It has no script, and every label is escaped."""

import io
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from mlkrim.imputation import charts as charts
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.result import Imputation, error_rows
from mlkrim.tables.record.table import Record
from mlkrim.tables.schema.summary import HEADINGS
from mlkrim.utils.atomic import write_text
from mlkrim.utils.notices import counted

# More series would make the page slow to open. Of a large map, a few cells say enough.
MOST_SERIES, MOST_OF_A_MAP = 150, 12

STYLE = f"""
body {{ font: 15px/1.45 system-ui, sans-serif; color: #1c2530; max-width: 1100px;
  margin: 2em auto; padding: 0 1em }}
h1, h3, td {{ overflow-wrap: anywhere }}
h3 {{ font-size: 1em; margin: 1.4em 0 0.2em }}
h3 span, p.hint {{ font-weight: normal; color: #5a6672 }}
table {{ border-collapse: collapse }}
th, td {{ text-align: left; padding: 0.2em 1.2em 0.2em 0; border-bottom: 1px solid #dde3e9 }}
#errors :is(td, th):nth-child(n+3) {{ text-align: right }}
svg {{ display: block; width: 100%; height: auto }}
.reading {{ color: {charts.READING} }} .filled {{ color: {charts.FILLED} }}
.left {{ color: {charts.LEFT} }} .suspect {{ color: {charts.SUSPECT} }}
"""


@charts.chart_style()
def write_report(target: Path, imputation: Imputation, title: str) -> None:
    schema, pairs = (
        imputation.schema,
        [*zip(imputation.source.records, imputation.fillings, strict=True)],
    )
    parts = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        '<meta http-equiv="Content-Security-Policy" content="default-src \'none\'; '
        "style-src 'unsafe-inline'; img-src data:\">",
        f"<title>{escape(title)}</title><style>{STYLE}</style>",
        f"<h1>{escape(title)}</h1><p>{escape(schema.description)}</p>",
        "<h2>Schema</h2>",
        _table("schema", [HEADINGS, *(column.cells() for column in schema.columns)]),
        "<h2>Held-out errors</h2>",
        '<p class="hint">Readings were hidden in the shape of the real gaps, and filled. The error '
        "is their mean absolute error in the column's unit, beside linear interpolation's. "
        f"Covered is the share within the {imputation.share:.0%} bounds. "
        f"{escape(imputation.unchecked)}</p>",
        _table("errors", error_rows(imputation.errors)),
        *_suspects(imputation),
        '<h2>Gaps</h2><p class="hint">Over time: <b class="filled">filled</b>, and '
        '<b class="left">left empty</b>.</p>',
        *(_gaps(*pair) for pair in pairs),
        '<h2>Series</h2><p class="hint"><b class="reading">Readings</b>, and '
        f'<b class="filled">filled values</b> with their {imputation.share:.0%} bounds if the '
        "method gave any.</p>",
        *(chart for pair in pairs for chart in _series(*pair)),
        "</html>\n",
    ]
    write_text(target, "\n".join(parts).encode("utf-8", "replace").decode())


def _suspects(imputation: Imputation) -> Iterator[str]:
    found = imputation.suspects
    if len(found):
        yield '<h2>Suspect readings</h2><p class="hint">They look faulty, and informed no fill. '
        yield 'The series below show them as <b class="suspect">crosses</b>.</p>'
        yield _table("suspects", [[*found], *found.astype(str).to_numpy().tolist()])


def _table(name: str, rows: Sequence[Sequence[str]]) -> str:
    lines = (
        "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row)
        for row, tag in zip(rows, ["th"] + ["td"] * len(rows), strict=False)
    )
    return f'<table id="{name}"><tr>{"</tr><tr>".join(lines)}</tr></table>'


def _svg(figure: Figure) -> str:
    text = io.StringIO()
    figure.savefig(
        text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
    )
    return "<svg" + text.getvalue().partition("<svg")[2]


def _gaps(record: Record, filling: Filling) -> str:
    figure, (axes,) = charts.stacked([charts.gaps_height(record)])
    charts.draw_gaps(axes, record, filling.estimate)
    return _svg(figure)


def _series(record: Record, filling: Filling) -> Iterator[str]:
    """Each series whole, and a long one also in a close view."""
    counts = np.count_nonzero(~np.isnan(filling.estimate), axis=1)
    drawn = np.flatnonzero((counts > 0) | ~np.isnan(record.values).all(axis=1))
    if len(drawn) > MOST_SERIES:
        most = MOST_OF_A_MAP if record.is_map else MOST_SERIES
        yield f'<p class="hint">{most} of {len(drawn):,}, from the most filled to the least.</p>'
        ranked = drawn[np.argsort(-counts[drawn], kind="stable")]
        drawn = ranked[np.linspace(0, len(ranked) - 1, most).astype(int)]
    fields = [record.trusted(), filling.estimate, *(filling.bounds or ())]
    for series in drawn.tolist():
        unit, filled = record.by_series[series].unit, f"{counted(counts[series], 'gap')} filled"
        about = escape(f"{unit}, {filled}" if unit else filled)
        yield f"<h3>{escape(record.names[series])} <span>{about}</span></h3>"
        views = [slice(None)]
        if counts[series] and record.values.shape[1] > charts.COLUMNS:
            views.append(charts.close_view(filling.estimate[series]))
        figure, stack = charts.stacked([charts.SERIES_HEIGHT] * len(views))
        for axes, steps in zip(stack, views, strict=True):
            charts.draw_series(axes, record, series, fields, steps)
            charts.draw_suspects(axes, record, series, filling.faults, steps)
        yield _svg(figure)
