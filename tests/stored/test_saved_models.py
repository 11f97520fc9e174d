"""Models that a release saved open today, and fill as they did."""

import lzma
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import mlkrim

FORMAT_1 = Path(__file__).parent / "5cdf752"


def opened(name, folder):
    (folder / name).write_bytes(lzma.decompress((FORMAT_1 / f"{name}.model.xz").read_bytes()))
    return mlkrim.load(folder / name)


@pytest.mark.parametrize("causal", [False, True])
@pytest.mark.parametrize("name", ["table", "new_sites"])
def test_tables_are_filled_as_they_were(name, causal, tmp_path):
    model, rows = opened(name, tmp_path), pd.read_csv(FORMAT_1 / f"{name}.rows.csv")
    expected = pd.read_csv(FORMAT_1 / f"{name}.{'causal' if causal else 'filled'}.csv")
    model.save(tmp_path / "again")
    for each in (model, mlkrim.load(tmp_path / "again")):
        pd.testing.assert_frame_equal(each.fill(rows, causal).values, expected, atol=2e-3)


def test_a_map_is_filled_as_it_was(tmp_path):
    stored = np.load(FORMAT_1 / "map.npz")
    axes = {"time": pd.date_range("2024-01-07", periods=2), "y": range(26), "x": range(26)}
    filled = opened("map", tmp_path).fill(xr.DataArray(stored["rows"], axes, name="sst")).values
    assert np.isnan(stored["rows"]).any()
    np.testing.assert_allclose(filled, stored["filled"], atol=2e-3, equal_nan=False)
