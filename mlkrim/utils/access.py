"""Who may read what is written: nobody who may not read what it was made from."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

NO_GROUP = -1


class Limit(NamedTuple):
    """The rwx bits that a file grants to the `members` of its `group`, and to all `others`."""

    group: int
    members: int
    others: int

    def allowed(self, group: int) -> int:
        """The widest mode for a file of that `group`."""
        if group == self.group:
            return 0o7700 | self.members << 3 | self.others
        # Anyone may or may not be in this limit's group, and so gets the lesser of the two.
        return 0o7700 | (self.members & self.others) * 0o11


Limits = frozenset[Limit]
_IN_FORCE: ContextVar[Limits] = ContextVar("limits", default=frozenset())


def limits_of(paths: Iterable[Path]) -> Limits:
    """Of those files and folders that exist."""
    limits = set()
    for path in paths:
        with suppress(OSError):
            limits.add(_limit_of(path))
    return frozenset(limits)


@contextmanager
def limited_to(limits: Limits) -> Iterator[None]:
    """Meanwhile, all that `atomic` writes stays within these limits."""
    token = _IN_FORCE.set(_IN_FORCE.get() | limits)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def limits_in_force() -> Limits:
    return _IN_FORCE.get()


def restrict(path: Path, mode: int, limits: Limits) -> None:
    """Give `path` as much of `mode` as the limits allow. Its owner keeps all of it."""
    with suppress(OSError):  # the file system has no modes
        teams = {limit.group for limit in limits if limit.members & ~limit.others}
        if len(teams) == 1 and hasattr(os, "chown"):
            # Those who share the input keep their access, if the user is one of them.
            with suppress(OSError):
                os.chown(path, -1, *teams)
        group = path.stat().st_gid
        for limit in limits:
            mode &= limit.allowed(group)
        path.chmod(stat.S_IMODE(mode))


def _limit_of(path: Path) -> Limit:
    status = path.stat()
    members, others = (
        _as_folder(status.st_mode >> shift & 0o7, stat.S_ISDIR(status.st_mode)) for shift in (3, 0)
    )
    # Under an access control list, the group's bits are those of whoever it names.
    return Limit(NO_GROUP if _has_acl(path) else status.st_gid, members, others)


def _as_folder(bits: int, is_folder: bool) -> int:
    """To read a file is to list and enter a folder, so that either can limit the other."""
    needed = 0o5 if is_folder else 0o4
    return bits | 0o1 if bits & needed == needed else 0


def _has_acl(path: Path) -> bool:
    with suppress(AttributeError, OSError):  # only Linux tells
        return "system.posix_acl_access" in os.listxattr(path)
    return False
