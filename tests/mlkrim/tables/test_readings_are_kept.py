"""Outputs hold the input's readings, and each format's own rules are kept."""

import gc
import os
import stat
import zipfile
from decimal import Decimal
from pathlib import Path

import netCDF4
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
import xarray as xr
from openpyxl.worksheet.table import Table
from pyarrow import parquet

import mlkrim
from mlkrim import InputError
from mlkrim.tables.cubes import patching
from mlkrim.tables.formats.delimited import DelimitedSheet
from mlkrim.utils import resources
from runners.cli import main

FIELD = 15 + 3 * np.sin(np.arange(48)[:, None] / 5 + np.arange(4) / 7)
RAMP = pd.DataFrame({"a": np.where(np.arange(12) == 5, np.nan, np.arange(12) + 0.25)})


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fill(source, target, flags=False, **settings):
    filled = mlkrim.impute(source, method="linear", check=False, **settings)
    filled.write(target, flags)
    return filled


def stations(values, kind, times=range(48), fill_value=None, time_attrs=(), **attrs):
    with netCDF4.Dataset("in.nc", "w") as file:
        file.createDimension("time", len(times))
        file.createDimension("station", 4)
        time = file.createVariable("time", "f8", ("time",))
        time.setncatts({"units": "hours since 2020-01-01", **dict(time_attrs)})
        time[:] = np.array(times)
        file.createVariable("v", kind, ("time", "station"), fill_value=fill_value)[:] = values
        file["v"].setncatts(attrs)


def stored(name="v"):
    with netCDF4.Dataset("out.nc") as file:
        file.set_auto_maskandscale(False)
        return file[name][:]


@pytest.mark.parametrize("absent_rows", [None, "add"])
def test_a_remark_on_accuracy_rounds_nothing(absent_rows):
    values = FIELD.astype("f4")
    values[10, 0] = -999
    stations(values, "f4", fill_value=-999, least_significant_digit=0)
    fill("in.nc", "out.nc", absent_rows=absent_rows)
    assert (stored() != values).sum() == 1 and stored()[10, 0] % 1
    with netCDF4.Dataset("out.nc") as file:
        assert file["v"].least_significant_digit == 0


def test_an_output_whose_readings_differ_is_not_written(monkeypatch):
    stations(np.where(FIELD > 17.9, -999, FIELD), "f4", fill_value=-999, least_significant_digit=0)
    monkeypatch.setattr(patching, "_rename_attribute", lambda *_: None)
    RAMP.to_csv("in.csv")
    monkeypatch.setattr(DelimitedSheet, "save", lambda _, path, edits: RAMP.round().to_csv(path))
    for suffix in (".nc", ".csv"):
        with pytest.raises(InputError, match="would change"):
            fill(f"in{suffix}", f"out{suffix}")
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", "in.nc"]


@pytest.mark.parametrize(
    ("kind", "code", "attrs"),
    [("u1", 254, {"valid_range": np.array([0, 200], "u1")}), ("i2", -32767, {})],
)
def test_invalid_and_unwritten_values_are_gaps(kind, code, attrs):
    values = np.rint(10 * FIELD)
    values[9, 0] = code
    stations(values, kind, scale_factor=0.1, **attrs)
    fill("in.nc", "out.nc")
    assert stored()[9, 0] == pytest.approx(10 * FIELD[9, 0], abs=1.5)


def test_packing_that_the_values_have_outgrown_is_dropped():
    stations(np.rint(1000 * (FIELD - 15)), "i2", scale_factor=0.001, add_offset=288.0)
    data = xr.load_dataset("in.nc")
    data["v"] -= 273
    data["v"][10, 0] = np.nan
    fill(data, "out.nc")
    np.testing.assert_allclose(stored(), FIELD, atol=0.1)


@pytest.mark.parametrize("calendar", ["standard", "noleap"])
@pytest.mark.parametrize("dims", [("obs", "station"), ("station", "obs")])
def test_padded_station_times_in_either_order(dims, calendar):
    times = np.arange(48.0)[:, None] + [0, 0.1, 0.2, 0.3]
    values = FIELD + np.array([0, 30, 60, 90])
    times[-2:, 3] = values[-2:, 3] = values[10, 1] = np.nan
    about = {"units": "hours since 2020-01-01", "calendar": calendar}
    own = {"time": (("obs", "station"), times, about), "v": (("obs", "station"), values)}
    data = xr.Dataset(own | {"lat": ("station", [1, 2, 3, 4])}).transpose(*dims)
    data.to_netcdf("in.nc", encoding={"time": {"_FillValue": -999}})
    filled = fill("in.nc", "out.nc", flags=True).values["v"].isel(obs=10, station=1)
    assert filled == pytest.approx(30 + FIELD[10, 1], abs=0.1)


