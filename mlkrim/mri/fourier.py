"""The centred unitary 2-D DFT that defines k-space."""

import numpy as np
from scipy import fft

from mlkrim.utils.resources import thread_count

PLANE = (-2, -1)


def to_kspace(images: np.ndarray) -> np.ndarray:
    """Centred k-space of the last two axes."""
    corner = fft.ifftshift(images, PLANE)
    spectrum = fft.fft2(corner, norm="ortho", overwrite_x=True, workers=thread_count())
    return fft.fftshift(spectrum, PLANE)


def to_images(kspace: np.ndarray) -> np.ndarray:
    """The inverse, and so the adjoint, of `to_kspace`."""
    corner = fft.ifftshift(kspace, PLANE)
    images = fft.ifft2(corner, norm="ortho", overwrite_x=True, workers=thread_count())
    return fft.fftshift(images, PLANE)
