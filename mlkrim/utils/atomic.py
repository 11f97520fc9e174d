"""Files and folders that appear whole or not at all."""

import os
import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from mlkrim.utils.access import limits_in_force, limits_of, restrict

PRIVATE_FILE = 0o600
PRIVATE_FOLDER = 0o700


@contextmanager
def atomic_path(target: Path) -> Iterator[Path]:
    """Yield a private scratch path with `target`'s suffix, and move it onto `target` on success."""
    scratch = _scratch_name(target)
    try:
        # Only a new file shows the mode that the umask and the folder give. It is not used, since
        # whoever had opened it could go on reading.
        scratch.touch()
        usual_mode = scratch.stat().st_mode
        scratch.unlink()
        scratch.touch(PRIVATE_FILE)
        yield scratch
        move_into_place(scratch, target, usual_mode)
    finally:
        scratch.unlink(missing_ok=True)


def move_into_place(scratch: Path, target: Path, usual_mode: int) -> None:
    """A file that is replaced keeps its mode, as far as the limits in force allow."""
    mode = target.stat().st_mode if target.is_file() else usual_mode
    restrict(scratch, mode, limits_in_force() | limits_of([target]))
    scratch.replace(target)


@contextmanager
def atomic_folder(target: Path) -> Iterator[Path]:
    """Yield an empty, private scratch folder, which takes the place of `target` on success."""
    remove_leftovers({target})
    scratch = _scratch_name(target)
    replaced = _scratch_name(target)
    try:
        scratch.mkdir()
        mode = (target if target.is_dir() else scratch).stat().st_mode
        scratch.rmdir()
        scratch.mkdir(PRIVATE_FOLDER)
        yield scratch
        limits = limits_in_force() | limits_of([target, *target.glob("*")])
        for path in scratch.rglob("*") if limits else ():
            restrict(path, path.stat().st_mode, limits)
        restrict(scratch, mode, limits)
        # No system renames a folder onto one that holds files, so the old one steps aside.
        if target.exists():
            target.rename(replaced)
        scratch.rename(target)
    finally:
        if replaced.exists() and not target.exists():
            replaced.rename(target)
        remove(scratch)
        remove(replaced)


def make_folder(target: Path) -> None:
    """One that exists keeps its mode, since it may hold other things."""
    if not target.is_dir():
        target.mkdir()
        restrict(target, target.stat().st_mode, limits_in_force())


def make_private_folder(target: Path) -> None:
    """For work in progress. One that an earlier run left is closed too."""
    target.mkdir(PRIVATE_FOLDER, exist_ok=True)
    restrict(target, PRIVATE_FOLDER, frozenset())


def remove_leftovers(targets: set[Path]) -> None:
    """Delete the scratch files and folders of these targets that a killed process left."""
    for folder in {target.parent for target in targets}:
        for path in folder.glob(".*-*.*"):
            match = re.fullmatch(r"\.(\d{1,9})-[0-9a-f]{8}\.(.+)", path.name)
            if match and folder / match[2] in targets and not psutil.pid_exists(int(match[1])):
                remove(path)


def _scratch_name(target: Path) -> Path:
    return target.with_name(f".{os.getpid()}-{uuid.uuid4().hex[:8]}.{target.name}")


def remove(path: Path) -> None:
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
