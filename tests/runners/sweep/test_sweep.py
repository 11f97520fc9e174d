import os
import signal
from pathlib import Path

import psutil
import pytest

from runners.tracking import commands, entries
from runners.tracking.store import Store

FRAGILE = """
import os
from dataclasses import dataclass
from mlkrim.method import Result

@dataclass
class Fragile:
    def solve(self, problem, progress):
        if problem.seed == 1:
            raise RuntimeError("a bug")
        if problem.seed == 2:
            os._exit(9)
        return Result(problem.values if problem.seed == 3 else problem.observed * 1.0)
"""
CUT_OFF_ONCE = """
import os, signal, time
from pathlib import Path
from mlkrim.method import Result

class Cut:
    def solve(self, problem, progress):
        if problem.seed == 1 and not Path("warned").exists():
            Path("warned").touch()
            try:
                os.kill(os.getpid(), signal.SIGUSR2)  # submitit's warning of the time limit
                time.sleep(0.1)
                Path("went_on").touch()
                os.kill(os.getpid(), signal.SIGTERM)  # the limit
                time.sleep(30)
            except Exception:
                pass
        return Result(problem.observed * 1.0)
"""


def stored():
    return sorted((row["method"], int(row["seed"]), row["status"]) for row in Store().rows())


def finish(process):
    output, _ = process.communicate(timeout=240)
    return process.returncode, output


def test_a_run_is_saved_logged_and_repeatable(command, results, capsys):
    assert command("seed=4") == command("seed=4") == 0
    first, again = results()
    assert first["metrics"] == again["metrics"]
    assert set(first["metrics"]) == {
        m + h for m in ("mae", "rmse", "mape") for h in ("", "_hidden")
    }
    promised = {
        "format": 1,
        "dataset": "synthetic",
        "sampling": "random",
        "method": "mlkrim",
        "seed": 4,
    }
    assert promised.items() <= first.items() and first["status"] == "ok" and first["seconds"] > 0
    assert "converged" in capsys.readouterr().out

    client = Store().client
    run = entries.kept(list(Store().runs()))[-1]
    assert first["metrics"].items() <= run.data.metrics.items()
    assert run.data.metrics["peak_memory_mb"] > 0
    assert run.data.params["method.landmarks._target_"].endswith("MaxMin")
    assert {"data_checksum", "version.numpy", "version.mlkrim"} <= run.data.tags.keys()
    assert (
        client.get_metric_history(run.info.run_id, "convergence")[-1].value == first["history"][-1]
    )
    assert {file.path for file in client.list_artifacts(run.info.run_id)} == {
        "config.yaml",
        "result.json",
        "picture.png",
    }


@pytest.mark.parametrize("name", ["run%20one", "why? #2"])
def test_any_folder_holds_its_own_store(command, store, workdir, monkeypatch, name):
    (workdir / name).mkdir()
    (workdir / "outputs").rename(workdir / name / "outputs")
    monkeypatch.chdir(workdir / name)
    assert command("-m", "method=linear") == 0
    (run,) = entries.kept(list(Store().runs()))
    assert entries.as_record(Store().client, run)["method"] == "linear"
    assert [path.name for path in workdir.iterdir()] == [name]


