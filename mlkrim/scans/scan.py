"""K-space, masks, coil maps and noise from users' files, a slice at a time."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from mlkrim.files.limits import require_file
from mlkrim.files.mat import MatFile
from mlkrim.files.npy import open_npy
from mlkrim.files.on_disk import in_memory
from mlkrim.files.variables import file_and_variable
from mlkrim.scans import axes
from mlkrim.scans.formats.cfl import cfl_pair, open_cfl
from mlkrim.scans.off_grid_axes import as_trajectory, off_grid_layout
from mlkrim.scans.record import Scan
from mlkrim.scans.volumes import as_planes
from mlkrim.utils.errors import require
from mlkrim.utils.notices import argument, warn

_FORMATS = {".npy": "npy", ".mat": "mat", ".cfl": "cfl", ".hdr": "cfl"} | dict.fromkeys(
    (".h5", ".hdf5", ".mrd", ".ismrmrd", ".dat"), "ismrmrd"
)
_WITH_VARIABLES = (".mat",)
_CONVERTERS = (
    {".7": "ge_to_ismrmrd"}
    | dict.fromkeys((".raw", ".lab", ".sin"), "philips_to_ismrmrd")
    | dict.fromkeys(("fid", ".job0"), "bruker_to_ismrmrd")
)
# In the layout of maps, s counts their sets.
_USUAL_ORDER = {"npy": "zstcyx", "mat": "yxcszt", "cfl": "xycstz"}
_KSPACE_NAMES = ("kspace", "ksp", "kdata", "k", "k_space")
_MASK_NAMES = ("mask", "pattern", "sampling", "samp")
_MAP_NAMES = ("sens", "maps", "smaps", "csm", "b1", "sensitivities")
_TRAJECTORY_NAMES = ("traj", "trajectory", "ktraj", "coords", "k")
_NOISE_NAMES = ("noise", "noise_scan", "covariance")


def scan_files(name: Path | str) -> list[Path]:
    """The files that a name stands for: BART's are a pair, and may be named without a suffix."""
    path, _ = file_and_variable(name, _WITH_VARIABLES)
    return list(cfl_pair(path)) if _format(path) == "cfl" else [path]


def read_slices(
    name: Path | str,
    stated_axes: str | None = None,
    slice_number: int | None = None,
    trajectory_name: Path | str | np.ndarray | None = None,
) -> Iterator[Scan]:
    """Each slice of a file in turn, or only the one asked for."""
    trajectory = trajectory_name
    if is_golden(trajectory):
        yield from _bare_spokes(name, stated_axes, slice_number)
        return
    if isinstance(trajectory, Path | str):
        trajectory = read_trajectory(trajectory)
    elif trajectory is not None:
        trajectory = as_trajectory(np.asarray(trajectory), "npy", "The trajectory")
    path, _ = file_and_variable(name, _WITH_VARIABLES)
    whole = _read_whole(name, stated_axes, trajectory)
    if whole is None:
        require(stated_axes is None, "This file names its own axes: leave out `axes`.")
        for scan in _raw_slices(path, slice_number):
            yield _with_trajectory(scan, trajectory, name)
        return
    for scan in slices_of(whole, slice_number, name, trajectory is None):
        yield _with_trajectory(scan, trajectory, name)


def _raw_slices(path: Path, slice_number: int | None) -> Iterator[Scan]:
    from mlkrim.scans.formats.ismrmrd import read_ismrmrd

    for scan in read_ismrmrd(path, slice_number):
        is_volume = "p" in scan.layout
        yield from (
            slices_of(scan, slice_number, path, scan.trajectory is None) if is_volume else [scan]
        )


def is_golden(trajectory: object) -> bool:
    return isinstance(trajectory, Path | str) and str(trajectory) == "golden"


def _bare_spokes(name: Path | str, stated: str | None, slice_number: int | None) -> Iterator[Scan]:
    """K-space whose trajectory is still to be made, so that its sizes cannot name the axes."""
    path, _ = file_and_variable(name, _WITH_VARIABLES)
    if (form := _format(path)) == "ismrmrd":
        yield from _raw_slices(path, slice_number)
        return
    array, _ = _kspace_array(name)
    usual = {2: "yx", 4: "tcyx", 5: "ztcyx"}.get(array.ndim) if form == "npy" else None
    require(
        stated or usual,
        f"The axes of {name}, of shape {array.shape}, are ambiguous: name them, such as "
        "`axes='xyc'` (x sample, y spoke, c coil, t frame).",
    )
    layout = axes.stated_layout(str(stated or usual), array.shape, name)
    layout = _with_partitions(array, layout, bool(stated), name)
    yield from slices_of(Scan(array, form, layout), slice_number, name, is_on_grid=False)


