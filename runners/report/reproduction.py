"""Each published number beside ours."""

import math
from collections.abc import Iterator

import pandas as pd

from runners.report.exhibits import Cell, Number, Table
from runners.report.runs import averages, groups, published, series_of_method


def exhibits(runs: pd.DataFrame) -> Iterator[Table]:
    for table in (_graph(runs), _run_time(runs), _mri(runs)):
        if table.rows:
            yield table


def _ours(
    runs: pd.DataFrame, paper: pd.DataFrame, metrics: tuple[str, ...]
) -> Iterator[list[Cell]]:
    """For each published row that was run: labels, then paper and ours for each metric."""
    keys = ["dataset", "sampling", "level"]
    cells = dict(groups(runs, keys))
    for row in paper.to_dict("records"):
        cell = cells.get(tuple(row[key] for key in keys), runs.iloc[:0])
        # Our navigator and landmark studies name their kernel too.
        variants = cell["variant"].str.removeprefix("kernels=gaussian_median ")
        own = cell[(cell["method"] == row["method"]) & (variants == row["variant"])]
        if len(own):
            series = own["series"].iloc[0]
            seeds = cell.loc[cell["study"].isin(own["study"]), "seed"].nunique()
            pairs = (
                (Number(row[metric]), *averages(own, metric, [series], seeds=seeds))
                for metric in metrics
            )
            labels = [row["dataset"], row["sampling"], f"{row['level']:g}", series]
            yield [*labels, *(number for pair in pairs for number in pair)]


def _header(metrics: tuple[str, ...]) -> list[str]:
    pairs = (f"{metric.upper()}, {whose}" for metric in metrics for whose in ("paper", "ours"))
    return ["Data set", "Sampling", "Level", "Method", *pairs]


def _graph(runs: pd.DataFrame) -> Table:
    metrics, paper = ("mae", "rmse", "mape"), published("graph")
    on_pm25 = paper[(paper["dataset"] == "pm25") & (paper["sampling"] == "random")]
    both_readings = pd.concat([paper, on_pm25.assign(sampling="random_readings")])
    return Table(
        "reproduction_graph",
        "The paper's graph errors beside ours",
        "slp_atlantic is another region than the paper's D3, so it is not compared. Its P1 "
        "on pm25 can be read in two ways, random and random_readings.",
        _header(metrics),
        list(_ours(runs, both_readings, metrics)),
    )


def _mri(runs: pd.DataFrame) -> Table:
    metrics = ("nrmse", "ssim", "hfen", "seconds")
    paper = published("mri")
    paper["seconds"] = 60 * paper["minutes"]
    on_each = pd.concat(
        paper.assign(dataset=name) for name in ("mrxcat", "phantom", "phantom_small")
    )
    return Table(
        "reproduction_mri",
        "The paper's MRXCAT figures beside ours",
        "Only mrxcat is comparable. For our phantom, compare the order of the methods and nothing "
        "else. The paper's times are at 408 x 408 x 360 on 8 cores.",
        _header(metrics),
        list(_ours(runs, on_each, metrics)),
    )


def _run_time(runs: pd.DataFrame) -> Table:
    table = Table(
        "reproduction_runtime",
        "Run time against LRDS",
        "Median seconds of a 500 x 400 solve. A speed-up above 1 means that MultiL-KRIM is faster.",
        [
            "Data set", "Sampling", "Ratio",
            "LRDS, paper", "MultiL-KRIM, paper", "Speed-up, paper",
            "LRDS, ours", "MultiL-KRIM, ours", "Speed-up, ours",
        ],
    )  # fmt: skip
    paper = published("runtime").set_index(["sampling", "level"])
    sized_alike = runs[runs["dataset"].isin(["slp", "slp_atlantic"]) & (runs["variant"] == "")]
    for (dataset, sampling, level), cell in groups(sized_alike, ["dataset", "sampling", "level"]):
        series = [series_of_method(cell, method) or method for method in ("lrds", "mlkrim")]
        lrds, ours = averages(cell, "seconds", series, "median")
        if (sampling, level) in paper.index and not math.isnan(speed_up := lrds.value / ours.value):
            their_lrds, theirs = paper.loc[(sampling, level)]
            quoted = map(Number, (their_lrds, theirs, their_lrds / theirs))
            table.rows.append(
                [dataset, sampling, f"{level:g}", *quoted, lrds, ours, Number(speed_up)]
            )
    return table
