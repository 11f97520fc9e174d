"""Everyday jobs on real networks: several quantities, heights, and stations with no reading."""

from dataclasses import replace

import numpy as np
from scipy.spatial.distance import cdist

from runners.datasets.base import GraphData
from runners.datasets.files import Source, fetch
from runners.datasets.graph import air_quality
from runners.datasets.protocols import chosen_key

KITS_SEEDS = {f"seed{seed}": seed for seed in (1, 2, 3, 4)}
AQI_START = "2014-05-01 01:00"
# The storm's correlation falls fast across its bands and slowly along them.
STORM_BANDS = ((8, 2.5), (-8, 2.5))


def air_quality_live(test_months: list[int], **files: Source) -> GraphData:
    """AQI-36, with the other months to learn from."""
    data = air_quality(**files, test_months=test_months)
    return replace(data, training=~_in_months(data, test_months))


def air_quality_stations(
    test_months: list[int], key: str | None = None, **files: Source
) -> GraphData:
    """AQI-36 with half of the stations never seen, by the draws of KITS (Xu et al. 2023)."""
    data = air_quality(**files, test_months=test_months)
    seed = KITS_SEEDS[chosen_key("aqi36_stations", key, KITS_SEEDS)]
    hidden = (np.random.RandomState(seed).random_sample(len(data.truth)) < 0.5)[:, None]
    known = ~np.isnan(data.truth)
    scored = known & hidden & _in_months(data, test_months)
    return replace(data, native=known & ~hidden, native_scored=scored)


def _in_months(data: GraphData, months: list[int]) -> np.ndarray:
    import pandas as pd

    return pd.date_range(AQI_START, periods=data.truth.shape[1], freq="h").month.isin(months)


def air_stations(stations: list[dict], quantities: list[str], year: int, placed: bool) -> GraphData:
    """A year of Beijing's stations, each a `file` and a `position`, which `placed` passes on."""
    import pandas as pd

    tables = [pd.read_csv(fetch(station["file"])) for station in stations]
    truth = np.vstack([each.loc[each["year"] == year, quantities].to_numpy().T for each in tables])
    positions = np.repeat([station["position"] for station in stations], len(quantities), axis=0)
    names = tuple(quantities) * len(stations)
    return GraphData(
        np.ascontiguousarray(truth), positions if placed else None, placed, names=names
    )


def mountain_weather(file: Source, quantity: str, year: int) -> GraphData:
    """A year in Trentino, with the heights, at the stations that report on nine days in ten."""
    import rdata

    content = rdata.read_rda(fetch(file), default_encoding="latin-1")
    table, names = content[quantity], [str(name) for name in content["STATION_NAMES"]]
    truth = table.loc[table["year"] == year, names].to_numpy(dtype=float).T
    truth = np.where(np.isnan(truth), np.nan, truth)  # R's NA is a NaN that arithmetic warns of
    kept = np.isnan(truth).mean(axis=1) < 0.1
    sites = np.asarray(content["STATION_LATLON"], dtype=float)[kept][:, [1, 0]]
    heights = np.asarray(content["ELEVATION"], dtype=float)[kept, None]
    return GraphData(np.ascontiguousarray(truth[kept]), sites, True, covariates=heights)


def storm(sites: int = 500, seed: int = 0) -> GraphData:
    """One generated snapshot, skewed and in bands as a storm's rain is."""
    rng = np.random.default_rng(seed)
    positions = rng.random((sites, 2))
    across = positions @ STORM_BANDS
    field = np.linalg.cholesky(np.exp(-cdist(across, across))) @ rng.normal(size=(sites, 1))
    return GraphData((13 + 4 * field).clip(0) ** 2, positions)
