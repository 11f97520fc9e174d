"""From what the user gave to maps in tiles: which variables, and what is to be said of them."""

from collections.abc import Callable, Hashable
from contextlib import nullcontext
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import dask
import numpy as np

from mlkrim.files.variables import file_and_variable
from mlkrim.imputation.suspects import warn_of_spells
from mlkrim.imputation.tiles.choice import memory_in_bytes
from mlkrim.imputation.tiles.cube import Cube, best_sample
from mlkrim.imputation.tiles.result import TiledImputation
from mlkrim.tables.cubes.lazy_files import LazySource
from mlkrim.tables.cubes.lazy_map import LazyMap
from mlkrim.tables.cubes.stated import station_lines
from mlkrim.tables.cubes.variables import choose_variables
from mlkrim.tables.opening import netcdf_set
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.schema.markers import warn_of_suspects
from mlkrim.tables.schema.obeying import for_dataset
from mlkrim.tables.schema.summary import Column, Schema, dataset_schema
from mlkrim.tables.schema.variables import tell_of_kinds
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, listed

# The settings that tiles obey. Any other must be at its default.
OBEYED = (
    "markers", "kinds", "limits", "variable", "time", "value", "ignore", "where", "empty_columns",
    "suspects", "estimate", "interval", "check", "seed", "n_jobs", "stages", "schema",
)  # fmt: skip


def disobeyed(settings: ImputeSettings) -> list[str]:
    others = (field for field in fields(settings) if field.name not in OBEYED)
    return [field.name for field in others if getattr(settings, field.name) != field.default]


def impute_in_tiles(
    data: Any,
    settings: ImputeSettings,
    memory: Any,
    scheduler: Any,
    on_read: Callable[[Schema], None] | None,
    dry_run: bool,
) -> TiledImputation:
    """Reads and screens the maps, but fills nothing yet. A dry run reads only samples."""
    size = memory_in_bytes(memory)
    settings = for_dataset(settings)
    is_file = isinstance(data, str | Path)
    # Threads would each hold a piece of the files, beyond the memory that was allowed.
    with dask.config.set(scheduler="synchronous") if is_file else nullcontext():
        if is_file:
            path, named = (Path(data), None) if netcdf_set(data) else file_and_variable(data)
            settings = replace(settings, variable=(named,) if named else settings.variable)
            source = LazySource.open(path, settings)
        else:
            source = LazySource.of(data, settings)
        _check_schema(settings, source)
        cubes, copied = _cubes(source, size, source.settings_for_dataset(settings))
        shown = _schema(source, cubes, copied)
        schema = dataset_schema(shown.description, shown.columns, settings, [])
        if on_read:
            on_read(schema)
        for cube in () if dry_run else cubes.values():
            cube.rule.tell_of_invalid(cube.survey.invalid)
        for name, cube in cubes.items():
            suspects = [(str(name), cube.variable.suspects)]
            warn_of_suspects(suspects, np.empty(0), source.path or "The dataset", len(cubes) == 1)
        filled = TiledImputation(data, source, cubes, schema, settings, scheduler)
        for listing in () if dry_run else filled.listings:
            warn_of_spells(listing.record, listing.spells, settings.suspects == "refill")
    return filled


def _check_schema(settings: ImputeSettings, source: LazySource) -> None:
    if (statement := settings.schema) is None:
        return
    station_lines(statement, [*source.dataset.data_vars, *source.joined.conflicts], ())
    lines = [line for line, _ in statement.orders]
    lines += [line for line, facts in statement.all_facts if facts.service]
    if lines:
        statement.refuse(lines[0], "tiles take no order or service: delete it.")


def _cubes(
    source: LazySource, memory: float, settings: ImputeSettings
) -> tuple[dict[Hashable, Cube], dict[Hashable, str]]:
    """The maps to fill, and the reason for each other variable."""
    dataset = source.dataset
    chosen, copied = choose_variables(dataset, source.time, settings)
    is_asked = bool(settings.variable or settings.value)
    takes_maps_only = not is_asked and any(dataset[name].ndim > 2 for name in chosen)
    cubes = {}
    for name in chosen:
        has_place = source.has_place(name)
        if takes_maps_only and dataset[name].ndim < 3:
            copied[name] = "not a map"
            continue
        if not has_place.any():
            copied[name] = "the same at all times of a file"
            continue
        lazy = LazyMap.of(dataset, name, source.time, has_place, settings.where)
        sample = best_sample(lazy, memory, settings)
        if sample is None:
            copied[name] = "too few readings to learn from"
            continue
        cube = Cube(lazy, sample, source.joined.widest_range(name), memory, settings)
        if reason := _reason_to_copy(cube):
            copied[name] = reason
        else:
            cubes[name] = cube
    unfit = [name for name in chosen if name in copied and copied[name] != "not a map"]
    if not cubes or (is_asked and unfit):
        raise InputError(
            f"{unfit[0]} cannot be filled ({copied[unfit[0]]}): check it, `na` and `kinds`."
        )
    return cubes, copied


def _reason_to_copy(cube: Cube) -> str:
    name = cube.variable.name
    meaning = cube.variable.meaning
    if meaning.kind in PLAIN:
        return ""
    if meaning.kind == "copy":
        tell_of_kinds([cube.variable])
        return meaning.reason
    require(
        not any(cube.counts),
        f"{name} is taken for a {meaning.kind}, which is not filled in tiles: leave it out with "
        f"`ignore`, or give `kinds={{'{name}': 'number'}}`.",
    )
    return f"a {meaning.kind} with no gap"


def _schema(source: LazySource, cubes: dict[Hashable, Cube], copied: dict[Hashable, str]) -> Schema:
    time = source.time.name
    reasons = copied | dict.fromkeys(source.joined.conflicts, "another in each file")
    columns = [
        Column(str(time), "time"),
        *(replace(Column.of(cube.variable, 0), gaps=None) for cube in cubes.values()),
        *(Column(str(name), "copied", reason=why) for name, why in reasons.items() if name != time),
    ]
    first = next(iter(cubes.values()))
    steps, height, width = first.map.shape
    description = (
        f"Read {listed(cubes)} at {height:,} x {width:,} cells x {counted(steps, 'step')} "
        f"(time: {time}), in {counted(np.prod(first.tiling.counts), 'tile')}."
    )
    return Schema(description, columns)
