import re
from statistics import fmean, stdev

import pytest

from runners.tracking import entries
from runners.tracking.overview import CURVES
from runners.tracking.rows import ROW_ID

SWEEP = ["-m", "method=linear,knn", "sampling.ratio=0.2,0.6"]


def test_a_row_for_each_method_and_cell_holds_its_seeds(command, store):
    command("-m", "method=knn", "sampling.ratio=0.2,0.6", "seed=0")
    command(*SWEEP, "seed=0,1,2")
    runs = [run for run in store.runs() if run.info.lifecycle_stage == "active"]
    rows = runs[2:6]  # as the UI lists them, after the methods' own
    assert sum(ROW_ID in run.data.tags for run in runs) == 6
    assert [row.data.metrics["rank"] for row in rows] == [1, 2, 1, 2]
    assert rows[0].data.metrics["mae"] < rows[1].data.metrics["mae"]
    for row in rows:
        seeds = [run for run in runs if run.data.tags.get(entries.PARENT) == row.info.run_id]
        errors = [seed.data.metrics["mae"] for seed in seeds]
        expected = {"mae": fmean(errors), "mae_sd": stdev(errors), "seeds": 3}
        assert {name: row.data.metrics[name] for name in expected} == pytest.approx(expected)
        for run in (row, *seeds):
            assert run.info.run_name.startswith(run.data.tags["method"])
            assert run.inputs.dataset_inputs[0].dataset.name.startswith("synthetic")
        assert [file.path for file in store.client.list_artifacts(row.info.run_id)] == [CURVES]


def test_a_methods_row_has_its_error_against_the_ratio_and_takes_its_runs_with_it(command, store):
    command(*SWEEP, "seed=0,1")
    linear, knn, *rest = store.runs()
    assert [row.data.metrics["rank"] for row in (linear, knn)] == [1, 2]
    cells = [run for run in rest if run.data.tags[entries.PARENT] == knn.info.run_id]
    curve = store.client.get_metric_history(
        knn.info.run_id, "synthetic sensors_8 steps_30 random/mae against percent sampled"
    )
    errors = [cell.data.metrics["mae"] for cell in cells]
    assert [(point.step, point.value) for point in curve] == [*zip((20, 60), errors, strict=True)]
    assert knn.data.metrics["mae"] == pytest.approx(fmean(errors))
    store.client.delete_run(knn.info.run_id)
    assert {row["method"] for row in store.rows()} == {"linear"}


def test_the_printed_address_opens_on_the_comparison(command, server, browser):
    from selenium.webdriver.support.wait import WebDriverWait

    command(*SWEEP, "seed=0,1", "dataset.sensors=60", "dataset.steps=300")
    browser.get(re.search(r"http://\S+", server())[0])

    def texts(selector):
        return browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(cell => cell.innerText)",
            selector,
        )

    WebDriverWait(browser, 90).until(lambda _: "mae_sd" in " ".join(texts("[role=columnheader]")))
    WebDriverWait(browser, 30).until(lambda _: "knn:" in " ".join(texts("[role=gridcell]")))
    headers, cells = " ".join(texts("[role=columnheader]")).split(), texts("[role=gridcell]")
    assert {"Dataset", "rank", "mae", "seconds"} <= set(headers)
    names = [cell.splitlines()[-1] for cell in cells if ": synthetic" in cell]
    assert names == ["linear: synthetic random", "knn: synthetic random"]
    for folded, unfolded in (("linear:", "linear 0.6:"), ("linear 0.6:", "random, seed 1")):
        button = f"//*[@role='gridcell'][contains(., '{folded}')]//button"
        browser.find_element("xpath", button).click()
        WebDriverWait(browser, 30).until(
            lambda _, unfolded=unfolded: unfolded in " ".join(texts("[role=gridcell]"))
        )
