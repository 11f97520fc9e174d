"""Make what a user of one release would have stored, and what that release then gave.

With that release on PYTHONPATH: `python record.py FOLDER [imputers] [models] [study]`.
A study is swept in the current folder, which should be empty.
"""

import lzma
import pickle
import subprocess
import sys
import tarfile
from pathlib import Path

import numpy as np
import pandas as pd

import mlkrim
from runners.datasets import synthetic

TINY = ["dataset.sensors=8", "dataset.steps=30"]


def hourly():
    """Skewed readings with two outages, and a spike in the later part."""
    field = synthetic.sensor_field(sensors=10, steps=300, period=12)
    table = np.exp(field.truth.T / field.truth.std())
    table[np.random.default_rng(0).random(table.shape) < 0.3] = np.nan
    table[100:130, 2] = table[250:270, 4] = np.nan
    table[280:283, 1] = np.nan, 30 * np.nanmax(table[:, 1]), np.nan
    return table, field.coordinates


def unread_sensor():
    """Enough sensors to be cut into groups, and one with no reading."""
    field = synthetic.sensor_field(sensors=145, steps=6, period=12)
    table = np.where(np.random.default_rng(0).random((6, 145)) < 0.7, field.truth.T, np.nan)
    table[:, 5] = np.nan
    return table, field.coordinates


def cloudy_map():
    data = synthetic.cloudy_grid(side=26, steps=6, cloud=0.2)
    return np.where(data.native, data.truth, np.nan).T, data.coordinates


def as_frame(table):
    hours = pd.date_range("2024-01-01", periods=len(table), freq="h")
    return pd.DataFrame(table, hours).add_prefix("s")


def imputers(folder):
    cases = {
        "adaptive": (mlkrim.AdaptiveImputer, {}, *hourly(), 220),
        "multilkrim": (mlkrim.MultiLKRIMImputer, {}, *hourly(), 220),
        "unread_sensor": (mlkrim.AdaptiveImputer, {}, *unread_sensor(), 6),
    }
    if hasattr(synthetic, "cloudy_grid"):
        cases["cloudy_map"] = (mlkrim.AdaptiveImputer, {"estimate": "mean"}, *cloudy_map(), 6)
    for name, (kind, settings, table, points, fitted_steps) in cases.items():
        frame = as_frame(table)
        imputer = kind(coordinates=points, **settings).fit(frame[:fitted_steps])
        (folder / f"{name}.pickle.xz").write_bytes(lzma.compress(pickle.dumps(imputer)))
        gave = {}
        for part, rows in (("fitted", frame[:fitted_steps]), ("later", frame[fitted_steps:])):
            if len(rows):
                bounds = imputer.transform_interval(rows) if hasattr(imputer, "interval") else ()
                gave[part] = np.array([imputer.transform(rows), *bounds], np.float32)
        np.savez_compressed(folder / f"{name}.npz", table=table, **gave)
    methods = [
        mlkrim.AdaptiveGraph(),
        mlkrim.GraphMultiLKRIM(),
        mlkrim.AdaptiveMRI(),
        mlkrim.MRIMultiLKRIM(),
    ]
    (folder / "methods.pickle").write_bytes(pickle.dumps(methods))


def save(model, path):
    """Compressed, since a model's room for later rows is most of its file."""
    model.save(path)
    path.with_suffix(".model.xz").write_bytes(lzma.compress(path.read_bytes()))
    path.unlink()


def models(folder):
    import xarray as xr

    field = synthetic.sensor_field(sensors=12, steps=260, period=12)
    table = np.where(np.random.default_rng(0).random((260, 12)) < 0.8, field.truth.T, np.nan)
    table[:, 5] = np.nan
    frame = as_frame(table.round(3)).rename_axis("time")
    sites = pd.DataFrame(field.coordinates, frame.columns, ["x", "y"])
    model = mlkrim.fit(frame[:230], coordinates=sites.assign(elevation=900 * sites["y"] ** 2))
    model.update(frame[230:240])
    save(model, folder / "new_sites.model")
    frame[240:].to_csv(folder / "new_sites.rows.csv")
    for name, causal in (("filled", False), ("causal", True)):
        model.fill(frame[240:], causal).values.round(5).to_csv(folder / f"new_sites.{name}.csv")

    cells = cloudy_map()[0].reshape(6, 26, 26).round(3)
    cloudiest = np.argsort(np.isnan(cells).sum(axis=(1, 2)))[-2:]
    cells = np.concatenate([cells, cells[cloudiest]])
    axes = {"time": pd.date_range("2024-01-01", periods=8), "y": range(26), "x": range(26)}
    maps = xr.DataArray(cells, axes, name="sst")
    model = mlkrim.fit(maps[:6])
    save(model, folder / "map.model")
    np.savez_compressed(folder / "map.npz", rows=cells[6:], filled=model.fill(maps[6:]).values)


def study(folder):
    for command in (
        ["runners.tune", *TINY, "method=knn", "tune.trials=3"],
        ["runners.run", "-m", *TINY, "method=linear,knn", "seed=0,1", "hydra.sweep.dir=sweep"],
    ):
        subprocess.run([sys.executable, "-m", *command], check=True)
    tuned = Path(mlkrim.__file__).parents[1] / "conf/tuned/sst/random.yaml"
    with tarfile.open(folder / "study.tar.xz", "w:xz") as archive:
        archive.add("outputs")
        archive.add("sweep/results.csv")
        for settings in Path("sweep").glob("*.json"):
            archive.add(settings)
        archive.add(tuned, "bundled/sst/random.yaml")


if __name__ == "__main__":
    target = Path(sys.argv[1])
    target.mkdir(exist_ok=True)
    for job in sys.argv[2:]:
        {"imputers": imputers, "models": models, "study": study}[job](target)
