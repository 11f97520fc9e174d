"""The main grid's `sst` part on one worker and on two, each on a fresh store."""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from runners.bench.outcome import Outcome, Quantity
from runners.paths import RESULTS_TABLE
from runners.tracking.table import read_table

SWEEP = ("+experiment=main", "dataset=sst")


def compare() -> Outcome:
    outcome, elapsed = Outcome(), {}
    environment = {
        name: value for name, value in os.environ.items() if name != "MLFLOW_TRACKING_URI"
    }
    environment |= {"OMP_NUM_THREADS": "1"}
    if data := environment.get("MLKRIM_DATA"):
        environment["MLKRIM_DATA"] = str(Path(data).resolve())
    for workers in (1, 2):
        command = [sys.executable, "-m", "runners.run", "-m", *SWEEP]
        command += [
            "hydra.sweep.dir=.",
            "hydra/launcher=joblib",
            f"hydra.launcher.n_jobs={workers}",
        ]
        with TemporaryDirectory() as folder:
            started = time.perf_counter()
            subprocess.run(
                command, cwd=folder, env=environment, check=True, stdout=subprocess.DEVNULL
            )
            elapsed[workers] = time.perf_counter() - started
            solving = read_table(Path(folder) / RESULTS_TABLE)["seconds"]
        overhead = (elapsed[workers] - solving.sum() / workers) / len(solving)
        outcome.notes.append(
            f"{' '.join(SWEEP)}: {len(solving)} runs take "
            f"{elapsed[workers]:.0f} s on {workers} "
            f"worker(s), {solving.sum() / workers / elapsed[workers]:.0%} of it in solvers. All "
            f"the rest, start-up included, adds {overhead:.3f} s a run."
        )
        if workers == 1:
            outcome.quantities.append(Quantity("sweep: overhead in seconds a run", overhead))
    outcome.quantities.append(Quantity("sweep: speed-up on two workers", elapsed[1] / elapsed[2]))
    return outcome
