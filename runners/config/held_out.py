"""A method from YAML that chooses its own settings, as `use_tuned=held_out` asks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from mlkrim.self_tuning import SelfTuning
from runners.config.tree import Tree, value_at, with_values


@dataclass(frozen=True)
class ConfiguredSelfTuning(SelfTuning):
    """Each trial is built afresh from the method's `config`, so it need be no dataclass."""

    config: Tree = field(kw_only=True)
    build: Callable[[Tree], Any] = field(kw_only=True)

    def setting(self, path: str) -> Any:
        return value_at(self.config, path)

    def with_settings(self, settings: Tree) -> Any:
        return self.build(with_values(self.config, settings))
