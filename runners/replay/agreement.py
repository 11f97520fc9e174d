"""When two scores count as the same."""

import math
from collections.abc import Mapping
from typing import Any

from runners.config.job import Job

# Processors round differently, and an iterative solver carries that into its last digits.
TOLERANCE = 1e-3
# Scores this small are rounding itself.
NEGLIGIBLE = 1e-12


def agree(job: Job, stored: float, today: float, score: str = "") -> bool:
    if math.isnan(stored) or math.isnan(today):
        return math.isnan(stored) and math.isnan(today)
    tolerance = job.replay.get("tolerance", TOLERANCE)
    tolerance = job.replay.get("by_score", {}).get(score.removeprefix("miniature_"), tolerance)
    return math.isclose(stored, today, rel_tol=tolerance, abs_tol=NEGLIGIBLE)


def differences(job: Job, row: Mapping[str, Any], scores: Mapping[str, float]) -> list[str]:
    """Each of today's scores that the stored row lacks or contradicts, in words."""
    stored = {name: float(row.get(name, math.nan)) for name in scores}
    return [
        f"{name} was {stored[name]:.6g} and is {today:.6g}"
        for name, today in scores.items()
        if not agree(job, stored[name], today, name)
    ]
