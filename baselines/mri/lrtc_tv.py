"""LRTC-TV (Li, Ye and Xu 2017): low-rank tensor completion with total variation."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.memory import require_room
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import (
    Array,
    add_scaled,
    as_reals,
    compiled_on_host,
    copy,
    namespace,
    zeros_beside,
)
from mlkrim.utils.compiling import njit
from mlkrim.utils.errors import require_counts, require_positive, require_weights
from mlkrim.utils.linalg import shrink_singular_values, squared_norm


@dataclass(frozen=True)
class LRTCTV:
    """Minimises the three unfoldings' nuclear norms plus total variation, subject to `A X = y`.

    The solver is linearised ADMM, in its primal-dual form. Each nuclear norm is multiplied by the
    square root of its unfolding's longer side, which makes the weights independent of size.

    Source: Li, Ye and Xu 2017.

    Attributes:
        spatial_rank: The weight of the two spatial unfoldings; the temporal one has weight 1.
        spatial_variation: The weight of the l1 norm of differences along y and along x.
        temporal_variation: The same along time.
        step: The inverse of ADMM's penalty, relative to the sum of the weights.
        max_iterations: The most ADMM iterations.
        tolerance: Stop when X moves by less than this share of its norm.
    """

    spatial_rank: float = 0.01
    spatial_variation: float = 0.04
    temporal_variation: float = 0.2
    step: float = 0.15
    max_iterations: int = 50
    tolerance: float = 1e-4
    version: ClassVar[int] = 1
    uses_device: ClassVar[bool] = True

    def __post_init__(self) -> None:
        require_counts(max_iterations=self.max_iterations)
        require_weights(tolerance=self.tolerance)
        require_positive(
            spatial_rank=self.spatial_rank,
            spatial_variation=self.spatial_variation,
            temporal_variation=self.temporal_variation,
            step=self.step,
        )

    def check(self, problem: MRIProblem) -> None:
        problem.require_grid("LRTC-TV")
        require_room(problem, "LRTC-TV", series=12)

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        encoding = Encoding(problem)
        images = encoding.start()
        xp = namespace(images)
        ahead = copy(images)
        ranks = np.array([1, self.spatial_rank, self.spatial_rank])
        variations = np.array([self.temporal_variation, *[self.spatial_variation] * 2])
        # Multipliers are kept times the primal step. Each takes a share of the largest stable
        # dual step in proportion to its weight; a difference operator has squared norm 4.
        total = ranks.sum() + 4 * variations.sum()
        ranks, variations = (ranks / total).tolist(), (variations / total).tolist()
        rank_multipliers = [zeros_beside(images, xp.moveaxis(images, a, 0).shape) for a in range(3)]
        variation_multipliers = zeros_beside(images, (3, *images.shape))

        history: list[float] = []
        while len(history) < self.max_iterations:
            update = copy(images)
            for axis, multiplier in enumerate(rank_multipliers):
                add_scaled(multiplier, ranks[axis], xp.moveaxis(ahead, axis, 0), out=multiplier)
                unfolding = multiplier.reshape(len(multiplier), -1)
                limit = self.step * ranks[axis] * max(unfolding.shape) ** 0.5
                unfolding -= shrink_singular_values(unfolding, limit)
                update -= xp.moveaxis(multiplier, 0, axis)
                _variation_step(
                    _runs(ahead, axis),
                    _runs(variation_multipliers[axis], axis),
                    _runs(update, axis),
                    2 * math.prod(images.shape[axis + 1 :]),
                    variations[axis],
                    self.step * variations[axis],
                )
            encoding.restore(update)
            xp.subtract(update, images, out=ahead)
            history.append(math.sqrt(squared_norm(ahead) / (squared_norm(update) or 1)))
            ahead += update
            images = update
            progress(len(history), self.max_iterations)
            if history[-1] < self.tolerance:
                break
        return Result(encoding.finish(images), history, history[-1] < self.tolerance)


def _runs(series: Array, axis: int) -> Array:
    """A real view with one row for each index of the axes before `axis`."""
    return as_reals(series.reshape(math.prod(series.shape[:axis]), -1))


@njit(nogil=True, fastmath=True, error_model="numpy")
def _variation_step_compiled(
    ahead: np.ndarray,
    multiplier: np.ndarray,
    update: np.ndarray,
    gap: int,
    step: float,
    limit: float,
) -> None:
    rate, bound = np.float32(step), np.float32(limit)
    for row in range(len(ahead)):
        early, late, dual = ahead[row, :-gap], ahead[row, gap:], multiplier[row, :-gap]
        for pair in range(len(dual) // 2):
            first, second = 2 * pair, 2 * pair + 1
            real = dual[first] + rate * (late[first] - early[first])
            imaginary = dual[second] + rate * (late[second] - early[second])
            factor = bound / max(bound, np.sqrt(real * real + imaginary * imaginary))
            dual[first], dual[second] = real * factor, imaginary * factor
        early, late = update[row, :-gap], update[row, gap:]
        for index in range(len(dual)):
            early[index] += dual[index]
        for index in range(len(dual)):
            late[index] -= dual[index]


@compiled_on_host(_variation_step_compiled)
def _variation_step(
    ahead: Array, multiplier: Array, update: Array, gap: int, step: float, limit: float
) -> None:
    """Move the multiplier of the differences `gap` apart in each row, and apply it to `update`.

    The arrays hold real and imaginary parts in turn.
    """
    dual = multiplier[:, :-gap]
    add_scaled(dual, step, ahead[:, gap:] - ahead[:, :-gap], out=dual)
    pairs = multiplier.view(namespace(dual).complex64)
    pairs *= limit / abs(pairs).clip(min=limit)
    update[:, :-gap] += dual
    update[:, gap:] -= dual
