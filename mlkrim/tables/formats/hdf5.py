"""HDF5: a plain array, or a DataFrame in the fixed format of pandas. No pickle is loaded."""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pandas as pd

from mlkrim.files.limits import require_array, require_cells
from mlkrim.tables.formats.frame import FrameSheet
from mlkrim.tables.formats.matrix import ArraySheet
from mlkrim.tables.formats.npz import choose_array
from mlkrim.tables.formats.sheet import Edits, Sheet
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import reading

# How PyTables writes None in an attribute.
_NONE = b"N."


def open_hdf5(path: Path, variable: str | None, usual: Sequence[str] = ()) -> Sheet:
    with reading(path, "an HDF5 file"), h5py.File(path) as file:
        shapes = _shapes(file, path)
        name = choose_array(path, shapes, variable and variable.strip("/"), usual)
        if isinstance(file[name], h5py.Dataset):
            return Hdf5Array(path, name, _read(file[name], path))
        require_cells(shapes[name][0], shapes[name][1], f"{name} in {path}")
        return Hdf5Frame(path, name, _frame(file[name], path))


def _shapes(group: h5py.Group, path: Path) -> dict[str, Any]:
    """The frames and numeric arrays. Links to other files are not followed."""
    shapes = {}
    frames: list[str] = []

    def visit(name: str, item: Any) -> None:
        if "pandas_type" in item.attrs:
            frames.append(f"{name}/")
            if _text(item.attrs["pandas_type"]) == "frame" and {"axis0", "axis1"} <= set(item):
                shapes[name] = (len(item["axis1"]), len(item["axis0"]))
        elif _is_numeric(item) and not name.startswith(tuple(frames)):
            shapes[name] = item.shape

    group.visititems(visit)
    if frames and not shapes:
        raise _needs_pickle(path)
    return shapes


def _is_numeric(item: Any) -> bool:
    return isinstance(item, h5py.Dataset) and item.dtype.kind in "biuf" and bool(item.shape)


def _needs_pickle(path: Path) -> InputError:
    return InputError(
        f"{path} needs pickle, which is never loaded: save the table as Parquet or CSV, or with "
        "to_hdf(format='fixed') and only numbers under a simple index."
    )


def _text(value: Any) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _read(dataset: h5py.Dataset, path: Path) -> np.ndarray:
    is_own = dataset.file.filename == str(path) and not (dataset.external or dataset.is_virtual)
    require(is_own, f"{path} keeps its numbers in another file: save them in this one.")
    layout = dataset.id.get_create_plist()
    for code, *_, name in map(layout.get_filter, range(layout.get_nfilters())):
        require(
            h5py.h5z.filter_avail(code),
            f"{path} is compressed with {_text(name) or code}, which is not read: save it with "
            "zlib or with no compression.",
        )
    if dataset.dtype.kind == "O":
        raise _needs_pickle(path)
    require_array(dataset.shape, 2 * max(dataset.dtype.itemsize, 8), f"{dataset.name} in {path}")
    return np.asarray(dataset[()])


def _axis(dataset: h5py.Dataset, path: Path) -> pd.Index:
    values, kind = _read(dataset, path), _text(dataset.attrs.get("kind", ""))
    name = dataset.attrs.get("name", _NONE)
    name = None if name == _NONE else _text(name)
    if values.dtype.kind == "S":
        return pd.Index([*map(_text, values.tolist())], name=name)
    if not kind.startswith(("datetime64", "timedelta64")):
        return pd.Index(values, name=name)
    index = pd.Index(values.astype(kind if "[" in kind else f"{kind}[ns]"), name=name)
    if (zone := dataset.attrs.get("tz", _NONE)) == _NONE:
        return index
    # Any other spelling of the zone is a pickle; the times are UTC either way.
    named = re.fullmatch(r"[\w/+-]+", _text(zone))
    return index.tz_localize("UTC").tz_convert(named[0] if named else "UTC")


def _frame(group: h5py.Group, path: Path) -> pd.DataFrame:
    blocks = []
    for number in range(int(group.attrs["nblocks"])):
        dataset = group[f"block{number}_values"]
        values = _read(dataset, path)
        if "value_type" in dataset.attrs:
            raise _needs_pickle(path)
        values = values if dataset.attrs.get("transposed", True) else values.T
        blocks.append(pd.DataFrame(values, columns=_axis(group[f"block{number}_items"], path)))
    frame = pd.concat(blocks, axis=1)[_axis(group["axis0"], path)]
    return frame.set_axis(_axis(group["axis1"], path))


def _replace(group: h5py.Group, name: str, values: np.ndarray) -> h5py.Dataset:
    old = group[name]
    if (old.shape, old.dtype) == (values.shape, values.dtype):
        old[...] = values
        return old
    attributes = {key: (old.attrs[key], old.attrs.get_id(key).dtype) for key in old.attrs}
    del group[name]
    new = group.create_dataset(name, data=values)
    for key, (value, dtype) in attributes.items():
        new.attrs.create(key, value, dtype=dtype)
    if "CLASS" in attributes:  # PyTables' word for an array that is not chunked
        new.attrs.modify("CLASS", np.bytes_("ARRAY"))
    return new


class Hdf5Array(ArraySheet):
    def __init__(self, path: Path, variable: str, array: np.ndarray) -> None:
        self.variable = variable
        self.hold(path, array, most_axes=3)

    def reopen(self, target: Path) -> np.ndarray:
        return open_hdf5(target, self.variable).cells

    def save(self, target: Path, edits: Edits) -> None:
        shutil.copyfile(self.path, target)
        with h5py.File(target, "r+") as file:
            _replace(file, self.variable, self.edited(edits))


class Hdf5Frame(FrameSheet):
    def __init__(self, path: Path, variable: str, frame: pd.DataFrame) -> None:
        super().__init__(frame, path)
        self.variable = variable

    def reopen(self, target: Path) -> np.ndarray:
        return open_hdf5(target, self.variable).cells

    def save(self, target: Path, edits: Edits) -> None:
        frame = self.edited(edits)
        shutil.copyfile(self.path, target)
        with h5py.File(target, "r+") as file:
            group = file[self.variable]
            for number in range(int(group.attrs["nblocks"])):
                block = frame[_axis(group[f"block{number}_items"], target)].to_numpy()
                dataset = _replace(
                    group,
                    f"block{number}_values",
                    block.astype(float) if block.dtype == object else block,
                )
                dataset.attrs["transposed"] = np.uint8(1)
            if len(edits.added):
                index = frame.index
                if hasattr(index, "asi8") and hasattr(self.frame.index, "unit"):
                    index = index.as_unit(self.frame.index.unit).asi8
                axis = _replace(group, "axis1", np.asarray(index))
                if "freq" in axis.attrs and hasattr(
                    self.frame.index, "unit"
                ):  # periods need theirs
                    axis.attrs["freq"] = np.bytes_(_NONE)
