"""Raw data in the ISMRMRD format, read straight from its HDF5 file; and Siemens' as such."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from scipy import fft

from mlkrim.files.limits import require_array
from mlkrim.scans.axes import ORDER
from mlkrim.scans.formats.mrd_header import EncodingSpace, encoding_spaces
from mlkrim.scans.formats.mrd_readouts import REVERSED, Readouts
from mlkrim.scans.geometry import ROUNDING, Geometry
from mlkrim.scans.record import Scan, middle
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, listed, note, reading, warn, without_notes

# Flag numbers from the format's header file.
_NOISE, _CALIBRATION_ONLY, _PHASE_CORRECTION = 19, 20, 24
_NOT_IMAGING = (_NOISE, 23, _PHASE_CORRECTION, 26, 27, 28, 29, 30, 31)
_FRAME_COUNTERS = ("repetition", "set", "contrast", "phase")

TWIX_SUFFIX = ".dat"

INCOMPLETE_SHARE = 0.5
"""A last phase with less than this share of the usual samples was cut short."""


def read_ismrmrd(path: Path, slice_number: int | None) -> Iterator[Scan]:
    """Each slice in turn, or only the one asked for; or else one volume, whose layout has p.

    Averages on a grid are averaged.
    """
    with _opened(path) as (spaces, readouts):
        imaging, calibration = _roles(spaces[0], readouts, path)
        numbers = readouts.heads["idx"]["slice"]
        if np.ptp(readouts.heads["idx"]["kspace_encode_step_2"][imaging]):
            if calibration.any():
                warn("A volume's separate calibration lines are left out.")
            yield _volume(spaces[0], readouts, imaging, path)
            return
        slices = _in_spatial_order(readouts.heads[imaging])
        require(
            slice_number is None or slice_number in slices,
            f"{path} has slices {listed(slices)}: choose one with `slice`.",
        )
        noise = _noise(readouts, readouts.coils(imaging))
        for number in slices if slice_number is None else [slice_number]:
            own = imaging & (numbers == number)
            if spaces[0].setting("trajectory") == "cartesian":
                scan = _cartesian(spaces, readouts, own, calibration & (numbers == number))
            else:
                scan = _off_grid(spaces[0], readouts, own, path)
            geometry = _geometry(spaces[0], readouts.heads[own][0], scan)
            voxel = geometry.voxel if geometry else scan.voxel
            scan = replace(scan, voxel=voxel, noise=noise, geometry=geometry)
            yield replace(scan, number=number, place=slices.index(number), slices=len(slices))


def read_ismrmrd_noise(path: Path) -> np.ndarray:
    """The (coil, sample) noise readouts of a file that may hold nothing else."""
    with _opened(path) as (_, readouts):
        chosen = readouts.flagged(_NOISE)
        require(chosen.any(), f"{path} has no readouts that are flagged as noise: name another.")
        readouts.coils(chosen)
        return readouts.joined(chosen)


@contextmanager
def _opened(path: Path) -> Iterator[tuple[list[EncodingSpace], Readouts]]:
    if path.suffix.lower() == TWIX_SUFFIX:
        from mlkrim.scans.formats.twix import open_twix

        with reading(path, "Siemens raw data"):
            yield open_twix(path)
        return
    with reading(path, "ISMRMRD"), h5py.File(path) as file:
        groups = [g for g in file.values() if isinstance(g, h5py.Group) and {"xml", "data"} <= {*g}]
        require(groups, f"{path} holds no ISMRMRD raw data: save plain arrays as npy or MAT.")
        # A converter puts the scanner's adjustments before the scan itself.
        group = max(reversed(groups), key=lambda each: len(each["data"]))
        if groups[1:]:
            names = listed(each.name.strip("/") for each in groups)
            warn(f"{path} holds the data sets {names}: only {group.name.strip('/')} is read.")
        yield encoding_spaces(group["xml"][0]), Readouts(group["data"], path)


def _roles(space: EncodingSpace, readouts: Readouts, path: Path) -> tuple[np.ndarray, np.ndarray]:
    """Which readouts make the images, and which are a calibration scan apart from them."""
    heads, usable = readouts.heads, ~readouts.flagged(*_NOT_IMAGING)
    calibration = usable & readouts.flagged(_CALIBRATION_ONLY)
    first_space = heads["encoding_space_ref"] == 0
    imaging = usable & first_space & ~calibration
    require(imaging.any(), f"{path} has no imaging readouts: check its conversion.")
    has_echo_train = (
        readouts.flagged(_PHASE_CORRECTION).any() and readouts.flagged(REVERSED)[imaging].any()
    )
    require(
        space.setting("trajectory") != "epi" and not has_echo_train,
        f"{path} is echo-planar, and its ghosts and ramp sampling are not corrected: regrid and "
        "phase-correct it first, as Gadgetron does.",
    )
    if others := np.count_nonzero(usable & ~first_space & ~calibration):
        warn(f"{path} has {counted(others, 'imaging readout')} in further encodings: left out.")
    mode = space.setting("parallelImaging/calibrationMode")
    # Embedded lines fill the gaps between a frame's own. A scan apart measures those again.
    names = ("slice", "average", "kspace_encode_step_1", *_FRAME_COUNTERS)
    places = np.column_stack([heads["idx"][name] for name in names])
    repeats = {*map(tuple, places[calibration & first_space])} & {*map(tuple, places[imaging])}
    if mode in ("separate", "external") or (mode not in ("embedded", "interleaved") and repeats):
        return imaging, calibration
    return imaging | (calibration & first_space), calibration & ~first_space


def _in_spatial_order(heads: np.ndarray) -> list[int]:
    """The slices' numbers, which may follow the order in which they were interleaved."""
    numbers, first = np.unique(heads["idx"]["slice"], return_index=True)
    heights = heads["position"][first] @ heads["slice_dir"][0]
    is_parallel = np.allclose(heads["slice_dir"][first], heads["slice_dir"][0], atol=ROUNDING)
    steps = np.diff(heights)
    if not is_parallel or (steps >= 0).all() or (steps <= 0).all():
        return [*numbers.tolist()]
    ordered = numbers[np.argsort(heights, kind="stable")].tolist()
    note(f"The slices are put in the order of their positions: {listed(ordered)}.")
    return [*ordered]


