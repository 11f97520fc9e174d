"""Series that go, within another's gaps, far beyond anything that the two were seen to do together.

A model carries a slight or chance relation out to any distance, and no hidden reading can show the
harm. So an excursion informs the gap only if the readings say that it should.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy.ndimage import binary_dilation, binary_propagation, label
from scipy.special import bdtrc

from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.screening import Screened
from mlkrim.tables.record.meaning import COPIED_IN_TIME, PLAIN
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import listed, note, quietly

# Pairs of series are compared in tables of up to this many; a map's cells share their gaps anyway.
MOST_COMPARED = 200
# Fewer shared readings say nothing of a relation, and a shorter excursion is screened as a spike.
FEWEST_SHARED = 20
FEWEST_STEPS = 3
# The usual range leaves out this share at each side, and far is beyond it by this share of itself.
TRIMMED = 0.01
FAR = 1 / 3
# An excursion has at least this share of its far readings in the gaps.
LEAST_IN_GAPS = 0.8
# The least correlation of series that share their events, of a witness, and of a twin.
RELATED = 0.5
CLOSE = 0.7
TWIN = 0.9
# A witness shares an event if it moves by this share of what its correlation promises.
LEAST_MOVE = 0.2


class Excursions(NamedTuple):
    """(series, step) booleans.

    Attributes:
        misleading: The readings that are to inform none of the `exposed` gaps.
        exposed: The gaps that they would drag.
        informed: The gaps that rightly follow an excursion, as in a heat wave or a flood.
    """

    misleading: np.ndarray
    exposed: np.ndarray
    informed: np.ndarray

    def set_aside(self, screened: Screened) -> Screened:
        return replace(screened, readings=np.where(self.misleading, np.nan, screened.readings))


class _Excursion(NamedTuple):
    """Where `source` is far beyond its usual range in the gaps of `target`.

    Attributes:
        is_beyond: The far readings, with their flanks back to the edge of that range.
        excess: How far beyond it each of those is.
    """

    source: int
    target: int
    is_beyond: np.ndarray
    is_far: np.ndarray
    excess: np.ndarray


def solve_undragged(
    solve: Callable[[Record, Screened, ImputeSettings], Filling],
    record: Record,
    screened: Screened,
    settings: ImputeSettings,
    excursions: Excursions | None,
) -> Filling:
    """The exposed gaps are filled without the misleading readings, and all others with them."""
    if excursions is None or not excursions.exposed.any():
        return solve(record, screened, settings)
    misleading, exposed, _ = excursions
    sources = listed(compress(record.names, np.asarray(misleading.any(axis=1))))
    targets = listed(compress(record.names, np.asarray(exposed.any(axis=1))))
    note(f"Some gaps of {targets} are filled without the unusual readings of {sources}.")
    without = excursions.set_aside(screened)
    is_near = binary_dilation(misleading.any(axis=0), iterations=FEWEST_STEPS)
    if not (screened.gaps & ~exposed)[:, is_near].any():
        return solve(record, without, settings)
    solution = solve(record, screened, settings)
    with quietly():
        undragged = solve(record, without, replace(settings, check=False))
    # Bounds that a method owes to its check alone are moved with the estimate.
    if solution.bounds and not undragged.bounds:
        shift = undragged.estimate - solution.estimate
        undragged.bounds = Bounds(*(side + shift for side in solution.bounds))
    for array, replacement in zip(solution.arrays, undragged.arrays, strict=True):
        array[exposed] = replacement[exposed]
    return solution


def find_excursions(
    record: Record, screened: Screened, settings: ImputeSettings
) -> Excursions | None:
    """None if there is none, as in most tables, or if the method heeds no other series."""
    readings = screened.readings
    is_compared = len(readings) <= MOST_COMPARED and settings.method != "linear"
    if not (is_compared and (found := [*_excursions(record, screened)])):
        return None
    misleading, exposed, informed, needed = np.zeros((4, *readings.shape), dtype=bool)
    trusted = []
    for excursion in found:
        source, target, is_beyond, is_far, _ = excursion
        runs, _ = label(np.isnan(readings[target]))
        is_reached = np.isin(runs, runs[is_far]) & screened.gaps[target]
        if _should_inform(readings, excursion):
            informed[target] |= is_reached
            trusted.append(excursion)
        else:
            exposed[target] |= is_reached
            misleading[source] |= _whole_spells(is_beyond, is_far, runs)
    # One solve serves all the exposed gaps, so it keeps what any of them should follow.
    for source, target, is_beyond, _, _ in trusted:
        needed[source] |= is_beyond & exposed[target]
    misleading &= ~needed & ~np.isnan(readings)
    return Excursions(misleading, exposed & misleading.any(), informed)


def _excursions(record: Record, screened: Screened) -> Iterator[_Excursion]:
    readings = screened.readings
    is_read = ~np.isnan(readings)
    counts = np.count_nonzero(is_read, axis=1)
    is_plain = record.is_of_kind(*PLAIN)
    is_modelled = ~record.is_of_kind(*COPIED_IN_TIME) & (counts >= FEWEST_SHARED)
    targets = np.flatnonzero(is_modelled & screened.gaps.any(axis=1))
    gaps = ~is_read[targets]
    chance = 1 / max(len(targets) * len(readings), 1)
    for source in np.flatnonzero(is_plain & is_modelled).tolist() if targets.size else ():
        order = np.argsort(readings[source])[: counts[source]]
        for sign, furthest in ((-1, order), (1, order[::-1])):
            signed = sign * readings[source]
            for target in targets[_lack_the_furthest(gaps, furthest, chance)].tolist():
                usual = signed[is_read[source] & is_read[target]]
                if len(usual) < FEWEST_SHARED:
                    continue
                low, high = np.quantile(usual, [TRIMMED, 1 - TRIMMED])
                is_far = signed > high + FAR * (high - low)
                count = np.count_nonzero(is_far)
                is_far &= ~is_read[target]
                is_unseen = np.count_nonzero(is_far) >= max(FEWEST_STEPS, LEAST_IN_GAPS * count)
                if high > low and is_unseen and screened.gaps[target, is_far].any():
                    is_beyond = binary_propagation(is_far, mask=signed > high)
                    yield _Excursion(source, target, is_beyond, is_far, signed[is_beyond] - high)


def _lack_the_furthest(gaps: np.ndarray, furthest: np.ndarray, chance: float) -> np.ndarray:
    """Which rows of `gaps` hold more of the first few, or many, `furthest` steps than by chance."""
    sizes = FEWEST_STEPS * 2 ** np.arange(10)
    sizes = sizes[2 * sizes <= len(furthest)]
    starts = np.append(0, sizes[:-1])
    lacking = np.add.reduceat(gaps[:, furthest[: sizes[-1]]], starts, axis=1, dtype=int).cumsum(1)
    share = np.count_nonzero(gaps, axis=1)[:, None] / gaps.shape[1]
    is_rare = bdtrc(lacking - 1, sizes, share) < chance
    return np.asarray((is_rare & (lacking >= LEAST_IN_GAPS * sizes)).any(axis=1))


def _should_inform(readings: np.ndarray, excursion: _Excursion) -> bool:
    """Whether the two are related, and the event is not the source's alone."""
    source, target, _, is_far, excess = excursion
    usual = readings[:, ~np.isnan(readings[source]) & ~np.isnan(readings[target])]
    scores = _standardised(readings, usual)
    usual = _standardised(usual, usual)
    with_source = _correlations(usual, source)
    if not abs(with_source[target]) >= RELATED:
        return False
    with_target = _correlations(usual, target)

    during = scores[:, is_far]
    is_there = ~np.isnan(during)
    is_witness = (np.abs(with_source) >= CLOSE) & (2 * is_there.sum(axis=1) >= during.shape[1])
    is_witness[[source, target]] = False
    promised = with_source[:, None] * np.where(is_there, during[source], 0)
    follows = np.nansum(during * promised, axis=1) >= LEAST_MOVE * (promised**2).sum(axis=1)
    if (is_witness & follows & (np.abs(with_target) >= CLOSE)).any():
        return True
    # A twin that is nearer to the source than the target is would have had the event too.
    is_nearer = np.abs(with_source) >= max(abs(with_source[target]), TWIN)
    if (is_witness & is_nearer & ~follows).any():
        return False
    # A flood passes through the values between. A shutdown or a failed probe sits apart from them.
    near, far = np.quantile(excess, [0.1, 0.9])
    if near <= 2 * (far - near):
        return True
    # A twin is followed even there, if it went by degrees.
    on_the_way = np.count_nonzero(excess < 0.8 * np.median(excess))
    return bool(abs(with_source[target]) >= TWIN and on_the_way >= FEWEST_STEPS)


