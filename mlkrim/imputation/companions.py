"""The files that go with an output: their names, and removing those of an earlier run.

A name proves nothing, since river.upper.csv may be another station's readings. So each companion
is sealed: the fraction of a second in its time of modification is a checksum of its name, its size
and its output's name. That suits every format, needs no further file, and any edit breaks it.
"""

import glob
import os
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from mlkrim.tables.formats.packed import tagged, unpacked_name
from mlkrim.utils.atomic import remove
from mlkrim.utils.notices import listed, note, warn

# In nanoseconds. A tick is the finest time that NTFS keeps.
SECOND = 10**9
TICK = 100


def companions(
    target: Path, flags: bool, bounds: bool, draws: int, is_folder: bool = False
) -> list[Path]:
    """The files that go with `target`: flags, lower and upper bounds, and draws."""
    tags = ["flags"] * flags + ["lower", "upper"] * bounds + [f"draw{n + 1}" for n in range(draws)]
    return [tagged(target, tag, is_folder) for tag in tags]


def listing(target: Path, tag: str, is_folder: bool = False) -> Path:
    """filled.TAG.csv, whatever the format of `target`."""
    return target.with_name(f"{target.name if is_folder else unpacked_name(target).stem}.{tag}.csv")


@contextmanager
def superseding(
    target: Path, fresh: Sequence[Path], inputs: Sequence[Path], is_folder: bool
) -> Iterator[None]:
    """Once `target` and its `fresh` companions are written, remove its other companions."""
    # A folder that is written into may hold the user's own files.
    earlier = {file: file.stat().st_ino for path in fresh for file in _files_in(path)}
    yield
    for path in fresh:
        for file in _files_in(path):
            if earlier.get(file) != file.stat().st_ino:
                _seal(file, target)
    others = [
        path
        for path in _named_as_companions(target, is_folder)
        if path not in fresh and not _holds_any(path, inputs)
    ]
    stale = [path for path in others if _is_sealed(path, target)]
    for path in stale:
        remove(path)
    if removed := [path for path in stale if not path.exists()]:
        note(f"Removed what an earlier run wrote with {target}: {listed(removed)}.")
    if left := [path for path in others if path.exists()]:
        warn(f"Not of this run, though named as if it were: {listed(left)}. Delete what is stale.")


def _named_as_companions(target: Path, is_folder: bool) -> list[Path]:
    start, _, end = tagged(target, "draw#", is_folder).name.rpartition("#")
    draws = [
        path
        for path in sorted(target.parent.glob(f"{glob.escape(start)}*"))
        if re.fullmatch(rf"{re.escape(start)}\d+{re.escape(end)}", path.name)
    ]
    named = [*companions(target, True, True, 0, is_folder), listing(target, "totals", is_folder)]
    return [path for path in named + draws if path.exists()]


def _holds_any(path: Path, inputs: Sequence[Path]) -> bool:
    place = path.resolve()
    return any(each.resolve().is_relative_to(place) for each in inputs)


def _files_in(path: Path) -> list[Path]:
    return [each for each in (path, *path.rglob("*")) if each.is_file()]


def _seal_of(file: Path, target: Path) -> int:
    text = f"{target.name}/{file.name}/{file.stat().st_size}"
    return zlib.crc32(os.fsencode(text)) % (SECOND // TICK) * TICK


def _seal(file: Path, target: Path) -> None:
    with suppress(OSError):  # unsealed, it will only be warned of
        status = file.stat()
        # Back in time, by less than a second, since tools distrust a file from the future.
        moved = (status.st_mtime_ns - _seal_of(file, target)) % SECOND
        os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns - moved))


def _is_sealed(path: Path, target: Path) -> bool:
    seals = [file.stat().st_mtime_ns % SECOND == _seal_of(file, target) for file in _files_in(path)]
    return bool(seals) and all(seals) and not path.is_symlink()
