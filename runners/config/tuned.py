"""Tuned settings: a YAML file for each data set and sampling, by method and ratio."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from pathlib import Path

import yaml
from filelock import FileLock

from mlkrim.utils.atomic import write_text
from mlkrim.utils.errors import InputError, require
from runners.config.job import Job, labelled
from runners.config.overrides import METHOD_GROUPS, group_of
from runners.config.search_block import options_ranges
from runners.config.tree import Tree, value_at
from runners.methods import method_configs
from runners.paths import BUNDLED_TUNED, OWN_TUNED, TUNING

FORMAT = 1
MOST_BORROWED_CHANGES = 3
# How a run that chose its own settings describes its tuning, after their number.
HELD_OUT_FITS = "fits on held-out data"
HEADER = "# Written by runners.tune. `score` is the error against the truth on the tuning masks.\n"


@dataclass(frozen=True)
class Tuned:
    """Tuned `settings`, where they came from, and the defaults that have been `edited` since.

    `trials` are those that were spent at the job's own ratio or acceleration, and `label` is that
    of the method that they were spent on.
    """

    settings: Tree
    description: str
    edited: Tree
    trials: int = 0
    label: str = ""


def tuned_entry(job: Job, source: bool | str = True, changes: Sequence[str] = ()) -> Tuned | None:
    """The settings tuned at the nearest ratio or acceleration, if there are any.

    The user's own tuning comes before the bundled one, and a variant's before its method's.
    Between those come variants whose labels have some of the `changes` in the job's own.
    A `source` such as "radial:8" borrows the settings of that sampling and level.
    """
    return _nearest(job, source, _labels_to_borrow(job, changes))


def parents_entry(job: Job, changes: Sequence[str]) -> Tuned | None:
    """The settings that a variant runs with until it has been tuned itself."""
    return _nearest(job, True, _labels_to_borrow(job, changes)[1:])


def _nearest(job: Job, source: bool | str, labels: Sequence[str]) -> Tuned | None:
    sampling, level = _sampling(job), job.level or 0
    if source is not True:
        borrowed = re.fullmatch(r"(\w+):(\d*\.?\d+)", str(source))
        if borrowed is None:
            raise InputError(
                f"use_tuned={source} is unknown: give true, false, held_out, auto, "
                "or the like of radial:8."
            )
        sampling, level = borrowed[1], float(borrowed[2])
    # Earlier releases kept the tuning of every file of the user's under one name.
    for dataset in dict.fromkeys((job.dataset_name, job.name_of("dataset"))):
        files = [_read(_file(folder, dataset, sampling)) for folder in (OWN_TUNED, BUNDLED_TUNED)]
        found = [
            (label, entry) for label in labels for file in files for entry in file.get(label, [])
        ]
        if found:
            label, entry = min(
                found, key=lambda each: round(abs((each[1]["level"] or 0) - level), 9)
            )
            where = "" if entry["level"] is None else f" at {entry['level']:g}"
            where += f", {entry['masks']} masks" if entry.get("masks", 1) > 1 else ""
            where += f", from {entry['parent']}" if "parent" in entry else ""
            where += "" if label == job.method_label else f", for {label}"
            where += "" if dataset == job.dataset_name else ", on an unrecorded file"
            description = f"{entry['trials']} trials{where}"
            trials = entry["trials"] if entry["level"] == job.level else 0
            settings = _that_apply(job, label, entry["settings"])
            return Tuned(settings, description, _edited(job, entry), trials, label)
    return None


def _labels_to_borrow(job: Job, changes: Sequence[str]) -> list[str]:
    """The job's own label, then those with some of its changes, then its method's and parent's."""
    fewer = (
        labelled(job.name_of("method"), " ".join(some))
        for count in range(min(len(changes), MOST_BORROWED_CHANGES), -1, -1)
        for some in combinations(changes, count)
    )
    return [*filter(None, dict.fromkeys((job.method_label, *fewer, job.parent)))]


def _that_apply(job: Job, label: str, settings: Tree) -> Tree:
    """Less those that the job's method lacks, or that a variant gives values of its own."""
    method = job.config["method"]
    is_parents = label == job.parent
    if is_parents or label == job.name_of("method"):
        # A kernel of one's own may have a `width` that means something else.
        settings = {path: settings[path] for path in settings if path not in options_ranges(job)}
    parent = method_configs(job.config["domain"])[job.parent] if is_parents else method
    kept = {}
    for path, value in settings.items():
        with suppress(LookupError, TypeError):
            own = value_at(method, path)
            if group_of(path) in METHOD_GROUPS or own == value_at(parent, path):
                kept[path] = value
    return kept


def _edited(job: Job, entry: Tree) -> Tree:
    """The job's values that differ from those that the search started from."""
    edited = {}
    for path, then in entry.get("defaults", {}).items():
        with suppress(LookupError):
            if (now := value_at(job.config["method"], path)) != then:
                edited[path] = now
    return edited


def save_tuned_settings(folder: Path, job: Job, outcome: Tree) -> Path:
    """Store `outcome` for the job's method and level, keeping every other entry."""
    path = _file(folder, job.dataset_name, _sampling(job))
    TUNING.mkdir(parents=True, exist_ok=True)
    with FileLock(TUNING / "saving.lock"):
        methods = dict(_read(path))
        entries = [
            entry for entry in methods.get(job.method_label, []) if entry["level"] != job.level
        ]
        entries.append({"level": job.level, **outcome})
        methods[job.method_label] = sorted(entries, key=lambda entry: entry["level"] or 0)
        content = {"format": FORMAT, "methods": dict(sorted(methods.items()))}
        write_text(
            path, HEADER + yaml.dump(content, sort_keys=False, default_flow_style=None, width=200)
        )
    return path


def _sampling(job: Job) -> str:
    """Each of a benchmark's masks is tuned apart."""
    name = job.name_of("sampling")
    return job.sampling_name.replace(" ", "_") if name == "published" else name


def _file(folder: Path, dataset: str, sampling: str) -> Path:
    return folder / dataset / f"{sampling}.yaml"


def _read(path: Path) -> Tree:
    return _parse(path.read_text(), path) if path.is_file() else {}


@lru_cache(maxsize=32)
def _parse(text: str, path: Path) -> Tree:
    try:
        content = yaml.safe_load(text)
    except yaml.YAMLError as error:
        raise InputError(
            f"{path} is not valid YAML: mend it, or delete it and tune again."
        ) from error
    require(
        isinstance(content, dict) and content.get("format") == FORMAT,
        f"{path} is not in tuned-settings format {FORMAT}: upgrade mlkrim, or tune again.",
    )
    return content["methods"]
