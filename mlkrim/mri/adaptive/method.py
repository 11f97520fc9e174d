"""Reconstruction by turns: local kernels remove aliasing, then the measured k-space is put back."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle
from typing import ClassVar

import numpy as np

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.adaptive.coarse import halved, put_centre
from mlkrim.mri.adaptive.events import Events
from mlkrim.mri.adaptive.noise import noise_level, quietest_mode
from mlkrim.mri.adaptive.patches import Layout, shrink
from mlkrim.mri.adaptive.still import smooth_time_average
from mlkrim.mri.adaptive.unmeasured import Unmeasured
from mlkrim.mri.blocks import map_blocks
from mlkrim.mri.encoding import WEAKEST_COVERAGE, Encoding
from mlkrim.mri.memory import require_room
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import Array, add_scaled, copy, namespace
from mlkrim.utils.errors import require, require_counts, require_weights
from mlkrim.utils.linalg import squared_norm

# No kernel is much larger than 64 x 64, so the cost is linear in frames and in pixels.
WIDE = ("temporal", Layout(side=14, cell=1, frames=64))
NARROW = ("temporal", Layout(side=8, cell=1, frames=64))
SHARED = ("spatial", Layout(side=2, cell=4, frames=64, within_cells=True))
LONG = ("spatial", Layout(side=1, cell=6, frames=512, within_cells=True))
MOVING = ("motion", Layout(side=8, cell=2, frames=16))
PASSES = (WIDE, SHARED, NARROW, MOVING, WIDE, LONG, NARROW, MOVING)
# A series of fewer frames has no time courses to learn, so its patches span more of each frame.
FEWEST_FRAMES = 4
FEW_FRAMES = tuple(
    ("spatial", Layout(side, cell, FEWEST_FRAMES, within_cells=True))
    for side, cell in ((4, 4), (6, 3), (3, 2))
)
KERNELS = ("temporal", "spatial", "motion")

# The level of error that the filter removes, relative to the images' RMS or to the noise.
FIRST_LEVEL = 0.3
LEAST_LEVEL = 0.002
NOISE_SHARE, FEW_FRAMES_NOISE_SHARE = 0.4, 0.7
MOST_OVERSTATED = 3
"""A mode that is quieter still, beside the outermost samples, is a dead coil's."""
HASTE = 0.8
"""Below 1, the level falls faster at first, where little time is needed."""
# Above this level the filter leaves little fine detail, so a large series has half its resolution,
# for at most this share of the passes.
COARSE_LEVEL, MOST_COARSE = 0.04, 0.65

# Events are looked for after these shares of the passes.
EVENT_CHECKS = (0.55, 0.62, 0.7, 0.8, 0.9)

# Together these keep the linearised iteration stable, with any number of coils.
MOST_MOMENTUM = 0.8
FEEDBACK_GAIN = 0.5
FEEDBACK_MEMORY = 0.8


