"""Who may read the outputs, which earlier ones go, and the record of a run."""

import hashlib
import inspect
import json
import os
import stat
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mlkrim as library
from mlkrim.tables.formats.delimited import DelimitedSheet
from mlkrim.utils import atomic

LINEAR = "impute in.csv --method linear -o out.csv"
pytestmark = pytest.mark.filterwarnings("ignore:numpy.ndarray size", "ignore::mlkrim.InputWarning")


@pytest.fixture(autouse=True)
def table(tmp_path, monkeypatch):
    """in.csv, with ten gaps in a and a spike in b; its sites; and the usual umask."""
    monkeypatch.chdir(tmp_path)
    hours = pd.date_range("2024-01-01", periods=120, freq="h", name="time")
    noise = np.random.default_rng(0).normal(0, 0.05, (120, 3))
    table = pd.DataFrame(np.sin(np.arange(120) / 4)[:, None] + noise, hours, [*"abc"]).round(3)
    table.iloc[50:60, 0] = np.nan
    table.iloc[20, 1] = 500
    table.to_csv("in.csv")
    Path("sites.csv").write_text("id,x,y\na,0,0\nb,1,0\nc,0,1\n")
    Path("new.csv").write_text("id,x,y\nd,1,1\n")
    umask = os.umask(0o022)
    yield table
    os.umask(umask)


@pytest.fixture
def maps():
    """Two NetCDF files in the folder `set`."""
    pytest.importorskip("dask")
    xr = pytest.importorskip("xarray")
    rng = np.random.default_rng(0)
    values = np.sin(np.arange(16))[:, None, None] + rng.normal(0, 0.1, (16, 12, 12))
    values[rng.random(values.shape) < 0.1] = np.nan
    axes = {"time": pd.date_range("2024-01-01", periods=16), "lat": range(12), "lon": range(12)}
    cube = xr.Dataset({"sst": ([*axes], values)}, axes)
    Path("set").mkdir()
    cube.isel(time=slice(8)).to_netcdf("set/1.nc")
    cube.isel(time=slice(8, None)).to_netcdf("set/2.nc")


def mode(path):
    return stat.S_IMODE(Path(path).stat().st_mode)


def modes(pattern):
    tops = [*Path().glob(pattern)]
    return {(path.is_dir(), mode(path)) for top in tops for path in (top, *top.rglob("*"))}


def sha256(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def strict(path):
    return json.loads(Path(path).read_text(), parse_constant=pytest.fail)


def names():
    return {path.name for path in Path().glob("*out*")}


def test_every_output_of_a_private_table_is_private(mlkrim):
    Path("in.csv").chmod(0o600)
    extras = "--flags --interval 0.8 --draws 1 --totals all --summary out.json --report --plot"
    mlkrim(f"impute in.csv -o out.csv {extras}")
    assert len(names()) == 9 and modes("out*") == {(False, 0o600)}
    mlkrim(f"{LINEAR} --flags", "-o", "next.csv.gz")
    assert modes("next*") == {(False, 0o600)}


@pytest.mark.parametrize(
    ("given", "replaced", "expected"),
    [
        (0o666, None, 0o644),
        (0o640, None, 0o640),
        (0o444, None, 0o644),
        (0o400, None, 0o600),
        (0o640, 0o604, 0o600),
        (0o644, 0o600, 0o600),
        (0o664, 0o664, 0o664),
    ],
)
def test_an_output_has_the_stricter_mode_and_its_owner_may_write(mlkrim, given, replaced, expected):
    Path("in.csv").chmod(given)
    if replaced:
        Path("out.csv").touch()
        Path("out.csv").chmod(replaced)
    mlkrim(LINEAR)
    assert mode("out.csv") == expected


def test_no_other_group_gains_what_the_inputs_group_has(mlkrim, monkeypatch):
    def refuse(*_):
        raise PermissionError

    groups = {4242} if os.geteuid() == 0 else {*os.getgroups()} - {Path("in.csv").stat().st_gid}
    if not groups:
        pytest.skip("the user has only one group")
    os.chown("in.csv", -1, group := groups.pop())
    Path("in.csv").chmod(0o640)
    mlkrim(LINEAR)
    assert (mode("out.csv"), Path("out.csv").stat().st_gid) == (0o640, group)
    monkeypatch.setattr(os, "chown", refuse)
    mlkrim(LINEAR)
    assert mode("out.csv") == 0o600


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "parquet", "npy", "csv.gz"])
def test_scratch_files_are_private_to_the_end(mlkrim, monkeypatch, suffix):
    seen = []
    monkeypatch.setattr(atomic, "restrict", lambda path, *_: seen.append(mode(path)))
    mlkrim(LINEAR, "-o", f"out.{suffix}")
    assert seen == [0o600]


