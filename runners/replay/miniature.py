"""A slow run's stand-in: the same method and settings on a tiny generated problem.

Its scores are stored with the run, so that a later replay takes seconds and not hours.
"""

from dataclasses import replace
from pathlib import Path

from baselines.graph.benchmark import Splits
from mlkrim.utils.devices import CPU
from runners.config.job import Job
from runners.config.tree import Tree, with_values
from runners.datasets.base import GraphData
from runners.datasets.synthetic import sensor_field
from runners.job.solving import solve

SLOW_SECONDS = 20
PREFIX = "miniature_"

_FIELD = {"_target_": "runners.replay.miniature.field"}
_CINE = {"_target_": "runners.datasets.phantom.cine", "height": 32, "width": 32, "frames": 24}
_SCAN = {"_target_": "runners.datasets.scanner.scanned", "series": _CINE, "size": [32, 32]}
_SCATTERED = {"_target_": "runners.sampling.graph.Random", "ratio": 0.7}
_LINES = {"_target_": "runners.sampling.mri.Cartesian", "acceleration": 3}


def field() -> GraphData:
    return replace(sensor_field(sensors=12, steps=240), splits=Splits(144, 192, window=24))


def miniature_scores(job: Job, working: Path = Path()) -> dict[str, float]:
    dataset, sampling = _problem(job)
    config = job.config | {
        "device": CPU,
        "dataset": dataset | {"name": "miniature"},
        "sampling": sampling | {"name": "miniature"},
        "method": with_values(job.config["method"], job.replay.get("miniature", {})),
    }
    scores = solve(replace(job, config=config), working=working).scores
    return {f"{PREFIX}{name}": score for name, score in scores.items()}


def _problem(job: Job) -> tuple[Tree, Tree]:
    """A tiny data set and sampling, which are posed as the job's are."""
    if job.config["domain"] == "graph":
        return _FIELD, _SCATTERED
    dataset, sampling = job.config["dataset"], job.config["sampling"]
    is_off_grid = ".trajectories." in sampling["_target_"]
    is_scan = dataset["_target_"] == _SCAN["_target_"]
    return (
        _SCAN | {"frames": 12} if is_scan else _CINE | {"coils": dataset.get("coils", 1)},
        sampling if is_off_grid else _LINES,
    )
