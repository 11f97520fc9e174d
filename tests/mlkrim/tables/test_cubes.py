"""DataArrays, Datasets and NetCDF files, checked with netCDF4 where a file is written."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from mlkrim import InputError, impute
from mlkrim.files import limits

xr = pytest.importorskip("xarray")
netCDF4 = pytest.importorskip("netCDF4")

TIMES = pd.date_range("2024-02-26", periods=8, name="time")


def linear(data, **settings):
    return impute(data, method="linear", check=False, **settings)


def sea(times=TIMES):
    """A grid that is linear in time, and the same with clouds and land."""
    field = 15 + np.arange(8)[:, None, None] / 4 + np.arange(12).reshape(3, 4) / 10
    coords = {"time": times, "lat": [40.0, 41, 42], "lon": [1.0, 2, 3, 4]}
    truth = xr.DataArray(field, coords, ("time", "lat", "lon"), "sst", {"units": "degC"})
    truth[:, 0, 0] = np.nan
    cloudy = truth.copy()
    cloudy[2:4, 1:, :2] = np.nan
    return truth, cloudy


@pytest.mark.parametrize("dims", [("time", "lat", "lon"), ("lon", "time", "lat")])
def test_an_array_comes_back_as_an_array_and_land_stays_empty(dims):
    truth, cloudy = (array.transpose(*dims)[{"time": slice(None, None, -1)}] for array in sea())
    found = linear(cloudy.rename(None))
    xr.testing.assert_allclose(found.values, truth)
    assert (found.values.name, found.values.attrs["units"]) == (None, "degC")
    assert_array_equal(found.flags, cloudy.isnull() * 1 + truth.isnull())
    assert found.errors[["filled", "left_empty"]].to_numpy().tolist() == [[8, 0]]


@pytest.mark.parametrize("calendar", ["standard", "noleap", "360_day"])
@pytest.mark.parametrize("form", ["NETCDF4", "NETCDF3_CLASSIC"])
def test_a_file_changes_only_in_its_gaps_and_its_history(tmp_path, calendar, form):
    times = xr.date_range("2024-02-26", periods=8, calendar=calendar, use_cftime=True)
    truth, cloudy = sea(times)
    flags = (cloudy > 16).where(cloudy.notnull()).assign_attrs(flag_values=[0, 1])
    data = xr.Dataset({"sst": cloudy, "level": flags, "depth": truth[0].drop_vars("time")})
    packing = {"dtype": "int16", "scale_factor": 0.01, "add_offset": 15, "_FillValue": -32768}
    source, target = tmp_path / "in.nc", tmp_path / "out.nc"
    data.assign_attrs(history="made").to_netcdf(source, format=form, encoding={"sst": packing})
    linear(source).write(target, flags=True)
    with netCDF4.Dataset(source) as old, netCDF4.Dataset(target) as new:
        assert_allclose(new["sst"][:].filled(np.nan), truth, atol=0.006)
        assert (new.data_model, new["sst"].dtype) == (form, np.int16)
        assert new.history.startswith("made\n") and "filled 8 gaps in sst" in new.history
        for name, variable in old.variables.items():
            assert str(vars(new[name])) == str(vars(variable))
            if name != "sst":
                assert_array_equal(new[name][:].filled(-1), variable[:].filled(-1))
    with netCDF4.Dataset(tmp_path / "out.flags.nc") as file:
        assert np.bincount(file["sst"][:].ravel()).tolist() == [80, 8, 8]


def test_a_packed_value_is_never_the_fill_value(tmp_path):
    data = xr.Dataset({"a": ("time", [-1.0, np.nan, 1])}, {"time": TIMES[:3]})
    data.to_netcdf(tmp_path / "in.nc", encoding={"a": {"dtype": "int8", "_FillValue": 0}})
    linear(tmp_path / "in.nc").write(tmp_path / "out.nc")
    assert abs(xr.load_dataset(tmp_path / "out.nc")["a"][1]) == 1


@pytest.mark.parametrize(
    ("encoding", "values", "stored"),
    [
        ({"dtype": "i2", "_FillValue": 0}, [-0.3, 0.3, 7], [-1, 1, 7]),
        ({"dtype": "i1", "_FillValue": -128, "missing_value": -127}, [-500, 500], [-126, 127]),
        ({"dtype": "i1", "_Unsigned": "true", "_FillValue": -1}, [200, 255], [-56, -2]),
        ({"dtype": "i2", "scale_factor": 0.5}, [-16383.4], [-32766]),
        ({"dtype": "f4", "_FillValue": 1.0}, [1.0], [np.nextafter(np.float32(1), 2)]),
    ],
)
def test_a_value_that_would_be_a_gap_is_stored_as_the_nearest_other(encoding, values, stored):
    from mlkrim.tables.cubes.packing import Packing

    packing = Packing.of(xr.Variable((), 0.0, encoding=encoding))
    assert_array_equal(packing.pack(np.array(values, dtype=float)), stored)


def stations(layout):
    """Two stations in one of CF's layouts: a is 0, gap, 2; b is 350, gap, 30 degrees."""
    values, times = np.array([[0, np.nan, 2], [350, np.nan, 30]]), np.tile(TIMES[:3], (2, 1))
    about = {"standard_name": "wind_from_direction"}
    fixed = {"name": ("station", ["a", "b"], {"cf_role": "timeseries_id"})}
    if layout == "orthogonal":
        return xr.Dataset({"w": (("station", "time"), values, about)}, fixed | {"time": times[0]})
    if layout == "incomplete":
        dims = ("station", "obs")
        return xr.Dataset({"w": (dims, values, about)}, fixed | {"time": (dims, times)})
    links = {
        "contiguous": ("station", [3, 3], {"sample_dimension": "obs"}),
        "indexed": ("obs", [0, 0, 0, 1, 1, 1], {"instance_dimension": "station"}),
    }
    variables = {"w": ("obs", values.ravel(), about), "link": links[layout]}
    return xr.Dataset(variables, fixed | {"time": ("obs", times.ravel())})