@dataclass(frozen=True)
class AdaptiveMRI:
    """Reconstruction with local kernels learned from the data.

    Each pass replaces every small space-time patch P by its kernel ridge regression on itself,

        P <- K (K + ridge I)^-1 P,  K = P P^H

    and then puts the measured k-space back. The ridge falls from pass to pass, to the noise level.

    Source: this project's extension, not the paper's; see docs/explanation/adaptive-mri.md.

    Attributes:
        iterations: The effort. The whole schedule is fitted into this many passes.
        kernels: Which of `temporal`, `spatial` and `motion` take turns.
        momentum: The share of each change that is carried into the next pass.
        feedback: Whether earlier corrections towards the samples are added again, as in ADMM.
        anneal: Whether the ridge falls from pass to pass, or has its last value throughout.
        estimate_noise: Whether the ridge stops at the data's noise level, or assumes none.
        keep_samples: Whether the images agree with the measured k-space, noise and all. If not,
            they are the last filter's output, which is better for very noisy data.

    Example:
        >>> import numpy as np
        >>> from mlkrim import MRIProblem
        >>> from mlkrim.mri.fourier import to_kspace
        >>> y, x = np.ogrid[-16:16, -16:16]
        >>> truth = np.array([np.exp(-(x**2 + y**2) / (40 + 10 * np.sin(t))) for t in range(12)])
        >>> mask = np.random.default_rng(0).random((12, 32, 1)).repeat(32, axis=2) < 0.3
        >>> mask[:, 14:18] = True
        >>> problem = MRIProblem.from_kspace(to_kspace(truth), mask)
        >>> images = AdaptiveMRI().solve(problem).estimate
        >>> bool(np.linalg.norm(images - truth) < 0.1 * np.linalg.norm(truth))
        True
    """

    iterations: int = 80
    kernels: Sequence[str] = KERNELS
    momentum: float = 0.8
    feedback: bool = True
    anneal: bool = True
    estimate_noise: bool = True
    keep_samples: bool = True

    version: ClassVar[int] = 2
    uses_device: ClassVar[bool] = True

    def __post_init__(self) -> None:
        require_counts(iterations=self.iterations)
        require(
            isinstance(self.kernels, Sequence)
            and self.kernels
            and all(kernel in KERNELS for kernel in self.kernels),
            f"kernels={self.kernels} is impossible: give a list out of {', '.join(KERNELS)}.",
        )
        require_weights(momentum=self.momentum)
        require(
            self.momentum <= MOST_MOMENTUM,
            f"momentum={self.momentum} can diverge: give {MOST_MOMENTUM} or less.",
        )

    def check(self, problem: MRIProblem) -> None:
        require_room(problem, "adaptive", series=3.5)

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        """The history is the filtered images' distance from the samples, relative to their norm."""
        self.check(problem)
        encoding = Encoding(problem)
        complete = encoding.on_grid and problem.mask.all()
        if self.keep_samples and complete and encoding.coverage.min() > WEAKEST_COVERAGE:
            return Result(encoding.finish(encoding.start()), [0.0])

        noise = noise_level(problem) if self.estimate_noise else 0.0
        images = encoding.start()
        has_few = len(images) < FEWEST_FRAMES and "spatial" in self.kernels
        if has_few:
            noise = float(np.clip(quietest_mode(problem), noise / MOST_OVERSTATED, noise))
        share = FEW_FRAMES_NOISE_SHARE if has_few else NOISE_SHARE
        floor = share * noise / _gain(problem) / encoding.scale
        rms = math.sqrt(sum(map(squared_norm, images)) / math.prod(images.shape))
        levels = self._levels(rms or 1.0, floor)
        layouts = [
            layout
            for kernel, layout in (FEW_FRAMES if has_few else PASSES)
            if kernel in self.kernels
        ]
        history: list[float] = []

        def record(misfit: float) -> None:
            history.append(misfit)
            progress(len(history), self.iterations)

        early = min(np.count_nonzero(levels > COARSE_LEVEL * rms), int(MOST_COARSE * len(levels)))
        if early and (small := halved(problem)):
            coarse = Encoding(small)
            # The DFT is unitary, so the same k-space makes fewer pixels brighter.
            units = encoding.scale / coarse.scale * (problem.mask.size / small.mask.size) ** 0.5
            found = coarse.start()
            self._passes(
                found, small, coarse, levels[:early] * units, floor * units, layouts, record
            )
            found *= coarse.scale / encoding.scale
            put_centre(images, found, problem.sets)
            levels = levels[early:]
            del small, coarse, found
        self._passes(images, problem, encoding, levels, floor, layouts, record)
        return Result(encoding.finish(images), history, details={"noise": noise})

    def _passes(
        self,
        images: Array,
        problem: MRIProblem,
        encoding: Encoding,
        levels: np.ndarray,
        floor: float,
        layouts: list[Layout],
        record: Callable[[float], None],
    ) -> None:
        """One for each level, in place. `record` is given each one's relative misfit."""
        previous = copy(images)
        owed = namespace(images).zeros_like(images)
        entries = images.reshape(-1)
        events = Events(images)
        checks = {round(share * len(levels)) for share in EVENT_CHECKS}
        unmeasured, turns = Unmeasured(problem), cycle(layouts)
        rng = np.random.default_rng(problem.seed)

        def gain(level: float) -> float:
            # Near the noise floor, corrections are mostly noise and are not worth repeating.
            return FEEDBACK_GAIN * (1 - floor / level)

        def advance(level: float, frames: slice) -> float:
            block = images[frames]
            debt = owed[frames]
            filtered = copy(block)
            misfit = encoding.restore_block(block, frames)
            debt *= FEEDBACK_MEMORY
            add_scaled(debt, gain(level), block - filtered, out=debt)
            if self.feedback:
                block += debt
            change = block - previous[frames]
            previous[frames] = block
            add_scaled(block, self.momentum, change, out=block)
            return misfit

        for done, level in enumerate(levels.tolist(), start=1):
            if done in checks and level > floor:
                # At rest the filter removes the latest correction and all that is owed.
                events.look(owed, level * gain(level) / (1 - FEEDBACK_MEMORY + gain(level)))
            spared = entries[events.entries]
            shrink(images, next(turns), level, rng)
            entries[events.entries] = spared
            smooth_time_average(images, level)
            unmeasured.fill(images)
            if done < len(levels):
                pixels = math.prod(images.shape[1:])
                misfit = sum(map_blocks(partial(advance, level), len(images), pixels, images))
            else:
                misfit = encoding.restore(images, step=float(self.keep_samples))
            # In the encoding's units the samples' squared norm is the number of voxels.
            record((misfit / problem.mask.size) ** 0.5)

    def _levels(self, size: float, floor: float) -> np.ndarray:
        last = max(floor, LEAST_LEVEL * size)
        first = max(FIRST_LEVEL * size, last) if self.anneal else last
        return first * (last / first) ** (np.linspace(0, 1, self.iterations) ** HASTE)


def _gain(problem: MRIProblem) -> float:
    """How much the coils together amplify the pixel that they see best."""
    maps = problem.sensitivities
    if maps is None:
        return 1.0
    first = maps if maps.ndim == 3 else maps[0]
    return float(np.linalg.norm(first.astype(complex), axis=0).max())
