"""Loaders for dynamic MRI series, and the simulated scanner that measures them."""

from pathlib import Path

import numpy as np
from scipy.io import loadmat

from mlkrim.files.limits import require_file
from mlkrim.files.mat import MatFile
from mlkrim.files.npy import read_npy
from mlkrim.mri.fourier import to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.errors import require, require_whole
from mlkrim.utils.notices import reading
from runners.datasets.base import MRIData
from runners.datasets.files import Source, fetch
from runners.sampling.trajectories import Trajectory


def from_mat(file: Source, variable: str, coils: int = 1) -> MRIData:
    """A published MAT file whose `variable` is (ky, kx, frame) images."""
    return as_data(np.moveaxis(loadmat(fetch(file))[variable], -1, 0), coils)


def mrxcat(path: str | None, variable: str | None = None, coils: int = 1) -> MRIData:
    """The user's own MRXCAT series.

    `path` is MRXCAT's `.cpx` output, a `.mat` file of (ky, kx, frame) images, or a `.npy` file of
    (frame, ky, kx) images. `variable` chooses among several series in a MAT file.
    """
    require(path, "MRXCAT is licensed, so it is not downloaded: give dataset.path=<your file>.")
    file = Path(str(path)).expanduser()
    require_file(file)
    suffix = file.suffix.lower()
    if suffix == ".npy":
        return as_data(read_npy(file), coils)
    if suffix == ".mat":
        content = MatFile(file)
        return as_data(np.moveaxis(content.read(content.choose(variable)), -1, 0).squeeze(), coils)
    require(suffix == ".cpx", f"{file.name} is of an unknown kind: give .cpx, .mat or .npy.")
    with reading(file, "MRXCAT's output"):
        return as_data(_read_cpx(file), coils)


def as_data(images: np.ndarray, coils: int) -> MRIData:
    """Scale a (frame, ky, kx) series to largest modulus 1, and give it simulated `coils`."""
    require(
        images.ndim == 3 and images.size and np.issubdtype(images.dtype, np.number),
        f"The series is {images.dtype} of shape {images.shape}: give one slice's frames.",
    )
    require_whole("dataset.coils", coils)
    truth = np.ascontiguousarray(images, dtype=np.complex64)
    peak = np.max([np.abs(frame).max() for frame in truth])
    require(0 < peak < np.inf, "The series is all zero or holds NaN or infinity: export it again.")
    truth /= peak
    return MRIData(truth, coil_maps(coils, *truth.shape[1:]) if coils > 1 else None)


def coil_maps(coils: int, height: int, width: int) -> np.ndarray:
    """(coil, ky, kx) maps of conductors on a ring round the body, with unit sum of squares."""
    pixels = np.linspace(-1, 1, width) + 1j * np.linspace(-1, 1, height)[:, None]
    directions = np.exp(2j * np.pi * (np.arange(coils) + 0.25) / coils)[:, None, None]
    offsets = pixels / directions - 1.6
    maps = offsets / np.abs(offsets) ** 3
    return (maps / np.linalg.norm(maps, axis=0)).astype(np.complex64)


def direct_dft(images: np.ndarray, points: np.ndarray) -> np.ndarray:
    """(coil, ky, kx) images' exact sums at (..., 2) frequencies. No method's operator is used."""
    down, across = (
        np.exp(-2j * np.pi * np.outer(own, np.arange(n) - n // 2) / n).astype(np.complex64) / n**0.5
        for own, n in zip(points.reshape(-1, 2).T.astype(float), images.shape[1:], strict=True)
    )
    sums = [((down @ image) * across).sum(axis=1) for image in images]
    return np.reshape(sums, (len(images), *points.shape[:-1]))


def measure(data: MRIData, mask: np.ndarray | Trajectory, seed: int = 0) -> MRIProblem:
    """What a scanner would record under `mask`. Only one frame's full k-space exists at a time."""
    maps = data.sensitivities
    seen = (frame[None] if maps is None else frame * maps for frame in data.truth)
    if isinstance(mask, Trajectory):
        kspace = np.stack(list(map(direct_dft, seen, mask.points)))
        return MRIProblem.from_trajectory(kspace, mask.points, mask.plane, maps, seed)
    mask = np.ascontiguousarray(mask, dtype=bool)
    samples = [to_kspace(coils)[:, sampled] for coils, sampled in zip(seen, mask, strict=True)]
    return MRIProblem(np.ascontiguousarray(np.concatenate(samples, axis=1)), mask, maps, seed)


def _read_cpx(file: Path) -> np.ndarray:
    """The middle slice, with MRXCAT's own coils combined by the maps in its `.sen` file."""
    header, maps_file = file.with_name(f"{file.stem}_par.mat"), file.with_suffix(".sen")
    require(header.is_file(), f"{header.name} is missing: put it beside {file.name}.")
    settings = loadmat(header, simplify_cells=True)["Par"]
    width, height, slices = (int(size) for size in settings["acq_matrix"])
    layout = (-1, int(settings["ncoils"]), slices, height, width)
    images = np.memmap(file, "<c8", "r").reshape(layout)[:, :, slices // 2]
    if images.shape[1] == 1:
        return np.array(images[:, 0])
    require(maps_file.is_file(), f"{maps_file.name} is missing: put it beside {file.name}.")
    maps = np.fromfile(maps_file, "<c8").reshape(layout)[0, :, slices // 2]
    coverage = np.square(np.abs(maps)).sum(axis=0)
    weights = maps.conj() / np.where(coverage > 0, coverage, 1)
    return np.stack([(frame * weights).sum(axis=0) for frame in images])
