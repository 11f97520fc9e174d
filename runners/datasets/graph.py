"""Loaders for the published sensor networks."""

import numpy as np
from scipy.io import loadmat, netcdf_file

from runners.datasets.base import GraphData
from runners.datasets.files import Source, fetch
from runners.datasets.protocols import MASKS, chosen_key

# transdim's masks: the kind of draw, and the share that it hides.
METRO_MASKS = {"rm03": ("rm", 0.3), "rm07": ("rm", 0.7), "nm03": ("nm", 0.3), "bm03": ("bm", 0.3)}
METRO_SEED, METRO_BLACKOUT_STEPS = 1000, 6
FLUX_MISSING = -9999


def from_mat(
    file: Source, variable: str, steps: int | None = None, positive_only: bool = False
) -> GraphData:
    """A MAT file with a (sensor, step) `variable` and (latitude, longitude) in `Position`."""
    content = loadmat(fetch(file))
    truth = np.array(content[variable][:, :steps], dtype=float, order="C")
    if positive_only:
        truth[truth <= 0] = np.nan
    return GraphData(truth, content["Position"].astype(float), geographic=True)


def from_hdf(file: Source) -> GraphData:
    """An HDF5 file with (sensor, step) `data` and the graph's weights `W`."""
    import h5py

    with h5py.File(fetch(file)) as content:
        return GraphData(content["data"][:], adjacency=content["W"][:])


def sea_level_pressure(file: Source, sites_file: Source, steps: int) -> GraphData:
    """Global pressure, whose sites are in a saved graph structure of unstated units."""
    truth = np.array(loadmat(fetch(file))["Data"][:, :steps], dtype=float, order="C")
    graph = loadmat(fetch(sites_file), simplify_cells=True)["G"]
    return GraphData(truth, np.asarray(graph["coords"], dtype=float))


def atlantic_pressure(file: Source, sites: int, steps: int, days_a_step: int) -> GraphData:
    """Means over `days_a_step` days at a fixed draw of the reanalysis grid's points."""
    import rdata

    (grid,) = rdata.read_rda(fetch(file)).values()
    daily = np.asarray(grid["Data"], dtype=float)[: steps * days_a_step]
    means = daily.reshape(steps, days_a_step, -1).mean(axis=1).T
    axes = np.meshgrid(grid["xyCoords"]["y"], grid["xyCoords"]["x"], indexing="ij")
    coordinates = np.column_stack([axis.ravel() for axis in axes])
    chosen = np.sort(np.random.default_rng(0).permutation(len(means))[:sites])
    return GraphData(np.ascontiguousarray(means[chosen]), coordinates[chosen], geographic=True)


def air_quality(
    truth_file: Source, input_file: Source, sites_file: Source, test_months: list[int]
) -> GraphData:
    """AQI-36, scored on the readings of `test_months` that its input file withholds."""
    import pandas as pd

    truth, given = (
        pd.read_csv(fetch(file), index_col=0, parse_dates=True) for file in (truth_file, input_file)
    )
    sites = pd.read_csv(fetch(sites_file), dtype={"sensor_id": str}).set_index("sensor_id")
    native = given.notna().to_numpy().T
    withheld = truth.notna().to_numpy().T & ~native
    return GraphData(
        np.ascontiguousarray(truth.to_numpy(dtype=float).T),
        sites.loc[truth.columns, ["latitude", "longitude"]].to_numpy(),
        geographic=True,
        native=native,
        native_scored=withheld & truth.index.month.isin(test_months),
    )


def metro_flows(file: Source, key: str | None = None) -> GraphData:
    """Hangzhou's passengers, where 0 is no reading, under the masks of Chen's transdim.

    A mask draws once for each entry (rm), station-day (nm) or six steps of all stations (bm).
    """
    kind, rate = METRO_MASKS[chosen_key("hangzhou", key, METRO_MASKS)]
    tensor = loadmat(fetch(file))["tensor"].astype(float)
    stations, days, slots = tensor.shape
    truth = np.where(tensor == 0, np.nan, tensor).reshape(stations, -1)
    legacy = np.random.RandomState(METRO_SEED)
    if kind == "bm":
        lots = legacy.rand(days * slots // METRO_BLACKOUT_STEPS).repeat(METRO_BLACKOUT_STEPS)
    else:
        lots = legacy.rand(stations, slots if kind == "rm" else 1, days).swapaxes(1, 2)
        lots = np.broadcast_to(lots, tensor.shape).reshape(truth.shape)
    kept, known = np.round(lots + 0.5 - rate) == 1, ~np.isnan(truth)
    return GraphData(truth, native=known & kept, native_scored=known & ~kept)


def flux_tower(file: Source) -> GraphData:
    """Three fluxes and six weather variables by the half hour, with the tower's own gaps."""
    import pandas as pd

    table = pd.read_csv(fetch(file), sep="\t", skiprows=[1], na_values=[FLUX_MISSING])
    readings = table.drop(columns=["Year", "DoY", "Hour"])
    truth = np.ascontiguousarray(readings.to_numpy(dtype=float).T)
    return GraphData(truth, names=tuple(readings.columns))


def daily_rain(file: Source, first_year: int, last_year: int) -> GraphData:
    """Trentino's rain in mm, at the gauges that report on over half of those years' days."""
    import rdata

    content = rdata.read_rda(fetch(file), default_encoding="latin-1")
    table = content["PRECIPITATION"]
    names = [str(name) for name in content["STATION_NAMES"]]
    truth = table.loc[table["year"].between(first_year, last_year), names].to_numpy(dtype=float).T
    truth = np.where(np.isnan(truth), np.nan, truth)  # R's NA is a NaN that arithmetic warns of
    kept = np.isnan(truth).mean(axis=1) < 0.5
    latitude_longitude = np.asarray(content["STATION_LATLON"], dtype=float)[:, [1, 0]]
    return GraphData(np.ascontiguousarray(truth[kept]), latitude_longitude[kept], geographic=True)


def cloudy_sea(file: Source, key: str | None = None) -> GraphData:
    """The Alboran Sea's cells. Its mask lays three days' clouds over the three clearest days."""
    chosen_key("alboran", key, ["clouds"])
    with netcdf_file(fetch(file), mmap=False, maskandscale=True) as content:
        maps, sea, latitude, longitude, days = (
            np.ma.filled(content.variables[name][:].astype(float), np.nan)
            for name in ("SST", "mask", "lat", "lon", "time")
        )
    rows, columns = np.nonzero(sea == 1)
    truth = np.ascontiguousarray(maps[:, rows, columns].T)
    with np.load(MASKS / "alboran_hidden.npz") as mask:
        hidden = mask["hidden"][:, rows, columns].T
    known = ~np.isnan(truth)
    return GraphData(
        truth,
        np.column_stack([latitude[rows], longitude[columns]]),
        geographic=True,
        times=days,
        native=known & ~hidden,
        native_scored=known & hidden,
    )