def test_a_run_logged_in_part_is_logged_again_once(command, store, results, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("mlflow.MlflowClient.log_artifacts", lambda *_: 1 / 0)
        assert command("-m", "method=linear") == 0
    assert stored() == []
    assert command("-m", "method=linear", "seed=0,1") == 0
    assert stored() == [("linear", 0, "ok"), ("linear", 1, "ok")]
    assert len(results()) == len(entries.kept(list(Store().runs()))) == 2


def test_two_workers_killed_on_a_fresh_store_resume(spawn, command, results):
    sweep = ["-m", "method=linear,graphtrss", "seed=range(15)"]
    process = spawn(*sweep, "hydra/launcher=joblib", "hydra.launcher.n_jobs=2")
    lines = (line for line in process.stdout if line.startswith("["))
    assert all(next(lines) for _ in range(4))
    os.killpg(process.pid, signal.SIGKILL)
    finish(process)
    before = {record["attempt"] for record in results()}
    assert 4 <= len(before) < 30
    assert command(*sweep) == 0
    assert stored() == [
        (method, seed, "ok") for method in ("graphtrss", "linear") for seed in range(15)
    ]
    # Each worker may have been between a run's folder and the ledger.
    assert 30 <= len(results()) <= 32


def test_failures_stop_no_other_job_and_are_never_numbers(spawn, store, workdir, results):
    (workdir / "fragile.py").write_text(FRAGILE)
    fragile = ["-m", "method=linear", "method._target_=fragile.Fragile", "seed=range(5)"]
    status, output = finish(spawn(*fragile, "hydra/launcher=joblib", "hydra.launcher.n_jobs=2"))
    assert status == 1
    listed = output.split("3 failed")[1]
    assert all(cause in listed for cause in ("RuntimeError: a bug", "was killed", "DivergedError"))
    by_seed = {record["seed"]: record for record in results()}
    assert [bool(by_seed[seed]["metrics"]) for seed in range(5)] == [
        True,
        False,
        False,
        False,
        True,
    ]
    assert "in solve" in (Path(by_seed[1]["folder"]) / "traceback.txt").read_text()
    assert [status for *_, status in stored()] == ["ok", "failed", "failed", "failed", "ok"]


def test_submitit_logs_to_a_server_and_nothing_is_lost_while_it_is_down(
    spawn, command, server, monkeypatch, free_port, capsys
):
    pytest.importorskip("hydra_plugins.hydra_submitit_launcher")
    address = f"http://127.0.0.1:{free_port}"
    with monkeypatch.context() as patch:
        patch.setenv("MLFLOW_TRACKING_URI", address)
        assert command("-m", "method=linear", "seed=0") == 0
        assert "mlkrim sync" in capsys.readouterr().err
    server()
    monkeypatch.setenv("MLFLOW_TRACKING_URI", address)
    assert commands.sync() == 0
    status, output = finish(
        spawn("-m", "method=linear", "seed=range(6)", "hydra/launcher=submitit_local")
    )
    assert status == 0 and "1 finished before, 5 to do" in output
    assert stored() == [("linear", seed, "ok") for seed in range(6)]


def test_runs_that_a_time_limit_cuts_off_are_submitted_again_together(
    command, store, own, results, capsys, monkeypatch, workdir
):
    pytest.importorskip("hydra_plugins.hydra_submitit_launcher")
    own("cut.py", CUT_OFF_ONCE)
    monkeypatch.setenv("PYTHONPATH", f"{workdir}{os.pathsep}{os.environ.get('PYTHONPATH', '')}")
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    assert (
        command(
            "-m",
            "method=linear",
            "method._target_=cut.Cut",
            "seed=range(4)",
            "hydra/launcher=submitit_local",
        )
        == 0
    )
    submitted = [line for line in capsys.readouterr().out.splitlines() if "Submitted" in line]
    assert submitted == ["Submitted 4 runs as 1 task.", "Submitted 3 runs as 2 tasks."]
    assert [record["status"] for record in results()] == ["ok"] * 4
    assert (workdir / "went_on").exists()


def test_workers_stop_when_only_the_parent_is_killed(spawn, store):
    process = spawn(
        "-m", "method=linear", "seed=range(400)", "hydra/launcher=joblib", "hydra.launcher.n_jobs=2"
    )
    assert next(line for line in process.stdout if line.startswith("["))
    children = psutil.Process(process.pid).children(recursive=True)
    assert len(children) >= 2
    process.kill()
    finish(process)  # the pipe closes only when every worker has gone
    assert len(list(Path("outputs/ledger").glob("*.json"))) < 100
