"""A user's own table as a data set. Its gaps have no truth, so they are never scored."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.source import TableSource
from mlkrim.utils.errors import require
from runners.cli.spelling import READING, reading_parameters
from runners.datasets.base import GraphData

BY_COLUMN = ("na", "kind", "bounds")


def from_table(
    path: str | None, coords: str | None = None, adjacency: str | None = None, **flags: Any
) -> GraphData:
    """Read a table as `mlkrim impute` does, with its `flags` for reading."""
    require(path, "dataset=file needs a table: add dataset.path=readings.csv.")
    unknown = flags.keys() - {*READING, *BY_COLUMN}
    require(
        not unknown, f"dataset=file has no setting {', '.join(unknown)}: see dataset/file.yaml."
    )
    for name in flags.keys() & BY_COLUMN:
        if isinstance(flags[name], str) or not isinstance(flags[name], Sequence):
            flags[name] = [flags[name]]
    settings = ImputeSettings.of(**reading_parameters(flags) | {"absent_rows": "skip"})
    (record,) = TableSource(Path(str(path)).expanduser(), settings, coords, adjacency).records
    if record.network is None:
        return GraphData(record.values, times=record.times)
    problem = record.network.problem(np.arange(len(record.values)), record.values, record.times, 0)
    weights = None if problem.adjacency is None else np.asarray(problem.adjacency)
    return GraphData(record.values, problem.coordinates, problem.geographic, weights, record.times)