@pytest.mark.parametrize("layout", ["orthogonal", "incomplete", "contiguous", "indexed"])
def test_every_layout_of_stations_keeps_them_apart(tmp_path, layout):
    stations(layout).to_netcdf(tmp_path / "in.nc")
    linear(tmp_path / "in.nc").write(tmp_path / "out.nc", flags=True)
    for found in (linear(stations(layout)).values, xr.load_dataset(tmp_path / "out.nc")):
        assert_allclose(found["w"].to_numpy().ravel(), [0, 1, 2, 350, 10, 30], atol=1e-3)


@pytest.mark.parametrize("calendar", ["standard", "360_day"])
def test_absent_steps_are_added_and_steps_merged(tmp_path, calendar):
    truth, cloudy = sea(xr.date_range("2024-02-26", periods=8, calendar=calendar))
    cloudy.drop_isel(time=5).to_netcdf(tmp_path / "in.nc")
    linear(tmp_path / "in.nc", absent_rows="add").write(tmp_path / "out.nc")
    xr.testing.assert_allclose(xr.load_dataarray(tmp_path / "out.nc"), truth)
    assert_allclose(linear(truth, step="2d").values, truth.coarsen(time=2).mean())


def test_the_size_is_checked_before_anything_is_read(tmp_path, monkeypatch):
    with netCDF4.Dataset(tmp_path / "in.nc", "w") as file:
        for name, size in (("time", 1000), ("y", 10**4), ("x", 10**4)):
            file.createDimension(name, size)
        file.createVariable("huge", "f4", ("time", "y", "x"), zlib=True)
    with pytest.raises(InputError, match="tiles, which take no"):
        linear(tmp_path / "in.nc")
    monkeypatch.setattr("mlkrim.imputation.tiles.choice.find_spec", lambda name: None)
    with pytest.raises(InputError, match=f"limit.* {limits.MAX_TABLE_BYTES // 10**9} GB"):
        linear(tmp_path / "in.nc")


def test_bad_files_and_names_get_a_message(tmp_path):
    path = tmp_path / "in.nc"
    sea()[1].to_netcdf(path, format="NETCDF3_CLASSIC")
    with pytest.raises(InputError, match="choose among sst"):
        linear(path, variable="SST")
    path.write_bytes(path.read_bytes()[:-600])
    with pytest.raises(InputError, match="again"):
        linear(path)
