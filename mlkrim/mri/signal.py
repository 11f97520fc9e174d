"""The X and Z steps of the paper's MRI problem, as signals for the shared solver.

The terms are `1/2 |X - model|^2 + weight (1/2 |Z - Ft X|^2 + threshold |Z|_1)`, with `A X = y`.
An iteration is two passes over the series: by blocks of pixels, then by blocks of frames.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from mlkrim.factors import Step
from mlkrim.mri.blocks import is_one_block, map_blocks
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.fourier import dft, inverse_dft
from mlkrim.mri.fused import advance, blend, shrink
from mlkrim.penalties import Penalty
from mlkrim.utils.arrays import Array, contiguous, copy
from mlkrim.utils.linalg import squared_norm
from mlkrim.utils.streams import in_background

THRESHOLD_DECAY = 0.9


@dataclass(frozen=True)
class Terms:
    """The weights of the objective.

    Attributes:
        weight: lambda_2.
        threshold: lambda_3 / lambda_2.
        first_threshold: Where the continuation starts; it falls a little each iteration.
        model_weight: 1, or 0 to leave the factor model out.
        prior: A further term on X.
    """

    weight: float
    threshold: float
    first_threshold: float = 0.0
    model_weight: float = 1.0
    prior: Penalty | None = None

    @property
    def pull(self) -> float:
        """The weight of the model and the prior's paraboloid, which the X step takes as one."""
        return self.model_weight + (self.prior.stiffness if self.prior else 0)


class MRISignal:
    """Takes the Z step and then the X step, so Z never exists but a block at a time.

    `images` is X as (frame, ky, kx); the start that is given becomes it, uncopied.
    """

    z_needs_only_x = True
    """If so, a GPU takes the next Z step while the host is fitting the factors."""

    def __init__(self, encoding: Encoding, start: Array, terms: Terms) -> None:
        self.images = start
        self._encoding, self._terms = encoding, terms
        self._threshold = max(terms.threshold, terms.first_threshold if terms.weight else 0)
        self._ahead = copy(start)
        self._rows = self._ahead.reshape(len(start), -1)
        self._begun: Callable[[], tuple[Array, Array]] | None = None
        if terms.prior:
            terms.prior.require_consistent(self.matrix)

    @property
    def matrix(self) -> Array:
        return self._rows.T

    def estimate(self) -> Array:
        """The reconstruction."""
        return self.images

    def update(self, left: Array, right: Array, step: Step) -> tuple[float, float]:
        frames, pixels = self._rows.shape
        prior = self._terms.prior
        vertex = prior.vertex(self.matrix) if prior else self.matrix

        def aim(at: slice) -> float:
            model = right.T @ left[at].T
            if prior:
                model += prior.stiffness / self._terms.pull * (vertex[at].T - model)
            return self._aim(at, model, step)

        def settle(at: slice) -> tuple[float, ...]:
            added = self._agree(at)
            return added, *advance(self._ahead[at], self.images[at], step.size, step.momentum)

        cost = sum(map_blocks(aim, pixels, frames, left))
        added, moved, energy = np.sum(map_blocks(settle, frames, pixels, left), axis=0).tolist()
        # Until the continuation ends, a small move is no sign of convergence.
        unfinished = self._threshold > self._terms.threshold
        self._threshold = max(self._terms.threshold, self._threshold * THRESHOLD_DECAY)
        if self.z_needs_only_x and self._terms.weight and is_one_block(self._rows):
            self._begun = in_background(partial(self._z_step, slice(None)), self._rows)
        cost = self.cost(left, right) if prior else cost + added
        return cost, np.inf if unfinished else (moved / (energy or 1)) ** 0.5

    def cost(self, left: Array, right: Array) -> float:
        rows = self.images.reshape(self._rows.shape)

        def work(at: slice) -> float:
            misfit = squared_norm(rows[:, at] - right.T @ left[at].T)
            sparsity = self._sparsity(at, temporal(rows[:, at]))
            return self._terms.model_weight * misfit / 2 + self._terms.weight * sparsity

        prior = self._terms.prior
        further = prior.weight * float(prior.value(rows.T)) if prior else 0
        return sum(map_blocks(work, rows.shape[1], len(rows), rows)) + further

    def _sparsity(self, pixels: slice, spectrum: Array) -> float:
        """`1/2 |Z - spectrum|^2 + threshold |Z|_1`, with `spectrum` turned into the best Z."""
        kept, taken = shrink(spectrum, self._threshold)
        return float(taken / 2 + self._threshold * kept)

    def _aim(self, pixels: slice, model: Array, step: Step) -> float:
        """Write the X that would be best without the data, and return the cost that it has."""
        terms = self._terms
        if not terms.weight:
            self._rows[:, pixels] = model
            return 0.0
        sparse, kept = self._begun() if self._begun else self._z_step(pixels)
        self._begun = None
        share = terms.weight / (terms.weight + terms.pull)
        gap = blend(model, sparse, share, self._rows, pixels.start)
        return terms.pull * share * gap / 2 + terms.weight * self._threshold * float(kept)

    def _z_step(self, pixels: slice) -> tuple[Array, Array]:
        """`Ft^-1 Z` for the best Z, and `|Z|_1`."""
        spectrum = temporal(self._rows[:, pixels])
        kept, _ = shrink(spectrum, self._threshold)
        # A GPU's FFT along time leaves its result transposed.
        return contiguous(from_temporal(spectrum)), kept

    def _agree(self, frames: slice) -> float:
        """Bring in the data, and return what that adds to the cost."""
        misfit = self._encoding.restore_block(self._ahead[frames], frames)
        return (self._terms.pull + self._terms.weight) * misfit / 2


class SimultaneousSignal(MRISignal):
    """The paper's steps: X and Z each move from the other's last value, with proximal terms."""

    z_needs_only_x = False

    def __init__(self, encoding: Encoding, start: Array, terms: Terms) -> None:
        super().__init__(encoding, start, terms)
        self._threshold = terms.threshold
        self.spectrum = temporal(self._rows)
        shrink(self.spectrum, terms.threshold)

    def _sparsity(self, pixels: slice, spectrum: Array) -> float:
        own = self.spectrum[:, pixels]
        return squared_norm(own - spectrum) / 2 + self._threshold * float(abs(own).sum())

    def _aim(self, pixels: slice, model: Array, step: Step) -> float:
        terms, proximal = self._terms, step.proximal
        signal, spectrum = self._rows[:, pixels], self.spectrum[:, pixels]
        aim = terms.pull * model + terms.weight * from_temporal(copy(spectrum))
        share = terms.weight / (terms.weight + proximal or 1)
        best = spectrum + share * (temporal(signal) - spectrum)
        shrink(best, share * self._threshold)
        spectrum += step.size * (best - spectrum)
        signal[:] = (aim + proximal * signal) / (terms.pull + terms.weight + proximal)
        return 0.0

    def update(self, left: Array, right: Array, step: Step) -> tuple[float, float]:
        _, move = super().update(left, right, step)
        return self.cost(left, right), move


def temporal(rows: Array) -> Array:
    return dft(rows, (0,))


def from_temporal(spectrum: Array) -> Array:
    return inverse_dft(spectrum, (0,), overwrite=True)
