"""fastMRI's HDF5 files: a `kspace` dataset of static slices, with the readout down the rows."""

from pathlib import Path

import h5py
import numpy as np

from mlkrim.files.on_disk import from_hdf5
from mlkrim.scans.formats.mrd_header import encoding_spaces
from mlkrim.scans.geometry import Geometry
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading

KIND = "ISMRMRD or fastMRI"


def is_fastmri(path: Path) -> bool:
    with reading(path, KIND), h5py.File(path) as file:
        return isinstance(file.get("kspace", getlink=True), h5py.HardLink) and isinstance(
            file["kspace"], h5py.Dataset
        )


def read_fastmri(path: Path) -> tuple[np.ndarray, tuple[int, ...] | None, Geometry | None]:
    """K-space as it is stored, and if its header says, the images' size and their voxels'."""
    with reading(path, KIND), h5py.File(path) as file:
        stored = file["kspace"]
        require(
            stored.dtype.kind == "c", f"The kspace of {path} is {stored.dtype}: save it complex."
        )
        spaces = encoding_spaces(file["ismrmrd_header"][()]) if "ismrmrd_header" in file else []
        kspace = from_hdf5(stored, path)
        if not spaces or not spaces[0].extent("encodedSpace").all():
            return kspace, None, None
        space = spaces[0]
        # The columns may be padded beyond the encoded matrix, over the same field of view.
        stored_plane = np.array(kspace.shape[-2:])
        shown = np.rint(stored_plane * np.divide(space.shown, space.plane)[::-1]).astype(int)
        rows, columns = space.extent("encodedSpace", "xy") / stored_plane
        voxel = (columns, rows, space.extent("encodedSpace", "z")[0] or 1.0)
        return kspace, tuple(shown.tolist()), Geometry(voxel, np.zeros((3, 3)), np.zeros(3))