def test_a_private_folder_gives_private_folders(mlkrim, table):
    Path("stations").mkdir(0o700)
    for name in table:
        table[name].rename("level").to_csv(f"stations/{name}.csv")
    mlkrim("impute stations --method linear --flags -o out")
    assert modes("out*") == {(True, 0o700), (False, 0o600)}
    Path("out.flags/mine.txt").touch()
    mlkrim("impute stations --method linear --flags --interval 0.8 -o out")
    assert "out.flags" in mlkrim("impute stations --method linear -o out").split("warning:")[-1]
    assert names() == {"out", "out.flags"}


def test_a_map_in_tiles_is_private_recorded_and_superseded(mlkrim, maps, monkeypatch):
    Path("set/2.nc").chmod(0o600)
    Path(".out.zarr.tiles").mkdir()
    filled = library.impute("set", check=False)
    with monkeypatch.context() as patch:
        patch.setattr("mlkrim.imputation.tiles.result.write_filled", None)
        with pytest.raises(TypeError):
            filled.write("out.zarr")
    assert mode(".out.zarr.tiles") == 0o700
    filled.write("out.zarr", flags=True)
    assert modes("out*") == {(True, 0o700), (False, 0o600)}
    mlkrim("impute set/*.nc --no-check -o out.zarr --summary run.json")
    assert names() == {"out.zarr"}
    lines = f"{sha256('set/1.nc')}  1.nc\n{sha256('set/2.nc')}  2.nc\n"
    summary = strict("run.json")
    assert summary["inputs"]["data"]["sha256"] == hashlib.sha256(lines.encode()).hexdigest()
    assert summary["inputs"]["data"]["sha256"] == filled.summary()["inputs"]["data"]["sha256"]
    assert summary["counts"]["filled"] > 0 and summary["files"] == ["out.zarr"]


def test_a_model_is_as_private_as_all_that_it_has_read(mlkrim, table):
    table[:110].to_csv("old.csv")
    table[110:].to_csv("today.csv")
    Path("old.csv").chmod(0o640)
    Path("today.csv").chmod(0o600)
    library.fit("old.csv").save("m.model")
    library.load("m.model").save("copy.model")
    assert modes("*.model") == {(False, 0o640)}
    mlkrim("impute in.csv --model m.model -o out.csv --summary out.json")
    assert modes("out*") == {(False, 0o640)}
    before = sha256("m.model")
    mlkrim("impute today.csv --model m.model --update -o out.csv --summary out.json")
    assert mode("m.model") == 0o600
    summary = strict("out.json")
    assert summary["inputs"]["model"]["sha256"] == before != sha256("m.model")
    assert summary["settings"]["update"] and summary["files"] == ["out.csv", "m.model"]


def test_images_are_as_private_as_their_scan(mlkrim):
    np.save("scan.npy", np.random.default_rng(0).normal(size=(4, 16, 16)).astype(np.complex64))
    Path("scan.npy").chmod(0o600)
    mlkrim("recon scan.npy --method zero_filled -o out.npy -o out.gif -o out.cfl")
    assert modes("out*") == {(False, 0o600)}


