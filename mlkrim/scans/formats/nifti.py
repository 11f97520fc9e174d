"""NIfTI images, through nibabel."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from mlkrim.files.on_disk import pieces
from mlkrim.scans.geometry import Geometry, voxel_to_patient


def write_nifti(
    target: Path, magnitudes: np.ndarray, voxel: tuple[float, ...], slices: Sequence[Geometry] = ()
) -> None:
    """Write (x, y, slice, frame) magnitudes, or those of complex images.

    What the `slices` do not say is marked as unknown.
    """
    import nibabel

    header = nibabel.Nifti1Header()
    header.set_data_shape(magnitudes.shape)
    header.set_data_dtype(magnitudes.real.dtype)
    voxel = slices[0].voxel if slices else voxel
    affine = voxel_to_patient(slices, magnitudes.shape[1::-1]) if slices else None
    if affine is not None:
        header.set_qform(affine, code="scanner")
        header.set_sform(affine, code="scanner")
        voxel = tuple(np.linalg.norm(affine[:3, :3], axis=0))
    # No format that is read gives the time between frames in a known unit.
    header.set_zooms((*voxel, 0))
    header.set_xyzt_units("mm" if slices else "unknown")
    with nibabel.openers.ImageOpener(str(target), "wb") as file:
        header.write_to(file)
        for piece in pieces(magnitudes.T):
            file.write((np.abs(piece) if np.iscomplexobj(piece) else piece).tobytes())
