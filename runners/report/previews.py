"""The frames that seed 0 of an MRI run keeps, found on disk or made again."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from mlkrim.utils.devices import CPU
from mlkrim.utils.errors import InputError
from runners.config.tree import Tree
from runners.paths import PREVIEWS
from runners.replay.miniature import SLOW_SECONDS
from runners.tracking.records import Record

Preview = dict[str, np.ndarray]


@dataclass
class Previews:
    """Looks in `folders`, and then in the working folder's.

    A run that is in neither is solved again if `settings` has its key, and it is quick or
    MultiL-KRIM's, without which a sheet would show nothing of the paper.
    """

    folders: list[Path] = field(default_factory=list)
    settings: dict[str, Tree] = field(default_factory=dict)
    _refusals: set[str] = field(default_factory=set)

    def of(self, row: Record) -> Preview | None:
        key = row["settings_key"]
        if not key.isalnum():
            return None
        paths = [folder / f"{key}-0.npz" for folder in (*self.folders, PREVIEWS)]
        if not any(map(Path.is_file, paths)) and key in self.settings:
            self._make(row, paths[-1])
        for path in filter(Path.is_file, paths):
            with np.load(path, allow_pickle=False) as arrays:
                return dict(arrays)
        return None

    def _make(self, row: Record, path: Path) -> None:
        from runners.job.preview import save_frames
        from runners.job.solving import solve
        from runners.replay.rebuild import job_of_row

        is_slow = row["seconds"] > SLOW_SECONDS or row["device"] != CPU
        is_too_slow = is_slow and row["method"] != "mlkrim"
        if is_too_slow or row["dataset"] in self._refusals:
            return
        try:
            job = job_of_row(row, self.settings[row["settings_key"]], trusted=False)
            solved, data = solve(job), job.data()
        except InputError as error:
            self._refusals.add(row["dataset"])
            print(f"No further pictures of {row['dataset']}: {error}")
            return
        save_frames(path, data.truth, job.domain.comparable(data, solved.result), solved.mask)
