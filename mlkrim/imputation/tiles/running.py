"""Filling tiles into a folder, on this machine or on a Dask cluster. A later run resumes there."""

import hashlib
import logging
import shutil
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

import dask
import numpy as np
from joblib import Parallel, delayed

from mlkrim.imputation.tiles.cube import Cube
from mlkrim.imputation.tiles.model import TileModel
from mlkrim.imputation.tiles.tiling import Index, Region, shape_of
from mlkrim.method import Progress
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import argument, counted, note

CONNECT_SECONDS = 10
# So many tiles a thread are on a cluster at once. Each is fetched and dropped as it ends.
TILES_A_THREAD = 2
RESUME = "give the same command again, which resumes."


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
        with _without_log("distributed.client"), client:
            yield client
        return
    try:
        client = scheduler or default_client()
    except ValueError:
        client = None
    yield client


@contextmanager
def _without_log(name: str) -> Iterator[None]:
    """A client that loses its scheduler logs tracebacks, where one line of ours says it all."""
    logger = logging.getLogger(name)
    was_disabled = logger.disabled
    logger.disabled = True
    try:
        yield
    finally:
        logger.disabled = was_disabled


class TileFolder:
    """Finished tiles. Those of other data or settings, which have another `key`, are deleted."""

    def __init__(self, parent: Path, cube: Cube, key: object) -> None:
        self.cube = cube
        text = repr((key, cube.tiling))
        self.folder = parent / hashlib.sha256(text.encode()).hexdigest()[:16]
        for other in {*parent.glob("*")} - {self.folder}:
            shutil.rmtree(other)
        self.folder.mkdir(parents=True, exist_ok=True)

    def path(self, tile: Index) -> Path:
        return self.folder / f"{'-'.join(map(str, tile))}.npy"

    def fill(self, model: TileModel, client: Any, progress: Progress) -> None:
        tiles = [*self.cube.tiling.tiles()]
        left = [tile for tile in tiles if not self.path(tile).exists()]
        if done := len(tiles) - len(left):
            note(f"Resuming with {done:,} of {counted(len(tiles), 'tile')} done.")
        if client:
            results = _on_cluster(self.cube, model, left, client)
        else:
            results = _on_this_machine(self.cube, model, left)
        with warnings.catch_warnings():
            # joblib replaces a worker that has grown, between two tiles, and nothing is lost.
            warnings.filterwarnings("ignore", "A worker stopped while some jobs")
            for count, (tile, fields) in enumerate(results, start=1):
                with atomic_path(self.path(tile)) as scratch:
                    np.save(scratch, fields)
                progress(count, len(left))

    def read(self, field: int, region: Region) -> np.ndarray:
        if not self.cube.has_gaps:
            return np.full(shape_of(region), np.nan)
        tiles = self.cube.tiling.reaching(region)
        return self.cube.blend(region, (np.load(self.path(tile), "r")[field] for tile in tiles))


def _on_this_machine(
    cube: Cube, model: TileModel, tiles: Sequence[Index]
) -> Iterator[tuple[Index, np.ndarray]]:
    shared = dask.delayed(model, traverse=False)
    tasks = (delayed(_computed)(tile, cube.task(shared, tile)) for tile in tiles)
    count = max(min(cube.workers, len(tiles)), 1)
    return Parallel(count, return_as="generator_unordered", max_nbytes=None, batch_size=1)(tasks)


def _computed(tile: Index, task: Any) -> tuple[Index, np.ndarray]:
    return tile, task.compute(scheduler="synchronous")


def _on_cluster(
    cube: Cube, model: TileModel, tiles: Sequence[Index], client: Any
) -> Iterator[tuple[Index, np.ndarray]]:
    from distributed import KilledWorker
    from distributed.comm import CommClosedError

    lost = f"The Dask scheduler was lost: once it runs, {RESUME}"
    try:
        yield from _as_they_end(cube, model, tiles, client)
    except (CancelledError, CommClosedError) as error:
        raise InputError(lost) from error
    except KilledWorker as error:
        raise InputError(
            f"A tile keeps killing its worker: give the workers more memory, and {RESUME}"
        ) from error
    except Exception as error:
        # A closed client raises errors of many types.
        if client.status != "running":
            raise InputError(lost) from error
        if isinstance(error, ImportError | OSError):
            raise InputError(
                f"A worker failed ({' '.join(str(error).split())}): give each one mlkrim, and the "
                f"input at the same path; then {RESUME}"
            ) from error
        raise


def _as_they_end(
    cube: Cube, model: TileModel, tiles: Sequence[Index], client: Any
) -> Iterator[tuple[Index, np.ndarray]]:
    from distributed import as_completed

    threads = sum(client.nthreads().values())
    if not threads:
        note("The Dask cluster has no worker yet: the tiles wait for one.")
    # A task, unlike scattered data, is made again if the worker that holds it dies.
    shared = client.submit(lambda: model, pure=False)
    waiting = iter(tiles)
    running = as_completed(loop=client.loop)
    tile_of: dict[Any, Index] = {}

    def submit(threads: int) -> None:
        for tile in islice(waiting, max(TILES_A_THREAD * max(threads, 1) - len(tile_of), 0)):
            future = client.compute(cube.task(shared, tile))
            tile_of[future.key] = tile
            running.add(future)

    submit(threads)
    for future in running:
        yield tile_of.pop(future.key), future.result()
        # Workers may have joined since.
        submit(sum(client.nthreads().values()))
