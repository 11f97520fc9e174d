"""MultiL-KRIM's settings for a user's own scan, chosen on k-space samples hidden from it."""

from dataclasses import replace

import numpy as np

from mlkrim.method import Progress, no_progress
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.multilkrim import MRIMultiLKRIM
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.devices import CPU
from mlkrim.utils.line_search import descend

FACTORS = {"ranks": 0.5, "threshold": 3.0, "ridge": 4.0}
FITS = 8
SHARE = 0.1


def choose_settings(problem: MRIProblem, progress: Progress = no_progress) -> MRIMultiLKRIM:
    """The settings that best predict a held-out part of the samples."""
    start = MRIMultiLKRIM()
    start.check(problem)
    hidden = _hold_out(problem, np.random.default_rng(problem.seed))
    if not hidden.any():
        return start
    if problem.sensitivities is not None and problem.sensitivities.ndim == 4:
        # An estimate joins the sets' pictures, and only one set's can predict samples.
        problem = replace(problem, sensitivities=problem.sensitivities[0])
    rest = replace(problem.keeping(~hidden), shading=None)
    unseen = Encoding(problem.keeping(hidden).on(CPU))

    def error(method: MRIMultiLKRIM) -> float:
        predicted = unseen.forward(method.solve(rest).estimate / unseen.scale)
        return float(np.linalg.norm((predicted - unseen.samples).astype(complex)))

    return descend(start, FACTORS, error, FITS, progress)


def _hold_out(problem: MRIProblem, rng: np.random.Generator) -> np.ndarray:
    """Samples to hide: whole readouts if there are any, and never one that every frame has."""
    mask = problem.measured
    if problem.trajectory is not None:
        return mask & (rng.random((*mask.shape[:2], 1), np.float32) < SHARE)
    whole_lines = (mask == mask[..., :1]).all()
    drawn = rng.random((*mask.shape[:2], 1) if whole_lines else mask.shape, np.float32) < SHARE
    return mask & drawn & ~mask.all(axis=0)
