"""One run's resolved settings, and the objects that they describe."""

import json
import re
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import numpy as np
import pooch

from mlkrim.utils.devices import (
    CPU,
    require_support,
)
from mlkrim.utils.errors import InputError, require, require_whole
from runners.border import checked_data, checked_mask
from runners.config.tree import Tree, digest, flatten, locate, with_values
from runners.datasets.base import Data
from runners.domains import DOMAINS, Domain
from runners.methods import method_configs
from runners.tracking.fingerprint import fingerprint
from runners.tracking.records import KEPT

# Keys of a group's YAML that are for the runner, not arguments of its `_target_`.
REPLAY = "_replay_"
PARENT = "_parent_"
SEARCH_SEED = "search_seed"
# What `use_tuned=held_out` leaves in a method: the `fits` and the `search` that it may spend.
HELD_OUT = "_held_out_"
RESERVED = ("name", "domain", "search", REPLAY, PARENT, SEARCH_SEED, HELD_OUT)
LEVELS = ("ratio", "acceleration")
OWN_FILE = "file"
FIXED_MASKS = ("file", "published")
# Settings that a release lacked. At these values they leave its runs' keys as they were.
ADDED_SETTINGS: Tree = {"kernels.width": 1.0, "landmarks.at_most": 70, "penalty": None}


def build(node: Any, reserved: tuple[str, ...] = RESERVED) -> Any:
    """Call a node's `_target_` with its other keys, building nested nodes first."""
    if not _is_option(node):
        return node
    target = node["_target_"]
    skipped = (*reserved, "_target_")
    arguments = {
        key: build(value, ("search",)) for key, value in node.items() if key not in skipped
    }
    try:
        factory = resolve_name(target)
    except (ImportError, AttributeError) as error:
        raise InputError(
            f"Cannot import {target} ({error}): check _target_ and PYTHONPATH."
        ) from error
    try:
        return factory(**arguments)
    except TypeError as error:
        raise InputError(f"{target} cannot take its settings ({error}): correct them.") from error


def _is_option(node: Any) -> bool:
    return isinstance(node, dict) and "_target_" in node


def _without(node: Tree, *keys: str) -> Tree:
    return {key: value for key, value in node.items() if key not in keys}


def labelled(name: str, changes: str) -> str:
    return f"{name} [{changes}]" if changes else name


@lru_cache(maxsize=4)
def _load_data(node: str, domain: str, folder: Path) -> Data:
    """`folder` is what relative paths start from, and so a part of the cache's key."""
    settings = json.loads(node)
    return checked_data(build(settings), domain, settings["name"])


def _file_hash(path: object) -> str:
    """A missing file is refused when it is read, with its cure."""
    return pooch.file_hash(str(path)) if Path(str(path)).is_file() else str(path)


