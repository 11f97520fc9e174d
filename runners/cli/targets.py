"""Refusing outputs that cannot or must not be written, before the work starts."""

import os
from collections.abc import Sequence
from pathlib import Path

from mlkrim.utils.atomic import remove_leftovers
from mlkrim.utils.errors import require


def check_folders(targets: Sequence[Path], inputs: Sequence[Path], overwrite: bool) -> None:
    for target in targets:
        require(target.is_dir() or not target.exists(), f"{target} is a file: name a folder.")
        _check(target, inputs, overwrite)


def check_targets(targets: Sequence[Path], inputs: Sequence[Path], overwrite: bool) -> None:
    for target in targets:
        require(not target.is_dir(), f"{target} is a folder: name a file.")
        require(
            target.is_file() or not target.exists(),
            f"{target} is not a regular file: name another.",
        )
        _check(target, inputs, overwrite)
    remove_leftovers(set(targets))


def _check(target: Path, inputs: Sequence[Path], overwrite: bool) -> None:
    folder = target.parent
    require(folder.is_dir(), f"The folder {folder} does not exist: create it, or write elsewhere.")
    require(os.access(folder, os.W_OK), f"The folder {folder} is read-only: write elsewhere.")
    is_input = target.exists() and any(path.exists() and target.samefile(path) for path in inputs)
    require(
        overwrite or not is_input,
        f"{target} is an input: name another output, or pass --overwrite to replace it.",
    )
