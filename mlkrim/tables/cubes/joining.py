"""The files of a set as one dataset, in which nothing of one file is claimed for another."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from mlkrim.tables.cubes.axes import geographic_axis
from mlkrim.tables.cubes.gaps import GapRule
from mlkrim.tables.cubes.packing import VALID_RANGE, Packing
from mlkrim.tables.settings import ImputeSettings

# Values mean something else if one of these attributes differs.
FLAG_MEANING = ("flag_values", "flag_masks", "flag_meanings")
# A valid range is judged on so many of the files that are stored alike, and cells along an axis.
SAMPLED_FILES = 8
SAMPLED_SIDE = 100
_SPELLINGS = {
    "k": "kelvins?|deg(rees?)?k(elvin)?",
    "°c": "c|celsius|deg(rees?)?c(elsius|entigrade)?",
    "%": "percent",
    "m": "met(er|re)s?",
}


@dataclass(frozen=True, eq=False)
class Member:
    """One file of a set: its dataset, and its times along the set's one dimension of time."""

    path: Path
    dataset: xr.Dataset
    time: xr.DataArray

    def has_in_time(self, name: Hashable) -> bool:
        """Whether it has a value of the variable for each of its steps."""
        (dim,) = self.time.dims
        if name not in self.dataset.variables:
            return False
        return dim in self.dataset[name].dims or dim not in self.dataset.dims


@dataclass(frozen=True, eq=False)
class Joined:
    """A set as one dataset. A variable that differs by file runs along the time.

    Attributes:
        conflicts: For each variable that is left out, why its files cannot be joined.
        valid: For each variable that the files store in different ways, its valid range in each.
        dropped: The names of the attributes that are left out, since they differ by file.
    """

    dataset: xr.Dataset
    conflicts: dict[Hashable, str] = field(default_factory=dict)
    valid: dict[Hashable, dict[Member, np.ndarray]] = field(default_factory=dict)
    dropped: Sequence[str] = ()

    def widest_range(self, name: Hashable) -> tuple[float, float]:
        """All that is valid in any file."""
        ranges = np.array([*self.valid.get(name, {}).values()] or [np.array([-np.inf, np.inf])])
        return float(ranges.min()), float(ranges.max())


def join(members: Sequence[Member], settings: ImputeSettings) -> Joined:
    """`members` are in order of time."""
    time = members[0].time
    (dim,) = time.dims
    variables = {}
    if time.name in members[0].dataset.variables:
        times = [member.time.variable.to_base_variable() for member in members]
        variables[time.name] = _like_all(xr.Variable.concat(times, dim), times)
    conflicts: dict[Hashable, str] = {}
    uneven_axes: dict[Hashable, str] = {}
    valid: dict[Hashable, dict[Member, np.ndarray]] = {}
    attrs = _shared([member.dataset.attrs for member in members])
    dropped = [key for member in members for key in member.dataset.attrs if key not in attrs]
    names = dict.fromkeys(name for member in members for name in member.dataset.variables)
    for name in (name for name in names if name != time.name):
        parts = {m: m.dataset.variables[name] for m in members if name in m.dataset.variables}
        conflict = _conflict(name, parts, dim)
        if _places_cells(name, parts, dim) and (conflict := conflict or _other_grid(name, parts)):
            uneven_axes |= dict.fromkeys(next(iter(parts.values())).dims, conflict)
        if conflict:
            conflicts[name] = conflict
            continue
        is_constant = _is_constant(name, parts, dim, len(members))
        keys = [key for part in parts.values() for key in part.attrs]
        if not _stored_alike(parts):
            rules = _gap_rules(name, parts, settings)
            valid[name] = {member: rule.valid for member, rule in rules.items()}
            parts = {member: _unpacked(part, rules.get(member)) for member, part in parts.items()}
        joined = next(iter(parts.values())) if is_constant else _along_time(parts, members, dim)
        variables[name] = _like_all(joined, [*parts.values()])
        dropped += [f"{name}:{key}" for key in keys if key not in variables[name].attrs]
    # Cells of one number that lie at different places are not one series.
    for name, variable in [*variables.items()]:
        if axes := [axis for axis in variable.dims if axis in uneven_axes]:
            conflicts[name] = uneven_axes[axes[0]]
            del variables[name]
    coords = {name for member in members for name in member.dataset.coords} & {*variables}
    dataset = xr.Dataset(variables, attrs=attrs).set_coords(coords)
    return Joined(dataset, conflicts, valid, [*dict.fromkeys(dropped)])


