"""What Hydra's manual says of an application holds here."""

import json
from pathlib import Path

import pytest
import yaml

from mlkrim.utils.errors import InputError
from runners import demo
from runners.tracking.table import read_table

pytestmark = pytest.mark.usefixtures("store")

CALLBACK = """
from hydra.experimental.callback import Callback

class Note(Callback):
    def note(self, *words):
        with open("events.txt", "a") as file:
            print(*words, file=file)

    def on_job_start(self, config, **kwargs):
        self.note("start", config.hydra.job.num, config.method.n_neighbors)

    def on_job_end(self, config, job_return, **kwargs):
        self.note("end", job_return.status.name, job_return.return_value > 0)

    def on_multirun_end(self, config, **kwargs):
        self.note("over")
"""
WRITES = """
from pathlib import Path
from mlkrim import Result

class Writes:
    def solve(self, problem, progress):
        Path("mine.txt").touch()
        return Result(problem.observed * 1.0)
"""
TUNED = """
format: 1
methods:
  knn: [{level: 0.3, trials: 1, masks: 1, score: 1, settings: {n_neighbors: %d}}]
"""


def result(folder):
    return json.loads(Path(folder, "result.json").read_text())


@pytest.mark.parametrize("flags", ["-m --config-name config", "--multi", "hydra.mode=MULTIRUN"])
def test_every_way_to_sweep(command, results, flags):
    assert command("method=linear", *flags.split(), "seed=0,1") == 0
    assert len(results()) == 2


def test_a_swept_job_has_its_folder_config_log_and_callbacks(command, own):
    own("notes.py", CALLBACK)
    own("outputs/tuned/synthetic/random.yaml", TUNED % 2)
    place = [
        "hydra.sweep.dir=s",
        "hydra.sweep.subdir='${hydra.job.num}_${hydra.job.override_dirname}'",
    ]
    extra = ["+hydra.callbacks.note._target_=notes.Note", *place]
    assert command("-m", "method=glob(kn*)", "seed=3,4", *extra, tiny=False) == 0
    folder = Path("s/1_method=knn,seed=4")
    assert yaml.safe_load((folder / ".hydra/overrides.yaml").read_text()) == [
        "method=knn",
        "seed=4",
    ]
    saved = yaml.safe_load((folder / ".hydra/config.yaml").read_text())
    assert (saved["seed"], saved["method"]) == (4, result(folder)["config"]["method"])
    assert "seed 4: mae" in (folder / "mlkrim.log").read_text()
    assert Path("s/multirun.yaml").exists()
    events = Path("events.txt").read_text().splitlines()
    assert events == ["start 0 2", "end COMPLETED True", "start 1 2", "end COMPLETED True", "over"]


def test_a_saved_config_repeats_its_run(command, own, workdir):
    own("outputs/tuned/synthetic/random.yaml", TUNED % 2)
    numbered = [
        "seed=${hydra:job.num}",
        "+where=${hydra:runtime.cwd}",
        "method.weights=uniform,distance",
    ]
    assert command("-m", "method=knn", *numbered, "hydra.sweep.dir=s") == 0
    own("outputs/tuned/synthetic/random.yaml", TUNED % 9)
    saved = ["-cp", str(workdir / "s/1/.hydra"), "-cn", "config"]
    assert command(*saved, "hydra.run.dir=again", tiny=False) == 0
    first, again = result("s/1"), result("again")
    assert first["seed"] == 1
    for key in ("metrics", "key", "variant", "setup", "tuning"):
        assert again[key] == first[key]
    assert command(*saved, "method.n_neighbors=3", "hydra.run.dir=changed", tiny=False) == 0
    assert result("changed")["variant"] == f"{first['variant']} n_neighbors=3"
    file = workdir / "s/1/.hydra/config.yaml"
    file.write_text(file.read_text().replace("n_neighbors: 2", "n_neighbors: 4"))
    assert command(*saved, "hydra.run.dir=edited", tiny=False) == 0
    assert result("edited")["variant"] == f"{first['variant']} edited"


