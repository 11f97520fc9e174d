"""The benchmarks' plumbing, on tiny cases. No test here asserts a time."""

import json
import shutil
from functools import partial

import pandas as pd
import pytest
from support.manual import ROOT

from runners.bench import __main__ as bench
from runners.bench import full_size, graph_peers, mri_peers, outcome, reading, realistic
from runners.bench.bart import BartPics
from runners.bench.outcome import Case

SMALL_CINE = ("dataset.height=96", "dataset.width=16", "dataset.frames=8")


def shrunk(name, *overrides):
    return Case(name, *overrides, *SMALL_CINE)


@pytest.fixture
def run_bench(command):
    return partial(command, main=bench.main, tiny=False)


def saved(workdir, part):
    return json.loads((workdir / f"outputs/bench/{part}.json").read_text())


def test_a_missing_peer_is_skipped_by_name_and_the_rest_is_drawn(run_bench, workdir, monkeypatch):
    monkeypatch.setitem(graph_peers.CASES, "sst", ("tiny", "dataset.sensors=6", "dataset.steps=40"))
    monkeypatch.setattr(graph_peers, "saits_installed", lambda: False)
    assert run_bench("graph-sst") == 0
    found = saved(workdir, "graph-sst")
    assert found["notes"] == ["SAITS was skipped: install mlkrim[pypots]."]
    errors = {row["method"]: row["error"] for row in found["measurements"]}
    ratios = pd.read_csv(workdir / "outputs/bench/ratios.csv")
    assert ratios["Measured"][0] == pytest.approx(errors["mlkrim"] / errors["iterative"])
    (workdir / "outputs/bench/error_against_time.png").unlink()
    assert run_bench("--redraw") == 0
    assert (workdir / "outputs/bench/error_against_time.png").exists()


@pytest.mark.skipif(not mri_peers.bart_installed(), reason="BART is not installed")
def test_bart_gets_a_search_over_both_regularisers(run_bench, workdir, monkeypatch):
    monkeypatch.setattr(mri_peers, "Case", shrunk)
    monkeypatch.setattr(mri_peers, "BartPics", partial(BartPics, iterations=10))
    monkeypatch.setattr(outcome, "SHORT_SECONDS", 0)
    assert run_bench("mri-phantom_small-1") == 0
    tried = pd.DataFrame(saved(workdir, "mri-phantom_small-1")["measurements"])
    assert (tried["method"].value_counts()[["BART llr", "BART tv"]] >= 3).all()


def test_a_scan_is_timed_whole_beside_the_true_maps(run_bench, workdir, monkeypatch):
    tiny = ("dataset=phantom_scan", "dataset.size=[32,16]", "dataset.frames=4", "dataset.coils=3")
    tiny += ("dataset.series.height=32", "dataset.series.width=16", "dataset.series.frames=4")
    monkeypatch.setitem(realistic.CASES, "random", (*tiny, "sampling.acceleration=2"))
    monkeypatch.setattr(outcome, "SHORT_SECONDS", 0)
    monkeypatch.setattr(realistic, "bart_installed", lambda: False)
    assert run_bench("scan-random") == 0
    found = saved(workdir, "scan-random")
    errors = {row["method"]: row["error"] for row in found["measurements"]}
    assert (
        found["quantities"][0]["measured"] == errors["recon"] / errors["adaptive, true maps"] != 1
    )


def test_the_full_size_trace_watches_without_changing_the_result(workdir, monkeypatch):
    monkeypatch.setattr(full_size, "Case", shrunk)
    traced = full_size.measure("radial", "m1").measurements[0]
    case = shrunk("plain", "dataset=phantom", "sampling=radial", "sampling.acceleration=16")
    plain = case.bundled(
        "mlkrim", f"method.max_iterations={traced.iterations}", "method.tolerance=0"
    )
    assert traced.error == case.measure("mlkrim", plain).error


def test_reading_is_measured_on_the_whole_command(tmp_path):
    table = reading._table(tmp_path, "wide.csv", 50)
    assert reading._measure(table, table).peak_memory_mb > 0
    assert pd.read_csv(tmp_path / "out.csv").notna().all(axis=None)


def test_results_of_the_first_format_are_redrawn(run_bench, workdir):
    stored = ROOT / "outputs/reference/bench/slices.json"
    (workdir / "outputs/bench").mkdir(parents=True)
    shutil.copy(stored, workdir / "outputs/bench")
    assert run_bench("--redraw") == 0
    (claim,) = saved(workdir, "slices")["claims"]
    (drawn,) = pd.read_csv(workdir / "outputs/bench/ratios.csv").itertuples()
    assert (drawn.Quantity, drawn.Measured) == (claim["text"], pytest.approx(claim["measured"]))