def slices_of(
    whole: Scan, slice_number: int | None, name: Path | str, is_on_grid: bool = True
) -> Iterator[Scan]:
    if "p" in whole.layout:
        whole = as_planes(replace(whole, kspace=in_memory(whole.kspace, name)), is_on_grid)
        stack, whole = whole.kspace, replace(whole, layout=whole.layout.replace("p", "z"))
        require(
            slice_number is None or whole.across == "p",
            f"{name} is under-sampled along kz, so no slice stands alone: leave out `slice`.",
        )
    else:
        stack = axes.rearrange(whole.kspace, whole.layout, "z" + axes.ORDER)
    require(
        slice_number is None or slice_number < len(stack),
        f"{name} has slices 0 to {len(stack) - 1}: choose one with `slice`, or see `axes`.",
    )
    for number in range(len(stack)) if slice_number is None else [slice_number]:
        kspace = in_memory(stack[number], name)
        yield replace(whole, kspace=kspace, number=number, place=number, slices=len(stack))


def read_trajectory(name: Path | str) -> np.ndarray:
    """(frame, readout, sample, 2) as (ky, kx), in the file's own units."""
    form = _format(file_and_variable(name, _WITH_VARIABLES)[0])
    return as_trajectory(in_memory(_open_array(name, _TRAJECTORY_NAMES)[0], name), form, name)


def mask_reader(name: Path | str) -> Callable[[Scan], np.ndarray]:
    """The file is opened once for all slices, since a compressed one is unpacked whole."""
    return partial(_mask_of, name, _open_array(name, _MASK_NAMES)[0])


def maps_reader(name: Path | str) -> Callable[[Scan], np.ndarray]:
    return partial(_maps_of, name, _open_array(name, _MAP_NAMES)[0])


def _mask_of(name: Path | str, array: np.ndarray, scan: Scan) -> np.ndarray:
    return _companion(name, scan, array, dict(zip(axes.ORDER, scan.kspace.shape, strict=True)))


def _maps_of(name: Path | str, array: np.ndarray, scan: Scan) -> np.ndarray:
    coils, (height, width) = scan.kspace.shape[1], scan.size or scan.kspace.shape[2:]
    sizes = {"c": coils, "y": height, "x": width}
    copies, rest = divmod(array.size, coils * height * width)
    # BART has an axis for sets. Elsewhere, as many copies as there are slices are the slices'.
    if _format(file_and_variable(name, _WITH_VARIABLES)[0]) == "cfl":
        sets = array.shape[axes.BART_SETS] if array.ndim > axes.BART_SETS else 1
    else:
        sets = copies if copies % scan.slices else copies // scan.slices
    if sets > 1 and not rest:
        sizes = {"s": sets, **sizes}
    return _companion(name, scan, array, sizes)


def read_noise(name: Path | str, coils: int) -> np.ndarray:
    """(coil, sample) noise, or its (coil, coil) covariance."""
    path, _ = file_and_variable(name, _WITH_VARIABLES)
    form = _format(path)
    if form == "ismrmrd":
        from mlkrim.scans.formats.ismrmrd import read_ismrmrd_noise

        return read_ismrmrd_noise(path)
    array = in_memory(_open_array(name, _NOISE_NAMES)[0], name)
    fitting = [axis for axis, length in enumerate(array.shape) if length == coils]
    require(fitting, f"{name} has shape {array.shape}, with no axis for the scan's {coils} coils.")
    usual = {"npy": array.ndim - 3, "mat": 2, "cfl": 3}[form]
    return np.moveaxis(array, usual if usual in fitting else fitting[0], 0).reshape(coils, -1)