def _noise(readouts: Readouts, coils: int) -> np.ndarray | None:
    chosen = readouts.flagged(_NOISE) & (readouts.heads["active_channels"] == coils)
    samples = readouts.joined(chosen) if chosen.any() else np.zeros((coils, 0))
    return samples if samples.any() and samples.shape[1] >= 4 * coils else None


def _frames(readouts: Readouts, chosen: np.ndarray) -> np.ndarray:
    """Each chosen readout's frame."""
    counters = np.column_stack([readouts.heads["idx"][name][chosen] for name in _FRAME_COUNTERS])
    frames = np.zeros(len(chosen), dtype=int)
    frames[chosen] = np.unique(counters, axis=0, return_inverse=True)[1].ravel()
    counts = {name: len(set(own)) for name, own in zip(_FRAME_COUNTERS, counters.T, strict=True)}
    varying = [counted(count, name) for name, count in counts.items() if count > 1]
    if len(varying) > 1:
        note(f"{' x '.join(varying)} become {frames.max() + 1} frames; the last changes fastest.")
    return frames


def _cartesian(
    spaces: list[EncodingSpace], readouts: Readouts, chosen: np.ndarray, calibration: np.ndarray
) -> Scan:
    space = spaces[0]
    kspace, counts = readouts.on_grid(
        chosen, _frames(readouts, chosen), space.plane, space.centre_line
    )
    if (averages := len(set(readouts.heads["idx"]["average"][chosen]))) > 1:
        note(f"The {averages} averages are averaged.")
    _complete_last_phases(kspace, counts > 0, len(set(readouts.heads["idx"]["phase"][chosen])))
    reference = None
    if calibration.any():
        own = spaces[readouts.heads["encoding_space_ref"][calibration][0]]
        alike = np.allclose(own.extent("encodedSpace"), space.extent("encodedSpace"), rtol=0.01)
        if alike and readouts.coils(calibration) == kspace.shape[1]:
            one_frame = np.zeros(len(chosen), int)
            reference, taken = readouts.on_grid(
                calibration, one_frame, space.plane, own.centre_line
            )
            counts = np.concatenate([counts, taken])
        else:
            warn("The calibration lines have another field of view or other coils: left out.")
    # Only whole readouts can lose their oversampling before the reconstruction.
    if space.shown[1] < space.plane[1] and (counts.all(axis=2) == counts.any(axis=2)).all():
        kspace = _crop_readouts(kspace, space.shown[1])
        reference = None if reference is None else _crop_readouts(reference, space.shown[1])
    lines = None if reference is None else reference[0]
    return Scan(kspace, "ismrmrd", ORDER, reference=lines, shown=space.shown)


