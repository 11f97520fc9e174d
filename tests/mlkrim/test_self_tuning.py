from dataclasses import dataclass, field

import numpy as np
import pytest

from mlkrim import GraphMultiLKRIM, GraphProblem, MRIMultiLKRIM, MRIProblem, Result, SelfTuning
from mlkrim.graph.folds import graph_folds
from mlkrim.kernels import Kernel
from mlkrim.mri.folds import mri_folds
from mlkrim.mri.fourier import to_kspace
from mlkrim.tuning.descent import Descent
from mlkrim.tuning.folds import Fold, is_clearly_less
from mlkrim.tuning.moves import Move, plan_moves
from mlkrim.utils.errors import DivergedError, InputError

WIDE = {"low": 1e-3, "high": 1e3, "log": True}


@dataclass(frozen=True)
class Constant:
    """Fills every gap with `level`, and notes what it was shown."""

    level: float = 1.0
    shown: list = field(default_factory=list, compare=False)

    def solve(self, problem, progress=None):
        self.shown.append((self.level, problem.observed.sum()))
        if self.level > 50:
            raise DivergedError("Too high.")
        return Result(np.nan_to_num(problem.values, nan=self.level))


def readings(level, seed=0, shape=(40, 400)):
    rng = np.random.default_rng(seed)
    return GraphProblem(np.where(rng.random(shape) < 0.7, rng.normal(level, 1, shape), np.nan))


def test_it_finds_the_level_within_its_budget_from_hidden_readings():
    method, problem = Constant(), readings(8)
    result = SelfTuning(method, {"level": WIDE}).solve(problem)
    assert result.details["chosen_level"] == pytest.approx(8, rel=0.1)
    *trials, last = method.shown
    assert len(trials) <= 15 and trials[0][0] == 1
    assert all(seen < last[1] for _, seen in trials) and last[1] == problem.observed.sum()


def test_settings_that_are_right_already_are_seldom_given_up():
    tuning = SelfTuning(Constant(), {"level": {"low": 0.5, "high": 2.0}})
    kept = [not tuning.choose(readings(1, seed, (5, 40))).changed for seed in range(30)]
    assert sum(kept) >= 29


def test_given_settings_that_fail_give_way_to_any_that_work():
    choice = SelfTuning(Constant(100.0), {"level": WIDE}).choose(readings(8))
    assert choice.method.level == pytest.approx(8, rel=0.3)


def test_too_few_readings_keep_the_settings():
    assert not SelfTuning(Constant(), {"level": WIDE}).choose(readings(8, shape=(3, 9))).changed


@pytest.mark.parametrize(
    ("search", "cause"),
    [(None, "no search space"), ({"lvl": WIDE}, "no setting lvl"), ({"level": {}}, "needs low")],
)
def test_a_faulty_search_space_is_named(search, cause):
    with pytest.raises(InputError, match=cause):
        SelfTuning(Constant(), search).choose(readings(8))


@pytest.mark.parametrize("seed", range(5))
def test_descent_follows_a_slanting_valley_within_its_limits_and_budget(seed):
    along = np.random.default_rng(seed).uniform(-1.5, 1.5)
    ranges = {"a": WIDE, "b": WIDE, "n": {"low": -6, "high": 6}, "kind": {"choices": ["x", "y"]}}
    start, tried = {"a": 1.0, "b": 1.0, "n": 0, "kind": "x"}, []

    def error(settings):
        a, b = np.log10([settings["a"], settings["b"]])
        rest = 0.1 * (settings["n"] - 2) ** 2 + (settings["kind"] == "x")
        tried.append((1 + (a + b - 2 * along) ** 2 + 30 * (a - b) ** 2 + rest, settings))
        return tried[-1][0]

    moves = plan_moves([Move({"a": 5, "b": 5, "absent": 2})], start, ranges)
    Descent(error, ranges, 15).explore(start, moves)
    assert len({str(settings) for _, settings in tried}) == len(tried) <= 15
    assert min(score for score, _ in tried) < 1.05


def test_cases_that_err_together_count_as_one():
    rng = np.random.default_rng(0)
    groups = np.arange(400) // 100
    before = np.ones(400)
    after = before - np.array([0.3, -0.1, 0.2, 0.0])[groups] + 0.01 * rng.normal(size=400)
    apart, together = ([Fold(None, None, labels[None])] for labels in (np.arange(400), groups))
    assert is_clearly_less(after, before, apart) and not is_clearly_less(after, before, together)


def test_a_small_table_has_more_folds_than_a_large_one():
    assert [len(graph_folds(readings(0, shape=each))) for each in [(6, 50), (40, 400)]] == [5, 1]


def test_slow_readings_are_filled_about_as_well_as_by_straight_lines():
    rng = np.random.default_rng(0)
    truth = rng.normal(size=(12, 500)).cumsum(axis=1).cumsum(axis=1)
    problem = GraphProblem(np.where(rng.random(truth.shape) < 0.3, truth, np.nan))
    steps = np.arange(500)
    lines = [
        np.interp(steps, steps[seen], row[seen])
        for row, seen in zip(truth, problem.observed, strict=True)
    ]
    method = GraphMultiLKRIM()
    plain, tuned = (each.solve(problem).estimate for each in (method, SelfTuning(method, fits=6)))
    errors = [np.abs(each - truth).mean() for each in (tuned, lines, plain)]
    assert errors[0] < 1.1 * errors[1] < errors[2] / 3


@pytest.mark.parametrize("coils", [1, 3])
def test_hidden_lines_spare_the_navigators_and_are_predicted_by_the_truth(coils):
    rng = np.random.default_rng(0)
    truth, maps = rng.normal(size=(10, 16, 12)), rng.normal(size=(coils, 16, 12)) + 1j
    mask = (rng.random((10, 16, 1)) < 0.5).repeat(12, axis=2)
    mask[:, 6:10] = True
    problem = MRIProblem.from_kspace(to_kspace(truth[:, None] * maps), mask, maps)
    folds = mri_folds(problem)
    assert len(folds) > 1 and sum(mask & ~fold.rest.mask for fold in folds).max() == 1
    for fold in folds:
        MRIMultiLKRIM().check(fold.rest)
        assert fold.losses(truth).max() < 1e-9 * fold.losses(0 * truth).mean()
        assert fold.groups.shape == (1, len(fold.losses(truth)))


def test_a_users_own_kernel_is_kept_however_long_the_search():
    class Flat(Kernel):
        def matrix(self, points):
            return np.eye(len(points)) + 0.5

    method = GraphMultiLKRIM(kernels=Flat(), ranks=[2], max_iterations=2)
    search = {path: method.search[path] for path in ("kernels.names", "kernels.width", "ridge")}
    choice = SelfTuning(method, search).choose(readings(1, shape=(8, 60)))
    assert choice.method.kernels is method.kernels
    assert [*choice.settings] == ["ridge"]
