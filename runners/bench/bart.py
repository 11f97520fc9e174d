"""BART's `pics` as a method, so that it runs on the same problems as ours."""

import os
import shutil
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import ClassVar

import numpy as np
import psutil

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.calibration.centre import centre_offset, mean_power
from mlkrim.mri.calibration.channels import covariance, whitener
from mlkrim.mri.fourier import to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.scans.axes import rearrange
from mlkrim.scans.formats.cfl import read_cfl, write_cfl
from mlkrim.utils.errors import DivergedError, require, require_counts, require_weights
from mlkrim.utils.resources import thread_count
from runners.datasets.scanner import RawScan, ScannedProblem
from runners.job.measure import SAMPLING_SECONDS

TIME_AXIS = 10
REGULARISERS = {"llr": "L:3:3", "tv": f"T:{1 << TIME_AXIS}:0", "wavelet": "W:3:0"}
# BART's axes: s counts sets of maps, and k the parts of a frequency.
ON_GRID, OFF_GRID = "xy-cs-----t", "kxyc------t"


def bart_installed() -> bool:
    return shutil.which("bart") is not None


@dataclass(frozen=True)
class BartPics:
    """Compressed sensing by the `bart` program.

    In `details`, `solver_seconds` and `solver_memory_mb` are that program's time and peak memory.

    Of a scanned data set it takes the raw scan. That is centred, and whitened by its noise scan,
    and `ecalib` finds the maps from its time average.

    Source: the Berkeley Advanced Reconstruction Toolbox, which must be on the PATH.

    Attributes:
        regulariser: `llr`, locally low rank, or `wavelet`, by FISTA; or `tv`, temporal total
            variation by ADMM.
        weight: The regulariser's weight, on data that BART has scaled itself.
        block: The side of `llr`'s patches.
        iterations: BART's `-i`. For `tv` it counts inner conjugate-gradient steps.
        rho: The ADMM penalty for `tv`; BART's default.
        sets: How many sets of maps `ecalib` finds.
        crop: `ecalib` zeroes a map where its eigenvalue is below this; BART's default.
        threshold: `ecalib` takes smaller singular values for noise; BART's default. The time
            average of a changing series can need a higher one.
    """

    regulariser: str = "llr"
    weight: float = 0.003
    block: int = 8
    iterations: int = 100
    rho: float = 0.5
    sets: int = 1
    crop: float = 0.8
    threshold: float = 0.001

    version: ClassVar[int] = 1

    def __post_init__(self) -> None:
        require(
            self.regulariser in REGULARISERS,
            f"regulariser={self.regulariser} is unknown: give {' or '.join(REGULARISERS)}.",
        )
        require_weights(weight=self.weight, rho=self.rho, crop=self.crop, threshold=self.threshold)
        require_counts(block=self.block, iterations=self.iterations, sets=self.sets)

    def check(self, problem: MRIProblem) -> None:
        require(bart_installed(), "BART is not installed: put `bart` on the PATH.")
        if not isinstance(problem, ScannedProblem):
            problem.require_grid("With given maps, BART")
            require(problem.sets == 1, "BART is given one set of maps here, not several.")

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        with TemporaryDirectory() as folder:
            bart = _Bart(Path(folder))
            if isinstance(problem, ScannedProblem) and problem.raw:
                images = self._from_raw(bart, problem.raw)
            else:
                images = self._with_maps(bart, problem)
        if not np.isfinite(images).all():
            raise DivergedError("BART returned images that are not finite: change its settings.")
        progress(self.iterations, self.iterations)
        cost = {"solver_seconds": bart.seconds, "solver_memory_mb": bart.peak_bytes / 1e6}
        return Result(images.astype(np.complex64), details=cost)

    def _with_maps(self, bart: "_Bart", problem: MRIProblem) -> np.ndarray:
        plane = problem.mask.shape[1:]
        maps = np.ones((1, *plane)) if problem.sensitivities is None else problem.sensitivities
        # BART's fixed step size needs maps whose sum of squares is at most 1.
        gain = float(np.linalg.norm(maps, axis=0).max())
        kspace = np.stack([problem.zero_filled_kspace(coil) for coil in range(len(maps))], axis=1)
        bart.write("kspace", kspace / _phases(bart.folder, plane), "tcyx")
        bart.write("maps", maps / gain, "cyx")
        bart.run(f"pics {self._options()} kspace maps images")
        return bart.read("images", "tyx") / gain

    def _from_raw(self, bart: "_Bart", raw: RawScan) -> np.ndarray:
        """Magnitudes: the root sum of squares of what the coils saw before they were whitened."""
        mixing = whitener(covariance(raw.noise_scan))
        kspace = np.einsum("ab,tbyx->tayx", mixing, raw.kspace)
        if raw.trajectory is None:
            measured = np.asarray(kspace.any(axis=1))
            offset = centre_offset(mean_power(kspace, measured), measured)
            kspace = np.roll(kspace, np.negative(offset), (2, 3))
            bart.write("kspace", kspace, "tcyx")
            bart.run(f"avg -w {1 << TIME_AXIS} kspace average")
        else:
            assert raw.size is not None
            _average_off_grid(bart, kspace, raw.trajectory, raw.size)
        bart.run(f"ecalib -m{self.sets} -c{self.crop} -t{self.threshold} average maps")
        off_grid = "" if raw.trajectory is None else "-e -t trajectory"
        bart.run(f"pics {self._options()} {off_grid} kspace maps images")
        maps = np.einsum("ab,sbyx->sayx", np.linalg.inv(mixing), bart.read("maps", "scyx"))
        seen = np.einsum("scyx,tsyx->tcyx", maps, bart.read("images", "tsyx"))
        return np.linalg.norm(seen, axis=1)

    def _options(self) -> str:
        extra = {"llr": f"-b{self.block}", "tv": f"-u{self.rho}"}.get(self.regulariser, "")
        return f"-S -i{self.iterations} -R {REGULARISERS[self.regulariser]}:{self.weight} {extra}"


