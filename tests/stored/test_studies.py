"""What a release's studies stored opens whole today."""

import json
import shutil
import sys
import tarfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml
from support.manual import run

from runners import verify
from runners.config.job import Job
from runners.config.plan import make_plan
from runners.paths import LEDGER, OWN_TUNED, TUNING, table_named
from runners.tracking import records
from runners.tracking.settings import read_settings
from runners.tracking.store import Store
from runners.tracking.table import as_table, read_table

STUDIES = sorted(Path(__file__).parent.glob("*/study.tar.xz"))
TINY = ["dataset.sensors=8", "dataset.steps=30"]
TUNE = [sys.executable, "-m", "runners.tune", *TINY, "method=knn"]
SWEEP = [sys.executable, "-m", "runners.run", "-m", *TINY, "method=linear,knn", "seed=0,1"]


@pytest.fixture(params=STUDIES, ids=lambda path: path.parent.name)
def copy(request, tmp_path, monkeypatch):
    """A working folder in which a release has tuned and swept."""
    with tarfile.open(request.param) as archive:
        archive.extractall(tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MLFLOW_TRACKING_URI", raising=False)
    return tmp_path


def assert_holds(table, written):
    """`table` has every row and every value of the CSV file `written`."""
    order = ["settings_key", "seed"]
    expected = pd.read_csv(written, dtype={"settings_key": str}).sort_values(order)
    numbers = expected.select_dtypes("number").dropna(axis=1, how="all").columns
    found = table.sort_values(order)
    assert found["settings_key"].tolist() == expected["settings_key"].tolist()
    assert found["method"].tolist() == expected["method"].tolist()
    np.testing.assert_allclose(
        found[numbers].to_numpy(float), expected[numbers].to_numpy(float), rtol=1e-6
    )


def test_results_tables(copy):
    assert_holds(read_table(copy / "sweep/results.csv"), "sweep/results.csv")


def test_the_reference_keys_follow_from_the_stored_settings(monkeypatch):
    """A class that moves, or a new setting with no row in ADDED_SETTINGS, would change them."""
    path = table_named("reference")
    settings = read_settings(path)
    rows = read_table(path).drop_duplicates("settings_key")
    found = []
    for key, checksum in zip(rows["settings_key"], rows["data_checksum"], strict=True):
        monkeypatch.setattr(Job, "data", lambda job, own=checksum: SimpleNamespace(checksum=own))
        found.append(Job(settings[key]).settings_key)
    assert found and found == rows["settings_key"].tolist()


def test_mlflow_store(copy):
    shutil.rmtree(LEDGER)
    assert_holds(as_table(Store().rows()), "sweep/results.csv")


def test_ledger_fills_a_new_store(copy, monkeypatch):
    for key in records.ledger_keys():
        written = json.loads((LEDGER / f"{key}.json").read_text())
        assert written.items() <= records.look_up(key).items()
    monkeypatch.setenv("MLFLOW_TRACKING_URI", f"sqlite:///{copy}/other.db")
    store = Store()
    assert store.sync() == 4
    assert_holds(as_table(store.rows()), "sweep/results.csv")


def test_tuned_settings_are_applied(copy):
    (entry,) = yaml.safe_load((OWN_TUNED / "synthetic/random.yaml").read_text())["methods"]["knn"]
    (job,) = make_plan([*TINY, "method=knn"]).jobs
    assert job.tuning.startswith("3 trials")
    assert entry["settings"].items() <= job.config["method"].items()


def test_tuning_goes_on_from_its_study(copy):
    (journal,) = TUNING.glob("*.log")
    before = journal.read_text()
    run([*TUNE, "tune.trials=4"], copy)
    assert list(TUNING.glob("*.log")) == [journal]
    after = journal.read_text()
    assert after.startswith(before)
    assert after.count('"values": [') + after.count('"values":[') == 4


@pytest.mark.parametrize("reuse", [[], ["accept_old=true"]], ids=["replayed", "accepted"])
def test_runs_are_reused_and_get_their_rows(copy, reuse):
    printed = run([*SWEEP, *reuse], copy)
    assert "4 finished before, 0 to do" in printed
    rows = [found for found in Store().runs() if found.info.lifecycle_stage == "active"]
    assert sum("row" in found.data.tags for found in rows) == 2
    assert_holds(as_table(Store().rows()), "sweep/results.csv")


def test_results_tables_are_verified(copy, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["verify", "sweep/results.csv"])
    assert verify.main() == 0


def test_bundled_tuned_settings_are_applied(copy):
    shutil.copytree("bundled", OWN_TUNED, dirs_exist_ok=True)
    entries = yaml.safe_load((OWN_TUNED / "sst/random.yaml").read_text())["methods"]["mlkrim"]
    (job,) = make_plan(["dataset=sst", f"sampling.ratio={entries[0]['level']}"]).jobs
    assert job.method().ridge == entries[0]["settings"]["ridge"]
    assert job.method().kernels.names == ("gaussian_0.8",)
