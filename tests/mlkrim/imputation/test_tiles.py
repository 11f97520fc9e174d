"""Maps in tiles: no seams, every format, a resumed run, and a cluster that loses a worker."""

import os
import signal
from contextlib import contextmanager

import numpy as np
import pytest

import mlkrim
from mlkrim import InputError
from mlkrim.imputation.tiles import tiling
from runners.cli import main
from runners.datasets.synthetic import cloudy_grid

distributed, xr = pytest.importorskip("distributed"), pytest.importorskip("xarray")
pytestmark = pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")

FIELD = cloudy_grid(36, 10)
TRUTH = FIELD.truth.T.reshape(10, 36, 36).astype("f4")
GIVEN = np.where(FIELD.native.T.reshape(TRUTH.shape), TRUTH, np.nan)
GIVEN[:, :6, :9] = np.nan
AXES = {"time": np.datetime64("2024-01-01", "ns") + np.arange(10) * np.timedelta64(1, "D")}
SST = xr.DataArray(GIVEN, AXES | {"lat": np.arange(36) / 10, "lon": np.arange(36) / 10}, name="sst")


@pytest.fixture(scope="module", autouse=True)
def small_tiles():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tiling, "LONGEST_SIDE", 24)
        patch.setattr(tiling, "OVERLAPS", (6, 8, 8))
        yield


@pytest.fixture(scope="module")
def lazy(small_tiles):
    return mlkrim.impute(SST.chunk(time=5))


@pytest.fixture(scope="module")
def expected(lazy):
    return lazy.values.compute(scheduler="synchronous")


@pytest.mark.parametrize("shape", [(5, 9, 24), (129, 25, 100), (400, 41, 57)])
def test_tiles_of_one_field_blend_into_that_field(shape):
    tiles, field = tiling.Tiling.within(shape, 1e9), np.random.default_rng(0).random((1, *shape))
    whole = np.zeros_like(field)
    other = tuple(slice(size // 3, size - 2) for size in shape)
    for region in (*map(tiles.block, tiles.tiles()), other):
        found = [field[:, *tiles.region(tile)] for tile in tiles.reaching(region)]
        whole[:, *region] = tiles.blended(region, found)
    np.testing.assert_allclose(whole, field, atol=1e-6)


def test_a_lazy_map_comes_back_lazy_and_as_good_as_in_memory(lazy, expected):
    assert lazy.values.chunks and lazy.flags.chunks and "in 4 tiles" in lazy.schema.description
    whole = mlkrim.impute(SST).values
    np.testing.assert_array_equal(expected.where(SST.notnull()), SST)
    np.testing.assert_array_equal(expected.isnull(), whole.isnull())
    assert abs(expected - TRUTH).mean() < 1.2 * abs(whole - TRUTH).mean()  # these tiles are tiny
    tiled, seamless = (
        abs((each - TRUTH).diff("lon")).mean(["time", "lat"]) for each in (expected, whole)
    )
    assert (tiled / seamless)[12:23].max() < 1.3


def test_a_killed_run_resumes_and_leaves_no_output(lazy, expected, tmp_path, caplog):
    @contextmanager
    def stages(name):
        def progress(done, total):
            if name.startswith("Filling") and (done, total) == (3, 4):
                raise KeyboardInterrupt

        yield progress

    SST.to_netcdf(source := tmp_path / "in.nc")
    filled, target = mlkrim.impute(source, memory="1GB", stages=stages), tmp_path / "out.zarr"
    filled.cubes["sst"].learned = lazy.cubes["sst"].learned
    with pytest.raises(KeyboardInterrupt):
        filled.write(target)
    assert not target.exists()
    with caplog.at_level("INFO", "mlkrim.input"):
        filled.write(target, flags=True, bounds=True)
    assert "Resuming with 3 of 4 tiles" in caplog.text and not [*tmp_path.glob(".*")]
    np.testing.assert_array_equal(xr.open_zarr(target)["sst"], expected)
    flags = xr.open_zarr(tmp_path / "out.flags.zarr")["sst"]
    np.testing.assert_array_equal(flags, SST.isnull().astype(int) + expected.isnull())
    assert not (xr.open_zarr(tmp_path / "out.lower.zarr")["sst"] > expected).any()


def test_packed_files_of_a_day_each_come_back_as_such(expected, tmp_path, capsys):
    (folder := tmp_path / "days").mkdir()
    packing = {"sst": {"dtype": "i2", "scale_factor": 0.001, "add_offset": 20, "_FillValue": -9}}
    for day in range(10):
        SST[[day]].to_netcdf(folder / f"{9 - day}.nc", encoding=packing)
    assert main(["impute", str(folder), "--memory", "600MB"]) == 0
    with xr.open_dataset(tmp_path / "days.filled/6.nc") as day:
        assert day["sst"].encoding["dtype"] == "i2" and day["time"] == SST["time"][3]
        assert abs(day["sst"][0] - expected[3]).mean() < 0.02


def test_a_cluster_that_loses_a_worker_gives_the_same(lazy, expected, tmp_path):
    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with distributed.LocalCluster(n_workers=2, **settings) as cluster:

        @contextmanager
        def stages(name):
            pid = next(iter(cluster.workers.values())).pid
            yield lambda done, total: done == 1 and os.kill(pid, signal.SIGKILL)

        filled = mlkrim.impute(SST.chunk(), scheduler=cluster.scheduler_address, stages=stages)
        filled.cubes["sst"].learned = lazy.cubes["sst"].learned
        filled.write(tmp_path / "out.nc")
    np.testing.assert_allclose(xr.load_dataset(tmp_path / "out.nc")["sst"], expected, atol=1e-4)


@pytest.mark.parametrize(
    ("data", "settings", "cause"),
    [
        (SST, {"memory": "lots"}, "no size"),
        (SST, {"memory": "10MB"}, "600MB or more"),
        (SST, {"memory": 1e9, "totals": "all"}, "take no `totals`"),
        (SST[:, 0], {"memory": 1e9}, "map over time"),
        (SST[::-1], {"memory": 1e9}, "out of order"),
        (SST * np.nan, {"memory": 1e9}, "too few readings"),
        (GIVEN[0], {"memory": 1e9}, "NetCDF, Zarr and xarray"),
    ],
)
def test_refusals(data, settings, cause):
    with pytest.raises(InputError, match=cause):
        mlkrim.impute(data, **settings)
