"""Packed files, archives of arrays, HDF5, and folders with a file a station."""

import gzip
import lzma
import zipfile

import h5py
import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from mlkrim import InputError, impute
from mlkrim.files import limits
from mlkrim.utils.notices import InputWarning

TEXT = "time;a\r\n2024-01-01;1,5\r\n2024-01-02;\r\n2024-01-03;3,5\r\n"
FILLED = TEXT.replace(";\r", ";2,5\r")
MATRIX = np.array([[1, 5], [np.nan, 6], [3, 8]], "float32")


def fill(source, target, **settings):
    return impute(source, method="linear", check=False, **settings).write(target, flags=True)


@pytest.mark.parametrize(("suffix", "library"), [(".gz", gzip), (".xz", lzma)])
def test_packed_text_keeps_every_byte(tmp_path, suffix, library):
    source, target = tmp_path / f"in.csv{suffix}", tmp_path / f"out.csv{suffix}"
    source.write_bytes(library.compress(TEXT.encode()))
    assert fill(source, target)[1].name == f"out.flags.csv{suffix}"
    assert library.decompress(target.read_bytes()) == FILLED.encode()
    fill(source, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == FILLED.encode()


@pytest.mark.parametrize("names", [["a.csv"], ["x/a.csv", "x/b.csv"]])
def test_a_zip_keeps_its_other_members(tmp_path, names):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        for name, text in (dict.fromkeys(names, TEXT) | {"README.txt": "About"}).items():
            archive.writestr(name, text)
    fill(tmp_path / "in.zip", tmp_path / "out.zip")
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        found = {name: archive.read(name).decode() for name in archive.namelist()}
    assert found == dict.fromkeys(names, FILLED) | {"README.txt": "About"}


@pytest.mark.parametrize("name", ["in.csv.gz", "in.zip", "in.npz"])
def test_the_limit_is_on_the_unpacked_size(tmp_path, monkeypatch, name):
    (tmp_path / "in.csv.gz").write_bytes(gzip.compress(b"1\n" * 10**5))
    with zipfile.ZipFile(tmp_path / "in.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("in.csv", b"1\n" * 10**5)
    np.savez_compressed(tmp_path / "in.npz", np.ones(10**5))
    monkeypatch.setattr(limits, "MAX_TABLE_BYTES", 10**5)
    with pytest.raises(InputError, match="unpacks to over"):
        impute(tmp_path / name)


def test_an_npz_keeps_its_other_arrays_and_loads_no_pickle(tmp_path):
    np.savez(tmp_path / "in.npz", data=MATRIX[..., None], ids=[7, 8], more=np.array([{}] * 9))
    fill(tmp_path / "in.npz", tmp_path / "out.npz")
    found = np.load(tmp_path / "out.npz")
    assert (found["data"][1, 0, 0], found["data"].dtype) == (2, np.float32)
    assert (found["ids"].tolist(), sorted(found)) == ([7, 8], ["data", "ids", "more"])
    np.savez(tmp_path / "in.npz", more=np.array([{}]))
    with pytest.raises(InputError, match="never loaded"):
        impute(tmp_path / "in.npz")


def write_fixed_frame(path, hours, kind="frame"):
    """The layout of DataFrame.to_hdf, which itself needs PyTables."""
    with h5py.File(path, "w") as file:
        group = file.create_group("df")
        group.attrs.update(pandas_type=np.bytes_(kind), nblocks=1)
        for name in ("axis0", "block0_items"):
            group[name] = np.array([b"773869", b"b"])
        group["axis1"], group["block0_values"] = np.array(hours) * 3600 * 10**9, MATRIX
        group["axis1"].attrs.update(kind=np.bytes_("datetime64"), freq=np.bytes_("cpandas\n."))


def test_a_pandas_frame_in_hdf5_is_read_without_pickle(tmp_path):
    write_fixed_frame(tmp_path / "in.h5", [0, 1, 4])
    fill(tmp_path / "in.h5", tmp_path / "out.h5", absent_rows="skip")
    with h5py.File(tmp_path / "out.h5") as file:
        assert file["df/block0_values"][:, 0].tolist() == [1, 1.5, 3]
    write_fixed_frame(tmp_path / "in.h5", [0, 1, 3])
    fill(tmp_path / "in.h5", tmp_path / "out.h5", absent_rows="add")
    with h5py.File(tmp_path / "out.h5") as file:
        assert_array_equal(file["df/axis1"][:] / 3600e9, range(4))
        assert file["df/block0_values"][:, 1].tolist() == [5, 6, 7, 8]
    write_fixed_frame(tmp_path / "in.h5", [0, 1, 2], "frame_table")
    with pytest.raises(InputError, match="needs pickle"):
        impute(tmp_path / "in.h5")


@pytest.fixture
def folder(tmp_path):
    files = {
        "elm.csv": "Elm\nday,t,rh\n2024-01-01,1,50\n2024-01-02,,60\n2024-01-04,4,\nEnd\n",
        "oak.txt": "day\tt\n2024-01-02\t12\n2024-01-03\t\n2024-01-04\t14\n",
        "sites.csv": "id,x,y\nelm,0,0\noak,1,0\n",
    }
    (tmp_path / "in").mkdir()
    for name, text in files.items():
        (tmp_path / "in" / name).write_text(text)
    return tmp_path / "in"


def test_a_folder_comes_back_as_a_folder_or_one_table(folder, tmp_path):
    with pytest.warns(InputWarning, match="sites.csv"):
        fill(folder, tmp_path / "out")
    fill(folder, tmp_path / "all.csv", coordinates=folder / "sites.csv")
    assert {path.name: path.read_text() for path in (tmp_path / "out").iterdir()} == {
        "elm.csv": "Elm\nday,t,rh\n2024-01-01,1,50\n2024-01-02,2,60\n2024-01-04,4,60\nEnd\n",
        "oak.txt": "day\tt\n2024-01-02\t12\n2024-01-03\t13\n2024-01-04\t14\n",
    }
    assert "2024-01-02,1,0" in (tmp_path / "out.flags/elm.csv").read_text()
    assert pd.read_csv(tmp_path / "all.csv")["t"].tolist() == [1, 2, 4, 12, 13, 14]


@pytest.mark.filterwarnings("ignore:Left out")
def test_a_folders_files_gain_their_absent_rows_in_order(folder, tmp_path):
    fill(folder, tmp_path / "out", absent_rows="add")
    assert "02,2,60\n2024-01-03,3,60\n2024-01-04" in (tmp_path / "out/elm.csv").read_text()
    assert (tmp_path / "out/oak.txt").read_text().startswith("day\tt\n2024-01-01\t12\n2024-01-02")


@pytest.mark.parametrize("suffix", ["xlsx", "parquet"])
@pytest.mark.parametrize(("settings", "rows"), [({"absent_rows": "add"}, 5), ({"step": "2d"}, 3)])
def test_binary_tables_gain_rows(tmp_path, suffix, settings, rows):
    days = pd.date_range("2024-01-01", periods=5, name="day")
    table = pd.DataFrame({"a": [1.5, 2.5, 4.5, 5.5], "unit": "m"}, days.delete(2))
    source, target = tmp_path / f"in.{suffix}", tmp_path / f"out.{suffix}"
    (table.to_excel if suffix == "xlsx" else table.to_parquet)(source)
    fill(source, target, kinds={"a": "number"}, **settings)
    found = pd.read_excel(target, index_col=0) if suffix == "xlsx" else pd.read_parquet(target)
    assert found.index.tolist() == days[:: 1 if rows == 5 else 2].tolist()
    assert found["a"].tolist() == ([1.5, 2.5, 3.5, 4.5, 5.5] if rows == 5 else [2, 4.5, 5.5])
    assert set(found["unit"]) == {"m"}
    if suffix == "xlsx":
        dates = openpyxl.load_workbook(target).active["A"][1:]
        assert len({cell.number_format for cell in dates}) == 1
