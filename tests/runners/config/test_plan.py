import json
from dataclasses import asdict

import pytest
import yaml
from hydra import compose, initialize_config_dir

from mlkrim.utils.errors import InputError
from runners.config import environment
from runners.config.overrides import expanded
from runners.config.plan import checked_and_distinct, make_plan
from runners.config.settle import job_of, resolved
from runners.config.tree import value_at
from runners.methods import load_method, method_names
from runners.paths import CONF
from runners.search.space import Space

pytestmark = pytest.mark.usefixtures("workdir")
DATASET = {"graph": "dataset=synthetic", "mri": "dataset=phantom_small"}


def options(group):
    return sorted(path.stem for path in (CONF / group).glob("*.yaml"))


def job(*overrides):
    (only,) = make_plan(overrides).jobs
    return only


@pytest.mark.parametrize("domain", DATASET)
def test_yaml_and_class_have_the_same_defaults_and_a_valid_space(domain):
    names = method_names(domain)
    for each in make_plan([DATASET[domain], "use_tuned=false", f"method={','.join(names)}"]).jobs:
        from_yaml, from_class = each.method(), load_method(each.name_of("method"), domain)
        assert json.dumps(asdict(from_yaml)) == json.dumps(asdict(from_class))
        for path in Space(each).distributions:
            value_at(each.config["method"], path)


@pytest.mark.parametrize("group", ["dataset", "sampling", "navigator", "landmarks", "kernels"])
def test_every_option_composes(group):
    with initialize_config_dir(str(CONF), version_base="1.3"):
        for option in options(group):
            assert (
                compose(
                    "config", [f"{group}={option}"], return_hydra_config=True
                ).hydra.runtime.choices[group]
                == option
            )


@pytest.mark.parametrize("name", options("experiment"))
def test_every_experiment_plans(name):
    """The first job of each grid; composing them all would take minutes."""
    content = yaml.safe_load((CONF / f"experiment/{name}.yaml").read_text())
    for lines in content.get("grids") or [[]]:
        grid = expanded([*content.get("common", []), *lines], None)
        first = [values[0] for values in grid.values()]
        with initialize_config_dir(str(CONF), version_base="1.3"):
            environment.register()
            config = compose("config", [f"+experiment={name}", *first])
        each = job_of(resolved(config))
        each.check_settings()
        assert each.config["study"] == name


def test_overrides_narrow_an_experiment():
    jobs = make_plan(["+experiment=main", "dataset=pm25", "method=linear", "seed=0,1"]).jobs
    assert len(jobs) == 2 * 9  # the paper stops at 0.4 under random sampling


def test_tuned_settings_are_picked_up_and_explicit_ones_win():
    tuned, untuned = job("dataset=sst"), job("dataset=sst", "use_tuned=false")
    assert tuned.tuning and tuned.config["method"] != untuned.config["method"]
    explicit = job("dataset=sst", "method.ridge=5.0", "method.ranks=[3,4]")
    assert explicit.config["method"] == tuned.config["method"] | {"ridge": 5.0, "ranks": [3, 4]}
    assert job("dataset=sst", "sampling.ratio=0.32").config["method"] == tuned.config["method"]
    assert "trials at 0.1" in job("dataset=sst", "sampling.ratio=0.12").tuning
    assert job("dataset=sst", "sampling.ratio=0.5").config["method"] != tuned.config["method"]
    assert (
        job("dataset=sst", "sampling=blocks", "use_tuned=random:0.3").config["method"]
        == tuned.config["method"]
    )


def test_a_variant_is_what_changes_the_run():
    assert job("landmarks=kmeans", "method.ridge=2").variant == "landmarks=kmeans ridge=2"
    assert job("landmarks=maxmin").variant == job("method=nbp", "landmarks=kmeans").variant == ""
    changed = job("dataset.noise=0.2", "sampling.among=all")
    assert (changed.setup, changed.variant) == ("noise=0.2", "")
    jobs = make_plan(["method=mlkrim,linear", "navigator=profiles,windows", "seed=0,1"]).jobs
    assert len(checked_and_distinct(jobs)) == 6


def test_the_key_follows_settings_data_and_version(monkeypatch):
    changes = [
        (),
        ("seed=1",),
        ("method.ridge=2",),
        ("dataset.noise=0.2",),
        ("sampling.ratio=0.4",),
    ]
    keys = [job(*change).key for change in changes]
    assert len(set(keys)) == len(keys)
    assert job("study=other").key == keys[0]
    monkeypatch.setattr(type(job().method()), "version", 99)
    assert job().key != keys[0]


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ("sampling.ratio=0", r"outside \(0, 1\]"),
        ("sampling.ratio=0.5,1.5", r"outside \(0, 1\]"),
        ("landmarks.count=301", "exceeds the 300 navigator points"),
        ("sampling=radial", "is for mri data"),
        ("dataset=phantom_small method=nbp", "is for graph data"),
        ("navigator=kspace_center", "not for graph signals"),
        ("sampling=native", "nothing to score"),
        ("method=nope", "Could not find 'method/nope'"),
        ("method.nope=1", "Could not override 'method.nope'"),
        ("+method.nope=1", "cannot take its settings"),
        ("kernels.names=[cubic]", "gaussian_0.2"),
        ("dataset=mrxcat", "path"),
        ("seed=-1", "seed=-1"),
        ("seed", "seed"),
    ],
)
def test_impossible_settings_get_one_line_before_any_work(command, workdir, overrides, cause):
    with pytest.raises(InputError, match=cause) as error:
        command("-m", *overrides.split(), tiny=False)
    assert "\n" not in str(error.value)
    assert not (workdir / "outputs").exists()
