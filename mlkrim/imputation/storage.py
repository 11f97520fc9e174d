"""A saved model on disk: a zip of `model.json` and NumPy arrays. Opening one runs no code.

The JSON names each object's kind by a word of `KINDS`. Those words and the kinds' fields are the
format: a field may be added with a default, and any other change needs a new `FORMAT` and a
migration. A pickled imputer holds its model in the same form.
"""

import io
import json
import pkgutil
import zipfile
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import IO, Any

import numpy as np
from scipy import sparse

from mlkrim._version import __version__
from mlkrim.files.limits import require_file, require_unpacked
from mlkrim.graph.adaptive import fitted, geometry, trees
from mlkrim.graph.adaptive.causal import correction, dynamics, following, last_values, tracker
from mlkrim.graph.adaptive.causal.filter import Filter
from mlkrim.graph.adaptive.correction import blend, cases, mlp, rival_shares
from mlkrim.graph.adaptive.gp import group, kernels, mean, partition, scaling, spectrum, time_grid
from mlkrim.graph.adaptive.maps import background, cloudy
from mlkrim.graph.adaptive.places import model as places
from mlkrim.graph.adaptive.places.stencils import Stencils
from mlkrim.graph.adaptive.uncertainty.balance import Balance
from mlkrim.graph.adaptive.uncertainty.readout import ErrorDistribution
from mlkrim.imputation.history import History
from mlkrim.imputation.methods import FittedPart
from mlkrim.tables.record.meaning import Meaning
from mlkrim.tables.record.table import Network, Variable
from mlkrim.tables.settings import KnownTable
from mlkrim.tables.statement import Entry, Facts, Statement
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import InputError, require

FORMAT = 1
MARK = "mlkrim model"
INDEX = "model.json"
KINDS: dict[str, Any] = {
    "known table": KnownTable,
    "schema": Statement,
    "entry": Entry,
    "facts": Facts,
    "variable": Variable,
    "meaning": Meaning,
    "network": Network,
    "history": History,
    "part": FittedPart,
    "adaptive": fitted.AdaptiveModel,
    "scaling": scaling.Scaling,
    "clock": time_grid.Clock,
    "grid": time_grid.PeriodicGrid,
    "group": group.Group,
    "kernel group": group.KernelGroup,
    "members": partition.Part,
    "space": kernels.SpaceKernels,
    "spectrum": spectrum.Spectrum,
    "zero mean": mean.ZeroMean,
    "background": background.Background,
    "stations": geometry.Geometry,
    "map": cloudy.CloudyMap,
    "blend": blend.Blend,
    "inputs": cases.Inputs,
    "layers": mlp.MLP,
    "floor": rival_shares.RivalShares,
    "errors": ErrorDistribution,
    "balance": Balance,
    "new sites": places.NewSites,
    "stencils": Stencils,
    "follower": following.Follower,
    "state": following.State,
    "last values": last_values.LastValues,
    "tracker": tracker.Tracker,
    "screen": tracker.Screen,
    "memory": tracker.Memory,
    "dynamics": dynamics.Dynamics,
    "filter": Filter,
    "correction": correction.Correction,
    "trees": trees.Trees,
}
_WORDS = {kind: word for word, kind in KINDS.items()}
# The functions that make a blend's candidates and features are stored by name.
_INPUTS = cases.Inputs()
_FAMILIES = {
    family.__name__: family for family in (*_INPUTS.local, *_INPUTS.further, *_INPUTS.features)
}
# What only the models converted from `adaptive`'s versions 1 and 2 hold. `mlkrim.stored` builds on
# this package, so these are given by path, and imported when such a model is read.
_CONVERTED = {
    "version 1 group": "mlkrim.stored.old_pickles:Version1Group",
    "neighbours_reporting": "mlkrim.stored.old_features:neighbours_reporting",
    "blank_plateau_and_line": "mlkrim.stored.old_features:blank_plateau_and_line",
    "slope": "mlkrim.stored.old_features:slope",
    "sensor_statistics": "mlkrim.stored.old_features:sensor_statistics",
    "phase_statistics": "mlkrim.stored.old_features:phase_statistics",
}
_CONVERTED_WORDS = {path: word for word, path in _CONVERTED.items()}


def save(target: Path, content: Mapping[str, Any]) -> None:
    with atomic_path(target) as scratch:
        _write(scratch, content)


def load(path: Path) -> dict[str, Any]:
    require_file(path)
    try:
        with zipfile.ZipFile(path) as archive:
            require_unpacked(sum(member.file_size for member in archive.infolist()), path)
            return _read(archive, str(path))
    except (InputError, PermissionError):
        raise
    except Exception as error:
        raise not_a_model(path, error) from error


