from functools import cache

import pytest

from runners import tune
from runners.config.plan import make_plan
from runners.report import __main__ as report
from runners.tracking import fingerprint as fingerprints
from runners.tracking.fingerprint import fingerprint
from runners.tracking.table import read_table

METHOD = """
from dataclasses import dataclass
import numpy as np
from mlkrim import Result

@dataclass
class Flat:
    level: float = 0.0

    def solve(self, problem, progress):
        from helper import OFFSET
        return Result(np.where(problem.observed, problem.values, self.level + OFFSET))
"""
YAML = """
name: flat
domain: graph
_target_: flat.Flat
level: 0.0
search: {level: {low: 1.0, high: 2.0}}
"""
SWEEP = ["-m", "-cd", "conf", "method=flat"]


@pytest.fixture(autouse=True)
def method(own):
    own("flat.py", METHOD)
    own("helper.py", "OFFSET = 0")
    own("conf/method/flat.yaml", YAML)


def test_only_what_runs_counts(own):
    before = fingerprint(("flat.Flat",))
    own("helper.py", '"""A docstring."""\n\nOFFSET   = 0  # a comment')
    own("unrelated.py", "OFFSET = 1")
    assert fingerprint(("flat.Flat",)) == before
    own("helper.py", "OFFSET = 1")
    assert fingerprint(("flat.Flat",)) != before


def test_runs_of_other_code_are_made_again_and_never_averaged(
    command, store, own, results, workdir, capsys
):
    command(*SWEEP, "seed=0,1")
    own("helper.py", "OFFSET = 1000")
    command(*SWEEP, "seed=0,1", "accept_old=true")
    assert len(results()) == 2 and "reused, as accept_old asks" in capsys.readouterr().out
    command(*SWEEP, "seed=1,2")
    assert len(results()) == 4 and "1 run like it will be repeated" in capsys.readouterr().out

    def reported(*flags):
        command(*flags, main=report.main, tiny=False)
        return (workdir / "outputs/report/graph_average_random.csv").read_text().count("flat")

    assert (reported(), reported("--accept-old")) == (2, 1)
    command(*SWEEP, "seed=0,1,2")
    assert (
        reported() == 1 and (read_table(workdir / "outputs/report/results.csv")["mae"] > 500).all()
    )
    command(*SWEEP, "seed=0", "rerun=true")
    assert len(results()) == 6


def test_a_search_of_other_code_starts_again(command, own, workdir):
    def score():
        command(*SWEEP, "tune.trials=2", main=tune.main)
        return float(
            (workdir / "outputs/tuned/synthetic/random.yaml")
            .read_text()
            .split("score:")[1]
            .split()[0]
        )

    assert score() < 100
    own("helper.py", "OFFSET = 1000")
    assert score() > 500


def test_a_search_goes_on_if_its_trials_still_hold(command, own, workdir):
    command(*SWEEP, "tune.trials=2", main=tune.main)
    own("helper.py", "OFFSET = 1 - 1")
    command(*SWEEP, "tune.trials=3", main=tune.main)
    assert [path.suffix for path in workdir.glob("outputs/tuning/*.[lo][ol][gd]")] == [".log"]


@pytest.mark.parametrize(
    "module",
    [
        "runners.domains",
        "runners.datasets.scanner",
        "runners.datasets.phantom",
        "runners.sampling.mri",
        "mlkrim.scans.prepared",
        "mlkrim.mri.calibration.joint",
        "mlkrim.mri.metrics",
    ],
)
def test_all_that_a_run_passes_through_counts(module, monkeypatch):
    job = scan_job()
    before, source = job.code, fingerprints._source
    monkeypatch.setattr(
        fingerprints,
        "_source",
        lambda name: ("edited", source(name)[1]) if name == module else source(name),
    )
    fingerprint.cache_clear()
    assert job.code != before
    fingerprint.cache_clear()


@cache
def scan_job():
    return make_plan(["dataset=phantom_scan", "method=zero_filled"]).jobs[0]
