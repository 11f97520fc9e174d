import json
import shutil

import numpy as np
import optuna
import pytest
import yaml
from optuna.distributions import CategoricalDistribution, FloatDistribution

from baselines.graph.graphtrss import GraphTRSS
from runners import tune
from runners.config.plan import make_plan
from runners.paths import BUNDLED_TUNED
from runners.search.dycors import propose
from runners.search.objective import tuning_task
from runners.search.space import Space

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


def test_tuning_carries_on_from_stored_settings_without_their_study(command, workdir, monkeypatch):
    command(*SEARCH, "tune.trials=4", main=tune.main)
    (first,), tried, solve = saved(workdir), [], GraphTRSS.solve
    shutil.rmtree(workdir / "outputs/tuning")
    monkeypatch.setattr(
        GraphTRSS, "solve", lambda self, *rest: tried.append(self) or solve(self, *rest)
    )
    command(*SEARCH, "tune.trials=7", "tune.carry_on=true", main=tune.main)
    (second,) = saved(workdir)
    assert len(tried) == 3 and tried[0] == GraphTRSS(**first["settings"])
    assert (second["trials"], second["carried_on_from"]) == (7, 4)
    assert second["score"] <= first["score"]


@pytest.mark.parametrize("pin", ["kernels=gaussian_0.8", "method.beta=1"])
def test_pinning_a_default_leaves_the_methods_own_tuning(command, workdir, pin):
    path = workdir / "outputs/tuned/synthetic/random.yaml"
    command("tune.trials=1", main=tune.main)
    own = yaml.safe_load(path.read_text())["methods"]["mlkrim"]
    command(pin, "tune.trials=2", main=tune.main)
    found = yaml.safe_load(path.read_text())["methods"]
    assert found.pop("mlkrim") == own
    assert list(found) == [f"mlkrim [{pin.removeprefix('method.')}]"]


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
    data, mask = tuning_task(job, 0)
    assert np.isnan(data.truth[~job.mask()]).all()
    assert not (mask & ~job.mask()).any() and 0.85 < mask.sum() / job.mask().sum() < 0.95

    assert command(*given, "tune.trials=2", main=tune.main, tiny=False) == 0
    jobs = make_plan(["dataset=etth1", "method=spline", "sampling.key=point05,point09"]).jobs
    assert [each.tuning for each in jobs] == ["2 trials", ""]


def test_tuned_kernels_reach_the_run_and_what_cfg_shows(command, workdir, capsys):
    thorough = ["tune.trials=9", "tune.sampler=dycors", "tune.final_masks=2"]
    command("method.max_iterations=3", "variant=''", *thorough, main=tune.main)
    file = workdir / "outputs/tuned/synthetic/random.yaml"
    content = yaml.safe_load(file.read_text())
    (entry,) = content["methods"]["mlkrim"]
    entry["settings"] |= {"kernels.names": ["polynomial_2"], "landmarks.at_most": 21}
    file.write_text(yaml.dump(content))

    plain, own = make_plan(["kernels.printed_gaussian=false", "kernels=gaussian,identity"]).jobs
    assert own.method().kernels.names == ("identity",) and own.method().landmarks.at_most == 21
    assert own.tuning == "9 trials at 0.3, 2 masks, for mlkrim"
    capsys.readouterr()
    command("--cfg", "job", "--resolve")
    shown = yaml.safe_load(capsys.readouterr().out)["method"]
    assert shown["kernels"]["names"] == ["polynomial_2"]
    assert shown["ridge"] == entry["settings"]["ridge"] == plain.method().ridge


def test_a_run_that_sets_all_that_was_tuned_is_untuned(command, workdir):
    command("method=spline", "tune.trials=2", main=tune.main)
    (job,) = make_plan(["method=spline", "method.kind=natural"]).jobs
    assert job.tuning == ""


def test_a_variant_borrows_from_one_with_some_of_its_changes(command, workdir):
    command("method=graphtrss", "method.beta=2", "tune.trials=2", main=tune.main)
    (job,) = make_plan(["method=graphtrss", "method.beta=2", "method.neighbours=3"]).jobs
    assert job.tuning.endswith("for graphtrss [beta=2]")


