"""Runs are reused while their results hold, and `runners.verify` says whether they do."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from runners import verify
from runners.config.job import Job
from runners.domains import Graph
from runners.paths import LEDGER
from runners.tracking import records
from runners.tracking.store import Store

METHOD = """
from dataclasses import dataclass
from pathlib import Path
import numpy as np
from mlkrim import Result

@dataclass
class Flat:
    shifted: bool = False
    steps: int = 100

    def solve(self, problem, progress):
        import helper
        with Path("solves").open("a") as solves:
            print(self.steps, file=solves)
        level = helper.LEVEL + self.shifted * helper.SHIFT
        return Result(np.where(problem.observed, problem.values, level))
"""
YAML = """
name: flat
domain: graph
_target_: flat.Flat
shifted: false
steps: 100
_replay_: {miniature: {steps: 1}}
"""
SWEEP = ["-m", "-cd", "conf", "method=flat", "seed=range(4)", "hydra.sweep.dir=sweep"]


@pytest.fixture
def edit(own):
    own("flat.py", METHOD)
    own("conf/method/flat.yaml", YAML)

    def write(level=0, shift=1, message="old"):
        own("helper.py", f"LEVEL, SHIFT, MESSAGE = {level}, {shift}, {message!r}")
        Path("solves").write_text("")

    write()
    return write


def solves():
    return Path("solves").read_text().split()


def verified(command, *arguments):
    return command(*arguments, main=verify.main, tiny=False)


def test_a_reworded_message_costs_one_replay_once(command, store, edit, capsys):
    command(*SWEEP)
    (made_by,) = {row["code"] for row in store.rows()}
    edit(message="new")
    command(*SWEEP, "seed=range(5)")
    assert len(solves()) == 2 and "4 finished before, 1 to do" in capsys.readouterr().out

    *checked, fresh = map(records.look_up, records.ledger_keys())
    assert {(each["code"], each["made_by"]) for each in checked} == {(fresh["code"], made_by)}
    assert all(len(each["checked"]["replayed"]) == 1 for each in checked)
    assert {row["code"] for row in Store().rows()} == {fresh["code"]}
    shutil.rmtree(LEDGER)
    command(*SWEEP)
    assert len(solves()) == 2


def test_only_the_path_that_changed_is_repeated(command, store, edit, capsys):
    command(*SWEEP, "method.shifted=false,true")
    edit(shift=5)
    command(*SWEEP, "method.shifted=false,true")
    assert "4 finished before, 4 to do" in capsys.readouterr().out
    origins = pd.read_csv("sweep/results.csv").groupby("variant", dropna=False)["made_by"].count()
    assert origins.tolist() == [0, 4]


def test_a_changed_score_is_scored_anew(command, store, edit, monkeypatch):
    command(*SWEEP)
    before, scores = pd.read_csv("sweep/results.csv")["mae"], Graph.scores
    monkeypatch.setattr(
        Graph, "scores", lambda *given: (s := scores(*given)) | {"mae": 2 * s["mae"]}
    )
    monkeypatch.setattr(Job, "code", "edited")
    command(*SWEEP)
    assert pd.read_csv("sweep/results.csv")["mae"].tolist() == pytest.approx(2 * before, rel=1e-6)


def test_a_slow_run_is_replayed_in_miniature(command, store, edit, monkeypatch, capsys):
    monkeypatch.setattr("runners.job.execute.SLOW_SECONDS", 0)
    command(*SWEEP)
    edit(message="new")
    command(*SWEEP)
    assert solves() == ["1"]
    edit(level=3)
    command(*SWEEP)
    assert "miniature_mae was" in capsys.readouterr().out and solves().count("100") == 4


def test_verify_prints_each_difference(command, store, edit, capsys):
    command(*SWEEP)
    assert verified(command, "sweep/results.csv") == 0
    edit(level=3)
    assert verified(command, "sweep/results.csv") == 1
    printed = capsys.readouterr().out
    assert "mae was" in printed and "rmse_hidden was" in printed


def test_a_strangers_table_runs_no_code_of_theirs_unasked(command, store, edit, capsys):
    command(*SWEEP)
    shutil.rmtree("outputs")
    edit()
    with pytest.raises(ValueError, match="could be replayed"):
        verified(command, "sweep/results.csv")
    assert not solves() and "flat.Flat: give --trust" in capsys.readouterr().out
    assert verified(command, "sweep/results.csv", "--trust") == 0


def test_a_table_alone_is_rebuilt_from_its_labels(command, store):
    command("-m", "method=linear", "sampling.ratio=0.5", "hydra.sweep.dir=sweep", tiny=False)
    shutil.rmtree("outputs")
    assert json.loads(Path("sweep/results.settings.json").read_text())["settings"]
    shutil.copy("sweep/results.csv", "alone.csv")
    assert verified(command, "alone.csv") == 0
