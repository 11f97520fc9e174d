"""The main graph-signal study."""

from collections.abc import Iterator

import pandas as pd

from runners.report.budgets import trials_by_series
from runners.report.curves import LEVEL_NAMES, error_against_level, error_against_time
from runners.report.exhibits import Cell, Exhibit, Table
from runners.report.metrics import Metrics, metric_name
from runners.report.runs import (
    SCENE,
    averages,
    finished,
    groups,
    level_text,
    scenes_in_order,
    seeds_text,
    series_of,
    series_of_method,
)
from runners.report.statistics import compared, paired_tests
from runners.report.styles import EVERYDAY, OURS, PAPERS

PAPERS_METRICS = ("mae", "rmse", "mape")
# The other reading of the paper's P1 gets a figure of its own.
SECOND_READING = "random_readings"
PROTOCOL = "Errors are over every entry that has a truth, observed ones included, as in the paper."
HIDDEN = "'Hidden' leaves the observed ones out."


def exhibits(all_runs: pd.DataFrame, metrics: Metrics) -> Iterator[Exhibit]:
    runs = all_runs[(all_runs["domain"] == "graph") & (all_runs["variant"] == "")]
    headline, shown = metrics.headline("graph"), metrics.shown("graph", *PAPERS_METRICS)
    is_second = runs["sampling"] == SECOND_READING
    for name, own in (("graph_error", runs[~is_second]), ("graph_error_readings", runs[is_second])):
        yield from error_against_level(own, headline, name, LEVEL_NAMES["graph"])
    for (sampling,), own in groups(runs, ["sampling"]):
        is_papers, is_other = (own["method"].isin(some) for some in (PAPERS, EVERYDAY | OURS))
        is_split = is_papers.any() and is_other.any()
        papers = own[~is_other] if is_split else own
        yield _averaged(papers, f"graph_average_{sampling}", shown)
        yield _detailed(papers, sampling, shown)
        if is_split:
            yield _averaged(
                own, f"graph_all_{sampling}", metrics.shown("graph", "mae", "mae_hidden")
            )
    yield from error_against_time(runs[~is_second], headline, "graph_error_time")
    yield from paired_tests(runs, headline, "graph_tests", series_of_method(runs, "mlkrim"))
    yield from _intervals(runs)


def _protocol(metrics: tuple[str, ...]) -> str:
    return f"{PROTOCOL} {HIDDEN}" if any("hidden" in name for name in metrics) else PROTOCOL


def _averaged(runs: pd.DataFrame, name: str, metrics: tuple[str, ...]) -> Table:
    series = series_of(runs)
    columns = {
        f"{dataset} {metric_name(metric)}": compared(scene, metric, series)
        for (dataset, _), scene in scenes_in_order(runs)
        for metric in metrics
    }
    cells = zip(series, trials_by_series(runs, series), *columns.values(), strict=True)
    rows: list[list[Cell]] = [list(row) for row in cells]
    return Table(
        name,
        f"Errors averaged over ratios, {runs['sampling'].iloc[0]} sampling",
        f"{_protocol(metrics)} {seeds_text(runs)}",
        ["Method", "Trials", *columns],
        rows,
    )


def _detailed(runs: pd.DataFrame, sampling: str, metrics: tuple[str, ...]) -> Table:
    series = series_of(runs)
    table = Table(
        f"graph_detail_{sampling}",
        f"Errors at each ratio, {sampling} sampling",
        f"{_protocol(metrics)} {seeds_text(runs)}",
        ["Data set", "Ratio", "Metric", *series],
    )
    for (dataset, _), scene in scenes_in_order(runs):
        for (level,), cell in groups(scene, ["level"]):
            for metric in metrics:
                numbers = compared(cell, metric, series, seeds=scene["seed"].nunique())
                table.rows.append([dataset, level_text(level), metric_name(metric), *numbers])
    return table


def _intervals(runs: pd.DataFrame) -> Iterator[Table]:
    table = Table(
        "graph_intervals",
        "Prediction intervals",
        "The share of hidden entries that the bounds cover, and their mean width.",
        ["Data set", "Sampling", "Method", "Coverage", "Width"],
    )
    for labels, own in groups(finished(runs, "coverage"), [*SCENE, "series"]):
        numbers = (
            averages(own, metric, [labels[-1]])[0] for metric in ("coverage", "interval_width")
        )
        table.rows.append([*labels, *numbers])
    if table.rows:
        yield table
