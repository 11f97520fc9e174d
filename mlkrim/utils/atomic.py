"""Files and folders that appear whole or not at all."""

import os
import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

PRIVATE = 0o600


@contextmanager
def atomic_path(target: Path) -> Iterator[Path]:
    """Yield a scratch path with `target`'s suffix, and move it onto `target` on success.

    A file that is replaced keeps its permissions.
    """
    scratch = _scratch_name(target)
    try:
        if target.is_file():
            scratch.touch(PRIVATE)
        yield scratch
        with suppress(OSError):  # it is new, or the file system has no modes
            shutil.copymode(target, scratch)
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def atomic_folder(target: Path) -> Iterator[Path]:
    """Yield an empty scratch folder, which takes the place of `target` on success."""
    remove_leftovers({target})
    scratch = _scratch_name(target)
    replaced = _scratch_name(target)
    try:
        scratch.mkdir()
        yield scratch
        # No system renames a folder onto one that holds files, so the old one steps aside.
        if target.exists():
            target.rename(replaced)
        scratch.rename(target)
    finally:
        if replaced.exists() and not target.exists():
            replaced.rename(target)
        _remove(scratch)
        _remove(replaced)


def remove_leftovers(targets: set[Path]) -> None:
    """Delete the scratch files and folders of these targets that a killed process left."""
    for folder in {target.parent for target in targets}:
        for path in folder.glob(".*-*.*"):
            match = re.fullmatch(r"\.(\d{1,9})-[0-9a-f]{8}\.(.+)", path.name)
            if match and folder / match[2] in targets and not psutil.pid_exists(int(match[1])):
                _remove(path)


def _scratch_name(target: Path) -> Path:
    return target.with_name(f".{os.getpid()}-{uuid.uuid4().hex[:8]}.{target.name}")


def _remove(path: Path) -> None:
    with suppress(OSError):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()


def write_text(target: Path, text: str) -> None:
    """Write UTF-8 text atomically, making the folder if need be."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with atomic_path(target) as scratch:
        scratch.write_text(text, encoding="utf-8")
