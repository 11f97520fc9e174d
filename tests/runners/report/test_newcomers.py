import pandas as pd
import pytest
from scipy import stats

from runners.paths import REFERENCE
from runners.report import newcomers
from runners.report.blind import Blind
from runners.report.metrics import Metrics
from runners.report.runs import with_series
from runners.tracking.table import as_table, read_table


def test_a_new_method_is_ranked_and_tested_on_its_own_masks():
    reference = read_table(REFERENCE / "results.csv")
    cell = reference.query("dataset == 'sst' and sampling == 'random' and level == 0.3")
    cell = cell.query("study == 'main' and seed < 4")
    linear = cell.query("method == 'linear'")
    mine = linear.assign(method="mine", settings_key="mine", code="c", mae=[0.1, 0.2, 0.15, 0.17])

    runs = Blind.among(with_series(as_table(pd.concat([reference, mine])))).others
    ranking, tests = newcomers.exhibits(runs, reference, Metrics())
    errors = {row[3]: row[5].value for row in ranking.rows}
    assert len(errors) == cell["method"].nunique() + 1 and [*errors.values()] == sorted(
        errors.values()
    )
    assert errors["Linear"] == pytest.approx(linear["mae"].mean())
    (row,) = (row for row in tests.rows if row[2] == "Linear")
    interval = stats.ttest_rel(linear["mae"], mine["mae"]).confidence_interval()
    assert [row[4].value - row[5].value, row[4].value + row[5].value] == pytest.approx(interval)
    assert list(newcomers.exhibits(with_series(reference), reference, Metrics())) == []
