"""A saved model on disk: a zip of `model.json` and NumPy arrays. Opening one runs no code.

The JSON names each object's kind by a word of `KINDS`. Those words and the kinds' fields are the
format: a field may be added with a default, and any other change needs a new `FORMAT` and a
migration.
"""

import json
import zipfile
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from mlkrim._version import __version__
from mlkrim.files.limits import require_file, require_unpacked
from mlkrim.graph.adaptive import fitted, layout, trees
from mlkrim.graph.adaptive.causal import correction, dynamics, following, tracker
from mlkrim.graph.adaptive.causal.filter import Filter
from mlkrim.graph.adaptive.correction import blend, cases, floor, network
from mlkrim.graph.adaptive.gp import group, kernels, mean, partition, scaling, spectrum, time_grid
from mlkrim.graph.adaptive.maps import background, cloudy
from mlkrim.graph.adaptive.places import model as places
from mlkrim.graph.adaptive.places.stencils import Stencils
from mlkrim.graph.adaptive.uncertainty.readout import ErrorDistribution
from mlkrim.imputation.history import History
from mlkrim.imputation.methods import FittedPart
from mlkrim.tables.record.meaning import Meaning
from mlkrim.tables.record.table import Network, Variable
from mlkrim.tables.settings import KnownTable
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import InputError, require

FORMAT, MARK, INDEX = 1, "mlkrim model", "model.json"
KINDS: dict[str, Any] = {
    "known table": KnownTable, "variable": Variable, "meaning": Meaning, "network": Network,
    "history": History, "part": FittedPart, "adaptive": fitted.AdaptiveModel,
    "scaling": scaling.Scaling, "clock": time_grid.Clock, "grid": time_grid.PeriodicGrid,
    "group": group.Group, "kernel group": group.KernelGroup, "members": partition.Part,
    "space": kernels.SpaceKernels, "spectrum": spectrum.Spectrum, "zero mean": mean.ZeroMean,
    "background": background.Background, "stations": layout.Layout, "map": cloudy.CloudyMap,
    "blend": blend.Blend, "inputs": cases.Inputs, "layers": network.Network, "floor": floor.Floor,
    "errors": ErrorDistribution, "new sites": places.NewSites, "stencils": Stencils,
    "follower": following.Follower, "state": following.State, "last values": following.LastValues,
    "tracker": tracker.Tracker, "screen": tracker.Screen, "memory": tracker.Memory,
    "dynamics": dynamics.Dynamics, "filter": Filter, "correction": correction.Correction,
    "trees": trees.Trees,
}  # fmt: skip
_WORDS = {kind: word for word, kind in KINDS.items()}
_USUAL = cases.Inputs()
_FAMILIES = {each.__name__: each for each in (*_USUAL.local, *_USUAL.further, *_USUAL.features)}


def save(target: Path, content: Mapping[str, Any]) -> None:
    arrays: list[np.ndarray] = []
    tree = {name: _encoded(value, arrays) for name, value in content.items()}
    index = {"is": MARK, "format": FORMAT, "written by": __version__, "content": tree}
    with atomic_path(target) as scratch, zipfile.ZipFile(scratch, "w") as file:
        file.writestr(INDEX, json.dumps(index))
        for number, array in enumerate(arrays):
            with file.open(f"{number}.npy", "w", force_zip64=True) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)


def load(path: Path) -> dict[str, Any]:
    require_file(path)
    try:
        with zipfile.ZipFile(path) as file:
            require_unpacked(sum(member.file_size for member in file.infolist()), path)
            index = json.loads(file.read(INDEX))
            if index["is"] != MARK:
                raise ValueError("it is of another kind")
            require(
                index["format"] <= FORMAT,
                f"{path} is a model of format {index['format']}, newer than this mlkrim's "
                f"{FORMAT}: upgrade mlkrim.",
            )
            require(not file.testzip(), f"{path} is damaged: restore it from a copy, or fit again.")
            return {name: _decoded(node, file) for name, node in index["content"].items()}
    except (InputError, PermissionError):
        raise
    except Exception as error:
        raise not_a_model(path, error) from error


def not_a_model(path: Path, error: Exception) -> InputError:
    cause = " ".join(str(error).split())[:80]
    return InputError(
        f"{path} is damaged, or is no saved model ({cause}): restore it from a copy, or fit again."
    )


def _encoded(value: Any, arrays: list[np.ndarray]) -> Any:
    def each(items: Any) -> list[Any]:
        return [_encoded(item, arrays) for item in items]

    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, np.ndarray):
        arrays.append(value)
        return {"array": len(arrays) - 1}
    if type(value) in _WORDS:
        names = (
            [f.name for f in fields(value)]
            if is_dataclass(value)
            else getattr(value, "_fields", ())
        )
        values = each(getattr(value, name) for name in names)
        return {"kind": _WORDS[type(value)], "fields": dict(zip(names, values, strict=True))}
    if sparse.issparse(value):
        rows = sparse.csr_array(value)
        return {"sparse": each((rows.data, rows.indices, rows.indptr)), "shape": each(rows.shape)}
    if isinstance(value, dict):
        return {"keys": each(value), "values": each(value.values())}
    if isinstance(value, list | tuple):
        return each(value) if isinstance(value, list) else {"tuple": each(value)}
    return {"family": _FAMILIES[value.__name__].__name__}


def _decoded(node: Any, file: zipfile.ZipFile) -> Any:
    match node:
        case list():
            return [_decoded(item, file) for item in node]
        case {"array": int(number)}:
            with file.open(f"{number}.npy") as member:
                return np.lib.format.read_array(member, allow_pickle=False)
        case {"kind": word, "fields": given}:
            return KINDS[word](**{name: _decoded(value, file) for name, value in given.items()})
        case {"sparse": parts, "shape": shape}:
            rows = sparse.csr_array(tuple(_decoded(parts, file)), tuple(shape))
            rows.check_format()
            return rows
        case {"keys": keys, "values": values}:
            return dict(zip(_decoded(keys, file), _decoded(values, file), strict=True))
        case {"tuple": items}:
            return tuple(_decoded(items, file))
        case dict():
            return _FAMILIES[node["family"]]
    return node
