"""K-space samples to hide from a method while its settings are chosen."""

from dataclasses import replace

import numpy as np

from mlkrim.mri.encoding import Encoding
from mlkrim.mri.fourier import to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.tuning.folds import Fold
from mlkrim.utils.devices import CPU

SHARE = 0.1
# Further folds are drawn until so many readouts have lost samples.
ENOUGH_READOUTS = 30
MOST_FOLDS = 4


def mri_folds(problem: MRIProblem) -> list[Fold]:
    """Whole readouts if there are any, and never a sample that every frame has."""
    if problem.sensitivities is not None and problem.sensitivities.ndim == 4:
        # An estimate joins the sets' pictures, and only one set's can predict samples.
        problem = replace(problem, sensitivities=problem.sensitivities[0])
    problem = replace(problem, shading=None)
    measured = problem.measured
    is_on_grid = problem.trajectory is None
    by_readout = not is_on_grid or (measured == measured[..., :1]).all()
    shape = (*measured.shape[:2], 1) if by_readout else measured.shape
    lots = np.random.default_rng(problem.seed).random(shape, np.float32)
    free = measured & ~measured.all(axis=0) if is_on_grid else measured
    folds = []
    readouts = 0
    for fold in range(MOST_FOLDS):
        hidden = free & (fold * SHARE <= lots) & (lots < (fold + 1) * SHARE)
        if hidden.any():
            folds.append((_on_grid if is_on_grid else _off_grid)(problem, hidden))
        if (readouts := readouts + hidden.any(axis=2).sum()) >= ENOUGH_READOUTS:
            break
    return folds


def _on_grid(problem: MRIProblem, hidden: np.ndarray) -> Fold:
    """A sample's squared error counts for as many frames as lack it, over those that have it.

    The images' error lies in what was not measured, and masks measure the centre most.
    """
    truth = problem.samples[:, hidden[problem.mask]]
    counts = problem.mask.sum(axis=0)[np.nonzero(hidden)[1:]]
    weights = (len(hidden) - counts) / counts
    maps = (
        np.ones((1, 1, 1), np.float32) if problem.sensitivities is None else problem.sensitivities
    )

    def losses(estimate: np.ndarray) -> np.ndarray:
        predicted = [
            to_kspace(maps * image)[:, chosen]
            for image, chosen in zip(estimate, hidden, strict=True)
            if chosen.any()
        ]
        return weights * _squares(np.hstack(predicted) - truth)

    return Fold(problem.keeping(~hidden), losses, _readouts(hidden))


def _off_grid(problem: MRIProblem, hidden: np.ndarray) -> Fold:
    """The encoding weights the samples by their density."""
    unseen = Encoding(problem.keeping(hidden).on(CPU))

    def losses(estimate: np.ndarray) -> np.ndarray:
        return _squares(unseen.scale * (unseen.forward(estimate / unseen.scale) - unseen.samples))

    return Fold(problem.keeping(~hidden), losses, _readouts(hidden))


def _squares(misses: np.ndarray) -> np.ndarray:
    """Summed over the coils."""
    return np.square(np.abs(misses), dtype=float).sum(axis=0)


def _readouts(hidden: np.ndarray) -> np.ndarray:
    return np.flatnonzero(hidden)[None] // hidden.shape[2]
