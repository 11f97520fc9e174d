"""What the factor models of an MRI series share: navigators, the start and the temporal term."""

from abc import ABC, abstractmethod
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from mlkrim.factors import Chain
from mlkrim.landmarks import Landmarks, MaxMin
from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.blocks import one_blas_thread
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.memory import require_room
from mlkrim.mri.navigators import KspaceCenter
from mlkrim.mri.problem import MRIProblem
from mlkrim.mri.signal import MRISignal, SimultaneousSignal, Terms
from mlkrim.mri.subspace import START_RANK, subspace_start
from mlkrim.sca import PaperSchedule, SCASettings
from mlkrim.tuning.moves import Move
from mlkrim.utils.arrays import Array
from mlkrim.utils.devices import is_gpu
from mlkrim.utils.errors import require, require_weights
from mlkrim.utils.linalg import squared_norm
from mlkrim.utils.streams import in_foreground

FACTOR_COPIES = 8


@dataclass(frozen=True, kw_only=True)
class MRIFactorMethod(SCASettings, ABC):
    """Fits a chain of factors and the series together. A subclass says which chain.

    Attributes:
        navigator: Which lines of k-space are the navigators; if None, the 4 central ones.
        landmarks: How the landmarks are chosen among the navigators.
        spread: The mean squared distance between navigators as the kernels see them. If None they
            are only scaled to peak 1, and the still part of the anatomy makes them all look alike.
        temporal_weight: The weight (lambda_2) of temporal-Fourier sparsity; 0 leaves it out.
        threshold: Its soft threshold (lambda_3 / lambda_2), relative to the images' RMS.
        first_threshold: The fast schedule lowers the threshold from here, which saves iterations.
    """

    version: ClassVar[int] = 1
    uses_device: ClassVar[bool] = True

    navigator: KspaceCenter | None = None
    landmarks: Landmarks = field(default_factory=MaxMin)
    spread: float | None = 2.0
    temporal_weight: float = 1.0
    threshold: float = 0.015
    first_threshold: float = 0.1
    max_iterations: int | None = 50

    def __post_init__(self) -> None:
        super().__post_init__()
        require_weights(
            temporal_weight=self.temporal_weight,
            threshold=self.threshold,
            first_threshold=self.first_threshold,
            spread=self.spread or 0,
        )
        require(
            self.navigator is None or isinstance(self.navigator, KspaceCenter),
            "That navigator is not for MRI: choose kspace_center.",
        )

    @abstractmethod
    def width(self, landmarks: int) -> int:
        """How many images the first factor holds."""

    @abstractmethod
    def start_chain(
        self, navigators: np.ndarray, start: Array, rng: np.random.Generator
    ) -> tuple[Chain, dict[str, float]]:
        """The factors for a first (pixel, frame) estimate, and any numbers worth logging."""

    def start_signal(self, encoding: Encoding, start: Array) -> MRISignal:
        kind = SimultaneousSignal if self.simultaneous else MRISignal
        return kind(encoding, start, self.terms())

    def terms(self) -> Terms:
        return Terms(self.temporal_weight, self.threshold, self.first_threshold)

    def check(self, problem: MRIProblem) -> None:
        (self.navigator or KspaceCenter()).check(problem)
        width = self.width(self.landmarks.count_for(len(problem.mask)))
        images = max(FACTOR_COPIES * width, min(START_RANK, len(problem.mask)) ** 2)
        require_room(problem, "This factor model", 2.2 + self.simultaneous, images)

    def idle_settings(self, problem: MRIProblem) -> set[str]:
        """Those that do nothing, with the others as they are."""
        return set() if self.temporal_weight else {"threshold"}

    def moves(self, problem: MRIProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        return [Move({"threshold": 3}), Move({"temporal_weight": 3}), Move({"max_iterations": 300})]

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        with in_foreground(problem.device):
            return self._solve(problem, progress)

    def _solve(self, problem: MRIProblem, progress: Progress) -> Result:
        encoding = Encoding(problem)
        navigators = (self.navigator or KspaceCenter()).points(problem, encoding)
        start = subspace_start(encoding, navigators)
        rng = np.random.default_rng(problem.seed)
        points = navigators if self.spread is None else _spread_out(navigators, self.spread)
        chain, details = self.start_chain(points, start.reshape(len(start), -1).T, rng)
        signal = self.start_signal(encoding, start)
        # Beside a GPU the host has only small matrices, which threads slow down.
        with one_blas_thread() if is_gpu(problem.device) else nullcontext():
            history, converged = self.minimise(signal, chain, progress)
        details["parameters"] = chain.parameters
        factors = self.named_factors(chain) | {"scale": np.asarray(encoding.scale)}
        images = encoding.finish(signal.estimate())
        return Result(images, history, converged, details=details, factors=factors)

    @property
    def simultaneous(self) -> bool:
        return self.schedule == "paper" or isinstance(self.schedule, PaperSchedule)


def _spread_out(navigators: np.ndarray, spread: float) -> np.ndarray:
    """Centre and scale the points. A last feature of 1 keeps the kernels from rescaling them."""
    centred = navigators - navigators.mean(axis=0)
    mean_distance = 2 * squared_norm(centred) / len(centred)
    # Frames that differ only by rounding stay alike.
    centred *= np.sqrt(spread / max(mean_distance, 1e-8))
    return np.column_stack([centred, np.ones(len(centred))])
