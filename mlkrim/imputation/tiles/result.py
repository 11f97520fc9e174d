"""What `impute` returns for a map in tiles: lazy datasets, and a `write` that can be resumed."""

import shutil
from collections.abc import Hashable, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import dask
import pandas as pd
import xarray as xr

from mlkrim._version import __version__
from mlkrim.imputation.companions import companions, superseding
from mlkrim.imputation.result import Imputation
from mlkrim.imputation.suspects import SUSPECT_COLUMNS, spell_rows
from mlkrim.imputation.tiles.cube import Cube
from mlkrim.imputation.tiles.listing import Listing, list_suspects
from mlkrim.imputation.tiles.running import TileFolder, cluster_of
from mlkrim.imputation.tiles.tile import ESTIMATE, LOWER, UPPER, for_workers
from mlkrim.tables.cubes.lazy_files import LazySource
from mlkrim.tables.cubes.lazy_writing import (
    Fills,
    flag_dataset,
    is_folder_of_files,
    require_replaceable,
    require_target,
    with_history,
    write_filled,
    write_flags,
)
from mlkrim.tables.cubes.source import FLAG_ATTRIBUTES, REFILLED_ATTRIBUTES, UNNAMED
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.atomic import make_private_folder
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import listed, warn


class TiledImputation(Imputation):
    """Its tables are Dask-backed, and nothing is filled until they are computed or written."""

    def __init__(
        self,
        given: Any,
        source: LazySource,
        cubes: dict[Hashable, Cube],
        schema: Schema,
        settings: ImputeSettings,
        scheduler: Any,
    ) -> None:
        self.cubes = cubes
        self.settings = settings
        self.draws = []
        self.totals = None
        self._given = given
        self._source = source
        self._schema = schema
        self._scheduler = scheduler

    def __repr__(self) -> str:
        return self.schema.description

    @property
    def schema(self) -> Schema:
        return self._schema

    @property
    def unchecked(self) -> str:
        return "" if self.settings.check else "The error was not estimated."

    @property
    def is_one_quantity(self) -> bool:
        return False

    @cached_property
    def values(self) -> Any:
        return self._filled(ESTIMATE)

    @cached_property
    def bounds(self) -> tuple[Any, ...] | None:  # type: ignore[override]
        return self._filled(LOWER), self._filled(UPPER)

    @cached_property
    def flags(self) -> Any:
        flags = self._flags({name: cube.fields[ESTIMATE] for name, cube in self.cubes.items()})
        return self._as_given(flag_dataset(self._source.dataset, flags))

    @cached_property
    def errors(self) -> pd.DataFrame:
        table = pd.concat([cube.errors() for cube in self.cubes.values()])
        return table[table["filled"] + table["left_empty"] > 0]

    @cached_property
    def listings(self) -> list[Listing]:
        return [*map(list_suspects, self.cubes.values())]

    @cached_property
    def suspects(self) -> pd.DataFrame:
        rows = [row for listing in self.listings for row in spell_rows(*listing)]
        return pd.DataFrame(rows, columns=SUSPECT_COLUMNS)

    def write(self, target: Path | str, flags: bool = False, bounds: bool = False) -> list[Path]:
        """Finished tiles wait in a folder beside `target`, so that a killed run can resume."""
        target = Path(target)
        source = self._source
        is_folder = is_folder_of_files(target)
        others = companions(target, flags, bounds, 0, is_folder)
        waiting = target.with_name(f".{target.name}.tiles")
        with (
            self.run.writing(target, *others),
            superseding(target, others, self.run.input_files, is_folder),
            cluster_of(self._scheduler) as client,
            dask.config.set(scheduler="synchronous"),
        ):
            require_target(source, target)
            for path in others:
                require_replaceable(source, path)
            make_private_folder(waiting)
            folders = {
                name: self._fill_into(waiting / str(number), name, client)
                for number, name in enumerate(self.cubes)
            }
            if flags:
                fills = self._fills(folders, ESTIMATE)
                estimates = {name: each.lazy() for name, each in fills.items()}
                write_flags(source, others[0], self._flags(estimates))
            for path, field in zip(others[flags:], (LOWER, UPPER), strict=False):
                write_filled(source, path, self._fills(folders, field))
            write_filled(source, target, self._fills(folders, ESTIMATE))
        shutil.rmtree(waiting)
        return [target, *others]

    def write_report(self, target: Path | str, title: str = "") -> None:
        raise InputError("A map in tiles has no report or plot: draw the filled file itself.")

    def plot(self, target: Path | str) -> None:
        self.write_report(target)

    def _fill_into(self, parent: Path, name: Hashable, client: Any) -> TileFolder:
        cube = self.cubes[name]
        # A function prints with its address, which is another in each run.
        settings = vars(for_workers(self.settings)) | {"stages": None}
        folder = TileFolder(parent, cube, (__version__, self._source.fingerprint, name, settings))
        if cube.has_gaps:
            model = cube.learned.model
            with self.settings.stages(f"Filling {name}") as progress:
                folder.fill(model, client, progress)
        return folder

    def _fills(self, folders: Mapping[Hashable, TileFolder], field: int) -> dict[Hashable, Fills]:
        return {
            name: Fills(cube.map, partial(folders[name].read, field), cube.kept_readings())
            for name, cube in self.cubes.items()
        }

    def _filled(self, field: int) -> Any:
        if conflicts := self._source.joined.conflicts:
            warn(
                f"The files disagree on what {listed(conflicts)} is, so one dataset cannot hold "
                "it: `write` a folder to keep it."
            )
        arrays = {name: cube.map.filled(cube.fields[field]) for name, cube in self.cubes.items()}
        return self._as_given(with_history(self._source.dataset.assign(arrays), arrays))

    def _flags(self, estimates: Mapping[Hashable, Any]) -> dict[Hashable, xr.Variable]:
        refills = self.settings.suspects == "refill"
        flags = {}
        for name, cube in self.cubes.items():
            flags[name] = cube.map.like_array(cube.flags(estimates[name]))
            flags[name].attrs = REFILLED_ATTRIBUTES if refills else FLAG_ATTRIBUTES
        return flags

    def _as_given(self, dataset: xr.Dataset) -> Any:
        if not isinstance(self._given, xr.DataArray):
            return dataset
        return dataset[self._given.name or UNNAMED].rename(self._given.name)
