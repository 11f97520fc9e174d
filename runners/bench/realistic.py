"""`mlkrim recon` on scans as a scanner gives them. Every time is the whole job's."""

import tracemalloc
from dataclasses import dataclass, replace

import numpy as np

from baselines.mri.espirit import estimate_maps
from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.adaptive import AdaptiveMRI
from mlkrim.mri.problem import MRIProblem
from mlkrim.reconstruction import reconstruct
from runners.bench.bart import BartPics, bart_installed
from runners.bench.bart_search import best_bart
from runners.bench.mri_peers import NO_BART, time_to_reach
from runners.bench.outcome import Case, Measurement, Outcome, Quantity
from runners.datasets.scanner import ScannedProblem

FOURFOLD = "sampling.acceleration=4"
CASES = {
    "random": ("dataset=dce_scan", FOURFOLD),
    "lattice": ("dataset=dce_scan", "sampling=lattice"),
    "edge": ("dataset=pincat_scan", FOURFOLD, "dataset.margin=0"),
    "fold": ("dataset=dce_scan", FOURFOLD, "dataset.fold=0.33"),
    "offset": ("dataset=pincat_scan", FOURFOLD, "dataset.offset=-16"),
    "noise": ("dataset=pincat_scan", FOURFOLD, "dataset.correlated=true", "dataset.snr=20"),
    "radial-pincat": ("dataset=pincat_scan", "sampling=golden_angle", "dataset.size=[96,96]"),
    "radial-dce": ("dataset=dce_scan", "sampling=golden_angle"),
}
ECALIB = tuple({"sets": sets, "crop": crop} for sets in (1, 2) for crop in (0.8, 0))
WITHOUT_BART = ("random", "lattice")  # their yardstick is the true maps

CINE = (
    "dataset=phantom_scan",
    "dataset.series.frames=480",
    "dataset.series.height=96",
    "dataset.series.width=96",
)
GROWTH = {
    "cartesian": (*CINE, FOURFOLD),
    "radial": (*CINE, "sampling=golden_angle", "dataset.size=[64,64]"),
}


@dataclass(frozen=True)
class Recon:
    """`mlkrim.reconstruct` on the raw scan: calibration, the held-out check, and `adaptive`."""

    iterations: int = AdaptiveMRI.iterations

    def solve(self, problem: ScannedProblem, progress: Progress = no_progress) -> Result:
        raw, method = problem.raw, AdaptiveMRI(self.iterations)
        assert raw is not None
        return Result(
            reconstruct(raw.kspace, trajectory=raw.trajectory, size=raw.size, method=method)
        )


class AverageMaps:
    """The job without calibration: ESPIRiT on the time average, then `adaptive`."""

    def solve(self, problem: ScannedProblem, progress: Progress = no_progress) -> Result:
        assert problem.raw is not None
        kspace = problem.raw.kspace
        mask = np.asarray(kspace.any(axis=1))
        return AdaptiveMRI().solve(
            MRIProblem.from_kspace(kspace, mask, estimate_maps(kspace, mask))
        )


def compare(name: str) -> Outcome:
    case = Case(f"scan, {name}", *CASES[name])
    known = Case(case.name, *CASES[name], "dataset.true_maps=true")
    true = known.measure("adaptive, true maps", AdaptiveMRI())
    case.outcome.measurements.append(true)
    ours = case.measure("recon", Recon(), "default")
    case.report("recon's error over that with the true maps", ours.error / true.error)
    is_radial = name.startswith("radial")
    if not is_radial:
        plain = case.measure("adaptive, time-average maps", AverageMaps())
        case.report("recon's time over that with time-average maps", ours.seconds / plain.seconds)
    if name in WITHOUT_BART:
        return case.outcome
    if not bart_installed():
        case.outcome.notes.append(NO_BART)
        return case.outcome
    # Nothing folds over along a trajectory, so a second set has nothing to add there.
    start = BartPics(weight=0.0003 if is_radial else 0.001, block=12)
    best = best_bart(case, start, ECALIB[:2] if is_radial else ECALIB)
    case.report("recon's error over BART's best", ours.error / best.error)
    if is_radial:
        share = time_to_reach(case, Recon, ours, best)
        case.report("recon's time to BART's best error, over BART's", share)
    return case.outcome


def many_coils() -> Outcome:
    outcome = Outcome()
    for dataset in ("dce_scan", "pincat_scan"):
        few, many = (
            Case(
                f"{dataset}, {coils} coils",
                f"dataset={dataset}",
                FOURFOLD,
                f"dataset.coils={coils}",
            ).measure("recon", Recon())
            for coils in (8, 32)
        )
        outcome.measurements += [few, many]
        text = f"{dataset}: recon's time with 32 coils over that with 8"
        outcome.quantities.append(Quantity(text, many.seconds / few.seconds))
    return outcome


def many_frames(sampling: str) -> Outcome:
    few, many = (_with_frames(sampling, frames) for frames in (24, 240))
    text = f"scan, {sampling}, ten times the frames: recon's"
    quantities = [
        Quantity(f"{text} time", many.seconds / few.seconds),
        Quantity(f"{text} memory", many.added_memory_mb / few.added_memory_mb),
    ]
    return Outcome([few, many], quantities)


def _with_frames(sampling: str, frames: int) -> Measurement:
    """Its memory is the peak that Python traces: posing the case leaves the heap grown."""
    case = Case(f"scan, {sampling}, {frames} frames", *GROWTH[sampling], f"dataset.frames={frames}")
    timed = case.measure("recon", Recon())
    tracemalloc.start()
    Recon(iterations=2).solve(case.problem)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return replace(timed, added_memory_mb=peak / 1e6)
