"""Uncertainty: over seeds, and from the luck of the search that tuned a method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import stats

from runners.report.exhibits import Number, Table, mark_best
from runners.report.luck import FREEDOM, luck_column
from runners.report.metrics import HIGHER_IS_BETTER, metric_name
from runners.report.runs import SCENE, averages, by_seed, finished, groups, series_of

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Doubt:
    """The `variance` of a mean, and the degrees of `freedom` with which that is known."""

    variance: float = 0.0
    freedom: float = 1.0

    @classmethod
    def of_mean(cls, values: pd.Series) -> "Doubt":
        return cls(values.var() / len(values), len(values) - 1) if len(values) > 1 else cls()

    @classmethod
    def of_search(cls, runs: pd.DataFrame, metric: str, mean: float | None = None) -> "Doubt":
        """That of one series' mean, or of another `mean` in proportion to it.

        The searches of a series share their winners, so its levels' luck does not average out.
        """
        if runs.empty or luck_column(metric) not in runs:
            return cls()
        share = runs[luck_column(metric)].mean()
        mean = runs[metric].mean() if mean is None else mean
        return cls(float(share * mean) ** 2, max(runs[FREEDOM].mean(), 1))

    def __add__(self, other: "Doubt") -> "Doubt":
        """With Welch and Satterthwaite's degrees of freedom."""
        if not (total := self.variance + other.variance):
            return self
        return Doubt(
            total, 1 / sum((part.variance / total) ** 2 / part.freedom for part in (self, other))
        )

    @property
    def half_width(self) -> float:
        """Of Student's confidence interval."""
        return float(stats.t.ppf((1 + CONFIDENCE) / 2, self.freedom) * self.variance**0.5)


@dataclass(frozen=True, eq=False)
class Scores:
    """A series' score for each seed, and the `luck` that all of them share."""

    by_seed: pd.Series
    luck: Doubt = Doubt()

    @property
    def mean(self) -> float:
        return float(self.by_seed.mean())


@dataclass(frozen=True)
class Gap:
    """The mean difference of two series over so many `seeds`."""

    mean: float
    doubt: Doubt
    seeds: int

    @classmethod
    def between(cls, ours: Scores, theirs: Scores) -> "Gap":
        """On the seeds that both have. A single figure, such as a published one, meets them all."""
        mine, other = (
            each.iloc[0] if len(each) == 1 else each for each in (ours.by_seed, theirs.by_seed)
        )
        return cls.of(pd.Series(mine - other).dropna(), ours.luck + theirs.luck)

    @classmethod
    def of(cls, gaps: pd.Series, luck: Doubt) -> "Gap":
        return cls(gaps.mean(), Doubt.of_mean(gaps) + luck, len(gaps))

    @property
    def p_value(self) -> float:
        """Of a paired t-test; NaN if there are too few seeds."""
        if self.seeds < 2:
            return np.nan
        if self.doubt.variance**0.5 <= 1e-9 * abs(self.mean):  # no spread to test with
            return float(self.mean == 0)
        return float(2 * stats.t.sf(abs(self.mean) / self.doubt.variance**0.5, self.doubt.freedom))


def scores_of(scene: pd.DataFrame, metric: str) -> dict[str, Scores]:
    """Of each series that has every level of the scene for some seed."""
    done = dict(groups(finished(scene, metric), ["series"]))
    return {
        str(series): Scores(values.dropna(), Doubt.of_search(done[series,], metric))
        for series, values in by_seed(scene, metric).items()
    }


def holm(p_values: np.ndarray) -> np.ndarray:
    """Holm's step-down adjustment, which bounds the chance of any false finding."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1)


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
    scores = {
        name: each for name, each in scores_of(scene, metric).items() if len(each.by_seed) > 1
    }
    best = next((name for name, each in zip(series, numbers, strict=True) if each.best), None)
    distinct = are_distinct(
        [
            Gap.between(scores[name], scores[best]).p_value
            if name != best and name in scores and best in scores
            else np.nan
            for name in series
        ]
    )
    has_ties = False in distinct
    return [
        replace(
            number,
            spread=scores[name].by_seed.std() if name in scores else np.nan,
            best=number.best and not has_ties,
            tied=differs is False or (number.best and has_ties),
        )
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
            shared = errors[[series, reference]].dropna()
            gaps = (shared.iloc[:, 0] - shared.iloc[:, 1]).groupby("seed").mean()
            if gaps.nunique() > 1:
                ours, theirs = (
                    Doubt.of_search(scene[scene["series"] == each], metric, shared[each].mean())
                    for each in (series, reference)
                )
                found.append((dataset, sampling, series, Gap.of(gaps, ours + theirs)))
    if not found:
        return
    adjusted = holm(np.array([gap.p_value for *_, gap in found]))
    table = Table(
        name,
        f"Paired tests against {reference}",
        f"The method's {metric_name(metric)} less {reference}'s on the same masks, averaged over "
        "the sampling levels that both have. Paired t-tests over seeds, with the luck of both "
        "searches, Holm-corrected together.",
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
    for (*labels, gap), p in zip(found, adjusted, strict=True):
        verdict = "tie" if p >= 1 - CONFIDENCE else "worse" if sign * gap.mean > 0 else "better"
        numbers = map(Number, (gap.seeds, gap.mean, gap.doubt.half_width, p))
        table.rows.append([*labels, *numbers, verdict])
    yield table
