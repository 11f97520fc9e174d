"""Smoothing what all frames share. The patch filter keeps it, even where no sample bears on it."""

import numpy as np

# Of a difference between neighbours, this share is evened out. Twice as much would overshoot.
RATE = 0.125
# A difference of this share of the level is taken for an edge, and smoothed half as much.
EDGE = 0.6


def smooth_time_average(images: np.ndarray, level: float) -> None:
    """One step of Perona and Malik's diffusion, in place."""
    mean = images.mean(axis=0)
    down, across = np.diff(mean, axis=0, append=mean[-1:]), np.diff(mean, append=mean[:, -1:])
    weights = RATE / (1 + (np.abs(down) ** 2 + np.abs(across) ** 2) / (EDGE * level) ** 2)
    change = np.diff(weights * down, axis=0, prepend=0) + np.diff(weights * across, prepend=0)
    images += change.astype(images.dtype)
