"""A run's record on disk: `result.json` in its folder, and a copy in the ledger under its key."""

import json
import time
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml
from filelock import BaseFileLock, FileLock

from mlkrim.utils.atomic import write_text
from mlkrim.utils.devices import (
    device_model,
)
from runners.paths import LEDGER
from runners.tracking.provenance import versions

if TYPE_CHECKING:
    from runners.config.job import Job

Record = dict[str, Any]

FORMAT = 1
OK, FAILED = "ok", "failed"
RESULT, CONFIG, TRACEBACK, PICTURE = "result.json", "config.yaml", "traceback.txt", "picture.png"
# What `keep` may ask for, and the file of each.
KEPT = {"estimate": "estimate.npz", "factors": "factors.npz"}
# What identifies a run: the first columns of a results table, and its tags in MLflow.
LABELS = (
    "study", "domain", "dataset", "setup", "sampling", "level", "method", "variant", "seed",
    "status", "tuning", "settings_key",
)  # fmt: skip
# `code` is the latest code for which a run is known to hold. If a replay showed that, `made_by` is
# the code that ran it. Runs of the first release have no `code`, and its tables have none of these.
# `device` is a GPU's model, or "cpu", as it was for every run that has none.
ORIGINS = ("code", "made_by", "data_checksum", "device")
UNRECORDED = "unrecorded"
RUNNERS_KEYS = ("tune", "keep", "rerun", "accept_old")


def begin(job: "Job", folder: Path) -> Record:
    """All that is known of a run before it starts."""
    folder.mkdir(parents=True, exist_ok=True)
    # An earlier job may have had the same folder.
    for leftover in (RESULT, TRACEBACK, PICTURE, *KEPT.values()):
        (folder / leftover).unlink(missing_ok=True)
    return {
        "format": FORMAT,
        **job.labels,
        "seed": job.seed,
        "status": FAILED,
        "seconds": None,
        "metrics": {},
        "converged": False,
        "details": {},
        "key": job.key,
        "code": job.code,
        "settings_key": job.settings_key,
        "attempt": uuid.uuid4().hex,
        "started": time.time(),
        "folder": str(folder),
        "data_checksum": job.data().checksum,
        "device": device_model(job.device),
        "versions": versions(),
        "overrides": list(job.overrides),
        "config": {key: value for key, value in job.config.items() if key not in RUNNERS_KEYS},
        "history": [],
    }


def failure(cause: str, traceback: str) -> Record:
    return {"status": FAILED, "error": " ".join(cause.split()), "traceback": traceback}


def write_yaml(path: Path, tree: Record) -> None:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    write_text(path, yaml.dump(tree, Dumper=dumper, sort_keys=False))


def write_files(record: Record, folder: Path) -> None:
    write_yaml(folder / CONFIG, record["config"])
    if "traceback" in record:
        write_text(folder / TRACEBACK, record["traceback"])
    write_text(folder / RESULT, json.dumps(record, indent=2))


def save(record: Record) -> None:
    write_files(record, Path(record["folder"]))
    if record["status"] == OK or not has_finished(record["key"]):
        save_to_ledger(record)


def save_to_ledger(record: Record) -> None:
    write_text(LEDGER / f"{record['key']}.json", json.dumps(record))


def maker(row: Record) -> str:
    return row["made_by"] or row["code"] or UNRECORDED


def files_of(record: Record) -> list[Path]:
    """The run's picture and what it kept, unless a later job has taken its folder."""
    folder = Path(record["folder"])
    try:
        is_its_own = json.loads((folder / RESULT).read_text())["attempt"] == record["attempt"]
    except (OSError, ValueError, KeyError):
        return []
    paths = (folder / name for name in (PICTURE, *KEPT.values()))
    return [path for path in paths if is_its_own and path.is_file()]


def look_up(key: str) -> Record | None:
    """The ledger's record, unless there is none or a power cut left it unreadable."""
    try:
        return json.loads((LEDGER / f"{key}.json").read_text())
    except (FileNotFoundError, ValueError):
        return None


def has_finished(key: str) -> bool:
    return (look_up(key) or {}).get("status") == OK


def ledger_keys() -> Iterator[str]:
    return (path.stem for path in sorted(LEDGER.glob("[!.]*.json")))


def lock(key: str) -> BaseFileLock:
    """Held while a job is run and logged."""
    (LEDGER / "locks").mkdir(parents=True, exist_ok=True)
    return FileLock(LEDGER / "locks" / key)


def numbers(record: Record) -> dict[str, float]:
    """Everything that was measured; nothing, for a failed run."""
    if record["status"] != OK:
        return {}
    timing = {"seconds": record["seconds"], "converged": float(record["converged"])}
    return record["metrics"] | timing | record["details"]


def as_row(record: Record) -> Record:
    """The run as one row of a results table."""
    origins = {name: record.get(name, "") for name in ORIGINS}
    return numbers(record) | {label: record[label] for label in LABELS} | origins
