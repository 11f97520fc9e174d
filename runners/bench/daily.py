"""What the keeper of a network relies on: faults that are found, totals' ranges, quick updates."""

import time
from collections.abc import Iterator

import numpy as np

import mlkrim
from mlkrim.graph.faults import find_faults
from mlkrim.utils.notices import quietly
from runners.bench.adaptive_graph import TOTALS
from runners.bench.outcome import Case, Outcome, Quantity

# Each data set's sensors and steps that are spoilt.
SPOILT: dict[str, slice | tuple[slice, slice]] = {
    "aqi36": np.s_[:12, 4400:5840],
    "etth1": np.s_[:, :2000],
    "tharandt": np.s_[:, 4000:7000],
    "trentino_heat": np.s_[:15],
    "trentino_rain": np.s_[:15, :1000],
    "sst": np.s_[:30],
}
# In the sensor's standard deviations: a spike, a step, and a drift at its end.
HEIGHTS = {"spike": 12, "step": 3, "drift": 4}
SEEDS, UPDATES = 5, 500


def _spoilt(values: np.ndarray, rng: np.random.Generator) -> Iterator[tuple[str, np.ndarray]]:
    """With spikes just before a tenth of the gaps; then with each lasting fault on one sensor."""
    spreads, steps = np.nanstd(values, axis=1, keepdims=True), values.shape[1]
    is_hit = np.roll(np.isnan(values), -1, axis=1) & (rng.random(values.shape) < 0.1)
    yield "spike", values + is_hit * HEIGHTS["spike"] * spreads
    for kind in ("stuck", "step", "drift"):
        sensor, start = rng.integers(len(values)), rng.integers(steps // 5, steps // 2)
        spoilt = values.copy()
        own = spoilt[sensor, start : start + steps // 5]
        if kind == "stuck":
            own[~np.isnan(own)] = np.nanquantile(values[sensor], 0.8, method="nearest")
        else:
            shape = np.linspace(0, 1, len(own)) if kind == "drift" else 1
            own += HEIGHTS[kind] * spreads[sensor] * shape
        yield kind, spoilt


def faults() -> Outcome:
    """Planted faults that are found, clean readings that are flagged, and the error in the gaps."""
    outcome = Outcome()
    for name, part in SPOILT.items():
        case = Case(name, f"dataset={name}", "sampling=blocks", "sampling.ratio=0.95",
                    "sampling.length=3")  # fmt: skip
        truth, given = case.data.truth[part], case.problem.values[part]
        found: dict[str, list[float]] = {}
        errors = []
        for seed in range(SEEDS):
            for kind, spoilt in _spoilt(given, np.random.default_rng(seed)):
                flagged = (find_faults(spoilt) > 0)[np.abs(spoilt - given) > 0]
                # A lasting fault is found if half of its readings are.
                share = flagged.mean() if kind == "spike" else flagged.mean() >= 0.5
                found.setdefault(kind, []).append(share)
                if seed == 0 and kind in ("spike", "stuck"):
                    errors.append(_gap_error(spoilt, truth))
        for kind, shares in found.items():
            case.report(f"planted faults found, {kind}", float(np.mean(shares)))
        whole = case.data.truth
        case.report("clean readings flagged", (find_faults(whole) > 0)[~np.isnan(whole)].mean())
        case.report(
            "error with spikes or a stuck sensor, over none",
            max(errors) / _gap_error(given, truth),
        )
        outcome.quantities += case.outcome.quantities
    return outcome


def _gap_error(given: np.ndarray, truth: np.ndarray) -> float:
    with quietly():
        misses = np.abs(mlkrim.impute(given.T).values.T - truth)
    return float(np.nanmean((misses / np.nanstd(truth, axis=1, keepdims=True))[np.isnan(given)]))


def totals() -> Outcome:
    """How often the range of `totals` holds a month's true sum, with a fifth lost in outages.

    Only a month with no gap of its own has a true sum. `adaptive-totals` tests the others' draws.
    """
    outcome = Outcome()
    for name, (outage, month) in TOTALS.items():
        covered = []
        for seed in range(3 if name == "tharandt" else 1):
            blocks = ("sampling=blocks", "sampling.ratio=0.8", f"sampling.length={outage}")
            case = Case(name, f"dataset={name}", *blocks, f"seed={seed}")
            truth = case.data.truth.T
            with quietly():
                sums = mlkrim.impute(case.problem.values.T, totals=month).totals
            assert sums is not None
            true = np.add.reduceat(truth, np.arange(0, len(truth), month)).T.ravel()
            is_held = (sums["lower"] - 1e-9 <= true) & (true <= sums["upper"] + 1e-9)
            covered += [*is_held[(sums["filled"] > 0) & ~np.isnan(true + sums["sum"])]]
        text = f"{name}: coverage of {len(covered):,} monthly sums"
        outcome.quantities.append(Quantity(text, float(np.mean(covered))))
    return outcome


def update() -> Outcome:
    """`Model.update` on AQI-36, beside filling the past week again for each row."""
    case = Case("aqi36", "dataset=aqi36")
    past, later = np.split(case.problem.values.T[:2000], [2000 - UPDATES])
    with quietly():
        model, imputer = mlkrim.fit(past), mlkrim.AdaptiveImputer().fit(past)
        model.fill(later[0], causal=True)
        started = time.perf_counter()
        for row in later:
            model.update(row)
        ours = (time.perf_counter() - started) / UPDATES
        started = time.perf_counter()
        for first in range(20):
            imputer.transform(later[first : first + 168])
        refilling = (time.perf_counter() - started) / 20
    case.report("milliseconds a row", 1000 * ours)
    case.report("times faster than transform on the past week", refilling / ours)
    return case.outcome
