"""The benchmarks' tables and their error-against-time plot."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict

import pandas as pd
from matplotlib.figure import Figure

from runners.bench.outcome import Outcome
from runners.report.curves import log_scale
from runners.report.exhibits import Exhibit, Number, Plot, Table
from runners.report.styles import LOOKS, Style, distinct_styles, styles_for

COLUMNS = 3


def exhibits(outcomes: Mapping[str, Outcome]) -> Iterator[Exhibit]:
    notes = " ".join(dict.fromkeys(note for outcome in outcomes.values() for note in outcome.notes))
    ratios = Table("ratios", "Ratios and other figures", notes, ["Quantity", "Measured"])
    for outcome in outcomes.values():
        ratios.rows += [[each.text, Number(each.measured)] for each in outcome.quantities]
    if ratios.rows:
        yield ratios
    rows = pd.DataFrame(
        asdict(found) | {"part": part}
        for part, outcome in outcomes.items()
        for found in outcome.measurements
    )
    if rows.empty:
        return
    note = "Error is MAE on hidden entries for graph signals, and NRMSE for MRI."
    if len(compared := rows[rows["part"].str.startswith(("graph", "mri", "scan"))]):
        yield Plot("error_against_time", "Error against time", note, _plot(compared))
    header = ["Case", "Method", "Setting", "Error", "Seconds", "Added MB", "Iterations"]
    table = Table("measurements", "Measurements", note, header)
    for row in rows.itertuples():
        numbers = (row.error, row.seconds, round(row.added_memory_mb), row.iterations)
        table.rows.append([row.case, row.method, row.setting, *map(Number, numbers)])
    yield table


def _plot(rows: pd.DataFrame) -> Figure:
    cases = list(rows.groupby("case", sort=False))
    columns, bands = min(len(cases), COLUMNS), -(-len(cases) // COLUMNS)
    figure = Figure((4.4 * columns, 3.7 * bands), layout="constrained")
    names = list(rows["method"].unique())
    styles = distinct_styles([name for name in names if name not in LOOKS])
    styles |= styles_for({name: name for name in names if name in LOOKS})
    for place, (case, own) in enumerate(cases, 1):
        axes = figure.add_subplot(
            bands, columns, place, title=case, xlabel="seconds", ylabel="error"
        )
        for method, points in own.groupby("method", sort=False):
            style: Style = styles[method] | {"linestyle": "", "markersize": 5}
            axes.plot(points["seconds"], points["error"], label=method, **style)
        log_scale(axes, "x")
        log_scale(axes, "y")
        axes.grid(alpha=0.25)
        # Beneath the panel, where its markers cannot be taken for measurements.
        axes.legend(fontsize=7, ncols=2, loc="upper center", bbox_to_anchor=(0.5, -0.2))
    return figure
