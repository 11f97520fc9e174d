"""What a run leaves to look at: a picture for the tracking store, and frames for the report."""

from pathlib import Path

import numpy as np

from mlkrim.utils.atomic import atomic_path
from runners.config.job import Job
from runners.job import pictures
from runners.paths import PREVIEWS
from runners.tracking.records import PICTURE

ERROR_GAIN = 5
CINE_FRAMES = 24
PROFILE_FRAMES = 96
LARGEST_SIDE = 256


def save_previews(
    job: Job, folder: Path, truth: np.ndarray, estimate: np.ndarray, mask: np.ndarray
) -> None:
    """Write the run's picture. Seed 0 of an MRI job also keeps its first frames, for the report."""
    title = f"{job.cell}, seed {job.seed}"
    if job.config["domain"] == "graph":
        pictures.graph_picture(title, truth, estimate, mask).save(
            folder / PICTURE, compress_level=1
        )
        return
    panels, row = _panels(truth, estimate)
    captions = ("Truth", "Estimate", f"Error x {ERROR_GAIN}")
    pictures.mri_picture(title, dict(zip(captions, panels.values(), strict=True)), row).save(
        folder / PICTURE
    )
    if job.seed == 0:
        save_frames(PREVIEWS / f"{job.key}.npz", truth, estimate, mask)


def save_frames(path: Path, truth: np.ndarray, estimate: np.ndarray, mask: np.ndarray) -> None:
    panels, row = _panels(truth, estimate)
    arrays = {name: panels[name][:CINE_FRAMES] for name in ("truth", "estimate")}
    arrays |= {f"{name}_profile": panel[:, row] for name, panel in panels.items()}
    arrays["error_frame"] = panels["error"][len(arrays["truth"]) // 2]
    arrays["mask"] = np.asarray(mask)[0]
    path.parent.mkdir(parents=True, exist_ok=True)
    with atomic_path(path) as scratch:
        np.savez_compressed(scratch, allow_pickle=False, **arrays)


def _panels(truth: np.ndarray, estimate: np.ndarray) -> tuple[dict[str, np.ndarray], int]:
    """Grey series of a size to look at, and the row that changes most, or is brightest."""
    stride = -(-max(truth.shape[1:]) // LARGEST_SIDE)
    shown, guess = (series[:PROFILE_FRAMES, ::stride, ::stride] for series in (truth, estimate))
    panels = {
        "truth": _grey(shown),
        "estimate": _grey(guess),
        "error": _grey(ERROR_GAIN * (guess - shown)),
    }
    interest = np.abs(shown).std(axis=0) if len(shown) > 1 else np.abs(shown[0])
    return panels, int(interest.sum(axis=1).argmax())


def _grey(series: np.ndarray) -> np.ndarray:
    return np.round(255 * np.minimum(np.abs(series), 1)).astype(np.uint8)
