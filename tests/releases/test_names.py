"""Every module, function, class, argument, flag and config key of a release is still there."""

import ast
import inspect
import json
import sys
from functools import cache
from importlib import import_module
from itertools import product, zip_longest
from pkgutil import resolve_name

import yaml
from hydra import compose, initialize_config_dir
from omegaconf import OmegaConf
from support.manual import run

from runners.cli.arguments import build_parser
from runners.config.tree import flatten
from runners.paths import CONF

# The workings of `adaptive` are reached only through its package's own names and through pickles.
WORKINGS = "mlkrim.graph.adaptive."

LIST_SETTINGS = """
import inspect, json, mlkrim

names = [name for name in mlkrim.__all__ if not name.endswith(("Error", "Warning"))]
print(json.dumps({name: [*inspect.signature(getattr(mlkrim, name)).parameters] for name in names}))
"""
LIST_FLAGS = """
import json
from runners.cli.arguments import build_parser

commands = build_parser()._subparsers._group_actions[0].choices
print(json.dumps({
    name: {flag: [*(act.choices or ())] for flag, act in parser._option_string_actions.items()}
    for name, parser in commands.items()
}))
"""


def modules(release):
    for path in sorted([*release.glob("mlkrim/**/*.py"), *release.glob("baselines/**/*.py")]):
        name = ".".join(path.relative_to(release).with_suffix("").parts)
        yield name.removesuffix(".__init__"), ast.parse(path.read_text())


def public(body):
    definitions = (node for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef))
    return [node for node in definitions if not node.name.startswith("_")]


def takes_arguments(function, released):
    parameters = inspect.signature(getattr(function, "py_func", function)).parameters
    in_order = [argument.arg for argument in released.args.args]
    by_name = {argument.arg for argument in released.args.kwonlyargs}
    return list(parameters)[: len(in_order)] == in_order and by_name <= parameters.keys()


def broken(owner, body, path):
    for node in public(body):
        found = getattr(owner, node.name, None)
        if found is None:
            yield f"{path}.{node.name} is gone"
        elif isinstance(node, ast.ClassDef):
            yield from broken(found, node.body, f"{path}.{node.name}")
        elif inspect.isfunction(found) and not takes_arguments(found, node):
            yield f"{path}.{node.name} takes other arguments"


def test_modules_functions_and_classes(release):
    problems = []
    for name, tree in modules(release):
        module = import_module(name)
        if not name.startswith(WORKINGS):
            problems += broken(module, tree.body, name)
    assert problems == []


def test_exported_names_and_their_settings(release, tmp_path):
    released = json.loads(
        run([sys.executable, "-c", LIST_SETTINGS], tmp_path, PYTHONPATH=str(release))
    )
    assert released
    for name, parameters in released.items():
        assert (
            set(parameters) <= inspect.signature(resolve_name(f"mlkrim:{name}")).parameters.keys()
        )


def test_flags(release, tmp_path):
    released = json.loads(
        run([sys.executable, "-c", LIST_FLAGS], tmp_path, PYTHONPATH=str(release))
    )
    commands = build_parser()._subparsers._group_actions[0].choices
    for name, flags in released.items():
        for flag, choices in flags.items():
            action = commands[name]._option_string_actions[flag]
            assert action.choices is None or set(choices) <= set(action.choices)


def test_targets_take_their_released_settings(release):
    configs = [yaml.safe_load(path.read_text()) for path in release.glob("conf/**/*.yaml")]
    targeted = [config for config in configs if "_target_" in config]
    assert targeted
    for config in targeted:
        settings = config.keys() - {"_target_", "defaults", "name", "domain", "search", "_replay_"}
        inspect.signature(resolve_name(config["_target_"])).bind_partial(**dict.fromkeys(settings))


@cache
def config_keys(folder, choice):
    with initialize_config_dir(str(folder), version_base="1.3"):
        return set(flatten(OmegaConf.to_container(compose("config", list(choice)))))


def test_config_keys(release):
    # Each group has keys of its own, so one composition checks an option of every group.
    groups = [
        [f"{'+' * (group.name == 'experiment')}{group.name}={path.stem}" for path in options]
        for group in sorted((release / "conf").iterdir())
        if (options := sorted(group.glob("*.yaml")))
    ]
    choices = [tuple(filter(None, choice)) for choice in zip_longest(*groups)]
    # These two have other keys in each domain.
    choices += product(
        ["dataset=sst", "dataset=phantom_small"], ["method=mlkrim", "method=adaptive"]
    )

    for choice in choices:
        then, now = config_keys(release / "conf", choice), config_keys(CONF, choice)
        lost = {key for key in then - now if not key.startswith("method.search.")}
        assert lost == set(), choice