def test_an_earlier_runs_companions_go_once_the_output_is_written(mlkrim, monkeypatch):
    def fail(self, target, edits):
        raise OSError(28, "No space left on device")

    mlkrim("impute in.csv -o out.csv --flags --interval 0.8 --draws 2 --totals all")
    before = names()
    with monkeypatch.context() as patch:
        patch.setattr(DelimitedSheet, "save", fail)
        mlkrim(LINEAR, status=2)
    assert names() == before
    Path("out.csv").unlink()
    Path("out.draw1.csv").unlink()
    (line,) = [line for line in mlkrim(f"{LINEAR} --flags").splitlines() if "Removed" in line]
    assert "out.draw2.csv" in line and names() == {"out.csv", "out.flags.csv"}


def test_inputs_edited_files_and_those_of_others_stay(mlkrim, table):
    mlkrim(f"{LINEAR} --flags --interval 0.8")
    mlkrim("impute in.csv -o out.tsv --totals all")
    table.to_csv("out.upper.csv")
    with Path("out.flags.csv").open("a") as file:
        file.write("checked by hand\n")
    before = names()
    printed = mlkrim("impute out.lower.csv --method linear -o out.csv")
    assert names() == before
    assert "were: out.flags.csv, out.upper.csv, out.totals.csv." in printed


def test_the_summary_records_the_run(mlkrim):
    checksum = sha256("in.csv")
    flags = "--coords sites.csv --na c=-1 --bounds a=-2: --totals all --summary run.json"
    printed = mlkrim(f"impute in.csv -o in.csv --overwrite {flags}")
    summary = strict("run.json")
    assert (summary["format"], summary["version"]) == (1, library.__version__)
    assert summary["inputs"]["data"]["sha256"] == checksum
    assert summary["inputs"]["coordinates"]["sha256"] == sha256("sites.csv")
    settings = summary["settings"]
    assert (settings["na"], settings["bounds"]) == ({"c": ["-1"]}, {"a": [-2, None]})
    assert {*settings} <= {*inspect.signature(library.impute).parameters}
    assert summary["counts"].items() >= {"filled": 10, "left_empty": 0, "suspects": 1}.items()
    assert [row["column"] for row in summary["errors"]] == ["a"]
    assert summary["suspects"][0]["start"].startswith("2024-01-01T20:00")
    assert len(summary["totals"]) == 3
    warned = [line[9:] for line in printed.splitlines() if line.startswith("warning: ")]
    assert summary["warnings"] == warned != []
    assert summary["files"] == ["in.csv", "in.totals.csv"]


@pytest.mark.parametrize(
    "flags",
    ["--causal", "--coords sites.csv --at new.csv", "--coords sites.csv --grid 0.5 -o out.nc"],
)
def test_every_door_has_a_summary(mlkrim, flags):
    pytest.importorskip("xarray")
    mlkrim(f"impute in.csv --no-check --summary run.json {flags}")
    summary = strict("run.json")
    assert summary["counts"]["filled"] >= 10 and summary["inputs"]["data"]["path"] == "in.csv"
    assert ("at" in summary["inputs"]) == ("--at" in flags)


def test_python_has_the_summary_too(table):
    filled = library.impute(table, method="linear", max_gap=pd.Timedelta("12h"))
    filled.write_summary("run.json")
    summary = strict("run.json")
    assert summary["schema"] == json.loads(json.dumps(filled.schema.as_dict()))
    assert "look faulty" in summary["warnings"][0]
    same, other = (library.impute(each, method="linear").summary() for each in (table, table + 1))
    assert summary["inputs"] == same["inputs"] != other["inputs"]

    filled = library.impute("in.csv", method="linear")
    table[1:].to_csv("in.csv")
    summary = filled.summary()
    assert summary["inputs"]["data"]["sha256"] is None and "changed" in summary["warnings"][-1]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--summary in.csv", "end it in .json"),
        ("--summary absent/run.json", "does not exist"),
        ("--coords sites.json --summary sites.json", "is an input"),
        ("--model sites.json --summary sites.json --overwrite", "would change the model"),
    ],
)
def test_a_bad_summary_is_refused_before_the_work(mlkrim, flags, message):
    Path("sites.csv").rename("sites.json")
    printed = mlkrim(f"impute in.csv -o out.csv {flags}", status=2)
    assert message in printed and printed.count("\n") == 1 and not names()
