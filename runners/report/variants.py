"""Studies that vary one method: navigators, landmarks, ablations, sensitivity, a user's own."""

import re
from collections.abc import Iterator

import pandas as pd
from matplotlib.axes import Axes

from mlkrim.kernels import GAUSSIAN_RATES, MEDIAN_GAUSSIAN, POLYNOMIAL_DEGREES
from runners.report.curves import BANDS, LEVEL_NAMES, Styles, level_curves, log_scale, panels
from runners.report.exhibits import Exhibit, Number, Plot, Table
from runners.report.metrics import SCORES, Metrics, metric_label, metric_name
from runners.report.runs import (
    SCENE,
    averages,
    finished,
    groups,
    level_text,
    scenes_in_order,
    seeds_text,
    series_of,
)
from runners.report.statistics import compared
from runners.report.styles import distinct_styles

# The paper gives these studies more than one figure.
IN_FULL = {
    "navigators": ("mae", "rmse", "mape"),
    "landmarks": ("mae", "rmse", "mape"),
    "algorithm1": ("mae", "seconds"),
    "mri_tddip": (*SCORES["mri"], "seconds"),
}
# What a study that varies K shows of it, with the decimals.
KERNEL = {"kernel_distance": 2, "kernel_rank": 0}
MOST_CURVES = 8
REALISTIC = "mri_realistic"
IN_MRI_TABLES = ("mri", "mri_full_size", "mri_real", REALISTIC)
SHOWN_ELSEWHERE = (*IN_MRI_TABLES, "blind_cost")


def exhibits(runs: pd.DataFrame, metrics: Metrics) -> Iterator[Exhibit]:
    for (study, domain), varied in groups(runs[runs["variant"] != ""], ["study", "domain"]):
        headline = metrics.headline(domain)
        if study == "sensitivity" and (plot := _sensitivity(varied, headline)):
            yield plot
        elif study not in SHOWN_ELSEWHERE:
            shown = metrics.shown(domain, *IN_FULL.get(study, (headline,)))
            both = _with_standard(varied, runs)
            yield _comparison(study, domain, both, shown)
            yield from _curves(study, domain, both, headline)


def kernel_matrices(runs: pd.DataFrame) -> Iterator[Table]:
    """How far MultiL-KRIM's kernel matrices were from the identity."""
    decimals = {"landmarks": 0, "kernel_rank": 1, "kernel_distance": 3}
    table = Table(
        "kernel_matrices",
        "The kernel matrices",
        "Means over seeds. The effective rank is the exponential of the entropy of the singular "
        "values. The identity has distance 0 and the rank of the landmarks' number.",
        ["Data set", "Sampling", "Level", "Method", "Landmarks", "Effective rank", "|K - I| / |K|"],
    )
    done = finished(runs[runs["variant"] == ""], "kernel_distance")
    for (*scene, level, series), own in groups(done, [*SCENE, "level", "series"]):
        numbers = (Number(own[name].mean(), decimals=count) for name, count in decimals.items())
        table.rows.append([*scene, level_text(level), series, *numbers])
    if table.rows:
        yield table


def _with_standard(varied: pd.DataFrame, runs: pd.DataFrame) -> pd.DataFrame:
    """Add the unvaried method's runs on the same masks, whichever study ran them."""
    same = [*SCENE, "level", "seed", "method"]
    standard = runs[runs["variant"] == ""].merge(varied[same].drop_duplicates())
    return pd.concat([standard, varied]).sort_values("order", kind="stable")


