"""The default store's SQLite file."""

import sqlite3
from contextlib import closing
from pathlib import Path
from urllib.parse import quote

from filelock import FileLock

from mlkrim.utils.atomic import atomic_path
from runners.paths import ARTIFACTS, OUTPUTS, STORE

BUSY_SECONDS = 60


def address(path: Path) -> str:
    return f"sqlite:///{quote(str(path.resolve()))}"


def setup_lock() -> FileLock:
    """Two processes that create MLflow's tables at once corrupt them."""
    OUTPUTS.mkdir(exist_ok=True)
    return FileLock(OUTPUTS / ".mlflow.lock")


def prepare() -> None:
    """Create the database, or follow it if its folder has been copied or moved."""
    if STORE.exists():
        _relocate()
        return
    from mlflow.store.tracking.sqlalchemy_store import SqlAlchemyStore

    # Built aside and moved in, since a kill half-way leaves the tables unusable.
    with atomic_path(STORE.resolve()) as scratch:
        SqlAlchemyStore(address(scratch), ARTIFACTS.resolve().as_uri()).engine.dispose()


def _relocate() -> None:
    """MLflow keeps absolute paths to the artifacts, and has no call that changes them."""
    here, ending = ARTIFACTS.resolve().as_uri(), f"/{ARTIFACTS.as_posix()}"
    with closing(sqlite3.connect(STORE, timeout=BUSY_SECONDS)) as database, database:
        places = database.execute("SELECT DISTINCT artifact_location FROM experiments").fetchall()
        roots = {
            place.rpartition(ending)[0] + ending
            for (place,) in places
            if place and place.startswith("file:") and ending in place
        }
        for root in roots - {here}:
            for table, column in (("experiments", "artifact_location"), ("runs", "artifact_uri")):
                database.execute(
                    f"UPDATE {table} SET {column} = :here || substr({column}, length(:root) + 1) "
                    f"WHERE substr({column}, 1, length(:root)) = :root",
                    {"here": here, "root": root},
                )
