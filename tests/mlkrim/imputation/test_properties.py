"""What must hold of any table, at every door."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from support import doors

from runners.datasets.synthetic import sensor_field

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")

SENSORS = 6
STEPS = 300
# An error over some hundred gaps moves this much by the luck of the folds alone.
A_LITTLE = 0.15


@cache
def network(seed):
    rng = np.random.default_rng(seed)
    field = sensor_field(SENSORS + 1, STEPS, seed=seed)
    hours = pd.date_range("2024-01-01", periods=STEPS, freq="h", name="time")
    names = [f"s{number}" for number in range(SENSORS)]
    truth = pd.DataFrame(field.truth[:SENSORS].T, hours, names)
    gaps = rng.random(truth.shape) < 0.2
    for sensor, start in enumerate(rng.integers(STEPS // 2, STEPS - 6, SENSORS)):
        gaps[start : start + 6, sensor] = True
    gaps[0] = False
    sites = pd.DataFrame(field.coordinates, pd.Index([*names, "other"], name="id"), ["x", "y"])
    return truth, truth.mask(gaps), sites if seed % 2 else None


def fill(door, table, sites=None):
    filled = door(table, None if sites is None else sites.loc[sites.index.isin(table.columns)])
    pd.testing.assert_index_equal(filled.index, table.index, exact=False)
    is_reading = table.notna().to_numpy()
    assert (filled.to_numpy()[is_reading] == table.to_numpy()[is_reading]).all()
    assert np.isfinite(filled.to_numpy()).all()
    return filled


@cache
def filled_as_it_is(door, seed):
    _, given, sites = network(seed)
    return fill(door, given, sites)


def error_of_the_others(filled, seed):
    """In the later half, which every door has a model for, and without the first column."""
    truth, given, _ = network(seed)
    misses = (filled - truth).loc[truth.index, truth.columns].abs().to_numpy()
    return misses[STEPS // 2 :, 1:][given.isna().to_numpy()[STEPS // 2 :, 1:]].mean()


CHANGES = {
    "a large unit": lambda table, rng: table.assign(s0=table["s0"] * 10 ** rng.uniform(2, 5)),
    "a small unit and an offset": lambda table, rng: table.assign(s0=table["s0"] / 1e3 + 273.15),
    "an unrelated walk": lambda table, rng: table.assign(
        other=101_300 + 50 * rng.normal(size=STEPS).cumsum()
    ),
    "unrelated noise": lambda table, rng: table.assign(other=rng.lognormal(0, 1.5, STEPS)),
    "the order of columns": lambda table, rng: table.iloc[:, rng.permutation(SENSORS)],
}


def seed_of(door):
    """Each door has a network of its own, and every other one has positions."""
    return doors.TABLE_DOORS.index(door)


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("door", doors.TABLE_DOORS)
def test_the_other_columns_errors_barely_move(door, change):
    seed = seed_of(door)
    _, given, sites = network(seed)
    changed = CHANGES[change](given, np.random.default_rng(seed))
    before = error_of_the_others(filled_as_it_is(door, seed), seed)
    after = error_of_the_others(fill(door, changed, sites), seed)
    # MultiL-KRIM's settings are chosen on one small fold, which adds luck of its own.
    assert after == pytest.approx(before, rel=0.25 if door is doors.multilkrim else A_LITTLE)


@pytest.mark.parametrize("door", doors.TABLE_DOORS)
def test_the_order_of_rows_and_of_sites_changes_nothing(door):
    seed = seed_of(door)
    _, given, sites = network(seed)
    shuffled = given.sample(frac=1, random_state=seed)
    filled = fill(door, shuffled, None if sites is None else sites[::-1]).loc[given.index]
    np.testing.assert_allclose(filled, filled_as_it_is(door, seed), rtol=1e-6)


@pytest.mark.parametrize("door", doors.MAP_DOORS)
def test_a_maps_unit_and_the_direction_of_its_axes_barely_move_its_error(door):
    rng = np.random.default_rng(0)
    step, row, column = np.ogrid[:40, :8, :8]
    cube = np.sin(step / 5 + column / 7) + np.cos(row / 6 - step / 9)
    days = pd.date_range("2024-01-01", periods=40, name="time")
    truth = pd.DataFrame((15 + cube + rng.normal(0, 0.05, cube.shape)).reshape(40, -1), days)
    given = truth.mask(rng.random(truth.shape) < 0.2)

    def error(filled):
        return (filled[truth.columns] - truth).abs().to_numpy()[given.isna()].mean()

    before = error(fill(door, given))
    assert error((fill(door, given * 1800 + 32) - 32) / 1800) == pytest.approx(before, rel=A_LITTLE)
    assert error(fill(door, given.iloc[:, ::-1])) == pytest.approx(before, rel=A_LITTLE)
