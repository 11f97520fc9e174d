"""A folder or an archive with one table a station, read as one long table."""

import tempfile
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

import numpy as np

from mlkrim.files.limits import require_cells
from mlkrim.tables.formats.cells import Kind, key
from mlkrim.tables.formats.packed import COMPRESSED, unpacked_name, write_packed
from mlkrim.tables.formats.sheet import Edits, Sheet
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import Layout, find_layout
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.schema.times import time_columns
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.atomic import make_folder, move_into_place
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed, quietly, warn

KEY_NAME = "file"


@dataclass(frozen=True, eq=False)
class Member:
    """One file, and the `columns` of the long table that its own are."""

    name: str
    grid: Grid
    layout: Layout
    columns: np.ndarray


def join_sheets(path: Path, sheets: dict[str, Sheet], settings: ImputeSettings) -> Sheet:
    """The files whose time columns are those of the largest; the rest are named and left out."""
    require(not settings.transpose, f"{path} holds several files, which cannot be transposed.")
    found, clocks = {}, {}
    for name, sheet in sheets.items():
        grid = Grid(sheet, settings)
        try:
            with quietly():
                layout = find_layout(grid)
                time = time_columns(Profile(grid, layout), [*range(len(layout.names))], False)
        except InputError as error:
            warn(f"{name} is left out. {error}")
            continue
        clocks[name] = [key(layout.names[column]) for column in time]
        found[name] = grid
    timed = [name for name in found if clocks[name]]
    require(timed, f"{path} holds no table with a time column: name the column with `time`.")
    usual = clocks[max(timed, key=lambda name: np.count_nonzero(found[name].kinds == Kind.NUMBER))]
    if others := [name for name in found if clocks[name] != usual]:
        warn(f"Left out of {path}, not having the others' time columns: {listed(others)}.")
    grids = {name: grid for name, grid in found.items() if name not in others}
    return FolderSheet(path, grids)


class FolderSheet(Sheet):
    """Columns are matched by name. The first holds each file's name without its extension."""

    header = 1
    is_plain = True
    key = (0,)

    def __init__(self, path: Path, grids: dict[str, Grid]) -> None:
        titles: dict[tuple[str, int], int] = {(KEY_NAME, -1): 0}
        self.files = []
        for name, grid in grids.items():
            layout = find_layout(grid)
            own = [(title, layout.names[:n].count(title)) for n, title in enumerate(layout.names)]
            columns = np.array([titles.setdefault(title, len(titles)) for title in own])
            rows = layout.rows[grid.kinds[layout.rows].any(axis=1)]
            self.files.append(Member(name, grid, replace(layout, rows=rows), columns))
        sizes = [len(member.layout.rows) for member in self.files]
        require_cells(sum(sizes), len(titles), path)
        self.starts = np.cumsum([1, *sizes])
        self.owner = np.append(0, np.repeat(np.arange(len(sizes)), sizes))
        self.origin = np.concatenate([[0], *(member.layout.rows for member in self.files)])
        cells = np.full((len(self.owner), len(titles)), "", dtype=object)
        self._kinds = np.zeros(cells.shape, dtype=np.int8)
        self._has = np.zeros((len(sizes), len(titles)), dtype=bool)
        units = np.full(len(titles), "", dtype=object)
        cells[0] = [title for title, _ in titles]
        self._kinds[0, cells[0] != ""] = self._kinds[:, 0] = Kind.WORD
        stems = [unpacked_name(Path(member.name)).stem for member in self.files]
        for n, member in enumerate(self.files):
            rows = slice(self.starts[n], self.starts[n + 1])
            cells[rows, 0] = stems[n] if stems.count(stems[n]) == 1 else member.name
            cells[rows, member.columns] = member.grid.cells[member.layout.rows]
            self._kinds[rows, member.columns] = member.grid.kinds[member.layout.rows]
            self._has[n, member.columns] = True
            if member.layout.units:
                units[member.columns] = member.layout.units
        self.units = units.tolist()
        super().__init__(path, cells)

    def classify(self, na: Collection[str]) -> np.ndarray:
        return self._kinds

    def has_cells(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return np.asarray(self._has[self.owner[rows], columns])

    def line(self, row: int) -> str:
        member = self.files[self.owner[row]]
        return f"{member.grid.line(self.origin[row])} of {member.name}"

    def where(self, row: int, column: int) -> str:
        member = self.files[self.owner[row]]
        if column not in member.columns:
            return f"{self.path}, {self.line(row)}"
        return member.grid.where(self.origin[row], member.columns.tolist().index(column))

    def writes(self, target: Path) -> bool:
        return False

    def members(self, edits: Edits) -> dict[str, tuple[Sheet, Edits]]:
        owner = np.append(self.owner, self.owner[edits.added[:, 0]])
        return {
            member.name: (member.grid.sheet, self._own_edits(n, edits, owner))
            for n, member in enumerate(self.files)
        }

    def _own_edits(self, number: int, edits: Edits, owner: np.ndarray) -> Edits:
        member, count = self.files[number], len(self.cells)
        is_added = owner[count:] == number
        rows = np.append(self.origin, len(member.grid.cells) + np.cumsum(is_added) - 1)
        columns = np.full(self.cells.shape[1], -1)
        columns[member.columns] = np.arange(len(member.columns))
        own = edits.only((owner[edits.rows] == number) & (columns[edits.columns] >= 0))
        sources = edits.added[is_added][:, member.columns]
        # A time that only other files have is copied from theirs as it stands.
        foreign = (sources >= 0) & (self.owner[sources] != number)
        cells = {
            (len(member.grid.cells) + int(row), int(c)): self.cells[
                sources[row, c], member.columns[c]
            ]
            for row, c in np.argwhere(foreign)
        } | {
            (int(rows[row]), int(columns[column])): cell
            for (row, column), cell in edits.cells.items()
            if owner[row] == number and columns[column] >= 0
        }
        first, last = self.starts[number], self.starts[number + 1] - 1
        after = np.broadcast_to(edits.after, len(is_added))[is_added]
        return replace(
            own,
            rows=rows[own.rows],
            columns=columns[own.columns],
            added=np.where(sources < 0, -1, rows[np.where(foreign, first, sources)]),
            after=rows[np.clip(after, first, last)] - (after < first),
            cells=cells,
            dropped=rows[edits.dropped[owner[edits.dropped] == number]],
        )

    def save(self, target: Path, edits: Edits) -> None:
        """Write every file aside, and only then move them into the folder `target`."""
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".") as scratch:
            members = self.members(edits)
            for name, (sheet, own) in members.items():
                path = Path(scratch, PurePath(name).name)
                if path.suffix.lower() in COMPRESSED:
                    write_packed(path, sheet, own)
                else:
                    sheet.write(path, own)
            make_folder(target)
            for path in Path(scratch).iterdir():
                move_into_place(path, target / path.name, path.stat().st_mode)
