"""The dynamic MRI study's tables and curves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from baselines.mri.tddip import TDDIP
from mlkrim.multilkrim import parameter_count
from mlkrim.utils.devices import CPU
from runners.report import pictures
from runners.report.budgets import trials_by_series
from runners.report.curves import LEVEL_NAMES, error_against_level, error_against_time
from runners.report.exhibits import Cell, Exhibit, Number, Table, with_even_digits
from runners.report.metrics import SCORES, Metrics, metric_name
from runners.report.previews import Previews
from runners.report.runs import (
    SCENE,
    averages,
    finished,
    groups,
    level_text,
    seeds_text,
    series_of,
    series_of_method,
)
from runners.report.statistics import compared, paired_tests
from runners.report.variants import IN_MRI_TABLES, REALISTIC

PAPER_SIZE = {"space": 408 * 408, "time": 360, "landmarks": 70}
# The paper gives its networks' numbers of weights but not their layers; these widths come near.
NETWORKS = {
    3_162_025: TDDIP(channels=156),
    2_492_713: TDDIP(channels=137),
    394_985: TDDIP(channels=51, hidden_units=256),
    255_417: TDDIP(channels=38, hidden_units=256),
}


def exhibits(all_runs: pd.DataFrame, metrics: Metrics, previews: Previews) -> Iterator[Exhibit]:
    is_shown = (all_runs["variant"] == "") | all_runs["study"].isin(IN_MRI_TABLES)
    runs = all_runs[(all_runs["domain"] == "mri") & is_shown]
    if (is_realistic := runs["study"] == REALISTIC).any():
        yield _realistic(runs[is_realistic])
        runs = runs[~is_realistic]
    if runs.empty:
        return
    # The tables are at each sampling's highest acceleration, as the paper's are.
    hardest = runs[runs["level"] == runs.groupby(SCENE)["level"].transform("max")]
    for (dataset, sampling, level), cell in groups(hardest, [*SCENE, "level"]):
        name, title = f"mri_{dataset}_{sampling}", f"{dataset}, {sampling}"
        title += f" {level_text(level)}x" if level_text(level) else ""
        yield _scores(cell, name, title, metrics.shown("mri", *SCORES["mri"]))
        yield from pictures.exhibits(cell, previews, name, title)
    headline = metrics.headline("mri")
    yield from error_against_level(runs, headline, "mri_error", LEVEL_NAMES["mri"])
    yield from error_against_time(hardest[hardest["level"] > 0], headline, "mri_error_time")
    yield from paired_tests(hardest, headline, "mri_tests", series_of_method(runs, "mlkrim"))
    yield _parameter_counts()
    yield _network_sizes()


def _scores(cell: pd.DataFrame, name: str, title: str, metrics: tuple[str, ...]) -> Table:
    series = series_of(cell)

    def seconds(column: str) -> list[Number]:
        return [replace(each, decimals=1) for each in averages(cell, column, series, "median")]

    columns: dict[str, Sequence[Cell]] = {
        "Trials": trials_by_series(cell, series),
        **{metric_name(metric): compared(cell, metric, series) for metric in metrics},
        "M1": with_even_digits(averages(cell, "m1", series)),
        "M2": with_even_digits(averages(cell, "m2", series)),
        "Seconds": seconds("seconds"),
        "Of which pre-step": seconds("prestep_seconds"),
        "Unknowns": averages(cell, "parameters", series),
    }
    note = f"Without brackets, M=1 (and Q=2). {seeds_text(cell)}"
    if len(devices := set(cell["device"])) == 1 and CPU not in devices:
        note += f" Times are on one {devices.pop()}."
    if (cell["tuning"] == "").all():
        note += " No method is tuned."
    if len(done := finished(cell, "m1_truth")):
        first = done.iloc[0]
        note += (
            f" The truth has M1 {first['m1_truth']:.4g} and M2 {first['m2_truth']:.4g}."
            f" Achieved acceleration: {done['achieved_acceleration'].mean():.3g}."
        )
    rows: list[list[Cell]] = [list(row) for row in zip(series, *columns.values(), strict=True)]
    return Table(name, title, note, ["Method", *columns], rows)


def _parameter_counts() -> Table:
    table = Table(
        "mri_parameters",
        "MultiL-KRIM's unknowns",
        "At the paper's size: 408 x 408 pixels, 360 frames and 70 landmarks.",
        ["Q", "Inner sizes", "M=1", "M=7"],
    )
    for ranks in ((), (8,), (2, 8)):
        counts = (Number(parameter_count(**PAPER_SIZE, ranks=ranks, kernels=m)) for m in (1, 7))
        table.rows.append([str(len(ranks) + 1), ", ".join(map(str, ranks)) or "none", *counts])
    return table


def _network_sizes() -> Table:
    table = Table(
        "mri_tddip_parameters",
        "The unknowns of MultiL-KRIM and TDDIP",
        "At the paper's size.",
        ["Method", "Form", "Ours", "The paper's"],
    )
    for ranks, kernels, theirs in (
        ((8,), 7, 9_502_304), ((8,), 1, 1_357_472), ((2, 8), 7, 2_510_928), ((2, 8), 1, 358_704),
    ):  # fmt: skip
        ours = parameter_count(**PAPER_SIZE, ranks=ranks, kernels=kernels)
        form = f"M={kernels} Q={len(ranks) + 1}"
        table.rows.append(["MultiL-KRIM", form, Number(ours), Number(theirs)])
    for size, (theirs, network) in enumerate(NETWORKS.items(), 1):
        form = f"size {size}: {network.channels} channels, {network.hidden_units} hidden units"
        ours = network.parameter_count(408, 408)
        table.rows.append(["TDDIP", form, Number(ours), Number(theirs)])
    return table


def _realistic(runs: pd.DataFrame) -> Table:
    table = Table(
        REALISTIC,
        "Scans as a scanner gives them",
        "Errors of magnitudes, with simulated coils and noise. The coil maps are estimated, unless "
        "the data set says true_maps.",
        ["Data set", "Sampling", "Method", "NRMSE", "SSIM"],
    )
    for labels, own in groups(runs, [*SCENE, "series"]):
        scores = (averages(own, metric, [labels[-1]])[0] for metric in ("nrmse", "ssim"))
        table.rows.append([*labels, *scores])
    return table
