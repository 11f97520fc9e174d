"""A user's trajectory: its units, the size of its images, and cutting a run of readouts."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from mlkrim.files.limits import require_array
from mlkrim.scans.record import Scan
from mlkrim.utils.errors import InputError, is_whole, require
from mlkrim.utils.notices import counted, note, warn

# How far a trajectory may reach in the units that do not say the images' size: cycles and radians
# a pixel. A little more is allowed, for gradients that overshoot.
PER_PIXEL_REACHES = {"cycles": 0.5, "radians": np.pi}
OVERSHOOT = 1.05
GOLDEN_ANGLE = np.pi * (np.sqrt(5) - 1) / 2

SQUARE_WITHIN = 0.85
"""Images are square unless one axis of the trajectory reaches less than this share of the other."""


def checked_trajectory(
    given: ArrayLike, measured: np.ndarray, size: tuple[int, ...] | None
) -> tuple[np.ndarray, tuple[int, ...]]:
    """The trajectory in cycles across the field of view, and the images' (ky, kx) size.

    It is NaN where the (frame, readout, sample) `measured` is false, or beyond the images' reach.
    """
    points = np.asarray(given)
    expected = (*measured.shape, 2)
    require(
        points.dtype.kind in "iuf" and points.shape in (expected, expected[1:], (1, *expected[1:])),
        f"The trajectory is {points.dtype} of shape {points.shape}: give real numbers as "
        f"(frame, readout, sample, 2) = {expected}.",
    )
    usable = measured & np.isfinite(points).all(axis=-1)
    points = np.where(usable[..., None], points, np.nan).astype(np.float32)
    require(usable.any() and points[usable].any(), "The trajectory is all zero or NaN: check it.")
    points, plane = in_cycles(points, size)
    beyond = (np.abs(points) > np.array(plane) / 2 * OVERSHOOT).any(axis=-1)
    require(beyond.sum() < usable.sum(), f"No sample lies within `size={plane}`: check the units.")
    if beyond.any():
        share = beyond.sum() / usable.sum()
        warn(f"{share:.0%} of the samples lie beyond images of {plane} and are left out.")
    points[beyond] = np.nan
    return points, plane


def in_cycles(
    points: np.ndarray, size: tuple[int, ...] | None
) -> tuple[np.ndarray, tuple[int, ...]]:
    """`points` in cycles across the field of view, and `size` or else the size that they reach."""
    require(
        size is None or (len(size) == 2 and all(is_whole(side, 4) for side in size)),
        f"`size={size}` is impossible: give the rows and the columns, 4 or more each.",
    )
    reach = np.nanmax(np.abs(points).reshape(-1, 2), axis=0)
    for unit, limit in PER_PIXEL_REACHES.items():
        if reach.max() > limit * OVERSHOOT:
            continue
        if size is None:
            raise InputError(
                f"The trajectory reaches only {reach.max():.3g}, as if in {unit} a pixel, so it "
                "does not say how large the images are: give `size=('NY', 'NX')`."
            )
        note(f"The trajectory reaches {reach.max():.3g}, and is taken to be in {unit} a pixel.")
        points = points * (np.array(size, np.float32) / np.float32(2 * limit))
        break
    if size is None:
        if not 0 < reach.min() < SQUARE_WITHIN * reach.max() or points[..., 0, 0].size < 8:
            reach[:] = reach.max()
        size = tuple(2 * max(2, int(np.ceil(own - 1e-3))) for own in reach)
    require_array((len(points), *size), 8, "A series of the trajectory's reach")
    return points, tuple(size)


def golden_angle(scan: Scan, size: tuple[int, ...] | None) -> Scan:
    """With spokes through the centre, each a golden angle from the last, from kx towards ky."""
    frames, _, readouts, samples = scan.kspace.shape
    if size is None:
        note("The spokes are taken as oversampled twofold; `size=('NY', 'NX')` says otherwise.")
    across = max(size) if size else samples // 2
    angles = GOLDEN_ANGLE * np.arange(frames * readouts).reshape(frames, readouts, 1, 1)
    radii = (np.arange(samples)[:, None] - samples // 2) * across / samples
    points = radii * np.concatenate([np.sin(angles), np.cos(angles)], axis=-1)
    return replace(scan, trajectory=points.astype(np.float32), size=size or (across, across))


def framed(scan: Scan, size: tuple[int, ...] | None, readouts: int | None) -> Scan:
    """An off-grid scan in cycles across the field of view, in frames of `readouts` if given."""
    assert scan.trajectory is not None
    require(np.nan_to_num(scan.trajectory).any(), "The trajectory is all zero or NaN: check it.")
    points, plane = in_cycles(scan.trajectory, size or scan.size)
    kspace, geometry = scan.kspace, scan.geometry
    if geometry and scan.size:
        voxel = np.multiply(geometry.voxel, [*np.divide(scan.size, plane)[::-1], 1])
        geometry = replace(geometry, voxel=tuple(voxel.tolist()))
    if readouts is not None:
        kspace, points = cut_into_frames(kspace, points, readouts)
    return replace(scan, kspace=kspace, trajectory=points, size=plane, geometry=geometry)


def cut_into_frames(
    kspace: np.ndarray, trajectory: np.ndarray, readouts: int
) -> tuple[np.ndarray, np.ndarray]:
    """Both arrays, with all their readouts dealt in order into frames of `readouts` each."""
    trajectory = np.broadcast_to(trajectory, (len(kspace), *trajectory.shape[1:]))
    present = np.isfinite(trajectory).any(axis=(2, 3))
    frames, left = divmod(int(present.sum()), max(readouts, 1))
    require(
        readouts and frames,
        f"`spokes={readouts}` is impossible: give 1 to {present.sum()}, the scan's readouts.",
    )
    if left:
        note(f"{counted(left, 'readout')} at the end would not fill a frame: left out.")
    run, points = (x[present][: frames * readouts] for x in (kspace.swapaxes(1, 2), trajectory))
    return (
        run.reshape(frames, readouts, *run.shape[1:]).swapaxes(1, 2),
        points.reshape(frames, readouts, *points.shape[1:]),
    )
