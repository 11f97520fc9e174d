"""A problem at half its resolution, where a pass costs a quarter, and the way back from there."""

import math
from dataclasses import replace

import numpy as np

from mlkrim.mri.blocks import map_blocks
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import Array

# A smaller image has too much of itself in the outer k-space, and a shorter series is quick anyway.
SMALLEST_SIDE, FEWEST_FRAMES = 192, 16


def halved(problem: MRIProblem) -> MRIProblem | None:
    """The central half of k-space along each axis; None unless it is a large series on a grid."""
    frames, *plane = problem.mask.shape
    if problem.trajectory is not None or min(plane) < SMALLEST_SIDE or frames < FEWEST_FRAMES:
        return None
    inside = np.zeros(plane, dtype=bool)
    inside[_centre(plane)] = True
    kept = np.broadcast_to(inside, problem.mask.shape)[problem.mask]
    if not kept.any():
        return None
    maps = problem.sensitivities
    if maps is not None:
        rows, columns = map(_nearest_pixels, plane)
        maps = np.ascontiguousarray(maps[..., rows[:, None], columns])
    mask = np.ascontiguousarray(problem.mask[:, *_centre(plane)])
    samples = problem.samples.compress(kept, axis=1)
    return replace(problem, samples=samples, mask=mask, sensitivities=maps, shading=None)


def put_centre(images: Array, coarse: Array, sets: int) -> None:
    """Give `images` the central k-space of `coarse`. Both have their sets stacked along ky."""

    def spectra(block: Array) -> Array:
        return to_kspace(block.reshape(len(block) * sets, -1, block.shape[2]))

    def work(frames: slice) -> None:
        kspace = spectra(images[frames])
        kspace[:, *_centre(kspace.shape[1:])] = spectra(coarse[frames])
        images[frames] = to_images(kspace).reshape(-1, *images.shape[1:])

    map_blocks(work, len(images), math.prod(images.shape[1:]), images)


def _centre(plane: tuple[int, ...] | list[int]) -> tuple[slice, ...]:
    return tuple(slice(size // 2 - size // 4, size // 2 - size // 4 + size // 2) for size in plane)


def _nearest_pixels(size: int) -> np.ndarray:
    offsets = (np.arange(size // 2) - size // 4) * size / (size // 2)
    return (size // 2 + np.rint(offsets).astype(int)).clip(0, size - 1)
