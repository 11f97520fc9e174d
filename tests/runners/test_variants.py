"""The manual's variants, as a researcher would run and tune them."""

import numpy as np
import pytest
import yaml
from support.manual import ROOT

from runners import tune
from runners.config.plan import make_plan

KIT = ROOT / "docs/examples/variants"
OPTIONS = [
    "kernels=laplace",
    "landmarks=leverage",
    "navigator=lagged",
    "penalty=seasonal",
    "penalty=variation",
]
PHANTOM = ["dataset=phantom_small", "dataset.height=32", "dataset.width=32", "dataset.frames=24"]
OWN_METHOD = """
    defaults: [mlkrim]
    name: mine
    _parent_: mlkrim
    smoothness: 0.7
    search:
      tolerance: {low: 1.0e-4, high: 0.1, log: true}
"""


@pytest.fixture(autouse=True)
def importable(monkeypatch):
    monkeypatch.syspath_prepend(KIT)


def tuned(workdir):
    return yaml.safe_load((workdir / "outputs/tuned/synthetic/random.yaml").read_text())["methods"]


@pytest.mark.parametrize(
    ("data", "option"),
    [
        *(([], each) for each in OPTIONS),
        *((PHANTOM, each) for each in OPTIONS if "nav" not in each),
    ],
)
def test_each_changes_the_result_in_both_domains(data, option):
    def estimate(*given):
        lines = [*data, "use_tuned=false", "method.max_iterations=10", "landmarks.at_most=20"]
        (job,) = make_plan([*lines, *given], KIT / "conf").jobs
        return job.method().solve(job.problem(job.data(), job.mask(), 0)).estimate

    plain, varied = estimate(), estimate(option)
    assert 1e-6 < np.linalg.norm(varied - plain) / np.linalg.norm(plain) < 0.5


def test_a_variant_starts_from_its_parent_searches_its_own_and_ends_no_worse(command, workdir):
    variant = ["--config-dir", str(KIT / "conf"), "kernels=laplace"]
    command("tune.trials=8", main=tune.main)
    (inheriting,) = make_plan(["kernels=laplace"], KIT / "conf").jobs
    command(*variant, "tune.trials=1", main=tune.main)
    (parent,), (first,) = (tuned(workdir)[name] for name in ("mlkrim", "mlkrim [kernels=laplace]"))
    inherited = {path: value for path, value in parent["settings"].items() if "kernels" not in path}
    assert first["settings"] == inherited | {"kernels.width": 1.0}
    assert inheriting.method().ridge == inherited["ridge"]

    command(*variant, "tune.trials=10", main=tune.main)
    (last,) = tuned(workdir)["mlkrim [kernels=laplace]"]
    assert last["score"] < first["score"] and last["settings"]["kernels.width"] != 1
    (job,) = make_plan(["kernels=laplace"], KIT / "conf").jobs
    assert job.method().kernels.width == last["settings"]["kernels.width"]
    assert job.tuning == "10 trials at 0.3, from mlkrim"
    (pinned,) = make_plan(["kernels=laplace", "kernels.width=3"], KIT / "conf").jobs
    assert pinned.method().kernels.width == 3


def test_a_method_that_names_its_parent_inherits_all_that_it_does_not_set(command, workdir, own):
    own("mine/method/mine.yaml", OWN_METHOD)
    command("tune.trials=6", main=tune.main)
    (parent,) = tuned(workdir)["mlkrim"]
    (job,) = make_plan(["method=mine"], workdir / "mine").jobs
    assert (job.method().ridge, job.method().smoothness) == (parent["settings"]["ridge"], 0.7)
    command("--config-dir", "mine", "method=mine", "tune.trials=4", main=tune.main)
    (entry,) = tuned(workdir)["mine"]
    assert entry["parent"] == "mlkrim" and "tolerance" in entry["settings"]
