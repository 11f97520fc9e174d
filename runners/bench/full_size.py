"""The paper's size, 408 x 408 x 360, timed in FFT rounds so that the figures carry over."""

import time
import timeit
from dataclasses import dataclass, field, fields, replace

import numpy as np
from scipy import fft

from mlkrim.mri.encoding import Encoding
from mlkrim.mri.metrics import nrmse
from mlkrim.mri.multilkrim import MRIMultiLKRIM
from mlkrim.mri.signal import MRISignal
from mlkrim.utils.resources import thread_count
from runners.bench.bart import BartPics, bart_installed
from runners.bench.bart_search import described
from runners.bench.outcome import Case, Measurement, Outcome
from runners.job.measure import measured_solve

ACCELERATIONS = {"cartesian": 20, "radial": 16}
# Each form's overrides.
FORMS = {
    "m1": (),
    "m7": ("kernels=all", "method.ranks=[8]"),
    "ridge-m7": ("kernels=all", "method.ranks=[8]", "method.ridge=0.012"),
    "adaptive": (),
}
ITERATIONS = 60
NEAR = 0.02
# The error after each iteration is taken on every 23rd frame: a new heart phase each time.
WATCHED = slice(None, None, 23)


def fft_round(series: np.ndarray) -> float:
    """Seconds for a 2-D FFT and a temporal FFT of the series, each forward and back; best of 3."""
    work, workers, times = series.copy(), thread_count(), []
    for _ in range(3):
        started = time.perf_counter()
        for axes in ((1, 2), (0,)):
            for transform in (fft.fftn, fft.ifftn):
                work = transform(work, axes=axes, workers=workers, overwrite_x=True)
        times.append(time.perf_counter() - started)
    return min(times)


def measure(sampling: str, form: str) -> Outcome:
    acceleration = ACCELERATIONS[sampling]
    case = Case(
        f"phantom, {sampling} {acceleration}x",
        *("dataset=phantom", f"sampling={sampling}", f"sampling.acceleration={acceleration}"),
    )
    one_round = fft_round(case.data.truth)
    if form == "adaptive":
        found = case.measure(form, case.bundled(form))
        case.report("adaptive's FFT rounds", found.seconds / one_round)
    else:
        label = f"mlkrim M={form[-1]}" + " with 4 times the ridge" * form.startswith("ridge")
        found, seconds = _trace(case, label, case.bundled("mlkrim", *FORMS[form]))
        case.report(f"{label}, FFT rounds to within 2% of its last NRMSE", seconds / one_round)
    held = found.added_memory_mb * 1e6 + case.problem.samples.nbytes + case.mask.nbytes
    case.report(f"{found.method}, memory over the series' size", held / case.data.truth.nbytes)
    case.outcome.measurements.append(
        Measurement(case.name, "FFT round", "", np.nan, one_round, 0, 0, 0)
    )
    return case.outcome


def bart_run() -> Outcome:
    """One run of BART, with the best settings found on this problem's 16 middle columns.

    The small phantom's settings do not carry over: here they leave it far from converged.
    """
    if not bart_installed():
        return Outcome(notes=["BART was skipped: put `bart` on the PATH."])
    case = Case("phantom, cartesian 20x", "dataset=phantom", "sampling.acceleration=20")
    bart = BartPics(regulariser="tv", weight=0.01, rho=0.05)
    case.measure("BART", bart, f"{bart.regulariser}, {described(bart)}")
    one_round = Measurement(case.name, "FFT round", "", np.nan, fft_round(case.data.truth), 0, 0, 0)
    case.outcome.measurements.append(one_round)
    return case.outcome


def machine_rates() -> Outcome:
    """What this machine can do, to set beside the solvers' own rates."""
    series, square = np.ones((360, 408, 408), np.complex64), np.ones((2000, 2000), np.complex64)
    copy = series.copy()
    moving = min(timeit.repeat(lambda: np.copyto(copy, series), number=1, repeat=3))
    product = min(timeit.repeat(lambda: square @ square, number=1, repeat=3))
    flops, traffic = 8 * len(square) ** 3 / product, 2 * series.nbytes / moving
    note = (
        f"On {thread_count()} thread(s), a complex product runs at {flops / 1e9:.0f} GFLOP/s, and "
        f"an FFT round takes {fft_round(series):.2f} s. One thread copies {traffic / 1e9:.0f} GB/s."
    )
    return Outcome(notes=[note])


@dataclass(frozen=True, kw_only=True)
class _Watched(MRIMultiLKRIM):
    """Lets the benchmark look at the estimate between iterations. Nothing flows back."""

    live: dict = field(default_factory=dict)

    def start_signal(self, encoding: Encoding, start: np.ndarray) -> MRISignal:
        self.live.update(signal=super().start_signal(encoding, start), scale=encoding.scale)
        return self.live["signal"]


def _trace(case: Case, label: str, method: MRIMultiLKRIM) -> tuple[Measurement, float]:
    """A long run, and the time from which its error stays near its last."""
    settings = {setting.name: getattr(method, setting.name) for setting in fields(method)}
    watched = replace(_Watched(**settings), max_iterations=ITERATIONS, tolerance=0)
    times, errors = [], []

    def watch(done: int, total: int) -> None:
        times.append(time.perf_counter())
        estimate = watched.live["signal"].estimate()[WATCHED] * watched.live["scale"]
        errors.append(nrmse(estimate, case.data.truth[WATCHED]))

    started = time.perf_counter()
    result, cost = measured_solve(watched, case.problem, watch)
    settled = 1 + max(np.flatnonzero(np.abs(np.array(errors) / errors[-1] - 1) > NEAR), default=-1)
    error = nrmse(result.estimate, case.data.truth)
    memory = (cost.added_memory_mb, cost.peak_memory_mb)
    last = Measurement(case.name, label, "", error, cost.seconds, *memory, ITERATIONS)
    case.outcome.measurements.append(last)
    drift = errors[-1] / errors[-11] - 1
    case.outcome.notes.append(
        f"{case.name}, {label}: within 2% from iteration {settled + 1}; "
        f"the last ten of {ITERATIONS} change the error by {drift:+.1%}."
    )
    return last, times[settled] - started
