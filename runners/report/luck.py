"""The luck of a search: how far a tuned error moves when the search is made again.

Seeds vary only the mask, so a test over them would take two searches of one model for two methods.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from runners.config.job import SEARCH_SEED
from runners.paths import LUCK_TABLE, REFERENCE
from runners.report.exhibits import Number, Table
from runners.report.metrics import SCORES, Metrics, metric_name
from runners.report.runs import SCENE, finished, groups, is_truth_tuned
from runners.report.styles import NAMES

KEYS = ["domain", *SCENE, "method", "metric"]
COLUMNS = [*KEYS, "variance", "freedom"]
# A few searches tell little, so a method's variance is drawn towards the mean of its rivals', which
# counts for so many degrees of freedom (as in Smyth 2004).
POOLED_FREEDOM = 4
FREEDOM = "luck_freedom"


def luck_column(metric: str) -> str:
    return f"luck_{metric}"


def is_repeat(runs: pd.DataFrame) -> pd.Series:
    return runs["variant"].str.fullmatch(rf"{SEARCH_SEED}=\d+")


def measured(runs: pd.DataFrame) -> pd.DataFrame:
    """The variance of each method's log error between searches, pooled over a scene's levels."""
    searched = runs[is_truth_tuned(runs) & ~runs["tuning"].str.contains(", for ")]
    searched = searched[is_repeat(searched) | (searched["variant"] == "")]
    repeated = searched.merge(
        searched.loc[is_repeat(searched), [*SCENE, "method"]].drop_duplicates()
    )
    found = []
    for labels, own in groups(repeated, KEYS[:-1]):
        for metric in SCORES[labels[0]]:
            squares, freedom = 0.0, 0
            for _, cell in groups(finished(own, metric), ["level"]):
                means = cell.pivot_table(metric, "seed", "variant").dropna().mean()
                if len(means) > 1 and (means > 0).all():
                    squares += len(means) * np.log(means).var(ddof=0)
                    freedom += len(means) - 1
            if freedom:
                found.append([*labels, metric, squares / freedom, freedom])
    return pd.DataFrame(found, columns=COLUMNS)


def known(measured: pd.DataFrame) -> pd.DataFrame:
    """What some runs `measured`, and for the rest what our own repeats did."""
    tables = [measured, pd.read_csv(REFERENCE / LUCK_TABLE)]
    return pd.concat([table for table in tables if len(table)] or tables).drop_duplicates(KEYS)


def with_luck(runs: pd.DataFrame, table: pd.DataFrame) -> pd.DataFrame:
    """The runs less the repeats, each tuned one with its scores' relative standard deviations.

    Where a method's search was not repeated, it takes its rivals' luck on the same data; failing
    that, its own on other data. Settings chosen on held-out data need none: each seed chose anew.
    """
    runs = runs[~is_repeat(runs)].copy()
    runs[[FREEDOM, *map(luck_column, table["metric"].unique())]] = 0.0
    by_metric = dict(groups(table, ["domain", "metric"]))
    for (domain, dataset, sampling, method), own in groups(runs[is_truth_tuned(runs)], KEYS[:-1]):
        for metric in SCORES.get(domain, ()):
            if (found := by_metric.get((domain, metric))) is not None:
                variance, freedom = _moderated(found, dataset, sampling, method)
                runs.loc[own.index, [luck_column(metric), FREEDOM]] = variance**0.5, freedom
    return runs


def _moderated(table: pd.DataFrame, dataset: str, sampling: str, method: str) -> tuple[float, int]:
    scene = table[(table["dataset"] == dataset) & (table["sampling"] == sampling)]
    if scene.empty:
        elsewhere = table.loc[table["method"] == method, "variance"]
        return elsewhere.median() if len(elsewhere) else 0.0, POOLED_FREEDOM
    own = scene[scene["method"] == method]
    freedom = POOLED_FREEDOM + own["freedom"].sum()
    squares = POOLED_FREEDOM * scene["variance"].mean() + own["variance"] @ own["freedom"]
    return squares / freedom, freedom


def exhibits(runs: pd.DataFrame, table: pd.DataFrame, metrics: Metrics) -> Iterator[Table]:
    """The luck in the scenes of `runs`."""
    table = table.merge(runs.loc[is_truth_tuned(runs), SCENE].drop_duplicates())
    for (domain,), own in groups(table, ["domain"]):
        metric = metrics.headline(domain)
        spreads = own[own["metric"] == metric].pivot(
            index=SCENE, columns="method", values="variance"
        )
        methods = sorted(spreads, key=lambda name: [*NAMES, name].index(name))
        yield Table(
            f"luck_{domain}",
            f"The luck of the search, {'MRI' if domain == 'mri' else 'graph signals'}",
            f"The standard deviation of a tuned {metric_name(metric)}, in percent, between "
            "searches that differ in their seeds and masks. Every interval and test includes it.",
            ["Data set", "Sampling", *(NAMES.get(name, name) for name in methods)],
            [
                [*scene, *(Number(100 * variance**0.5, decimals=1) for variance in row)]
                for scene, row in zip(spreads.index, spreads[methods].to_numpy(), strict=True)
            ],
        )
