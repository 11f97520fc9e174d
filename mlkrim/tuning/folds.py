"""Data that are hidden from a method, and what they can show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Fold:
    """A problem with a part hidden.

    Attributes:
        rest: The problem that is left.
        losses: Given an estimate of `rest`, the loss of each hidden case.
        groups: (way, case) labels. In each way, the cases of one label err alike, as the readings
            of one step do, or those of one outage.
    """

    rest: Any
    losses: Callable[[np.ndarray], np.ndarray]
    groups: np.ndarray


def is_clearly_less(
    losses: np.ndarray, before: np.ndarray, folds: Sequence[Fold], deviations: float = 3.0
) -> bool:
    """Whether the share that was cut from the losses `before` exceeds so many standard errors.

    They are those of a ratio of sums, in whichever way of grouping the cases makes them largest.
    Three of them allow for the dozen settings that are put to this test.
    """
    gains = before - losses
    if len(gains) < 2 or not gains.sum() > 0:
        return False
    unexplained = gains - before * gains.sum() / before.sum()
    for labels in np.hstack([fold.groups for fold in folds]):
        groups, places = np.unique(labels, return_inverse=True)
        sums = np.bincount(places, unexplained)
        variance = len(groups) / max(len(groups) - 1, 1) * sums @ sums
        if gains.sum() <= deviations * np.sqrt(variance):
            return False
    return True
