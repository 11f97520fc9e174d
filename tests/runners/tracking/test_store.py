import shutil
from pathlib import Path

import pytest

from mlkrim.utils.errors import InputError
from runners.tracking import commands, entries
from runners.tracking.store import Store

SWEEP = ["-m", "method=linear", "seed=0,1"]
ODD = """
from mlkrim import Result

class Odd:
    def solve(self, problem, progress):
        details = {"loss@5 (%)": 1.0, "loss#5 (%)": 2.0, "mae": -1.0, "nan": float("nan")}
        return Result(problem.observed * 1.0, details=details)
"""


def runs():
    return entries.kept(list(Store().runs()))


def test_a_methods_details_are_logged_whatever_their_names(command, store, own):
    own("odd.py", ODD)
    assert command(*SWEEP, "method._target_=odd.Odd") == 0
    for row in store.rows():
        assert row["mae"] > 0 and row["detail_mae"] == -1
        assert sorted(row[name] for name in row if name.startswith("loss")) == [1, 2]
    assert len(store.rows()) == 2


def test_a_refused_record_blocks_no_other(command, store, monkeypatch, capsys):
    log = entries.log

    def refusing(client, experiment, record):
        if record["seed"] == 0:
            raise ValueError("its own reason")
        log(client, experiment, record)

    with monkeypatch.context() as patch:
        patch.setattr(entries, "log", refusing)
        command(*SWEEP)
        assert [row["seed"] for row in store.rows()] == ["1"]
        assert commands.sync() == 1 and "its own reason" in capsys.readouterr().err
    assert commands.sync() == 0 and len(store.rows()) == 2


def test_mlflows_own_reason_is_shown(workdir, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", (workdir / "mlruns").as_uri())
    with pytest.raises(InputError, match="filesystem"):
        commands.sync()


@pytest.mark.parametrize("what", ["run", "row", "experiment", "purged run"])
def test_a_deletion_is_honoured(command, store, results, what):
    command(*SWEEP)
    first = runs()[0]
    if what == "experiment":
        store.client.delete_experiment(first.info.experiment_id)
    else:
        store.client.delete_run(
            first.data.tags[entries.PARENT] if what == "row" else first.info.run_id
        )
    if what == "purged run":  # as `mlflow gc` does
        store.client._tracking_client.store._hard_delete_run(first.info.run_id)
    left = int(what.endswith("run"))
    assert Store().sync() == 0 and len(runs()) == left
    command(*SWEEP)
    assert len(results()) == 4 - left and len(runs()) == 2
    assert first.data.tags["attempt"] not in {run.data.tags["attempt"] for run in runs()}


@pytest.mark.parametrize("ledger", ["kept", "lost"])
def test_another_study_holds_runs_that_have_finished(command, store, results, ledger):
    command(*SWEEP, "study=first,other")
    if ledger == "lost":
        shutil.rmtree("outputs/ledger")
    command(*SWEEP, "study=second")
    command(*SWEEP, "study=second")
    assert len(results()) == 2
    for study in ("first", "other", "second"):
        assert len(entries.kept(list(store.runs(experiments=[store.experiment(study)])))) == 2


def test_a_copied_folder_keeps_its_own_artifacts(
    command, store, workdir, tmp_path_factory, monkeypatch
):
    command(*SWEEP)
    before = sorted(workdir.glob("outputs/artifacts/**/*"))
    copy = shutil.copytree(workdir, tmp_path_factory.mktemp("copy"), dirs_exist_ok=True)
    monkeypatch.chdir(copy)
    command("-m", "method=linear", "seed=2")
    assert sorted(workdir.glob("outputs/artifacts/**/*")) == before
    assert len(list(Path().glob("outputs/artifacts/**/result.json"))) == 3
    assert all(run.info.artifact_uri.startswith(copy.as_uri()) for run in runs())


def test_runs_are_found_behind_a_page_of_newer_experiments(command, store, monkeypatch):
    command("method=linear")
    monkeypatch.setattr("runners.tracking.store.PAGE", 2)
    for number in range(5):
        store.client.create_experiment(f"later {number}")
    assert len(store.experiments()) == 7 and len(store.rows()) == 1
