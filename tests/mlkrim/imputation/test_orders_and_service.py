"""What only a schema can state: that one column lies under another, and when a sensor served."""

import numpy as np
import pandas as pd
import pytest

import mlkrim

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")
HOURS = pd.date_range("2024-03-01", periods=240, freq="h", name="time")
ORDER = "orders: [[pm1, pm25, pm10]]\n"


def dust(seed=0, level=20):
    """Three sizes that lie so close that fills would often cross."""
    rng = np.random.default_rng(seed)
    least = level + 5 * np.sin(np.arange(len(HOURS)) / 5) + rng.normal(0, 2, len(HOURS))
    sizes = least[:, None] + rng.uniform(0, 0.2, (len(HOURS), 3)).cumsum(axis=1)
    table = pd.DataFrame(sizes, HOURS, ["pm1", "pm25", "pm10"])
    return table.mask(rng.random(table.shape) < 0.25)


def is_ordered(table):
    return bool((np.diff(table[["pm1", "pm25", "pm10"]].to_numpy()) >= 0).all())


@pytest.fixture
def path(tmp_path):
    return tmp_path / "schema.yaml"


def test_fills_bounds_and_draws_keep_an_order(path):
    path.write_text(ORDER)
    table = dust()
    filled = mlkrim.impute(table, schema=path, interval=0.9, draws=2)
    assert all(map(is_ordered, [filled.values, *filled.bounds, *filled.draws]))
    lower, upper = filled.bounds
    assert ((lower <= filled.values) & (filled.values <= upper)).all(axis=None)
    assert filled.values.where(table.notna()).equals(table)


def test_held_out_readings_meet_an_order_and_none_is_guessed(path):
    path.write_text(ORDER)
    free, ordered = (mlkrim.impute(dust(), schema=s, method="linear") for s in (None, path))
    assert not is_ordered(free.values)
    assert (ordered.errors["mae"] < 0.8 * free.errors["mae"]).all()


@pytest.mark.parametrize("by_parameter", [False, True])
def test_a_long_table_keeps_them_site_by_site(by_parameter, path):
    path.write_text(ORDER + "columns: {B: {service: [2024-03-03, 2024-03-08]}}")
    table = pd.concat({"A": dust(1), "B": dust(2, level=90)}, names=["station"]).reset_index()
    if by_parameter:
        table = table.melt(["station", "time"], var_name="parameter")
    filled = mlkrim.impute(table, schema=path, method="linear", ends="fill")
    values = filled.values.set_index(["station", "time", *["parameter"] * by_parameter])
    values = values["value"].unstack() if by_parameter else values
    assert is_ordered(values.loc["A"]) and is_ordered(values.loc["B"]["2024-03-03":"2024-03-08"])
    assert values.loc["A"].max(axis=None) < 50 < values.loc["B"].min(axis=None)
    for outside in (slice(None, "2024-03-02"), slice("2024-03-09", None)):
        assert values.loc["B"][outside].count().sum() == dust(2)[outside].count().sum()
    again = mlkrim.impute(table, schema=filled.schema, method="linear", ends="fill")
    assert again.values.equals(filled.values)


def test_new_places_keep_an_order(path):
    path.write_text(ORDER)
    sites = {name: dust(seed)[:60] for seed, name in enumerate("ABCD")}
    table = pd.concat(sites, names=["station"]).reset_index()
    places = pd.DataFrame({"id": [*"ABCDE"], "x": [0, 1, 0, 1, 0.4], "y": [0, 0, 1, 1, 0.5]})
    values = mlkrim.impute(table, schema=path, coordinates=places[:4], at=places[4:]).values
    assert len(values) == 5 * 60 and is_ordered(values)


def test_all_is_filled_in_service_and_nothing_outside(path):
    path.write_text("columns: {pm1: {service: [[null, 2024-03-02 05:00], [2024-03-04, null]]}}")
    table = dust()[["pm1"]]
    table.iloc[20:220] = table.iloc[:15] = table.iloc[225:] = np.nan
    empty = mlkrim.impute(table, schema=path, method="linear").values["pm1"].isna()
    assert empty[empty].index.equals(HOURS[30:72])


def test_a_saved_model_keeps_what_its_schema_said(path, tmp_path):
    path.write_text(ORDER + "defaults: {markers: [17], service: [null, 2024-03-09]}")
    table = dust()
    mlkrim.fit(table[:192], schema=path).save(tmp_path / "dust.model")
    path.unlink()
    model = mlkrim.load(tmp_path / "dust.model")
    rows = table[192:].copy()
    rows.iloc[3, 0] = 17
    for filled in (model.fill(rows), model.fill(rows, causal=True)):
        assert is_ordered(filled.values[:24]) and filled.flags.iloc[3, 0] == 1
        assert filled.values[24:].equals(rows[24:])