def test_dycors_finds_the_bottom_of_a_slanting_valley():
    space = {name: FloatDistribution(1e-3, 1e3, log=True) for name in "abcde"}
    space["kind"] = CategoricalDistribution([0, 1, 2])

    def error(a, b, c, d, e, kind):
        a, b, c, d, e = np.log10([a, b, c, d, e])
        return (a + b - 1) ** 2 + 0.1 * (a - b) ** 2 + (c - 2) ** 2 + d**2 + e**2 + (kind != 1)

    def best(refines):
        study = optuna.create_study(sampler=optuna.samplers.RandomSampler(0))
        for number in range(60):
            if refines and number >= 18:
                study.enqueue_trial(propose(space, study.trials, (number - 18) / 42, number))
            trial = study.ask(space)
            study.tell(trial, error(**trial.params))
        return study.best_value

    assert best(refines=True) < 0.2 * best(refines=False)


def entries(workdir, label):
    path = workdir / "outputs/tuned/synthetic/random.yaml"
    return yaml.safe_load(path.read_text())["methods"][label]


@pytest.mark.parametrize("killed", ["while it ran", "before it began"])
def test_a_search_that_was_killed_within_a_trial_ends_as_it_would_have(command, workdir, killed):
    given = [*SEARCH, "tune.trials=12", f"tune.sampler={'tpe' if 'ran' in killed else 'dycors'}"]
    command(*given, main=tune.main)
    whole = saved(workdir)
    (journal,) = workdir.glob("outputs/tuning/*.log")
    lines = journal.read_text().splitlines(keepends=True)
    ends = [number for number, line in enumerate(lines) if json.loads(line).get("values")]
    journal.write_text("".join(lines[: ends[6] if "ran" in killed else ends[5] + 2]))
    command(*given, main=tune.main)
    assert saved(workdir) == whole and journal.read_text().count('"values":[') == 12


def test_two_stages_in_one_command_are_those_of_two_commands(command, workdir):
    command(*SEARCH, "tune.trials=5", main=tune.main)
    later = ["tune.trials=9", "tune.sampler=dycors", "tune.final_masks=2"]
    command(*SEARCH, *later, "tune.carry_on=true", main=tune.main)
    apart = saved(workdir)
    shutil.rmtree(workdir / "outputs")
    command(*SEARCH, *later, "tune.tpe_trials=5", main=tune.main)
    assert saved(workdir) == apart


def test_the_documented_command_makes_the_bundled_settings(command, workdir, real_file):
    real_file("sea_surface_temperature.mat")
    part = ["dataset=sst", "sampling=snapshots", "method=graphtrss"]
    command("+experiment=main", *part, main=tune.main, tiny=False)
    made, bundled = (
        yaml.safe_load((folder / "sst/snapshots.yaml").read_text())["methods"]["graphtrss"]
        for folder in (workdir / "outputs/tuned", BUNDLED_TUNED)
    )
    assert [each["settings"] for each in made] == [each["settings"] for each in bundled]


def test_a_repeated_search_has_other_masks_and_learns_nothing_from_the_first(command, workdir):
    for repeat in ([], ["+method.search_seed=1"]):
        command("method=graphtrss", *repeat, "tune.trials=1", main=tune.main)
    (first,), (second,) = (entries(workdir, f"graphtrss{x}") for x in ("", " [search_seed=1]"))
    assert first["settings"] == second["settings"] and first["score"] != second["score"]
    assert "parent" not in second


@pytest.mark.parametrize(
    ("given", "idle", "searched"),
    [
        ([], "kernels.width", "kernels.names"),
        (["kernels.names=[gaussian_median]"], "kernels.names", "kernels.width"),
        (["method.constrained=false"], "sparsity", "ridge"),
        (["method.smoothness=0"], "neighbours", "ridge"),
        (["landmarks.count=5"], "landmarks.at_most", "ranks.0"),
        (["dataset=phantom_small", "method.temporal_weight=0"], "threshold", "kernels.names"),
    ],
)
def test_no_setting_is_searched_that_does_nothing(given, idle, searched):
    (job,) = make_plan(given).jobs
    ranges = Space(job).ranges
    assert idle not in ranges and searched in ranges
