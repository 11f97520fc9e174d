"""SToRM (Poddar and Jacob 2016): smoothness on a graph that links frames which look alike."""

from dataclasses import dataclass
from itertools import count
from typing import ClassVar

import numpy as np
from scipy import sparse
from sklearn.neighbors import kneighbors_graph

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.memory import require_room
from mlkrim.mri.navigators import KspaceCenter
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import (
    Array,
    as_reals,
    beside,
)
from mlkrim.utils.devices import CPU
from mlkrim.utils.errors import require, require_counts, require_positive
from mlkrim.utils.linalg import conjugate_gradients


@dataclass(frozen=True)
class SToRM:
    """Minimises `||A X - y||^2 + smoothness tr(X L X^H)` by conjugate gradients.

    Source: Poddar and Jacob 2016.

    Attributes:
        smoothness: The weight of the Laplacian L, which is scaled to mean degree 1.
        neighbours: How many frames each is linked to, by the distance d between navigators.
        width: A link weighs `exp(-(d / (width * mean d))^2)`.
        time_link: The weight added between consecutive frames, relative to the mean link.
        max_iterations: The most conjugate-gradient steps.
        tolerance: Stop at this relative residual.
    """

    smoothness: float = 0.01
    neighbours: int = 5
    width: float = 1.0
    time_link: float = 0.1
    max_iterations: int = 30
    tolerance: float = 1e-6
    version: ClassVar[int] = 1
    uses_device: ClassVar[bool] = True

    def __post_init__(self) -> None:
        require_counts(neighbours=self.neighbours, max_iterations=self.max_iterations)
        require_positive(
            smoothness=self.smoothness,
            width=self.width,
            time_link=self.time_link,
            tolerance=self.tolerance,
        )

    def check(self, problem: MRIProblem) -> None:
        problem.require_grid("SToRM")
        require(len(problem.mask) > 1, "SToRM links frames to each other: give 2 or more.")
        KspaceCenter().region(problem)
        require_room(problem, "SToRM", series=10)

    def laplacian(self, problem: MRIProblem) -> sparse.csr_array:
        """The (frame, frame) matrix L."""
        points = KspaceCenter().points(problem).view(float)
        frames = len(points)
        links = kneighbors_graph(points, min(self.neighbours, frames - 1), mode="distance")
        links.data = np.exp(-((links.data / (self.width * links.data.mean() or 1)) ** 2))
        chain = sparse.eye_array(frames, k=1) * self.time_link * links.data.mean()
        weights = sparse.csr_array(links.maximum(links.T)) + chain + chain.T
        degrees = weights.sum(axis=1)
        return ((sparse.diags_array(degrees) - weights) / degrees.mean()).astype(np.float32).tocsr()

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        encoding = Encoding(problem)
        penalty = self.smoothness * self.laplacian(problem)
        if problem.device != CPU:  # a GPU is quicker with the dense matrix
            penalty = beside(penalty.toarray(), encoding.samples)
        diagonal = penalty.diagonal()[:, None, None]

        def normal(images: Array) -> Array:
            result = encoding.adjoint(encoding.forward(images))
            parts = as_reals(images.reshape(len(images), -1))
            result += (penalty @ parts).view(images.dtype).reshape(images.shape)
            return result

        def precondition(images: Array) -> Array:
            # The inverse of A^H A + diagonal, exactly so for one coil.
            result = encoding.adjoint(encoding.forward(images))
            result *= -1 / (1 + diagonal)
            result += images
            result *= 1 / diagonal
            return result

        steps = count(1)
        images, converged = conjugate_gradients(
            normal,
            precondition,
            encoding.adjoint(encoding.samples),
            encoding.start(),
            self.max_iterations,
            self.tolerance,
            lambda _: progress(next(steps), self.max_iterations),
        )
        return Result(encoding.finish(images), converged=converged)
