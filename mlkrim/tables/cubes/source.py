"""A DataArray or a Dataset: its records and schema, and the way back from an estimate."""

import datetime as dt
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from mlkrim.files.limits import require_cells, require_table_bytes
from mlkrim.tables.cubes.axes import (
    Axes,
    find_axes,
    find_grid,
    find_plane,
    find_positions,
    find_time,
    loaded,
    per_site,
    point_label,
    station_ids,
    times_like,
)
from mlkrim.tables.cubes.netcdf import groups_of
from mlkrim.tables.cubes.packing import Packing
from mlkrim.tables.cubes.patching import Change, write_changes
from mlkrim.tables.cubes.rewriting import write_dataset
from mlkrim.tables.cubes.stated import related, station_lines
from mlkrim.tables.cubes.variables import choose_variables, mask_of, read_variable
from mlkrim.tables.formats.cells import key
from mlkrim.tables.formats.names import HEIGHT, says
from mlkrim.tables.opening import require_netcdf_name
from mlkrim.tables.record import steps
from mlkrim.tables.record.merging import merge, require_told
from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.stamps import MONTH
from mlkrim.tables.record.table import (
    FILLED,
    LEFT_EMPTY,
    READING,
    REPLACED,
    Network,
    Record,
    Variable,
    flags_of,
)
from mlkrim.tables.schema.markers import warn_of_suspects
from mlkrim.tables.schema.obeying import for_dataset
from mlkrim.tables.schema.summary import Column, Schema, columns_of, dataset_schema
from mlkrim.tables.schema.variables import tell_of_kinds
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.sites.network import join_network
from mlkrim.tables.sites.places import Places
from mlkrim.tables.source import Estimates
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, listed, note

FLAG_ATTRIBUTES = {
    "flag_values": np.array([READING, FILLED, LEFT_EMPTY], dtype=np.int8),
    "flag_meanings": "reading filled left_empty",
}
REFILLED_ATTRIBUTES = {
    "flag_values": np.array([READING, FILLED, LEFT_EMPTY, REPLACED], dtype=np.int8),
    "flag_meanings": "reading filled left_empty replaced",
}
UNNAMED = "values"


@dataclass(frozen=True, eq=False)
class Field:
    """One variable of the dataset as (site, step) values."""

    name: Hashable
    axes: Axes
    values: np.ndarray
    variable: Variable
    partly_known: PartlyKnown | None = None