def centred(kspace: np.ndarray) -> np.ndarray:
    """The centred k-space of the images whose plain, unshifted FFT is `kspace`."""
    down, across = (np.exp(2j * np.pi * np.fft.fftfreq(n) * (n // 2)) for n in kspace.shape[-2:])
    return np.fft.fftshift(kspace * np.outer(down, across).astype(np.complex64), (-2, -1))


def _format(path: Path) -> str:
    form = _FORMATS.get(path.suffix.lower())
    if form is None and path.name and cfl_pair(path)[0].exists():
        return "cfl"
    if form != "cfl":
        require_file(path)
    cure = _CONVERTERS.get(path.suffix.lower() or path.name)
    cure = (
        f"convert it to ISMRMRD with {cure}"
        if cure
        else "give npy, MAT, BART cfl, ISMRMRD h5 or Siemens dat"
    )
    require(form, f"{path} is in no format that is read: {cure}.")
    return str(form)


def _read_whole(name: Path | str, stated: str | None, trajectory: np.ndarray | None) -> Scan | None:
    """A file of one array, with its k-space as it is stored. None for ISMRMRD."""
    path, _ = file_and_variable(name, _WITH_VARIABLES)
    form = _format(path)
    if form == "ismrmrd":
        from mlkrim.scans.formats.fastmri import is_fastmri, read_fastmri

        if path.suffix.lower() == ".dat" or not is_fastmri(path):
            return None
        array, shown, geometry = read_fastmri(path)
        layout = axes.stated_layout(
            stated or ("zyx" if array.ndim == 3 else "zcyx"), array.shape, name
        )
        return Scan(array, "fastmri", layout, shown=shown, geometry=geometry)
    array, variable = _kspace_array(name, trajectory is None)
    require(array.size, f"{name} has shape {array.shape} and so holds nothing: save it again.")
    if stated:
        layout = axes.stated_layout(stated, array.shape, name)
    elif trajectory is not None:
        layout = off_grid_layout(array, trajectory, form, name)
    elif form == "cfl":
        layout = axes.bart_layout(array.shape, name)
        require(
            "p" not in layout or axes.looks_like_kz(array, 2),
            f"The third axis of {name}, of shape {array.shape}, does not look like kz: name the "
            "axes, as in `axes='xyt'` for frames or `axes='xyp'` for a 3-D scan.",
        )
    elif stacked := axes.stack_layout(array.shape, form, variable):
        layout = stacked
    else:
        array = in_memory(array, name)
        layout = axes.infer_layout(array, form == "npy", name)
    return Scan(array, form, _with_partitions(array, layout, bool(stated), name))


def _with_partitions(kspace: np.ndarray, layout: str, is_stated: bool, name: Path | str) -> str:
    """Slices whose energy is spread as along kz are partitions, unless the user said otherwise."""
    if "z" not in layout or not axes.looks_like_kz(kspace, layout.index("z")):
        return layout
    volume = layout.replace("z", "p")
    if is_stated:
        cure = argument("axes", volume.replace("-", ""))
        warn(f"The slices of {name} look like kz of a 3-D scan: if they are, give {cure}.")
        return layout
    undo = argument("axes", layout.replace("-", ""))
    warn(f"The slices of {name} look like kz, so it is read as a 3-D scan; {undo} undoes that.")
    return volume


def _kspace_array(name: Path | str, is_on_grid: bool = True) -> tuple[np.ndarray, str]:
    """In a MAT file `k` may be k-space, or the trajectory of a larger array that it leads."""
    path, variable = file_and_variable(name, _WITH_VARIABLES)
    shapes = MatFile(path).shapes if variable is None and _format(path) == "mat" else {}
    for other, shape in shapes.items() if "k" in shapes else ():
        if len(shape) > len(shapes["k"]) and shape[: len(shapes["k"])] == shapes["k"]:
            require(
                not is_on_grid or other.casefold() in _KSPACE_NAMES,
                f"{path} may hold k-space in {other} and its trajectory in k: if so, give "
                f"{argument('trajectory', f'{path}:k')}; if not, name {path}:k.",
            )
            return _open_array(name, (other.casefold(),))
    return _open_array(name, _KSPACE_NAMES)


def _with_trajectory(scan: Scan, given: np.ndarray | None, name: Path | str) -> Scan:
    """The scan with the `given` trajectory, if any; it may list every readout in one run."""
    if given is None:
        require(
            scan.trajectory is None or np.nan_to_num(scan.trajectory).any(),
            f"{name} is not Cartesian and holds no usable trajectory: give one with `trajectory`.",
        )
        return scan
    frames, _, readouts, samples = scan.kspace.shape
    require(
        given.shape[2] == samples
        and given.shape[0] * given.shape[1] in (readouts, frames * readouts),
        f"The trajectory has {given.shape[:3]} (frame, readout, sample), and {name} has "
        f"{(frames, readouts, samples)}: check both, and `axes`.",
    )
    return replace(scan, trajectory=given.reshape(-1, readouts, samples, 2))


def _open_array(name: Path | str, usual: tuple[str, ...]) -> tuple[np.ndarray, str]:
    """The array, left on disk where the format allows, and its name if the file has names."""
    path, variable = file_and_variable(name, _WITH_VARIABLES)
    form = _format(path)
    require(form != "ismrmrd", f"{path} can only be k-space or noise: give npy, MAT or BART cfl.")
    if form == "mat":
        file = MatFile(path)
        variable = file.choose(variable, usual)
        return file._open(variable), variable
    return open_cfl(path) if form == "cfl" else open_npy(path), ""


def _companion(
    name: Path | str, scan: Scan, array: np.ndarray, sizes: dict[str, int]
) -> np.ndarray:
    """The scan's slice of a mask or of maps, with an axis for each of `sizes`."""
    form = _format(file_and_variable(name, _WITH_VARIABLES)[0])
    orders = [_USUAL_ORDER[form]]
    if form == scan.format and (scan.trajectory is None or "t" in sizes):
        # Axis for axis like the k-space, with or without its coils; BART drops trailing ones.
        alike = scan.layout.ljust(array.ndim, "-")[: array.ndim] if form == "cfl" else scan.layout
        orders.insert(0, alike)
        if "t" in sizes and len(alike) == array.ndim + 1:
            orders.insert(0, alike.replace("c", ""))
    stacked = sizes | {"z": scan.slices} if scan.slices > 1 else sizes
    layout = axes.matching_layout(array.shape, stacked, orders, str(name))
    stack = axes.rearrange(array, layout, "z" + "".join(sizes))
    return in_memory(stack[scan.place if "z" in layout else 0], name)
