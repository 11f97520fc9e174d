"""One slice's raw data, whichever format it came from."""

from dataclasses import dataclass

import numpy as np

from mlkrim.scans.geometry import Geometry


@dataclass(frozen=True, eq=False)
class Scan:
    """The arrays are as `mlkrim.reconstruct` takes them.

    Attributes:
        kspace: (frame, coil, ky, kx), or (frame, coil, readout, sample) with a trajectory.
        format: The file's format.
        layout: The file's axes.
        voxel: The (x, y, z) size of a voxel; in mm if there is a `geometry`.
        trajectory: (frame, readout, sample, 2), or (1, readout, sample, 2) for every frame.
        size: The (ky, kx) size of a trajectory's images, if the file says.
        noise: The (coil, sample) noise scan.
        reference: (coil, ky, kx) calibration lines that are no part of the images.
        shown: The (ky, kx) size of the images' middle that is not oversampling.
        geometry: Where the slice lies.
        number: The slice's number in its file.
        place: How many of the file's slices come before it.
        slices: How many slices the file has.
        across: For a plane of a 3-D scan, the axis that it lies across: p, y or x.
    """

    kspace: np.ndarray
    format: str
    layout: str
    voxel: tuple[float, ...] = (1.0, 1.0, 1.0)
    trajectory: np.ndarray | None = None
    size: tuple[int, ...] | None = None
    noise: np.ndarray | None = None
    reference: np.ndarray | None = None
    shown: tuple[int, ...] | None = None
    geometry: Geometry | None = None
    number: int = 0
    place: int = 0
    slices: int = 1
    across: str = ""

    def crop(self, images: np.ndarray) -> np.ndarray:
        """(frame, ky, kx) images without their oversampling."""
        return images if self.shown is None else middle(images, self.shown)


def middle(array: np.ndarray, sizes: tuple[int, ...]) -> np.ndarray:
    """The middle of the last axes, at most `sizes` long."""
    lengths = array.shape[-len(sizes) :]
    firsts = [max(length // 2 - size // 2, 0) for length, size in zip(lengths, sizes, strict=True)]
    cuts = [slice(at, at + size) for at, size in zip(firsts, sizes, strict=True)]
    return array[(slice(None),) * (array.ndim - len(cuts)) + tuple(cuts)]
