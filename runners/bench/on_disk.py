"""The two commands on files that they never hold whole: a map in tiles, and a scan's slices."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import psutil

from mlkrim.imputation.tiles.choice import require_libraries
from mlkrim.mri.fourier import to_kspace
from runners.bench.outcome import Case, Measurement, Outcome, Quantity
from runners.datasets.synthetic import cloudy_grid

SIDE, STEPS, MEMORY = 500, 100, 2e9
# The first run is not counted, since it may compile.
SLICES = (1, 4, 40)
WATCH_SECONDS = 0.2


class _Watched(NamedTuple):
    """`peak_mb` sums the command's processes. `tiles` has the second at which each was done."""

    seconds: float
    peak_mb: float
    tiles: list[float]


def tiles_growth() -> Outcome:
    """25 and 250 million cells on two workers, and the former in memory."""
    outcome = _in_tiles((1, 2), (10, 2))
    small, large = outcome.measurements
    whole = Case(small.case, "dataset=clouds", f"dataset.side={SIDE}", f"dataset.steps={STEPS}")
    outcome.measurements.append(in_memory := whole.measure("adaptive", whole.bundled("adaptive")))
    memory = large.peak_memory_mb / small.peak_memory_mb
    outcome.quantities += [
        Quantity("250 million cells in tiles: peak GB", large.peak_memory_mb / 1e3),
        Quantity("ten times the cells in tiles: time", large.seconds / small.seconds),
        Quantity("ten times the cells in tiles: memory", memory),
        Quantity("tiles: error over that in memory", small.error / in_memory.error),
    ]
    return outcome


def tiles_workers() -> Outcome:
    """100 million cells on one worker and on two."""
    outcome = _in_tiles((4, 1), (4, 2))
    one, two = (found.seconds for found in outcome.measurements)
    outcome.quantities.append(Quantity("tiles: speed-up on two workers", one / two))
    return outcome


def _in_tiles(*runs: tuple[int, int]) -> Outcome:
    """Each run has a number of stretches of `STEPS` steps, and a number of workers."""
    require_libraries()
    outcome = Outcome()
    for stretches, workers in runs:
        with TemporaryDirectory() as name:
            given, filled = Path(name) / "given.zarr", Path(name) / "filled.zarr"
            _write_clouds(given, stretches)
            ran = _watch(["impute", given, "--memory", MEMORY, "-o", filled], workers, Path(name))
            error = _error_of_first_stretch(filled)
        case, setting = f"clouds {SIDE} x {SIDE} x {STEPS * stretches}", f"{workers} worker(s)"
        found = Measurement(case, "tiles", setting, error, ran.seconds, ran.peak_mb, ran.peak_mb, 0)
        outcome.measurements.append(found)
        filling = (ran.tiles[-1] - ran.tiles[0]) * len(ran.tiles) / (len(ran.tiles) - workers)
        outcome.notes.append(
            f"{case}, {setting}: {ran.tiles[-1] - filling:.0f} s to read and learn, "
            f"{filling:.0f} s for {len(ran.tiles)} tiles, "
            f"{ran.seconds - ran.tiles[-1]:.0f} s to write and check."
        )
    return outcome


def slices() -> Outcome:
    """`mlkrim recon` on 4 and on 40 slices of 19 MB each, from npy to NIfTI."""
    case = Case("slices", "dataset=phantom_small", "dataset.frames=32", "dataset.coils=8")
    assert case.problem.sensitivities is not None
    kspace = to_kspace(case.data.truth[:, None] * case.problem.sensitivities) * case.mask[:, None]
    outcome = Outcome()
    for count in SLICES:
        with TemporaryDirectory() as name:
            given, images = Path(name) / "kspace.npy", Path(name) / "images.nii"
            np.save(given, np.broadcast_to(kspace, (count, *kspace.shape)))
            ran = _watch(["recon", given, "-o", images], 1, Path(name))
        outcome.measurements.append(
            Measurement(
                f"{count} slices", "recon", "", np.nan, ran.seconds, ran.peak_mb, ran.peak_mb, 0
            )
        )
    del outcome.measurements[0]
    few, many = (found.peak_memory_mb for found in outcome.measurements)
    outcome.quantities.append(Quantity("ten times the slices: memory", many / few))
    return outcome


def _write_clouds(store: Path, stretches: int) -> None:
    import xarray as xr

    for seed in range(stretches):
        data = cloudy_grid(SIDE, STEPS, seed=seed)
        assert data.native is not None
        cube = np.where(data.native, data.truth, np.nan).T.reshape(STEPS, SIDE, SIDE)
        days = np.datetime64("2000-01-01", "D") + seed * STEPS + np.arange(STEPS)
        axes = {"time": days.astype("M8[ns]"), "y": np.arange(SIDE), "x": np.arange(SIDE)}
        part = xr.DataArray(cube.astype(np.float32), axes).to_dataset(name="sst")
        part = part.chunk(time=20, y=SIDE // 2, x=SIDE // 2)
        part.to_zarr(store, append_dim="time" if seed else None, consolidated=False)


def _error_of_first_stretch(store: Path) -> float:
    import xarray as xr

    data = cloudy_grid(SIDE, STEPS)
    filled = xr.open_zarr(store)["sst"][:STEPS].to_numpy().reshape(STEPS, -1).T
    return float(np.abs(filled - data.truth)[data.native_scored].mean())


def _watch(arguments: list[object], workers: int, folder: Path) -> _Watched:
    command = [sys.executable, "-m", "runners.cli", *map(str, arguments)]
    environment = os.environ | {"OMP_NUM_THREADS": str(workers)}
    started, peak, done = time.perf_counter(), 0, list[float]()
    with psutil.Popen(command, env=environment, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error, OSError):
                family = (process, *process.children(recursive=True))
                peak = max(peak, sum(each.memory_info().rss for each in family))
                count = len([*folder.glob(".*.tiles/*/*/[0-9]*.npy")])
                done += [time.perf_counter() - started] * (count - len(done))
            time.sleep(WATCH_SECONDS)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return _Watched(time.perf_counter() - started, peak / 1e6, done)
