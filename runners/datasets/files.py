"""Finding a published file: in `$MLKRIM_DATA`, then in the cache, then at its source."""

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import urlparse

import pooch

from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import InputError, require

Source = Mapping[str, str]
"""A file's `url`, and its `sha256` or else its `git_blob` id; `name` may rename it here."""

DOWNLOAD_TIMEOUT_SECONDS = 30


def cache_folder() -> Path:
    return Path(os.environ.get("MLKRIM_CACHE") or pooch.os_cache("mlkrim"))


def fetch(source: Source) -> Path:
    """The verified local copy of `source`, downloaded if there is none."""
    name = Path(source.get("name") or urlparse(source["url"]).path).name
    cached = cache_folder() / name
    own_folder = os.environ.get("MLKRIM_DATA")
    for path in [Path(own_folder) / name, cached] if own_folder else [cached]:
        if path.is_file():
            require(
                _is_intact(path, source),
                f"{path} is not the published file (its checksum differs): "
                f"delete it, or replace it with {source['url']}.",
            )
            return path
    _download(source, cached)
    return cached


def _download(source: Source, target: Path) -> None:
    url = source["url"]
    cure = (
        f"download it elsewhere and put it in {target.parent}, or in a folder named by MLKRIM_DATA"
    )
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with atomic_path(target) as scratch:
            pooch.HTTPDownloader(timeout=DOWNLOAD_TIMEOUT_SECONDS)(url, str(scratch), None)
            require(
                _is_intact(scratch, source),
                f"{target.name} arrived from {url} with the wrong checksum: {cure}.",
            )
    except OSError as error:
        raise InputError(
            f"Cannot download {target.name} from {url} ({type(error).__name__}): {cure}."
        ) from error


def _is_intact(path: Path, source: Source) -> bool:
    if "sha256" in source:
        return pooch.file_hash(str(path)) == source["sha256"]
    content = path.read_bytes()
    return hashlib.sha1(b"blob %d\0" % len(content) + content).hexdigest() == source["git_blob"]
