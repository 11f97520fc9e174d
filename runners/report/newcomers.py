"""Methods that only the later tables hold, beside the first table's on the very same masks."""

from collections.abc import Iterator

import pandas as pd

from runners.report.budgets import trials_by_series
from runners.report.exhibits import Exhibit, Table
from runners.report.metrics import HIGHER_IS_BETTER, Metrics, metric_name
from runners.report.runs import MASK, SCENE, averages, finished, groups, level_text, series_of
from runners.report.statistics import compared, paired_tests


def exhibits(runs: pd.DataFrame, first: pd.DataFrame, metrics: Metrics) -> Iterator[Exhibit]:
    origin = ["method", "variant", "code"]
    is_new = ~pd.MultiIndex.from_frame(runs[origin]).isin(pd.MultiIndex.from_frame(first[origin]))
    is_known = runs["series"].isin(runs.loc[~is_new, "series"])
    for (domain, series), own in groups(runs[is_new & ~is_known], ["domain", "series"]):
        metric = metrics.headline(domain)
        masks = finished(own, metric)[MASK].drop_duplicates()
        rivals = finished(runs[(runs["variant"] == "") | (runs["series"] == series)], metric)
        shared = rivals.merge(masks)
        if shared["series"].nunique() > 1:
            yield _ranking(shared, series, metric)
            yield from paired_tests(shared, metric, f"new_{series}_{domain}_tests", series)


def _ranking(runs: pd.DataFrame, newcomer: str, metric: str) -> Table:
    table = Table(
        f"new_{newcomer}_{metric}",
        f"{newcomer} beside the others",
        f"Mean {metric_name(metric)} and median seconds on the masks of {newcomer}, best first. "
        "Times from different machines are not comparable.",
        ["Data set", "Sampling", "Level", "Method", "Trials", metric_name(metric), "Seconds"],
    )
    for (*labels, level), cell in groups(runs, [*SCENE, "level"]):
        series = series_of(cell)
        rows = zip(
            series,
            trials_by_series(cell, series),
            compared(cell, metric, series),
            averages(cell, "seconds", series, "median"),
            strict=True,
        )
        for row in sorted(rows, key=lambda row: row[2].value, reverse=metric in HIGHER_IS_BETTER):
            table.rows.append([*labels, level_text(level), *row])
    return table
