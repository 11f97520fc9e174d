"""Steps of reading a table that `mlkrim.impute` now takes in other ways."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.graph.problem import GraphProblem
from mlkrim.tables._formats.opening import open_sheet
from mlkrim.tables._parsing.grid import Grid
from mlkrim.tables._parsing.readings import Readings, interpret
from mlkrim.tables._schema.columns import Roles, roles_in
from mlkrim.tables._schema.layout import Layout
from mlkrim.tables._schema.markers import find_suspects, warn_of_suspects
from mlkrim.tables._schema.profile import Profile
from mlkrim.tables._settings import ImputeSettings
from mlkrim.tables._sites.network import network_of


def read_readings(
    path: Path | str, options: Any = None, sensors: Collection[str] | None = None
) -> Readings:
    """Read a table, an archive or a folder of tables, or a matrix.

    `sensors` are ids that are known to be sensors, such as those in a table of positions.
    """
    options = options or ImputeSettings()
    return interpret(Grid(open_sheet(path, options), options), sensors)


def as_problem(
    readings: Readings, coords: Path | str | None, adjacency: Path | str | None, seed: int = 0
) -> GraphProblem:
    """The readings, joined with the files that place or link their sensors."""
    if network := network_of(readings, coords, adjacency):
        return network.problem(
            np.arange(len(readings.values)), readings.values, readings.times, seed
        )
    return GraphProblem(readings.values, times=readings.times, seed=seed)


def find_roles(grid: Grid, layout: Layout) -> Roles:
    return roles_in(Profile(grid, layout))


def warn_of_sentinels(values: np.ndarray, source: object) -> None:
    """Warn of a (sensor, step) table's extremes that look like codes for "no reading"."""
    suspects = [(str(sensor + 1), find_suspects(row)) for sensor, row in enumerate(values)]
    warn_of_suspects(suspects, values, source)
