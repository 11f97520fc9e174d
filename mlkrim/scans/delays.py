"""Gradient delays, which move a spoke of direction n by S n, for a symmetric 2 x 2 matrix S.

Near the centre of k-space the spokes overlap many times over. With the right S, one coarse image
for each coil explains them all.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import least_squares

from mlkrim.utils.notices import note

# Samples within this many cycles of the centre are compared, on this many spokes.
RADIUS, FEWEST_SPOKES, MOST_SPOKES = 3, 12, 200
# The coarse images have so many pixels a side, over this many fields of view.
PIXELS, FIELD = 14, 1.5
RIDGE = 1e-5
# The search stays within this many cycles of what the echoes' peaks say. Far off, the spokes no
# longer overlap, and any samples can be explained.
REACH = 0.4
MOST_TRIALS = 10
# A spoke is straight within this many cycles.
STRAIGHT = 0.05
# A delay is corrected if it moves a spoke this many cycles, and leaves this share of the misfit.
LEAST_SHIFT, MOST_MISFIT = 0.03, 0.9


def without_delays(kspace: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The (frame, readout, sample, 2) trajectory, moved to where the samples were taken.

    Only straight spokes are corrected.
    """
    directions = _directions(points)
    if directions is None:
        return points
    is_near = np.linalg.norm(points, axis=-1) <= RADIUS
    # Successive spokes, between which the body changes least.
    spokes = np.cumsum(is_near.any(axis=-1)).reshape(is_near.shape[:2])
    first = max(spokes.max() - MOST_SPOKES, 0) // 2
    is_near &= ((first < spokes) & (spokes <= first + MOST_SPOKES))[..., None]
    if spokes.max() < FEWEST_SPOKES:
        return points
    samples = np.moveaxis(kspace, 1, -1)[is_near].astype(complex)
    samples /= np.linalg.norm(samples) or 1
    nominal, along = (
        points[is_near].astype(float),
        np.broadcast_to(directions, points.shape)[is_near],
    )

    def misfit(terms: ArrayLike) -> np.ndarray:
        return _unexplained(nominal + along @ _matrix(terms), samples).view(float).ravel()

    start = _from_peaks(kspace, points, directions)
    bounds = start - REACH, start + REACH
    fit = least_squares(misfit, start, bounds=bounds, ftol=1e-3, max_nfev=MOST_TRIALS)
    delay = _matrix(fit.x)
    is_clear = np.sum(fit.fun**2) < MOST_MISFIT * np.sum(misfit(np.zeros(3)) ** 2)
    if not is_clear or np.linalg.norm(delay, 2) < LEAST_SHIFT:
        return points
    note(
        f"Gradient delays are corrected: {delay[0, 0]:.2f} along ky, {delay[1, 1]:.2f} along kx "
        f"and {delay[0, 1]:.2f} between them, in cycles across the field of view."
    )
    return (points + directions @ delay).astype(np.float32)


def _matrix(terms: ArrayLike) -> np.ndarray:
    """S from its terms along ky, along kx, and between them."""
    return np.take(terms, [[0, 2], [2, 1]])


def _from_peaks(kspace: np.ndarray, points: np.ndarray, directions: np.ndarray) -> np.ndarray:
    """S's terms, roughly. A delay moves opposed spokes' echoes alike; a phase ramp does not."""
    along = np.sum(points * directions, axis=-1)
    is_near = np.abs(along) <= RADIUS
    weights = np.array([np.linalg.norm(np.nan_to_num(frame), axis=0) for frame in kspace], float)
    weights = (is_near * weights / weights.max()) ** 4
    used = weights.sum(axis=-1) > 0
    peaks = np.sum(weights * np.nan_to_num(along), axis=-1)[used] / weights.sum(axis=-1)[used]
    y, x = directions[:, :, 0][used].T
    return -np.linalg.lstsq(np.column_stack([y * y, x * x, 2 * x * y, y, x]), peaks, 0.02)[0][:3]


def _directions(points: np.ndarray) -> np.ndarray | None:
    """(frame, readout, 1, 2) unit vectors, if every readout is a straight line."""
    steps = np.nansum(np.diff(points, axis=2), axis=2, keepdims=True)
    directions = steps / np.maximum(np.linalg.norm(steps, axis=-1, keepdims=True), 1e-9)
    across = points[..., 0] * directions[..., 1] - points[..., 1] * directions[..., 0]
    bends = np.fmax.reduce(across, axis=-1) - np.fmin.reduce(across, axis=-1)
    is_radial = np.nanmax(bends) < STRAIGHT and np.nanmax(np.abs(across)) < RADIUS / 2
    return directions if is_radial else None


def _unexplained(points: np.ndarray, samples: np.ndarray) -> np.ndarray:
    """(sample, coil) residuals of the best coarse images."""
    places = FIELD * (np.arange(PIXELS) - (PIXELS - 1) / 2) / PIXELS
    down, across = np.exp(-2j * np.pi * points.T[:, :, None] * places)
    waves = (down[:, :, None] * across[:, None]).reshape(len(points), -1)
    adjoint = waves.conj().T
    normal = adjoint @ waves + RIDGE * len(points) * np.eye(PIXELS**2)
    return np.ascontiguousarray(samples - waves @ cho_solve(cho_factor(normal), adjoint @ samples))