def as_bytes(value: Any) -> bytes:
    """A fitted model, or any other of `KINDS`, in a form that names no module or class."""
    buffer = io.BytesIO()
    _write(buffer, {"value": value})
    return buffer.getvalue()


def from_bytes(data: bytes) -> Any:
    """What `as_bytes` was given."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return _read(archive, "What the pickle holds")["value"]


def not_a_model(path: Path, error: Exception) -> InputError:
    cause = " ".join(str(error).split())[:80]
    return InputError(
        f"{path} is damaged, or is no saved model ({cause}): restore it from a copy, or fit again."
    )


def _write(target: Path | IO[bytes], content: Mapping[str, Any]) -> None:
    arrays: list[np.ndarray] = []
    tree = {name: _encoded(value, arrays) for name, value in content.items()}
    index = {"is": MARK, "format": FORMAT, "written by": __version__, "content": tree}
    with zipfile.ZipFile(target, "w") as archive:
        # `writestr` would stamp the time, and equal models would then differ in their bytes.
        with archive.open(INDEX, "w") as member:
            member.write(json.dumps(index).encode())
        for number, array in enumerate(arrays):
            with archive.open(f"{number}.npy", "w", force_zip64=True) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)


def _read(archive: zipfile.ZipFile, name: str) -> dict[str, Any]:
    """The archive's content. Messages call it `name`."""
    index = json.loads(archive.read(INDEX))
    if index["is"] != MARK:
        raise ValueError("it is of another kind")
    require(
        index["format"] <= FORMAT,
        f"{name} is a model of format {index['format']}, newer than this mlkrim's "
        f"{FORMAT}: upgrade mlkrim.",
    )
    require(not archive.testzip(), f"{name} is damaged: restore it from a copy, or fit again.")
    return {key: _decoded(node, archive) for key, node in index["content"].items()}


def _encoded(value: Any, arrays: list[np.ndarray]) -> Any:
    """`value` as JSON. Its arrays are appended to `arrays`, and stand as their places there."""

    def as_list(items: Iterable[Any]) -> list[Any]:
        return [_encoded(item, arrays) for item in items]

    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, np.ndarray):
        arrays.append(value)
        return {"array": len(arrays) - 1}
    # Some kinds are named tuples, so this comes before the plain containers.
    word = _WORDS.get(type(value)) or _converted_word(type(value))
    if word:
        by_name = {name: _encoded(getattr(value, name), arrays) for name in _field_names(value)}
        return {"kind": word, "fields": by_name}
    if sparse.issparse(value):
        matrix = sparse.csr_array(value)
        parts = (matrix.data, matrix.indices, matrix.indptr)
        return {"sparse": as_list(parts), "shape": as_list(matrix.shape)}
    if isinstance(value, dict):
        return {"keys": as_list(value), "values": as_list(value.values())}
    if isinstance(value, list):
        return as_list(value)
    if isinstance(value, tuple):
        return {"tuple": as_list(value)}
    if callable(value) and (value in _FAMILIES.values() or _converted_word(value)):
        return {"family": value.__name__}
    raise TypeError(f"A saved model has no word for {value!r}.")


def _decoded(node: Any, archive: zipfile.ZipFile) -> Any:
    match node:
        case list():
            return [_decoded(item, archive) for item in node]
        case {"array": int(number)}:
            with archive.open(f"{number}.npy") as member:
                return np.lib.format.read_array(member, allow_pickle=False)
        case {"kind": word, "fields": by_name}:
            kind = _meaning_of(word, KINDS)
            return kind(**{name: _decoded(value, archive) for name, value in by_name.items()})
        case {"sparse": parts, "shape": shape}:
            matrix = sparse.csr_array(tuple(_decoded(parts, archive)), tuple(shape))
            matrix.check_format()  # SciPy's products trust the indices
            return matrix
        case {"keys": keys, "values": values}:
            return dict(zip(_decoded(keys, archive), _decoded(values, archive), strict=True))
        case {"tuple": items}:
            return tuple(_decoded(items, archive))
        case dict():
            return _meaning_of(node["family"], _FAMILIES)
    return node


def _field_names(value: Any) -> Iterable[str]:
    """Those of a dataclass or a named tuple. Any other kind holds nothing."""
    if is_dataclass(value):
        return [field.name for field in fields(value)]
    return getattr(value, "_fields", ())


def _converted_word(definition: Any) -> str | None:
    """The word for a class or a function of `_CONVERTED`."""
    return _CONVERTED_WORDS.get(f"{definition.__module__}:{definition.__qualname__}")


def _meaning_of(word: str, words: Mapping[str, Any]) -> Any:
    return words[word] if word in words else pkgutil.resolve_name(_CONVERTED[word])