def _comparison(study: str, domain: str, runs: pd.DataFrame, metrics: tuple[str, ...]) -> Table:
    series = series_of(runs)
    headings, shared = _headings(runs)
    further = "Variants were tuned on from the standard form, so have had more trials than it."
    further *= bool(runs["tuning"].str.contains(", from ").any())
    table = Table(
        f"study_{study}_{domain}",
        f"Study: {study}",
        f"{shared} {further} {seeds_text(runs)}",
        ["Data set", "Sampling", "Level", "Metric", *headings],
    )
    for labels, scene in scenes_in_order(runs):
        parts = [(level_text(level), cell) for (level,), cell in groups(scene, ["level"])]
        for level, part in [*parts, ("mean", scene)] if len(parts) > 1 else parts:
            for metric in metrics:
                numbers = compared(part, metric, series, seeds=scene["seed"].nunique())
                table.rows.append([*labels, level, metric_name(metric), *numbers])
        for name, decimals in KERNEL.items():
            if domain == "graph" and len(finished(scene, name)):
                means = (
                    Number(each.value, decimals=decimals) for each in averages(scene, name, series)
                )
                table.rows.append([*labels, level, metric_name(name), *means])
    return table


def _curves(study: str, domain: str, runs: pd.DataFrame, metric: str) -> Iterator[Plot]:
    done = finished(runs, metric)
    done = done[done.groupby([*SCENE, "series"])["level"].transform("nunique") > 1]
    if not 1 < len(series := series_of(done)) <= MOST_CURVES:
        return
    headings, shared = _headings(done)
    done = done.assign(series=done["series"].map(dict(zip(series, headings, strict=True))))
    level = LEVEL_NAMES[domain]
    figure = level_curves(done, metric, level, styles=distinct_styles(headings))
    note = f"{shared} {BANDS} {seeds_text(done)}"
    yield Plot(f"study_{study}_{domain}_error", f"Study: {study}, against {level}", note, figure)


def _headings(runs: pd.DataFrame) -> tuple[list[str], str]:
    """Short names for the series, and a sentence with what all the variants share."""
    series = series_of(runs)
    parts = [re.fullmatch(r"(.*?)(?: \[(.*)\])?", name, re.DOTALL) for name in series]
    methods, variants = zip(*(part.groups("") for part in parts if part), strict=True)
    if len(set(methods)) > 1:
        return series, "A column without brackets is the method in its standard form."
    changes = [variant.split() for variant in variants if variant]
    shared = [word for word in changes[0] if "=" in word and all(word in each for each in changes)]
    shared *= len(changes) > 1
    headings = [
        " ".join(word for word in variant.split() if word not in shared) or variant or "Standard"
        for variant in variants
    ]
    having = f", each with {' '.join(shared)}" * bool(shared)
    return headings, f"Variants of {methods[0]}{having}."


def _sensitivity(varied: pd.DataFrame, metric: str) -> Plot | None:
    """Error against d1, a curve a kernel; None if the runs are not that study's usual grid."""
    runs = finished(varied, metric)
    parts = runs["series"].str.extract(
        r"\[(?:kernels.width=(\S+) )?kernels=(\S+) (?:landmarks.at_most=\d+ )?ranks=\[(\d+)\]\]$"
    )
    if runs.empty or parts[[1, 2]].isna().any(axis=None) or runs["level"].nunique() > 1:
        return None
    kernels = [*map(_kernel_label, parts[1], parts[0].fillna("1"))]
    runs = runs.assign(series=kernels, rank=parts[2].astype(int))

    def draw(axes: Axes, scene: pd.DataFrame, styles: Styles) -> None:
        for (kernel,), own in groups(scene, ["series"]):
            mean = own.groupby("rank")[metric].mean()
            axes.plot(mean.index, mean, **styles[kernel])
        axes.set(xlabel="inner size d1", ylabel=metric_label(metric, scene["dataset"].iloc[0]))
        log_scale(axes, "y")

    figure = panels(runs, draw, styles=distinct_styles(sorted({*kernels})))
    note = f"Ratio {runs['level'].iloc[0]:g}. Along a curve only d1 changes. {seeds_text(runs)}"
    return Plot("study_sensitivity", "Sensitivity to d1 and the kernel", note, figure)


def _kernel_label(name: str, width: str) -> str:
    if name == MEDIAN_GAUSSIAN:
        return f"Gaussian, {width} x median"
    if name in GAUSSIAN_RATES:
        return f"Gaussian, rate {GAUSSIAN_RATES[name]}"
    return f"Polynomial, degree {POLYNOMIAL_DEGREES[name]}" if name in POLYNOMIAL_DEGREES else name
