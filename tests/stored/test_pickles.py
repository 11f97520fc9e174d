"""What a release pickled loads today, and fills as it did."""

import lzma
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mlkrim

HERE = Path(__file__).parent
IMPUTERS = sorted(HERE.glob("*/*.pickle.xz"))

pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")


def name_of(path):
    return f"{path.parent.name}-{path.name.partition('.')[0]}"


def assert_fills_as_stored(imputer, path):
    stored = np.load(path.with_name(path.name.replace(".pickle.xz", ".npz")))
    hours = pd.date_range("2024-01-01", periods=len(stored["table"]), freq="h")
    table = pd.DataFrame(stored["table"], hours).add_prefix("s")
    fitted_steps = stored["fitted"].shape[1]
    for part, rows in (("fitted", table[:fitted_steps]), ("later", table[fitted_steps:])):
        if len(rows):
            bounds = imputer.transform_interval(rows) if len(stored[part]) > 1 else ()
            np.testing.assert_allclose(
                [imputer.transform(rows), *bounds],
                stored[part],
                rtol=3e-3,  # where conjugate gradients stop depends on rounding
                atol=2e-4 * np.nanstd(table[:fitted_steps]),
                equal_nan=False,
            )


@pytest.mark.parametrize("path", IMPUTERS, ids=name_of)
def test_imputers_fill_as_they_did_and_again_once_pickled_anew(path):
    imputer = pickle.loads(lzma.decompress(path.read_bytes()))
    assert repr(imputer) and imputer.get_params()
    assert_fills_as_stored(imputer, path)
    assert_fills_as_stored(pickle.loads(pickle.dumps(imputer)), path)


@pytest.mark.parametrize("path", sorted(HERE.glob("*/methods.pickle")), ids=name_of)
def test_methods_still_solve(path):
    rng = np.random.default_rng(0)
    readings = np.where(rng.random((8, 40)) < 0.7, rng.normal(size=(8, 40)), np.nan)
    table = mlkrim.GraphProblem(readings)
    scan = mlkrim.MRIProblem.from_kspace(rng.normal(size=(6, 8, 8)) + 0j, np.ones((6, 8, 8), bool))
    methods = pickle.loads(path.read_bytes())
    for method, problem in zip(methods, (table, table, scan, scan), strict=True):
        assert np.isfinite(method.solve(problem).estimate).all()
