"""Naming the axes of a trajectory, and of its k-space, where y counts readouts and x samples."""

from itertools import permutations

import numpy as np

from mlkrim.scans import axes
from mlkrim.utils.errors import require

# Near the centre, k-space changes little within a cell of this share of the trajectory's reach.
CELL = 1 / 64
CENTRAL_CELLS = 4
CLEARLY_BETTER = 0.6


def as_trajectory(array: np.ndarray, form: str, source: object) -> np.ndarray:
    """(frame, readout, sample, 2) as (ky, kx), from the conventions of the file's format.

    npy has that order. MAT and cfl have the reverse, (kx, ky) first, and may have a kz of zero.
    Complex numbers in npy and MAT are kx + i ky.
    """
    usage = (
        f"{source} has shape {array.shape}, which is no 2-D trajectory: give (frame, readout, "
        "sample, 2) in npy, (3, sample, readout, frame) in cfl, or complex kx + i ky."
    )
    if np.iscomplexobj(array) and form != "cfl":
        ordered = array if form == "npy" else array.T
        points = np.stack([ordered.imag, ordered.real], axis=-1)
    elif form == "npy":
        points = array
    else:
        last = form == "mat" and array.shape[0] > 3
        parts = (np.moveaxis(array, -1, 0) if last else array).real
        require(len(parts) in (2, 3), usage)
        require(
            not parts[2:].any(),
            f"{source} leaves the plane kz = 0, and a 3-D radial ball is not reconstructed: for a "
            "stack of stars, give one partition's trajectory.",
        )
        points = parts[1::-1].T
    require(points.ndim >= 2 and points.shape[-1] == 2 and points.size, usage)
    lengths = [1, 1, *points.shape[:-1]]
    frames = [length for length in lengths[:-2] if length > 1]
    require(len(frames) <= 1, usage)
    return points.reshape(-1, *lengths[-2:], 2).astype(np.float32)


def off_grid_layout(kspace: np.ndarray, trajectory: np.ndarray, form: str, source: object) -> str:
    """The layout in which k-space matches the (frame, readout, sample, 2) trajectory."""
    shape = kspace.shape
    frames, readouts, samples, _ = trajectory.shape
    if form == "cfl":
        named = dict(zip((1, 2, 3, axes.BART_SLICES), "xycz", strict=True))
        long = [named.get(axis, "t") for axis, length in enumerate(shape) if length > 1]
        candidates = ["".join(long)] if long.count("t") <= 1 else []
    elif form == "npy":
        require(
            len(shape) != 3 or shape[0] in (1, frames),
            f"The first axis of {source}, of shape {shape}, may hold coils or frames: give "
            "`axes='cyx'` or `axes='tyx'`.",
        )
        candidates = [{2: "yx", 3: "tyx", 4: "tcyx", 5: "ztcyx"}.get(len(shape), "")]
    else:
        others = {2: [""], 3: ["c", "t"], 4: ["ct", "tc"]}.get(kspace.squeeze().ndim, [])
        candidates = ["xy" + other for other in others]
        candidates += ["".join(p) for first in candidates for p in permutations(first)]

    def fits(layout: str) -> bool:
        sizes = dict(zip(layout, shape, strict=True))
        plane = sizes.get("y", 1), sizes.get("x", 1)
        return plane == (readouts, samples) and frames in (1, sizes.get("t"))

    layouts = [own if form == "npy" else axes.spread(own, shape) for own in candidates if own]
    fitting = [layout for layout in dict.fromkeys(layouts) if fits(layout)]
    require(
        fitting,
        f"{source} has shape {shape}, which does not fit the trajectory's {frames} x {readouts} x "
        f"{samples} (frame, readout, sample): check both, or name the axes with `axes`.",
    )
    # Equal sizes, or a trajectory that all frames share, leave open which axis holds the coils.
    usual = [own for own in fitting if own.replace("-", "").startswith("xy")] or fitting
    if len(usual) == 1 or frames == 1:
        return usual[0]
    spreads = [
        _spread_at_centre(axes.rearrange(kspace, own, axes.ORDER), trajectory) for own in usual
    ]
    best, second = np.argsort(spreads)[:2]
    require(
        spreads[best] < CLEARLY_BETTER * spreads[second],
        f"The axes of {source}, of shape {shape}, are ambiguous: name them, such as "
        f"`axes={usual[best]!r}` (x sample, y readout, c coil, t frame).",
    )
    return usual[best]


def _spread_at_centre(kspace: np.ndarray, trajectory: np.ndarray) -> float:
    """How much a coil's samples differ where frames measure nearly the same frequency."""
    cells = np.rint(trajectory / (CELL * np.nanmax(np.abs(trajectory))))
    central = (np.abs(cells) <= CENTRAL_CELLS).all(axis=-1)
    cell = np.unique(cells[central], axis=0, return_inverse=True)[1].ravel()
    samples = np.nan_to_num(kspace.transpose(0, 2, 3, 1)[central]).astype(complex)
    means = np.zeros((cell.max(initial=0) + 1, samples.shape[1]), complex)
    np.add.at(means, cell, samples / np.bincount(cell)[cell, None])
    return float(np.linalg.norm(samples - means[cell]) ** 2)
