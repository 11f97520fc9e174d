"""The files that a run reads: who may read them, and their checksums."""

import hashlib
import os
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from mlkrim.files.variables import file_and_variable
from mlkrim.tables.opening import files_of
from mlkrim.utils.access import Limits, limits_of
from mlkrim.utils.notices import warn

# The arguments of `impute` and `fit` that may name a file.
ROLES = ("data", "coordinates", "adjacency", "at", "schema")


class Input:
    """A file, a folder or a set of files, as it was before the work. Nothing is read here."""

    def __init__(self, name: Path | str) -> None:
        self.name = str(name)
        # The working directory may be another by the time of the summary.
        self.path = file_and_variable(name)[0].absolute()
        self.files: list[Path] = []
        with suppress(OSError):  # its reader tells of that
            self.files = files_of(self.path)
        folders = {file.parent for file in self.files} if self.path.is_dir() else set()
        self.limits = limits_of({self.path, *folders, *self.files})
        self._state = self._current_state()

    @cached_property
    def described(self) -> dict[str, Any]:
        """Its checksum is None if it is no longer what was read."""
        checksum = None
        with suppress(OSError):
            checksum = self._checksum()
        if self._current_state() != self._state:
            warn(f"{self.name} has changed since it was read, so it has no checksum.")
            checksum = None
        size = sum(size for size, _ in self._state)
        return {"path": self.name, "files": len(self.files), "bytes": size, "sha256": checksum}

    def _current_state(self) -> list[tuple[int, int]]:
        with suppress(OSError):
            return [(status.st_size, status.st_mtime_ns) for status in map(os.stat, self.files)]
        return []

    def _checksum(self) -> str:
        """That of several files is of the lines that `sha256sum` prints for them."""
        if self.files == [self.path]:
            return _sha256(self.path)
        root = self.path if self.path.is_dir() else self.path.parent
        names = sorted(file.relative_to(root).as_posix() for file in self.files)
        lines = "".join(f"{_sha256(root / name)}  {name}\n" for name in names)
        return hashlib.sha256(os.fsencode(lines)).hexdigest()


def inputs_among(arguments: dict[str, Any]) -> dict[str, Input]:
    named = {role: arguments.get(role) for role in ROLES}
    return {role: Input(name) for role, name in named.items() if isinstance(name, str | Path)}


def joint_limits(inputs: dict[str, Input]) -> Limits:
    return frozenset(limit for each in inputs.values() for limit in each.limits)


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
