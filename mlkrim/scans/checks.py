"""Refusing arrays that cannot be what they were given as, and warning of those that may not be."""

import numpy as np
from numpy.typing import ArrayLike

from mlkrim.mri.calibration.channels import covariance
from mlkrim.mri.calibration.held_out import Check
from mlkrim.mri.fourier import to_images
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import note, warn

# K-space is taken as uncentred if its edges have this many times the energy of its middle.
LEAST_CONTRAST = 3
IMAGE_LIKENESS = 1.5

# Readouts along a trajectory all cross the centre: an eighth of each holds most of its energy,
# and the weakest is nearly as strong as the rest. On a grid the outer lines are far weaker.
READOUT_PEAK_SHARE = 0.5
WEAKEST_READOUT = 0.3

# Lines that no frame measures matter if they would hold this share of the energy.
MOST_UNSEEN = 0.1

OFF_GRID_CURE = "give its trajectory with `trajectory`"


def checked_kspace(kspace: ArrayLike) -> np.ndarray:
    """(frame, coil, ky, kx), or (frame, coil, readout, sample)."""
    samples = np.asarray(kspace)
    require(
        samples.ndim in (3, 4) and samples.size and samples.dtype.kind in "iufc",
        f"K-space is {samples.dtype} of shape {samples.shape}: give complex numbers as "
        "(frame, ky, kx) or (frame, coil, ky, kx).",
    )
    return samples[:, None] if samples.ndim == 3 else samples


def checked_mask(kspace: np.ndarray, mask: ArrayLike | None) -> np.ndarray:
    """Where `kspace` was measured, as booleans without the coil axis."""
    present = np.stack([((frame != 0) & ~np.isnan(frame)).any(axis=0) for frame in kspace])
    require(present.any(), "K-space is zero everywhere: check the file and the variable.")
    if mask is None:
        return present
    given = np.asarray(mask)
    given = given[:, 0] if given.ndim == 4 and (given == given[:, :1]).all() else given
    require(
        given.dtype.kind in "biufc" and np.isfinite(given).all() and (given.real >= 0).all(),
        "The mask must hold 1 where k-space was measured and 0 elsewhere.",
    )
    try:
        measured = np.broadcast_to(given != 0, present.shape)
    except ValueError:
        raise InputError(
            f"The mask has shape {given.shape}: give (frame, ky, kx) = {present.shape}."
        ) from None
    require(measured.any(), "The mask samples nothing: mark measured entries with 1.")
    if (empty := 1 - present[measured].mean()) > 0.1:
        warn(
            f"K-space is zero at {empty:.0%} of the entries that the mask marks as measured: "
            "check the mask's axes and its centring, or leave it out."
        )
    return measured


def checked_maps(given: ArrayLike) -> np.ndarray:
    """(coil, ky, kx) maps, or (set, coil, ky, kx) if several sets are not all zero."""
    maps = np.asarray(given)
    require(
        maps.dtype.kind in "iufc" and np.isfinite(maps).all() and maps.any(),
        "The sensitivity maps must be finite and not all zero: use 0 outside the body.",
    )
    require(
        maps.ndim in (2, 3, 4),
        f"The maps have shape {maps.shape}: give (coil, ky, kx) or (set, coil, ky, kx).",
    )
    if maps.ndim == 4:
        maps = maps[maps.any(axis=(1, 2, 3))]
        return maps[0] if len(maps) == 1 else maps
    return maps[None] if maps.ndim == 2 else maps


