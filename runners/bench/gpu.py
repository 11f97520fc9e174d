"""The paper's size on a GPU: where our time goes, and SigPy on the same card."""

import json
import tempfile
import timeit
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim import AdaptiveMRI
from mlkrim.utils.devices import device_model, require_device
from mlkrim.utils.errors import require
from runners.bench.full_size import FORMS, ITERATIONS
from runners.bench.outcome import Case, Measurement, Outcome
from runners.bench.sigpy_tv import SigPyTV

DEVICE = "cuda"
# The best of eleven settings, tried against the truth on four of this problem's columns.
SIGPY = SigPyTV(weight=0.001, spatial=0.2, dual_step=0.003, iterations=300)
NEAR = 0.01
"""An error within this share of SigPy's lowest counts as that."""


def ours() -> Outcome:
    """Each time is from NumPy's samples to NumPy's images, once the libraries are loaded."""
    case = _case()
    for label, method in _methods(case).items():
        method.solve(case.problem)
        case.measure(label, method)
        _count(case, label, method)
    case.outcome.notes.append(_rates())
    return case.outcome


def beside_sigpy() -> Outcome:
    """Each side gets as few steps as reach SigPy's lowest error, or ours if that is higher."""
    case = _case()
    require(
        find_spec("sigpy") and find_spec("cupy"),
        "This part needs SigPy and CuPy: pip install sigpy, and the CuPy for your CUDA.",
    )
    errors = SIGPY.errors(case.problem, case.data.truth)
    case.report(f"SigPy's lowest NRMSE in {SIGPY.iterations} steps", float(errors.min()))
    goal = (1 + NEAR) * errors.min()
    setting = f"weight {SIGPY.weight}, spatial {SIGPY.spatial}, sigma {SIGPY.dual_step}"
    for label, method in _methods(case).items():
        found = case.measure(label, method)
        if found.error <= goal:
            found = _quickest(case, label, method, goal) or found
        error = max(found.error, goal)
        steps = 1 + int(np.argmax(errors <= error))
        theirs = case.measure(
            "SigPy", replace(SIGPY, iterations=steps), f"{setting}, {steps} steps"
        )
        ratio = found.seconds / theirs.seconds
        case.report(f"{label}, time to NRMSE {error:.4f} over SigPy's", ratio)
    return case.outcome


def _case() -> Case:
    require_device(DEVICE)
    name = f"phantom, cartesian 20x, {device_model(DEVICE)}"
    return Case(name, "dataset=phantom", "sampling.acceleration=20", f"device={DEVICE}")


def _methods(case: Case) -> dict[str, Any]:
    whole = (f"method.max_iterations={ITERATIONS}", "method.tolerance=0")
    return {
        "mlkrim M=1": case.bundled("mlkrim", *whole, *FORMS["m1"]),
        "mlkrim M=7": case.bundled("mlkrim", *whole, *FORMS["m7"]),
        "adaptive": case.bundled("adaptive"),
    }


def _quickest(case: Case, label: str, method: Any, goal: float) -> Measurement | None:
    effort = "iterations" if isinstance(method, AdaptiveMRI) else "max_iterations"
    for steps in (4, 8, 12, 16, 24, 32, 48):
        found = case.measure(label, replace(method, **{effort: steps}), f"{steps} steps")
        if found.error <= goal:
            return found
    return None


def _count(case: Case, label: str, method: Any) -> None:
    """What the GPU did in one solve, by its own trace."""
    import torch
    from torch.profiler import ProfilerActivity, profile

    torch.cuda.reset_peak_memory_stats()
    with profile(activities=[ProfilerActivity.CUDA]) as profiler:
        method.solve(case.problem)
    with tempfile.TemporaryDirectory() as folder:
        profiler.export_chrome_trace(f"{folder}/trace.json")
        events = json.loads(Path(folder, "trace.json").read_text())["traceEvents"]
    copies = [event for event in events if event.get("cat") == "gpu_memcpy"]
    work = [event for event in events if event.get("cat") in ("kernel", "gpu_memset")]
    work += [event for event in copies if "DtoD" in event["name"]]
    case.report(f"{label}, seconds that the GPU works", sum(event["dur"] for event in work) / 1e6)
    for mark, way in (("HtoD", "to the GPU"), ("DtoH", "from the GPU")):
        sizes = [event["args"]["bytes"] for event in copies if mark in event["name"]]
        case.report(f"{label}, transfers {way}", len(sizes))
        case.report(f"{label}, MB {way}", sum(sizes) / 1e6)
    held = torch.cuda.max_memory_allocated() / case.data.truth.nbytes
    case.report(f"{label}, GPU memory over the series' size", held)


def _rates() -> str:
    """What this card can do, to set beside the solvers' own rates."""
    import torch

    def seconds(work: Any) -> float:
        return min(timeit.repeat(lambda: (work(), torch.cuda.synchronize()), number=1, repeat=5))

    square = torch.randn(8192, 8192, dtype=torch.complex64, device=DEVICE)
    traffic = 2 * square.nbytes / seconds(square.clone)
    flops = 8 * len(square) ** 3 / seconds(lambda: square @ square)
    return (
        f"The {device_model(DEVICE)} copies {traffic / 1e12:.1f} TB/s, and multiplies complex "
        f"matrices at {flops / 1e12:.0f} TFLOP/s."
    )
