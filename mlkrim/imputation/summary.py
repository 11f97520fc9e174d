"""The record of a run as plain data, for a JSON file and for the report."""

import datetime as dt
import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from mlkrim._version import __version__
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings

if TYPE_CHECKING:
    from mlkrim.imputation.result import Imputation

# It rises when a key goes or changes its meaning, and not when one is added.
FORMAT = 1
# No caller sets these, they do not bear on the result, or another key tells of them.
UNTOLD = ("schema", "known", "as_matrix", "stages")


def summary_of(filled: "Imputation", records: Sequence[Record] = ()) -> dict[str, Any]:
    """`records` stand in for data that came from no file."""
    run = filled.run
    errors = filled.errors
    inputs = run.described_inputs()
    summary = {
        "format": FORMAT,
        "version": __version__,
        "settings": _settings(filled.settings) | run.further_settings,
        "inputs": inputs if "data" in inputs else {"data": _in_memory(records)} | inputs,
        "schema": filled.schema,
        "counts": {
            "filled": errors["filled"].sum(),
            "left_empty": errors["left_empty"].sum(),
            "held_out": errors["held_out"].sum(),
            "suspects": int(filled.suspects["readings"].sum()),
        },
        "errors": errors.rename_axis("column").reset_index(),
        "unchecked": run.worded(filled.unchecked) or None,
        "suspects": filled.suspects,
        "totals": filled.totals,
        "warnings": [*map(run.worded, dict.fromkeys(run.notices.warnings))],
        "notes": [*map(run.worded, dict.fromkeys(run.notices.notes))],
        "files": run.written,
    }
    return _plain(summary)


def as_json(summary: dict[str, Any]) -> str:
    text = json.dumps(summary, indent=1, allow_nan=False, ensure_ascii=False)
    # A file's name may hold bytes that are no text. This gives them JSON's own escapes.
    return text.encode("utf-8", "backslashreplace").decode() + "\n"


def _settings(settings: ImputeSettings) -> dict[str, Any]:
    """Under the names of `impute`'s arguments. The column "" stands for all."""
    told = {f.name: getattr(settings, f.name) for f in fields(settings) if f.name not in UNTOLD}
    markers: dict[str, list[str]] = {}
    for column, marker in told.pop("markers"):
        markers.setdefault(column, []).append(marker)
    by_column = {
        "na": markers,
        "kinds": dict(told.pop("kinds")),
        "blank": dict(told.pop("blanks")),
        "bounds": dict(told.pop("limits")),
    }
    return told | by_column | {"interval": settings.share}


def _in_memory(records: Sequence[Record]) -> dict[str, Any]:
    """The checksum is of the names, times and readings."""
    digest = hashlib.sha256()
    for record in records:
        digest.update(json.dumps([*record.names]).encode())
        for array in (record.values, () if record.times is None else record.times):
            numbers = np.asarray(array, "<f8")
            digest.update(np.where(np.isnan(numbers), np.nan, numbers).tobytes())
    checksum = digest.hexdigest() if records else None
    return {"path": None, "files": 0, "bytes": None, "sha256": checksum}


def _plain(value: Any) -> Any:
    """In JSON's types. What is unknown or infinite becomes None, and times are in ISO 8601."""
    if isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    elif isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if value is None or value is pd.NaT or value is pd.NA:
        return None
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, str | int):
        return value
    if isinstance(value, dt.date):
        return value.isoformat()
    if isinstance(value, Path | dt.timedelta) or hasattr(value, "freqstr"):
        return str(value)
    if isinstance(value, pd.DataFrame):
        return _plain(value.to_dict("records"))
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [*map(_plain, value)]
    if hasattr(value, "as_dict"):
        return _plain(value.as_dict())
    # A method or a cluster's client. Its repr would hold an address in memory.
    parts = {f.name: getattr(value, f.name) for f in fields(value)} if is_dataclass(value) else {}
    return _plain({"class": type(value).__name__} | parts)
