"""A dataset's variables: which are readings, of what kind, and within which limits."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from mlkrim.tables.formats import names
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.kinds import Sample
from mlkrim.tables.schema.markers import marker_values
from mlkrim.tables.schema.variables import describe
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, listed, note

# What NetCDF leaves in floats that were never written, when no fill value is declared.
UNWRITTEN = 9.969209968386869e36
# The kind of a variable with more series is judged on this many, evenly spread.
JUDGED_SERIES = 2000
VALID_RANGE = ("valid_range", "valid_min", "valid_max")
# A valid range that excludes this share of the readings is in other units, or outdated.
MOST_INVALID = 0.5
# A limit and a reading that equals it may have been rounded to single precision apart.
ROUNDING = 2e-7
Value = TypeVar("Value")


def choose_variables(
    dataset: xr.Dataset, time: xr.DataArray, options: ImputeSettings
) -> tuple[list[Hashable], dict[Hashable, str]]:
    """The variables to fill, and the reason for each other one."""
    known = [*map(str, dataset.data_vars)]
    asked = [
        *options.variable,
        *filter(None, np.atleast_1d(np.array(options.value or [])).tolist()),
    ]
    wanted = [name for text in asked for name in ([text] if text in known else text.split(","))]
    stated = [name for name, _ in (*options.kinds, *options.limits, *options.markers) if name]
    for name in (*wanted, *stated, *options.ignore):
        require(name in known, f"There is no variable {name}: choose among {listed(known)}.")
    for name in dataset.variables:
        levels = dataset[name].attrs.get("sample_dimension")
        require(
            levels is None or levels in time.dims,
            f"Each time has a profile of its own length ({name}), a layout that is not read: put "
            "the profiles on common levels.",
        )
    edges = {dataset[name].attrs.get("bounds") for name in dataset.variables}
    copied = {}
    for name, array in dataset.data_vars.items():
        is_asked = _setting(options.kinds, name) not in (None, "copy")
        reasons = {
            "a time": name == time.name or name in edges or array.dtype.kind in "Mm",
            "the same at all times": not set(time.dims) <= set(array.dims),
            "a count of rows": "sample_dimension" in array.attrs,
            "not numbers": array.dtype.kind not in "iuf",
            "the cells to fill": name == options.where,
            "an id": "instance_dimension" in array.attrs,
            "as asked": name in options.ignore or bool(wanted and str(name) not in wanted),
            "declared a flag": not is_asked
            and bool({"flag_values", "flag_masks"} & {*array.attrs}),
        }
        if reason := next((reason for reason, holds in reasons.items() if holds), ""):
            require(str(name) not in wanted, f"{name} cannot be filled: it is {reason}.")
            copied[name] = reason
    chosen = [name for name in dataset.data_vars if name not in copied]
    require(chosen, f"No variable holds numbers along {time.name}: name the time with `time`.")
    return chosen, copied


def _setting(settings: Sequence[tuple[str, Value]], name: Hashable) -> Value | None:
    by_name = dict(settings)
    return by_name.get(str(name), by_name.get(""))


def read_variable(array: xr.DataArray, values: np.ndarray, options: ImputeSettings) -> Variable:
    """Make gaps of the markers in (series, step) `values`, in place, and describe the variable."""
    name, attrs = str(array.name), array.attrs
    gaps = GapRule(array, values, options)
    if count := gaps.blank(values):
        note(f"Unwritten or outside the valid range, so gaps: {counted(count, 'value')} of {name}.")
    alive = np.flatnonzero(~np.isnan(values).all(axis=1))
    judged = values[alive[:: max(len(alive) // JUDGED_SERIES, 1)]] if alive.size else values[:1]
    # A standard name such as wind_from_direction says more than "wd", but many end in "flag" too.
    title = f"{name} {attrs.get('standard_name', '')}"
    sample = Sample(title.strip(), str(attrs.get("units", "")), list(judged))
    kind, bounds = _setting(options.kinds, name), _setting(options.limits, name)
    is_sensor = len(values) > 1 and not names.says(title, names.FLAG, names.STATE)
    variable = describe(sample, np.arange(len(values)), kind, bounds, is_sensor)
    suspects = {value: int(np.count_nonzero(values == value)) for value in variable.suspects}
    low, high = gaps.packing.limits(values)
    bounds = (max(low, variable.bounds[0]), min(high, variable.bounds[1]))
    return replace(variable, name=name, bounds=bounds, suspects=suspects)


def _markers(array: xr.DataArray, options: ImputeSettings) -> list[float]:
    name, attrs = str(array.name), array.attrs
    markers = [
        UNWRITTEN,
        *(
            v
            for key in ("_FillValue", "missing_value")
            for v in np.ravel(attrs.get(key, []))
            if not isinstance(v, str)
        ),
    ]
    markers += [v for to, text in options.markers if to in ("", name) for v in marker_values(text)]
    if any(marker.strip("+-") == "inf" for _, marker in options.markers):
        markers += [np.inf, -np.inf]
    return markers


class GapRule:
    """Which values of a variable are no readings, as judged on a `sample` of it."""

    def __init__(self, array: xr.DataArray, sample: np.ndarray, options: ImputeSettings) -> None:
        self.name, self.markers = str(array.name), _markers(array, options)
        is_marked = np.isin(sample, self.markers)
        self.packing = _Packing(
            array, np.where(is_marked, np.nan, sample) if is_marked.any() else sample
        )

    def blank(self, values: np.ndarray) -> int:
        """Make them NaN, in place, and count those that no marker named."""
        values[np.isin(values, self.markers)] = np.nan
        count = self.packing.blank_invalid(values)
        require(
            not np.isinf(values).any(),
            f"{self.name} holds an infinity: pass `na='inf'` if it is a gap.",
        )
        return count

    def applied(self, piece: np.ndarray) -> np.ndarray:
        values = piece.astype(float)
        self.blank(values)
        return values.astype(np.float32)


def default_fill(stored: np.dtype) -> list[int]:
    """What NetCDF leaves in whole numbers that were never written. Bytes have no such value."""
    if stored.kind not in "iu" or stored.itemsize == 1:
        return []
    limits, is_long = np.iinfo(stored), stored.itemsize == 8
    return [limits.min + 1 + is_long if stored.kind == "i" else limits.max - is_long]


class _Packing:
    """How a variable is stored, and the values that CF's attributes allow it."""

    def __init__(self, array: xr.DataArray, values: np.ndarray) -> None:
        encoding, attrs = array.encoding, array.attrs
        self.scale = float(encoding.get("scale_factor", 1))
        self.offset = float(encoding.get("add_offset", 0))
        self.stored = np.dtype(encoding.get("dtype", float))
        self.unwritten = [] if "_FillValue" in encoding | attrs else default_fill(self.stored)
        valid = attrs.get("valid_range")
        if valid is None:
            valid = [attrs.get("valid_min", -np.inf), attrs.get("valid_max", np.inf)]
        valid = np.ravel(valid)
        if str(encoding.get("_Unsigned")).lower() == "true":
            self.stored, self.unwritten = np.dtype(f"u{self.stored.itemsize}"), []
            valid = valid.astype(self.stored) if valid.dtype.kind == "i" else valid
        self.slack = abs(self.scale) / 2 if self.stored.kind in "iu" else 0
        self.valid = np.array([-np.inf, np.inf])
        if valid.dtype.kind in "iuf" and len(valid) == 2:
            # CF gives the range as stored. Some files give it unpacked, as floats.
            ranges = [self._unpacked(valid), np.sort(valid).astype(float)]
            is_unpacked = (
                valid.dtype.kind == "f" and self.stored.kind != "f" and "valid_range" in attrs
            )
            most = MOST_INVALID * np.count_nonzero(~np.isnan(values))
            for limits in ranges[::-1] if is_unpacked else ranges:
                if np.count_nonzero(self._outside(values, limits)) <= most:
                    self.valid = limits
                    break

    def blank_invalid(self, values: np.ndarray) -> int:
        """Make gaps of what is no reading, in place, and count them."""
        is_invalid = self._outside(values, self.valid)
        for mark in self._unpacked(self.unwritten):
            is_invalid |= np.abs(values - mark) < self.slack
        values[is_invalid] = np.nan
        return int(np.count_nonzero(is_invalid))

    def limits(self, values: np.ndarray) -> tuple[float, float]:
        """The valid range, within what the packing holds unless the values have outgrown it."""
        low, high = self.valid
        if self.stored.kind in "iu":
            held = self._unpacked([np.iinfo(self.stored).min, np.iinfo(self.stored).max])
            if not self._outside(values, held).any():
                low, high = max(low, held[0]), min(high, held[1])
        return float(low), float(high)

    def _unpacked(self, stored: ArrayLike) -> np.ndarray:
        return np.sort(self.scale * np.asarray(stored, dtype=float) + self.offset)

    def _outside(self, values: np.ndarray, limits: np.ndarray) -> np.ndarray:
        slack = self.slack + ROUNDING * np.abs(limits)
        return np.asarray((values < limits[0] - slack[0]) | (values > limits[1] + slack[1]))
