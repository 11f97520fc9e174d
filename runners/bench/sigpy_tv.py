"""SigPy's total-variation reconstruction, as a method, on the problem's device."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.devices import is_gpu
from mlkrim.utils.errors import require


@dataclass(frozen=True)
class SigPyTV:
    """Minimises `1/2 |A X - y|^2 + weight (|dX/dt|_1 + spatial (|dX/dy|_1 + |dX/dx|_1))`.

    This is what `sigpy.mri.app.TotalVariationRecon` builds, with time among the axes. It starts
    from the time average, as our methods do, and is given its step sizes, which it would otherwise
    spend thirty iterations to find.

    Attributes:
        weight: Relative to the RMS of the zero-filled series.
        spatial: The weight of differences in space, relative to those in time.
        dual_step: The primal-dual solver's sigma. Its tau is then the largest that is stable.
        iterations: Of that solver.
    """

    weight: float
    spatial: float
    dual_step: float
    iterations: int
    uses_device: ClassVar[bool] = True

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        import sigpy

        for done, (images, scale) in enumerate(self.iterates(problem), start=1):
            progress(done, self.iterations)
            if done == self.iterations:
                images *= scale
        return Result(sigpy.to_device(images))

    def errors(self, problem: MRIProblem, truth: np.ndarray) -> np.ndarray:
        """The NRMSE after each iteration. Nothing of the truth flows back."""
        import sigpy

        device = _device(problem)
        truth = sigpy.to_device(truth, device)
        norm = device.xp.linalg.norm
        misses = [float(norm(scale * images - truth)) for images, scale in self.iterates(problem)]
        return np.array(misses) / float(norm(truth))

    def iterates(self, problem: MRIProblem) -> Iterator[tuple[Any, float]]:
        """After each iteration, SigPy's own array of images and what 1 stands for in it."""
        import sigpy
        from sigpy import linop

        problem.require_grid("SigPy's total variation")
        require(problem.sensitivities is None, "SigPy's total variation takes one coil: give one.")
        device = _device(problem)
        shape = problem.mask.shape
        with device:
            mask = sigpy.to_device(problem.mask, device)
            samples = sigpy.to_device(problem.samples[0], device)
            scale = float(device.xp.linalg.norm(samples)) / problem.mask.size**0.5
            kspace = device.xp.zeros(shape, np.complex64)
            kspace[mask] = samples / scale
            average = kspace.sum(axis=0) / mask.sum(axis=0).clip(1, None).astype(np.float32)
            start = sigpy.ifft(device.xp.where(mask, kspace, average), axes=(1, 2))
        differences = linop.FiniteDifference(shape, axes=[0])
        if self.spatial:
            in_space = self.spatial * linop.FiniteDifference(shape, axes=[1, 2])
            differences = linop.Vstack([differences, in_space], axis=0)
        solver = sigpy.app.LinearLeastSquares(
            linop.Multiply(shape, mask) * linop.FFT(shape, axes=(1, 2)),
            kspace,
            start,
            proxg=sigpy.prox.L1Reg(differences.oshape, self.weight),
            G=differences,
            sigma=self.dual_step,
            # The mask has squared norm 1, and a difference along one axis 4.
            tau=1 / (self.dual_step * (5 + 8 * self.spatial**2)),
            show_pbar=False,
        )
        for _ in range(self.iterations):
            solver.alg.update()
            yield solver.x, scale


def _device(problem: MRIProblem) -> Any:
    import sigpy

    if not is_gpu(problem.device):
        return sigpy.cpu_device
    return sigpy.Device(int(problem.device.partition(":")[2] or 0))
