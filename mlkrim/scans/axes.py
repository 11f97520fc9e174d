"""Naming an MRI array's axes: t for frames, c for coils, y and x for the plane, z for slices.

A 3-D scan has p, its partitions along kz, in place of z.
A layout is a string with a letter an axis, and "-" for an axis of length 1 that means nothing.
"""

import math
from collections.abc import Mapping
from itertools import permutations

import numpy as np
from scipy import fft

from mlkrim.files.on_disk import in_memory
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument

ORDER = "tcyx"
BART_LAYOUT = "xy-c------t--z"
BART_SETS, BART_SLICES = 4, 13
# Along an axis of k-space, a quarter of the positions hold nearly all of the energy.
LEAST_PEAK_SHARE = 0.6
BOTH_ENDS = 0.2
# Frames show one body and coils each a part of it, so frames differ far less.
FRAMES_MORE_ALIKE = 3

# Along kz the energy falls on both sides of the middle, to under this share at the ends.
KZ_ENDS = 0.2
MOST_COMPARED = 1_000_000
# Slices that resemble each other have a DFT this many times as concentrated as they are.
SLICES_ALIKE = 2

_FLAG = (
    "name them with `axes`, a letter an axis: t frame, c coil, y and x the plane, z slice, p kz of "
    "a 3-D scan"
)


def rearrange(array: np.ndarray, layout: str, wanted: str) -> np.ndarray:
    """`array` in the `wanted` layout. Axes that only one of the two has must be of length 1."""
    shared = [axis for axis in wanted if axis != "-" and axis in layout]
    core = array.reshape([n for axis, n in zip(layout, array.shape, strict=True) if axis in shared])
    present = [axis for axis in layout if axis in shared]
    core = core.transpose([present.index(axis) for axis in shared])
    return core[tuple(slice(None) if axis in shared else None for axis in wanted)]


def stated_layout(axes: str, shape: tuple[int, ...], source: object) -> str:
    """The layout of `axes`, which may leave out the axes of length 1."""
    letters = axes.lower().replace(",", "").replace(" ", "")
    require(
        {*"yx"} <= {*letters} <= {*ORDER, "z", "p"} and len({*letters}) == len(letters),
        f"{argument('axes', axes)} is not understood: {_FLAG}, such as yxct.",
    )
    if len(letters) == len(shape):
        return letters
    require(
        len(letters) == len(_long_axes(shape)),
        f"{argument('axes', axes)} names {len(letters)} axes and {source} has shape {shape}: "
        "name each one.",
    )
    return spread(letters, shape)


def bart_layout(shape: tuple[int, ...], source: object) -> str:
    """BART keeps space in axes 0 to 2, coils in 3, map sets in 4, time near 10, slices in 13."""
    long = _long_axes(shape)
    space, time = [axis for axis in long if axis < 3], [a for a in long if 4 < a < BART_SLICES]
    require(
        len(space) >= 2 and len(time) <= 1 and BART_SETS not in long and max(long) <= BART_SLICES,
        f"{source} has shape {shape}, not a plane or a volume with coils on axis 3 and frames on "
        f"axis 10. If it has another order, {_FLAG}, such as xyt.",
    )
    return spread(
        "xyp"[: len(space)] + "c" * (3 in long) + "t" * len(time) + "z" * (BART_SLICES in long),
        shape,
    )


def stack_layout(shape: tuple[int, ...], form: str, variable: str) -> str | None:
    """The layout of k-space whose shape or name shows that it has slices; MAT's is CMRxRecon's."""
    if len(_long_axes(shape)) == 5:
        return spread("ztcyx" if form == "npy" else "xyczt", shape)
    if len(shape) == 5 and form == "npy":
        return "ztcyx"
    if variable.startswith("kspace_single") and len(shape) == 4:
        return "xyzt"
    # With one slice or one coil, sizes alone say nothing: only CMRxRecon's names do.
    is_cmrx = variable == "kus" or variable.startswith(("kspace_full", "kspace_sub"))
    return "xyczt" if is_cmrx and len(shape) == 5 else None


