"""Coil maps from the time-averaged k-space, by ESPIRiT (Uecker et al., 2014).

They are quick, and sound while the contrast is steady. `calibration` does not need it to be.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mlkrim.mri.fourier import to_images
from mlkrim.utils.linalg import thin_svd
from mlkrim.utils.notices import warn

CALIBRATION = 24
WINDOWS = (6, 5, 4, 3)
# Singular values below this share of the largest are taken as noise.
THRESHOLD = 0.02
POWER_ITERATIONS = 20


def estimate_maps(kspace: np.ndarray, mask: np.ndarray) -> np.ndarray:
    """(coil, ky, kx) maps, of unit norm at each pixel, from (frame, coil, ky, kx) k-space.

    Positions that no frame samples are left out of the calibration, not taken as zeros.
    """
    shape = mask.shape[1:]
    centre = tuple(
        slice(max((n - CALIBRATION + 1) // 2, 0), (n + CALIBRATION + 1) // 2) for n in shape
    )
    sampled = mask[:, *centre]
    counts = sampled.sum(axis=0)
    total = np.where(sampled[:, None], kspace[:, :, *centre], 0).sum(axis=0, dtype=complex)
    average = total / np.maximum(counts, 1) / (np.abs(total).max() or 1)

    blurred = np.zeros((len(average), *shape), complex)
    blurred[:, *centre] = average * np.outer(*(np.hanning(n + 2)[1:-1] for n in counts.shape))
    maps = _unit(to_images(blurred))
    if (kernels := _kernels(average, counts > 0)) is None:
        warn(
            "Too little of the centre of k-space is sampled to calibrate the coils, so the maps "
            "are rough and the images may alias: give maps from a calibration scan."
        )
    else:
        _refine(maps, kernels)
    # Each pixel's phase is free: tie it to the strongest combination of the coils.
    virtual = thin_svd(average.reshape(len(average), -1))[0][:, 0]
    maps *= np.exp(-1j * np.angle(np.tensordot(virtual.conj(), maps, 1)))
    return maps.astype(np.complex64)


def _unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=0), np.finfo(float).tiny)


def _kernels(average: np.ndarray, known: np.ndarray) -> np.ndarray | None:
    """(kernel, coil, y, x): a basis of the fully sampled windows, or None if they are too few."""
    for size in (size for size in WINDOWS if size <= min(known.shape)):
        whole = np.asarray(sliding_window_view(known, (size, size)).all(axis=(2, 3)))
        if min(whole.any(axis=0).sum(), whole.any(axis=1).sum()) < size + 2:
            continue
        windows = sliding_window_view(average, (size, size), (1, 2))[:, whole].swapaxes(0, 1)
        _, values, rows = thin_svd(windows.reshape(len(windows), -1))
        # Noise sets the median, and kernels that fit it would leave the maps undetermined.
        floor = max(THRESHOLD * values[0], min(2 * np.median(values), 0.2 * values[0]))
        return rows[values >= floor].reshape(-1, len(average), size, size)
    return None


def _refine(maps: np.ndarray, kernels: np.ndarray) -> None:
    """Turn each pixel's vector into the leading eigenvector of the kernels' projector there."""
    size = kernels.shape[-1]
    spectra = np.fft.fft2(kernels, (2 * size - 1,) * 2)
    lagged = np.fft.ifft2(np.einsum("kayx,kbyx->yxab", spectra, spectra.conj()), axes=(0, 1))
    lags = np.fft.fftfreq(2 * size - 1, 1 / (2 * size - 1))
    down, across = (
        np.exp(2j * np.pi * np.outer(np.arange(n) - n // 2, lags) / n) for n in maps.shape[1:]
    )
    for row, phases in enumerate(down):
        projectors = np.tensordot(across, np.tensordot(phases, lagged, 1), 1) / size**2
        vectors = maps[:, row].T[..., None]
        for _ in range(POWER_ITERATIONS):
            vectors = projectors @ vectors
        maps[:, row] = _unit(vectors[..., 0].T)
