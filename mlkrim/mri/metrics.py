"""The paper's image-quality measures, for (frame, ky, kx) series, a few frames at a time."""

import numpy as np
from scipy.signal import fftconvolve
from skimage.metrics import structural_similarity

from mlkrim.mri.blocks import map_blocks
from mlkrim.utils.errors import require

SSIM_WINDOW = 7
EDGE_FILTER_SIZE = 15
EDGE_FILTER_SIGMA = 1.5


def nrmse(estimate: np.ndarray, truth: np.ndarray) -> float:
    """`||estimate - truth|| / ||truth||` over the whole complex series."""
    require(
        estimate.shape == truth.shape,
        f"The estimate has shape {estimate.shape}: give the truth's, {truth.shape}.",
    )
    error = sum(_energy(ours - true) for ours, true in zip(estimate, truth, strict=True))
    return float(np.sqrt(error / sum(_energy(frame) for frame in truth)))


def image_scores(estimate: np.ndarray, truth: np.ndarray) -> dict[str, float]:
    """NRMSE, and on magnitudes SSIM, HFEN and the sharpness measures M1 and M2.

    SSIM, M1 (variance) and M2 (summed squared forward differences) are means over frames. M1 and
    M2 have the images' units, so the truth's own come with them as `m1_truth` and `m2_truth`.
    """
    error = nrmse(estimate, truth)
    peak = max(float(np.abs(frame).max()) for frame in truth)
    window = min(SSIM_WINDOW, (min(truth.shape[1:]) - 1) | 1)
    edge_filter = _laplacian_of_gaussian()

    def score(frame: int) -> list[float]:
        ours, true = np.abs(estimate[frame]), np.abs(truth[frame])
        return [
            structural_similarity(ours, true, data_range=peak, win_size=window),
            _energy(fftconvolve(ours - true, edge_filter, mode="same")),
            _energy(fftconvolve(true, edge_filter, mode="same")),
            *_sharpness(ours),
            *_sharpness(true),
        ]

    blocks = map_blocks(
        lambda frames: [score(frame) for frame in range(frames.start, frames.stop)],
        len(truth),
        truth[0].size,
    )
    ssim, edge_error, edges, *sharpness = np.concatenate(blocks).mean(axis=0).tolist()
    return {
        "nrmse": error,
        "ssim": ssim,
        "hfen": float(np.sqrt(edge_error / edges)),
        **dict(zip(("m1", "m2", "m1_truth", "m2_truth"), sharpness, strict=True)),
    }


def _energy(frame: np.ndarray) -> float:
    return float(np.square(np.abs(frame), dtype=float).sum())


def _sharpness(frame: np.ndarray) -> tuple[float, float]:
    return float(frame.var(dtype=float)), sum(_energy(np.diff(frame, axis=a)) for a in (0, 1))


def _laplacian_of_gaussian() -> np.ndarray:
    """The filter of HFEN, shifted to sum to zero. Its scale cancels."""
    offsets = np.arange(EDGE_FILTER_SIZE) - EDGE_FILTER_SIZE // 2
    spread = (offsets[:, None] ** 2 + offsets**2) / (2 * EDGE_FILTER_SIGMA**2)
    weights = (spread - 1) * np.exp(-spread)
    return (weights - weights.mean()).astype(np.float32)
