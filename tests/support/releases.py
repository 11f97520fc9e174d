"""The released commits, and reading them from git history."""

import io
import subprocess
import tarfile
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[2]

# To guard another release, add its commit.
RELEASES = [
    "e616c30",
    "325ea3b",
]


@cache
def released_files(commit):
    """Each file's bytes by path; empty if this copy of the project has no such history."""
    try:
        archive = subprocess.check_output(
            ["git", "-C", ROOT, "archive", commit], stderr=subprocess.DEVNULL
        )
    except (OSError, subprocess.CalledProcessError):
        return {}
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        return {entry.name: tar.extractfile(entry).read() for entry in tar if entry.isfile()}