def looks_like_kz(kspace: np.ndarray, axis: int) -> bool:
    """Whether an axis holds the partitions of a 3-D scan, and not slices."""
    length = kspace.shape[axis]
    if length < 4:
        return False
    planes = np.moveaxis(kspace, axis, 0)
    # The Gram matrix of a sample of the entries gives the energies both before and after a DFT.
    stride = kspace.size // MOST_COMPARED + 1
    while math.gcd(stride, planes[0].size) > 1:  # or it would keep to a few columns
        stride += 1
    some = np.array([in_memory(plane, "A slice").flat[::stride] for plane in planes], complex)
    np.nan_to_num(some, copy=False)
    gram = some @ some.conj().T
    before = gram.diagonal().real
    after = fft.fft(fft.ifft(gram, axis=0), axis=1).diagonal().real
    is_central = abs(before.argmax() - length // 2) <= 1
    falls = max(before[0], before[-1]) < KZ_ENDS * before.max()
    return bool(is_central and falls and np.sum(after**2) < SLICES_ALIKE * np.sum(before**2))


def infer_layout(kspace: np.ndarray, time_first: bool, source: object) -> str:
    """The layout of k-space in an npy file (`time_first`) or a MAT file.

    The plane is where the energy has a peak, and coils share one pattern of zeros while frames
    need not. An npy file is refused only if its contents contradict the documented order.
    """
    shape = kspace.shape
    if time_first and kspace.ndim in (3, 4) and min(shape[-2:]) > 2:
        layout = ORDER if kspace.ndim == 4 else "tyx"
        if 1 in shape:
            return layout
    core = kspace.squeeze()
    require(
        core.ndim in (2, 3, 4) and min(core.shape) > 1,
        f"{source} has shape {shape}: give one plane over time, with or without coils.",
    )
    require(
        np.iscomplexobj(core) or core.shape[-1] != 2,
        f"{source} seems to keep real and imaginary parts on its last axis: save it as complex.",
    )
    if core.ndim == 2:
        return spread("yx", shape)
    if core.ndim == 4 and not time_first and looks_like_kz(core, 2):
        zeros = core == 0
        require(
            (zeros != zeros[:, :, :1]).any(),  # which coils never do
            f"The third axis of {source}, of shape {shape}, seems to be kz, but may hold coils: "
            "give `axes='yxpt'` or `axes='yxct'`.",
        )
        return spread("yxpt", shape)
    magnitude = np.nan_to_num(np.abs(core), copy=False, posinf=0)
    peaks = [_peak_share(magnitude, axis) for axis in range(core.ndim)]
    if sorted(peaks)[-2] <= LEAST_PEAK_SHARE:
        peaks = [_peak_share(magnitude, axis, anywhere=True) for axis in range(core.ndim)]
    plane = sorted(np.argsort(peaks)[-2:].tolist())
    others = [axis for axis in range(core.ndim) if axis not in plane]
    clear = min(peaks[a] for a in plane) > LEAST_PEAK_SHARE > max(peaks[a] for a in others)
    zeros = magnitude == 0
    varying = [axis for axis in others if (zeros != zeros.take([0], axis)).any()]
    if core.ndim == 3:
        frames = others
    else:
        frames = varying if len(varying) == 1 else others[:1] if time_first else []
        if len(varying) != 1 and time_first and _coils_come_first(core, others):
            frames = others[1:]
    names = dict(zip(plane, "yx", strict=True)) | dict.fromkeys(frames, "t")
    guess = "".join(names.get(axis, "c") for axis in range(core.ndim))
    if time_first:
        documented = ORDER if core.ndim == 4 else "tyx"
        if guess == documented or not clear:
            return spread(documented, shape)
        raise InputError(
            f"{source} has shape {shape} and its axes look like {guess}, not the {documented} "
            f"expected of npy: {_FLAG}, such as {argument('axes', guess)}."
        )
    require(
        sum(peak > LEAST_PEAK_SHARE for peak in peaks) != 1,
        f"The energy of {source} peaks along one axis only, so it seems radial or spiral, not "
        "Cartesian: give its trajectory with `trajectory`, or if it is Cartesian, its `axes`.",
    )
    require(
        clear and frames,
        f"The axes of {source}, of shape {shape}, are ambiguous: {_FLAG}, such as "
        + ("`axes='yxct'` or yxzt." if core.ndim == 4 else "`axes='yxt'`."),
    )
    return spread(guess, shape)


def matching_layout(
    shape: tuple[int, ...], sizes: Mapping[str, int], orders: list[str], what: str
) -> str:
    """The layout of a mask or of maps, from the k-space's `sizes`.

    Where equal sizes leave a choice, the first of the likely `orders` that fits decides.
    """
    lengths = [shape[axis] for axis in _long_axes(shape)]
    fits = [
        "".join(letters)
        for letters in permutations(sizes, len(lengths))
        if [sizes[axis] for axis in letters] == lengths
    ]
    described = ", ".join(f"{axis} = {size}" for axis, size in sizes.items())
    require(fits, f"{what} has shape {shape}, which does not fit the k-space's {described}.")
    for order in orders:
        if len(order) == len(shape) and all(
            n in (1, sizes.get(axis)) for axis, n in zip(order, shape, strict=True)
        ):
            return "".join(a if n > 1 else "-" for a, n in zip(order, shape, strict=True))
        kept = [fit for fit in fits if [axis for axis in order if axis in fit] == [*fit]]
        if kept:
            best = max(kept, key=lambda fit: ("y" in fit, "x" in fit, "t" in fit))
            return spread(best, shape)
    return spread(max(fits, key=lambda fit: ("y" in fit, "yx" in fit)), shape)


def _long_axes(shape: tuple[int, ...]) -> list[int]:
    return [axis for axis, length in enumerate(shape) if length != 1]


def spread(letters: str, shape: tuple[int, ...]) -> str:
    """The layout that gives `letters` to the axes longer than 1."""
    remaining = iter(letters)
    return "".join("-" if length == 1 else next(remaining) for length in shape)


def _peak_share(magnitude: np.ndarray, axis: int, anywhere: bool = False) -> float:
    """The share of the energy in the middle quarter of an axis, or in the quarter at its ends.

    If the peak may be `anywhere`, the largest share in any quarter.
    """
    length = magnitude.shape[axis]
    if length < 8:
        return 0.0
    moved = np.moveaxis(magnitude, axis, 0)
    profile = np.array([np.square(part, dtype=float).sum() for part in moved])
    offset = np.abs(np.arange(length) - length // 2) / length
    shares = [profile[offset <= 0.125].sum()]
    # Uncentred k-space is strong at both ends, and a signal that decays only at the first.
    if profile[-(length // 8) :].sum() > BOTH_ENDS * profile[1 : length // 8 + 1].sum():
        shares.append(profile[offset >= 0.375].sum())
    if anywhere:
        shares += [np.roll(profile, shift)[offset <= 0.125].sum() for shift in range(length)]
    return float(max(shares) / (profile.sum() or 1))


def _coils_come_first(kspace: np.ndarray, others: list[int]) -> bool:
    """Whether the images are far more alike along the second of the `others` than the first."""
    images = np.abs(fft.ifft2(np.nan_to_num(np.moveaxis(kspace, others, (0, 1)))))
    unlike = []
    for axis in (0, 1):
        rows = images.mean(axis=1 - axis, dtype=float).reshape(images.shape[axis], -1)
        rows /= np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), np.finfo(float).tiny)
        unlike.append(1 - np.linalg.eigvalsh(rows @ rows.T)[-1] / len(rows))
    return bool(unlike[0] > FRAMES_MORE_ALIKE * unlike[1] + 0.05)
