import shutil

import numpy as np
import yaml

from baselines.graph.graphtrss import GraphTRSS
from runners import search, tune
from runners.config.plan import make_plan

SEARCH = ["method=graphtrss", "variant=''", "method.beta=1"]


def saved(workdir):
    content = yaml.safe_load((workdir / "outputs/tuned/synthetic/random.yaml").read_text())
    return content["methods"]["graphtrss"]


def test_tuning_resumes_and_runs_use_what_it_found(command, workdir, monkeypatch):
    tried = []
    solve = GraphTRSS.solve
    monkeypatch.setattr(
        GraphTRSS, "solve", lambda self, *rest: tried.append(self) or solve(self, *rest)
    )
    command(*SEARCH, "tune.trials=8", main=tune.main)
    (whole,), in_one_go = saved(workdir), tried.copy()
    assert len(tried) == 8 and tried[0] == GraphTRSS() and {each.beta for each in tried} == {1}

    shutil.rmtree(workdir / "outputs")
    tried.clear()
    command(*SEARCH, "tune.trials=5", main=tune.main)
    assert saved(workdir)[0]["score"] >= whole["score"]
    command(*SEARCH, "tune.trials=8", main=tune.main)
    assert tried == in_one_go and saved(workdir) == [whole]

    (job,) = make_plan(["method=graphtrss"]).jobs
    assert job.method() == GraphTRSS(**whole["settings"])


def test_a_variant_that_pins_a_default_is_tuned_apart_from_one_that_seeks_it(command, workdir):
    grids = "grids=[['method.beta=1','variant=pinned'],['variant=sought']]"
    command("method=graphtrss", "method.neighbours=3", grids, "tune.trials=2", main=tune.main)
    found = yaml.safe_load((workdir / "outputs/tuned/synthetic/random.yaml").read_text())["methods"]
    assert "beta" not in found["graphtrss [pinned]"][0]["settings"]
    assert "beta" in found["graphtrss [sought]"][0]["settings"]


def test_tuning_on_a_published_mask_never_meets_what_it_hides(command, workdir, real_file):
    real_file("ETTh1.csv")
    given = ["dataset=etth1", "sampling.key=point05", "method=spline"]
    (job,) = make_plan(given).jobs
    data, mask = search._task(job, 0)
    assert np.isnan(data.truth[~job.mask()]).all()
    assert not (mask & ~job.mask()).any() and 0.85 < mask.sum() / job.mask().sum() < 0.95

    assert command(*given, "tune.trials=2", main=tune.main, tiny=False) == 0
    jobs = make_plan(["dataset=etth1", "method=spline", "sampling.key=point05,point09"]).jobs
    assert [each.tuning for each in jobs] == ["2 trials", ""]