def _conflict(name: Hashable, parts: Mapping[Member, xr.Variable], dim: Hashable) -> str:
    """Why the parts are not one variable; or nothing."""

    def traits(part: xr.Variable) -> dict[str, object]:
        return {
            "axes": {axis: size for axis, size in part.sizes.items() if axis != dim},
            "type": "numbers" if part.dtype.kind in "biuf" else _kind_of(part),
            "units": _plain_unit(part.attrs.get("units", "")),
            **{key: np.ravel(part.attrs.get(key, [])).tolist() for key in FLAG_MEANING},
        }

    (first, first_part), *others = parts.items()
    expected = traits(first_part)
    for member, part in others:
        for trait, value in traits(part).items():
            if value != expected[trait]:
                here = part.attrs.get(trait, value) or "none"
                there = first_part.attrs.get(trait, expected[trait]) or "none"
                return (
                    f"{name} has the {trait} {there} in {first.path.name}, "
                    f"but {here} in {member.path.name}"
                )
    return ""


def _kind_of(part: xr.Variable) -> str:
    if part.dtype.kind in "Mm" or "calendar" in part.encoding:
        return f"times ({part.dtype.name.partition('[')[0]})"
    return "text"


def _plain_unit(unit: object) -> str:
    """One spelling for `kelvin` and `K`, or for `m s**-1` and `m/s`."""
    text = re.sub(r"[\s_*^]|\.(?=[a-z])", "", str(unit).lower())
    text = re.sub(r"/([a-z]+)(\d?)", lambda match: f"{match[1]}-{match[2] or 1}", text)
    return next((plain for plain, long in _SPELLINGS.items() if re.fullmatch(long, text)), text)


def _is_constant(
    name: Hashable, parts: Mapping[Member, xr.Variable], dim: Hashable, files: int
) -> bool:
    (first, part), *others = parts.items()
    if any(dim in each.dims for each in parts.values()):
        return False
    if _places_cells(name, parts, dim):
        return True
    if files == 1:  # There is nothing to compare, so a map is taken to be that of its time.
        is_map = part.ndim >= 2 and part.dtype.kind == "f" and name in first.dataset.data_vars
        return not is_map or dim in first.dataset.dims
    return len(parts) == files and all(part.broadcast_equals(other) for _, other in others)


def _places_cells(name: Hashable, parts: Mapping[Member, xr.Variable], dim: Hashable) -> bool:
    """Whether it is an axis, or the latitude or longitude of a grid."""
    member, part = next(iter(parts.items()))
    if not part.dims or dim in part.dims:
        return False
    is_position = name in ("lat", "lon", "latitude", "longitude") or geographic_axis(part.attrs)
    return name in member.dataset.dims or bool(is_position)


def _other_grid(name: Hashable, parts: Mapping[Member, xr.Variable]) -> str:
    (first, first_part), *others = parts.items()
    for member, part in others:
        if not part.broadcast_equals(first_part):
            return f"{first.path.name} and {member.path.name} lie on different grids ({name})"
    return ""


def _storage(part: xr.Variable) -> tuple[Packing, str] | None:
    if part.dtype.kind not in "iuf":
        return None
    return Packing.of(part), str([part.attrs.get(key) for key in VALID_RANGE])


def _stored_alike(parts: Mapping[Member, xr.Variable]) -> bool:
    return len({*map(_storage, parts.values())}) == 1