def test_indexed_stations_keep_their_index_and_profiles_are_refused():
    count = np.arange(40)
    data = xr.Dataset({"time": ("obs", count // 2), "v": ("obs", np.sin(count))})
    data["lat"] = "station", [1, 2]
    data["index"] = "obs", count % 2, {"instance_dimension": "station"}
    fill(data, "out.nc", flags=True)
    assert "index" in xr.load_dataset("out.flags.nc")
    data["size"] = "obs", 0 * count + 3, {"sample_dimension": "level"}
    with pytest.raises(InputError, match="profile"):
        fill(data, "out.nc")


def test_each_depth_is_filled_from_its_own_readings():
    values = FIELD[:, None] + np.array([0, 50])[:, None]
    coords = {"time": np.arange(48), "lat": ("n", [1, 2, 3, 4]), "lon": ("n", [1, 3, 2, 4])}
    data = xr.DataArray(values.copy(), coords, ("time", "depth", "n"))
    data[10:14, 1, 2] = np.nan
    np.testing.assert_allclose(mlkrim.impute(data).values, values, atol=0.5)


def test_new_steps_have_edges_of_their_own():
    stations(FIELD, "f4", time_attrs={"bounds": "edges"})
    with netCDF4.Dataset("in.nc", "r+") as file:
        file.createDimension("side", 2)
        file.createVariable("edges", "f8", ("time", "side"))[:] = np.arange(48)[:, None] + [0, 1]
    fill("in.nc", "out.nc", step="6h", kinds="number")
    edges = xr.load_dataset("out.nc")["edges"].dt.hour
    assert edges[:2].values.tolist() == [[0, 6], [6, 12]]


def test_an_added_month_of_another_calendar_starts_on_the_first():
    hours = 24 * np.array([0, 31, 90, 120, 151])
    stations(FIELD[:5], "f4", hours, time_attrs={"calendar": "noleap"})
    time = fill("in.nc", "out.nc", absent_rows="add").values["time"]
    assert (time.dt.month.values.tolist(), set(time.dt.day.values)) == ([1, 2, 3, 4, 5, 6], {1})


def test_a_parquet_data_set_is_one_table():
    Path("parts").mkdir()
    for number in (0, 1):
        part = RAMP.assign(time=range(12))[6 * number : 6 * number + 6]
        part.to_parquet(f"parts/part-{number}.parquet", index=False)
    fill("parts", "filled")
    assert pd.read_parquet("filled")["a"][5] == 5.25


@pytest.mark.parametrize(
    "index", [pd.RangeIndex(1960, 1972, name="year"), pd.period_range("2020-01", None, 12, "M")]
)
def test_parquet_indexes_are_times(index):
    RAMP.set_axis(index).to_parquet("in.parquet")
    fill("in.parquet", "out.csv")
    assert pd.read_csv("out.csv", dtype=str).iloc[1, 0] == str(index[1])
    RAMP.set_axis(index).dropna().to_parquet("in.parquet")
    fill("in.parquet", "out.parquet", absent_rows="add")
    assert pd.read_parquet("out.parquet")["a"][index[5]] == 5.25


def test_parquet_keeps_its_types_notes_and_compression():
    fields = [("a", pa.decimal128(6, 2)), pa.field("b", pa.float64(), False, {"unit": "K"})]
    decimals = [None if np.isnan(value) else Decimal(value) for value in RAMP["a"]]
    table = pa.table([decimals, FIELD[:12, 0]], schema=pa.schema(fields))
    parquet.write_table(table, "in.parquet", compression="zstd")
    fill("in.parquet", "out.parquet", time="none")
    back = parquet.read_table("out.parquet")
    assert back.schema == table.schema and back.field("b").metadata == {b"unit": b"K"}
    assert back["a"][5].as_py() == Decimal("5.25")
    assert parquet.read_metadata("out.parquet").row_group(0).column(0).compression == "ZSTD"


@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
def test_a_workbook_keeps_saved_values_and_its_table_grows():
    book = openpyxl.Workbook()
    for row in [("time", "a"), *RAMP.dropna().itertuples()]:
        book.active.append(tuple(row))
    book.active.add_table(Table(displayName="readings", ref="A1:B12"))
    book.create_sheet("summary")["A1"] = "=6*7"
    book.save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as old, zipfile.ZipFile("in.xlsm", "w") as new:
        for name in old.namelist():
            content = old.read(name)
            for empty in (b"<v />", b"<v/>", b"<v></v>"):
                content = content.replace(b"</f>" + empty, b"</f><v>42</v>")
            new.writestr(name, content)
        new.writestr("xl/vbaProject.bin", b"macros")
    assert main(["impute", "in.xlsm", "--method", "linear", "--absent-rows", "add"]) == 0
    gc.collect()  # an archive that was left open complains here
    with zipfile.ZipFile("in.filled.xlsm") as filled:
        assert filled.read("xl/vbaProject.bin") == b"macros"
    formulas, values = (openpyxl.load_workbook("in.filled.xlsm", data_only=n) for n in (0, 1))
    assert (formulas["summary"]["A1"].value, values["summary"]["A1"].value) == ("=6*7", 42)
    assert formulas.active.tables["readings"].ref == "A1:B13"


def test_text_does_not_become_a_formula_in_a_csv():
    fill(RAMP.assign(remark=["=1+1", "-", "@x"] * 4, low=-RAMP["a"]), "out.csv")
    back = pd.read_csv("out.csv")
    assert back["remark"].tolist()[:3] == ["'=1+1", "-", "'@x"] and back["low"][0] == -0.25


def test_a_frame_is_written_as_text_under_a_name_with_no_extension():
    fill(RAMP.assign(remark="=1+1"), "out")
    assert Path("out").read_text().splitlines()[6] == "5.25,'=1+1"


@pytest.mark.parametrize("target", ["out.csv", "out.tsv"])
@pytest.mark.parametrize("at", [None, pd.DataFrame({"id": ["@new"], "x": [0.5], "y": [0.5]})])
def test_a_csvs_own_text_comes_back_as_typed_and_ours_stays_text(target, at):
    own = ["=1+1", "-2,3+4", "c"]
    table = pd.DataFrame({name: RAMP["a"] + n for n, name in enumerate(own)})
    table.assign(remark="=A1").to_csv("in.csv", index_label="time")
    sites = pd.DataFrame({"id": own, "x": [0, 1, 0], "y": [0, 0, 1]})
    filled = mlkrim.impute("in.csv", coordinates=sites, at=at, check=False)
    values, flags = (
        pd.read_csv(path, sep="," if target.endswith("csv") else "\t", index_col=0)
        for path in filled.write(target, flags=True)
    )
    new = [] if at is None else ["'@new"]
    assert [*values] == [*own, "remark", *new]
    assert {*values["remark"]} == {"=A1"}
    assert [*flags] == ["'=1+1", "'-2,3+4", "c", "remark", *new]
    assert "=A1" not in {*flags["remark"]}


def test_a_private_file_stays_private_and_a_killed_runs_scratch_goes(tmp_path):
    RAMP.to_csv("in.csv")
    Path("in.csv").chmod(0o600)
    dead, alive = (tmp_path / f".{pid}-0123abcd.in.csv" for pid in (99_999_999, os.getpid()))
    dead.touch(), alive.touch()
    assert main(["impute", "in.csv", "-o", "in.csv", "--overwrite", "--method", "linear"]) == 0
    assert stat.S_IMODE(Path("in.csv").stat().st_mode) == 0o600
    assert alive.exists() and not dead.exists()


def test_limits_are_checked_before_memory_is_taken(monkeypatch, capsys):
    RAMP.to_csv("in.csv")
    assert main(["impute", "in.csv", "--draws", "1000000000"]) == 2
    assert "at most" in capsys.readouterr().err
    monkeypatch.setattr(resources, "_container_limit", lambda: 10**6)
    with pytest.raises(InputError, match="is free"):
        resources.require_memory(10**7, "This", "ask for less")