def test_a_primary_config_of_ones_own(command, own, workdir):
    own(
        "mine/top.yaml",
        "defaults: [config, _self_, override method: knn]\nmethod: {n_neighbors: 3}",
    )
    assert command("-cp", str(workdir / "mine"), "-cn", "top", "hydra.run.dir=r") == 0
    assert result("r")["variant"] == "n_neighbors=3"


@pytest.mark.parametrize(
    "flags", [["hydra.run.dir=job"], ["-m", "hydra.sweep.dir=.", "hydra.sweep.subdir=job"]]
)
def test_chdir_moves_the_method_and_not_the_store(command, own, store, flags):
    own("writes.py", WRITES)
    own("a.csv", "p,q\n" + "1,2\n3,5\n" * 20)
    data = ["dataset=file", "dataset.path=a.csv", "method=linear", "method._target_=writes.Writes"]
    assert command(*data, "hydra.job.chdir=true", *flags, tiny=False) == 0
    assert Path("job/mine.txt").exists() and not Path("job/outputs").exists()
    assert len(store.rows()) == 1


def test_a_resumed_sweep_keeps_its_job_numbers(command):
    assert command("-m", "method=linear", "seed=1", "hydra.sweep.dir=first") == 0
    assert command("-m", "method=linear", "seed=0,1,2", "hydra.sweep.dir=s") == 0
    assert [result(f"s/{number}")["seed"] for number in (0, 2)] == [0, 2]
    assert not Path("s/1").exists() and len(read_table(Path("s/results.csv"))) == 3


def test_a_setting_of_an_option_that_a_sweep_or_a_grid_chooses(command, own, results):
    own("conf/experiment/one.yaml", "# @package _global_\ncommon: [method=knn, 'seed=0,1']")
    one = ["-cd", "conf", "+experiment=one"]
    with pytest.raises(InputError, match="2 runs: add -m"):
        command(*one)
    assert command(*one, "seed=5") == command(*one, "seed=6", "method.n_neighbors=2") == 0
    assert command(*one, "-m", "method.n_neighbors=3") == 0
    ran = [(record["seed"], record["method"], record["variant"]) for record in results()]
    assert ran == [
        (5, "knn", ""),
        (6, "knn", "n_neighbors=2"),
        *((seed, "knn", "n_neighbors=3") for seed in (0, 1)),
    ]


def test_hydras_basic_sweeper_runs_jobs_but_refuses_grids(command, results):
    assert command("-m", "method=linear", "seed=0,1", "hydra/sweeper=basic") == 0
    assert len(results()) == 2
    with pytest.raises(InputError, match="hydra/sweeper=study"):
        command("-m", "+experiment=quick", "hydra/sweeper=basic")


def test_tab_completion(command, monkeypatch, capsys):
    monkeypatch.setenv("COMP_LINE", "mlkrim-run method=gra")
    command("-sc", "query=bash", tiny=False)
    assert capsys.readouterr().out.split() == ["method=graphtrss"]


def test_the_demo_falls_back_on_the_generated_field(
    command, results, free_port, monkeypatch, workdir, capsys
):
    # Every download is sent to a closed port on loopback.
    for name in ("MLKRIM_DATA", "no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    for name in ("https_proxy", "HTTPS_PROXY"):
        monkeypatch.setenv(name, f"http://127.0.0.1:{free_port}")
    monkeypatch.setenv("MLKRIM_CACHE", str(workdir / "cache"))
    few = ["seed=0", "sampling=random", "sampling.ratio=0.3", "hydra.launcher.n_jobs=1"]
    assert command(*few, main=demo.main) == 0
    assert "runs on a generated field" in capsys.readouterr().out
    ran = {(record["dataset"], record["method"]) for record in results()}
    assert ran == {("synthetic", "mlkrim"), ("synthetic", "graphtrss")}
