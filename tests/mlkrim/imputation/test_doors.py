"""Whichever way a table comes in, it meets the same screening and the same rules."""

import numpy as np
import pandas as pd
import pytest
from support import doors

from mlkrim import InputError

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")

SIDE = 8
HOURS = pd.date_range("2024-01-01", periods=144, freq="h", name="time")
ROW, COLUMN = np.divmod(np.arange(SIDE**2), SIDE)
NAMES = [f"s{number:02}" for number in range(SIDE**2)]
SITES = pd.DataFrame({"x": COLUMN, "y": ROW}, pd.Index(NAMES, name="id"), dtype=float)
SPIKE = 110, 27
CEILING = 16.5


def field():
    rng = np.random.default_rng(0)
    hour = np.arange(len(HOURS))[:, None]
    waves = np.sin(hour / 5 + COLUMN / 7) + np.cos(ROW / 6 - hour / 9)
    truth = pd.DataFrame(15 + waves + rng.normal(0, 0.03, waves.shape), HOURS, NAMES).round(3)
    gaps = rng.random(truth.shape) < 0.1
    step, sensor = SPIKE
    gaps[0] = gaps[step - 3 : step + 4, sensor] = False
    gaps[[step - 1, step + 1], sensor] = gaps[step, [sensor - 1, sensor + 1]] = True
    given = truth.mask(gaps)
    given.iloc[SPIKE] = 80
    return truth, given


TRUTH, GIVEN = field()


@pytest.mark.parametrize("suspects", ["warn", "refill"])
@pytest.mark.parametrize("door", doors.TABLE_DOORS + doors.MAP_DOORS)
def test_one_spike_bounds_and_repeated_site_get_one_behaviour(door, suspects):
    sites = None
    if door in doors.TABLE_DOORS:  # a map has positions of its own
        sites = pd.concat([SITES, SITES.loc[["s03"]]])
        moved = pd.concat([SITES, SITES.loc[["s03"]] + 0.5])
        with pytest.raises(InputError, match=r"s03.* another position"):
            door(GIVEN, moved)
    filled = door(GIVEN, sites, bounds=(0, CEILING), suspects=suspects).to_numpy()

    is_filled = GIVEN.isna().to_numpy().copy()
    is_filled[SPIKE] = suspects == "refill"
    np.testing.assert_array_equal(filled[~is_filled], GIVEN.to_numpy()[~is_filled])
    assert TRUTH.to_numpy()[is_filled].max() > CEILING == filled[is_filled].max()
    step, _ = SPIKE
    misses = np.abs(filled - TRUTH.clip(upper=CEILING).to_numpy())
    assert misses[step - 1 : step + 4][is_filled[step - 1 : step + 4]].max() < 0.5
