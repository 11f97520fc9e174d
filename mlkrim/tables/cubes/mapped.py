"""A source's quantities on a regular grid, as a dataset."""

import re
from pathlib import Path

import numpy as np
import xarray as xr

from mlkrim.tables.cubes.rewriting import write_dataset
from mlkrim.tables.cubes.source import FLAG_ATTRIBUTES
from mlkrim.tables.opening import require_netcdf_name
from mlkrim.tables.record.stamps import DAY, MONTH
from mlkrim.tables.record.table import flags_of
from mlkrim.tables.sites.places import Places
from mlkrim.tables.sites.targets import grid_axes, models_of, placed_network, with_targets
from mlkrim.tables.source import Estimates, Source
from mlkrim.utils.errors import require

ON_GLOBE = {
    "lat": {"standard_name": "latitude", "units": "degrees_north"},
    "lon": {"standard_name": "longitude", "units": "degrees_east"},
}
ON_PLANE = {"x": {"axis": "X"}, "y": {"axis": "Y"}}


class Mapped:
    """The sensors' own gaps are filled on the way, but only the grid comes back."""

    def __init__(self, source: Source, step: object) -> None:
        record, *more = source.records
        require(not more, "`grid` needs variables of the same dimensions: choose with `variable`.")
        network = placed_network(record, "grid")
        axes = grid_axes(network, step)
        dims = ON_GLOBE if network.geographic else ON_PLANE
        self._axes = {dim: (dim, axis, dims[dim]) for dim, axis in zip(dims, axes, strict=True)}
        points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 2)
        cells = Places(
            points, network.geographic, ids=[f"{a:g}, {b:g}" for a, b in points.tolist()]
        )
        self._stations = record
        self._models = models_of(record)
        self.records = [with_targets(record, cells, False)]
        self.schema = source.schema

    def filled(self, estimates: Estimates) -> xr.Dataset:
        return self._dataset(estimates[0], as_flags=False)

    def flags(self, estimates: Estimates) -> xr.Dataset:
        return self._dataset(estimates[0], as_flags=True)

    def is_folder(self, target: Path) -> bool:
        return False

    def write(self, target: Path, estimates: Estimates, as_flags: bool = False) -> None:
        require_netcdf_name(target)
        write_dataset(target, self._dataset(estimates[0], as_flags))

    def _dataset(self, estimate: np.ndarray, as_flags: bool) -> xr.Dataset:
        record = self._stations
        stamps = record.stamps
        new = estimate[len(record.values) :]
        new = flags_of(new * np.nan, new) if as_flags else new
        shape = (len(self._models), *(len(axis[1]) for axis in self._axes.values()), -1)
        times = np.arange(new.shape[1]) if stamps is None else stamps.times
        if stamps and stamps.dates is not None:  # in UTC, if the table gave a zone
            is_zoned = np.abs(stamps.times - stamps.wall).max() < DAY
            moments = np.rint(stamps.times * 1e6).astype("datetime64[us]")
            times = moments if is_zoned and (stamps.times % MONTH).any() else stamps.dates
        dataset = xr.Dataset(coords={"time": times, **self._axes}, attrs={"Conventions": "CF-1.8"})
        for model, field in zip(self._models, new.reshape(shape), strict=True):
            like = record.by_series[model]
            title = like.name if len(like.series) > 1 or len(self._models) > 1 else "value"
            name = re.sub(r"\W+", "_", title).strip("_") or "value"
            while name in dataset.variables:
                name += "_"
            described = {"long_name": title} | ({"units": like.unit} if like.unit else {})
            attributes = FLAG_ATTRIBUTES if as_flags else described
            dataset[name] = xr.Variable((*self._axes, "time"), field, attributes)
        return dataset.transpose("time", *(("lat", "lon") if "lat" in self._axes else ("y", "x")))
