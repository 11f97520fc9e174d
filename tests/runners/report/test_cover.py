import pytest
from matplotlib.figure import Figure

from runners.paths import REFERENCE, RESULTS_TABLE
from runners.report.cover import draw_rivals
from runners.report.runs import with_series
from runners.tracking.table import read_table


@pytest.mark.parametrize(
    ("changed", "text"),
    [
        ({"pypots": 0.33}, " -9% against HELIX"),
        ({"seasonal": 0.21}, " -5% against Seasonal"),
        ({}, " -15% against published"),
    ],
)
def test_a_rival_is_set_beside_the_form_that_sees_what_it_sees(changed, text):
    errors = {"adaptive": 0.2, "adaptive_windows": 0.3, "seasonal": 0.5, "pypots": 0.6} | changed
    runs = read_table(REFERENCE / RESULTS_TABLE)
    runs = runs[(runs["dataset"] == "etth1") & runs["method"].isin(errors)]
    runs = runs[(runs["method"] != "pypots") | (runs["variant"] == "HELIX")]
    axes = Figure().subplots()
    draw_rivals(axes, with_series(runs.assign(mae_hidden=runs["method"].map(errors))))
    assert [label.get_text() for label in axes.texts] == [text]


def test_a_repeated_search_is_no_rival():
    runs = read_table(REFERENCE / RESULTS_TABLE)
    runs = runs[(runs["dataset"] == "dce") & runs["method"].isin(["adaptive", "storm"])]
    errors = runs["method"].map({"adaptive": 0.2, "storm": 0.4})
    errors[runs["study"] == "mri_luck"] = 0.1
    axes = Figure().subplots()
    draw_rivals(axes, with_series(runs.assign(nrmse=errors)))
    assert [label.get_text() for label in axes.texts] == [" -50% against SToRM"]
