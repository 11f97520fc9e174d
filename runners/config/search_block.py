"""What is left of a method's `search` block. It is apart from `Space`, which imports Optuna."""

from runners.config.job import Job
from runners.config.tree import Tree, overlaps_any


def open_ranges(job: Job) -> Tree:
    """The limits of each setting that the user has not set, by its path."""
    block = job.config["method"].get("search", {})
    return {path: limits for path, limits in block.items() if not overlaps_any(path, job.pinned)}
