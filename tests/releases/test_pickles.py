"""What a release pickled loads today, and fills as it did."""

import pickle
import sys

import numpy as np
from support.manual import run

from mlkrim.graph.adaptive import AdaptiveModel

FIT_AND_PICKLE = """
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import mlkrim
from runners.datasets.synthetic import sensor_field

rng = np.random.default_rng(0)
stored = {"source": mlkrim.__file__, "imputers": [], "models": [], "methods": []}

field = sensor_field(sensors=10, steps=300, period=12)
hours = pd.date_range("2024-01-01", periods=300, freq="h")
table = pd.DataFrame(np.exp(field.truth.T / field.truth.std()), hours).add_prefix("s")
table = table.mask(rng.random(table.shape) < 0.3)
table.iloc[100:130, 2] = table.iloc[250:270, 4] = np.nan
for imputer in (mlkrim.AdaptiveImputer, mlkrim.MultiLKRIMImputer):
    fitted = imputer(coordinates=field.coordinates).fit(table[:220])
    for stretch in (table[:220], table[220:]):
        bounds = fitted.transform_interval(stretch) if hasattr(fitted, "interval") else ()
        stored["imputers"].append((fitted, stretch, fitted.transform(stretch), bounds))

# Enough sensors to be cut into groups, and one with no reading.
field = sensor_field(sensors=160, steps=40, period=12)
values = np.where(rng.random(field.truth.shape) < 0.7, field.truth, np.nan)
values[5] = np.nan
problem = mlkrim.GraphProblem(values, field.coordinates)
model = mlkrim.AdaptiveGraph().fit(problem)
stored["models"].append((model, problem, model.predict(problem)))

# A map with clouds, its means and its draws.
if hasattr(mlkrim.AdaptiveGraph, "draws"):
    from runners.datasets.synthetic import cloudy_grid

    data = cloudy_grid(side=26, steps=6, cloud=0.2)
    problem = mlkrim.GraphProblem(np.where(data.native, data.truth, np.nan), data.coordinates)
    model = mlkrim.AdaptiveGraph(estimate="mean").fit(problem)
    assert model.background
    stored["models"].append((model, problem, model.predict(problem, draws=2)))

small = mlkrim.GraphProblem(values[:8])
scan = mlkrim.MRIProblem.from_kspace(rng.normal(size=(6, 8, 8)) + 0j, np.ones((6, 8, 8), bool))
stored["methods"] += [(mlkrim.AdaptiveGraph(), small), (mlkrim.GraphMultiLKRIM(), small)]
stored["methods"] += [(mlkrim.AdaptiveMRI(), scan), (mlkrim.MRIMultiLKRIM(), scan)]
Path("stored.pickle").write_bytes(pickle.dumps(stored))
"""


def assert_same(now, then):
    then = np.asarray(then)
    np.testing.assert_allclose(now, then, rtol=1e-4, atol=1e-4 * then.std())


def test_pickles_fill_as_they_did(release, tmp_path):
    run([sys.executable, "-c", FIT_AND_PICKLE], tmp_path, PYTHONPATH=str(release))
    stored = pickle.loads((tmp_path / "stored.pickle").read_bytes())
    assert stored["source"].startswith(str(release))
    for imputer, stretch, filled, bounds in stored["imputers"]:
        assert_same(imputer.transform(stretch), filled)
        if bounds:
            assert_same(imputer.transform_interval(stretch), bounds)
        assert repr(imputer) and imputer.get_params()
    for model, problem, result in stored["models"]:
        assert type(model) is AdaptiveModel
        again = pickle.loads(pickle.dumps(model)).predict(problem, draws=2)
        if result.draws is not None:
            assert np.abs(again.draws - result.draws).mean() < 1e-4 * result.draws.std()
        assert_same(again.estimate, result.estimate)
        assert_same(again.interval, result.interval)
    for method, problem in stored["methods"]:
        assert np.isfinite(method.solve(problem).estimate).all()
