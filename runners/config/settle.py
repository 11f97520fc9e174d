"""Settling a composed config: defaults, then tuned values, then whatever the user wrote."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from hydra.core.config_loader import ConfigLoader
from hydra.core.hydra_config import HydraConfig
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf, open_dict

from mlkrim.tuning.descent import FITS
from mlkrim.utils.errors import require
from runners.config import changes
from runners.config.changes import Change, label
from runners.config.job import HELD_OUT, Job
from runners.config.overrides import METHOD_GROUPS, SETUP_GROUPS, group_of, overrides_of
from runners.config.search_block import open_ranges, options_ranges
from runners.config.tree import Tree, digest, escaped, flatten, overlaps_any, with_values
from runners.config.tuned import HELD_OUT_FITS, Tuned, tuned_entry

NEEDED_KEYS = ("dataset", "sampling", "method", "domain", "seed")
JOB_KEYS = (*NEEDED_KEYS, "study", "device", "tune", "keep", "rerun", "accept_old")
# A settled config says so under this key. Given to Hydra again, it keeps its values and labels.
SETTLED = "settled"
EDITED = "edited"


class Settler:
    """Settles configs of one primary config, and remembers what their files and plain forms are."""

    def __init__(self, loader: ConfigLoader, use_tuned: bool = True) -> None:
        self._loader, self._use_tuned = loader, use_tuned
        self._files: dict[str, list[changes.File]] = {}
        self._plain: dict[tuple[str, ...], Tree] = {}

    def settle(self, config: DictConfig) -> Job:
        """Put tuned values and labels into `config`, which has Hydra's node; return its job."""
        lines = overrides_of(config, "task")
        if is_settled(config, lines):
            return job_of(resolved(config), lines)
        with open_dict(config):
            config.common, config.grids = [], []  # the grid has been chosen by now
        tree = resolved(config)
        given = _effective(changes.on_command_line(lines), tree)
        job = _changed_again(tree, given) if SETTLED in tree else self._first(config, tree, given)
        labels = {"tuning": job.tuning, "variant": job.variant, "setup": job.setup}
        with open_dict(config):
            config[SETTLED] = escaped(labels) | {"pinned": [*job.pinned]} | _stamps(config, lines)
        job = job_of(resolved(config), lines)
        job.check_settings()
        return job

    def _first(self, config: DictConfig, tree: Tree, given: list[Change]) -> Job:
        job_of(tree).check_settings()
        lines, options = overrides_of(config, "task"), str(config.hydra.runtime.choices)
        if options not in self._files:
            self._files[options] = changes.yaml_files(config, lines, self._loader)
        written = _effective(changes.in_yaml(self._files[options], config, tree, lines), tree)
        job, values = _tuned(tree, given, written, self._use_tuned)
        for path, value in values.items():
            where = _where_written(config, path)
            OmegaConf.update(config, where, value, merge=False, force_add=True)
        if not (given or tree.get("variant")):
            return job

        # Overrides that change nothing, such as landmarks=maxmin, leave no label.
        plain_tree = self._plain_tree(config) | {"variant": None}
        plain, _ = _tuned(plain_tree, [], written, self._use_tuned)
        same = {
            group: job.config[group] == plain.config[group] for group in (*SETUP_GROUPS, "method")
        }
        of_setup = [
            change for change in given if change.group in SETUP_GROUPS and not same[change.group]
        ]
        unchanged = same["method"] and not (tree.get("variant") and plain.variant)
        # To the tuner, a pinned default is a narrower search, which must not replace the method's.
        unchanged = unchanged and (self._use_tuned or open_ranges(job) == open_ranges(plain))
        return replace(
            job,
            setup=" ".join(filter(None, (label(of_setup), plain.setup))),
            variant=plain.variant if unchanged else job.variant,
        )

    def _plain_tree(self, config: DictConfig) -> Tree:
        """The config without the command line's changes."""
        kept = (
            line for line in overrides_of(config, "task") if not changes.on_command_line([line])
        )
        lines = (*overrides_of(config, "hydra"), *kept)
        if lines not in self._plain:
            name = config.hydra.job.config_name
            composed = self._loader.load_configuration(name, list(lines), RunMode.RUN)
            # A value that only those changes supply is missing here.
            self._plain[lines] = resolved(composed, may_be_missing=True)
        return self._plain[lines]


def _where_written(config: DictConfig, path: str) -> str:
    """A group that the method takes in, as with `kernels: ${kernels}`, is set at its source."""
    within = path.removeprefix("method.")
    group = group_of(within)
    is_taken_in = group in METHOD_GROUPS and OmegaConf.is_interpolation(config.method, group)
    return within if is_taken_in else path


def resolved(config: DictConfig, may_be_missing: bool = False) -> Tree:
    """The config without Hydra's own node, as plain values."""
    tree: Tree = {}
    for key in map(str, config):
        if key == "hydra" or (may_be_missing and OmegaConf.is_missing(config, key)):
            continue
        tree[key] = config[key]
        if OmegaConf.is_config(tree[key]):
            tree[key] = OmegaConf.to_container(
                tree[key], resolve=True, throw_on_missing=not may_be_missing
            )
    return tree


