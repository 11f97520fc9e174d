"""Text tables in gz, bz2, xz and zip files. Their unpacked size is checked first."""

import bz2
import gzip
import lzma
import shutil
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any

from mlkrim.files.limits import require_unpacked
from mlkrim.tables.formats.sheet import TEXT_SUFFIXES, Edits, Sheet
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, reading

COMPRESSED: dict[str, Any] = {".gz": gzip, ".bz2": bz2, ".xz": lzma}
CHUNK_BYTES = 2**20


def unpacked_name(path: Path) -> Path:
    """readings.csv for readings.csv.gz."""
    return path.with_suffix("") if path.suffix.lower() in (*COMPRESSED, ".zip") else path


def tagged(path: Path, tag: str, is_folder: bool = False) -> Path:
    """readings.TAG.csv.gz for readings.csv.gz."""
    inner = unpacked_name(path)
    ending = "" if is_folder else inner.suffix + (path.suffix if inner != path else "")
    return path.with_name(f"{path.name.removesuffix(ending)}.{tag}{ending}")


def decompress(path: Path) -> bytes:
    """These formats declare no size that can be trusted, so a first pass only counts."""
    with reading(path, f"a {path.suffix} file"), COMPRESSED[path.suffix.lower()].open(path) as file:
        size = 0
        while chunk := file.read(CHUNK_BYTES):
            size += len(chunk)
            require_unpacked(size, path)
        file.seek(0)
        return bytes(file.read(size))


def zip_members(
    path: Path, is_wanted: Callable[[PurePosixPath], bool], name: str | None
) -> dict[str, bytes]:
    """The contents of the member called `name`, or else of each that is wanted."""
    with reading(path, "a zip archive"), zipfile.ZipFile(path) as archive:
        members = [member for member in archive.infolist() if member.file_size]
        require_unpacked(sum(member.file_size for member in members), path)
        names = listed(member.filename for member in members) or "nothing"
        if name:
            members = [m for m in members if name in (m.filename, PurePosixPath(m.filename).name)]
        else:
            members = [m for m in members if is_wanted(PurePosixPath(m.filename))]
        require(members, f"{path} holds {names}: name a text table with `sheet`, or unpack it.")
        contents = {}
        for member in members:
            with archive.open(member) as file:
                contents[member.filename] = file.read(member.file_size)
        return contents


def write_packed(
    target: Path, sheet: Sheet, edits: Edits, as_text: Callable[[Path], None] | None = None
) -> None:
    """Write the edited sheet into an archive. A zip from a zip keeps its other members.

    `as_text` writes the table if the sheet is not text of the kind that `target` names.
    """
    inner, is_zip = unpacked_name(target), target.suffix.lower() == ".zip"
    with atomic_path(target) as scratch, tempfile.TemporaryDirectory(dir=target.parent) as folder:
        files = {}
        if is_zip and (members := sheet.members(edits)):
            for number, (name, (member, own)) in enumerate(members.items()):
                files[name] = Path(folder, f"{number}{member.path.suffix}")
                member.write(files[name], own)
        else:
            plain = Path(folder, inner.name)
            files[inner.name if inner.suffix.lower() in TEXT_SUFFIXES else f"{inner.name}.csv"] = (
                plain
            )
            if as_text is None or (
                sheet.delimiter
                and (sheet.writes(inner) or inner.suffix.lower() not in TEXT_SUFFIXES)
            ):
                sheet.write(plain, edits)
            else:
                as_text(plain)
        if is_zip:
            _write_zip(scratch, files, sheet.path)
        else:
            with (
                plain.open("rb") as source,
                COMPRESSED[target.suffix.lower()].open(scratch, "wb") as out,
            ):
                shutil.copyfileobj(source, out)


def _write_zip(target: Path, files: dict[str, Path], source: Path) -> None:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, path in files.items():
            archive.write(path, name)
        if source.suffix.lower() == ".zip":
            copy_members(source, archive)


def copy_members(source: Path, archive: zipfile.ZipFile) -> None:
    """Add the members of `source` that `archive` lacks."""
    written = set(archive.namelist())
    with zipfile.ZipFile(source) as old:
        for member in old.infolist():
            if member.filename not in written:
                info = zipfile.ZipInfo(member.filename, member.date_time)
                info.compress_type, info.external_attr = archive.compression, member.external_attr
                with old.open(member) as content, archive.open(info, "w", force_zip64=True) as out:
                    shutil.copyfileobj(content, out)
