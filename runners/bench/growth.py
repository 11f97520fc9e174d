"""How time and memory grow with size, at the default settings."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from runners.bench.outcome import Case, Measurement, Outcome, Quantity

METHODS = ("mlkrim", "adaptive")
FIELD = ("dataset=synthetic", "dataset.sensors=100", "dataset.steps=1000")
CINE = ("dataset=phantom_small", "dataset.frames=48")
TENFOLD = {
    "steps": (FIELD, "dataset.steps=10000"),
    "sensors": (FIELD, "dataset.sensors=1000"),
    "frames": (CINE, "dataset.frames=480"),
}
LARGE = {
    "covid_usa": ("dataset=covid_usa",),
    "synthetic": ("dataset=synthetic", "dataset.sensors=2000", "dataset.steps=20000"),
}


def tenfold(axis: str) -> Outcome:
    base, larger = TENFOLD[axis]
    outcome = Outcome()
    for method in METHODS:
        small = _in_own_process(f"{axis} x1", base, method)
        large = _in_own_process(f"{axis} x10", (*base, larger), method)
        outcome.measurements += [small, large]
        # The whole process's peak would hide growth behind the interpreter's fixed share.
        memory = large.added_memory_mb / max(small.added_memory_mb, 1)
        outcome.quantities += [
            Quantity(f"ten times the {axis}: {method}'s time", large.seconds / small.seconds),
            Quantity(f"ten times the {axis}: {method}'s added memory", memory),
        ]
    return outcome


def large(dataset: str, method: str) -> Outcome:
    name = "synthetic 2,000 x 20,000" if dataset == "synthetic" else dataset
    found = _in_own_process(name, LARGE[dataset], method)
    return Outcome([found], [Quantity(f"{name}: {method}'s peak GB", found.peak_memory_mb / 1e3)])


def drifting() -> Outcome:
    """Ten times the steps of a table that drifts, where kriging converges most slowly."""
    table = ("dataset=drift", "sampling.ratio=0.5")
    small, large = (
        _in_own_process(f"drift x{times}", (*table, f"dataset.steps={2000 * times}"), "adaptive")
        for times in (1, 10)
    )
    memory = large.added_memory_mb / max(small.added_memory_mb, 1)
    quantities = [
        Quantity("ten times the drifting steps: adaptive's time", large.seconds / small.seconds),
        Quantity("ten times the drifting steps: adaptive's added memory", memory),
    ]
    return Outcome([small, large], quantities)


def large_grid() -> Outcome:
    """A cloudy grid of 500 x 500 x 100, beside one with a tenth of its cells."""
    small, large = (
        _in_own_process(
            f"clouds {side} x {side} x 100",
            ("dataset=clouds", f"dataset.side={side}", "dataset.steps=100"),
            "adaptive",
        )
        for side in (158, 500)
    )
    quantities = [
        Quantity("ten times a grid's cells: adaptive's time", large.seconds / small.seconds),
        Quantity(f"{large.case}: adaptive's peak GB", large.peak_memory_mb / 1e3),
    ]
    return Outcome([small, large], quantities)


def _in_own_process(name: str, overrides: tuple[str, ...], method: str) -> Measurement:
    """Memory that an earlier solve freed would hide the next one's."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measure, name, overrides, method).result()


def _measure(name: str, overrides: tuple[str, ...], method: str) -> Measurement:
    case = Case(name, *overrides)
    is_mri = case.job.config["domain"] == "mri"
    tiny = ("dataset=phantom_small", "dataset.height=32", "dataset.width=32", "dataset.frames=8")
    warm_up = Case("warm-up", *(tiny if is_mri else ("dataset.sensors=10", "dataset.steps=100")))
    warm_up.bundled(method).solve(warm_up.problem)  # loading compiled code takes memory too
    return case.measure(method, case.bundled(method))
