"""K-space that was measured on a scanner."""

from dataclasses import dataclass

import numpy as np

from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.mri.metrics import nrmse
from mlkrim.scans.scan import read_slices
from mlkrim.utils.notices import quietly
from runners.datasets.base import MRIData
from runners.datasets.files import Source, fetch
from runners.datasets.scanner import ScannedData


@dataclass(frozen=True, eq=False)
class UnderSampledData(MRIData):
    """A scan with no whole truth: `truth` is zero-filled, and right only where `measured`."""

    measured: np.ndarray | None = None

    def hidden_error(self, estimate: np.ndarray, mask: np.ndarray) -> float:
        """NRMSE on the measured samples that `mask` hides."""
        hidden = np.asarray(self.measured) & ~mask
        return nrmse(to_kspace(estimate) * hidden, to_kspace(self.truth) * hidden)

    def where_measured(self, estimate: np.ndarray) -> np.ndarray:
        """Zero-filled as `truth` is, so that what the scanner never measured is no error."""
        return to_images(to_kspace(estimate) * np.asarray(self.measured))


def scan(file: Source, axes: str | None = None) -> MRIData:
    """A file's one slice, or a volume's brightest plane, as `mlkrim recon` reads it."""
    with quietly():
        slices = (own.kspace for own in read_slices(fetch(file), axes))
        kspace = max(slices, key=lambda own: float(np.linalg.norm(own)))
    images = to_images(kspace).astype(np.complex64)
    images /= np.linalg.norm(images, axis=1).max()
    if images.shape[1] > 1:
        return ScannedData(np.linalg.norm(images, axis=1).astype(np.complex64), None, images)
    measured = kspace[:, 0] != 0
    if measured.mean() > 0.999:  # a measured sample may be zero by chance
        return MRIData(images[:, 0])
    return UnderSampledData(images[:, 0], measured=measured)