def checked_noise(given: ArrayLike, coils: int) -> np.ndarray:
    """The (coil, coil) covariance, from itself or from (coil, sample) noise."""
    noise = np.asarray(given)
    require(
        noise.ndim == 2 and len(noise) == coils and noise.dtype.kind in "iufc",
        f"The noise has shape {noise.shape}: give (coil, sample) for the scan's {coils} coils.",
    )
    require(np.isfinite(noise).all() and noise.any(), "The noise must be finite and not all zero.")
    rounding = 1e-4 * np.abs(noise).max()
    if noise.shape[1] == coils and np.allclose(noise, noise.conj().T, atol=rounding):
        require(
            np.linalg.eigvalsh(noise)[0] > -rounding,
            "The noise's covariance has a negative eigenvalue: give the noise samples instead.",
        )
        return noise.astype(complex)
    require(
        noise.shape[1] >= 4 * coils,
        f"{noise.shape[1]} samples of noise are too few for {coils} coils: give a longer scan.",
    )
    return covariance(noise)


def refuse_readouts_as_grid(power: np.ndarray) -> None:
    """`power` is the (ky, kx) mean power of what was given as Cartesian k-space."""
    for readouts in (power, power.T):
        strengths, along = np.sqrt(readouts.sum(axis=1)), np.sort(readouts.sum(axis=0))
        peaked = along[-(len(along) // 8) :].sum() > READOUT_PEAK_SHARE * along.sum()
        alike = strengths.min() > WEAKEST_READOUT * np.quantile(strengths, 0.99)
        require(
            not (peaked and alike and len(along) >= 16 and len(strengths) > 1),
            "Every readout peaks alike, so the k-space is radial or spiral, not Cartesian: "
            f"{OFF_GRID_CURE}.",
        )


def warn_if_uncentred(power: np.ndarray) -> bool:
    """Whether the (ky, kx) mean power lies at the edges, as after a plain FFT."""
    for profile in (power.sum(axis=1), power.sum(axis=0)):
        offset = np.abs(np.arange(len(profile)) - len(profile) // 2) / len(profile)
        if profile[offset > 0.375].sum() > LEAST_CONTRAST * profile[offset < 0.125].sum():
            warn(
                "K-space looks uncentred: its energy is at the edges, not in the middle. Centre "
                "it with fftshift, or pass `uncentred=True` if it came from a plain FFT."
            )
            return True
    return False


def warn_if_images(kspace: np.ndarray, measured: np.ndarray) -> None:
    # Energy is more concentrated in k-space than in the image, so its sum of moduli is smaller.
    frame = np.where(measured[0], kspace[0], 0)
    spread_out = np.abs(frame).sum() > IMAGE_LIKENESS * np.abs(to_images(frame)).sum()
    if spread_out or not np.iscomplexobj(kspace):
        warn("The data look like images or magnitudes, not k-space: check the file and its axes.")


def warn_if_never_measured(power: np.ndarray, measured: np.ndarray) -> None:
    """Held-out samples say nothing of lines that no frame has, yet those may hold much signal."""
    for axis in (0, 1):
        profile, has = power.sum(axis=1 - axis), np.ravel(measured.any(axis=(0, 2 - axis)))
        lines = np.arange(len(has))
        # Between measured lines the power falls about geometrically; beyond them it is slight.
        levels = np.log(np.maximum(profile[has], np.finfo(np.float32).tiny))
        guess = np.exp(np.interp(lines, lines[has], levels, -np.inf, -np.inf))
        if guess[~has].sum() > MOST_UNSEEN * guess.sum():
            warn(
                "No frame measures some lines near the centre of k-space, so the images may be "
                "aliased and the held-out check cannot tell: give `sensitivities`, or a scan with "
                "a fully sampled centre."
            )
            return


def report(check: Check | None, suspects: str) -> None:
    """Give the held-out figure, and warn if the model fails. `suspects` names the likely causes."""
    if check is None:
        note("Nothing can be predicted from the other samples, so there is no held-out check.")
        return
    note(
        f"Held-out check: a quick run misses unseen samples by {check.error:.1%} of the data's RMS "
        f"(noise: up to {min(check.noise, check.error):.1%}), and the rest by {check.misfit:.1%}."
    )
    if check.fails:
        warn(f"The data do not fit the model, so the images may be wrong: check {suspects}.")
