"""The time and the positions of a dataset, by the CF conventions or by name."""

import datetime as dt
import re
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from mlkrim.files.limits import require_array, require_cells
from mlkrim.tables.formats.cells import key, label
from mlkrim.tables.record.stamps import MONTH, Stamps, from_wall_clock
from mlkrim.tables.record.steps import BYTES_A_READING
from mlkrim.tables.schema.header import TIME_NAME
from mlkrim.tables.sites.matching import axis_columns
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument, listed

# A map has at least this many rows and columns.
SMALLEST_SIDE = 8
_DEGREES = {
    "latitude": re.compile(r"degrees?[ _]?n(orth)?", re.I),
    "longitude": re.compile(r"degrees?[ _]?e(ast)?", re.I),
}


def loaded(array: xr.DataArray) -> np.ndarray:
    require_array(array.shape, 2 * max(array.dtype.itemsize, 8), array.name)
    return array.to_numpy()


def find_time(dataset: xr.Dataset, wanted: Hashable) -> xr.DataArray:
    names = [name for name in dataset.variables if dataset[name].ndim in (1, 2)]
    names += [dim for dim in dataset.dims if dim not in names]
    if wanted is not None:
        require(
            wanted in names,
            f"{argument('time', wanted)} names no variable: choose {listed(names)}.",
        )
        return dataset[wanted]

    def merit(name: Hashable) -> tuple[bool, bool, bool, bool]:
        """Whether it can be the time at all; and then what speaks for it, the strongest first."""
        array = dataset[name]
        is_named = bool(TIME_NAME.fullmatch(key(name))) or array.attrs.get("axis") == "T"
        is_named |= array.attrs.get("standard_name") == "time" or name == "t"
        units = str(array.attrs.get("units", array.encoding.get("units", "")))
        is_dated = array.dtype.kind == "M" or " since " in units or _has_calendar(array)
        return is_named or is_dated, is_dated and array.size > 1, name in dataset.dims, is_named

    best = max(names, key=merit, default=None)
    if best is None or not merit(best)[0]:
        raise InputError(
            f"No dimension is the time: name one of {listed(dataset.dims)} with `time`."
        )
    time = dataset[best]
    is_padded = "calendar" in time.attrs and bool(time.isnull().any())
    if " since " in str(time.attrs.get("units")) and not is_padded:
        with suppress(ValueError, OverflowError):  # "months since" stays plain numbers
            alone = xr.Dataset({"t": time.variable.to_base_variable()})
            return xr.decode_cf(alone)["t"].rename(best)
    return time


def _has_calendar(array: xr.DataArray) -> bool:
    return (
        array.dtype == object
        and array.size > 0
        and hasattr(array[(0,) * array.ndim].item(), "calendar")
    )


def stamps_of(times: np.ndarray) -> Stamps:
    """Dates of any calendar, durations or numbers as elapsed time."""
    if times.dtype.kind == "M":
        dates = times.astype("datetime64[us]")
        return from_wall_clock(dates, dates.astype(np.int64) / 1e6)
    if times.dtype.kind == "m":
        return Stamps(times / np.timedelta64(1, "s"), clocked=True)
    if times.dtype.kind in "iuf":
        return Stamps(times.astype(float))
    require(hasattr(times[0], "calendar"), "The times are text: convert them to dates.")
    if len({(time.day, time.hour) for time in times}) == 1 and len({*times}) > 1:
        return Stamps(MONTH * np.array([12.0 * t.year + t.month - 1 for t in times]), clocked=True)
    start = _midnight(times)
    return Stamps(np.array([(time - start).total_seconds() for time in times]), clocked=True)


def _midnight(times: np.ndarray) -> dt.datetime:
    return times.min().replace(hour=0, minute=0, second=0, microsecond=0)  # type: ignore[no-any-return]


