"""Defaults, then tuned values, then whatever the user wrote."""

import shutil
from pathlib import Path

import pytest

from runners import tune
from runners.config.plan import make_plan
from runners.paths import CONF

GLOBAL = "# @package _global_\n"
MEAN = """
from dataclasses import dataclass
import numpy as np
from mlkrim import Result

@dataclass
class Flat:
    level: float = 0.0

    def solve(self, problem, progress):
        return Result(np.where(problem.observed, problem.values, self.level))
"""
FLAT = """
name: flat
domain: graph
_target_: flat.Flat
level: {}
search: {{level: {{low: 1.0, high: 2.0}}}}
"""


def job(*overrides):
    (only,) = make_plan(overrides, Path("conf") if Path("conf").exists() else None).jobs
    return only


@pytest.fixture
def tuned(workdir):
    return job("dataset=sst").config["method"]


@pytest.mark.parametrize(
    ("name", "text", "choice"),
    [
        ("experiment/mine", GLOBAL + "method: {ridge: 99, ranks: [3]}", "+experiment=mine"),
        ("method/mine", "defaults: [mlkrim, _self_]\nridge: 99\nranks: [3]", "method=mine"),
        (
            "method/mine",
            "defaults: [mlkrim, _self_]\nname: mlkrim\nridge: 99\nranks: [3]",
            "method=mine",
        ),
        ("unused", "", "++method={ridge:99,ranks:[3]}"),
    ],
)
def test_the_users_values_win_and_label_the_run(tuned, own, name, text, choice):
    own(f"conf/{name}.yaml", text)
    mine = job("dataset=sst", choice)
    assert mine.config["method"] == tuned | {"ridge": 99, "ranks": [3]}
    assert mine.variant == "ranks=[3] ridge=99"


def test_an_edited_copy_of_a_bundled_file_wins(tuned, own):
    text = (CONF / "method/by_domain/mlkrim_graph.yaml").read_text()
    own("conf/method/copy.yaml", text.replace("ridge: 5.0", "ridge: 99"))
    mine = job("dataset=sst", "method=copy")
    assert (mine.config["method"], mine.variant) == (tuned | {"ridge": 99}, "ridge=99")


def test_writing_the_default_is_a_choice_too(tuned, own):
    own("conf/experiment/mine.yaml", GLOBAL + "method: {ridge: 5.0, constrained: true}")
    mine = job("dataset=sst", "+experiment=mine")
    assert (mine.config["method"], mine.variant) == (tuned | {"ridge": 5.0}, "ridge=5.0")
    assert job("+experiment=mine").variant == ""  # nothing is tuned on the generated field
    assert job("dataset=sst", "+experiment=mine", "method.ridge=7").variant == "ridge=7"


def test_groups_and_data_changed_in_yaml_are_labelled(workdir, own):
    own(
        "conf/experiment/mine.yaml",
        GLOBAL + "defaults: [override /landmarks: kmeans]\ndataset: {noise: 0.5}",
    )
    mine = job("+experiment=mine")
    assert (mine.variant, mine.setup) == ("landmarks=kmeans", "noise=0.5")


def test_ones_own_method_is_tuned_until_its_yaml_is_edited(command, own):
    own("flat.py", MEAN)
    own("conf/method/flat.yaml", FLAT.format(9.0))
    command("method=flat", "-cd", "conf", "tune.trials=3", main=tune.main)
    assert 1 <= job("method=flat").config["method"]["level"] <= 2
    own("conf/method/flat.yaml", FLAT.format(7.0))
    assert (job("method=flat").config["method"]["level"], job("method=flat").variant) == (
        7,
        "level=7.0",
    )


def test_each_file_is_a_data_set_of_its_own(command, workdir):
    for folder, scale in (("a", 1), ("b", 5)):
        Path(folder).mkdir()
        rows = (f"{scale * (step % 7)},{step % 5},{step % 3}" for step in range(60))
        Path(folder, "x.csv").write_text("p,q,r\n" + "\n".join(rows))
    search = ["dataset=file", "dataset.path=a/x.csv", "method=knn"]
    command(*search, "tune.trials=2", main=tune.main, tiny=False)
    first, second = make_plan([*search, "dataset.path=a/x.csv,b/x.csv"]).jobs
    assert first.labels["dataset"] != second.labels["dataset"]
    assert (first.tuning, second.tuning) == ("2 trials at 0.3", "15 fits on held-out data")
    shutil.copy("a/x.csv", "x.csv")
    assert job(*search, "dataset.path=x.csv").labels == first.labels


def test_each_fixed_mask_is_a_sampling_of_its_own(workdir):
    fixed = ["dataset=pincat", "sampling=file", "sampling.path=${reference:mri_masks.npz}"]
    jobs = make_plan([*fixed, "sampling.key=pincat_radial,pincat_cartesian"]).jobs
    assert len({each.sampling_name for each in jobs}) == 2
    assert Path(jobs[0].config["sampling"]["path"]).is_file()
