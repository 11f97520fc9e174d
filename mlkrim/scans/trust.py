"""What in finished images cannot be trusted: which frames, and by how much at each pixel."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy import ndimage

from mlkrim.mri.adaptive.method import NARROW
from mlkrim.mri.adaptive.noise import noise_level
from mlkrim.mri.adaptive.patches import shrink
from mlkrim.mri.calibration.held_out import choose_hidden
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, warn

# Frames are judged after a filter of this share of the images' RMS, if there are so many.
FILTER_LEVEL, FEWEST_FRAMES = 0.1, 4
# A frame is doubted if it misses its samples by this many times its neighbours' miss.
STANDS_OUT, LEAST_MISS, NEIGHBOURS = 1.8, 0.05, 9
# Each further reconstruction leaves out one readout in this many.
REPEATS, ONE_IN = 2, 7
# Held-out errors are averaged in these rings of k-space, whose edge is at 0.5.
RINGS = (0, 0.04, 0.08, 0.14, 0.22, 0.34, 1)
# A pixel's change is pooled over this many pixels round it, and in this share over all frames.
BLUR, OVER_FRAMES = 1.2, 0.6
# The true squared error over the change, where the held-out samples cannot tell it.
USUAL_FACTOR = 4.0


def warn_of_odd_frames(problem: MRIProblem, images: np.ndarray) -> None:
    """Name the frames whose samples disagree with each other, or with what the others show."""
    if len(images) < FEWEST_FRAMES or problem.sets > 1:
        return
    encoding = Encoding(problem)
    filtered = np.ascontiguousarray(images / encoding.scale, np.complex64)
    level = FILTER_LEVEL * np.linalg.norm(filtered) / filtered.size**0.5
    shrink(filtered, NARROW[1], float(level) or 1.0, np.random.default_rng(problem.seed))
    misses, sizes = (
        np.array([
            np.linalg.norm(encoding.misfits(share * frame[None], slice(at, at + 1)))
            for at, frame in enumerate(filtered)
        ])
        for share in (1, 0)
    )  # fmt: skip
    measured = np.flatnonzero(sizes)
    misses = misses[measured] / np.maximum(sizes, np.median(sizes))[measured]
    usual = np.maximum(ndimage.median_filter(misses, NEIGHBOURS, mode="mirror"), np.median(misses))
    if (odd := measured[misses > np.maximum(STANDS_OUT * usual, LEAST_MISS)]).size:
        warn(
            f"These frames fit their samples far worse than the others, so distrust them: "
            f"{listed(odd)} (from 0). The body may have moved, or the samples be corrupt."
        )


def likely_errors(
    problem: MRIProblem, images: np.ndarray, solve: Callable[[MRIProblem], np.ndarray]
) -> np.ndarray:
    """Each pixel's likely RMS error.

    Its pattern is how the images change when readouts are left out. Its size is the error on those
    readouts, ring by ring, counted over all of k-space that was not measured.
    """
    noise = noise_level(problem)
    change, totals = np.zeros(images.shape, np.float32), []
    for repeat in range(REPEATS):
        hidden = choose_hidden(problem, np.random.default_rng([problem.seed, repeat]), ONE_IN)
        require(hidden.any(), "Too little was measured to leave any out: drop `uncertainty`.")
        again = solve(problem.keeping(~hidden))
        change += np.abs(again - images) ** 2 / REPEATS
        if problem.sets == 1:
            totals.append(_unmeasured_error(problem, hidden, again, noise))
    change = ndimage.gaussian_filter(change, (0, BLUR, BLUR))
    change += OVER_FRAMES * (change.mean(axis=0) - change)
    factor = np.mean(totals) / (change.sum() or 1) if totals else USUAL_FACTOR
    kept_noise = (noise * _image_gain(problem)) ** 2 / problem.acceleration
    return np.sqrt(max(factor, 1) * change + kept_noise).astype(np.float32)


def _image_gain(problem: MRIProblem) -> float:
    """The images' unit over the samples'."""
    maps = problem.sensitivities
    return 1.0 if maps is None else float(1 / np.linalg.norm(maps, axis=-3).max())


def _unmeasured_error(
    problem: MRIProblem, hidden: np.ndarray, images: np.ndarray, noise: float
) -> float:
    """The summed squared error that held-out samples imply. A ring with none takes the last's."""
    plane = problem.mask.shape[1:]
    radius = np.zeros(hidden.shape, np.float32)
    radius[problem.measured] = np.hypot(*(problem.frequencies() / plane).T)
    grid = np.hypot(*np.ix_(*((np.arange(n) - n // 2) / n for n in plane)))
    unmeasured, total, power = np.count_nonzero(~problem.mask, axis=0), 0.0, 0.0
    for inner, outer in pairwise(RINGS):
        if (ring := hidden & (inner <= radius) & (radius < outer)).any():
            encoding = Encoding(replace(problem.keeping(ring), shading=None))
            misses = encoding.samples - encoding.forward(images / np.float32(encoding.scale))
            power = max((np.linalg.norm(misses) / encoding.noise_gain) ** 2 - noise**2, 0)
        total += power * unmeasured[(inner <= grid) & (grid < outer)].sum()
    return total * problem.coils * _image_gain(problem) ** 2
