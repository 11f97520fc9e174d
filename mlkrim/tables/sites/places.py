"""Sites with their positions and covariates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from mlkrim.tables.sites.matching import arrange_positions
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note

# Station lists mark an unknown height, and the like, with these.
UNKNOWN = (-999, -999.9, -9999, -99999, np.inf, -np.inf)


@dataclass(frozen=True, eq=False)
class Places:
    """(site, axis) `points`, and a number for each site under each name in `covariates`."""

    points: np.ndarray
    geographic: bool
    covariates: dict[str, np.ndarray] = field(default_factory=dict)
    ids: Sequence[str] = ()

    @classmethod
    def of_table(
        cls,
        points: np.ndarray,
        geographic: bool,
        others: Mapping[str, np.ndarray],
        ids: Sequence[str],
        source: object,
    ) -> "Places":
        """`others` are the columns that are neither position nor id: numbers, NaN for words."""
        covariates = {
            name: np.where(np.isin(column, UNKNOWN), np.nan, column)
            for name, column in others.items()
            if np.isfinite(column).any()
        }
        if covariates:
            note(f"{source} gives the sites' covariates: {listed(covariates)}.")
        if unused := [name for name in others if name not in covariates]:
            note(f"{source} has columns that are not numbers, and not used: {listed(unused)}.")
        return cls(points, geographic, covariates, ids)

    def arranged(self, rows: np.ndarray, sensors: Sequence[str], source: object) -> "Places":
        """A row for each of the `sensors`, from its place among `rows` or -1."""
        points = arrange_positions(self.points, rows, sensors, source)
        matched = {self.ids[row] for row in rows[rows >= 0]} if self.ids else set()
        if spare := [name for name in dict.fromkeys(self.ids) if name and name not in matched]:
            note(f"{source} also places {listed(spare)}, which the table lacks: `at` adds sites.")
        covariates = {
            name: np.where(rows >= 0, column[rows], np.nan)
            for name, column in self.covariates.items()
        }
        return Places(points, self.geographic, covariates, sensors)

    def as_targets(self, source: object) -> "Places":
        """Checked, and with an id for every row."""
        ids = self.ids or [f"at{n + 1}" for n in range(len(self.points))]
        require(len(ids), f"{source} has no site: give a row for each.")
        unplaced = np.array(ids)[~np.isfinite(self.points).all(axis=1)]
        named = listed(name or "a row with no id" for name in unplaced)
        require(not len(unplaced), f"{source} has no position for {named}: give one.")
        require(
            all(ids) and len({*ids}) == len(ids),
            f"{source} has an empty or a repeated id: give each site its own.",
        )
        return Places(self.points, self.geographic, self.covariates, ids)
