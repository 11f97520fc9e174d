"""A fingerprint of the code behind a run.

It covers the source of the named modules and of all that they import, without comments and
docstrings. An installed library counts by its version.
"""

import ast
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import metadata
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, resolve_name
from pathlib import Path

import mlkrim
from runners.config.tree import digest

OWN_PACKAGES = frozenset({"mlkrim", "baselines", "runners"})


@cache
def fingerprint(targets: tuple[str, ...]) -> str:
    """`targets` are the dotted names of modules, or of classes and functions in them."""
    waiting = [_module_of(target.replace(":", ".")) for target in targets]
    # A method is read even if it was installed as a library.
    read = OWN_PACKAGES | {name.partition(".")[0] for name in waiting}
    parts: dict[str, str] = {}
    while waiting:
        name = waiting.pop()
        package = name.partition(".")[0]
        if name in parts or package in sys.stdlib_module_names:
            continue
        if package in read or not _is_installed(package):
            parts[name], imported = _source(name)
            waiting += imported
        else:
            parts[package] = _version(package)
    return digest(parts)


@cache
def _spec(name: str) -> ModuleSpec | None:
    """Where a module is, found without importing its package."""
    parent, _, _ = name.rpartition(".")
    if not parent:
        with suppress(ImportError, ValueError):
            return find_spec(name)
        return None
    folders = getattr(_spec(parent), "submodule_search_locations", None)
    return PathFinder.find_spec(name.rpartition(".")[2], list(folders)) if folders else None


def _module_of(name: str) -> str:
    """The longest beginning of a dotted name that is a module."""
    if name.startswith("mlkrim.") and name.removeprefix("mlkrim.") in mlkrim.__all__:
        return getattr(mlkrim, name.removeprefix("mlkrim.")).__module__
    while "." in name and _spec(name) is None:
        name = name.rpartition(".")[0]
    return name


def _is_installed(package: str) -> bool:
    spec = _spec(package)
    places = [spec.origin or "", *(spec.submodule_search_locations or ())] if spec else []
    return any({"site-packages", "dist-packages"} & {*Path(place).parts} for place in places)


@cache
def _version(package: str) -> str:
    with suppress(metadata.PackageNotFoundError):
        return metadata.version(package)
    return " ".join(map(metadata.version, _distributions().get(package, ())))


_distributions = cache(metadata.packages_distributions)


@cache
def _source(name: str) -> tuple[str, tuple[str, ...]]:
    """A digest of a module's code, and the modules that it imports."""
    spec = _spec(name)
    if spec is None or not (spec.origin and Path(spec.origin).is_file()):
        return "", ()
    content = Path(spec.origin).read_bytes()
    if not spec.origin.endswith(".py"):
        return digest(content.hex()), ()
    tree = _WhatRuns().visit(ast.parse(content))
    package = name if spec.submodule_search_locations else name.rpartition(".")[0]
    return digest(ast.unparse(tree)), tuple(map(_module_of, _imports(tree, package)))


def _imports(tree: ast.AST, package: str) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and (package or not node.level):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "mlkrim":
            yield f"mlkrim.{node.attr}"  # imported on first use


class _WhatRuns(ast.NodeTransformer):
    """Drops docstrings, and imports that only a type checker follows."""

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else node

    def visit_If(self, node: ast.If) -> ast.AST | None:
        return None if getattr(node.test, "id", "") == "TYPE_CHECKING" else self.generic_visit(node)
