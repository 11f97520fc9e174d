"""Files in tiles: each keeps what is its own, and what cannot be written is refused beforehand."""

import json
import os
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import mlkrim
from mlkrim import InputError

xr = pytest.importorskip("xarray")
netCDF4 = pytest.importorskip("netCDF4")
distributed = pytest.importorskip("distributed")
running = pytest.importorskip("mlkrim.imputation.tiles.running")
pytestmark = pytest.mark.filterwarnings("ignore:numpy.ndarray size changed", "ignore:Consolidated")

STEP, ROW, COLUMN = np.ogrid[:8, :12, :12]
RNG = np.random.default_rng(0)
TRUTH = xr.DataArray(
    288 + 2 * np.sin(STEP / 4 + ROW / 5) + np.cos(COLUMN / 4) + RNG.normal(0, 0.03, (8, 12, 12)),
    {"time": pd.date_range("2024-06-01", periods=8), "lat": np.arange(12.0), "lon": range(12)},
    name="sst",
    attrs={"units": "K"},
)
SST = TRUTH.where(RNG.random(TRUTH.shape) > 0.2)
PACKED = {"dtype": "i2", "scale_factor": 0.01, "add_offset": 288.0, "_FillValue": -32768}


@pytest.fixture(scope="module")
def model():
    return mlkrim.impute(SST, memory="1GB").cubes["sst"].learned.model


@pytest.fixture(autouse=True)
def in_a_folder_with_one_model(model, tmp_path, monkeypatch):
    """These tests are of files, so the model is learned once."""
    monkeypatch.setattr(running.TileModel, "learn", lambda *_: model)
    monkeypatch.chdir(tmp_path)
    Path("set").mkdir()


@contextmanager
def no_work(name):
    pytest.fail(f"{name} began before the refusal.")
    yield


def halves():
    return SST[:4].to_dataset().copy(deep=True), SST[4:].to_dataset().copy(deep=True)


def save(*datasets):
    for number, dataset in enumerate(datasets):
        dataset.to_netcdf(f"set/{number}.nc")


def assert_filled(array, truth=TRUTH):
    assert_allclose(array.transpose(*truth.dims), truth, atol=0.4, equal_nan=False)


def assert_same_but_for_gaps(before, after):
    with netCDF4.Dataset(before) as old, netCDF4.Dataset(after) as new:
        assert [*new.variables] == [*old.variables]
        assert vars(new) == vars(old) | {"history": new.history}
        for name, variable in old.variables.items():
            twin = new[name]
            assert (twin.dimensions, twin.dtype) == (variable.dimensions, variable.dtype)
            assert str(vars(twin)) == str(vars(variable))
            is_reading = ~np.ma.getmaskarray(variable[...])
            assert_array_equal(np.array(twin[...])[is_reading], np.array(variable[...])[is_reading])


def save_days_of_an_agency():
    """Each has one map, a time in units of its own, and much else that is its own."""
    for number in range(8):
        day = SST[number].to_dataset().assign_attrs(title="Sea", start=f"day {number}")
        day["sst"].attrs |= {"units": "kelvin" if number % 2 else "K", "source": f"pass {number}"}
        day["quality"] = day["sst"].notnull().astype("i1").assign_attrs(flag_values=np.int8([0, 1]))
        day["depth"] = TRUTH[0].drop_vars("time")
        day["orbit"] = 1000 + number
        day["platform"] = "Metop" + "-B" * number
        if number > 5:
            day["passes"] = np.int32(number)
            day["remark"] = "late"
            day["is_final"] = True
        packing = PACKED | {"add_offset": 280.0 + number, "_FillValue": -30000 - number}
        encoding = {"time": {"units": f"hours since 2024-05-{number + 1}"}, "sst": packing}
        day.transpose(*day["sst"].dims[:: (-1) ** number]).to_netcdf(
            f"set/{7 - number}.nc", encoding=encoding
        )


def test_each_file_of_a_set_keeps_all_that_is_its_own():
    save_days_of_an_agency()
    mlkrim.impute("set").write("out", flags=True, bounds=True)
    for number in range(8):
        name = f"{7 - number}.nc"
        assert_same_but_for_gaps(f"set/{name}", f"out/{name}")
        filled, flags, lower = (
            xr.load_dataset(f"{folder}/{name}")["sst"].transpose("lat", "lon")
            for folder in ("out", "out.flags", "out.lower")
        )
        assert_filled(filled, TRUTH[number])
        assert_array_equal(flags, SST[number].isnull())
        assert flags["time"] == SST["time"][number]
        assert_array_equal(lower < filled, SST[number].isnull())


