"""The time and memory of reading and writing a table, and how they grow with its rows.

Each is measured in a process of its own, on the path that `mlkrim impute` takes round its method.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from runners.bench.outcome import Measurement, Outcome, Quantity

STEPS = 5000
SENSORS = 20
GAP_SHARE = 0.1
FILES = ("wide.csv", "long.csv", "wide.parquet", "wide.npy")
REPEATS = 3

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


def tenfold() -> Outcome:
    outcome = Outcome(notes=["Processor seconds of the whole command with --method linear."])
    with tempfile.TemporaryDirectory() as scratch:
        for name in FILES:
            warm_up = _table(Path(scratch), name, 50)
            small = _measure(warm_up, _table(Path(scratch), name, STEPS), REPEATS)
            large = _measure(warm_up, _table(Path(scratch), name, 10 * STEPS))
            memory = large.added_memory_mb / max(small.added_memory_mb, 1)
            outcome.measurements += [small, large]
            outcome.quantities += [
                Quantity(f"{name}: time at ten times the rows", large.seconds / small.seconds),
                Quantity(f"{name}: added memory at ten times the rows", memory),
            ]
    return outcome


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


def _measure(warm_up: Path, table: Path, repeats: int = 1) -> Measurement:
    """The quickest of `repeats` runs."""
    command = [sys.executable, "-c", _SCRIPT, str(warm_up), str(table)]
    runs = (subprocess.check_output(command, stderr=subprocess.DEVNULL) for _ in range(repeats))
    seconds, added, peak = min(json.loads(printed.splitlines()[-1]) for printed in runs)
    print(f"  {table.name}: {seconds:.3g} s, {added:.0f} MB", flush=True)
    return Measurement(table.name, "impute", "", 0.0, seconds, added, peak, 0)
