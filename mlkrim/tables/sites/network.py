"""Joining the user's positions and adjacency to the series of a table."""

from typing import Any

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import each, label
from mlkrim.tables.formats.names import POSITION, says
from mlkrim.tables.record.table import Network
from mlkrim.tables.schema.columns import CONSTANT, IDENTITY
from mlkrim.tables.schema.keys import JOINT
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.sites.adjacency import ids_in_adjacency, read_adjacency
from mlkrim.tables.sites.opening import is_array, is_given
from mlkrim.tables.sites.positions import ids_in_positions, read_places
from mlkrim.utils.notices import quietly


def ids_in(coords: Any, adjacency: Any) -> set[str] | None:
    """Every text in the tables of positions and weights that could be an id; None with neither."""
    if not (is_given(coords) or is_given(adjacency)):
        return None
    ids: set[str] = set()
    for table, read in ((coords, ids_in_positions), (adjacency, ids_in_adjacency)):
        if is_given(table) and not is_array(table):
            with quietly():
                ids |= read(table)
    return ids


def network_of(readings: Readings, coords: Any, adjacency: Any) -> Network | None:
    """Match positions and weights, from files or in memory, with a table's sensors or sites."""
    if not (is_given(coords) or is_given(adjacency)):
        return None
    site = np.arange(len(readings.sensors))
    # Positions count the sensors alone, whatever columns lie among them.
    ids = readings.sensors if readings.named else [str(number) for number in site + 1]
    quantity = np.zeros_like(site)
    if readings.is_long:
        own, rest = _site_ids(readings, ids_in(coords, adjacency) or set())
        site, distinct = pd.factorize(own[readings.placement.site])
        columns = readings.columns[:, 0].tolist()
        pairs = [
            f"{column} {other}"
            for column, other in zip(columns, rest[readings.placement.site], strict=True)
        ]
        ids = distinct.tolist()
        quantity = pd.factorize(np.array(pairs))[0]
    return join_network(site, quantity, ids, readings.named, coords, adjacency)


def join_network(
    site: np.ndarray,
    quantity: np.ndarray,
    ids: list[str],
    named: bool,
    coords: Any,
    adjacency: Any,
    geographic: bool | None = None,
) -> Network:
    """The network of series at these sites, whose `ids` are the user's own if they are `named`.

    `geographic` says whether `coords` are latitude and longitude; by default, their names do.
    """
    places = read_places(coords, ids, named, geographic) if is_given(coords) else None
    weights = read_adjacency(adjacency, ids, named) if is_given(adjacency) else None
    if places is None:
        return Network(site, quantity, adjacency=weights, ids=ids)
    return Network(
        site, quantity, places.points, places.geographic, weights, places.covariates, ids
    )


def _site_ids(readings: Readings, known: set[str]) -> tuple[np.ndarray, np.ndarray]:
    """For each site of a long table, the label that `known` ids match best, and its other labels.

    The label is the whole key, one of its columns, or a copied column that is fixed for the site.
    """
    sites, roles = readings.placement.sites, readings.roles
    whole = np.array(sites.ids, dtype=object)
    candidates = [(whole, np.full(len(whole), ""))]
    for n in range(len(roles.key)):
        rest = [JOINT.join(row) for row in np.delete(sites.labels, n, axis=1).tolist()]
        candidates.append((sites.labels[:, n], np.array(rest)))
    rows = readings.placement.rows.max(axis=1)
    for column, reason in roles.copied.items():
        labels = each(label, readings.grid.cells[rows, column], object)
        is_position = says(readings.layout.names[column], POSITION)
        if reason in (IDENTITY, CONSTANT) and len(set(labels)) == len(whole) and not is_position:
            candidates.append((labels, candidates[0][1]))
    spelled = {name.casefold().lstrip("0") for name in known}
    matches = [sum(name.casefold().lstrip("0") in spelled for name in ids) for ids, _ in candidates]
    return candidates[np.argmax(matches)]