def _volume(space: EncodingSpace, readouts: Readouts, chosen: np.ndarray, path: Path) -> Scan:
    """Cartesian partitions, or a stack of stars."""
    counters, frames = readouts.heads["idx"], _frames(readouts, chosen)
    require(
        not np.ptp(counters["slice"][chosen]),
        f"{path} has several 3-D slabs, which are not reconstructed together: convert each alone.",
    )
    numbers = counters["kspace_encode_step_2"].astype(int)
    depth = max(int(space.setting("encodedSpace/matrixSize/z", 0)), np.ptp(numbers[chosen]) + 1)
    centre = int(space.setting("encodingLimits/kspace_encoding_step_2/center", depth // 2))
    places = numbers - centre + depth // 2
    require(
        places[chosen].min() >= -1 and places[chosen].max() <= depth,
        f"Some readouts of {path} are outside its {depth} partitions: fix its header.",
    )
    parts = {p: chosen & (places == p) for p in range(depth) if (places[chosen] == p).any()}
    if space.setting("trajectory") == "cartesian":
        scan = Scan(np.empty(0), "ismrmrd", ORDER, shown=space.shown)
        shape = (depth, frames.max() + 1, readouts.coils(chosen), *space.plane)
        require_array(shape, 16, path)
        kspace = np.zeros(shape, np.complex64)
        for place, own in parts.items():
            found, _ = readouts.on_grid(own, frames, space.plane, space.centre_line)
            kspace[place, : len(found)] = found
    else:
        with without_notes():
            stars = {place: _off_grid(space, readouts, own, path) for place, own in parts.items()}
        scan, *others = stars.values()
        require(
            all(_is_alike(scan.trajectory, other.trajectory) for other in others),
            f"The partitions of {path} differ in their trajectories, so they cannot be cut into "
            "planes: such a scan is not reconstructed.",
        )
        blank = np.zeros_like(scan.kspace)
        kspace = np.stack([stars[p].kspace if p in stars else blank for p in range(depth)])
    if geometry := _geometry(space, readouts.heads[chosen][0], scan):
        voxel = (*geometry.voxel[:2], (space.extent("encodedSpace", "z")[0] or depth) / depth)
        scan = replace(scan, voxel=voxel, geometry=replace(geometry, voxel=voxel))
    return replace(scan, kspace=kspace, layout="p" + ORDER, noise=_noise(readouts, kspace.shape[2]))


def _is_alike(points: Any, others: Any) -> bool:
    return points.shape == others.shape and np.allclose(points, others, atol=0.01, equal_nan=True)


def _complete_last_phases(kspace: np.ndarray, measured: np.ndarray, phases: int) -> None:
    """A heartbeat or a scan that ends early leaves too few lines for a frame to stand on."""
    totals = measured.sum(axis=(1, 2))
    step = phases if phases > 1 and len(totals) % phases == 0 else len(totals)
    for frame in range(step - 1, len(totals), step):
        if frame and totals[frame] < INCOMPLETE_SHARE * np.median(np.delete(totals, frame)):
            warn(
                f"Frame {frame} has {totals[frame] / totals[frame - 1]:.0%} as many samples as "
                "the one before, and borrows the rest from it: leave it out of any measurement."
            )
            kspace[frame] = np.where(measured[frame], kspace[frame], kspace[frame - 1])


def _crop_readouts(kspace: np.ndarray, kept: int) -> np.ndarray:
    def crop(frame: np.ndarray) -> np.ndarray:
        profiles = fft.fftshift(fft.ifft(fft.ifftshift(frame, -1), norm="ortho"), -1)
        return fft.fftshift(fft.fft(fft.ifftshift(middle(profiles, (kept,)), -1), norm="ortho"), -1)

    return np.stack([crop(frame) for frame in kspace])


def _off_grid(space: EncodingSpace, readouts: Readouts, chosen: np.ndarray, path: Path) -> Scan:
    """The trajectory is all NaN if the file holds none."""
    kspace, points = readouts.off_grid(chosen, _frames(readouts, chosen))
    if np.nan_to_num(points).any():
        reach = float(np.nanmax(np.abs(points)))
        scale = space.trajectory_scale(reach)
        if scale is None:
            warn(f"The trajectory of {path} reaches {reach:.3g}, which fits its header in no unit.")
        points = points * np.nan if scale is None else points * scale.astype(np.float32)
    return Scan(kspace, "ismrmrd", ORDER, trajectory=points, size=space.trajectory_size)


def _geometry(space: EncodingSpace, head: np.void, scan: Scan) -> Geometry | None:
    name, plane = ("reconSpace", scan.size) if scan.size else ("encodedSpace", space.plane)
    extent = space.extent(name, "xyz")
    if not extent[:2].all():
        return None
    voxel = (extent[0] / plane[1], extent[1] / plane[0], extent[2] or 1.0)
    directions = np.array([head[axis] for axis in ("read_dir", "phase_dir", "slice_dir")], float)
    return Geometry(tuple(map(float, voxel)), directions, np.array(head["position"], float))
