"""Beside BART's `pics`, both with the true maps. BART gets a search, and ours their defaults."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from runners.bench.bart import BartPics, bart_installed
from runners.bench.bart_search import best_bart
from runners.bench.outcome import Case, Measurement, Outcome

DATASETS = ("dce", "pincat", "phantom_small")
COILS = (1, 8)
LADDER = (8, 12, 16, 24, 32, 48)
NO_BART = "BART was skipped: put `bart` on the PATH."


def compare(dataset: str, coils: int) -> Outcome:
    name = f"{dataset}, Cartesian 8x, {coils} coil{'s' * (coils > 1)}"
    case = Case(name, f"dataset={dataset}", f"dataset.coils={coils}", "sampling.acceleration=8")
    case.measure("mlkrim", case.bundled("mlkrim"), "default")
    adaptive = case.bundled("adaptive")
    final = case.measure("adaptive", adaptive, "default")
    if not bart_installed():
        case.outcome.notes.append(NO_BART)
        return case.outcome
    best = best_bart(case, BartPics(weight=0.003 if coils == 1 else 0.001, block=12))
    share = time_to_reach(case, lambda n: replace(adaptive, iterations=n), final, best)
    case.report("adaptive's time to BART's best error, over BART's", share)
    case.report("adaptive's final error over BART's best", final.error / best.error)
    case.report("adaptive's whole time over BART's", final.seconds / best.seconds)
    return case.outcome


def time_to_reach(
    case: Case, brief: Callable[[int], Any], final: Measurement, best: Measurement
) -> float:
    """The time of the shortest run that has BART's `best` error, over BART's; NaN if none has."""
    cuts = (case.measure(final.method, brief(n), f"{n} iterations") for n in LADDER)
    reached = next((found for found in cuts if found.error <= best.error), final)
    return reached.seconds / best.seconds if reached.error <= best.error else math.nan