def is_settled(config: DictConfig, lines: Sequence[str]) -> bool:
    """Whether it was settled with these overrides, and its method has not been edited since."""
    return SETTLED in config and all(
        config[SETTLED][key] == stamp for key, stamp in _stamps(config, lines).items()
    )


def _stamps(config: DictConfig, lines: Sequence[str]) -> Tree:
    given = [change.text for change in changes.on_command_line(lines)]
    method = OmegaConf.to_container(config.method, resolve=True)
    return {"overrides": _stamp(given), "method": _stamp(method)}


def _stamp(content: object) -> str:
    return f"#{digest(content)}"  # never a number to YAML


def job_of(tree: Tree, lines: Sequence[str] = ()) -> Job:
    missing = [key for key in NEEDED_KEYS if key not in tree]
    require(
        not missing,
        f"The config has no {', '.join(missing)}: start its defaults list with `config`.",
    )
    state = tree.get(SETTLED, {})
    labels = {key: state.get(key, "") for key in ("variant", "tuning", "setup")}
    config = {"study": "default"} | {key: tree[key] for key in JOB_KEYS if key in tree}
    return Job(config, tuple(lines), tuple(state.get("pinned", ())), **labels)


@contextmanager
def as_job(config: DictConfig, number: int | None = None) -> Iterator[None]:
    """Let `${hydra:...}` answer as it will in the job: the single run, or a sweep's `number`."""
    hydra, before = config.hydra, HydraConfig.instance().cfg
    HydraConfig.instance().cfg = config  # type: ignore[assignment]
    try:
        if number is None:
            folder = str(hydra.run.dir)
        else:
            hydra.job.id = hydra.job.num = number
            folder = f"{hydra.sweep.dir}/{hydra.sweep.subdir}"
        hydra.runtime.output_dir = os.path.abspath(folder)  # noqa: PTH100  # as Hydra does
        yield
    finally:
        HydraConfig.instance().cfg = before


def _tuned(
    tree: Tree, given: list[Change], written: list[Change], use_tuned: bool
) -> tuple[Job, Tree]:
    """The labelled job with its tuned values, and those values by their path in the config."""
    departures = [change for change in written if change.departs]
    job = _labelled(job_of(tree), tree, [*given, *departures])
    source = use_tuned and tree.get("use_tuned", False)
    words = job.variant.split() if tree.get("variant") is None else []
    wanted = source == "auto" or (source != "held_out" and source)
    entry = (wanted and tuned_entry(job, wanted, words)) or Tuned({}, "", {})
    tuned = flatten(entry.settings, "method.")

    keys = [change.key for change in (*given, *written)]
    # The YAML of a method of one's own may have been edited since it was tuned.
    edits = [
        changes.setting(key, value)
        for key, value in flatten(entry.edited, "method.").items()
        if not overlaps_any(key, keys)
    ]
    # Writing a default shows in the label only where it stands in for a tuned value.
    shown = [change for change in written if change.departs or overlaps_any(change.key, tuned)]
    job = _labelled(job, tree, [*given, *shown, *edits])

    pinned = _pinned([*given, *written, *edits])
    of_options = options_ranges(replace(job, pinned=pinned))
    values = {
        f"method.{path}": value
        for path, value in flatten(entry.settings).items()
        if path in of_options or not overlaps_any(path, pinned)
    }
    tuning = entry.description if values else ""
    ranges = open_ranges(replace(job, pinned=pinned))
    if source in ("held_out", "auto") and ranges and not values:
        fits = tree.get("tune", {}).get("fits", FITS)
        values = {f"method.{HELD_OUT}": {"fits": fits, "search": [*map(list, ranges.items())]}}
        tuning = f"{fits} {HELD_OUT_FITS}"
    config = with_values(job.config, values)
    return replace(job, config=config, pinned=pinned, tuning=tuning), values


def _pinned(made: list[Change]) -> tuple[str, ...]:
    """The paths within the method that these changes set."""
    keys = (change.key for change in made if change.group in ("method", *METHOD_GROUPS))
    return tuple(dict.fromkeys(key.removeprefix("method.") for key in keys))


def _labelled(job: Job, tree: Tree, made: list[Change]) -> Job:
    variant = label([change for change in made if change.group not in SETUP_GROUPS])
    setup = label([change for change in made if change.group in SETUP_GROUPS])
    return replace(
        job, variant=variant if tree.get("variant") is None else str(tree["variant"]), setup=setup
    )


def _changed_again(tree: Tree, given: list[Change]) -> Job:
    """A saved config that was edited or has further overrides: their labels join its own."""
    require(
        all(change.key != "use_tuned" for change in given),
        "A saved config holds its tuned values already: leave out use_tuned, or override them.",
    )
    saved = job_of(tree)
    if not given and tree[SETTLED]["method"] == _stamp(tree["method"]):
        return saved
    added = _labelled(saved, tree | {"variant": None}, given)
    return replace(
        saved,
        variant=f"{saved.variant} {added.variant if given else EDITED}".strip(),
        setup=f"{saved.setup} {added.setup}".strip(),
        pinned=(*saved.pinned, *_pinned(given)),
    )


def _effective(made: list[Change], tree: Tree) -> list[Change]:
    """Without changes to a group that the method does not take in."""
    taken = tree.get("method", {})
    return [change for change in made if change.group in taken or change.group not in METHOD_GROUPS]
