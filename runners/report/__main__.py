"""Draw the tables and figures from the MLflow store, or from results tables."""

import argparse
from collections.abc import Iterable
from itertools import chain, filterfalse
from pathlib import Path

import pandas as pd

from mlkrim.utils.atomic import write_text
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted
from runners.entry import exit_status
from runners.paths import LUCK_TABLE, PREVIEWS, REPORT, RESULTS_TABLE, STORE, table_named
from runners.process import own_process
from runners.replay.rebuild import known_settings
from runners.report import (
    benchmarks,
    budgets,
    findings,
    graph,
    luck,
    mri,
    newcomers,
    paper,
    reproduction,
    variants,
)
from runners.report import blind as without_truth
from runners.report.blind import Blind
from runners.report.exhibits import Exhibit
from runners.report.metrics import Metrics
from runners.report.previews import Previews
from runners.report.publish import publish
from runners.report.runs import with_series
from runners.report.styles import NAMES, figure_style
from runners.report.verdict import verdict
from runners.tracking.records import OK
from runners.tracking.settings import write_settings
from runners.tracking.store import Store
from runners.tracking.table import as_table, chosen_rows, current, read_table, write_table

FIGURES, NEWCOMERS = "The paper's figures", "New methods beside the others"


def introduction(runs: pd.DataFrame, blind: Blind) -> str:
    failed = (runs["status"] != OK).sum()
    return f"{counted(len(runs), 'run')}, of which {failed} failed. {budgets.summary(blind.others)}"


def stored_runs() -> pd.DataFrame:
    store = Store()
    require(
        not store.is_default or STORE.exists(),
        f"There is no {STORE} here: run a sweep first, or give a table such as `reference`.",
    )
    with store.must_answer():
        return current(store.rows())


def sections(
    blind: Blind,
    first_table: pd.DataFrame,
    lucks: pd.DataFrame,
    metrics: Metrics,
    previews: Previews,
) -> dict[str, Iterable[Exhibit]]:
    """The page's exhibits under their headings: the paper's figures first, then the findings."""
    runs = blind.others
    rest = benchmarks.without_boards(runs)
    studies: dict[str, list[Exhibit]] = {
        "Published figures beside ours": [*reproduction.exhibits(rest)],
        "More on graph signals": [*graph.exhibits(rest, metrics)],
        "More on dynamic MRI": [*mri.exhibits(rest, metrics, previews)],
        "Variants and ablations": [
            *variants.exhibits(rest, metrics),
            *variants.kernel_matrices(rest),
        ],
    }
    papers = paper.in_order(chain(*studies.values()))
    return {
        NEWCOMERS: newcomers.exhibits(runs, first_table, metrics),
        FIGURES: filter(paper.is_figure, papers),
        "Findings": findings.exhibits(runs, metrics),
        "Without the truth": [
            *findings.without_truth(blind.contests, metrics),
            *without_truth.exhibits(blind, metrics),
        ],
        "The paper's tables and pictures": filterfalse(paper.is_figure, papers),
        "Public benchmarks": benchmarks.exhibits(runs),
        **{heading: filterfalse(paper.item_of, found) for heading, found in studies.items()},
        "Tuning": [*luck.exhibits(runs, lucks, metrics), *budgets.exhibits(runs)],
    }


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m runners.report", description=__doc__)
    parser.add_argument(
        "tables",
        nargs="*",
        metavar="TABLE",
        help="results CSVs; `reference` is the bundled one (default: the store)",
    )
    for name in ("methods", "datasets"):
        parser.add_argument(f"--{name}", metavar="A,B", help=f"draw only these {name}")
    parser.add_argument(
        "--metric", help="the score to draw and judge by, such as rmse, mae_hidden or ssim"
    )
    parser.add_argument(
        "--label",
        action="append",
        default=[],
        metavar="METHOD=TEXT",
        help="what to call a method; may be repeated",
    )
    parser.add_argument(
        "--pictures",
        action="store_true",
        help="solve seed 0 again for the MRI pictures that are not on disk; takes minutes, once",
    )
    parser.add_argument(
        "--accept-old", action="store_true", help="average runs that different code made"
    )
    parser.add_argument("-o", "--output", type=Path, default=REPORT, help=f"default: {REPORT}")
    return parser


def _labels(given: list[str], table: pd.DataFrame) -> dict[str, str]:
    labels = {}
    for pair in given:
        method, _, text = pair.partition("=")
        require(
            text.strip() and method in {*table["method"]},
            f"--label {pair} names no method of these runs: write METHOD=TEXT.",
        )
        labels[method] = text
    names = [labels.get(method, NAMES.get(method, method)) for method in {*table["method"]}]
    require(
        all(names.count(text) == 1 for text in labels.values()),
        "--label gives two methods one name: choose another.",
    )
    return labels


def main() -> int:
    options = _parser().parse_intermixed_args()
    require(not options.output.is_file(), f"{options.output} is a file: give a folder for -o.")
    paths = [*map(table_named, options.tables)]
    tables = [*map(read_table, paths)] or [stored_runs()]
    table = as_table(pd.concat([table for table in tables if len(table)] or tables))
    require(len(table), "There are no runs to report: run a sweep first.")
    table = chosen_rows(table, options.methods, options.datasets)
    metrics, settings = (
        Metrics(options.metric and options.metric.lower()),
        known_settings(table, paths),
    )
    metrics.check(table)
    if options.accept_old:
        table = as_table(table.assign(code=""))
    runs = with_series(table, _labels(options.label, table))
    if runs["other_code"].any():
        print(
            "Runs that different code made are shown apart. One sweep over them all checks that "
            "they agree; --accept-old averages them unchecked."
        )
    folders = [path.parent / PREVIEWS.name for path in paths]
    measured = luck.measured(runs)
    lucks = luck.known(measured)
    # A table of repeats alone has nothing else to show.
    blind = Blind.among(runs if luck.is_repeat(runs).all() else luck.with_luck(runs, lucks))
    with figure_style():
        previews = Previews(folders, settings if options.pictures else {})
        drawn = sections(blind, tables[0], lucks, metrics, previews)
    page = publish(
        options.output,
        "MultiL-KRIM benchmark",
        introduction(runs, blind),
        drawn,
        verdict(blind, metrics),
        unfolded=(FIGURES, NEWCOMERS),
    )
    exported = options.output / RESULTS_TABLE
    if exported.resolve() not in map(Path.resolve, paths):
        write_table(table, exported)
        write_settings(settings, exported)
        if len(measured):
            write_text(
                options.output / LUCK_TABLE, measured.to_csv(index=False, float_format="%.4g")
            )
    print(f"Wrote {page}, with each table and figure and {RESULTS_TABLE} beside it.")
    return 0


if __name__ == "__main__":
    with own_process():
        raise SystemExit(exit_status(main))
