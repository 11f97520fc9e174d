"""From a user's k-space, in arrays or in files, to images."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mlkrim.files.on_disk import Stack
from mlkrim.method import Method, Progress, no_progress
from mlkrim.mri.problem import MRIProblem
from mlkrim.scans.inputs import Inputs, Slice, is_path
from mlkrim.scans.planes import each_slice
from mlkrim.scans.prepared import prepare
from mlkrim.scans.record import Scan
from mlkrim.scans.scan import scan_files
from mlkrim.scans.trust import likely_errors, warn_of_odd_frames
from mlkrim.scans.volumes import restored
from mlkrim.utils.access import limited_to, limits_of
from mlkrim.utils.devices import CPU, gpu_memory_errors, require_device, require_support
from mlkrim.utils.errors import require
from mlkrim.utils.notices import note

ArrayOrFile = ArrayLike | Path


def reconstruct(
    kspace: ArrayOrFile,
    mask: ArrayOrFile | None = None,
    sensitivities: ArrayOrFile | None = None,
    *,
    trajectory: ArrayOrFile | None = None,
    size: tuple[int, ...] | None = None,
    noise: ArrayOrFile | None = None,
    coils: int | None = None,
    reference: ArrayLike | None = None,
    method: str | Method[MRIProblem] = "adaptive",
    seed: int = 0,
    progress: Progress = no_progress,
    axes: str | None = None,
    slice: int | None = None,
    spokes: int | None = None,
    uncentred: bool = False,
    output: str | Path | Sequence[str | Path] = (),
    tell: Callable[[str], None] = note,
    save_maps: str | Path | None = None,
    uncertainty: str | Path | None = None,
    device: str = CPU,
) -> np.ndarray:
    """Reconstruct a dynamic series from under-sampled k-space, on the grid or along a trajectory.

    It does all that `mlkrim recon` does, and each array may be the path of a file that the command
    reads. A file's images are cropped to the field of view that it names.

    It warns if the model fails to predict samples that were held out of a quick first run. That
    run's error, and all that was assumed, go to the `mlkrim.input` logger.

    Args:
        kspace: (frame, ky, kx) or (frame, coil, ky, kx), centred, from a unitary DFT. With a
            `trajectory`, the last two axes are (readout, sample).
        mask: (frame, ky, kx), or a shape that broadcasts to it; non-zero where k-space was
            measured. By default, wherever `kspace` is neither zero nor NaN.
        sensitivities: (coil, ky, kx) maps, or (set, coil, ky, kx) for a body that folds over. By
            default they are estimated together with the images.
        trajectory: (frame, readout, sample, 2), or without the frames if all are alike: (ky, kx)
            in cycles across the field of view, so that whole numbers lie on the grid. Or "golden",
            for spokes that each turn by 111.25 degrees.
        size: The (ky, kx) size of a trajectory's images. By default, the maps' or its own reach.
        noise: A (coil, sample) noise scan, or its (coil, coil) covariance, to whiten with. By
            default the noise is whitened if the samples show that it is not white.
        coils: How many virtual coils to keep. By default, 8 or as many more as the signal needs;
            all of them if `sensitivities` are given.
        reference: (coil, ky, kx) k-space of a calibration scan, zero where it was not measured.
            The maps are estimated from it alone, so its contrast may differ.
        method: "adaptive"; "mlkrim", which chooses its settings on held-out samples; or any
            method object, such as `MRIMultiLKRIM(ranks=[6])`.
        seed: Seeds whatever the method draws at random.
        progress: Called with (steps done, steps at most).
        axes: The k-space's axes, such as "yxct": t frame, c coil, y and x the plane, z slice, p
            kz of a 3-D scan. A file's are inferred by default.
        slice: The only slice to reconstruct, from 0.
        spokes: Cut a trajectory's readouts into frames of so many.
        uncentred: Whether the k-space is a plain, unshifted FFT.
        output: Files to write the images to: npy, MAT, cfl, NIfTI, DICOM or GIF.
        tell: Given a sentence for each slice that is read and each file that is written.
        save_maps: A file for the coil maps, as `sensitivities` takes them: npy, MAT or cfl.
        uncertainty: A file, like an `output`, for each pixel's likely RMS error. It takes two more
            reconstructions.
        device: "cuda" solves on a GPU, with the `gpu` extra. Calibration stays on the CPU.

    Returns:
        (frame, ky, kx) complex64 images, in the k-space's own scale; (slice, frame, ky, kx) if
        there are several slices. With an `output`, those are kept in a temporary file.

    Example:
        >>> import numpy as np
        >>> from mlkrim.mri.fourier import to_kspace
        >>> y, x = np.ogrid[-16:16, -16:16]
        >>> truth = np.array([np.exp(-(x**2 + y**2) / (40 + 10 * np.sin(t))) for t in range(12)])
        >>> mask = np.random.default_rng(0).random((12, 32, 1)).repeat(32, axis=2) < 0.3
        >>> mask[:, 14:18] = True
        >>> images = reconstruct(to_kspace(truth) * mask)
        >>> bool(np.linalg.norm(images - truth) < 0.1 * np.linalg.norm(truth))
        True
    """
    chosen = _method(method)
    require_device(device)
    if chosen:
        require_support(chosen, device)
    targets = [*map(Path, [output] if isinstance(output, str | Path) else output)]
    maps_file, errors_file = (Path(name) if name else None for name in (save_maps, uncertainty))
    _check_targets([*targets, errors_file], maps_file)
    inputs = Inputs(
        kspace,
        mask,
        sensitivities,
        trajectory,
        size,
        noise,
        reference,
        axes,
        slice,
        spokes,
        uncentred,
    )
    work = partial(
        _reconstructed,
        method=chosen,
        coils=coils,
        seed=seed,
        with_errors=bool(errors_file),
        device=device,
    )
    scans, maps, series, likely = [], [], Stack(bool(targets)), Stack(bool(targets))
    for scan, own in each_slice(work, inputs, progress, tell if is_path(kspace) else None):
        require(
            series.part_shape in (None, own.images.shape),
            "The slices differ in their number of frames: reconstruct each with `slice`.",
        )
        scans.append(scan)
        series.append(own.images)
        if errors_file:
            likely.append(own.errors)
        if maps_file:
            maps.append(own.maps)
        del own  # before the next slice is made
    images = _shown(series, scans[0])
    written = dict.fromkeys(targets, images)
    if errors_file:
        written[errors_file] = _shown(likely, scans[0]).real
    names = filter(is_path, (kspace, mask, sensitivities, noise))
    limits = limits_of(path for name in names for path in scan_files(str(name)))
    for target, array in written.items():
        from mlkrim.scans.images import write_images

        with limited_to(limits):
            layout = write_images(target, array, scans).replace("-", "").replace("c", "")
        tell(f"Wrote {target} (axes {layout}).")
    if maps_file:
        from mlkrim.scans.images import write_maps

        with limited_to(limits):
            layout = write_maps(maps_file, maps).replace("-", "")
        tell(f"Wrote {maps_file} (axes {layout}).")
    return images if scans[1:] else images[0]


class _Found(NamedTuple):
    images: np.ndarray
    maps: Any
    errors: Any


def _check_targets(images: list[Path | None], maps: Path | None) -> None:
    for target in filter(None, [*images, maps]):
        from mlkrim.scans.images import image_format, map_format

        (map_format if target is maps else image_format)(target)
        require(target.parent.is_dir(), f"The folder {target.parent} does not exist: create it.")


def _shown(planes: Stack, scan: Scan) -> np.ndarray:
    """(slice, frame, ky, kx). A volume's planes are turned before they can be cropped."""
    return scan.crop(restored(planes.array(), scan))


