"""From a user's k-space to a problem: checked, calibrated, and turned to suit the methods."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mlkrim.method import Progress, no_progress
from mlkrim.mri.calibration.centre import centre_offset, mean_power, phase_ramp
from mlkrim.mri.calibration.held_out import Check
from mlkrim.mri.calibration.whole import Calibration, blank_maps, calibrate
from mlkrim.mri.calibration.widening import widened_if_need_be
from mlkrim.mri.problem import MRIProblem
from mlkrim.scans import checks
from mlkrim.scans.delays import without_delays
from mlkrim.scans.record import middle
from mlkrim.scans.spikes import without_spikes
from mlkrim.scans.trajectory import checked_trajectory
from mlkrim.utils.errors import require, require_whole
from mlkrim.utils.notices import counted, note


@dataclass(frozen=True, eq=False)
class PreparedScan:
    """A problem, and the way back from its images to the user's.

    Attributes:
        problem: What a method solves.
        turned: Whether its plane is the transpose of the user's.
        factor: What its images are multiplied by, pixel by pixel.
        shown: The size of their middle that the user asked for, if they are larger.
        check: How well the model fits the samples, if that could be told.
        maps: The (set, coil, ky, kx) sensitivities, in the user's coils and orientation.
    """

    problem: MRIProblem
    turned: bool
    factor: np.ndarray | float = 1.0
    shown: tuple[int, ...] | None = None
    check: Check | None = None
    maps: np.ndarray | None = None

    def restore(self, images: np.ndarray) -> np.ndarray:
        """The problem's images in the user's orientation and brightness."""
        if np.any(self.factor != 1):
            images = images * self.factor
        if self.shown:
            images = middle(images, self.shown)
        return np.ascontiguousarray(
            images.swapaxes(-1, -2) if self.turned else images, np.complex64
        )


@dataclass(frozen=True, eq=False)
class _Posed:
    """The samples as the coils measured them. `ramp` undoes the centring of their k-space."""

    problem: MRIProblem
    reference: MRIProblem | None = None
    turned: bool = False
    ramp: np.ndarray | float = 1.0


def prepare(
    kspace: ArrayLike,
    mask: ArrayLike | None,
    sensitivities: ArrayLike | None,
    seed: int,
    *,
    trajectory: ArrayLike | None = None,
    size: tuple[int, ...] | None = None,
    noise: ArrayLike | None = None,
    coils: int | None = None,
    reference: ArrayLike | None = None,
    progress: Progress = no_progress,
    check_method: Callable[[MRIProblem], None] | None = None,
    is_plane: bool = False,
) -> PreparedScan:
    """The arguments are those of `mlkrim.reconstruct`. `check_method` may refuse at once.

    If it `is_plane` of a volume, it may hold only noise, so it is not judged by its looks.
    """
    samples = checks.checked_kspace(kspace)
    measured = checks.checked_mask(samples, mask)
    maps = None if sensitivities is None else checks.checked_maps(sensitivities)
    covariance = None if noise is None else checks.checked_noise(noise, samples.shape[1])
    if coils is not None:
        require_whole("coils", coils)
    if trajectory is None:
        require(size is None, "`size` is for a trajectory: Cartesian k-space has its own size.")
        posed = _on_grid(samples, measured, maps, reference, seed, is_plane)
    else:
        require(reference is None, "A calibration scan is for Cartesian k-space: leave it out.")
        posed = _off_grid(samples, measured, maps, trajectory, size, seed)
    if check_method:
        check_method(posed.problem)
    estimate = maps is None and samples.shape[1] > 1

    def calibrated(problem: MRIProblem) -> Calibration:
        return calibrate(problem, estimate, covariance, coils, posed.reference, progress)

    found, plane = calibrated(posed.problem), posed.problem.mask.shape[1:]
    if trajectory is not None and maps is None:
        found = widened_if_need_be(posed.problem, found, calibrated)
    _describe(found, posed, estimate, noise is not None)
    checks.report(found.check, _suspects(posed.problem, maps is not None))
    # With estimated maps the images' phase is arbitrary, and is smoother without the ramp.
    factor = found.shading * (1.0 if estimate else posed.ramp)
    maps = np.ones(plane, np.complex64) if found.maps is None else middle(found.maps, plane)
    maps = maps.reshape(-1, samples.shape[1], *plane)
    maps = maps.swapaxes(-1, -2) if posed.turned else maps
    return PreparedScan(found.problem, posed.turned, factor, plane, found.check, maps)


def _on_grid(
    kspace: np.ndarray,
    measured: np.ndarray,
    maps: np.ndarray | None,
    reference: ArrayLike | None,
    seed: int,
    is_plane: bool,
) -> _Posed:
    require(
        all(
            np.isfinite(frame[:, taken]).all()
            for frame, taken in zip(kspace, measured, strict=True)
        ),
        "The measured k-space holds NaN or infinity: leave those entries out of the mask.",
    )
    kspace = without_spikes(kspace, measured, is_on_grid=True)
    power = mean_power(kspace, measured)
    offset = (0, 0)
    if not is_plane:
        checks.refuse_readouts_as_grid(power)
        if not checks.warn_if_uncentred(power):
            checks.warn_if_images(kspace, measured)
            offset = centre_offset(power, measured)
    if maps is None and reference is None:
        checks.warn_if_never_measured(power, measured)
    # Methods look for navigators, and run fastest, on lines that lie along the last axis.
    turned = bool(measured.any(axis=1).mean() < measured.any(axis=2).mean() / 1.5)

    def turn(array: np.ndarray) -> np.ndarray:
        return array.swapaxes(-1, -2) if turned else array

    def pose(kspace: np.ndarray, measured: np.ndarray) -> MRIProblem:
        if any(offset):
            kspace, measured = (
                np.roll(x, np.negative(offset), (-2, -1)) for x in (kspace, measured)
            )
        own = blank_maps(kspace.shape[1], measured.shape[1:]) if maps is None else maps
        return MRIProblem.from_kspace(
            turn(kspace), turn(measured), None if own is None else turn(own), seed
        )

    problem, calibration = pose(kspace, measured), None
    if reference is not None and maps is None:
        lines = np.asarray(reference)
        require(
            lines.shape == kspace.shape[1:] and lines.any(),
            f"The calibration scan has shape {lines.shape} or is all zero: give k-space as "
            f"(coil, ky, kx) = {kspace.shape[1:]}.",
        )
        calibration = pose(lines[None], checks.checked_mask(lines[None], None))
    note(f"The acceleration is {problem.acceleration:.1f}: {measured.mean():.1%} is sampled.")
    if not any(offset):
        return _Posed(problem, calibration, turned)
    note(f"The centre of k-space lies (ky, kx) = {offset} from the middle, and is moved there.")
    return _Posed(problem, calibration, turned, turn(phase_ramp(offset, measured.shape[1:])))


def _off_grid(
    kspace: np.ndarray,
    measured: np.ndarray,
    maps: np.ndarray | None,
    trajectory: ArrayLike,
    size: tuple[int, ...] | None,
    seed: int,
) -> _Posed:
    size = maps.shape[-2:] if size is None and maps is not None else size
    points, plane = checked_trajectory(trajectory, measured, size)
    kspace = without_spikes(kspace, ~np.isnan(points[..., 0]), is_on_grid=False)
    points = without_delays(kspace, points)
    maps = blank_maps(kspace.shape[1], plane) if maps is None else maps
    problem = MRIProblem.from_trajectory(kspace, points, plane, maps, seed)
    note(f"The images are {plane[0]} x {plane[1]}, an acceleration of {problem.acceleration:.1f}.")
    return _Posed(problem)


def _describe(found: Calibration, posed: _Posed, estimate: bool, has_noise_scan: bool) -> None:
    if found.whitened:
        source = "its noise scan" if has_noise_scan else "the data, which show that it is not white"
        note(f"The coils' noise is whitened from {source}.")
    if found.problem.coils < posed.problem.coils:
        note(f"{posed.problem.coils} coils are compressed to {found.problem.coils}.")
    if (plane := found.problem.mask.shape[1:]) != posed.problem.mask.shape[1:]:
        note(f"The body extends beyond the images, so they are cut from {plane[0]} x {plane[1]}.")
    if estimate:
        source = "with the images" if posed.reference is None else "from the calibration lines"
        note(f"Coil maps are estimated {source}.")
    if found.problem.sets > 1:
        note(f"There are {counted(found.problem.sets, 'set')} of maps, for a body that folds over.")


def _suspects(problem: MRIProblem, has_maps: bool) -> str:
    suspects = []
    if has_maps:
        suspects.append("that the maps are this scan's, and not transposed or flipped")
    if problem.trajectory is not None:
        suspects.append("that the trajectory is this scan's, in the right order and units")
        suspects.append("that its readouts agree at the centre, which flow and eddy currents upset")
    if problem.coils > 1:
        suspects.append("that the coil axis holds coils and not slices or frames (`axes`)")
    return "; ".join(suspects) or "the order of the axes (`axes`)"
