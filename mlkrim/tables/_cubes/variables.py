"""A dataset's variables: which are readings, of what kind, and within which limits."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import xarray as xr

from mlkrim.errors import require
from mlkrim.notices import listed
from mlkrim.tables._schema import names
from mlkrim.tables._schema.kinds import Sample
from mlkrim.tables._schema.markers import marker_values
from mlkrim.tables._schema.variables import describe
from mlkrim.tables._settings import ImputeSettings
from mlkrim.tables._table.record import Variable

# What NetCDF leaves in floats that were never written, when no fill value is declared.
UNWRITTEN = 9.969209968386869e36
# The kind of a variable with more series is judged on this many, evenly spread.
JUDGED_SERIES = 2000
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
    edges = {dataset[name].attrs.get("bounds") for name in dataset.variables}
    copied = {}
    for name, array in dataset.data_vars.items():
        is_asked = _setting(options.kinds, name) not in (None, "copy")
        reasons = {
            "a time": name == time.name or name in edges or array.dtype.kind in "Mm",
            "the same at all times": not set(time.dims) <= set(array.dims),
            "not numbers": array.dtype.kind not in "iuf",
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
    values[np.isin(values, markers)] = np.nan
    require(
        not np.isinf(values).any(), f"{name} holds an infinity: pass `na='inf'` if it is a gap."
    )
    alive = np.flatnonzero(~np.isnan(values).all(axis=1))
    judged = values[alive[:: max(len(alive) // JUDGED_SERIES, 1)]] if alive.size else values[:1]
    # A standard name such as wind_from_direction says more than "wd", but many end in "flag" too.
    title = f"{name} {attrs.get('standard_name', '')}"
    sample = Sample(title.strip(), str(attrs.get("units", "")), list(judged))
    kind, bounds = _setting(options.kinds, name), _setting(options.limits, name)
    is_sensor = len(values) > 1 and not names.says(title, names.FLAG, names.STATE)
    variable = describe(sample, np.arange(len(values)), kind, bounds, is_sensor)
    suspects = {value: int(np.count_nonzero(values == value)) for value in variable.suspects}
    low, high = _storable(array, values)
    bounds = (max(low, variable.bounds[0]), min(high, variable.bounds[1]))
    return replace(variable, name=name, bounds=bounds, suspects=suspects)


def _storable(array: xr.DataArray, values: np.ndarray) -> tuple[float, float]:
    """The range that the packing holds, within the valid range if the readings keep to that."""
    attrs, encoding = array.attrs, array.encoding
    scale, offset = float(encoding.get("scale_factor", 1)), float(encoding.get("add_offset", 0))
    stored = np.dtype(encoding.get("dtype", float))
    if str(encoding.get("_Unsigned")).lower() == "true":
        stored = np.dtype(f"u{stored.itemsize}")
    low, high = -np.inf, np.inf
    if stored.kind in "iu":
        low, high = sorted(
            scale * end + offset for end in (np.iinfo(stored).min, np.iinfo(stored).max)
        )
    valid = np.ravel(
        attrs.get("valid_range", [attrs.get("valid_min", -np.inf), attrs.get("valid_max", np.inf)])
    )
    if valid.dtype.kind in "iuf" and len(valid) == 2 and not np.isnan(values).all():
        least, most = np.sort(scale * valid.astype(float) + offset)
        slack = abs(scale) / 2 if stored.kind in "iu" else 0
        if least - slack <= np.nanmin(values) and np.nanmax(values) <= most + slack:
            return max(low, least), min(high, most)
    return low, high
