"""Writing a reconstructed series: complex in npy, MAT and cfl; magnitudes in the rest."""

from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from mlkrim.files.mat import write_mat
from mlkrim.files.npy import write_npy
from mlkrim.scans import axes
from mlkrim.scans.formats.cfl import cfl_pair, write_cfl
from mlkrim.scans.formats.dicom import write_dicom
from mlkrim.scans.formats.gif import write_gif
from mlkrim.scans.formats.nifti import write_nifti
from mlkrim.scans.geometry import Geometry
from mlkrim.scans.record import Scan
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import require

_FORMATS = {
    **{".npy": "npy", ".mat": "mat", ".cfl": "cfl", ".hdr": "cfl"},
    **{".nii": "nifti", ".nii.gz": "nifti", ".gif": "gif", ".dcm": "dicom"},
}
_LAYOUTS = {"npy": "ztyx", "mat": "yxzt", "cfl": axes.BART_LAYOUT, "nifti": "xyzt", "gif": "tyzx"}
_LAYOUTS["dicom"] = "ztyx"
# As `--sens` reads them; s counts the sets.
_MAP_LAYOUTS = {"npy": "zscyx", "mat": "yxcsz", "cfl": "xy-cs--------z"}


def image_format(target: Path) -> str:
    """The format that `target` names, if it can be written here."""
    form = next((f for end, f in _FORMATS.items() if target.name.lower().endswith(end)), "")
    require(
        form,
        f"{target} names no image format: end it in .npy, .mat, .cfl, .nii(.gz), .dcm or .gif.",
    )
    require(
        form != "nifti" or find_spec("nibabel"),
        "Writing NIfTI needs nibabel: pip install 'mlkrim[nifti]'.",
    )
    require(
        form != "dicom" or find_spec("pydicom"),
        "Writing DICOM needs pydicom: pip install 'mlkrim[dicom]'.",
    )
    return form


def image_files(target: Path) -> list[Path]:
    return list(cfl_pair(target)) if image_format(target) == "cfl" else [target]


def write_images(target: Path, images: np.ndarray, scans: Sequence[Scan]) -> str:
    """Write (slice, frame, ky, kx) images, and return the layout that they were given.

    A file in a Cartesian scan's own format keeps the scan's order of axes.
    """
    form, scan = image_format(target), scans[0]
    layout = _LAYOUTS[form]
    if form == scan.format and scan.trajectory is None:
        if form == "cfl":
            layout = scan.layout
        elif "t" in scan.layout:
            layout = scan.layout.replace("c", "").replace("-", "")
    if len(images) == 1:
        layout = layout.replace("z", "-" if form in ("cfl", "nifti", "gif", "dicom") else "")
    array = axes.rearrange(images, "ztyx", layout)
    if form == "cfl":
        write_cfl(target, array)
        return layout
    with atomic_path(target) as scratch:
        if form == "npy":
            write_npy(scratch, array)
        elif form == "mat":
            write_mat(scratch, {"images": array})
        elif form == "nifti":
            write_nifti(scratch, array, scan.voxel, _geometries(scans, len(images)))
        elif form == "dicom":
            write_dicom(scratch, np.abs(array), _geometries(scans, len(images)))
        else:
            write_gif(scratch, np.abs(array).reshape(*array.shape[:2], -1))
    return layout


def _geometries(scans: Sequence[Scan], count: int) -> list[Geometry]:
    """Of each of the `count` slices. A volume's planes all have that of its middle."""
    first, volume = scans[0], scans[0].geometry
    if not (first.across and volume):
        return [own.geometry for own in scans if own.geometry]
    depth, start = (first.slices, first.place) if first.across == "p" else (count, 0)
    steps = (start + np.arange(count) - depth // 2) * volume.voxel[2]
    return [replace(volume, centre=volume.centre + step * volume.directions[2]) for step in steps]


def map_format(target: Path) -> str:
    form = _FORMATS.get(target.suffix.lower(), "")
    require(form in _MAP_LAYOUTS, f"{target} cannot hold maps: end it in .npy, .mat or .cfl.")
    return form


def write_maps(target: Path, slices: Sequence[np.ndarray]) -> str:
    """Write each slice's (set, coil, ky, kx) maps, and return their layout."""
    form, sets = map_format(target), max(map(len, slices))
    maps = np.stack([np.pad(own, [(0, sets - len(own)), *[(0, 0)] * 3]) for own in slices])
    layout = _MAP_LAYOUTS[form]
    for axis, length in zip("zs", maps.shape, strict=False):
        layout = layout if length > 1 else layout.replace(axis, "-" * (form == "cfl"))
    array = axes.rearrange(maps.astype(np.complex64), "zscyx", layout)
    if form == "cfl":
        write_cfl(target, array)
    else:
        with atomic_path(target) as scratch:
            write_npy(scratch, array) if form == "npy" else write_mat(scratch, {"sens": array})
    return layout