def _standardised(values: np.ndarray, usual: np.ndarray) -> np.ndarray:
    """In each series' spreads about its mean, both of the `usual` readings; NaN if it has none."""
    is_read = ~np.isnan(usual)
    counts = is_read.sum(axis=1, keepdims=True)
    centre = np.nansum(usual, axis=1, keepdims=True) / counts.clip(1)
    spread = np.sqrt(np.nansum((usual - centre) ** 2, axis=1, keepdims=True) / counts.clip(1))
    return (values - centre) / np.where((spread > 0) & (counts >= FEWEST_SHARED), spread, np.nan)


def _correlations(scores: np.ndarray, series: int) -> np.ndarray:
    """Of each row of `scores` with one that has no gap."""
    is_read = ~np.isnan(scores)
    known = np.nan_to_num(scores)
    norms = np.sqrt((known**2).sum(axis=1) * (is_read @ known[series] ** 2))
    return known @ known[series] / np.where(norms > 0, norms, np.inf)


def _whole_spells(is_beyond: np.ndarray, is_far: np.ndarray, runs: np.ndarray) -> np.ndarray:
    """The readings to set aside. `runs` number the target's gaps."""
    spells = is_beyond.copy()
    for run in np.unique(runs[is_far]):
        steps = np.flatnonzero(spells & (runs == run))
        # A series is already off before it leaves its range, and while a cycle takes it back in.
        length = steps[-1] - steps[0]
        if 4 * len(steps) > length:
            around = slice(max(steps[0] - length // 2, 0), steps[-1] + length // 2 + 1)
            spells[around] |= runs[around] == run
    return spells
