"""Reading Hydra's overrides, and expanding those that sweep."""

import re
from collections.abc import Iterable
from functools import cache
from typing import cast

from hydra.core.config_loader import ConfigLoader
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override
from omegaconf import DictConfig, OmegaConf

from mlkrim.utils.errors import require

Grid = dict[str, list[str]]
"""For each key, the overrides that give it each of its values."""

SETUP_GROUPS = ("dataset", "sampling")
# Groups that reach a method only if its YAML takes them in.
METHOD_GROUPS = ("navigator", "landmarks", "kernels", "penalty")
GROUPS = (*SETUP_GROUPS, "method", *METHOD_GROUPS)


@cache
def parse_override(line: str) -> Override:
    return OverridesParser.create().parse_override(line)


def overrides_of(config: DictConfig, kind: str) -> list[str]:
    """The "task" or the "hydra" overrides that made a config, as they were typed."""
    return cast(list[str], OmegaConf.to_container(config.hydra.overrides[kind]))


def key_of(line: str) -> str:
    return parse_override(line).key_or_group


def group_of(key: str) -> str:
    return key.split(".")[0]


def deferred(line: str) -> str:
    """A setting of a group's option as a sweep of one value, which Hydra leaves to the sweeper.

    Hydra first composes a sweep with the default options, and those may lack the setting.
    """
    key, _, value = line.partition("=")
    if "." not in key or group_of(key) not in GROUPS or parse_override(line).is_sweep_override():
        return line
    return f"{key}=choice({value})"


def expanded(lines: Iterable[str], loader: ConfigLoader) -> Grid:
    """The values of each key; a later line replaces an earlier one of the same key."""
    grid: Grid = {}
    for line in lines:
        grid[key_of(line)] = (
            _values(line, loader) if parse_override(line).is_sweep_override() else [line]
        )
    return grid


def _values(line: str, loader: ConfigLoader) -> list[str]:
    override = OverridesParser.create(loader).parse_overrides([line])[0]
    require(
        override.is_discrete_sweep(),
        f"{line} cannot be swept: list its values with commas, or use range().",
    )
    values = list(override.sweep_string_iterator())
    require(values, f"{line} has no values: give at least one.")
    # One value keeps its spelling, which becomes part of the run's label.
    if len(values) == 1 and (typed := re.fullmatch(r"[^=]+=choice\((.*)\)", line)):
        values = [typed[1]]
    return [f"{override.get_key_element()}={value}" for value in values]
