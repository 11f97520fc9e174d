"""The bundled methods with their default settings, found without starting Hydra."""

import shutil
from functools import cache
from importlib.util import find_spec
from pkgutil import resolve_name
from typing import Any

import yaml

from mlkrim.method import Method
from mlkrim.utils.errors import require
from runners.paths import CONF


@cache
def method_configs(domain: str) -> dict[str, dict[str, Any]]:
    """The YAML of each method of `domain` ("graph" or "mri"), by name."""
    configs = (yaml.safe_load(path.read_text()) for path in sorted(CONF.glob("method/**/*.yaml")))
    return {config["name"]: config for config in configs if config.get("domain") == domain}


def method_names(domain: str) -> list[str]:
    return sorted(method_configs(domain))


def load_method(name: str, domain: str) -> Method:
    configs = method_configs(domain)
    require(name in configs, f"There is no {domain} method '{name}': choose {', '.join(configs)}.")
    return resolve_name(configs[name]["_target_"])()


def lacking(name: str) -> str:
    """What must be installed before the bundled method `name` can run, in words; or nothing."""
    if name == "bart" and not shutil.which("bart"):
        return "It needs the program bart on the PATH."
    module = {"tddip": "torch", "pypots": "pypots"}.get(name)
    return f"It needs pip install 'mlkrim[{name}]'." if module and not find_spec(module) else ""
