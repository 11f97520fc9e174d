"""What is left of a method's `search` block. It is apart from `Space`, which imports Optuna."""

from runners.config.job import Job
from runners.config.overrides import METHOD_GROUPS
from runners.config.tree import Tree, overlaps_any


def open_ranges(job: Job) -> Tree:
    """The limits of each setting that the user has not set, by its path."""
    block = job.config["method"].get("search", {})
    ranges = {path: limits for path, limits in block.items() if not overlaps_any(path, job.pinned)}
    return ranges | options_ranges(job)


def options_ranges(job: Job) -> Tree:
    """Those in the `search` block of a kernel or the like. Choosing that option sets none."""
    method = job.config["method"]
    ranges = {
        f"{group}.{path}": limits
        for group in METHOD_GROUPS
        if isinstance(method.get(group), dict)
        for path, limits in method[group].get("search", {}).items()
    }
    pinned = [path for path in job.pinned if path not in METHOD_GROUPS]
    return {path: limits for path, limits in ranges.items() if not overlaps_any(path, pinned)}
