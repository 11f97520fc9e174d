"""Which code and packages produced a run."""

import platform
import subprocess
from functools import cache
from importlib import metadata

from mlkrim import __version__
from runners.paths import CONF

PACKAGES = ("numpy", "scipy", "scikit-learn", "numba", "hydra-core", "mlflow", "torch")


@cache
def versions() -> dict[str, str]:
    found = {"python": platform.python_version(), "mlkrim": __version__}
    for package in PACKAGES:
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            continue
    return found | _commit()


def _commit() -> dict[str, str]:
    checkout = CONF.parent
    if not (checkout / ".git").exists():
        return {}
    command = ["git", "-C", str(checkout), "describe", "--always", "--dirty"]
    try:
        return {
            "commit": subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).strip()
        }
    except (OSError, subprocess.CalledProcessError):
        return {}
