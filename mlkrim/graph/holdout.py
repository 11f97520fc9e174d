"""Readings to hide, so that a method can be trained or scored on gaps like the real ones."""

import numpy as np

# A map's lasting holes are imitated by this many in each fold.
HOLES = 3
# The fold of held-out readings whose sensor was left out whole, by itself.
WHOLE_SENSOR = -1


def hold_out(observed: np.ndarray, rng: np.random.Generator, share: float = 0.1) -> np.ndarray:
    """Choose about `share` of the readings, shaped like the gaps in `observed` (sensor, step).

    Dead sensors, blank steps and the remaining gaps are each imitated in proportion to their
    number. With no gap to imitate, readings are drawn one by one. Unless it stands for a dead
    one, a sensor keeps half of its readings, and so its own level. At least one reading is left,
    and if there are two, at least one is chosen.

    A sparse sensor beside dense ones is taken apart. Its many gaps would be the pattern for all,
    and copies of them would hide half of its readings in one stretch.
    """
    hidden = np.zeros(observed.shape, dtype=bool)
    if observed.sum() < 2:
        return hidden
    is_sparse = _sparse_sensors(observed)
    if is_sparse.any():
        hidden[~is_sparse] = hold_out(observed[~is_sparse], rng, share)
        for sensor in np.flatnonzero(is_sparse):
            hidden[sensor] = _at_own_pace(observed[sensor], rng, share)
        return hidden
    live, busy = observed.sum(axis=1) > 0, observed.sum(axis=0) > 0
    rest = observed[np.ix_(live, busy)]
    gaps = np.array([(~live).sum() * len(busy), live.sum() * (~busy).sum(), (~rest).sum()])
    of_sensors, of_steps, of_rest = share * gaps / gaps.sum() if gaps.any() else (0, 0, share)

    hidden[np.ix_(live, busy)] = _like_gaps(rest, rng, of_rest)
    hidden |= _like_gaps(busy[None], rng, of_steps)
    hidden &= observed
    hidden &= 2 * hidden.cumsum(axis=1, dtype=np.int32) <= observed.sum(axis=1, keepdims=True)
    count = min(int(np.ceil(of_sensors * live.sum())), live.sum() - 1)
    hidden[rng.choice(np.flatnonzero(live), count, replace=False)] = True
    hidden &= observed
    if hidden.sum() in (0, observed.sum()):
        hidden[:] = False
        hidden.flat[rng.choice(np.flatnonzero(observed))] = True
    return hidden


def hold_out_clouds(
    observed: np.ndarray, points: np.ndarray, rng: np.random.Generator, share: float
) -> np.ndarray:
    """Choose about `share` of a map's readings, by laying other steps' gaps over them.

    Half of the steps each lose one compact region's worth, so that large clouds stay large.
    Blank steps, and holes that never report, are imitated in proportion to their number.
    """
    live, busy = observed.sum(axis=1) > 0, observed.sum(axis=0) > 0
    gaps = np.array([(~live).sum() * len(busy), live.sum() * (~busy).sum()])
    of_sensors, of_steps = share * gaps / max((~observed).sum(), 1)
    hidden = observed & _like_gaps(busy[None], rng, of_steps)
    size = int(of_sensors * live.sum() / HOLES)
    for _ in range(HOLES if size else 0):
        hole = _region(points, np.flatnonzero(live), size, rng)
        hidden[hole] = observed[hole]
    steps, left = np.flatnonzero(busy), share * observed.sum() - hidden.sum()
    for step in rng.permutation(steps):
        if left <= 0:
            break
        covered = np.flatnonzero(observed[:, step] & ~observed[:, rng.choice(steps)])
        if covered.size:
            chosen = _region(points, covered, int(2 * share * observed[:, step].sum()) + 1, rng)
            hidden[chosen, step] = True
            left -= len(chosen)
    return hidden if 0 < hidden.sum() < observed.sum() else hold_out(observed, rng, share)


