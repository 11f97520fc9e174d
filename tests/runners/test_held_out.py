"""Runs that choose their own settings, and runs that keep what they found."""

from dataclasses import replace

import numpy as np
import pytest

from mlkrim import GraphMultiLKRIM, MRIMultiLKRIM, SelfTuning
from mlkrim.utils.errors import InputError
from runners import tune, verify
from runners.config.plan import make_plan
from runners.methods import method_configs
from runners.tracking.entries import CURVE

SEARCHED = [
    (domain, name)
    for domain in ("graph", "mri")
    for name, config in method_configs(domain).items()
    if "search" in config and name not in ("bart", "mds", "kalman", "boosted_trees")
]
SMALL = {
    "graph": ["dataset.sensors=8", "dataset.steps=60", "sampling.ratio=0.5"],
    "mri": [
        "dataset=phantom_small",
        *("dataset.height=24", "dataset.width=24", "dataset.frames=8", "sampling.acceleration=2"),
    ],
}


@pytest.mark.parametrize(("domain", "kind"), [("graph", GraphMultiLKRIM), ("mri", MRIMultiLKRIM)])
def test_python_searches_what_the_benchmark_does(domain, kind):
    assert [*kind.search.items()] == [*method_configs(domain)["mlkrim"]["search"].items()]


@pytest.mark.parametrize(("domain", "name"), SEARCHED)
def test_every_method_with_a_search_space_can_choose(domain, name):
    (job,) = make_plan([*SMALL[domain], f"method={name}", "use_tuned=held_out", "tune.fits=3"]).jobs
    assert (job.tuning, job.variant) == ("3 fits on held-out data", "")
    result = job.method().solve(job.problem(job.data(), job.mask(), 0))
    assert np.isfinite(result.estimate).all()


def test_the_run_chooses_as_python_does_and_leaves_what_the_user_set():
    free, pinned = (
        make_plan(["use_tuned=held_out", "tune.fits=4", *more]).jobs[0]
        for more in ([], ["method.ridge=9"])
    )
    problem = free.problem(free.data(), free.mask(), 0)
    choice = SelfTuning(GraphMultiLKRIM(), fits=4).choose(problem)
    assert choice.changed and free.method().choose(problem).changed == choice.changed
    assert pinned.method().choose(problem).method.ridge == 9


def test_such_a_run_has_a_key_of_its_own_and_replays(command, results):
    lines = ["-m", "method=graphtrss,linear", "tune.fits=3", "hydra.sweep.dir=outputs/sweeps/a"]
    command(*lines, "use_tuned=held_out,false")
    assert sorted((run["method"], run["tuning"]) for run in results()) == [
        ("graphtrss", ""),
        ("graphtrss", "3 fits on held-out data"),
        ("linear", ""),
    ]
    assert command("outputs/sweeps/a/results.csv", main=verify.main, tiny=False) == 0


def test_a_file_chooses_its_own_settings_until_it_has_been_tuned(command, workdir):
    rows = np.sin(np.arange(40)[:, None] / 3 + np.arange(4))
    np.savetxt(workdir / "a.csv", rows, delimiter=",", header="a,b,c,d", comments="")
    given = ["dataset=file", "dataset.path=a.csv", "method=graphtrss"]
    assert make_plan(given).jobs[0].tuning == "15 fits on held-out data"
    command(*given, "tune.trials=2", main=tune.main, tiny=False)
    assert make_plan(given).jobs[0].tuning == "2 trials at 0.3"


def test_a_run_keeps_its_estimate_and_factors_even_if_it_has_run_before(command, store, results):
    command("-m", "seed=0")
    command("-m", "seed=0", "keep=[estimate,factors]")
    _, record = results()
    saved, factors = (np.load(f"{record['folder']}/{name}.npz") for name in ("estimate", "factors"))
    (job,) = make_plan(["dataset.sensors=8", "dataset.steps=30"]).jobs
    error = np.abs(saved["estimate"] - job.data().truth).mean()
    assert error == pytest.approx(record["metrics"]["mae"])
    # With no Sobolev term, a gap's estimate is the model's value.
    result = replace(job.method(), smoothness=0).solve(job.problem(job.data(), job.mask(), 0))
    d1, d2, k, b, scale, levels = result.factors.values()
    gaps = ~saved["mask"]
    np.testing.assert_allclose(((d1 @ d2 @ k @ b)[0] * scale + levels)[gaps], result.estimate[gaps])
    assert [*factors] == ["D1", "D2", "K", "B", "scale", "levels"]

    run = next(run for run in store.runs() if run.data.tags.get("attempt") == record["attempt"])
    logged = {file.path for file in store.client.list_artifacts(run.info.run_id)}
    assert {"estimate.npz", "factors.npz"} <= logged
    curve = store.client.get_metric_history(run.info.run_id, CURVE)
    assert [point.timestamp - run.info.start_time for point in curve] == [
        round(1000 * record["history_seconds"][point.step - 1]) for point in curve
    ]
    assert 0 < record["history_seconds"][-1] <= record["seconds"] + 1e-4


def test_what_cannot_be_kept_is_refused():
    with pytest.raises(InputError, match=r"keep=.*give"):
        make_plan(["keep=[weights]"])
