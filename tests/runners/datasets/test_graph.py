import hashlib
import http.server
import threading
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from scipy.io import savemat

from mlkrim.graph.metrics import errors
from mlkrim.utils.errors import InputError
from runners.config.plan import make_plan
from runners.datasets.base import GraphData
from runners.datasets.files import fetch
from runners.datasets.graph import sea_level_pressure
from runners.datasets.protocols import MASKS
from runners.datasets.tsibench import FIXED_KEYS
from runners.sampling.graph import Blocks, Outages, Published, Random, Sensors, Snapshots

DATA = GraphData(np.ones((100, 200)))


def mask(sampling, data=DATA):
    return sampling.draw(data, np.random.default_rng(0))


def test_counts_are_exact_ceilings():
    assert set(mask(Random(0.07)).sum(axis=0)) == {7}
    assert set(mask(Random(0.071)).sum(axis=0)) == {8}
    assert mask(Snapshots(0.07)).all(axis=0).sum() == mask(Snapshots(0.07)).any(axis=0).sum() == 14
    assert mask(Sensors(0.07)).all(axis=1).sum() == mask(Sensors(0.07)).any(axis=1).sum() == 7
    assert all(mask(kind(1)).all() for kind in (Random, Snapshots, Sensors, Blocks))


def test_blocks_are_whole_outages():
    for row in mask(Blocks(0.7, length=20)):
        edges = np.flatnonzero(np.diff(np.r_[True, row, True]))
        assert row.sum() == 140 and not (np.diff(edges)[::2] % 20).any()


def test_drawing_among_readings():
    gappy = GraphData(np.where(np.arange(100)[:, None] < 50, np.nan, DATA.truth))
    assert set(mask(Random(0.1, "readings"), gappy)[50:].sum(axis=0)) == {10}
    assert mask(Random(0.1), gappy)[50:].sum(axis=0).mean() == pytest.approx(5, abs=0.5)


def test_a_seed_gives_every_method_one_mask_and_tuning_another():
    first, second, other_seed, _ = make_plan(["seed=3,4", "method=nbp,linear"]).jobs
    np.testing.assert_array_equal(second.mask(), first.mask())
    assert (first.mask() != other_seed.mask()).any() and (
        first.mask() != first.mask("tuning")
    ).any()


def test_a_problem_holds_nothing_that_is_hidden():
    (job,) = make_plan([]).jobs
    data, seen = job.data(), job.mask()
    spoiled = replace(data, truth=np.where(seen, data.truth, 1e9))
    np.testing.assert_array_equal(
        *(job.domain.pose(each, seen, 0).values for each in (data, spoiled))
    )


