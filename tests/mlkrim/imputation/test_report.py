"""What the report and the picture choose to show."""

import html
import re

import numpy as np
import pandas as pd
import pytest

import mlkrim

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")
HOURS = pd.date_range("2024-01-01", periods=1200, freq="h")
PROBE = "<b>$probe$</b>"


@pytest.fixture(scope="module")
def table():
    rng = np.random.default_rng(0)
    waves = np.sin(np.arange(1200) * np.pi / 12)[:, None] + rng.normal(0, 0.1, (1200, 4))
    table = pd.DataFrame(waves, HOURS, ["a", "b", "c", PROBE])
    table.iloc[900:960, 3] = 0.25
    table.iloc[100:400:3, 3] = np.nan  # many gaps, and nothing to see in them
    table.iloc[600:630, 0] = np.nan
    table.iloc[601:629, 1] = np.nan
    table.iloc[50:60, 2] = np.nan
    table.iloc[700:800, 2] = np.nan
    return table


def test_each_reason_and_each_event_comes_before_any_repeat(table):
    filled = mlkrim.impute(table, method="linear", max_gap="2d")
    found = [(each.series, each.first, each.last, each.reason) for each in filled.stretches()]
    assert found == [
        (3, 900, 959, "suspect"),
        (0, 600, 629, "filled"),
        (2, 700, 799, "left empty"),
        (2, 50, 59, "filled"),
        (3, 100, 100, "filled"),
        (1, 601, 628, "filled"),
    ]


def test_fills_that_a_warning_doubts_are_shown(table):
    sparse = table[:200].assign(b=table["b"][[*HOURS[[10, 20, 150]]]])
    stretches = mlkrim.impute(sparse, method="linear", kinds="number").stretches()
    doubted = [
        (each.series, each.first, each.last) for each in stretches if each.reason == "doubted"
    ]
    assert doubted == [(1, 21, 149)]


def test_the_page_shows_the_summary_and_both_draw_the_failure(table, tmp_path):
    table.to_csv(tmp_path / "in.csv")
    filled = mlkrim.impute(tmp_path / "in.csv", max_gap="2d", totals="all", check=False)
    filled.write_report(tmp_path / "page.html")
    filled.plot(tmp_path / "plot.svg")
    page, plot = ((tmp_path / name).read_text() for name in ("page.html", "plot.svg"))
    for text in (page, plot):
        assert "60 suspect readings (stuck) from 2024-02-07 12:00" in text
        assert PROBE not in text and PROBE in html.unescape(text)
    summary = filled.summary()
    facts = [summary["version"], summary["inputs"]["data"]["sha256"], *summary["warnings"], "2d"]
    assert all(fact in html.unescape(page) for fact in facts)
    totals = re.search(r'id="totals">(.*?)</table>', page, re.DOTALL)[1]
    assert re.findall("<th>(.*?)<", totals) == [name.replace("_", " ") for name in filled.totals]
    assert totals.count("<tr>") == 1 + len(filled.totals)


@pytest.mark.parametrize("steps", [slice(0, 40), slice(598, 602)])
def test_a_table_with_no_gap_or_few_rows_is_drawn(table, tmp_path, steps):
    filled = mlkrim.impute(table[steps].to_numpy(), method="linear")
    filled.write_report(tmp_path / "page.html")
    filled.plot(tmp_path / "plot.png")
    assert ("Stretches" in (tmp_path / "page.html").read_text()) == (steps.start > 0)
