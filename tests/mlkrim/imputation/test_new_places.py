"""Estimates where no sensor stands, and what positions, heights and quantities add."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy.spatial.distance import cdist

import mlkrim
from mlkrim import InputError, InputWarning
from runners.cli import main

HOURS = pd.date_range("2024-03-01", periods=120, freq="h", name="time")


def mountains(count=30, seed=0):
    """Temperatures that fall by 6.5 degrees a kilometre, over a smooth field of weather."""
    rng = np.random.default_rng(seed)
    sites = pd.DataFrame(
        {"lat": 46 + rng.random(count), "lon": 11 + rng.random(count)},
        pd.Index([f"s{n}" for n in range(count)], name="id"),
    ).assign(elevation=rng.uniform(200, 2500, count).round())
    near = np.exp(-((cdist(sites.iloc[:, :2], sites.iloc[:, :2]) / 0.6) ** 2))
    weather = rng.multivariate_normal(np.zeros(count), near, len(HOURS))
    day = 5 * np.sin(np.arange(len(HOURS)) * np.pi / 12)[:, None]
    noise = 0.2 * rng.normal(size=weather.shape)
    values = 15 + day + 2 * weather - 0.0065 * sites["elevation"].to_numpy() + noise
    return pd.DataFrame(values.round(2), HOURS, sites.index.rename(None)), sites


TRUTH, SITES = mountains()
OLD, NEW = SITES.index[:24], SITES.index[24:]
GIVEN = TRUTH[OLD].mask(np.random.default_rng(1).random((len(HOURS), 24)) < 0.05)


@pytest.fixture(scope="module")
def at_new():
    return mlkrim.impute(GIVEN, coordinates=SITES.loc[OLD], at=SITES.loc[NEW])


def test_heights_count_and_the_error_is_told(at_new):
    assert [*at_new.values] == [*OLD, *NEW]
    error = (at_new.values - TRUTH)[NEW].abs().mean().mean()
    assert error < 0.45
    assert at_new.errors.loc[NEW, "mae"].mean() == pytest.approx(error, rel=0.5)
    lower, upper = at_new.bounds
    assert 0.8 < ((lower <= TRUTH) & (upper >= TRUTH))[NEW].mean().mean() < 0.99
    assert (at_new.flags[NEW] == 1).all().all()
    with pytest.warns(InputWarning, match="no elevation"):
        flat = mlkrim.impute(GIVEN, coordinates=SITES.loc[OLD], at=SITES.loc[NEW, ["lat", "lon"]])
    assert (flat.values - TRUTH)[NEW].abs().mean().mean() > 5 * error


def test_a_target_changes_neither_the_fit_nor_another_target(at_new):
    alone = mlkrim.impute(GIVEN, coordinates=SITES.loc[OLD])
    pd.testing.assert_frame_equal(at_new.values[OLD], alone.values, check_exact=True)
    one = mlkrim.impute(GIVEN, coordinates=SITES.loc[OLD], at=SITES.loc[NEW[2:3]])
    for few, many in zip((one.values, *one.bounds), (at_new.values, *at_new.bounds), strict=True):
        np.testing.assert_allclose(few[NEW[2]], many[NEW[2]], rtol=1e-12)


def test_an_empty_column_is_the_same_as_a_new_site(at_new):
    with pytest.warns(InputWarning, match="no reading at all"):
        filled = mlkrim.impute(GIVEN.reindex(columns=TRUTH.columns), coordinates=SITES)
    np.testing.assert_allclose(filled.values, at_new.values)


def test_one_snapshot_is_enough():
    filled = mlkrim.impute(TRUTH[OLD][:1], coordinates=SITES.loc[OLD], at=SITES.loc[NEW])
    assert (filled.values - TRUTH[:1])[NEW].abs().mean().mean() < 0.8


@pytest.mark.parametrize("form", ["long", "indexed", "array", "stations"])
def test_new_sites_come_back_in_the_form_of_the_data(at_new, form):
    sites, targets = SITES.loc[OLD], SITES.loc[NEW]
    long = GIVEN.reset_index().melt("time", var_name="station", value_name="temp")
    if form == "array":
        found = mlkrim.impute(
            GIVEN.to_numpy(), coordinates=sites.reset_index(drop=True), at=targets
        )
        wide = pd.DataFrame(found.values, HOURS, TRUTH.columns)
    elif form == "stations":
        places = {name: ("station", column.to_numpy()) for name, column in sites.items()}
        array = xr.DataArray(GIVEN, dims=("time", "station"), name="temp").assign_coords(places)
        found = mlkrim.impute(array, at=targets).values
        np.testing.assert_array_equal(found["elevation"], SITES["elevation"])
        wide = found.to_pandas()
    else:
        table = long if form == "long" else long.set_index(["station", "time"])
        found = mlkrim.impute(table, coordinates=sites, at=targets).values.reset_index()
        wide = found.pivot(index="time", columns="station", values="temp")
    np.testing.assert_allclose(wide[NEW], at_new.values[NEW], atol=0.3)
    np.testing.assert_array_equal(wide[OLD].where(GIVEN.notna()), GIVEN)


def test_the_command_adds_columns_and_draws_a_grid(tmp_path, monkeypatch, capsys, at_new):
    monkeypatch.chdir(tmp_path)
    GIVEN.to_csv("in.csv", sep=";", decimal=",")
    SITES.assign(owner="us").to_csv("sites.csv")
    SITES.loc[NEW].rename(columns={"elevation": "altitude"}).to_csv("new.csv")
    given = ["impute", "in.csv", "--coords", "sites.csv"]
    assert main([*given, "--at", "new.csv", "--interval", "0.9", "--flags"]) == 0
    notes = capsys.readouterr().err
    assert "covariates: elevation" in notes and "not used: owner" in notes and "s24" in notes
    written = pd.read_csv("in.filled.csv", sep=";", decimal=",", index_col=0)
    np.testing.assert_allclose(written, at_new.values, atol=1e-3)
    assert main([*given, "--grid", "0.25", "--interval", "0.9"]) == 0
    with xr.open_dataset("in.grid.nc") as grid, xr.open_dataset("in.grid.lower.nc") as lower:
        assert dict(grid.sizes) == {"time": 120, "lat": 5, "lon": 5}
        np.testing.assert_array_equal(grid["time"], HOURS)
        assert (lower["value"] < grid["value"]).all()
        assert np.corrcoef(grid["value"].mean(["lat", "lon"]), TRUTH.mean(axis=1))[0, 1] > 0.95


def test_where_names_the_cells_to_fill():
    y, x, t = np.ogrid[:12, :12, :6]
    field = np.sin(x / 4 + t) + np.cos(y / 5)
    sea, seen = np.ones((12, 12)), field.copy()
    sea[:3], seen[:3], seen[6:8, 6:8] = 0, np.nan, np.nan
    axes = {"y": np.arange(12.0), "x": np.arange(12.0), "time": HOURS[:6].to_numpy()}
    data = xr.Dataset({"sst": ([*axes], seen), "mask": (("y", "x"), sea)}, axes)
    assert mlkrim.impute(data).values["sst"][6, 6].isnull().all()
    filled = mlkrim.impute(data, where="mask").values["sst"]
    assert filled[:3].isnull().all()
    np.testing.assert_allclose(filled[3:], field[3:], atol=0.02)
    with pytest.raises(InputError, match="no variable sea"):
        mlkrim.impute(data, where="sea")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"at": SITES.loc[NEW]}, "needs the sensors' positions"),
        ({"coordinates": SITES, "at": SITES}, "already has"),
        ({"coordinates": SITES, "at": SITES.loc[NEW].assign(lat=np.nan)}, "no position"),
        ({"coordinates": SITES, "at": np.ones((2, 3))}, "not placed as the sensors are"),
        ({"coordinates": SITES, "grid": "fine"}, "no spacing"),
        ({"coordinates": SITES, "grid": 1e-7}, "cells|large"),
        ({"where": "mask"}, "NetCDF"),
    ],
)
def test_refusals(settings, cause):
    with pytest.raises(InputError, match=cause):
        mlkrim.impute(GIVEN, **settings)


@pytest.mark.parametrize("as_imputer", [False, True])
def test_one_quantity_informs_another(as_imputer):
    rng = np.random.default_rng(0)
    hours = pd.date_range("2024-03-01", periods=400, freq="h")
    coarse = np.exp(3 + 0.5 * rng.normal(size=(4, 400)))
    fine = coarse * (1 - 0.1 * rng.random(coarse.shape))
    index = pd.MultiIndex.from_product([SITES.index[:4], hours], names=["station", "time"])
    truth = pd.DataFrame({"pm25": fine.ravel(), "pm10": coarse.ravel()}, index)
    given = truth.mask(rng.random(truth.shape) < [0.2, 0])
    if as_imputer:
        filled = mlkrim.AdaptiveImputer(coordinates=SITES[:4]).fit_transform(given)
    else:
        filled = mlkrim.impute(given, coordinates=SITES[:4]).values
    assert (filled - truth)["pm25"][given["pm25"].isna()].abs().mean() < 1.5
