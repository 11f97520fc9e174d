"""A series as a scanner gives it: through loops of wire, with noise, and without its coil maps."""

from dataclasses import dataclass, fields

import numpy as np

from mlkrim.mri.calibration.smooth import orthonormal
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.scans.prepared import prepare
from mlkrim.scans.record import middle
from mlkrim.utils.errors import is_whole, require, require_whole
from mlkrim.utils.notices import quietly
from runners.datasets.base import MRIData
from runners.datasets.mri import direct_dft
from runners.sampling.trajectories import Trajectory

# Lengths are in half fields of view.
LOOP_RADIUS, LOOP_DISTANCE, LOOP_STAGGER, WIRE_RADIUS = 0.35, 1.2, 0.2, 0.1
LOOP_SEGMENTS = 24

NEIGHBOUR_CORRELATION, LOUD_GAIN = 0.5, 5
NOISE_SCAN_SAMPLES = 4096


@dataclass(frozen=True, eq=False)
class ScannedData(MRIData):
    """`truth` is the root sum of squares of the (frame, coil, ky, kx) `coil_images`.

    `noise` is the (coil, coil) factor on white noise, in units of the signal's RMS. The centre of
    k-space is stored `offset` lines off the middle. `sensitivities` are None unless they are to be
    given away. A measured scan has noise of its own, and None here. `fine_images` are the coils' on
    a finer grid, which off-grid samples are taken from. `delay` and `spikes` are as in `scanned`.
    """

    coil_images: np.ndarray | None = None
    noise: np.ndarray | None = None
    offset: int = 0
    fine_images: np.ndarray | None = None
    delay: np.ndarray | None = None
    spikes: int = 0


@dataclass(frozen=True, eq=False)
class RawScan:
    """What the scanner stores. `kspace` and `trajectory` are as `mlkrim.reconstruct` takes them."""

    kspace: np.ndarray
    trajectory: np.ndarray | None
    size: tuple[int, ...] | None
    noise_scan: np.ndarray


@dataclass(frozen=True, eq=False)
class ScannedProblem(MRIProblem):
    """Calibrated as by `mlkrim recon`, with the `raw` scan for a rival that calibrates itself."""

    raw: RawScan | None = None


