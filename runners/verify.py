"""Replay a sample of a results table's runs with today's code. Exit 1 if any differs."""

import argparse
import time
from collections import defaultdict
from collections.abc import Iterator

import pandas as pd
from threadpoolctl import threadpool_limits

from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, listed
from runners.config.tree import Tree
from runners.entry import exit_status
from runners.methods import lacking
from runners.paths import table_named
from runners.process import own_process
from runners.replay.rebuild import job_of_row, known_settings
from runners.replay.sample import StoredRun, cheapest_cover
from runners.tracking.entries import cell_name
from runners.tracking.records import OK
from runners.tracking.table import chosen_rows, read_table

Unchecked = dict[str, list[str]]
"""For each reason, the cells that could not be replayed."""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m runners.verify", description=__doc__)
    parser.add_argument(
        "table",
        nargs="?",
        default="reference",
        metavar="FILE",
        help="a results CSV, or `reference` for the bundled one (the default)",
    )
    for name in ("methods", "datasets"):
        parser.add_argument(f"--{name}", metavar="A,B", help=f"replay only these {name}")
    parser.add_argument(
        "--seconds",
        type=float,
        default=200,
        help="replay runs that took this long in all, cheapest first; inf for the whole sample "
        "(default: %(default)s)",
    )
    parser.add_argument(
        "--trust", action="store_true", help="run code that the table's settings name, if not ours"
    )
    return parser


def main() -> int:
    options = _parser().parse_args()
    path = table_named(options.table)
    table = chosen_rows(read_table(path), options.methods, options.datasets)
    table = table[table["status"] == OK]
    require(len(table) and "seconds" in table, f"{path} has no finished run to replay.")
    unchecked: Unchecked = defaultdict(list)
    runs = _stored_runs(table, known_settings(table, [path]), options.trust, unchecked)
    started, left, replayed, different = time.perf_counter(), options.seconds, 0, 0
    for run in _sample(runs):
        if run.cost > left:
            unchecked["Beyond --seconds."].append(_name(run.row))
        elif reason := _obstacle(run):
            unchecked[reason].append(_name(run.row))
        else:
            left, replayed = left - run.cost, replayed + 1
            with threadpool_limits(1):
                differences = run.replay()
            different += bool(differences)
            for difference in differences:
                print(f"{_name(run.row)}, seed {run.job.seed}: {difference}", flush=True)
    for reason, cells in unchecked.items():
        print(f"{counted(len(cells), 'run')} not replayed ({listed(cells[:3])}). {reason}")
    require(replayed, f"No run of {path} could be replayed, for the reasons above.")
    seconds = time.perf_counter() - started
    print(
        f"Replayed {replayed} of {counted(len(table), 'run')} in {seconds:.0f} s: "
        f"{different or 'none'} differed by more than rounding."
    )
    return int(different > 0)


def _stored_runs(
    table: pd.DataFrame, settings: dict[str, Tree], trusted: bool, unchecked: Unchecked
) -> Iterator[StoredRun]:
    """The quickest seed of each setting."""
    quickest = table.sort_values("seconds", kind="stable").drop_duplicates(["settings_key", "code"])
    for row in quickest.dropna(subset="seconds").to_dict("records"):
        try:
            yield StoredRun(job_of_row(row, settings.get(row["settings_key"]), trusted), row)
        except InputError as error:
            unchecked[str(error)].append(_name(row))


def _sample(runs: Iterator[StoredRun]) -> list[StoredRun]:
    """Each method's cheapest run, and then the rest of every method's sample by cost."""
    by_method = defaultdict(list)
    for run in runs:
        by_method[run.row["domain"], run.row["method"]].append(run)
    covers = [*map(cheapest_cover, by_method.values())]
    first, rest = [cover[0] for cover in covers], [run for cover in covers for run in cover[1:]]
    return [run for some in (first, rest) for run in sorted(some, key=lambda run: run.cost)]


def _obstacle(run: StoredRun) -> str:
    """What this installation lacks for the run, if anything."""
    try:
        if not run.has_miniature:
            run.job.data()
    except (InputError, OSError) as error:
        return str(error)
    return lacking(run.job.name_of("method"))


def _name(row: Tree) -> str:
    return cell_name(row | {"level": None if pd.isna(row["level"]) else row["level"]})


if __name__ == "__main__":
    with own_process():
        raise SystemExit(exit_status(main))
