"""Grouping runs, so that only runs of the same settings are ever averaged."""

import math
from collections.abc import Iterator, Mapping
from importlib.resources import files

import pandas as pd

from baselines.graph.pypots import PyPOTS
from mlkrim.utils.devices import (
    CPU,
)
from runners.config.job import labelled
from runners.config.tuned import HELD_OUT_FITS
from runners.report.exhibits import Number
from runners.report.styles import DATASETS, NAMES
from runners.tracking.records import OK, UNRECORDED

SCENE = ["dataset", "sampling"]
MASK = [*SCENE, "level", "seed"]
NO_LEVEL = -1.0


def deep_model(variant: str) -> str:
    """The model of a `pypots` run. The default one leaves no label."""
    return variant.removeprefix("model=") or PyPOTS.model


def series_name(method: str, variant: str) -> str:
    if method == "pypots":
        variant = deep_model(variant)
    return labelled(NAMES.get(method, method), variant)


def is_held_out(runs: pd.DataFrame) -> pd.Series:
    """Whether each run chose its own settings."""
    return runs["tuning"].str.endswith(HELD_OUT_FITS)


def is_truth_tuned(runs: pd.DataFrame) -> pd.Series:
    return (runs["tuning"] != "") & ~is_held_out(runs)


def with_series(table: pd.DataFrame, labels: Mapping[str, str] | None = None) -> pd.DataFrame:
    """Name each run's row or curve. Other settings, files, code or devices are told apart.

    `labels` rename methods.
    """
    runs = table.assign(level=table["level"].fillna(NO_LEVEL))
    runs["dataset"] = list(map(labelled, runs["dataset"], runs["setup"]))
    # The first release gave all of a user's files one name.
    files = runs[runs["dataset"].str.match(r"(file|mrxcat)\b") & (runs["data_checksum"] != "")]
    files = files[files.groupby("dataset")["data_checksum"].transform("nunique") > 1]
    runs.loc[files.index, "dataset"] += "-" + files["data_checksum"].str[:6]
    runs["series"] = [
        labelled(labels[method], variant)
        if labels and method in labels
        else series_name(method, variant)
        for method, variant in zip(runs["method"], runs["variant"], strict=True)
    ]
    # Runs that chose their own settings are never shown among those that did not.
    alike = [*SCENE, "series", "is_held_out"]
    runs["is_held_out"] = is_held_out(runs)
    clash = runs.groupby([*alike, "level"])["settings_key"].transform("nunique") > 1
    runs.loc[clash, "series"] += " #" + runs.loc[clash, "settings_key"].str[:6]
    # The code with most runs keeps the plain name.
    counts = runs.groupby([*alike, "code"])["seed"].transform("size")
    by_use = runs.assign(count=counts).sort_values(["count", "code"])
    runs["other_code"] = (
        runs["code"] != by_use.groupby(alike)["code"].transform("last").sort_index()
    )
    code = runs["code"].str[:6].replace("", UNRECORDED)
    runs.loc[runs["other_code"], "series"] += " (code " + code + ")"
    # Times from two devices are neither averaged nor set side by side unmarked.
    is_mixed = runs.groupby(SCENE)["device"].transform("nunique") > 1
    runs.loc[is_mixed & (runs["device"] != CPU), "series"] += " on " + runs["device"]
    order = runs["method"].map({method: place for place, method in enumerate(NAMES)})
    return runs.assign(order=order.fillna(len(NAMES))).sort_values(["order", "variant", "series"])


def groups(runs: pd.DataFrame, by: list[str]) -> Iterator[tuple[tuple, pd.DataFrame]]:
    yield from runs.groupby(by)


def dataset_rank(dataset: str) -> tuple[int, str]:
    """Sorts the paper's data sets first, and in its order."""
    return [*DATASETS, dataset].index(dataset), dataset


def scenes_in_order(runs: pd.DataFrame) -> list[tuple[tuple, pd.DataFrame]]:
    return sorted(groups(runs, SCENE), key=lambda scene: dataset_rank(scene[0][0]))


def series_of(runs: pd.DataFrame) -> list[str]:
    return list(runs["series"].unique())


def series_of_method(runs: pd.DataFrame, method: str, variant: str = "") -> str | None:
    """The series of a method's standard form, or of a `variant`, whatever it is labelled."""
    is_it = (runs["method"] == method) & (runs["variant"] == variant)
    return min(runs.loc[is_it, "series"], key=len, default=None)


def finished(runs: pd.DataFrame, metric: str) -> pd.DataFrame:
    return runs[(runs["status"] == OK) & runs[metric].notna()] if metric in runs else runs.iloc[:0]


def averages(
    scene: pd.DataFrame, metric: str, series: list[str], how: str = "mean", seeds: int | None = None
) -> list[Number]:
    """For each series, the mean over the scene's levels of its mean (or median) over seeds.

    A series that lacks a level has no such mean. One with fewer than `seeds` seeds at some level
    is marked; by default that is every seed that the scene has.
    """
    done = finished(scene, metric)
    levels, seeds = scene["level"].nunique(), seeds or scene["seed"].nunique()
    numbers = dict.fromkeys(series, Number(math.nan))
    for name, own in done.groupby("series"):
        by_level = own.groupby("level")[metric].agg(how)
        if len(by_level) == levels:
            numbers[name] = Number(by_level.mean(), incomplete=len(own) < levels * seeds)
    return [numbers[name] for name in series]


def by_seed(scene: pd.DataFrame, metric: str) -> pd.DataFrame:
    """A column for each series: each seed's mean over the levels, if it has them all."""
    done = finished(scene, metric)
    if done.empty:
        return pd.DataFrame()
    found = done.groupby(["seed", "series"])[metric].agg(["mean", "size"])
    return found["mean"][found["size"] == scene["level"].nunique()].unstack()


def level_text(level: float) -> str:
    return "" if level == NO_LEVEL else f"{level:g}"


def seeds_text(runs: pd.DataFrame) -> str:
    by_level = runs.groupby(["dataset", "level"])["seed"].nunique()
    parts = []
    for dataset in sorted(runs["dataset"].unique(), key=dataset_rank):
        least, most = by_level[dataset].agg(["min", "max"])
        parts.append(f"{f'{least} to ' * (least < most)}{most} on {dataset}")
    return f"Seeds: {', '.join(parts)}."


def published(name: str) -> pd.DataFrame:
    """One of the paper's tables."""
    with (files("runners.report") / "published" / f"{name}.csv").open() as source:
        return pd.read_csv(source, keep_default_na=False)