@dataclass(frozen=True)
class Job:
    """One method on one mask.

    Attributes:
        config: The resolved `dataset`, `sampling`, `method`, `domain`, `seed` and runner's keys.
        overrides: The command-line form of the job.
        pinned: Paths within `method` that the user set, which tuning leaves alone.
        variant: What sets the job apart from the method's standard form; empty if nothing does.
        tuning: Where its tuned settings came from; empty if it has none.
        setup: Likewise, what was changed in the data set or the sampling.
    """

    config: Tree
    overrides: tuple[str, ...] = ()
    pinned: tuple[str, ...] = ()
    variant: str = ""
    tuning: str = ""
    setup: str = ""

    def name_of(self, group: str) -> str:
        return str(self.config[group]["name"])

    @property
    def dataset_name(self) -> str:
        """The data set in reports and tuning. Each file of the user's is one of its own."""
        name, path = self.name_of("dataset"), self.config["dataset"].get("path")
        if name != OWN_FILE:
            return name
        stem = re.sub(r"[^\w-]+", "_", Path(str(path)).stem)
        return f"{stem}-{self.data().checksum[:6]}"

    @property
    def sampling_name(self) -> str:
        """The sampling in reports. Each fixed mask is one of its own, unless the user named it."""
        name, settings = self.name_of("sampling"), self.config["sampling"]
        if name not in FIXED_MASKS:
            return name
        path = settings.get("path")
        file = path and f"{Path(str(path)).stem}-{_file_hash(path)[:6]}"
        return " ".join(map(str, filter(None, (file or name, settings.get("key")))))

    @property
    def labels(self) -> Tree:
        """What the run is called wherever it is listed."""
        return {
            "study": str(self.config["study"]),
            "domain": self.config["domain"],
            "dataset": self.dataset_name,
            "setup": self.setup,
            "sampling": self.sampling_name,
            "level": self.level,
            "method": self.name_of("method"),
            "variant": self.variant,
            "tuning": self.tuning,
        }

    @property
    def seed(self) -> int:
        return self.config["seed"]

    @property
    def device(self) -> str:
        return str(self.config.get("device", CPU))

    @property
    def keep(self) -> list[str]:
        """What the run saves beside its scores."""
        keep = self.config.get("keep", [])
        return [keep] if isinstance(keep, str) else keep

    @property
    def level(self) -> float | None:
        """The sampling ratio or acceleration, if the sampling has one."""
        return next(
            (self.config["sampling"][key] for key in LEVELS if key in self.config["sampling"]), None
        )

    @property
    def domain(self) -> Domain:
        return DOMAINS[self.config["domain"]]

    @property
    def method_label(self) -> str:
        return labelled(self.name_of("method"), self.variant)

    @property
    def cell(self) -> str:
        """The job in words, without its seed."""
        level = "" if self.level is None else f" {self.level:g}"
        dataset = labelled(self.dataset_name, self.setup)
        return f"{dataset} {self.sampling_name}{level} {self.method_label}"

    @property
    def parent(self) -> str:
        """The bundled method that a method of one's own says it is a variant of, if any."""
        return str(self.config["method"].get(PARENT, ""))

    def with_settings(self, settings: Tree) -> "Job":
        """The same job, with these values at their paths within the method."""
        method = with_values(self.config["method"], settings)
        return replace(self, config=self.config | {"method": method})

    def data(self) -> Data:
        return _load_data(json.dumps(self.config["dataset"]), self.config["domain"], Path.cwd())

    def method(self) -> Any:
        config = self.config["method"]
        if HELD_OUT not in config:
            return build(config)
        from runners.config.held_out import ConfiguredSelfTuning

        # The search is a list of pairs, because its order counts.
        search, fits = dict(config[HELD_OUT]["search"]), config[HELD_OUT]["fits"]
        return ConfiguredSelfTuning(build(config), search, fits, config=config, build=build)

    def mask(self, purpose: str = "test") -> np.ndarray:
        """Drawn from the names and the seed alone, so every method gets it, in any job order.

        Another `purpose` draws from another stream: no tuning mask is the test mask of any seed.
        """
        stream = digest(purpose, self.name_of("dataset"), self.name_of("sampling"), self.seed)
        rng = np.random.default_rng(int(stream, 16))
        drawn = build(self.config["sampling"]).draw(self.data(), rng)
        return checked_mask(drawn, self.data(), self.name_of("sampling"))

    def problem(self, data: Data, mask: np.ndarray, seed: int) -> Any:
        """What the method is given: all that `mask` shows of `data`, for the job's device."""
        problem = self.domain.pose(data, mask, seed)
        return problem if self.device == CPU else problem.on(self.device)

    @property
    def settings(self) -> Tree:
        """All that decides the result, but for the seed."""
        method = {
            key: _without(value, "search") if _is_option(value) else value
            for key, value in _without(self.config["method"], "search", REPLAY, PARENT).items()
        }
        return {key: self.config[key] for key in ("domain", "dataset", "sampling")} | {
            "method": method
        }

    @property
    def replay(self) -> Tree:
        """The method's `_replay_` block. A stored run has none, and takes the bundled method's."""
        bundled = method_configs(self.config["domain"]).get(self.name_of("method"), {})
        return self.config["method"].get(REPLAY, bundled.get(REPLAY, {}))

    @cached_property
    def settings_key(self) -> str:
        """Identifies the data, the sampling, the method's settings and its version."""
        method = deepcopy(self.settings["method"])
        for path, value in flatten(method).items():
            if (path, value) in ADDED_SETTINGS.items():
                node, name = locate(method, path)
                del node[name]
        sampling = dict(self.config["sampling"])
        if sampling.get("path"):
            sampling["path"] = _file_hash(sampling["path"])
        version = getattr(resolve_name(method["_target_"]), "version", 1)
        return digest(self.name_of("dataset"), self.data().checksum, sampling, method, version)

    @property
    def code(self) -> str:
        """The fingerprint of the code that loads, draws the mask, poses, solves and scores."""
        targets = [
            value for key, value in flatten(self.settings).items() if key.endswith("._target_")
        ]
        return fingerprint((*sorted(targets), "runners.job.solving"))

    @property
    def key(self) -> str:
        """Identifies the run: a sweep skips a key that has finished, if its result still holds."""
        return f"{self.settings_key}-{self.seed}"

    def check_settings(self) -> None:
        """Refuse what is impossible whatever the data hold."""
        require_whole("seed", self.seed, least=0)
        for switch in ("rerun", "accept_old"):
            value = self.config.get(switch, False)
            require(isinstance(value, bool), f"{switch}={value} is unknown: give true or false.")
        require(
            isinstance(self.keep, list) and all(name in KEPT for name in map(str, self.keep)),
            f"keep={self.keep} is unknown: give [estimate], [factors] or [estimate,factors].",
        )
        domain = self.config["domain"]
        require_whole(f"method.{SEARCH_SEED}", self.config["method"].get(SEARCH_SEED, 0), least=0)
        require(
            self.parent in ("", *method_configs(domain)),
            f"{PARENT}: {self.parent} is no bundled {domain} method: name one, such as mlkrim.",
        )
        for group in ("sampling", "method"):
            meant_for = self.config[group].get("domain", domain)
            require(
                meant_for == domain,
                f"{group}={self.name_of(group)} is for {meant_for} data and "
                f"dataset={self.name_of('dataset')} is {domain} data: choose a {domain} {group}.",
            )
            build(self.config[group])
        if self.device != CPU:
            require_support(self.method(), self.device)

    def check_on_data(self) -> None:
        """Refuse what is impossible on these data, without solving anything."""
        mask, method = self.mask(), self.method()
        if hasattr(method, "check"):
            method.check(self.problem(self.data(), mask, self.seed))