class CubeSource:
    """Variables of the same dimensions make one record. `path` is the file, if there is one."""

    def __init__(
        self,
        data: xr.DataArray | xr.Dataset,
        settings: ImputeSettings,
        coords: Any,
        adjacency: Any,
        path: Path | None = None,
        strict: bool = True,
    ) -> None:
        self.data = data
        self.path = path
        if isinstance(data, xr.DataArray):
            data = data.to_dataset(name=UNNAMED if data.name is None else data.name)
        self.dataset = data
        require(
            all(meaning == "gap" for _, meaning in settings.blanks),
            "A dataset declares its gaps, so it takes no `blank`: use its `fillna`.",
        )
        settings = for_dataset(settings, [*map(str, data.variables), *map(str, data.dims)])
        self.time = find_time(data, settings.time)
        chosen, copied = choose_variables(data, self.time, settings)
        source = path or "The dataset"
        require_table_bytes(sum(data[name].nbytes for name in chosen), f"{source}, unpacked,")
        require_cells(sum(data[name].size for name in chosen), 1, source, steps.BYTES_A_READING)
        fields = self._read(chosen, settings)
        every_axes = {field.axes for field in fields} if settings.schema else ()
        ids = (name for axes in every_axes for name in station_ids(data, axes) or ())
        stations = station_lines(settings.schema, data.data_vars, ids)
        variables = [field.variable for field in fields]
        tell_of_kinds(variables)
        copied |= {
            f.name: f.variable.meaning.reason for f in fields if f.variable.meaning.kind == "copy"
        }
        fields = [field for field in fields if field.name not in copied]
        require(
            fields,
            f"{source} has only flags or codes: say what one is with "
            f"`kinds={{'NAME': 'category'}}`.",
        )
        for field in fields:
            warn_of_suspects(
                [(str(field.name), field.variable.suspects)], field.values, source, len(fields) == 1
            )
        self.is_regridded = bool(settings.step) or settings.absent_rows == "add"
        if self.is_regridded:
            fields = self._regridded(fields, settings.step, strict)
        groups: dict[Axes, list[Field]] = {}
        for field in fields:
            groups.setdefault(field.axes, []).append(field)
        self.records = [self._record(group, coords, adjacency) for group in groups.values()]
        if settings.where is not None:
            pairs = zip(self.records, groups.values(), strict=True)
            self.records = [self._within(settings.where, *pair) for pair in pairs]
        if statement := settings.schema:
            self.records = [
                related(record, statement, data.data_vars, station_ids(self.dataset, axes))
                for record, axes in zip(self.records, groups, strict=True)
            ]
        self.names = [[field.name for field in group] for group in groups.values()]
        self.axes = list(groups)
        shown = self._schema(copied)
        self.schema = dataset_schema(shown.description, shown.columns, settings, stations)

    def _read(self, chosen: list[Hashable], settings: ImputeSettings) -> list[Field]:
        known: dict[frozenset, Axes] = {}
        fields = []
        for name in chosen:
            array = self.dataset[name]
            if (dims := frozenset(array.dims)) not in known:
                known[dims] = find_axes(self.dataset, array, self.time)
            values = known[dims].gather(array)
            fields.append(Field(name, known[dims], values, read_variable(array, values, settings)))
        return fields

    def _regridded(self, fields: list[Field], step: str | None, strict: bool) -> list[Field]:
        """Put the dataset on even steps. Variables that are not filled take each step's first."""
        old = fields[0].axes
        dim = self.time.dims[0]
        require(old.site is None, "Stations with times of their own cannot be put on one grid.")
        require_table_bytes(self.dataset.nbytes, "The dataset, unpacked,")
        series = sum(len(field.values) for field in fields)
        if step:
            is_monthly = old.stamps.dates is None and not (old.stamps.times % MONTH).any()
            require(not (is_monthly and old.stamps.clocked), "Months take no `step`: leave it out.")
            stamps, slot = steps.on_grid(old.stamps, step, series)
        else:
            stamps, slot = steps.with_absent_steps(old.stamps, series)
        taken, starts = np.unique(slot, return_index=True)
        count = len(stamps.times)
        times = times_like(loaded(self.time), stamps)
        firsts = self.dataset.isel({dim: np.argsort(old.step)[starts]})
        dataset = firsts.assign_coords({dim: taken}).reindex({dim: np.arange(count)})
        dataset = dataset.drop_vars([dim, self.time.name], errors="ignore")
        self.dataset = dataset.assign_coords({self.time.name: (dim, times, self.time.attrs)})
        if (edges := self.time.attrs.get("bounds")) in self.dataset.variables:
            self._set_edges(edges, times, bool(step))
        axes = {
            a: replace(a, stamps=stamps, step=np.arange(count)) for a in {f.axes for f in fields}
        }
        regridded = []
        resampled = []
        for field in fields:
            merged = merge(field.values, old.stamps, slot, stamps, field.variable, step)
            if merged.resamples:
                resampled.append(field.variable)
            array = self.dataset[field.name]
            self.dataset[field.name] = _like(array, axes[field.axes].scatter(merged.values, array))
            regridded.append(
                Field(
                    field.name, axes[field.axes], merged.values, field.variable, merged.partly_known
                )
            )
        require_told(resampled if strict else [])
        return regridded

    def _set_edges(self, name: Hashable, times: np.ndarray, is_averaged: bool) -> None:
        """An averaged step runs until the next. An added one has edges like the step before it."""
        old = self.dataset[name].transpose(*self.time.dims, ...)
        if len(times) < 2 or old.shape != (len(times), 2) or old.dtype.kind != times.dtype.kind:
            return
        if is_averaged:
            edges = np.column_stack([times, [*times[1:], times[-1] + (times[-1] - times[-2])]])
        else:
            edges = old.to_numpy().copy()
            is_old = old.notnull().to_numpy()[:, 0]
            for step in np.flatnonzero(~is_old):
                edges[step] = edges[step - 1] + (times[step] - times[step - 1])
                # Edges that start at their step end at the next, however long the month is.
                if edges[step - 1, 0] == times[step - 1] and step + 1 < len(times):
                    edges[step] = times[step : step + 2]
        self.dataset[name] = old.copy(data=edges)

    def _record(self, fields: list[Field], coords: Any, adjacency: Any) -> Record:
        axes = fields[0].axes
        ids = station_ids(self.dataset, axes)
        network = self._network(axes, len(fields), ids, coords, adjacency)
        sites = ids or ([""] if not axes.site_dims else [*map(str, range(axes.sites))])
        if network and network.coordinates is not None and not ids:
            sites = [*map(point_label, network.coordinates.tolist())]
        names = [
            f"{field.name} / {site}" if site else str(field.name)
            for field in fields
            for site in sites
        ]
        variables = [
            replace(field.variable, series=n * axes.sites + np.arange(axes.sites))
            for n, field in enumerate(fields)
        ]
        values = np.vstack([field.values for field in fields]) if fields[1:] else fields[0].values
        wanted = np.tile(axes.exists(), (len(fields), 1))
        is_map = axes.sites > 1
        grid = find_grid(self.dataset, axes)
        partly_known = PartlyKnown.joined(
            field.partly_known and field.partly_known.renumbered(variable.series)
            for field, variable in zip(fields, variables, strict=True)
        )
        return Record(
            values,
            wanted,
            names,
            axes.stamps,
            variables,
            network,
            is_map,
            grid=grid,
            has_cells=bool(find_plane(self.dataset, axes)),
            partly_known=partly_known,
        )

    def _within(self, name: str, record: Record, fields: list[Field]) -> Record:
        """The record whose gaps are wanted only where the variable `name` is not zero."""
        array = self.dataset[fields[0].name]
        inside = (
            fields[0].axes.gather(mask_of(self.dataset, name, array).broadcast_like(array)) == 1
        )
        wanted = record.wanted & np.tile(inside, (len(fields), 1))
        require(wanted.any(), f"{name} is zero everywhere, so nothing would be filled.")
        return replace(record, wanted=wanted, asked=wanted.any(axis=1))

    def require_stations(self) -> None:
        axes = self.axes[0]
        require(
            len(axes.site_dims) == 1 and axes.site is None,
            "`at` adds to stations that share their times. For a grid, fill it and then sample it.",
        )

    def with_stations(self, data: Any, targets: Places, models: list[int], new: np.ndarray) -> Any:
        """Our output with more stations, at which the series `models` are (model, site, step)."""
        dataset = data if isinstance(data, xr.Dataset) else data.to_dataset(name=self.names[0][0])
        axes = self.axes[0]
        (dim,) = axes.site_dims
        added = dataset.drop_indexes(dim, errors="ignore").isel({dim: [0] * len(targets.ids)})
        given = {key(name): column for name, column in targets.covariates.items()}
        for place, array in enumerate(find_positions(self.dataset, axes).arrays):
            given[key(array.name)] = targets.points[:, place]
        for model, values in zip(models, new, strict=True):
            name = self.names[0][model // axes.sites]
            given[key(name)] = axes.scatter(values, added[name])
        for name, variable in [*added.variables.items()]:
            if name == dim or variable.attrs.get("cf_role") == "timeseries_id":
                dataset[name] = dataset[name].copy(data=station_ids(dataset[[name]], axes))
                added[name] = (dim, [*targets.ids], variable.attrs)
            elif dim in variable.dims:
                blank = np.full(variable.shape, "" if variable.dtype.kind in "OSU" else np.nan)
                added[name] = (variable.dims, given.get(key(name), blank), variable.attrs)
        whole = xr.concat([dataset, added], dim, "minimal", "minimal", "override")
        for variable in whole.variables.values():
            variable.encoding = {} if dim in variable.dims else variable.encoding
        return whole if isinstance(data, xr.Dataset) else self._as_array(whole)

    def write_whole(self, target: Path, data: Any) -> None:
        is_dataset = isinstance(data, xr.Dataset)
        require_netcdf_name(target)
        write_dataset(target, data if is_dataset else data.to_dataset(name=self.names[0][0]))

    def _network(
        self, axes: Axes, count: int, ids: list[str] | None, coords: Any, adjacency: Any
    ) -> Network | None:
        """Each variable is a quantity of its own, and so is each of its levels."""
        variable, site = np.divmod(np.arange(count * axes.sites), axes.sites)
        if axes.site_dims and (coords is not None or adjacency is not None):
            numbers = [*map(str, range(axes.sites))]
            return join_network(site, variable, ids or numbers, bool(ids), coords, adjacency)
        positions, geographic = find_positions(self.dataset, axes)
        if not positions:
            return None
        points = np.column_stack([per_site(self.dataset, array, axes) for array in positions])
        level = np.zeros(axes.sites, dtype=int)
        for dim in axes.site_dims:
            if all(dim not in array.dims for array in positions):
                index = xr.DataArray(np.arange(self.dataset.sizes[dim]), dims=[dim])
                level = level * index.size + per_site(self.dataset, index, axes)
        heights = {
            str(name): per_site(self.dataset, array, axes).astype(float)
            for name in self.dataset.variables
            if (array := self.dataset[name]).dims and {*array.dims} <= {*axes.site_dims}
            if name not in array.dims and array.dtype.kind in "iuf" and says(str(name), HEIGHT)
        }
        if heights:
            note(f"The sites' covariates: {listed(heights)}.")
        quantity = variable * axes.sites + level[site]
        return Network(site, quantity, points.astype(float), geographic, None, heights, ids or ())

    def _schema(self, copied: dict[Hashable, str]) -> Schema:
        dims = dict.fromkeys(dim for axes in self.axes for dim in axes.site_dims)
        columns = [Column(str(self.time.name), "time"), *(Column(str(dim), "key") for dim in dims)]
        columns += [column for record in self.records for column in columns_of(record)]
        copied.pop(self.time.name, None)
        columns += [Column(str(name), "copied", reason=why) for name, why in copied.items()]
        shapes = [
            f"{listed(names)} at {counted(axes.sites, 'site')}"
            for names, axes in zip(self.names, self.axes, strict=True)
        ]
        count = counted(len(self.axes[0].stamps.times), "step")
        return Schema(f"Read {'; '.join(shapes)} x {count} (time: {self.time.name}).", columns)

    def _by_variable(
        self, estimates: Estimates, as_flags: bool
    ) -> Iterator[tuple[Hashable, np.ndarray]]:
        for record, estimate, names, axes in zip(
            self.records, estimates, self.names, self.axes, strict=True
        ):
            whole = flags_of(record.values, estimate, refills=True) if as_flags else estimate
            for name, values in zip(names, np.split(whole, len(names)), strict=True):
                yield name, axes.scatter(values, self.dataset[name])

    def _history(self, estimates: Estimates) -> str:
        count = sum(np.count_nonzero(~np.isnan(estimate)) for estimate in estimates)
        names = listed(name for group in self.names for name in group)
        now = f"{dt.datetime.now(dt.UTC):%Y-%m-%dT%H:%M:%SZ}"
        line = f"{now}: mlkrim impute filled {counted(count, 'gap')} in {names}"
        return f"{self.data.attrs.get('history', '')}\n{line}".lstrip("\n")

    def _filled(self, estimates: Estimates, is_for_file: bool = False) -> xr.Dataset:
        dataset = self.dataset.assign_attrs(history=self._history(estimates))
        for name, estimate in self._by_variable(estimates, False):
            old = dataset[name]
            if not np.isnan(estimate).all():
                fills = Packing.of(old).off_the_marks(estimate) if is_for_file else estimate
                dataset[name] = _like(old, np.where(np.isnan(fills), old.to_numpy(), fills))
        return dataset

    def _flags(self, estimates: Estimates) -> xr.Dataset:
        variables = {
            name: (
                self.dataset[name].dims,
                np.nan_to_num(flags, nan=LEFT_EMPTY).astype(np.int8),
                REFILLED_ATTRIBUTES if (flags == REPLACED).any() else FLAG_ATTRIBUTES,
            )
            for name, flags in self._by_variable(estimates, True)
        }
        fixed = [
            name
            for name in self.dataset.data_vars
            if name == self.time.name
            or "instance_dimension" in self.dataset[name].attrs
            or not set(self.time.dims) <= set(self.dataset[name].dims)
        ]
        others = [name for name in self.dataset.data_vars if name not in fixed]
        return self.dataset.drop_vars(others).assign(variables)

    def filled(self, estimates: Estimates) -> Any:
        dataset = self._filled(estimates)
        if isinstance(self.data, xr.Dataset):
            return dataset
        return self._as_array(dataset).assign_attrs(history=dataset.attrs["history"])

    def flags(self, estimates: Estimates) -> Any:
        dataset = self._flags(estimates)
        return dataset if isinstance(self.data, xr.Dataset) else self._as_array(dataset)

    def _as_array(self, dataset: xr.Dataset) -> xr.DataArray:
        array = dataset[self.names[0][0]]
        array.name = self.data.name
        return array

    def is_folder(self, target: Path) -> bool:
        return False

    def write(self, target: Path, estimates: Estimates, as_flags: bool = False) -> None:
        require_netcdf_name(target)
        if as_flags:
            write_dataset(target, self._flags(estimates))
        elif self.path and not self.is_regridded:
            changes = {
                name: Change(fills.__getitem__, Packing.of(self.dataset[name]))
                for name, fills in self._by_variable(estimates, False)
                if not np.isnan(fills).all()
            }
            write_changes(target, self.path, changes, self._history(estimates))
        else:
            if self.path and (groups := groups_of(self.path)):
                note(f"The output has new times, and lacks the groups {listed(groups)}.")
            filled = self._filled(estimates, is_for_file=True)
            readings = {
                name: old.variable.where(old.variable == filled[name].variable)
                for name, old in self.dataset.data_vars.items()
                if old.dtype.kind in "iuf"
            }
            write_dataset(target, filled, readings)


def _like(array: xr.DataArray, values: np.ndarray) -> xr.DataArray:
    """`array` with other values, in its own type if that holds fractions."""
    return array.copy(data=values.astype(array.dtype if array.dtype.kind == "f" else float))
