"""KRIM (Slavakis et al. 2022): kernel matrices reduced in a pre-step, then a bilinear fit."""

from dataclasses import dataclass, field

import numpy as np

from baselines.mri.embedding import EmbeddedModel
from mlkrim.kernels import Kernel, Kernels, kernel_diagnostics
from mlkrim.utils.docstrings import with_inherited_attributes


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class KRIM(EmbeddedModel):
    """Kernel regression imputation in manifolds. With X agreeing with the samples, it minimises

        1/2 |X - sum_m D Kc B|^2 + sparsity |B|_1
            + temporal_weight (1/2 |Z - Ft X|^2 + threshold |Z|_1)

    The columns of D have bounded norms, and those of B sum to one. A pre-step writes each landmark
    as a sparse affine combination W of the others; Kc is eigenvectors of (I - W)(I - W)^H.

    Source: Slavakis et al. 2022.

    Attributes:
        kernels: The kernels between landmarks, one for each term of the sum.
    """

    kernels: Kernels | Kernel = field(default_factory=Kernels)

    def width(self, landmarks: int) -> int:
        return len(self.kernels.names) * min(self.rank, landmarks)

    def grams(self, landmarks: np.ndarray) -> np.ndarray:
        return self.kernels.matrices(landmarks)

    def _kernel_details(self, grams: np.ndarray) -> dict[str, float]:
        return kernel_diagnostics(grams)
