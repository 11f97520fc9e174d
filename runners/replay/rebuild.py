"""The jobs behind the rows of a results table."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

import pandas as pd
import yaml

from mlkrim.utils.errors import InputError, require
from runners.config.job import Job
from runners.config.overrides import GROUPS
from runners.config.tree import Tree
from runners.paths import CONF
from runners.tracking import records
from runners.tracking.records import Record
from runners.tracking.settings import read_settings

# Settings that name code to run, or an address to ask.
_POWERFUL = ("_target_", "url")


def known_settings(rows: pd.DataFrame, tables: list[Path]) -> dict[str, Tree]:
    """The settings of each key that the ledger or a file beside the `tables` has."""
    beside = {key: tree for table in tables for key, tree in read_settings(table).items()}
    found = {
        row["settings_key"]: _in_ledger(row) or beside.get(row["settings_key"])
        for row in rows.drop_duplicates("settings_key").to_dict("records")
    }
    return {key: tree for key, tree in found.items() if tree}


def job_of_row(row: Record, settings: Tree | None, trusted: bool) -> Job:
    """Raises `InputError` if the row's settings are unknown, or are not safe to run."""
    if settings is None:
        settings = _from_labels(row)
    elif not (trusted or _in_ledger(row)):
        foreign = [value for value in _powerful(settings) if value not in _bundled()]
        require(not foreign, f"Its settings name {', '.join(foreign)}: give --trust to use that.")
    labels = {label: row[label] for label in ("variant", "setup", "tuning")}
    return Job(settings | {"seed": row["seed"], "study": row["study"]}, **labels)


def _in_ledger(row: Record) -> Tree | None:
    key = row["settings_key"]
    record = key.isalnum() and records.look_up(f"{key}-{row['seed']}")
    return Job(record["config"]).settings if record else None


def _from_labels(row: Record) -> Tree:
    """For a table that came alone. The key shows whether the labels lead to the same settings."""
    from runners.config.plan import make_plan

    sampling, _, mask = row["sampling"].partition(" ")
    given = {"dataset": row["dataset"], "sampling": sampling, "method": row["method"]}
    if mask:
        given["sampling.key"] = mask
    if all(name.isidentifier() for name in given.values()) and not row["variant"] + row["setup"]:
        if pd.notna(row["level"]):
            level = "ratio" if row["domain"] == "graph" else "acceleration"
            given[f"sampling.{level}"] = f"{row['level']:g}"
        with suppress(InputError):
            overrides = [f"{key}={value}" for key, value in given.items()]
            (job,) = make_plan(overrides, use_tuned=bool(row["tuning"])).jobs
            if job.settings_key == row["settings_key"]:
                return job.settings
    raise InputError(
        "Its settings are unknown: verify in the folder where it ran, or keep the table's "
        ".settings.json beside it."
    )


def _powerful(tree: object) -> Iterator[str]:
    if isinstance(tree, list):
        for item in tree:
            yield from _powerful(item)
    elif isinstance(tree, dict):
        for key, value in tree.items():
            yield from [str(value)] if key in _POWERFUL else _powerful(value)


@cache
def _bundled() -> frozenset[str]:
    groups = (path for path in CONF.glob("**/*.yaml") if path.relative_to(CONF).parts[0] in GROUPS)
    return frozenset(_powerful([yaml.safe_load(path.read_text()) for path in groups]))