def scanned(
    series: MRIData,
    size: list[int],
    frames: int,
    margin: int = 0,
    coils: int = 8,
    snr: float = 30,
    correlated: bool = False,
    fold: float = 0,
    offset: int = 0,
    true_maps: bool = False,
    fine: float = 1,
    delay: list[float] | None = None,
    spikes: int = 0,
) -> ScannedData:
    """`frames` evenly spaced frames of a series, cut in k-space to a (ky, kx) `size`.

    Args:
        series: The images.
        size: Their size, before any fold-over.
        frames: How many frames to take.
        margin: How many of those pixels, at each edge, are empty.
        coils: How many loops lie round the body.
        snr: The RMS of full k-space over that of a quiet coil's noise, in dB.
        correlated: Whether neighbouring coils share noise, and one has five times as much.
        fold: The share of the rows that lie outside the field of view and fold into it.
        offset: How many lines the centre of k-space is stored off the middle.
        true_maps: Whether methods get the true maps, to show what estimating them costs.
        fine: How many times finer the grid is on which the body meets the coils. Above 1, the
            samples no longer follow the methods' model exactly.
        delay: How far the gradients move a readout, in cycles across the field of view: along ky,
            along kx, and between them.
        spikes: How many samples an RF spike hits, each as strongly as the centre of k-space.
    """
    require_whole("dataset.coils", coils, least=2)
    require_whole("dataset.frames", frames)
    require_whole("dataset.margin", margin, least=0)
    require(
        len(size) == 2
        and all(is_whole(side, 8 + 2 * margin) for side in size)
        and 0 <= fold <= 0.5,
        "A scan needs dataset.size=[rows,columns], each 8 or more within its margins, and "
        "dataset.fold from 0 to 0.5.",
    )
    require_whole("dataset.spikes", spikes, least=0)
    require(
        fine >= 1 and not (fine > 1 and (fold or true_maps)) and (delay is None or len(delay) == 3),
        "A scan needs dataset.delay=[ky,kx,between] or null, and dataset.fine of 1; or more, "
        "without dataset.fold and dataset.true_maps.",
    )
    chosen = series.truth[:: max(1, len(series.truth) // frames)][:frames]
    edge, inner = round(fine * margin), [side - 2 * margin for side in size]
    body = _resized(chosen, [side + 2 * round(side * (fine - 1) / 2) for side in inner], fine > 1)
    images = np.pad(body, [(0, 0), (edge, edge), (edge, edge)])
    maps = loop_maps(coils, *images.shape[1:])
    beyond = round(fold * images.shape[1] / 2)
    coil_images = fine_images = np.add(*_folded(images[:, None] * maps, beyond))
    if fine > 1:
        coil_images = _resized(fine_images, size, False)
    truth = np.linalg.norm(coil_images, axis=1)
    kept = fine_images / truth.max() if fine > 1 else None
    coil_images, truth = coil_images / truth.max(), (truth / truth.max()).astype(np.complex64)
    sets = orthonormal(np.stack(_folded(maps, beyond))) if beyond else maps
    noise = 10 ** (-snr / 20) * (_coloured(coils) if correlated else np.eye(coils))
    moves = None if delay is None else np.take(delay, [[0, 2], [2, 1]]).astype(float)
    given = sets if true_maps else None
    return ScannedData(truth, given, coil_images, noise, offset, kept, moves, spikes)


def _resized(images: np.ndarray, size: list[int], may_grow: bool) -> np.ndarray:
    """By cutting k-space, or by padding it."""
    kspace = middle(to_kspace(images), tuple(size))
    if may_grow:
        grown = np.zeros((*kspace.shape[:-2], *size), kspace.dtype)
        middle(grown, kspace.shape[-2:])[:] = kspace
        kspace = grown
    return to_images(kspace)


def loop_maps(coils: int, height: int, width: int) -> np.ndarray:
    """(coil, ky, kx) maps of unit norm: the fields of loops round a square, by Biot and Savart."""
    y, x = np.meshgrid(np.linspace(-1, 1, height), np.linspace(-1, 1, width), indexing="ij")
    pixels = np.stack([x, y, 0 * x], axis=-1)[:, :, None]
    around = np.linspace(0, 2 * np.pi, LOOP_SEGMENTS + 1)[:, None]
    maps = []
    for coil in range(coils):
        angle = 2 * np.pi * (coil + 0.4) / coils
        outward, up = np.array([np.cos(angle), np.sin(angle), 0]), np.array([0, 0, 1])
        centre = LOOP_DISTANCE * outward / np.abs(outward).max() + (-1) ** coil * LOOP_STAGGER * up
        wire = centre + LOOP_RADIUS * (np.cos(around) * np.cross(up, outward) + np.sin(around) * up)
        gaps = pixels - (wire[1:] + wire[:-1]) / 2
        cubes = ((gaps**2).sum(axis=-1, keepdims=True) + WIRE_RADIUS**2) ** 1.5
        field = (np.cross(np.diff(wire, axis=0), gaps) / cubes).sum(axis=2)
        maps.append(field[..., 0] - 1j * field[..., 1])
    return (np.array(maps) / np.linalg.norm(maps, axis=0)).astype(np.complex64)


def record(data: ScannedData, mask: np.ndarray | Trajectory, seed: int) -> RawScan:
    """Measure the coil images, with fresh noise."""
    assert data.coil_images is not None
    if data.noise is None:
        require(not isinstance(mask, Trajectory), "A measured scan is Cartesian: sample its grid.")
        kspace = to_kspace(data.coil_images) * np.asarray(mask)[:, None]
        return RawScan(kspace, None, None, np.eye(kspace.shape[1]))
    rng = np.random.default_rng(seed)
    factor = data.noise * np.sqrt(np.mean(np.abs(data.coil_images) ** 2) / 2)

    def noise(*shape: int) -> np.ndarray:
        white = rng.standard_normal((len(factor), *shape, 2)).view(complex)[..., 0]
        return np.tensordot(factor, white, 1).astype(np.complex64)

    if isinstance(mask, Trajectory):
        require(not data.offset, "dataset.offset is for Cartesian sampling: leave it at 0.")
        images = data.coil_images if data.fine_images is None else data.fine_images
        kspace = np.stack(list(map(direct_dft, images, _delayed(mask.points, data.delay))))
        kspace += noise(*mask.points.shape[:-1]).swapaxes(0, 1)
        return RawScan(
            _hit(kspace, data.spikes, rng), mask.points, mask.plane, noise(NOISE_SCAN_SAMPLES)
        )
    require(data.delay is None, "dataset.delay is for a trajectory: choose sampling=golden_angle.")
    kspace = (to_kspace(data.coil_images) + noise(*mask.shape).swapaxes(0, 1)) * mask[:, None]
    kspace = np.roll(_hit(kspace, data.spikes, rng), data.offset, axis=2)
    return RawScan(kspace, None, None, noise(NOISE_SCAN_SAMPLES))


def _delayed(points: np.ndarray, delay: np.ndarray | None) -> np.ndarray:
    if delay is None:
        return points
    steps = np.gradient(points, axis=2)
    return points + steps / np.linalg.norm(steps, axis=-1, keepdims=True) @ delay


def _hit(kspace: np.ndarray, spikes: int, rng: np.random.Generator) -> np.ndarray:
    """Every coil hears a spike."""
    if spikes:
        frame, row, column = rng.choice(np.argwhere(kspace[:, 0]), spikes).T
        kspace[frame, :, row, column] += np.abs(kspace).max()
    return kspace


def pose(data: ScannedData, mask: np.ndarray | Trajectory, seed: int) -> ScannedProblem:
    """The scan as `mlkrim recon` prepares it. The noise scan is left for rivals alone."""
    raw = record(data, mask, seed)
    with quietly():
        prepared = prepare(
            raw.kspace, None, data.sensitivities, seed, trajectory=raw.trajectory, size=raw.size
        )
    problem = prepared.problem
    require(
        problem.mask.shape == data.truth.shape and not prepared.turned,
        "The scan was turned or widened when it was prepared, and cannot be scored: sample more.",
    )
    parts = {field.name: getattr(problem, field.name) for field in fields(problem)}
    parts["shading"] = np.asarray(prepared.factor)
    return ScannedProblem(**parts, raw=raw)


def _folded(array: np.ndarray, beyond: int) -> list[np.ndarray]:
    """The rows within the field of view, and the `beyond` rows at each end where they land."""
    rows = array.shape[-2]
    inside = array[..., beyond : rows - beyond, :]
    outside = np.zeros_like(inside)
    outside[..., :beyond, :] = array[..., rows - beyond :, :]
    outside[..., rows - 3 * beyond :, :] += array[..., :beyond, :]
    return [inside, outside]


def _coloured(coils: int) -> np.ndarray:
    gains = np.where(np.arange(coils) == coils // 3, LOUD_GAIN, 1)
    apart = np.abs(np.subtract.outer(range(coils), range(coils)))
    return gains[:, None] * np.linalg.cholesky(NEIGHBOUR_CORRELATION**apart)
