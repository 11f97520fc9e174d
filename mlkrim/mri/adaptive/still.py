"""Smoothing what all frames share. The patch filter keeps it, even where no sample bears on it."""

from mlkrim.utils.arrays import Array, namespace

# Of a difference between neighbours, this share is evened out. Twice as much would overshoot.
RATE = 0.125
# A difference of this share of the level is taken for an edge, and smoothed half as much.
EDGE = 0.6


def smooth_time_average(images: Array, level: float) -> None:
    """One step of Perona and Malik's diffusion, in place."""
    xp = namespace(images)
    mean = images.mean(axis=0)
    down = xp.diff(mean, axis=0, append=mean[-1:])
    across = xp.diff(mean, axis=1, append=mean[:, -1:])
    weights = RATE / (1 + (abs(down) ** 2 + abs(across) ** 2) / (EDGE * level) ** 2)
    change = xp.diff(weights * down, axis=0, prepend=xp.zeros_like(mean[:1]))
    change += xp.diff(weights * across, axis=1, prepend=xp.zeros_like(mean[:, :1]))
    images += change
