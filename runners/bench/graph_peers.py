"""Beside scikit-learn's imputers and SAITS. Every method has its default settings."""

from dataclasses import dataclass
from importlib.util import find_spec

from baselines.graph.pypots import ENOUGH_WINDOWS, PRESETS, PyPOTS
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from runners.bench.outcome import Case, Measurement, Outcome

CASES = {
    "sst": ("sst, random 0.3", "dataset=sst", "sampling.ratio=0.3"),
    "slp_atlantic": ("slp_atlantic, random 0.3", "dataset=slp_atlantic", "sampling.ratio=0.3"),
    "aqi36": ("aqi36, native", "dataset=aqi36"),
}


def saits_installed() -> bool:
    return find_spec("pypots") is not None


@dataclass(frozen=True)
class Saits:
    """SAITS (Du et al. 2023), until its validation error settles or about `updates` Adam steps."""

    window: int = 24
    updates: int = 100_000

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        windows = min(problem.values.shape[1], ENOUGH_WINDOWS)
        epochs = -(-self.updates * PRESETS["SAITS"]["batch_size"] // windows)
        return PyPOTS("SAITS", window=self.window, epochs=epochs).solve(problem, progress)


def compare(dataset: str) -> Outcome:
    case = Case(*CASES[dataset])
    names = ("linear", "seasonal", "knn", "iterative", "mlkrim", "adaptive")
    found = {name: case.measure(name, case.bundled(name)) for name in names}
    if dataset != "aqi36":
        tuned = case.job_with("method=mlkrim").method()
        found["tuned mlkrim"] = case.measure("mlkrim", tuned, "tuned")
    for name in ("mlkrim", "tuned mlkrim", "adaptive"):
        if name in found:
            _report_ratios(case, name, found[name], "IterativeImputer", found["iterative"])
    if dataset == "slp_atlantic":
        return case.outcome
    if saits_installed():
        saits = case.measure("SAITS", Saits(), "until it stops improving")
        _report_ratios(case, "adaptive", found["adaptive"], "SAITS", saits)
    else:
        case.outcome.notes.append("SAITS was skipped: install mlkrim[pypots].")
    return case.outcome


def _report_ratios(
    case: Case, name: str, ours: Measurement, peer: str, theirs: Measurement
) -> None:
    case.report(f"{name}'s error over {peer}'s", ours.error / theirs.error)
    case.report(f"{name}'s time over {peer}'s", ours.seconds / theirs.seconds)
