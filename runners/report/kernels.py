"""How far MultiL-KRIM's kernel matrices were from the identity."""

from collections.abc import Iterator

import pandas as pd

from runners.report.exhibits import Number, Table
from runners.report.runs import SCENE, finished, groups, level_text

COLUMNS = {"landmarks": 0, "kernel_rank": 1, "kernel_distance": 3}  # with their decimals


def exhibits(runs: pd.DataFrame) -> Iterator[Table]:
    table = Table(
        "kernel_matrices",
        "The kernel matrices",
        "Means over seeds. The effective rank is the exponential of the entropy of the singular "
        "values. The identity has distance 0 and the rank of the landmarks' number.",
        ["Data set", "Sampling", "Level", "Method", "Landmarks", "Effective rank", "|K - I| / |K|"],
    )
    done = finished(runs[runs["variant"] == ""], "kernel_distance")
    for (*scene, level, series), own in groups(done, [*SCENE, "level", "series"]):
        numbers = (Number(own[name].mean(), decimals=count) for name, count in COLUMNS.items())
        table.rows.append([*scene, level_text(level), series, *numbers])
    if table.rows:
        yield table
