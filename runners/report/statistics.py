"""Uncertainty over seeds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import stats

from runners.report.exhibits import Number, Table, mark_best
from runners.report.metrics import HIGHER_IS_BETTER, metric_name
from runners.report.runs import SCENE, averages, by_seed, finished, groups, series_of

CONFIDENCE = 0.95


def half_width(values: pd.Series) -> float:
    """Of Student's confidence interval for the mean; 0 for one value."""
    if len(values) < 2:
        return 0.0
    return float(stats.t.ppf((1 + CONFIDENCE) / 2, len(values) - 1) * values.sem())


def holm(p_values: np.ndarray) -> np.ndarray:
    """Holm's step-down adjustment, which bounds the chance of any false finding."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1)


def p_value(ours: pd.Series, theirs: pd.Series) -> float:
    """Of a paired t-test over the seeds that both have; NaN if there are too few.

    A single figure, such as a published one, is set against every seed of the other.
    """
    ours, theirs = ours.dropna(), theirs.dropna()
    if len(ours) == 1:
        ours, theirs = theirs, ours
    gaps = (ours - (theirs.iloc[0] if len(theirs) == 1 else theirs)).dropna()
    if len(gaps) < 2:
        return np.nan
    if np.ptp(gaps) <= 1e-9 * gaps.abs().max():  # no spread to test with
        return float(not gaps.any())
    return float(stats.ttest_1samp(gaps, 0).pvalue)


def are_distinct(p_values: Sequence[float]) -> list[bool | None]:
    """For a family of tests: whether each shows a difference, or None if it could not be made."""
    values = np.array(p_values, dtype=float)
    made = ~np.isnan(values)
    values[made] = holm(values[made])
    return [bool(p < 1 - CONFIDENCE) if ok else None for p, ok in zip(values, made, strict=True)]


def compared(
    scene: pd.DataFrame, metric: str, series: list[str], seeds: int | None = None
) -> list[Number]:
    """`averages`, with their spreads and with marks for the best and its ties."""
    numbers = mark_best(averages(scene, metric, series, seeds=seeds), metric in HIGHER_IS_BETTER)
    errors = by_seed(scene, metric).reindex(columns=series)
    best = next((name for name, each in zip(series, numbers, strict=True) if each.best), None)
    distinct = are_distinct(
        [
            p_value(errors[name], errors[best])
            if best and name != best and min(errors[[name, best]].count()) > 1
            else np.nan
            for name in series
        ]
    )
    return [
        replace(number, spread=errors[name].std(), tied=differs is False and not number.best)
        for name, number, differs in zip(series, numbers, distinct, strict=True)
    ]


def paired_tests(
    runs: pd.DataFrame, metric: str, name: str, reference: str | None
) -> Iterator[Table]:
    """Every series against `reference` on the same masks, a seed being one sample."""
    found = []
    for (dataset, sampling), scene in groups(finished(runs, metric), SCENE):
        errors = scene.pivot(index=["seed", "level"], columns="series", values=metric)
        for series in series_of(scene) if reference in errors else []:
            gaps = (errors[series] - errors[reference]).dropna().groupby("seed").mean()
            if gaps.nunique() > 1:
                found.append((dataset, sampling, series, gaps))
    if not found:
        return
    adjusted = holm(np.array([stats.ttest_1samp(gaps, 0).pvalue for *_, gaps in found]))
    table = Table(
        name,
        f"Paired tests against {reference}",
        f"The method's {metric_name(metric)} less {reference}'s on the same masks, averaged over "
        "the sampling levels that both have. Paired t-tests over seeds, Holm-corrected together.",
        [
            "Data set",
            "Sampling",
            "Method",
            "Seeds",
            "Difference",
            "95% interval, ±",
            "Holm p",
            "Verdict",
        ],
    )
    sign = -1 if metric in HIGHER_IS_BETTER else 1
    for (*labels, gaps), p in zip(found, adjusted, strict=True):
        verdict = "tie" if p >= 1 - CONFIDENCE else "worse" if sign * gaps.mean() > 0 else "better"
        numbers = map(Number, (len(gaps), gaps.mean(), half_width(gaps), p))
        table.rows.append([*labels, *numbers, verdict])
    yield table
