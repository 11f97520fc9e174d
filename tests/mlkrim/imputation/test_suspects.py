"""Faulty readings are found, and real events are not."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputWarning
from mlkrim.graph.faults import FAULTS, find_faults
from runners.cli import main


def network(seed=0, steps=1500):
    rng = np.random.default_rng(seed)
    weather = np.convolve(rng.normal(size=steps + 47), np.ones(48) / 3, "valid")
    day = 4 * np.sin(np.arange(steps) * np.pi / 12)
    values = (
        18 + (day + weather) * rng.uniform(0.8, 1.2, (8, 1)) + 0.3 * rng.normal(size=(8, steps))
    )
    return values.round(2)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["spike", "stuck", "step", "drift"])
def test_each_kind_is_found_on_its_sensor_alone(kind, seed):
    values, spell = network(seed), slice(900, 1200)
    if kind == "spike":
        spell = slice(100, None, 200)
    values[2, spell] = {
        "spike": values[2, spell] + 25,
        "stuck": 17.31,
        "step": values[2, spell] + 4,
        "drift": values[2, spell] + np.linspace(0, 8, len(values[2, spell])),
    }[kind]
    values[np.random.default_rng(seed).random(values.shape) < 0.05] = np.nan
    faults = find_faults(values)
    assert np.mean(faults[2, spell][~np.isnan(values[2, spell])] == FAULTS.index(kind)) > 0.9
    faults[2, spell] = 0
    assert np.mean(faults > 0) < 0.003


def test_shared_events_nights_dry_days_and_a_first_shower_are_no_faults():
    rng, values = np.random.default_rng(0), network()
    values[:, 300] += 30
    values[:, 600:800] += 15
    sun = np.maximum(np.sin(np.arange(1500) * np.pi / 12), 0) * rng.uniform(200, 800, 1500)
    rain = rng.exponential(2, 1500).round(1) * (rng.random(1500) < 0.05)
    rain[:700] = 0
    first_shower = 12.0 * (np.arange(1500) == 1400)
    for table in (values, np.array([sun, rain, first_shower])):
        assert not find_faults(table).any()


@pytest.mark.parametrize("seed", range(3))
def test_a_logger_that_freezes_all_its_sensors_is_found_whole(seed):
    values = network(seed)
    values[:, 900:960] = values[:, [900]]
    is_stuck = find_faults(values) == FAULTS.index("stuck")
    assert is_stuck[:, 900:960].all()
    assert is_stuck.sum() <= 8 * 62


@pytest.mark.parametrize("cooling_steps", [0.01, 5])
def test_a_shutdown_that_all_share_is_no_frozen_logger(cooling_steps):
    values = network()
    values[:, 200] = 2.5  # so that the idle level is not simply the least
    idle = np.linspace(3, 4, 8)[:, None]
    cooling = np.exp(-np.arange(1, 151) / cooling_steps)
    values[:, 900:1050] = (idle + (values[:, [899]] - idle) * cooling).round(2)
    assert FAULTS.index("stuck") not in find_faults(values)


def test_a_probe_that_fails_on_every_channel_at_once_is_found():
    rng, day = np.random.default_rng(0), np.sin(np.arange(1500) * np.pi / 12)
    ph, oxygen, heat = [[8.5], [10], [12]] + [[0.2], [1], [2]] * (
        day + rng.normal(0, 0.6, (3, 1500))
    )
    ph[700:760], oxygen[700:760] = rng.uniform(12, 15, 60), rng.uniform(75, 110, 60)
    oxygen[1000:1200] = 0
    found = find_faults(np.round([ph, oxygen, heat], 2)) > 0
    assert found[:2, 700:760].all() and found[1, 1000:1200].all()
    assert found.sum() == 320


def test_refill_replaces_a_marker_that_was_not_named():
    table = 15 * network(steps=200).T
    table[50, 2] = 999
    with pytest.warns(InputWarning):
        filled = mlkrim.impute(table, suspects="refill", method="linear")
    assert filled.flags[50, 2] == 3 and filled.values[50, 2] < 600
    assert filled.suspects["kind"].tolist() == ["marker"]


@pytest.fixture
def mistyped():
    table = pd.DataFrame(network(steps=300).T, pd.date_range("2024-06-01", periods=300, freq="h"))
    table = table.add_prefix("s").rename_axis("time")
    truth = table.copy()
    table.iloc[100, 3], table.iloc[[99, 101], 3] = 1803, np.nan
    return table, truth


def test_a_mistyped_number_stays_as_typed_and_informs_nothing(mistyped):
    table, truth = mistyped
    with pytest.warns(InputWarning, match=r"s3 \(spike\) at 2024-06-05 04:00"):
        filled = mlkrim.impute(table)
    assert filled.values.iloc[100, 3] == 1803 and filled.flags.iloc[100, 3] == 0
    assert (filled.values - truth).iloc[[99, 101], 3].abs().max() < 1.5
    moment = table.index[100]
    assert filled.suspects.to_numpy().tolist() == [["s3", moment, moment, "spike", 1]]
    trusting = mlkrim.impute(table, suspects="ignore", method="linear")
    assert trusting.suspects.empty and trusting.values.iloc[99, 3] > 800


@pytest.mark.parametrize("suffix", [".csv", ".nc"])
def test_refill_replaces_it_and_flags_it_3(mistyped, tmp_path, capsys, suffix):
    table, truth = mistyped
    source = tmp_path / f"in{suffix}"
    table.to_csv(source) if suffix == ".csv" else table.to_xarray().to_netcdf(source)
    assert main(["impute", str(source), "--suspects", "refill", "--flags", "--report"]) == 0
    assert suffix == ".nc" or "line 102" in capsys.readouterr().err

    def read(name):
        if suffix == ".csv":
            return pd.read_csv(tmp_path / f"{name}.csv", index_col=0).to_numpy()
        with pytest.importorskip("xarray").open_dataset(tmp_path / f"{name}.nc") as data:
            return data.to_dataframe().to_numpy()

    assert np.abs(read("in.filled") - truth.to_numpy()).max() < 1.5
    assert read("in.filled.flags")[99:102, 3].tolist() == [1, 3, 1]
    assert 'id="suspects"' in (tmp_path / "in.filled.html").read_text()
