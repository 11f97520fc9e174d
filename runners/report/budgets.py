"""How much tuning each method had."""

from collections.abc import Iterator

import pandas as pd

from runners.report.exhibits import Table
from runners.report.runs import groups, is_held_out, is_truth_tuned

UNTUNED = "untuned"


def trials_of(runs: pd.DataFrame) -> pd.Series:
    """Each run's number of trials, as text, and whatever sets them apart from a method's own."""
    tuning = runs["tuning"]
    trials = tuning.str.extract(r"^(\d+) (?:trials|fits)")[0].fillna(UNTUNED).astype(str)
    trials = trials.mask(is_held_out(runs), trials + " held out")
    trials = trials.mask(tuning.str.contains(", from "), trials + " after its parent's")
    return trials.mask(tuning.str.contains(", for "), trials + " borrowed")


def trials_by_series(runs: pd.DataFrame, series: list[str]) -> list[str]:
    found = trials_of(runs).groupby(runs["series"]).unique()
    return [" or ".join(sorted(found[name])) for name in series]


def summary(runs: pd.DataFrame) -> str:
    """Whether the budgets were equal, in a sentence."""
    standard = runs[runs["variant"] == ""]
    tuned = standard.assign(trials=trials_of(standard)).query("trials != @UNTUNED")
    if tuned.empty:
        return "No method was tuned."
    unequal = [
        f"{dataset} {sampling}"
        for (dataset, sampling), scene in groups(tuned, ["dataset", "sampling"])
        if scene["trials"].nunique() > 1
    ]
    equality = (
        f"The tuned methods' numbers of trials DIFFER on {', '.join(unequal)}"
        if unequal
        else "On each data set, every tuned method had the same number of trials"
    )
    source = (
        "Tuning minimises the error against the truth, which no real user has."
        if is_truth_tuned(tuned).any()
        else "Each run chose its settings on data that were hidden from it."
    )
    return f"{source} {equality}; the table of budgets lists them, and the untuned methods."


def exhibits(runs: pd.DataFrame) -> Iterator[Table]:
    table = Table(
        "budgets",
        "Tuning budgets",
        "Trials at each sampling ratio or acceleration, and the masks on which the winner was "
        "chosen. Untuned methods ran with their defaults.",
        ["Data set", "Trials", "Masks", "Methods"],
    )
    standard = runs[runs["variant"] == ""]
    masks = standard["tuning"].str.extract(r"(\d+) masks")[0].fillna("1")
    budgets = standard.assign(trials=trials_of(standard), masks=masks)
    for (dataset, trials, count), own in groups(budgets, ["dataset", "trials", "masks"]):
        methods = ", ".join(own["series"].unique())
        table.rows.append([dataset, trials, "" if trials == UNTUNED else count, methods])
    if table.rows:
        yield table