@pytest.mark.parametrize("target", ["all.nc", "all.zarr"])
def test_in_one_dataset_what_differs_by_file_runs_along_the_time(target):
    save_days_of_an_agency()
    mlkrim.impute("set").write(target)
    whole = xr.load_dataset(target, engine="zarr" if "zarr" in target else None)
    assert_filled(whole["sst"])
    assert_allclose(whole["sst"].where(SST.notnull()), SST, atol=0.0051)
    assert_array_equal(whole["time"], SST["time"])
    assert_array_equal(whole["quality"], SST.notnull())
    assert_array_equal(whole["orbit"], 1000 + np.arange(8))
    assert_array_equal(whole["passes"], [np.nan] * 6 + [6, 7])
    assert_array_equal(whole["is_final"], [np.nan] * 6 + [1, 1])
    assert whole["platform"].values.tolist() == ["Metop" + "-B" * number for number in range(8)]
    assert whole["remark"].values.tolist() == [""] * 6 + ["late"] * 2
    assert (whole["quality"].dtype, whole["depth"].dims) == (np.int8, ("lat", "lon"))
    assert {*whole.attrs} == {"title", "history"} and whole["sst"].attrs == {"units": "K"}


def test_a_map_that_some_files_lack_is_filled_in_the_others_alone():
    save(SST[:6].to_dataset().assign(skin=SST[:6] + 1), SST[6:].to_dataset())
    filled = mlkrim.impute("set")
    filled.write("out", flags=True)
    assert filled.errors.loc["skin", "filled"] == SST[:6].isnull().sum()
    assert_filled(xr.load_dataset("out/0.nc")["skin"], TRUTH[:6] + 1)
    assert "skin" not in xr.load_dataset("out/1.nc")
    assert filled.values["skin"][6:].isnull().all()


def test_each_file_is_read_and_filled_by_its_own_valid_range():
    first, second = halves()
    first["sst"] = first["sst"].fillna(400).assign_attrs(valid_range=[270.0, 300.0])
    second["sst"] = second["sst"].clip(max=289).fillna(295).assign_attrs(valid_max=289.0)
    save(first, second)
    filled = mlkrim.impute("set")
    filled.write("out")
    filled.write("all.nc")
    assert xr.load_dataset("out/1.nc")["sst"].max() == 289
    assert xr.load_dataset("out/0.nc")["sst"].where(SST.isnull()).max() > 289.5
    whole = xr.load_dataset("all.nc")["sst"]
    assert whole.notnull().all() and whole.max() < 292 and "valid_range" not in whole.attrs


def test_a_file_that_is_packed_to_a_narrow_range_is_unpacked_to_hold_its_fills():
    first, second = SST[:7].to_dataset(), SST[7:].where(SST[7:] < 287).to_dataset()
    low, high = float(second["sst"].min()), float(second["sst"].max())
    first["sst"].encoding = PACKED
    second["sst"].encoding = PACKED | {
        "scale_factor": (high - low) / 65000,
        "add_offset": (high + low) / 2,
    }
    save(first, second)
    mlkrim.impute("set").write("out")
    assert_same_but_for_gaps("set/0.nc", "out/0.nc")
    old, new = (xr.load_dataset(f"{folder}/1.nc")["sst"] for folder in ("set", "out"))
    assert_array_equal(new.where(old.notnull()), old)
    assert new.notnull().all() and new.max() > high + 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda d: d.assign(sst=d["sst"].assign_attrs(units="degC")), "K in 0.nc, but degC in 1"),
        (lambda d: d.assign_coords(lat=d["lat"] + 0.5), r"different grids \(lat\)"),
        (lambda d: d.isel(lon=slice(1, None)), "0.nc.*1.nc"),
        (lambda d: d.assign_coords(time=SST["time"][2:6]), "overlap in time"),
        (lambda d: d.convert_calendar("noleap"), "one kind of time"),
    ],
)
def test_files_that_are_not_one_map_are_refused(change, cause):
    first, second = halves()
    save(first, change(second))
    with pytest.raises(InputError, match=cause):
        mlkrim.impute("set", stages=no_work)


def test_swaths_are_not_taken_for_one_grid():
    places = np.indices((12, 12), dtype=float)
    save(
        *(
            half.drop_vars(["lat", "lon"])
            .rename(lat="y", lon="x")
            .assign_coords(lat=(("y", "x"), places[0] + shift), lon=(("y", "x"), places[1]))
            for shift, half in enumerate(halves())
        )
    )
    with pytest.raises(InputError, match="different grids"):
        mlkrim.impute("set", stages=no_work)


def test_what_only_separate_files_can_hold_is_refused_for_one_dataset():
    first, second = halves()
    first["height"] = (), 10, {"units": "m"}
    second["height"] = (), 33, {"units": "ft"}
    save(first.assign(scans=("scan", [1, 2])), second.assign(scans=("scan", [3, 4, 5])))
    with pytest.raises(InputError, match="cannot hold height: write a folder"):
        mlkrim.impute("set", stages=no_work).write("all.zarr")
    mlkrim.impute("set").write("out")
    assert_same_but_for_gaps("set/1.nc", "out/1.nc")


def test_no_input_and_no_other_file_is_written_over():
    save(*halves())
    Path("other").mkdir()
    SST.to_netcdf("other/precious.nc")
    filled = mlkrim.impute("set", stages=no_work)
    for target, cause in (("set", "is the input"), ("other", "holds other things")):
        with pytest.raises(InputError, match=cause):
            filled.write(target)


