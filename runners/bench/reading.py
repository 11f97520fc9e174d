"""The time and memory of reading and writing a table, beside the release's, and their growth.

Each is measured in a process of its own, on the path that `mlkrim impute` takes round its method.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from mlkrim.utils.errors import require
from runners.bench.outcome import Claim, Measurement, Outcome

RELEASE = "e616c30"
ROOT = Path(__file__).resolve().parents[2]
STEPS, SENSORS, GAP_SHARE = 5000, 20, 0.1
FILES = ("wide.csv", "long.csv", "wide.parquet", "wide.npy")
REPEATS = 3
MOST_OVER_RELEASE, MOST_AT_TENFOLD = 1.3, 13

# The libraries and a small table come first, so that only the work on the table is counted.
_SCRIPT = """
import json, sys, time
from pathlib import Path
import pyarrow.parquet
from runners.cli import main
from runners.job.measure import measuring

def run(name):
    output = Path(name).with_stem("out")
    assert main(["impute", name, "--method", "linear", "--no-check", "-o", str(output)]) == 0

run(sys.argv[1])
with measuring() as cost:
    started = time.process_time()
    run(sys.argv[2])
    seconds = time.process_time() - started
print(json.dumps([seconds, cost.added_memory_mb, cost.peak_memory_mb]))
"""


def compare(files: tuple[str, ...] = FILES) -> Outcome:
    outcome = Outcome(notes=["Processor seconds of the whole command with --method linear."])
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        release = _unpack_release(folder / "release")
        for name in files:
            tiny, small, large = (_table(folder, name, n) for n in (50, STEPS, 10 * STEPS))
            base = _measure(ROOT, tiny, small, "today", REPEATS)
            ours = _measure(ROOT, tiny, large, "today")
            theirs = _measure(release, tiny, large, RELEASE)
            outcome.measurements += [base, ours, theirs]
            for text, other, most in (
                (f"over {RELEASE}'s", theirs, MOST_OVER_RELEASE),
                ("at ten times the rows", base, MOST_AT_TENFOLD),
            ):
                memory = ours.added_memory_mb / max(other.added_memory_mb, 1)
                outcome.claims += [
                    Claim(f"{name}: time {text}", ours.seconds / other.seconds, most),
                    Claim(f"{name}: added memory {text}", memory, most),
                ]
    return outcome


def _unpack_release(folder: Path) -> Path:
    done = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=False)
    require(done.returncode == 0, f"Release {RELEASE} is not in git history: use a full clone.")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return folder


def _table(folder: Path, name: str, steps: int) -> Path:
    rng = np.random.default_rng(0)
    values = (20 + rng.normal(size=(steps, SENSORS)).cumsum(axis=0)).round(2)
    values[rng.random(values.shape) < GAP_SHARE] = np.nan
    times = pd.date_range("2020-01-01", periods=steps, freq="h", name="time")
    table = pd.DataFrame(values, times, [f"S{n}" for n in range(SENSORS)])
    if name.startswith("long"):
        table = table.melt(var_name="sensor", ignore_index=False)
    path = folder / f"{steps}-{name}"
    if path.suffix == ".npy":  # A matrix is read so quickly that it needs more sensors to show.
        np.save(path, np.tile(values, 10))
    else:
        (table.to_parquet if path.suffix == ".parquet" else table.to_csv)(path)
    return path


def _measure(code: Path, tiny: Path, table: Path, label: str, repeats: int = 1) -> Measurement:
    """The quickest of `repeats` runs of the program in the folder `code`."""
    command = [sys.executable, "-c", _SCRIPT, tiny.name, table.name]
    settings = os.environ | {"PYTHONPATH": str(code)}
    runs = (
        subprocess.check_output(command, cwd=table.parent, env=settings, stderr=subprocess.DEVNULL)
        for _ in range(repeats)
    )
    seconds, added, peak = min(json.loads(printed.splitlines()[-1]) for printed in runs)
    print(f"  {table.name}: {label}: {seconds:.3g} s, {added:.0f} MB", flush=True)
    return Measurement(table.name, label, "", 0.0, seconds, added, peak, 0)