@gpu_memory_errors()
def _reconstructed(
    given: Slice,
    progress: Progress,
    method: Method | None,
    coils: int | None,
    seed: int,
    with_errors: bool,
    device: str,
) -> _Found:
    def check(problem: MRIProblem) -> None:
        if method and hasattr(method, "check"):
            method.check(problem.on(device))

    scan = given.scan
    prepared = prepare(
        scan.kspace,
        given.mask,
        given.sensitivities,
        seed,
        trajectory=scan.trajectory,
        size=scan.size,
        noise=scan.noise,
        coils=coils,
        reference=scan.reference,
        progress=progress,
        check_method=check,
        is_plane=bool(scan.across),
    )
    solver = method or _tuned(prepared.problem.on(device), progress)

    def solve(problem: MRIProblem) -> np.ndarray:
        return solver.solve(problem.on(device), progress).estimate

    images, errors = solve(prepared.problem), None
    if not scan.across:
        warn_of_odd_frames(prepared.problem, images)
    if with_errors:
        errors = np.abs(prepared.restore(likely_errors(prepared.problem, images, solve)))
    return _Found(prepared.restore(images), prepared.maps, errors)


def _method(method: str | Method[MRIProblem]) -> Method | None:
    """None for MultiL-KRIM, whose settings wait for the problem."""
    if not isinstance(method, str):
        return method
    if method == "adaptive":
        from mlkrim.mri.adaptive import AdaptiveMRI

        return AdaptiveMRI()
    require(
        method == "mlkrim", f"method={method!r} is unknown: give adaptive, mlkrim or an object."
    )
    return None


def _tuned(problem: MRIProblem, progress: Progress) -> Method:
    from mlkrim.mri.multilkrim import MRIMultiLKRIM
    from mlkrim.self_tuning import SelfTuning

    choice = SelfTuning(MRIMultiLKRIM()).choose(problem, progress)
    note(str(choice))
    return choice.method
