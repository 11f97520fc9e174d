"""Measure speed, memory and error beside the peers, as ratios within one run.

With no part named it runs those not yet measured, which takes a few hours on two cores.
"""

import argparse
import json
import os
import platform
import sys
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path

from mlkrim.utils.atomic import write_text
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.resources import thread_count
from runners.bench import (
    adaptive_graph,
    daily,
    full_size,
    gpu,
    graph_peers,
    growth,
    mri_peers,
    on_disk,
    reading,
    realistic,
    schedules,
    workers,
)
from runners.bench.exhibits import exhibits
from runners.bench.outcome import Measurement, Outcome, Quantity
from runners.entry import exit_status
from runners.paths import BENCH
from runners.report.publish import publish
from runners.tracking.provenance import versions

PARTS: dict[str, Callable[[], Outcome]] = {
    **{
        f"schedules-{name}": partial(schedules.compare, *case)
        for name, case in schedules.CASES.items()
    },
    **{f"graph-{name}": partial(graph_peers.compare, name) for name in graph_peers.CASES},
    **{
        f"mri-{name}-{coils}": partial(mri_peers.compare, name, coils)
        for name in mri_peers.DATASETS
        for coils in mri_peers.COILS
    },
    **{f"scan-{name}": partial(realistic.compare, name) for name in realistic.CASES},
    "scaling-coils": realistic.many_coils,
    **{f"scaling-{name}": partial(realistic.many_frames, name) for name in realistic.GROWTH},
    **{f"growth-{axis}": partial(growth.tenfold, axis) for axis in growth.TENFOLD},
    "growth-drift": growth.drifting,
    "adaptive-map": adaptive_graph.cloudy_map,
    "adaptive-totals": adaptive_graph.totals,
    "daily-faults": daily.faults,
    "daily-totals": daily.totals,
    "daily-update": daily.update,
    "reading": reading.tenfold,
    "workers": workers.compare,
    "tiles-growth": on_disk.tiles_growth,
    "tiles-workers": on_disk.tiles_workers,
    "slices": on_disk.slices,
    "large-grid": growth.large_grid,
    **{
        f"large-{name}-{method}": partial(growth.large, name, method)
        for name in growth.LARGE
        for method in growth.METHODS
    },
    **{
        f"full-{sampling}-{form}": partial(full_size.measure, sampling, form)
        for sampling in full_size.ACCELERATIONS
        for form in full_size.FORMS
    },
    "full-cartesian-bart": full_size.bart_run,
    "full-rates": full_size.machine_rates,
    "gpu-ours": gpu.ours,
    "gpu-sigpy": gpu.beside_sigpy,
}


def save(outcome: Outcome, path: Path) -> None:
    machine = {"threads": thread_count(), "cores": os.cpu_count(), "processor": platform.machine()}
    content = {"format": 2, **asdict(outcome), "machine": machine, "versions": versions()}
    write_text(path, json.dumps(content, indent=1) + "\n")


def load(path: Path) -> Outcome:
    saved = json.loads(path.read_text())
    measurements = [Measurement(**found) for found in saved["measurements"]]
    entries = saved["claims" if saved["format"] == 1 else "quantities"]
    quantities = [Quantity(entry["text"], entry["measured"]) for entry in entries]
    return Outcome(measurements, quantities, saved["notes"])


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m runners.bench", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", help=f"measure again those that start so: {', '.join(PARTS)}"
    )
    parser.add_argument("-o", "--output", type=Path, default=BENCH, help=f"default: {BENCH}")
    parser.add_argument("--redraw", action="store_true", help="measure nothing; draw what is saved")
    options = parser.parse_args()
    for prefix in options.parts:
        require(
            any(part.startswith(prefix) for part in PARTS),
            f"There is no part '{prefix}': see --help.",
        )
    paths = {part: options.output / f"{part}.json" for part in PARTS}
    failed = False
    for part, path in paths.items():
        wanted = part.startswith(tuple(options.parts)) if options.parts else not path.exists()
        if options.redraw or not wanted:
            continue
        print(part, flush=True)
        try:
            outcome = PARTS[part]()
        except InputError as error:  # a data set that cannot be had stops no other part
            print(f"error: {error}", file=sys.stderr)
            failed = True
            continue
        save(outcome, path)
        for quantity in outcome.quantities:
            print(f"  {quantity.text}: {quantity.measured:.4g}")
        for note in outcome.notes:
            print(f"  {note}", flush=True)
    outcomes = {part: load(path) for part, path in paths.items() if path.exists()}
    require(outcomes, f"Nothing has been measured in {options.output}: run a part first.")
    introduction = "Each ratio compares measurements of one run, on the same mask and threads."
    sections = {"Results": exhibits(outcomes)}
    print(f"Wrote {publish(options.output, 'Speed and scale', introduction, sections)}")
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(exit_status(main))
