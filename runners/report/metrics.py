"""Which scores a report shows, and what they are called."""

from dataclasses import dataclass

import pandas as pd

from mlkrim.utils.errors import require
from runners.domains import DOMAINS
from runners.report.styles import DATASETS

SCORES = {
    "graph": ("mae", "rmse", "mape", "mae_hidden", "rmse_hidden", "mape_hidden", "crps"),
    "mri": ("nrmse", "ssim", "hfen"),
}
HIGHER_IS_BETTER = ("ssim",)
_NAMES = {"seconds": "Seconds", "kernel_distance": "|K - I| / |K|", "kernel_rank": "Rank of K"}


def metric_name(metric: str) -> str:
    return _NAMES.get(metric, metric.upper().replace("_HIDDEN", ", hidden"))


def metric_label(metric: str, dataset: str) -> str:
    """For an axis: with the data set's unit, if the score has one."""
    unit = DATASETS[dataset].unit if dataset in DATASETS else ""
    has_unit = unit and metric.removesuffix("_hidden") in ("mae", "rmse")
    return f"{metric_name(metric)} ({unit})" if has_unit else metric_name(metric)


@dataclass(frozen=True)
class Metrics:
    """The `chosen` score replaces the usual ones, in the domain that has it."""

    chosen: str | None = None

    def check(self, runs: pd.DataFrame) -> None:
        known = [name for domain in runs["domain"].unique() for name in SCORES.get(domain, ())]
        known = [name for name in known if name in runs and runs[name].notna().any()]
        require(
            self.chosen in (None, *known),
            f"These runs have no score {self.chosen}: give --metric {', '.join(known)}.",
        )

    def headline(self, domain: str) -> str:
        return self.shown(domain, DOMAINS[domain].headline)[0]

    def shown(self, domain: str, *usual: str) -> tuple[str, ...]:
        return (self.chosen,) if self.chosen and self.chosen in SCORES[domain] else usual
