"""`device=`: it reaches the method, is recorded, and keeps times apart."""

import math
from pathlib import Path

import pytest

from mlkrim import InputError
from runners.config.plan import make_plan
from runners.replay.sample import StoredRun
from runners.report.runs import averages, series_of, with_series
from runners.tracking.table import read_table

pytest.importorskip("torch")

CINE = ["dataset=phantom_small", "dataset.height=32", "dataset.width=16", "dataset.frames=6"]
RUN = [*CINE, "sampling.acceleration=3", "method=zero_filled"]


def test_the_device_reaches_the_problem_and_changes_no_key():
    plain, moved = make_plan([*RUN, "device=cpu,torch-cpu"]).jobs
    assert moved.problem(moved.data(), moved.mask(), 0).device == "torch-cpu"
    assert (moved.key, moved.labels) == (plain.key, plain.labels)


def test_a_graph_method_is_refused():
    with pytest.raises(InputError, match="runs only on the CPU"):
        make_plan(["device=torch-cpu"]).jobs[0].check_settings()


def test_times_from_two_devices_are_not_pooled(command, store, capsys):
    assert command("-m", *RUN, "seed=0", tiny=False) == 0
    sweep = ["seed=0,1", "device=torch-cpu", "hydra.sweep.dir=both"]
    assert command("-m", *RUN, *sweep, tiny=False) == 0
    printed = capsys.readouterr().out
    assert "1 finished before, 1 to do" in printed
    table = read_table(Path("both/results.csv"))
    assert list(table["device"]) == ["cpu", "torch-cpu"]
    assert {row["device"] for row in store.rows()} == {"cpu", "torch-cpu"}
    first, second = table["seconds"]
    assert f"{first:.2f} s, {second:.2f} s on torch-cpu" in printed
    assert list(table["miniature_nrmse"].notna()) == [False, True]

    row = table.iloc[1].to_dict() | {"miniature_nrmse": math.nan}
    costs = [StoredRun(job, row).cost for job in make_plan([*RUN, "device=cpu,torch-cpu"]).jobs]
    assert costs == [math.inf, second]

    runs = with_series(table)
    assert series_of(runs) == ["Zero-filled", "Zero-filled on torch-cpu"]
    assert [time.value for time in averages(runs, "seconds", series_of(runs))] == [first, second]
