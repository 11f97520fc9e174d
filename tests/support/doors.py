"""Every way to fill a table, behind one signature.

A door takes a frame with a time index, perhaps its sites, and settings. It gives back the frame,
filled. Those that learn first do so from its earlier half.
"""

import io
import tempfile
from contextlib import redirect_stderr
from pathlib import Path

import pandas as pd
import polars as pl
import xarray as xr

import mlkrim
from runners.cli import main


def halves(table):
    is_earlier = table.index < table.index.sort_values()[len(table) // 2]
    return table[is_earlier], table[~is_earlier]


def whole(table, sites=None, **settings):
    return mlkrim.impute(table, coordinates=sites, **settings).values


def causal(table, sites=None, **settings):
    return whole(table, sites, causal=True, **settings)


def multilkrim(table, sites=None, **settings):
    return whole(table, sites, method="mlkrim", check=False, **settings)


def labelled_array(table, sites=None, **settings):
    array = xr.DataArray(table.rename_axis(columns="station"), name="reading")
    return whole(array, sites, **settings).to_pandas().rename_axis(columns=None)


def polars_frame(table, sites=None, **settings):
    filled = whole(pl.from_pandas(table.reset_index()), sites, **settings)
    return filled.drop("time").to_pandas().set_axis(table.index)


def long_table(table, sites=None, **settings):
    long = table.rename_axis(columns="sensor").unstack().to_frame("value")
    return whole(long, sites, **settings)["value"].unstack("sensor").loc[table.index, table.columns]


def command(table, sites=None, bounds=None, suspects="warn"):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        table.to_csv(folder / "in.csv")
        flags = ["--suspects", suspects]
        if bounds:
            flags.append("--bounds={}:{}".format(*bounds))
        if sites is not None:
            sites.to_csv(folder / "sites.csv")
            flags += ["--coords", str(folder / "sites.csv")]
        with redirect_stderr(io.StringIO()) as told:
            if main(["impute", str(folder / "in.csv"), *flags]):
                raise mlkrim.InputError(told.getvalue())
        filled = pd.read_csv(folder / "in.filled.csv", index_col=0, dtype=str).astype(float)
    return filled.set_axis(table.index)


def saved(table, sites=None, **settings):
    model = mlkrim.fit(halves(table)[0], coordinates=sites)
    return model.fill(table, **settings).values


def updated(table, sites=None, **settings):
    earlier, later = halves(table)
    model = mlkrim.fit(earlier, coordinates=sites)
    filled = [model.fill(earlier, **settings).values, model.update(later, **settings).values]
    return pd.concat(filled).loc[table.index]


def adaptive_imputer(table, sites=None, **settings):
    imputer = mlkrim.AdaptiveImputer(coordinates=sites, **settings)
    return imputer.fit(halves(table)[0]).transform(table)


def multilkrim_imputer(table, sites=None, **settings):
    method = mlkrim.GraphMultiLKRIM(max_iterations=10)
    imputer = mlkrim.MultiLKRIMImputer(coordinates=sites, method=method, **settings)
    return imputer.fit(halves(table)[0]).transform(table)


def whole_map(table, sites=None, **settings):
    """The columns, row by row, are the cells of a square map."""
    side = round(table.shape[1] ** 0.5)
    axes = {"time": table.index, "y": range(side), "x": range(side)}
    cube = xr.DataArray(table.to_numpy().reshape(-1, side, side), axes, name="temp")
    filled = whole(cube, sites, **settings)
    return pd.DataFrame(filled.to_numpy().reshape(table.shape), table.index, table.columns)


def tiles(table, sites=None, **settings):
    return whole_map(table, sites, memory="1GB", **settings)


TABLE_DOORS = [
    whole,
    command,
    long_table,
    labelled_array,
    polars_frame,
    multilkrim,
    causal,
    saved,
    updated,
    adaptive_imputer,
    multilkrim_imputer,
]
MAP_DOORS = [whole_map, tiles]
