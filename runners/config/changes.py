"""What the user changed in a job's config, on the command line or in YAML."""

import json
import re
from collections.abc import Sequence
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple, cast

import yaml
from hydra.core.config_loader import ConfigLoader
from hydra.plugins.config_source import ConfigSource
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from runners.config.overrides import GROUPS, METHOD_GROUPS, group_of, overrides_of, parse_override
from runners.config.tree import Tree, flatten, overlaps_any
from runners.methods import method_configs
from runners.paths import CONF

# Keys that say which cell of a table a run belongs to, or have no bearing on its result.
PLAIN = re.compile(
    r"dataset|sampling|method|seed|study|variant|experiment|device|keep|rerun|accept_old"
    r"|sampling\.(name|ratio|acceleration|path|key)|dataset\.(name|path)|(hydra|tune)\b.*"
)


class File(NamedTuple):
    is_bundled: bool
    path: str
    settings: Tree


@dataclass(frozen=True)
class Change:
    """A `key` that the user set, its `text` for a label, and whether it departs from a default."""

    key: str
    text: str
    departs: bool = True

    @property
    def group(self) -> str:
        return group_of(self.key)


def is_plain(line: str) -> bool:
    override = parse_override(line)
    if override.key_or_group == "use_tuned":
        return override.value() is not False
    return bool(PLAIN.fullmatch(override.key_or_group))


def label(changes: Sequence[Change]) -> str:
    texts = (re.sub(r"^\+*((method|dataset|sampling)\.)?", "", change.text) for change in changes)
    return " ".join(sorted(texts))


def on_command_line(lines: Sequence[str]) -> list[Change]:
    changes = []
    for line in lines:
        override = parse_override(line)
        if isinstance(override.value(), dict):  # method={ridge:9} merges: it sets that key alone
            settings = flatten(cast(Tree, override.value()), f"{override.key_or_group}.")
            changes += [
                setting(key, value) for key, value in settings.items() if not PLAIN.fullmatch(key)
            ]
        elif not is_plain(line):
            changes.append(Change(override.key_or_group, line))
    return changes


def setting(key: str, value: Any, departs: bool = True) -> Change:
    """A change, spelled as its override would be."""
    spelled = json.dumps(value, separators=(",", ":"), default=str).replace('"', "")
    return Change(key, f"{key}={spelled}", departs)


def in_yaml(
    files: list[File], config: DictConfig, tree: Tree, lines: Sequence[str]
) -> list[Change]:
    """What the YAML files of `config`, which resolves to `tree`, change and `lines` leave alone.

    A file that defines an option gives its defaults. Whatever any other file sets is a change.
    """
    defaults: Tree = {}
    written: set[str] = set()
    for is_bundled, path, content in files:
        for group in GROUPS:
            settings = {key: value for key, value in content.items() if group_of(key) == group}
            in_group = path.startswith(f"{group}/")
            defining_key = f"{group}._target_" if group in METHOD_GROUPS else f"{group}.name"
            if defining_key in settings or (in_group and is_bundled and group != "method"):
                defaults |= settings
                written -= settings.keys()
            else:
                written |= settings.keys()
    values, of_class = flatten(tree), _class_defaults(tree["method"])
    written |= {key for key, default in of_class.items() if values.get(key, default) != default}
    defaults |= of_class
    changes = [
        setting(key, values[key], values[key] != defaults.get(key, MISSING))
        for key in sorted(written & values.keys())
        if not PLAIN.fullmatch(key)
    ]
    for group, usual in _usual_options().items():
        if (chosen := config.hydra.runtime.choices.get(group, usual)) != usual:
            changes.append(Change(group, f"{group}={chosen}"))
    if tree.get("use_tuned") is False:
        changes.append(setting("use_tuned", False))
    given = [change.key for change in on_command_line(lines)]
    return [change for change in changes if not overlaps_any(change.key, given)]


def yaml_files(config: DictConfig, lines: Sequence[str], loader: ConfigLoader) -> list[File]:
    """Each file of the defaults list, in its order."""
    kinds = {source.scheme(): type(source) for source in loader.get_sources()}
    sources: list[ConfigSource] = [
        kinds[found.schema](found.provider, f"{found.schema}://{found.path}")
        for found in config.hydra.runtime.config_sources
    ]
    files = []
    overrides = [*overrides_of(config, "hydra"), *lines]
    for entry in loader.compute_defaults_list(
        config.hydra.job.config_name, overrides, RunMode.RUN
    ).defaults:
        path = str(entry.config_path)
        if not path.startswith("hydra/"):
            source = next(source for source in sources if source.is_config(path))
            content = OmegaConf.to_container(source.load_config(path).config)
            if isinstance(content, dict):
                prefix = f"{entry.package}." if entry.package else ""
                settings = flatten(cast(Tree, content), prefix)
                files.append(File(Path(source.path) == CONF, path, settings))
    return files


def _class_defaults(method: Tree) -> Tree:
    """A bundled method's defaults as its class has them, which shows if its YAML was edited."""
    bundled = method_configs(method.get("domain", "")).get(method.get("name", ""), {})
    if "_target_" not in bundled or bundled["_target_"] != method.get("_target_"):
        return {}
    if not is_dataclass(kind := resolve_name(method["_target_"])):
        return {}
    return {
        f"method.{field.name}": list(field.default)
        if isinstance(field.default, tuple)
        else field.default
        for field in fields(kind)
        if field.default is not MISSING
    }


@cache
def _usual_options() -> dict[str, str]:
    entries = yaml.safe_load((CONF / "config.yaml").read_text())["defaults"]
    chosen = {
        group: option
        for entry in entries
        if isinstance(entry, dict)
        for group, option in entry.items()
    }
    return {group: chosen[group] for group in METHOD_GROUPS}
