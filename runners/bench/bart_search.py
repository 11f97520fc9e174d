"""BART's best settings for a case, searched against the truth until none of them is at a limit."""

import shutil
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from runners.bench.bart import BartPics
from runners.bench.outcome import Case, Measurement

WEIGHTS = tuple(float(f"{digit}e{power}") for power in range(-7, 1) for digit in (1, 3))
BLOCKS = (2, 4, 6, 8, 12, 16, 20, 28, 40, 56, 80, 112, 160)
RHOS = (0.0005, 0.005, 0.05, 0.5, 5.0)
THRESHOLDS = (1e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3)

WITHIN_REACH = 1.5
"""The ADMM penalty is searched too, unless total variation has this many times the best error."""

WORTHWHILE = 0.01
"""A search stops going one way once that gains less than this share."""

SLOW_BLAS = (
    "BART has the reference BLAS, which can double its time: install OpenBLAS and run again."
)


def best_bart(case: Case, start: BartPics, maps: Sequence[dict] = ()) -> Measurement:
    """Search both regularisers, and measure the winner again.

    `maps` lists the settings of `ecalib` to choose from; every one is tried at the start and at
    the end. With any, its threshold is searched too. A search that ends at the end of a range is
    noted.
    """

    @cache
    def error(bart: BartPics) -> float:
        return case.measure(f"BART {bart.regulariser}", bart, described(bart)).error

    def with_best_maps(bart: BartPics) -> BartPics:
        other = min((replace(bart, **choice) for choice in maps), key=error, default=bart)
        return other if error(other) < (1 - WORTHWHILE) * error(bart) else bart

    # One block as large as the images is the end of the blocks themselves, not of the range.
    side = max(case.data.truth.shape[1:])
    blocks = (*(block for block in BLOCKS if block < side), side)
    calibration = {"threshold": THRESHOLDS} if maps else {}
    ladders = {
        "llr": calibration | {"weight": WEIGHTS, "block": blocks},
        "tv": calibration | {"weight": WEIGHTS, "rho": RHOS},
    }
    low_rank = with_best_maps(start)
    while (moved := with_best_maps(climb(low_rank, ladders["llr"], error))) != low_rank:
        low_rank = moved
    variation = replace(low_rank, regulariser="tv", weight=0.003, rho=0.05)
    variation = climb(variation, {"weight": WEIGHTS}, error)
    if error(variation) < WITHIN_REACH * error(low_rank):
        variation = climb(variation, ladders["tv"], error)
    best = min(low_rank, variation, key=error)
    for name, ladder in ladders[best.regulariser].items():
        if getattr(best, name) in {ladder[0], ladder[-1]} - {side}:
            case.outcome.notes.append(
                f"{case.name}: BART's best {name} is at the end of its range."
            )
    if has_reference_blas(bart_libraries()):
        case.outcome.notes.append(SLOW_BLAS)
    return case.measure("BART best", best, f"{best.regulariser}, {described(best)}")


def climb(start: BartPics, ladders: dict[str, Any], error: Callable[[BartPics], float]) -> BartPics:
    """Step each setting along its ladder, until no setting's neighbour on either side is better."""
    best, before = start, None
    while best != before:
        before = best
        for name, ladder in ladders.items():
            for step in (1, -1):
                while 0 <= (rung := ladder.index(getattr(best, name)) + step) < len(ladder):
                    trial = replace(best, **{name: ladder[rung]})
                    if not error(trial) < (1 - WORTHWHILE) * error(best):
                        break
                    best = trial
    return best


def described(bart: BartPics) -> str:
    own = f"block {bart.block}" if bart.regulariser == "llr" else f"rho {bart.rho}"
    maps = f", {bart.sets} sets" * (bart.sets > 1) + ", uncropped" * (bart.crop == 0)
    maps += f", threshold {bart.threshold}" * (bart.threshold != BartPics.threshold)
    return f"weight {bart.weight}, {own}{maps}"


def bart_libraries() -> list[Path]:
    """The shared libraries that `bart` loads, or none where there is no `ldd` to ask."""
    bart, ldd = shutil.which("bart"), shutil.which("ldd")
    if not (bart and ldd):
        return []
    listing = subprocess.run([ldd, bart], capture_output=True, text=True, check=False).stdout
    return [Path(word) for word in listing.split() if word.startswith("/")]


def has_reference_blas(libraries: Sequence[Path]) -> bool:
    """Debian's `libblas.so.3` is a link, which leads to `blas/` until a faster one is installed."""
    return any(library.resolve().match("blas/libblas.so*") for library in libraries)
