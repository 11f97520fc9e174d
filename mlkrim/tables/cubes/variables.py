"""A dataset's variables: which are readings, of what kind, and within which limits."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import xarray as xr

from mlkrim.tables.cubes.gaps import GapRule
from mlkrim.tables.formats import names
from mlkrim.tables.record.meaning import is_code
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.markers import MOST_A_SIDE, find_suspects
from mlkrim.tables.schema.obeying import as_stated, facts_in_dataset, under_flags
from mlkrim.tables.schema.sample import Sample
from mlkrim.tables.schema.variables import describe, with_sure_markers
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.statement import Facts
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed

# The kind of a variable with more series is judged on this many, evenly spread.
JUDGED_SERIES = 2000
Value = TypeVar("Value")


def choose_variables(
    dataset: xr.Dataset, time: xr.DataArray, settings: ImputeSettings
) -> tuple[list[Hashable], dict[Hashable, str]]:
    """The variables to fill, and the reason for each other one."""
    known = [*map(str, dataset.data_vars)]
    wanted = asked_variables(settings, known)
    stated = [name for name, _ in (*settings.kinds, *settings.limits, *settings.markers) if name]
    for name in (*wanted, *stated, *settings.ignore):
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
        kind = _stated(settings, name).kind
        is_asked = kind not in (None, "copy")
        is_copied = kind == "copy" and facts_in_dataset(settings, name).role == "copied"
        reasons = {
            "a time": name == time.name or name in edges or array.dtype.kind in "Mm",
            "the same at all times": not set(time.dims) <= set(array.dims),
            "a count of rows": "sample_dimension" in array.attrs,
            "not numbers": array.dtype.kind not in "iuf",
            "the cells to fill": name == settings.where,
            "an id": "instance_dimension" in array.attrs,
            "as asked": name in settings.ignore or bool(wanted and str(name) not in wanted),
            "declared a flag": not is_asked and is_flag(array),
            "as the schema says": is_copied,
        }
        if reason := next((reason for reason, holds in reasons.items() if holds), ""):
            require(str(name) not in wanted, f"{name} cannot be filled: it is {reason}.")
            copied[name] = reason
    chosen = [name for name in dataset.data_vars if name not in copied]
    require(chosen, f"No variable holds numbers along {time.name}: name the time with `time`.")
    return chosen, copied


def asked_variables(settings: ImputeSettings, known: Sequence[str]) -> list[str]:
    """Those that the user named. Text with commas is a list, unless it is a `known` name."""
    values = np.atleast_1d(np.array(settings.value or [])).tolist()
    texts = [*settings.variable, *filter(None, values)]
    return [name for text in texts for name in ([text] if text in known else text.split(","))]


def is_flag(array: xr.DataArray) -> bool:
    return bool({"flag_values", "flag_masks"} & {*array.attrs})


def _setting(pairs: Sequence[tuple[str, Value]], name: Hashable) -> Value | None:
    by_name = dict(pairs)
    return by_name.get(str(name), by_name.get(""))


def _stated(settings: ImputeSettings, name: Hashable) -> Facts:
    facts = facts_in_dataset(settings, name)
    if facts.role and str(name) in asked_variables(settings, [str(name)]):
        facts = replace(facts, role=None)
    return under_flags(facts, _setting(settings.kinds, name), _setting(settings.limits, name))


def read_variable(array: xr.DataArray, values: np.ndarray, settings: ImputeSettings) -> Variable:
    """Make gaps of the markers in (series, step) `values`, in place, and describe the variable."""
    rule = GapRule(array, values, settings)
    rule.tell_of_invalid(rule.blank(values))
    variable = describe_variable(array, values, count_extremes(values), rule, settings)
    if variable.markers:
        values[np.isin(values, [*variable.markers])] = np.nan
    return variable


def count_extremes(values: np.ndarray) -> Counter[float]:
    """The few least and greatest values, among which any markers are, and how often each occurs."""
    counts: Counter[float] = Counter()
    for outermost in (np.min, np.max):
        rest = values[~np.isnan(values)]
        for _ in range(MOST_A_SIDE):
            if rest.size:
                extreme = outermost(rest)
                inner = rest[rest != extreme]
                counts[float(extreme)] = rest.size - inner.size
                rest = inner
    return counts


def joint_extremes(parts: Iterable[Counter[float]]) -> Counter[float]:
    """What `count_extremes` gives for a whole, from what it gave for the parts."""
    counts: Counter[float] = Counter()
    for part in parts:
        counts.update(part)
    ordered = sorted(counts)
    return Counter({end: counts[end] for end in ordered[:MOST_A_SIDE] + ordered[-MOST_A_SIDE:]})


def describe_variable(
    array: xr.DataArray,
    values: np.ndarray,
    extremes: Counter[float],
    rule: GapRule,
    settings: ImputeSettings,
) -> Variable:
    """From (series, step) readings, which may be a sample, and the `extremes` of them all."""
    name = str(array.name)
    alive = np.flatnonzero(~np.isnan(values).all(axis=1))
    judged = values[alive[:: max(len(alive) // JUDGED_SERIES, 1)]] if alive.size else values[:1]
    # A standard name such as wind_from_direction says more than "wd", but many end in "flag" too.
    title = f"{name} {array.attrs.get('standard_name', '')}"
    stated = _stated(settings, name)
    sample = Sample(title.strip(), stated.unit or str(array.attrs.get("units", "")), list(judged))
    is_sensor = len(values) > 1 and not names.says(title, names.FLAG, names.STATE)
    variable = describe(
        sample,
        np.arange(len(values)),
        stated.kind,
        stated.limits,
        is_sensor,
    )
    suspects = {
        value: extremes[value] or int(np.count_nonzero(values == value))
        for value in variable.suspects
    }
    # Whether a code such as -9999 is a marker is told by all the readings, and not by the sample.
    if codes := sorted(filter(is_code, {*suspects, *extremes})):
        standing_off = find_suspects(np.append(sample.readings, [*extremes]))
        for code in codes:
            if code not in standing_off:
                suspects.pop(code, None)
            elif code not in sample.readings:
                suspects[code] = extremes[code]
    low, high = rule.limits(np.array([*extremes]))
    bounds = (max(low, variable.bounds[0]), min(high, variable.bounds[1]))
    variable = as_stated(replace(variable, name=name, bounds=bounds), stated, [values])
    if stated.suspects is not None:
        # The values may be a sample, which lacks them.
        suspects = {v: n for v in stated.suspects if (n := extremes[v] or variable.suspects.get(v))}
    variable = replace(variable, suspects=suspects)
    if stated.markers is not None:
        return variable
    return with_sure_markers(variable, np.append(sample.readings, [*extremes]), settings)


def mask_of(dataset: xr.Dataset, name: str, array: xr.DataArray) -> xr.DataArray:
    """Where the variable `name`, which `where` gave, asks for the gaps of `array` to be filled."""
    known = [*map(str, dataset.variables)]
    require(name in known, f"There is no variable {name}: give `where` one of {listed(known)}.")
    mask = dataset[name]
    require(
        mask.dtype.kind in "biuf" and {*mask.dims} <= {*array.dims},
        f"{name} does not lie on the cells of {array.name}: give `where` a mask of numbers.",
    )
    return mask.fillna(0) != 0