def _gap_rules(
    name: Hashable, parts: Mapping[Member, xr.Variable], settings: ImputeSettings
) -> dict[Member, GapRule]:
    """Each file's own, but for plain integers, which have no gaps and should stay integers."""
    alike: dict[object, list[Member]] = {}
    for member, part in parts.items():
        alike.setdefault(_storage(part), []).append(member)
    rules: dict[Member, GapRule] = {}
    for members in alike.values():
        array = members[0].dataset[name]
        has_range = bool({*VALID_RANGE} & {*array.attrs})
        if array.dtype.kind == "f" or (has_range and array.dtype.kind in "iu"):
            sampled = members[:: max(len(members) // SAMPLED_FILES, 1)] if has_range else []
            sample = np.concatenate([[], *(_thinned(parts[member]) for member in sampled)])
            rules |= dict.fromkeys(members, GapRule(array, sample, settings))
    return rules


def _thinned(part: xr.Variable) -> np.ndarray:
    strides = tuple(slice(None, None, max(size // SAMPLED_SIDE, 1)) for size in part.shape)
    return part[strides].to_numpy().ravel()


def _unpacked(part: xr.Variable, rule: GapRule | None) -> xr.Variable:
    """Free of its file's packing and valid range, and so with NaN in the gaps that they mark."""
    values = part.data
    if rule and part.chunks:
        values = values.map_blocks(rule.valid_in, dtype=np.promote_types(part.dtype, np.float32))
    elif rule:
        values = rule.valid_in(values)
    attrs = {key: value for key, value in part.attrs.items() if key not in VALID_RANGE}
    compression = {key: part.encoding[key] for key in {"zlib", "complevel"} & {*part.encoding}}
    return xr.Variable(part.dims, values, attrs, compression)


def _along_time(
    parts: Mapping[Member, xr.Variable], members: Sequence[Member], dim: Hashable
) -> xr.Variable:
    """A file's one value stands for each of its steps. A file without any is empty there."""
    first = next(iter(parts.values()))
    dims = first.dims if dim in first.dims else (dim, *first.dims)
    nothing = first.isel({dim: 0}, missing_dims="ignore")
    if len(parts) < len(members):
        nothing = _empty_like(nothing.to_base_variable())
    has_text = any(part.dtype.kind in "OU" for part in parts.values())
    pieces = []
    for member in members:
        sizes = {axis: member.time.size if axis == dim else first.sizes[axis] for axis in dims}
        part = parts.get(member, nothing).to_base_variable()
        part = part.astype(str) if part.dtype.kind == "S" and has_text else part
        pieces.append(part.set_dims(sizes))
    return xr.Variable.concat(pieces, dim) if pieces[1:] else pieces[0]


def _empty_like(part: xr.Variable) -> xr.Variable:
    if _kind_of(part) == "text" and part.dtype.kind not in "biuf":
        return xr.full_like(part, "")
    # Booleans have no value for a gap, and become numbers.
    part = part.astype(float) if part.dtype.kind == "b" else part
    return part.where(xr.zeros_like(part, dtype=bool))


def _like_all(joined: xr.Variable, parts: Sequence[xr.Variable]) -> xr.Variable:
    """With the attributes and the encoding on which all of its parts agree."""
    attrs = _shared([part.attrs for part in parts])
    if "units" in parts[0].attrs:  # They mean the same, however they are spelt.
        attrs["units"] = parts[0].attrs["units"]
    encoding = _shared([part.encoding for part in parts])
    if joined.dtype.kind not in "biuf" and "units" not in encoding:
        # Text may have grown longer, and times need a unit and a type that hold them all.
        encoding = {key: encoding[key] for key in {"calendar"} & {*encoding}}
    if parts[0].dtype.kind == "b" and joined.dtype.kind != "b":
        encoding = {}
    return xr.Variable(joined.dims, joined.data, attrs, encoding)


def _shared(mappings: Sequence[Mapping[Any, Any]]) -> dict[Any, Any]:
    def is_same(one: Any, other: Any) -> bool:
        return np.array_equal(one, other) or str(one) == str(other) == "nan"

    first, *others = mappings
    return {
        key: value
        for key, value in first.items()
        if all(key in other and is_same(value, other[key]) for other in others)
    }