@pytest.mark.parametrize(
    ("memory", "is_file", "target"),
    [(None, False, "out.nc"), ("1GB", True, "out.nc"), ("1GB", True, "out.zarr")],
)
def test_no_fill_is_stored_as_a_gap(memory, is_file, target):
    whole = (2 * (SST - 288)).round()
    whole = whole.where(whole != 0).assign_attrs(units="K")
    whole.to_netcdf("in.nc", encoding={"sst": {"dtype": "i2", "_FillValue": 0}})
    given = "in.nc" if is_file else xr.load_dataset("in.nc")
    method = "adaptive" if memory else "linear"
    filled = mlkrim.impute(given, memory=memory, method=method, suspects="ignore", check=False)
    filled.write(target)
    back = xr.load_dataset(target, engine="zarr" if "zarr" in target else None)["sst"]
    assert (abs(filled.values["sst"]) < 0.5).any() and back.encoding["dtype"] == "i2"
    assert_allclose(back, filled.values["sst"], atol=1, equal_nan=False)


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("is_opened", [False, True])
def test_zarr_keeps_its_version_its_packing_and_its_attributes(version, is_opened, monkeypatch):
    monkeypatch.setattr("mlkrim.tables.cubes.patching.SLAB_CELLS", 100)
    dataset = SST.to_dataset().assign_attrs(processing={"level": 3}, final=True)
    dataset.to_zarr("in.zarr", zarr_format=version, encoding={"sst": PACKED})
    filled = mlkrim.impute(xr.open_zarr("in.zarr") if is_opened else "in.zarr", memory="1GB")
    filled.write("out.zarr", flags=True)
    name = "sst/.zarray" if version == 2 else "sst/zarr.json"
    old, new, flags = (
        json.loads(Path(store, name).read_text())
        for store in ("in.zarr", "out.zarr", "out.flags.zarr")
    )
    assert (new["fill_value"], flags["zarr_format"]) == (old["fill_value"], version)
    back = xr.open_zarr("out.zarr")
    assert_filled(back["sst"])
    assert back.processing == {"level": 3} and "mlkrim impute" in back.history
    filled.write("out.nc")
    assert json.loads(xr.load_dataset("out.nc").processing) == {"level": 3}


def test_what_a_format_cannot_hold_is_refused():
    dataset = SST.to_dataset().assign_attrs({"a/b": 1})
    with pytest.raises(InputError, match="cannot hold this dataset"):
        mlkrim.impute(dataset, memory="1GB", stages=no_work).write("out.nc")


@pytest.mark.parametrize("target", ["out", "out.nc", "out.zarr"])
def test_nothing_is_open_as_it_is_renamed(target, monkeypatch):
    save(*halves())
    renamed, held = [], []
    replace = Path.replace

    def rename(old, new):
        renamed.append(Path(new).name)
        files = psutil.Process().open_files()
        held.extend(file for file in files if file.path.startswith(os.path.realpath(old)))
        return replace(old, new)

    for name in ("rename", "replace"):
        monkeypatch.setattr(Path, name, rename)
    mlkrim.impute("set").write(target, flags=True)
    assert target in renamed and not held


def test_a_map_with_no_gap_is_copied_and_nothing_is_learned():
    TRUTH.to_netcdf("in.nc")
    filled = mlkrim.impute("in.nc", memory="1GB", stages=no_work)
    filled.write("out.nc", flags=True)
    assert filled.errors.empty and not xr.load_dataarray("out.flags.nc").any()
    assert_array_equal(filled.values["sst"], TRUTH)
    assert_same_but_for_gaps("in.nc", "out.nc")


def test_a_scheduler_that_is_lost_gets_one_line():
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    # The cluster would otherwise spend half a minute calling its closed scheduler.
    impatient = pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "2s"})
    with (
        impatient,
        distributed.LocalCluster(
            n_workers=0, processes=False, scheduler_kwargs=quiet, **loopback
        ) as cluster,
    ):

        class Closer(distributed.SchedulerPlugin):
            def update_graph(self, scheduler, **_):
                scheduler.loop.add_callback(scheduler.close)

        cluster.scheduler.add_plugin(Closer())
        with pytest.raises(InputError, match=r"scheduler was lost.*same command"):
            mlkrim.impute(SST, scheduler=cluster.scheduler_address).write("out.nc")
    assert not Path("out.nc").exists()


def test_a_failed_write_leaves_the_earlier_output_and_no_scratch(monkeypatch):
    save(*halves())
    filled = mlkrim.impute("set")
    filled.write("out")
    earlier = Path("out/1.nc").read_bytes()
    Path(".999999999-0123abcd.out").mkdir()  # as a killed process leaves it
    checksums = iter(range(100))
    monkeypatch.setattr("mlkrim.tables.cubes.patching._checksum", lambda _: next(checksums))
    with pytest.raises(InputError, match="would change"):
        filled.write("out")
    assert Path("out/1.nc").read_bytes() == earlier
    assert sorted(path.name for path in Path().iterdir()) == [".out.tiles", "out", "set"]