def times_like(old: np.ndarray, stamps: Stamps) -> np.ndarray:
    """`stamps` in the type and the calendar of the `old` times."""
    if stamps.dates is not None:
        return stamps.dates.astype(old.dtype)
    if old.dtype.kind == "m":
        return np.rint(stamps.times * 1e6).astype("timedelta64[us]").astype(old.dtype)
    if old.dtype != object:
        return stamps.times
    if not (stamps.times % MONTH).any() and stamps.times[0]:
        months = (divmod(int(time // MONTH), 12) for time in stamps.times)
        return np.array([old[0].replace(year=year, month=month + 1) for year, month in months])
    start = _midnight(old)
    return np.array([start + dt.timedelta(seconds=time) for time in stamps.times.tolist()])


@dataclass(frozen=True, eq=False)
class Axes:
    """How the variables of some dimensions become (site, step) arrays.

    Attributes:
        dims: Those dimensions, with the time's last.
        site_dims: The dimensions that the sites run along.
        stamps: The steps' times, in order.
        step: Each time's step; or, if the stations have times of their own, each element's.
        site: In that case each element's station, and -1 for padding.
    """

    dims: tuple[Hashable, ...]
    site_dims: tuple[Hashable, ...]
    sites: int
    stamps: Stamps
    step: np.ndarray
    site: np.ndarray | None = None

    def gather(self, array: xr.DataArray) -> np.ndarray:
        values = np.full((self.sites, len(self.stamps.times)), np.nan)
        flat = array.transpose(*self.dims).to_numpy().reshape(-1, len(self.step))
        if self.site is None:
            values[:, self.step] = flat
        else:
            real = self.site >= 0
            values[self.site[real], self.step[real]] = flat[0, real]
        return values

    def scatter(self, values: np.ndarray, like: xr.DataArray) -> np.ndarray:
        """(site, step) values in the shape of `like`; padding is NaN."""
        if self.site is None:
            flat = values[:, self.step]
        else:
            flat = np.where(self.site >= 0, values[self.site, self.step], np.nan)
        turned = flat.reshape([like.sizes[dim] for dim in self.dims])
        return turned.transpose([self.dims.index(dim) for dim in like.dims])

    def exists(self) -> np.ndarray:
        """(site, step) whether the file has a place for the entry."""
        has_place = np.full((self.sites, len(self.stamps.times)), self.site is None)
        if self.site is not None:
            has_place[self.site[self.site >= 0], self.step[self.site >= 0]] = True
        return has_place


def find_axes(dataset: xr.Dataset, array: xr.DataArray, time: xr.DataArray) -> Axes:
    others = tuple(dim for dim in array.dims if dim not in time.dims)
    times = loaded(time).ravel()
    is_given = ~time.isnull().to_numpy().ravel()
    site_dims, site = _stations(dataset, time)
    if site is None:
        require(is_given.all(), f"{time.name} has a missing time: drop that step.")
        site_dims = others
    else:
        require(not others, f"{array.name} has more dimensions than its stations' times: slice it.")
        site = np.where(is_given, site, -1)
    sites = int(np.prod([dataset.sizes[dim] for dim in site_dims], dtype=object))
    stamps = stamps_of(times[is_given])
    _, first, order = np.unique(stamps.times, return_index=True, return_inverse=True)
    require_cells(sites, len(first), f"{array.name} as sensors by steps", BYTES_A_READING)
    step = np.zeros(len(times), dtype=int)
    step[is_given] = order
    entries = (step if site is None else site * len(first) + step)[is_given]
    require(
        len(np.unique(entries)) == len(entries),
        f"{time.name} repeats a time: keep one step of each, as with drop_duplicates.",
    )
    return Axes((*others, *time.dims), site_dims, sites, stamps.take(first), step, site)


def _stations(dataset: xr.Dataset, time: xr.DataArray) -> tuple[tuple, np.ndarray | None]:
    """CF's layouts in which each station has its own times: their dimension, and each element's."""
    if time.ndim == 2:
        # Either may come first; the stations' is the one that ids and positions run along.
        all_dims = [dataset[name].dims for name in dataset.variables if name not in dataset.dims]
        axis = int(all_dims.count(time.dims[1:]) > all_dims.count(time.dims[:1]))
        return (time.dims[axis],), np.indices(time.shape)[axis].ravel()
    for name in dataset.variables:
        array = dataset[name]
        if array.attrs.get("sample_dimension") == time.dims[0]:
            counts = np.nan_to_num(loaded(array)).astype(int)
            fits = counts.min() >= 0 and counts.sum() == time.size
            require(fits, f"{name} does not add up to the {time.size} times: correct it.")
            return array.dims, np.repeat(np.arange(array.size), counts)
        if (
            array.dims == time.dims
            and (dim := array.attrs.get("instance_dimension")) in dataset.dims
        ):
            site = np.nan_to_num(loaded(array), nan=-1).astype(int)
            require(site.max() < dataset.sizes[dim], f"{name} names a station that is not there.")
            return (dim,), site
    return (), None


def per_site(dataset: xr.Dataset, array: xr.DataArray, axes: Axes) -> np.ndarray:
    sizes = {dim: dataset.sizes[dim] for dim in axes.site_dims}
    return array.variable.to_base_variable().set_dims(sizes).to_numpy().ravel()


def geographic_axis(attrs: Mapping[Any, Any]) -> str | None:
    """ "latitude" or "longitude", if a variable's attributes say so."""
    for axis, units in _DEGREES.items():
        if attrs.get("standard_name") == axis or units.fullmatch(str(attrs.get("units"))):
            return axis
    return None


class Positions(NamedTuple):
    """The variables that place the sites, and whether they are latitude and longitude."""

    arrays: list[xr.DataArray]
    is_geographic: bool


def find_positions(dataset: xr.Dataset, axes: Axes) -> Positions:
    arrays = [
        array
        for array in map(dataset.__getitem__, dataset.variables)
        if array.dims and {*array.dims} <= {*axes.site_dims} and array.dtype.kind in "iuf"
    ]
    names = [geographic_axis(each.attrs) or each.attrs.get("axis", each.name) for each in arrays]
    columns, is_geographic = axis_columns(names)
    if columns:
        return Positions([arrays[column] for column in columns[:2]], is_geographic)
    plane = axes.site_dims[-2:]
    is_grid = {key(dim)[-1:] for dim in plane} == {"x", "y"}
    return Positions([dataset[dim] for dim in plane] if is_grid else [], False)


def find_plane(dataset: xr.Dataset, axes: Axes) -> list[Hashable]:
    """The two dimensions of a map; none if the sites are stations."""
    placed = {dim for array in find_positions(dataset, axes).arrays for dim in array.dims}
    dims = [dim for dim in axes.site_dims if dataset.sizes[dim] > 1]
    plane = [dim for dim in dims if dim in placed or not placed][-2:]
    return plane if len(plane) == 2 else []


def find_grid(dataset: xr.Dataset, axes: Axes) -> np.ndarray | None:
    """(level, row, column) the sites' numbers, if they are the cells of maps."""
    sizes = {dim: dataset.sizes[dim] for dim in axes.site_dims}
    plane = find_plane(dataset, axes)
    if not plane or min(sizes[dim] for dim in plane) < SMALLEST_SIDE:
        return None
    numbers = xr.Variable(axes.site_dims, np.arange(axes.sites).reshape([*sizes.values()]))
    return numbers.transpose(..., *plane).to_numpy().reshape(-1, *(sizes[dim] for dim in plane))


def point_label(point: Iterable[float]) -> str:
    return ", ".join(f"{coordinate:.6g}" for coordinate in point)


def station_ids(dataset: xr.Dataset, axes: Axes) -> list[str] | None:
    """The labels along the sites' one dimension, if there are any."""
    if len(axes.site_dims) != 1:
        return None
    roles = [n for n in dataset.variables if dataset[n].attrs.get("cf_role") == "timeseries_id"]
    for name in (*roles, axes.site_dims[0]):
        if name in dataset.variables and dataset[name].dims == axes.site_dims:
            cells = loaded(dataset[name]).tolist()
            return [label(c.decode(errors="replace") if isinstance(c, bytes) else c) for c in cells]
    return None
