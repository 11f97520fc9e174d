import pandas as pd
import pytest

from runners.report import __main__ as report
from runners.report.benchmarks import boards
from runners.report.blind import Blind
from runners.report.luck import known, measured
from runners.report.metrics import Metrics
from runners.report.previews import Previews
from runners.report.runs import with_series
from runners.tracking.table import as_table


def run(method, dataset, sampling, level=None, **numbers):
    labels = {"study": "any", "domain": "graph", "setup": "", "variant": "", "tuning": ""}
    labels |= {"status": "ok", "seed": 0, "settings_key": f"{method}{dataset}{sampling}"}
    cell = {"method": method, "dataset": dataset, "sampling": sampling, "level": level}
    return labels | cell | {"seconds": 2.0} | numbers


@pytest.fixture
def page(tmp_path):
    def deep(variant):
        numbers = {"mae_hidden": 0.13, "epochs": 50, "solver_seconds": 80.0}
        labels = {"variant": variant, "settings_key": f"pypots{variant}"}
        return run("pypots", "etth1", "published point01", **numbers, **labels)

    table = as_table(
        [
            run("adaptive_windows", "etth1", "published", mae_hidden=0.1),
            run("adaptive_windows", "etth1", "published point05", mae_hidden=0.3),
            *map(deep, ["HELIX", "model=ImputeFormer", ""]),
            run("mlkrim", "sst", "random", 0.1, mae=0.3),
            run("mmf", "sst", "random", 0.1, mae=0.2),
            run("adaptive", "sst", "random", 0.1, mae=0.1),
        ]
    )
    runs = with_series(table)
    sections = report.sections(
        Blind.among(runs), table, known(measured(runs)), Metrics(), Previews()
    )
    return {heading: {each.name: each for each in found} for heading, found in sections.items()}


def frame(table):
    rows = [[getattr(cell, "value", cell) for cell in row] for row in table.rows]
    return pd.DataFrame(rows, columns=table.header).set_index(table.header[0])


def test_a_board_has_ours_above_the_published_and_the_ratio_of_times(page):
    tables = page["Public benchmarks"]
    column = frame(tables["benchmark_etth1"])["point01 MAE"]
    assert column[["Adaptive, a window at a time", "Published: HELIX"]].tolist() == [0.1, 0.128]
    deep = frame(tables["benchmark_etth1_deep"]).loc["HELIX"]
    assert deep[["Published", "Our time / theirs"]].tolist() == [0.128, 2 / 80]


@pytest.mark.parametrize(("model", "published"), [("SAITS", 0.150), ("ImputeFormer", 0.202)])
def test_a_deep_model_is_named_however_it_was_chosen(page, model, published):
    tables = page["Public benchmarks"]
    assert f"PyPOTS [{model}]" in frame(tables["benchmark_etth1"]).index
    assert frame(tables["benchmark_etth1_deep"]).loc[model, "Published"] == published


def test_the_findings_count_losses_too(page):
    headings = [heading for heading, found in page.items() if found]
    assert headings[:2] == ["Findings", "The paper's tables and pictures"]
    first, second = page["Findings"]["findings_benchmarks"].rows
    assert (first[4], first[6].value) == ("Published: Best of HELIX's variants", 0.1 / 0.123)
    assert second[6].value == 0.3 / 0.188
    assert page["Findings"]["findings_paper"].rows[0][4::4] == ["MMF", "untuned"]
    assert [each.item for each in page[headings[1]].values()] == ["Table I", "Table XII"]


def test_every_published_row_fills_its_board():
    for board in boards():
        for row in board.published.values():
            assert len(row) == len(board.samplings) * len(board.metrics)
