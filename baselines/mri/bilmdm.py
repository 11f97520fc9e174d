"""BiLMDM (Shetty et al. 2020): a bilinear model on landmarks, with no kernel."""

from dataclasses import dataclass

import numpy as np

from baselines.mri.embedding import EmbeddedModel
from mlkrim.factors import Step
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.fused import blend
from mlkrim.mri.signal import MRISignal, from_temporal, temporal
from mlkrim.utils.arrays import Array, namespace
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class BiLMDM(EmbeddedModel):
    """The image is the model `M = U Lc B` itself, under a soft data term.

    It minimises `1/2 |A M - y|^2 + temporal_weight (1/2 |Z - Ft M|^2 + threshold |Z|_1)` plus the
    l1 term on B, the first two divided by `1 + temporal_weight`.

    Source: Shetty et al. 2020; this formulation has not been checked against that paper.

    Attributes:
        rank: The rows (d) of Lc, the landmarks' coordinates from the pre-step.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        require(not self.simultaneous, "BiLMDM has no schedule of the paper's: choose fast.")

    def width(self, landmarks: int) -> int:
        return min(self.rank, landmarks)

    def grams(self, landmarks: np.ndarray) -> np.ndarray:
        return (landmarks.conj() @ landmarks.T)[None]

    def start_signal(self, encoding: Encoding, start: Array) -> MRISignal:
        return _Majorant(encoding, start, self.terms())


class _Majorant(MRISignal):
    """X is a gradient step from the model, so fitting the factors to X lowers the objective."""

    z_needs_only_x = False

    def update(self, left: Array, right: Array, step: Step) -> tuple[float, float]:
        self._model = left, right
        return super().update(left, right, step)

    def estimate(self) -> Array:
        left, right = self._model
        namespace(left).matmul(right.T, left.T, out=self._rows)
        return self._ahead

    def _aim(self, pixels: slice, model: Array, step: Step) -> float:
        share = self._terms.weight / (1 + self._terms.weight)
        spectrum = temporal(model)
        cost = self._sparsity(pixels, spectrum)
        blend(model, from_temporal(spectrum), share, self._rows, pixels.start)
        return share * cost

    def _agree(self, frames: slice) -> float:
        left, right = self._model
        share = 1 / (1 + self._terms.weight)
        model = (right[:, frames].T @ left.T).reshape(self._ahead[frames].shape)
        self._ahead[frames] -= model
        misfit = self._encoding.restore_block(model, frames, share)
        self._ahead[frames] += model
        return share * misfit / 2