def test_errors():
    found = errors(np.array([2.0, 1, 1, 9]), np.array([4.0, 0, 1, 5]), np.array([1, 1, 1, 0], bool))
    assert found == pytest.approx({"mae": 1, "rmse": np.sqrt(5 / 3), "mape": 0.25})


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.delenv("MLKRIM_DATA", raising=False)
    monkeypatch.setenv("MLKRIM_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return tmp_path / "cache"


@pytest.fixture
def served(tmp_path):
    handler = partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_a_download_is_checked_and_cached(tmp_path, cache, served):
    (tmp_path / "a.txt").write_bytes(b"hello\n")
    with pytest.raises(InputError, match="wrong checksum"):
        fetch({"url": f"{served}/a.txt", "sha256": "0" * 64})
    assert not list(cache.iterdir())
    # This is the id that `git hash-object` gives.
    source = {"url": f"{served}/a.txt", "git_blob": "ce013625030ba8dba906f756967f9e9ca394464a"}
    assert fetch(source).read_bytes() == b"hello\n"
    (tmp_path / "a.txt").unlink()
    assert fetch(source) == cache / "a.txt"


def test_offline_the_error_names_the_file_its_address_and_the_folder(cache, free_port):
    url = f"http://127.0.0.1:{free_port}/a.mat"
    with pytest.raises(InputError) as error:
        fetch({"url": url, "sha256": "0" * 64})
    assert all(part in str(error.value) for part in ("a.mat", url, str(cache), "MLKRIM_DATA"))


def test_sea_level_pressure_reads_a_saved_graph_structure(tmp_path, cache, served):
    savemat(tmp_path / "p.mat", {"Data": np.arange(12.0).reshape(3, 4)})
    savemat(tmp_path / "g.mat", {"G": {"N": 3, "coords": np.eye(3, 2)}})
    sources = [
        {
            "url": f"{served}/{name}",
            "sha256": hashlib.sha256((tmp_path / name).read_bytes()).hexdigest(),
        }
        for name in ("p.mat", "g.mat")
    ]
    data = sea_level_pressure(*sources, steps=2)
    assert data.truth.tolist() == [[0, 1], [4, 5], [8, 9]]
    np.testing.assert_array_equal(data.coordinates, np.eye(3, 2))


def published(name, key=None):
    (job,) = make_plan([f"dataset={name}", *([f"sampling.key={key}"] if key else [])]).jobs
    return job.data(), job.mask()


# Linear interpolation within each test window, as computed apart from these loaders.
@pytest.mark.parametrize(
    ("name", "file", "window", "key", "theirs"),
    [
        (name, file, window, key, theirs)
        for name, file, window, figures in (
            ("etth1", "ETTh1.csv", 48, (0.2115, 0.2670, 0.6259, 0.7160, 0.5296)),
            ("italy_air", "AirQualityUCI.csv", 12, (0.1343, 0.2042, 0.5030, 0.3167, 0.3786)),
        )
        for key, theirs in zip(FIXED_KEYS, figures, strict=True)
    ],
)
def test_tsibench_gives_the_known_error_of_linear(real_file, name, file, window, key, theirs):
    real_file(file)
    data, seen = published(name, key)
    first, last = np.flatnonzero(data.native_scored.any(axis=0))[[0, -1]]
    with np.load(MASKS / f"{name}_{key}.npz") as masks:
        start = int(masks["start_test"])
    assert start <= first and (data.splits.test, data.splits.window) == (start, window)
    estimate, steps = np.zeros_like(data.truth), np.arange(window)
    for begin in range(start, last, window):
        for sensor, row in enumerate(seen[:, begin : begin + window]):
            if row.any():
                readings = data.truth[sensor, begin + steps[row]]
                estimate[sensor, begin + steps] = np.interp(steps, steps[row], readings)
    assert errors(estimate, data.truth, data.native_scored)["mae"] == pytest.approx(
        theirs, abs=2e-4
    )


@pytest.mark.parametrize(
    ("name", "file", "shape"),
    [
        ("beijing_air", "PRSA_Data_Wanliu_20130301-20170228.csv", (132, 35064)),
        ("hangzhou", "hangzhou_tensor.mat", (80, 2700)),
        ("tharandt", "Example_DETha98.txt", (9, 17520)),
        ("trentino_rain", "trentino.rda", (53, 3652)),
        ("alboran", "alboranSST_small.nc", (22186, 10)),
    ],
)
def test_shapes_and_masks(real_file, name, file, shape):
    real_file(file)
    data, seen = published(name)
    assert data.truth.shape == seen.shape == shape
    assert np.nanmin(data.truth) > -1000
    if data.native_scored is not None:
        assert not (data.native_scored & (seen | np.isnan(data.truth))).any()
    if name == "alboran":
        assert data.native_scored.sum() == 22696


def test_hangzhous_masks_hide_whole_days_or_whole_steps(real_file):
    real_file("hangzhou_tensor.mat")
    data, seen = published("hangzhou", "nm03")
    hidden, given = (each.reshape(80, 25, 108).any(axis=2) for each in (data.native_scored, seen))
    assert not (hidden & given).any() and hidden.mean() == pytest.approx(0.3, abs=0.03)
    data, seen = published("hangzhou", "bm03")
    assert not (data.native_scored.any(axis=0) & seen.any(axis=0)).any()


def test_a_mask_that_was_not_published_is_refused():
    with pytest.raises(InputError, match="choose rm03, rm07, nm03, bm03"):
        published("hangzhou", "point05")
    with pytest.raises(InputError, match="no published mask"):
        mask(Published())


def test_an_instruments_outage_takes_its_fluxes_together_and_leaves_the_weather():
    data = GraphData(np.ones((3, 100)), names=("NEE", "Rg", "H"))
    seen = Outages(0.8, 10, ["NEE", "H"]).draw(data, np.random.default_rng(0))
    assert (seen[0] == seen[2]).all() and seen.sum(axis=1).tolist() == [80, 100, 80]
    with pytest.raises(InputError, match="no sensors named LE"):
        Outages(0.8, 10, ["LE"]).draw(data, np.random.default_rng(0))
