"""Graph `adaptive` on a cloudy map and on totals."""

import numpy as np

from mlkrim.graph.adaptive import AdaptiveGraph
from runners.bench.outcome import Case, Outcome

# Each data set's outages, and the steps in a month of 30 days.
TOTALS = {"trentino_rain": (30, 30), "tharandt": (48, 30 * 48)}
DRAWS = 100


def cloudy_map() -> Outcome:
    """Error and coverage on `alboran`, and the gain from a second worker."""
    case = Case("alboran", "dataset=alboran")
    one = case.measure("adaptive", AdaptiveGraph(n_jobs=1), "1 worker")
    two = case.measure("adaptive", AdaptiveGraph(n_jobs=2), "2 workers")
    case.report("speed-up on two workers", one.seconds / two.seconds)
    case.report("change of error on two workers", abs(two.error - one.error))
    result = AdaptiveGraph(n_jobs=2).solve(case.problem)
    scores = case.job.domain.scores(case.data, case.mask, result)
    case.report("RMSE", scores["rmse_hidden"])
    case.report("coverage of the 90% interval", scores["coverage"])
    return case.outcome


def totals() -> Outcome:
    """The bias of `estimate=mean`, and how often the draws' range covers a month's total."""
    outcome = Outcome()
    for name, (outage, month) in TOTALS.items():
        blocks = ("sampling=blocks", "sampling.ratio=0.8", f"sampling.length={outage}")
        case = Case(name, f"dataset={name}", *blocks)
        truth = case.data.truth
        hidden = ~np.isnan(truth) & ~case.mask
        result = AdaptiveGraph(estimate="mean", draws=DRAWS).solve(case.problem)
        assert result.draws is not None
        bias = result.estimate[hidden].sum() / truth[hidden].sum() - 1
        coverage = total_coverage(result.draws, truth, hidden, month)
        case.report("bias of the filled sum", bias)
        case.report("monthly totals' coverage", coverage)
        outcome.quantities += case.outcome.quantities
    case = Case("hangzhou nm03", "dataset=hangzhou", "sampling.key=nm03")
    result = AdaptiveGraph(estimate="mean").solve(case.problem)
    scores = case.job.domain.scores(case.data, case.mask, result)
    case.report("the mean's RMSE", scores["rmse_hidden"])
    outcome.quantities += case.outcome.quantities
    return outcome


def total_coverage(draws: np.ndarray, truth: np.ndarray, hidden: np.ndarray, span: int) -> float:
    """The share of a sensor's totals over `span` steps that lie in the draws' middle 90%.

    A total with no hidden reading is left out.
    """

    def sums(field: np.ndarray) -> np.ndarray:
        starts = np.arange(0, hidden.shape[1], span)
        return np.add.reduceat(np.where(hidden, field, 0), starts, axis=-1)

    # Weibull's plotting positions hold a further draw 90% of the time, however few the draws.
    lower, upper = np.quantile(sums(draws), [0.05, 0.95], axis=0, method="weibull")
    covered = (lower <= sums(truth)) & (sums(truth) <= upper)
    return float(covered[sums(np.ones_like(truth)) > 0].mean())
