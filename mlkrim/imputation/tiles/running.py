"""Filling tiles into a folder, on this machine or on a Dask cluster. A later run resumes there."""

import hashlib
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

import dask
import dask.array as da
import numpy as np
from joblib import Parallel, delayed

from mlkrim.files.npy import write_npy
from mlkrim.imputation.tiles.model import FIELDS, TileModel
from mlkrim.imputation.tiles.tiling import Index
from mlkrim.imputation.tiles.variable import Cube
from mlkrim.method import Progress
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import argument, counted, note

CONNECT_SECONDS = 10
# So many tiles a thread are on a cluster at once. Each is fetched and dropped as it ends.
TILES_A_THREAD = 2


@contextmanager
def cluster_of(scheduler: Any) -> Iterator[Any]:
    """A client for an address; the user's own, given or current; or None."""
    from distributed import Client, default_client

    if isinstance(scheduler, str):
        try:
            client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {argument('scheduler', scheduler)}: check the "
                "address, or leave it out."
            ) from error
        with client:
            yield client
        return
    try:
        client = scheduler or default_client()
    except ValueError:
        client = None
    yield client


class TileFolder:
    """Finished tiles. Those of other data or settings, which have another `key`, are deleted."""

    def __init__(self, parent: Path, key: object) -> None:
        self.folder = parent / hashlib.sha256(repr(key).encode()).hexdigest()[:16]
        for other in {*parent.glob("*")} - {self.folder}:
            shutil.rmtree(other)
        self.folder.mkdir(parents=True, exist_ok=True)

    def path(self, tile: Index) -> Path:
        return self.folder / f"{'-'.join(map(str, tile))}.npy"

    def fill(
        self, cube: Cube, model: TileModel, client: Any, workers: int, progress: Progress
    ) -> None:
        tiles = [*cube.tiling.tiles()]
        left = [tile for tile in tiles if not self.path(tile).exists()]
        if done := len(tiles) - len(left):
            note(f"Resuming with {done:,} of {counted(len(tiles), 'tile')} done.")
        found = (
            _on_cluster(cube, model, left, client) if client else _here(cube, model, left, workers)
        )
        for count, (tile, fields) in enumerate(found, start=1):
            with atomic_path(self.path(tile)) as scratch:
                write_npy(scratch, fields)
            progress(count, len(left))

    def fields(self, cube: Cube) -> list[Any]:
        """The estimate and its bounds, in the readings' own chunks.

        Chunks of another shape would share inputs, and Dask would then hold many of them at once.
        """
        tiling = cube.tiling

        def blended(field: int, block_info: dict) -> np.ndarray:
            region = tuple(slice(*ends) for ends in block_info[None]["array-location"])
            found = (np.load(self.path(tile), "r")[field] for tile in tiling.reaching(region))
            return tiling.blended(region, found)

        like = {"chunks": cube.readings.chunks, "meta": np.empty((0, 0, 0), np.float32)}
        return [da.map_blocks(blended, field, dtype=np.float32, **like) for field in range(FIELDS)]


def _here(
    cube: Cube, model: TileModel, tiles: Sequence[Index], workers: int
) -> Iterator[tuple[Index, np.ndarray]]:
    shared = dask.delayed(model, traverse=False)
    tasks = (delayed(_computed)(tile, cube.task(shared, tile)) for tile in tiles)
    count = max(min(workers, len(tiles)), 1)
    return Parallel(count, return_as="generator_unordered", max_nbytes=None, batch_size=1)(tasks)


def _computed(tile: Index, task: Any) -> tuple[Index, np.ndarray]:
    return tile, task.compute(scheduler="synchronous")


def _on_cluster(
    cube: Cube, model: TileModel, tiles: Sequence[Index], client: Any
) -> Iterator[tuple[Index, np.ndarray]]:
    from distributed import as_completed

    # A task, unlike scattered data, is made again if the worker that holds it dies.
    shared = client.submit(lambda: model, pure=False)
    waiting, running, places = iter(tiles), as_completed(loop=client.loop), {}

    def submit(count: int) -> None:
        for tile in islice(waiting, count):
            running.add(future := client.compute(cube.task(shared, tile)))
            places[future.key] = tile

    submit(TILES_A_THREAD * max(sum(client.nthreads().values()), 1))
    for future in running:
        yield places.pop(future.key), future.result()
        submit(1)
