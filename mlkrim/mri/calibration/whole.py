"""Calibration from end to end: whiten the coils, compress them, and find and check their maps."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.method import Progress, no_progress
from mlkrim.mri.calibration.channels import FEWEST_COILS, covariance, principal_coils, whitener
from mlkrim.mri.calibration.held_out import Check
from mlkrim.mri.calibration.pilot import Pilot, fit_maps, run_pilot
from mlkrim.mri.calibration.smooth import orthonormal
from mlkrim.mri.problem import MRIProblem


@dataclass(frozen=True, eq=False)
class Calibration:
    """A problem whose channels are mixtures of the coils.

    Attributes:
        problem: With white noise and with maps.
        shading: The (ky, kx) factor that gives its images the brightness that the coils saw.
        check: How well the model fits; None if there were too few samples to tell.
        whitened: Whether the noise was made white.
        maps: Of the coils themselves, as (coil, ky, kx) or (set, coil, ky, kx).
    """

    problem: MRIProblem
    shading: np.ndarray | float
    check: Check | None
    whitened: bool
    maps: np.ndarray | None = None


def blank_maps(coils: int, plane: tuple[int, ...]) -> np.ndarray | None:
    """Maps to pose a problem with until `calibrate` has estimated its own."""
    return None if coils == 1 else np.full((coils, *plane), coils**-0.5, np.complex64)


def calibrate(
    problem: MRIProblem,
    estimate: bool,
    noise: np.ndarray | None = None,
    channels: int | None = None,
    reference: MRIProblem | None = None,
    progress: Progress = no_progress,
) -> Calibration:
    """Prepare a problem as the coils measured it.

    Args:
        problem: The samples, and the maps if they are known.
        estimate: Whether to ignore the problem's maps and estimate them.
        noise: The (coil, coil) covariance of the noise. If None, the samples show it.
        channels: How many channels to keep. If None, all that matter; with known maps, all.
        reference: A calibration scan to estimate the maps from, in place of the samples.
        progress: Called with (passes done, passes at most) of each quick reconstruction.
    """
    if problem.coils == 1:
        complete = problem.trajectory is None and problem.mask.all()
        check = None if complete else run_pilot(problem, False, progress).check
        return Calibration(problem, 1.0, check, False, problem.sensitivities)
    mixing = np.eye(problem.coils) if noise is None else whitener(noise)
    if channels is not None or (estimate and problem.coils > FEWEST_COILS):
        signal = mixing @ covariance(problem.samples) @ mixing.conj().T
        mixing = principal_coils(signal, channels) @ mixing

    def pilot_with(mixing: np.ndarray) -> Pilot:
        mixed = _mixed(problem, mixing, None if estimate else problem.sensitivities)[0]
        if not estimate or reference is None:
            return run_pilot(mixed, estimate, progress)
        maps = fit_maps(_mixed(reference, mixing, None)[0], progress).maps
        return run_pilot(replace(mixed, sensitivities=maps), False, progress)

    pilot = pilot_with(mixing)
    coloured = noise is None and pilot.noise is not None and pilot.noise.coloured()
    if coloured and pilot.noise:
        # The images absorb much of a loud coil's noise. Under the upper bound no coil is loud.
        mixing = whitener(pilot.noise.total) @ mixing
        pilot = pilot_with(mixing)
    maps = problem.sensitivities
    if estimate:
        uniform = np.ones((1, 1, *problem.mask.shape[1:]), np.complex64)  # for one channel
        maps = orthonormal(
            _apply(np.linalg.pinv(mixing), uniform if pilot.maps is None else pilot.maps)
        )
    if coloured and pilot.noise:
        mixing = whitener(pilot.noise.residual) @ mixing
    whitened = noise is not None or coloured
    return Calibration(*_mixed(problem, mixing, maps), pilot.check, whitened, maps)


def _apply(mixing: np.ndarray, maps: np.ndarray) -> np.ndarray:
    mixed = mixing.astype(np.complex64) @ maps.reshape(*maps.shape[:-2], -1)
    return mixed.reshape(*mixed.shape[:-1], *maps.shape[-2:])


def _mixed(
    problem: MRIProblem, mixing: np.ndarray, maps: np.ndarray | None
) -> tuple[MRIProblem, np.ndarray | float]:
    """The problem in other channels, and its shading.

    Each pixel's maps keep the norm that they had, so that the images' noise stays as even as it
    was: methods assume one level throughout.
    """
    if maps is not None and maps.ndim == 4 and len(maps) == 1:
        maps = maps[0]
    if np.array_equal(mixing, np.eye(problem.coils)):
        return problem if maps is None else replace(problem, sensitivities=maps), 1.0
    samples = mixing.astype(np.complex64) @ problem.samples
    if maps is None:
        blank = blank_maps(len(mixing), problem.mask.shape[1:])
        return replace(problem, samples=samples, sensitivities=blank), 1.0
    mixed = _apply(mixing, maps)
    before, after = (
        np.linalg.norm((own if own.ndim == 3 else own[0]).astype(complex), axis=0)
        for own in (maps, mixed)
    )
    shading = np.divide(before, after, out=np.ones_like(before), where=after > 0).astype(np.float32)
    return replace(problem, samples=samples, sensitivities=mixed * shading), shading
