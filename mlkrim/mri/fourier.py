"""The centred unitary 2-D DFT that defines k-space, and plain DFTs on any device."""

from scipy import fft

from mlkrim.utils.arrays import Array, is_on_host, namespace
from mlkrim.utils.resources import thread_count

PLANE = (-2, -1)


def to_kspace(images: Array) -> Array:
    """Centred k-space of the last two axes."""
    return centred(dft(uncentred(images), PLANE, overwrite=True, workers=thread_count()))


def to_images(kspace: Array) -> Array:
    """The inverse, and so the adjoint, of `to_kspace`."""
    return centred(inverse_dft(uncentred(kspace), PLANE, overwrite=True, workers=thread_count()))


def dft(
    array: Array,
    axes: tuple[int, ...],
    norm: str = "ortho",
    overwrite: bool = False,
    workers: int = 1,
) -> Array:
    """The DFT along `axes`, unitary by default. `overwrite` and `workers` only help the host."""
    if not is_on_host(array):
        return namespace(array).fft.fftn(array, axes=axes, norm=norm)
    return fft.fftn(array, axes=axes, norm=norm, overwrite_x=overwrite, workers=workers)


def inverse_dft(
    array: Array,
    axes: tuple[int, ...],
    norm: str = "ortho",
    overwrite: bool = False,
    workers: int = 1,
) -> Array:
    """The inverse of `dft`."""
    if not is_on_host(array):
        return namespace(array).fft.ifftn(array, axes=axes, norm=norm)
    return fft.ifftn(array, axes=axes, norm=norm, overwrite_x=overwrite, workers=workers)


def centred(array: Array, axes: tuple[int, ...] = PLANE) -> Array:
    """Roll the first entry along `axes` to the middle."""
    return namespace(array).fft.fftshift(array, axes=axes)


def uncentred(array: Array, axes: tuple[int, ...] = PLANE) -> Array:
    """The inverse of `centred`."""
    return namespace(array).fft.ifftshift(array, axes=axes)
