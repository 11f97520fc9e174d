"""What a benchmark returns, and how it takes one measurement."""

from dataclasses import dataclass, field
from typing import Any

from runners.config.job import Job
from runners.config.plan import make_plan
from runners.job.measure import measured_solve

# A solve this short is repeated and its best time kept, for ours and a peer's alike.
SHORT_SECONDS = 2.0


@dataclass(frozen=True)
class Measurement:
    """One solve. `error` is MAE on hidden entries for graphs, and NRMSE for MRI."""

    case: str
    method: str
    setting: str
    error: float
    seconds: float
    added_memory_mb: float
    peak_memory_mb: float
    iterations: int


@dataclass(frozen=True)
class Quantity:
    """A ratio of two measurements of one run, or another figure that is no single solve's."""

    text: str
    measured: float


@dataclass
class Outcome:
    measurements: list[Measurement] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class Case:
    """One problem, on which several methods are measured."""

    def __init__(self, name: str, *overrides: str) -> None:
        self.name = name
        self.overrides = overrides
        self.job = self.job_with()
        self.data = self.job.data()
        self.mask = self.job.mask()
        self.problem = self.job.problem(self.data, self.mask, self.job.seed)
        self.outcome = Outcome()
        self.history: list[float] = []  # of the latest measurement

    def job_with(self, *overrides: str) -> Job:
        return make_plan([*self.overrides, *overrides]).jobs[0]

    def bundled(self, name: str, *overrides: str) -> Any:
        """A bundled method, with its default settings unless `overrides` say otherwise."""
        return self.job_with(f"method={name}", "use_tuned=false", *overrides).method()

    def measure(self, label: str, method: Any, setting: str = "") -> Measurement:
        result, cost = measured_solve(method, self.problem)
        seconds = result.details.get("solver_seconds", cost.seconds)
        if seconds < SHORT_SECONDS:
            again, repeat = measured_solve(method, self.problem)
            seconds = min(seconds, again.details.get("solver_seconds", repeat.seconds))
        if self.job.config["domain"] == "graph":
            error = self.job.domain.scores(self.data, self.mask, result)["mae_hidden"]
        else:
            error = self.job.domain.headline_score(self.data, self.mask, result)
        # A method that is another program reports its own memory, which this process cannot see.
        outside = result.details.get("solver_memory_mb")
        memory = (outside, outside) if outside else (cost.added_memory_mb, cost.peak_memory_mb)
        found = Measurement(self.name, label, setting, error, seconds, *memory, len(result.history))
        self.outcome.measurements.append(found)
        self.history = result.history
        print(f"  {self.name}: {label} {setting}: {error:.4g} in {seconds:.3g} s", flush=True)
        return found

    def report(self, text: str, measured: float) -> None:
        self.outcome.quantities.append(Quantity(f"{self.name}: {text}", measured))
