"""New sites, as further series of a record that have no reading."""

import re
from dataclasses import replace

import numpy as np

from mlkrim.files.limits import require_cells
from mlkrim.graph.geometry import EARTH_RADIUS_KM
from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import key
from mlkrim.tables.record.steps import BYTES_A_READING
from mlkrim.tables.record.table import Network, Record, Variable
from mlkrim.tables.sites.places import Places
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument, listed, warn

# A target is far if it is this many times the network's width from every station.
FAR = 0.5


def placed_network(record: Record, parameter: str) -> Network:
    network = record.network
    if network is None or network.coordinates is None:
        raise InputError(f"`{parameter}` needs the sensors' positions: give `coordinates`.")
    return network


def models_of(record: Record) -> list[int]:
    """For each quantity that can be estimated at a new site, a series to imitate."""
    network = placed_network(record, "at")
    assert network.coordinates is not None
    is_usable = np.isfinite(network.coordinates[network.site]).all(axis=1)
    is_usable &= ~np.isnan(record.values).all(axis=1)
    kinds = np.array([variable.meaning.kind for variable in record.by_series])
    found = []
    for own in record.parts():
        for kind in ("number", "amount", "angle"):
            if (fitting := own[is_usable[own] & (kinds[own] == kind)]).size:
                found.append(int(fitting[0]))
                break
    require(found, "No sensor with a position reads numbers or angles, so none can be mapped.")
    return found


def with_targets(record: Record, targets: Places, one_by_one: bool) -> Record:
    """The record, then a series for each of `models_of` at each target.

    Unless `one_by_one`, a quantity's targets are one variable.
    """
    network, models = placed_network(record, "at"), models_of(record)
    count, (old, steps) = len(targets.points), record.values.shape
    require_cells(old + count * len(models), steps, "The table with its new sites", BYTES_A_READING)
    variables, titles = [*record.variables], [*record.names]
    for number, model in enumerate(models):
        like, series = record.by_series[model], old + number * count + np.arange(count)
        title = "new sites" if len(like.series) == 1 else f"{like.name} at new sites"
        titles += targets.ids if one_by_one else [f"{like.name} / {site}" for site in targets.ids]
        parts = zip(targets.ids, series[:, None], strict=True) if one_by_one else [(title, series)]
        variables += [Variable(*part, like.meaning, like.unit, like.bounds) for part in parts]
    added = (len(titles) - old, steps)
    asked = np.zeros(old, dtype=bool) if record.asked is None else record.asked
    return replace(
        record,
        values=np.vstack([record.values, np.full(added, np.nan)]),
        wanted=np.vstack([record.wanted, np.ones(added, dtype=bool)]),
        names=titles,
        variables=variables,
        network=_extended(network, targets, models),
        asked=np.append(asked, np.ones(added[0], dtype=bool)),
        orders=_extended_orders(record, network, models, count),
    )


def _extended_orders(
    record: Record, network: Network, models: list[int], count: int
) -> np.ndarray | None:
    """Quantities that are ordered at the sensors are so at each of the `count` new sites."""
    if record.orders is None:
        return None
    first = {network.quantity[m]: len(record.values) + n * count for n, m in enumerate(models)}
    added = [
        np.array([first[lower], first[upper]]) + np.arange(count)[:, None]
        for lower, upper in np.unique(network.quantity[record.orders], axis=0)
        if lower != upper and lower in first and upper in first
    ]
    return np.vstack([record.orders, *added])


def _extended(network: Network, targets: Places, models: list[int]) -> Network:
    points = network.coordinates
    assert points is not None
    words = ("x and y", "lat and lon")
    require(
        targets.points.shape[1] == points.shape[1] and targets.geographic <= network.geographic,
        f"The new sites are not placed as the sensors are: give them {points.shape[1]} "
        f"coordinates, such as {words[network.geographic]}.",
    )
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    beyond = np.linalg.norm(np.maximum(low - targets.points, targets.points - high).clip(0), axis=1)
    if (is_far := beyond > FAR * np.linalg.norm(high - low)).any():
        far = listed(np.array(targets.ids)[is_far])
        warn(f"These lie far outside the network, so they get a typical sensor's values: {far}.")
    given = {_covariate(name): column for name, column in targets.covariates.items()}
    blank = np.full(len(targets.points), np.nan)
    covariates = {
        name: np.append(column, given.get(_covariate(name), blank))
        for name, column in network.covariates.items()
    }
    if lacking := [n for n, column in covariates.items() if np.isnan(column[len(points) :]).any()]:
        warn(f"Some new sites have no {listed(lacking)}, so they are estimated without.")
    sites = np.tile(len(points) + np.arange(len(blank)), len(models))
    return Network(
        np.append(network.site, sites),
        np.append(network.quantity, network.quantity[models].repeat(len(blank))),
        np.vstack([points, targets.points]),
        network.geographic,
        covariates=covariates,
    )


def _covariate(name: str) -> str:
    return "height" if names.says(name, names.HEIGHT) else key(name)


def grid_axes(network: Network, step: object) -> list[np.ndarray]:
    """Whole multiples of `step` that span the network, on each of its two axes."""
    points = network.coordinates
    assert points is not None
    require(points.shape[1] == 2, "`grid` needs two coordinates: give lat and lon, or x and y.")
    match = re.fullmatch(r"(\d*\.?\d+(?:e-?\d+)?) ?(km)?", str(step).strip())
    if not (match and float(match[1]) > 0 and (network.geographic or not match[2])):
        unit = "degrees, such as 0.05, or 5km" if network.geographic else "the coordinates' unit"
        raise InputError(f"{argument('grid', step)} is no spacing: give it in {unit}.")
    spacings = np.full(2, float(match[1]))
    if match[2]:
        rings = EARTH_RADIUS_KM * np.array([1, np.cos(np.radians(np.nanmean(points[:, 0])))])
        spacings = np.degrees(spacings / rings)
    first = np.floor(np.nanmin(points, axis=0) / spacings + 1e-9)
    counts = np.ceil(np.nanmax(points, axis=0) / spacings - 1e-9) - first + 1
    require_cells(int(counts[0]), int(counts[1]), f"The grid of {step}", BYTES_A_READING)
    return [
        np.round((start + np.arange(count)) * spacing, 10)
        for start, count, spacing in zip(first, counts, spacings, strict=True)
    ]
