"""3-D scans, cut into independent planes by a DFT along an axis that was measured in full."""

from dataclasses import replace

import numpy as np
from scipy import fft

from mlkrim.scans import axes, checks
from mlkrim.scans.record import Scan
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import note

VOLUME = "p" + axes.ORDER


def as_planes(scan: Scan, is_on_grid: bool) -> Scan:
    """A scan whose layout has p, the partitions along kz, as one with slices."""
    require("z" not in scan.layout, "The k-space has both slices and partitions: give one slab.")
    volume = axes.rearrange(scan.kspace, scan.layout, VOLUME)
    volume = np.where(np.isnan(volume), 0, volume)
    measured = (volume != 0).any(axis=2, keepdims=True)
    if is_on_grid:
        counts = measured.sum(axis=(0, 1, 2)).clip(min=1)
        power = sum(np.sum(np.abs(part) ** 2, axis=(0, 1)) for part in volume) / counts
        checks.refuse_readouts_as_grid(power)
        checks.warn_if_uncentred(power)
    for across in "pxy" if is_on_grid else "p":
        axis = VOLUME.index(across)
        if _is_full(measured, axis):
            planes = fft.ifft(fft.ifftshift(volume, axis), axis=axis, norm="ortho")
            planes = fft.fftshift(planes, axis).swapaxes(0, axis)
            name = "z" if across == "p" else across
            note(f"The volume is reconstructed as {len(planes)} planes across {name}.")
            return replace(scan, kspace=planes, across=across)
    raise InputError(
        "This 3-D scan is under-sampled along every axis, which is not reconstructed: it needs "
        + ("one axis" if is_on_grid else "kz")
        + " that is measured in full."
    )


def restored(planes: np.ndarray, scan: Scan) -> np.ndarray:
    """The planes' (plane, frame, row, column) images as (z, frame, y, x)."""
    return planes.swapaxes(0, "ptyx".index(scan.across or "p"))


def _is_full(measured: np.ndarray, axis: int) -> bool:
    """Whether all readouts have the same unbroken run along `axis`, as with partial Fourier."""
    rows = np.moveaxis(measured, axis, -1).reshape(-1, measured.shape[axis])
    rows = rows[rows.any(axis=1)]
    run = np.flatnonzero(rows.any(axis=0))
    # A measured sample may be zero by chance.
    return bool(run.size and np.ptp(run) < len(run) and rows[:, run].mean() > 0.999)
