"""The public benchmarks: our figures above the published ones."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

import pandas as pd
import yaml

from runners.config.job import labelled
from runners.report.budgets import trials_by_series
from runners.report.exhibits import Cell, Number, Table, mark_best
from runners.report.runs import averages, deep_model, finished, groups, series_of
from runners.report.styles import NAMES

# Neither the lowest nor the highest is best, so none is marked.
RATIOS = ("total_hidden", "coverage")
OURS = NAMES["adaptive_windows"]


@dataclass(frozen=True)
class Board:
    """One entry of `published/benchmarks.yaml`. Its `name` is the data set's.

    A data set's second board has a `suffix` for its file. `setups` are changes of the data set
    that get rows of their own, each with its label.
    """

    name: str
    title: str
    samplings: list[str]
    metrics: dict[str, str]
    note: str
    published: dict[str, list[float]] = field(default_factory=dict)
    suffix: str = ""
    setups: dict[str, str] = field(default_factory=dict)

    def figures(self, sampling: str, metric: str) -> dict[str, float]:
        """The published ones."""
        if metric not in self.metrics:
            return {}
        column = self.samplings.index(sampling) * len(self.metrics) + [*self.metrics].index(metric)
        return {name: row[column] for name, row in self.published.items()}

    def runs_among(self, runs: pd.DataFrame) -> pd.DataFrame:
        """With each mask under its short name. One that names no key is the first."""
        labels = {labelled(self.name, setup): f", {text}" for setup, text in self.setups.items()}
        own = runs[runs["dataset"].isin([self.name, *labels])]
        names = zip(own["series"], own["dataset"], strict=True)
        own = own.assign(series=[series + labels.get(name, "") for series, name in names])
        short = own["sampling"].replace("published", self.samplings[0])
        own = own.assign(sampling=short.str.removeprefix("published "))
        return own[own["sampling"].isin(self.samplings)]


@cache
def boards() -> list[Board]:
    text = (files("runners.report") / "published" / "benchmarks.yaml").read_text()
    return [Board(**entry) for entry in yaml.safe_load(text)]


def without_boards(runs: pd.DataFrame) -> pd.DataFrame:
    return runs.drop([row for board in boards() for row in board.runs_among(runs).index])


def exhibits(runs: pd.DataFrame) -> Iterator[Table]:
    for board in boards():
        if len(own := board.runs_among(runs)):
            yield _board(board, own)
            yield from _beside_deep_models(board, own)


def _means(runs: pd.DataFrame, metric: str, series: list[str]) -> list[Number]:
    """A method that draws nothing needs one seed on a fixed mask, so only a failure marks one."""
    failed = set(runs.drop(finished(runs, "seconds").index)["series"])
    found = averages(runs, metric, series)
    return [Number(each.value, name in failed) for name, each in zip(series, found, strict=True)]


def _board(board: Board, runs: pd.DataFrame) -> Table:
    series = series_of(runs)
    columns: dict[str, list[Number]] = {}
    for sampling in board.samplings:
        for metric, label in board.metrics.items():
            quoted = map(Number, board.figures(sampling, metric).values())
            numbers = [*_means(runs[runs["sampling"] == sampling], metric, series), *quoted]
            columns[f"{sampling} {label}"] = numbers if metric in RATIOS else mark_best(numbers)
    done = finished(runs, "seconds").groupby("series")
    blank = [Number(float("nan"))] * len(board.published)
    for label, found in (("Seconds", done["seconds"].median()), ("Seeds", done["seed"].nunique())):
        columns[label] = [*map(Number, found.reindex(series)), *blank]
    names = [*series, *(f"Published: {name}" for name in board.published)]
    trials = [*trials_by_series(runs, series), *[""] * len(board.published)]
    rows: list[list[Cell]] = [[*row] for row in zip(names, trials, *columns.values(), strict=True)]
    header = ["Method", "Trials", *columns]
    return Table(f"benchmark_{board.name}{board.suffix}", board.title, board.note, header, rows)


def _beside_deep_models(board: Board, runs: pd.DataFrame) -> Iterator[Table]:
    table = Table(
        f"benchmark_{board.name}_deep",
        f"{board.title}: beside the deep models",
        f"Ours is '{OURS}', which sees what they see. Their seconds are those of "
        "training and filling on one core, until their validation error stopped falling. Ours come "
        "from another sweep, perhaps on another machine.",
        ["Model", "Mask", "Epochs", "Seconds", "MAE", "Published", "Our MAE", "Our time / theirs"],
    )
    is_ours = (runs["method"] == "adaptive_windows") & (runs["variant"] == "")
    ours = finished(runs[is_ours], "mae_hidden").groupby("sampling")
    errors, seconds = ours["mae_hidden"].mean(), ours["seconds"].median()
    deep = finished(runs[runs["method"] == "pypots"], "epochs")
    deep = deep[deep["sampling"].isin(errors.index)]
    deep = deep.assign(model=deep["variant"].map(deep_model))
    for (model, sampling), own in groups(deep, ["model", "sampling"]):
        quoted = board.published.get(model)
        theirs = own["solver_seconds"].median()
        numbers = (
            own["epochs"].mean(),
            theirs,
            own["mae_hidden"].mean(),
            quoted[board.samplings.index(sampling)] if quoted else float("nan"),
            errors[sampling],
            seconds[sampling] / theirs,
        )
        table.rows.append([model, sampling, *map(Number, numbers)])
    if table.rows:
        yield table
