"""The first stage: which readings may inform a fill, and which cells are to be filled."""

import re
from dataclasses import dataclass

import numpy as np

from mlkrim.graph.faults import CATCH_UP, MARKER, SPIKE, find_faults
from mlkrim.graph.faults.maps import MOST_SERIES, find_map_spikes, pieces, stretches
from mlkrim.imputation.catch_ups import find_catch_ups
from mlkrim.imputation.extent import Extent
from mlkrim.imputation.gaps import gaps_to_fill, in_stated_service
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.table import Record, Variable
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import MOST_LISTED, argument, listed, warn

# A unit of power, energy or turning, alone or as the last word of a name.
MACHINE_UNIT = re.compile(r"(?:^|[\s_(\[])(?:(?i:[km]wh?|wh|kvah?|kvarh?|rpm)|(?<=[(\[])W)[)\]]?$")


@dataclass(frozen=True, eq=False)
class Screened:
    """A record's (series, step) entries, sorted out.

    Attributes:
        readings: The sound ones. Gaps, markers and faults are NaN.
        faults: Each reading's kind of fault, as `find_faults` numbers them; None if there is none.
        gaps: Which entries are to be filled.
        extent: Of the sound readings, and of any that a model learned from.
    """

    readings: np.ndarray
    faults: np.ndarray | None
    gaps: np.ndarray
    extent: Extent


def screen(record: Record, settings: ImputeSettings, earlier: Extent | None = None) -> Screened:
    readings, faults = sound_readings(record, settings)
    extent = Extent.of(readings).joined(earlier)
    # From the past alone, nothing tells how long a gap is, or that a reading is the last.
    gaps = record.gaps if settings.causal else gaps_to_fill(record, readings, settings, earlier)
    gaps = _without_settled(record, in_stated_service(record, gaps))
    return Screened(readings, faults, with_refills(record, gaps, faults, settings), extent)


def sound_readings(
    record: Record, settings: ImputeSettings
) -> tuple[np.ndarray, np.ndarray | None]:
    """The `readings` and the `faults` of `Screened`, which are all that learning needs."""
    readings = record.trusted()
    faults = _faults(record, readings, settings)
    return (readings if faults is None else np.where(faults, np.nan, readings)), faults


def with_refills(
    record: Record, gaps: np.ndarray, faults: np.ndarray | None, settings: ImputeSettings
) -> np.ndarray:
    """The `gaps`, and the faulty readings too if the user wants those replaced."""
    if faults is None or settings.suspects != "refill":
        return gaps
    return gaps | ((faults > 0) & record.wanted)


def _without_settled(record: Record, gaps: np.ndarray) -> np.ndarray:
    """Less the gaps that need no estimate, and the blanks that may not be gaps at all."""
    if record.partly_known:
        gaps[record.partly_known.informing] = False
    doubted = [v for v in record.variables if v.blank_doubt and gaps[v.series].any()]
    for variable in doubted:
        gaps[variable.series] = False
    if doubted:
        names = [variable.name for variable in doubted]
        # A meaning with no column is for all of them.
        columns = [None] if len(doubted) == len(record.variables) > 1 else names[:MOST_LISTED]
        as_zeros, as_gaps = (argument("blank", dict.fromkeys(columns, m)) for m in (0, "gap"))
        warn(
            f"Left empty: the blanks of {listed(names)} may mean that nothing happened, as "
            f"{listed([doubted[0].blank_doubt])}. Say {as_zeros}, or {as_gaps} to fill them."
        )
    return gaps


def _faults(record: Record, readings: np.ndarray, settings: ImputeSettings) -> np.ndarray | None:
    if settings.suspects == "ignore":
        return None
    faults = np.zeros(readings.shape, dtype=np.int8)
    # From the past alone, the filter judges each reading as it comes.
    if not settings.causal:
        if record.grid is None:
            _judge_series(record, readings, faults)
            faults[find_catch_ups(record, readings, settings.totals is not None)] = CATCH_UP
        else:
            for variable in filter(is_screened, record.variables):
                for cells in variable.series[record.grid]:
                    _judge_map(cells, readings, faults)
    # Markers that the user did not name have their own warning, so they count only if replaced.
    if settings.suspects == "refill":
        faults[np.isnan(readings) & ~np.isnan(record.values)] = MARKER
    return faults if faults.any() else None


def is_screened(variable: Variable) -> bool:
    return variable.meaning.kind in PLAIN and not variable.levels


def _judge_series(record: Record, readings: np.ndarray, faults: np.ndarray) -> None:
    is_plain = np.array([*map(is_screened, record.variables)], dtype=bool)[record.owners]
    judged = np.flatnonzero(is_plain & ~np.isnan(readings).all(axis=1))
    if 0 < len(judged) <= MOST_SERIES:
        machines = np.array([*map(_is_machine, record.variables)])[record.owners]
        faults[judged] = find_faults(readings[judged], machines[judged])


def _is_machine(variable: Variable) -> bool:
    """Whether the file says that a flat zero is a machine at rest, and not a dead probe."""
    return any(map(MACHINE_UNIT.search, (f"({variable.unit})", variable.name)))


def _judge_map(cells: np.ndarray, readings: np.ndarray, faults: np.ndarray) -> None:
    """`cells` are the (row, column) series of one map. Tiles are judged in these same pieces."""
    step_count = readings.shape[1]
    is_read = np.zeros(cells.shape, dtype=bool)
    for steps, rows, columns in pieces((step_count, *cells.shape)):
        series = cells[rows, columns]
        piece = readings[series, steps].transpose(2, 0, 1)
        is_read[rows, columns] |= ~np.isnan(piece).all(axis=0)
        faults[series, steps] = SPIKE * find_map_spikes(piece).transpose(1, 2, 0)
    series = cells[is_read]
    for steps in stretches(len(series), step_count):
        kinds = find_faults(readings[series, steps])
        faults[series, steps] = np.where(kinds > 0, kinds, faults[series, steps])
