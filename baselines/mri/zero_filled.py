"""The reconstruction that assumes nothing."""

from dataclasses import dataclass
from typing import ClassVar

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.memory import require_room
from mlkrim.mri.problem import MRIProblem


@dataclass(frozen=True)
class ZeroFilled:
    """X = A^H y: the inverse DFT with zeros wherever nothing was measured.

    The maps combine the coils. Off the grid this is gridding, with density weights.

    Source: the adjoint of the encoding, the usual point of reference.
    """

    version: ClassVar[int] = 1
    uses_device: ClassVar[bool] = True

    def check(self, problem: MRIProblem) -> None:
        require_room(problem, "Zero-filling", series=1.5)

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        encoding = Encoding(problem)
        return Result(encoding.finish(encoding.gridded()))
