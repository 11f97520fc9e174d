"""RF spikes: single samples far above all that was measured near them, in any frame."""

import numpy as np
from scipy.ndimage import maximum_filter, median_filter

from mlkrim.utils.notices import counted, listed, warn

# A spike is this many times any other sample within this many lines and samples of it.
HEIGHT, LINES, SAMPLES = 3, 8, 4
# In a single frame the true centre of k-space stands as high. It is where the samples around are
# above this share of the strongest surroundings.
CENTRE = 0.3


def without_spikes(kspace: np.ndarray, measured: np.ndarray, is_on_grid: bool) -> np.ndarray:
    """(frame, coil, readout, sample) k-space, with each spike bridged along its readout."""
    readouts, samples = kspace.shape[2:]
    sizes = (
        np.where(taken, np.linalg.norm(np.nan_to_num(frame), axis=0), 0)
        for frame, taken in zip(kspace, measured, strict=True)
    )
    # Spokes and spiral arms all run through k-space alike, as frames do.
    planes = sizes if is_on_grid else (readout[None] for frame in sizes for readout in frame)
    top, second = np.zeros((2, readouts if is_on_grid else 1, samples))
    owner = np.zeros(top.shape, dtype=int)
    for number, plane in enumerate(planes):
        owner[plane > top] = number
        top, second = np.maximum(top, plane), np.maximum(second, np.minimum(top, plane))

    ring = np.ones((2 * LINES + 1, 2 * SAMPLES + 1), dtype=bool)
    ring[LINES, SAMPLES - 1 : SAMPLES + 2] = False
    others = np.maximum(
        maximum_filter(top, footprint=ring, mode="constant"),
        maximum_filter(second, ring.shape, mode="constant"),
    )
    around = median_filter(top, (1, 2 * SAMPLES + 1), mode="wrap")
    is_spike = (top > HEIGHT * others) & (others > 0)
    is_spike &= (second > 0) | (around < CENTRE * around.max())
    if not is_spike.any():
        return kspace

    kspace, hit = kspace.copy(), []
    for row, sample in np.argwhere(is_spike).tolist():
        number = int(owner[row, sample])
        frame, readout = (number, row) if is_on_grid else divmod(number, readouts)
        is_hit = is_spike[row] & (owner[row] == number)
        sound = np.flatnonzero(measured[frame, readout] & ~is_hit)
        for coil in kspace[frame, :, readout]:
            coil[sample] = np.interp(sample, sound, coil[sound]) if sound.size else 0
        hit.append(frame)
    warn(
        f"Removed {counted(len(hit), 'sample')} hit by RF spikes; frames: {listed(sorted({*hit}))}."
    )
    return kspace