@dataclass
class _Bart:
    """Runs `bart` in a folder, and keeps its processes' total time and peak memory."""

    folder: Path
    seconds: float = 0.0
    peak_bytes: int = 0

    def write(self, name: str, array: np.ndarray, axes: str, layout: str = ON_GRID) -> None:
        write_cfl(self.folder / name, rearrange(array, axes, layout))

    def read(self, name: str, axes: str) -> np.ndarray:
        array = read_cfl(self.folder / name)
        return rearrange(array, ON_GRID[: array.ndim], axes)

    def run(self, command: str) -> None:
        # BART's threads each call BLAS, and threads within those nearly double its time.
        threads = {"OMP_NUM_THREADS": str(thread_count()), "OPENBLAS_NUM_THREADS": "1"}
        started = time.perf_counter()
        with psutil.Popen(
            ["bart", *command.split()],
            cwd=self.folder,
            env=os.environ | threads,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        ) as process:
            try:
                messages = self._watch(process)
            except BaseException:
                process.kill()
                raise
        self.seconds += time.perf_counter() - started
        if process.returncode:
            reason = (messages.strip().splitlines() or ["no message"])[-1]
            raise RuntimeError(f"bart {command} ended with status {process.returncode}: {reason}")

    def _watch(self, process: psutil.Popen) -> str:
        """Sample the process's memory until it ends, and return its standard error."""
        while True:
            with suppress(subprocess.TimeoutExpired):
                return process.communicate(timeout=SAMPLING_SECONDS)[1]
            with suppress(psutil.NoSuchProcess):
                self.peak_bytes = max(self.peak_bytes, process.memory_info().rss)


def _average_off_grid(
    bart: _Bart, kspace: np.ndarray, trajectory: np.ndarray, size: tuple[int, ...]
) -> None:
    """Write `kspace`, `trajectory`, and `average`: Cartesian k-space fitted to all the readouts."""
    points = np.concatenate([trajectory[..., ::-1], 0 * trajectory[..., :1]], axis=-1)
    bart.write("kspace", kspace, "tcyx", OFF_GRID)
    bart.write("trajectory", points, "tyxk", OFF_GRID)
    bart.write("all_kspace", np.concatenate(list(kspace), axis=1), "cyx", OFF_GRID)
    bart.write("all_points", np.concatenate(list(points)), "yxk", OFF_GRID)
    bart.run(f"nufft -i -t -d{size[1]}:{size[0]}:1 all_points all_kspace coil_images")
    bart.run("fft -u 3 coil_images average")


def _phases(folder: Path, plane: tuple[int, ...]) -> np.ndarray:
    """The factor between our k-space and that of the installed `pics`, measured on a point.

    In BART 0.8 it is -1 on sizes such as 154, and a shift by one pixel on odd sizes.
    """
    bart = _Bart(folder)
    bart.write("ones", np.ones(plane), "yx")
    bart.run("pics -w1 -i1 ones ones point")
    return np.exp(1j * np.angle(to_kspace(bart.read("point", "yx"))))