def nearest_readings(observed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each entry, the step of its sensor's last earlier and first later reading.

    Where there is none they are -1 and the number of steps.
    """
    steps = observed.shape[1]
    index = np.arange(steps, dtype=np.int32)
    before = np.full(observed.shape, -1, dtype=np.int32)
    after = np.full(observed.shape, steps, dtype=np.int32)
    before[:, 1:] = np.maximum.accumulate(np.where(observed, index, -1), axis=1)[:, :-1]
    backwards = np.where(observed, index, steps)[:, ::-1]
    after[:, :-1] = np.minimum.accumulate(backwards, axis=1)[:, ::-1][:, 1:]
    return before, after


def _sparse_sensors(observed: np.ndarray, *, deviations: float = 4) -> np.ndarray:
    """Those that seldom read twice in a row, and half as often at most as a dense one.

    The difference must be so many `deviations`, which random sampling of all alike never gives.
    """
    counts = observed.sum(axis=1)
    steps = observed.shape[1]
    most = counts.max()
    in_a_row = np.count_nonzero(observed[:, 1:] & observed[:, :-1], axis=1)
    is_rare = (2 * counts <= most + 1) & (most - counts > deviations * np.sqrt(steps))
    return is_rare & (counts >= 2) & (2 * in_a_row < counts) & (2 * most >= steps)


def _at_own_pace(observed: np.ndarray, rng: np.random.Generator, share: float) -> np.ndarray:
    """One sparse sensor's readings to hide, on a grid whose step is their usual interval."""
    steps = np.flatnonzero(observed)
    intervals = np.diff(steps)
    slots = np.append(0, np.maximum(np.rint(intervals / np.median(intervals)), 1).cumsum())
    slots = slots.astype(int)
    on_grid = np.zeros((1, slots[-1] + 1), dtype=bool)
    on_grid[0, slots] = True
    chosen = _like_gaps(on_grid, rng, share)[0, slots]
    hidden = np.zeros_like(observed)
    hidden[steps] = chosen & (2 * chosen.cumsum() <= len(steps))
    return hidden


def _region(
    points: np.ndarray, among: np.ndarray, size: int, rng: np.random.Generator
) -> np.ndarray:
    """The `size` sensors `among` some that lie nearest to a random one of them."""
    distance = np.linalg.norm(points[among] - points[rng.choice(among)], axis=1)
    return among[np.argsort(distance)[:size]]


def _like_gaps(observed: np.ndarray, rng: np.random.Generator, share: float) -> np.ndarray:
    """Mix copied outages with single readings, to lie as far from a reading as real gaps do.

    Copies alone would be too hard: they merge with the real gaps beside them.
    """
    outages = np.zeros(observed.shape, dtype=bool)
    if share == 0:
        return outages
    if not observed.all():
        trial = _copied_outages(observed, rng, share)
        real, single = _remoteness(observed, ~observed), _remoteness(observed, observed)
        copied = _remoteness(observed & ~trial, trial)
        if real > single and trial.any():
            part = (real - single) / max(copied - single, real - single)
            outages = _copied_outages(observed, rng, share * part)
    free = np.flatnonzero(observed & ~outages)
    lacking = int(share * observed.sum() - outages.sum() + rng.random())
    outages.flat[rng.choice(free, np.clip(lacking, 0, len(free)), replace=False)] = True
    return outages


def _copied_outages(observed: np.ndarray, rng: np.random.Generator, share: float) -> np.ndarray:
    """Whole runs of the real gaps, shifted in time. Runs that start together stay together."""
    steps = observed.shape[1]
    hidden = np.zeros(observed.shape, dtype=bool)
    wanted = share * observed.sum()
    start = nearest_readings(observed)[0] + 1
    # Rare gaps are copied several times over, and to other sensors when their own have no room.
    for attempt in range(8):
        shift = (rng.integers(len(observed)) if attempt % 2 else 0, rng.integers(1, max(steps, 2)))
        free = np.roll(~observed, shift, axis=(0, 1)) & observed & ~hidden
        runs = rng.permutation(steps + 1)[np.roll(start, shift, axis=(0, 1))[free]]
        sizes = np.bincount(runs, minlength=steps + 1)
        taken = np.cumsum(sizes) - sizes / 2 <= wanted - hidden.sum()
        hidden[free] = taken[runs]
        if hidden.sum() >= 0.9 * wanted:
            break
    return hidden


def _remoteness(observed: np.ndarray, where: np.ndarray) -> float:
    """The mean log distance from the entries in `where` to their sensors' nearest readings."""
    distance = steps_to_reading(observed, *np.nonzero(where))
    return float(np.log(distance).mean()) if distance.size else 0.0


def steps_to_reading(observed: np.ndarray, sensor: np.ndarray, step: np.ndarray) -> np.ndarray:
    """From each entry to its sensor's nearest reading; the record's length if it has none."""
    steps = observed.shape[1]
    before, after = (side[sensor, step] for side in nearest_readings(observed))
    return np.minimum(
        np.where(before < 0, steps, step - before), np.where(after == steps, steps, after - step)
    )
