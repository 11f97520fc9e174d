"""A map is screened and finished alike, whether it is whole or in tiles of any size."""

import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.ndimage import gaussian_filter

import mlkrim
from mlkrim.graph.faults import maps
from mlkrim.imputation.tiles import tiling

xr = pytest.importorskip("xarray")
pytest.importorskip("distributed")
pytestmark = pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")


def smooth(shape, seed=0):
    rng = np.random.default_rng(seed)
    field = gaussian_filter(rng.normal(size=shape), (2, 5, 5))
    return field / field.std() + rng.normal(0, 0.03, shape)


def cloudy(values, **attrs):
    steps, rows, columns = values.shape
    coords = {
        "time": pd.date_range("2024-06-01", periods=steps),
        "lat": np.arange(rows) / 10,
        "lon": np.arange(columns) / 10,
    }
    is_clear = np.random.default_rng(1).random(values.shape) > 0.2
    return xr.DataArray(np.where(is_clear, values, np.nan), coords, name="v", attrs=attrs)


def with_warnings(data, **settings):
    with warnings.catch_warnings(record=True, action="always") as caught:
        filled = mlkrim.impute(data, **settings)
    return filled, [str(each.message) for each in caught if each.category is mlkrim.InputWarning]


@pytest.fixture(autouse=True)
def small_tiles_and_pieces(monkeypatch):
    monkeypatch.setattr(tiling, "LONGEST_SIDE", 16)
    monkeypatch.setattr(tiling, "OVERLAPS", (2, 4, 4))
    monkeypatch.setattr(maps.pieces, "__defaults__", ((32, 40, 40),))


@pytest.mark.parametrize("suspects", ["warn", "refill"])
@pytest.mark.parametrize("shape", [(6, 50, 70), (70, 12, 20)])
def test_the_verdict_and_the_warnings_are_a_whole_maps(shape, suspects, monkeypatch):
    given = cloudy(15 + smooth(shape))
    given[2, 0, 0], given[3:5, 7, 13], given[5, -1, -2] = 40, [-8, -9], 99
    given[1, 9, 2] = -9999
    if shape[0] > 50:
        given[20:45, 4, 4] = 15.125
    whole, told = with_warnings(given, method="linear", check=False, suspects=suspects)
    kinds = {"spike"} | ({"stuck"} if shape[0] > 50 else set())
    assert {*whole.suspects["kind"]} >= kinds | ({"marker"} if suspects == "refill" else set())
    spikes = {*whole.suspects.query("kind == 'spike'")[["sensor", "readings"]].itertuples(False)}
    assert spikes >= {("v / 0, 0", 1), ("v / 0.7, 1.3", 2)}
    for side, steps in ((16, 128), (30, 20)):
        monkeypatch.setattr(tiling, "LONGEST_SIDE", side)
        monkeypatch.setattr(tiling, "MOST_STEPS", steps)
        tiled, also_told = with_warnings(given.chunk(time=4), memory="1GB", suspects=suspects)
        pd.testing.assert_frame_equal(tiled.suspects, whole.suspects)
        assert also_told == [text for text in told if "faulty" in text or "99 in" in text]
        assert len(also_told) == 2


@pytest.mark.parametrize("suspects", ["warn", "refill", "ignore"])
def test_suspects_inform_no_fill_unless_they_are_trusted(suspects, tmp_path):
    truth = 15 + smooth((8, 14, 26))
    given = cloudy(truth)
    given[4, 6, 12:15] = [np.nan, 80, np.nan]
    given[2, 3, 20] = -9999
    filled, _ = with_warnings(given, memory="1GB", suspects=suspects)
    filled.write(tmp_path / "out.nc", flags=True)
    values, flags = (xr.load_dataarray(tmp_path / name) for name in ("out.nc", "out.flags.nc"))
    misses = abs(values - truth).values
    assert (misses[given.isnull()].max() < 0.7) == (suspects != "ignore")
    assert filled.suspects.empty == (suspects == "ignore")
    assert filled.errors.loc["v", "filled"] == flags.isin([1, 3]).sum()
    spike = 4, 6, 13
    marker = 2, 3, 20
    assert [flags.values[spike], flags.values[marker]] == {
        "warn": [0, 1],
        "refill": [3, 1],
        "ignore": [0, 0],
    }[suspects]
    assert misses[spike] < 0.7 if suspects == "refill" else values.values[spike] == 80
    assert values.values[marker] == -9999 if suspects == "ignore" else misses[marker] < 0.7


def test_the_printed_error_is_that_of_fills_within_their_bounds():
    truth = 15 + smooth((8, 14, 26))
    given = cloudy(truth)
    filled, _ = with_warnings(given, memory="1GB", bounds=(15.1, 15.3))
    fills = filled.values.values[given.isnull()]
    assert (fills.min(), fills.max()) == pytest.approx((15.1, 15.3)) and fills.max() <= 15.3
    assert_allclose(filled.errors["mae"], np.abs(fills - truth[given.isnull()]).mean(), rtol=0.4)


def test_levels_stay_levels_where_tiles_overlap_and_where_the_sample_lacks_them():
    truth = 10 * np.digitize(smooth((8, 14, 40)), [-0.5, 0.5]).astype(float)
    truth[:, :, 30:] += 30
    filled = mlkrim.impute(cloudy(truth), memory="1GB").values.values
    assert {*np.unique(filled)} == {*np.unique(truth)} and np.mean(filled == truth) > 0.95


def test_a_tile_with_no_reading_leaves_only_what_no_other_covers():
    given = cloudy(15 + smooth((8, 14, 40))).to_dataset()
    given["v"][:, :, 24:] = np.nan
    given["sea"] = ("lat", "lon"), np.ones((14, 40))
    filled = mlkrim.impute(given, memory="1GB", where="sea")
    is_left = filled.values["v"].isnull().values
    assert_array_equal(is_left, np.broadcast_to(np.arange(40) >= 28, is_left.shape))
    assert filled.errors.loc["v", "left_empty"] == is_left.sum()


def natural_maps():
    shape = (20, 64, 64)
    rng = np.random.default_rng(2)
    step, _, column = np.ogrid[:20, :64, :64]
    return {
        "showers": rng.gamma(0.3, 8, shape) * (rng.random(shape) < 0.1),
        "blooms": np.exp(1.5 * rng.normal(size=shape)),
        "lakes": 15 + smooth(shape) + (rng.random(shape[1:]) < 0.005) * 20 * np.sin(step),
        "ice": np.clip(60 + 100 * smooth(shape), 0, 100),
        "front": 15 + 5 * np.tanh(column - 2 * step - 10) + smooth(shape) / 5,
    }


@pytest.mark.parametrize("name", natural_maps())
def test_natures_peaks_are_no_spikes_but_a_wild_value_among_them_is(name):
    values = cloudy(natural_maps()[name]).values
    assert not maps.find_map_spikes(values).any()
    values[7, 30, 30] = 1e6
    assert np.argwhere(maps.find_map_spikes(values)).tolist() == [[7, 30, 30]]
