"""xlsx, Parquet, npy and MAT tables, and the round trip between every pair of formats."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.io import loadmat, savemat
from support.tables import read_readings

from mlkrim.tables.writing.filled import write_filled
from mlkrim.utils.errors import InputError

LABELLED = ("csv", "tsv", "xlsx", "parquet")
FORMATS = (*LABELLED, "npy", "mat")


def random_table(rng):
    steps, sensors = rng.integers(6, 12), rng.integers(1, 6)
    names = rng.choice(["007", "a b", "ü,ß", 'q"r', "12", "x;y", "温度"], sensors, replace=False)
    hours = rng.choice(200, steps, replace=False)
    times = pd.Index(pd.Timestamp("2024-02-27") + pd.to_timedelta(hours, "h"), name="time")
    return pd.DataFrame(
        rng.normal(size=(steps, sensors)) * 10.0 ** rng.integers(-9, 9), times, names
    )


def save(table, path):
    if path.suffix == ".npy":
        np.save(path, table.to_numpy())
    elif path.suffix == ".mat":
        savemat(path, {"readings": table.to_numpy()})
    elif path.suffix == ".xlsx":
        table.to_excel(path)
    elif path.suffix == ".parquet":
        table.to_parquet(path)
    else:
        table.to_csv(path, sep="\t" if path.suffix == ".tsv" else ",")


def load(path):
    """Read with other libraries than ours, as the user will."""
    if path.suffix == ".npy":
        return pd.DataFrame(np.load(path))
    if path.suffix == ".mat":
        content = loadmat(path)
        return pd.DataFrame(content.get("readings", content.get("filled")))
    if path.suffix == ".parquet":
        table = pd.read_parquet(path)
    elif path.suffix == ".xlsx":
        table = pd.read_excel(path)
    else:
        table = pd.read_csv(path, sep="\t" if path.suffix == ".tsv" else ",", dtype=str)
        table = table.astype({name: float for name in table if name not in ("time", "sensor")})
    return table.set_index("time") if "time" in table else table


@pytest.mark.parametrize("source", FORMATS)
@pytest.mark.parametrize("target", FORMATS)
@pytest.mark.parametrize("seed", range(2))
def test_writing_then_reading_returns_the_table(tmp_path, source, target, seed):
    rng = np.random.default_rng([seed, FORMATS.index(source), FORMATS.index(target)])
    full = random_table(rng)
    gaps = rng.random(full.shape) < 0.3
    gaps[:2] = False
    given, written = tmp_path / f"in.{source}", tmp_path / f"out.{target}"
    save(full.mask(gaps), given)
    readings = read_readings(given)
    in_time_order = (full.sort_index() if source in LABELLED else full).to_numpy().T
    write_filled(written, readings, in_time_order)

    assert_allclose(
        read_readings(written).values.sum(axis=1), full.sum(), atol=1e-4 * full.abs().max().max()
    )
    if source not in LABELLED and target in ("csv", "tsv", "xlsx"):
        assert_allclose(read_readings(written).values, in_time_order, rtol=1e-15)
        return
    back = load(written)
    assert_array_equal(back.to_numpy()[~gaps], load(given).to_numpy()[~gaps])
    assert_allclose(back, full, atol=1e-4 * full.std().max())
    if source in LABELLED and target in LABELLED:
        assert [*map(str, back.columns)] == [*full.columns]
        assert [*pd.to_datetime(back.index)] == [*full.index]


@pytest.mark.parametrize("form", LABELLED)
def test_a_long_table_gains_its_absent_rows_in_every_format(tmp_path, form):
    times = pd.Index(pd.to_datetime(["2024-01-01", "2024-01-01", "2024-01-02"]), name="time")
    save(pd.DataFrame({"sensor": [*"aba"], "value": [1, 2, 3]}, times), tmp_path / f"in.{form}")
    for target in {form, "csv"}:
        path = tmp_path / f"out.{target}"
        write_filled(path, read_readings(tmp_path / f"in.{form}"), np.full((2, 2), 4.5), True)
        back = load(path)
        assert back.to_numpy().tolist() == [["a", 1], ["b", 2], ["a", 3], ["b", 4.5]]
        assert back.index[3] == back.index[2]


def test_labels_stay_text_in_a_workbook(tmp_path):
    (tmp_path / "in.csv").write_text("time,=1+1,007,#REF!\n0,1,2,3\n1,,3,4\n")
    write_filled(tmp_path / "a.xlsx", read_readings(tmp_path / "in.csv"), np.ones((3, 2)))
    write_filled(tmp_path / "b.xlsx", read_readings(tmp_path / "a.xlsx"), np.ones((3, 2)))
    for name in ("a.xlsx", "b.xlsx"):
        header = openpyxl.load_workbook(tmp_path / name).active[1]
        assert [cell.value for cell in header] == ["time", "=1+1", "007", "#REF!"]
        assert {cell.data_type for cell in header} == {"s"}


def test_a_workbook_keeps_its_other_sheets_and_styles(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "=1+1"
    page = book.create_sheet("data")
    for row in (["Title"], [], ["year", "=a", "b"], [2000, 1, "#N/A"], [2001, None, 4]):
        page.append(row)
    page["B5"].number_format = "0.00"
    book.save(tmp_path / "in.xlsx")
    readings = read_readings(tmp_path / "in.xlsx")
    assert readings.sensors == ["=a", "b"]
    write_filled(tmp_path / "out.xlsx", readings, np.full((2, 2), 0.1 + 0.2))
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    page = book["data"]
    assert (book.active["A1"].value, page["A1"].value) == ("=1+1", "Title")
    assert (page["B3"].data_type, page["B5"].number_format) == ("f", "0.00")
    assert page["B5"].value == page["C4"].value == 0.1 + 0.2
    with pytest.raises(InputError, match="Sheet, data"):
        read_readings(tmp_path / "in.xlsx", sheet="other")


def test_parquet_keeps_its_index_and_types(tmp_path):
    index = pd.date_range("2024-10-27 01:00", periods=3, freq="h", tz="Europe/Berlin")
    columns = {
        "whole": [1, 2, 3],
        "gappy": pd.array([1, None, 3], "Int64"),
        "single": np.array([0.1, np.nan, 0.3], "float32"),
        "ok": [True, False, True],
    }
    table = pd.DataFrame(columns, index)
    table.to_parquet(tmp_path / "in.parquet")
    write_filled(
        tmp_path / "out.parquet", read_readings(tmp_path / "in.parquet"), np.full((3, 3), 2.5)
    )
    expected = table.astype({"gappy": float}).fillna(2.5)
    pd.testing.assert_frame_equal(
        pd.read_parquet(tmp_path / "out.parquet"), expected, check_freq=False
    )


def test_a_mat_file_keeps_its_other_variables(tmp_path):
    savemat(tmp_path / "in.mat", {"x": [[1, np.nan, 3], [4, 5, 6]], "y": np.ones((2, 3)), "s": "é"})
    with pytest.raises(InputError, match=r"in\.mat:x"):
        read_readings(tmp_path / "in.mat")
    readings = read_readings(f"{tmp_path}/in.mat:x", transpose=True)
    write_filled(tmp_path / "out.mat", readings, np.full((2, 3), 2.0))
    content = loadmat(tmp_path / "out.mat")
    assert (content["x"].tolist(), content["s"][0]) == ([[1, 2, 3], [4, 5, 6]], "é")


def test_a_pickle_is_not_loaded(tmp_path):
    np.save(tmp_path / "in.npy", np.array([{"a": 1}]), allow_pickle=True)
    with pytest.raises(InputError, match="plain numbers"):
        read_readings(tmp_path / "in.npy")


def test_a_huge_array_is_refused_from_its_header(tmp_path):
    with (tmp_path / "in.npy").open("wb") as file:
        header = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
        np.lib.format.write_array_header_1_0(file, header)
    with pytest.raises(InputError, match="greater than file size"):
        read_readings(tmp_path / "in.npy")


@pytest.mark.parametrize("form", ["xlsx", "parquet", "npy", "mat"])
def test_a_file_cut_short_gets_a_message(tmp_path, form):
    path = tmp_path / f"in.{form}"
    save(random_table(np.random.default_rng(0)), path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match="again"):
        read_readings(path)
