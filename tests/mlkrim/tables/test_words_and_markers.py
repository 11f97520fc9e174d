"""What marks a gap unasked, and what is too ordinary to warn of."""

import logging

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputError, InputWarning
from tests.support.tables import read_readings

pytestmark = pytest.mark.filterwarnings("error::mlkrim.InputWarning")
QUICK = {"method": "linear", "check": False}
DAYS = pd.date_range("2024-01-01", periods=60).strftime("%Y-%m-%d")


@pytest.fixture
def saved(tmp_path):
    def saved(**columns):
        path = tmp_path / "in.csv"
        pd.DataFrame({"date": DAYS, **columns}).to_csv(path, index=False)
        return path

    return saved


def readings(cell=None, places=(20, 21, 40)):
    cells = np.random.default_rng(0).uniform(1, 10, len(DAYS)).round(2).astype(object)
    if cell is not None:
        cells[[*places]] = cell
    return cells


@pytest.mark.parametrize(
    "word", ["No data", "NO_DATA", "not available", "***", "----", "--.-", "k.A.", "Keine Daten"]
)
def test_a_word_for_no_reading_is_a_gap(saved, word):
    assert np.isnan(read_readings(saved(level=readings(word))).values).sum() == 3


@pytest.mark.parametrize("word", ["calm", "dry", "off", "n.d."])
def test_a_word_that_may_be_a_reading_is_asked_about(saved, word):
    with pytest.raises(InputError, match="is not a number"):
        read_readings(saved(level=readings(word)))


def test_a_rule_under_the_table_is_no_row(saved):
    path = saved(level=readings())
    path.write_text(path.read_text() + "*****\n")
    assert read_readings(path).values.shape == (1, 60)


@pytest.mark.parametrize(("name", "value"), [("period", -1e5), ("temp", 5000), ("level", 1e6)])
def test_a_huge_repeated_value_is_a_gap(saved, name, value):
    assert read_readings(saved(**{name: readings(value)})).variables[0].markers == {value: 3}


@pytest.mark.parametrize(("name", "value"), [("power", -3000), ("turbidity", 4000), ("x", -50)])
def test_one_that_could_be_a_reading_is_asked_about(saved, name, value):
    with pytest.warns(InputWarning, match="far from the other readings"):
        assert not np.isnan(read_readings(saved(**{name: readings(value)})).values).any()


def test_markers_that_stay_are_counted(saved, tmp_path, caplog):
    result = mlkrim.impute(saved(level=readings(-9999, (0, 1, 30))), ends="leave", **QUICK)
    with caplog.at_level(logging.INFO, "mlkrim.input"):
        result.write(tmp_path / "out.csv")
    assert "stays as typed in 2 cells, such as -9999 in line 2" in caplog.text


def test_empty_columns_and_a_serial_number_get_no_warning(saved):
    path = saved(MPRN=10012345678, level=readings(""), spare="", Remarks="")
    schema = mlkrim.impute(path, **QUICK).schema
    roles = [column.role for column in schema.columns]
    assert roles == ["time", "copied", "reading", "reading", "copied"]


def test_rows_that_drop_their_last_empty_fields_get_no_warning(saved):
    path = saved(level=readings() + 500, temp=readings("", range(0, 60, 3)))
    path.write_text(path.read_text().replace(",\n", "\n"))
    assert np.isnan(read_readings(path).values).sum() == 20


@pytest.mark.parametrize("count", [1, 20])
def test_a_cut_row_or_a_field_lost_in_the_middle_does(saved, count):
    path = saved(temp=readings("", range(5, 5 + count)), level=readings() + 500)
    path.write_text(path.read_text().replace(",,", ","))
    with pytest.warns(InputWarning) as said:
        read_readings(path)
    assert "fewer fields" in str(said[0].message)
