import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from mlkrim import AdaptiveGraph, GraphProblem
from mlkrim.graph.validation import Split
from mlkrim.imputation.methods import choose_multilkrim
from mlkrim.tables.formats.delimited import DelimitedSheet
from runners.cli.flags import impute as impute_flags
from runners.cli.flags import recon as recon_flags
from runners.datasets.synthetic import sensor_field
from runners.methods import method_names

LINEAR = "impute in.csv --method linear"


@pytest.fixture
def field(tmp_path):
    """Write in.csv and sites.csv, and return the truth, the table with gaps, and the positions."""
    data = sensor_field(10, 120, seed=1000)
    names = [f"{sensor:03}" for sensor in range(10)]
    times = pd.date_range("2024-01-01", periods=120, freq="h", name="time")
    truth = pd.DataFrame(data.truth.T.round(3), times, names)
    given = truth.mask(np.random.default_rng(1000).random(truth.shape) < 0.2)
    given.to_csv(tmp_path / "in.csv")
    sites = pd.DataFrame(data.coordinates.round(4), names, ["lat", "lon"])
    sites[::-1].to_csv(tmp_path / "sites.csv", index_label="id")
    return truth.to_numpy(), given.to_numpy(), sites.to_numpy()


def numbers(name):
    return pd.read_csv(name, index_col=0).to_numpy()


def test_the_default_gives_the_librarys_numbers_with_bounds_and_a_picture(mlkrim, field):
    _, given, sites = field
    printed = mlkrim("impute in.csv --coords sites.csv --interval 0.8 --plot -o out.csv")
    result = AdaptiveGraph(interval=0.8).solve(GraphProblem(given.T.copy(), sites, geographic=True))
    for name, array in zip(
        ("out", "out.lower", "out.upper"), (result.estimate, *result.interval), strict=True
    ):
        assert_allclose(numbers(f"{name}.csv"), array.T, atol=1e-4)
    assert f"Filled {np.isnan(given).sum()} gaps" in printed
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("method", ["linear", "mlkrim"])
def test_the_printed_error_and_the_bounds_are_near_the_truth(mlkrim, field, method):
    truth, given, _ = field
    printed = mlkrim(f"impute in.csv --coords sites.csv --method {method} --interval 0.9 -o o.csv")
    gaps = np.isnan(given)
    estimate = float(re.search(r"readings: ([\d.]+) \(linear interpolation", printed)[1])
    assert estimate == pytest.approx(abs(numbers("o.csv") - truth)[gaps].mean(), rel=0.35)
    covered = (numbers("o.lower.csv") <= truth) & (truth <= numbers("o.upper.csv"))
    assert 0.82 < covered[gaps].mean() < 0.98


def test_settings_are_chosen_without_the_readings_that_judge_them(field):
    problem = GraphProblem(field[1].T.copy(), field[2])
    spoiled = np.where(Split.of(problem).hidden, 1e6, problem.values)
    assert choose_multilkrim(GraphProblem(spoiled, field[2])) == choose_multilkrim(problem)


def test_skipped_time_stamps_count_as_elapsed_time(mlkrim):
    Path("in.csv").write_text("date,a\n2024-01-01,0\n2024-01-02,\n2024-01-11,10\n")
    mlkrim(LINEAR)
    assert numbers("in.filled.csv")[1] == 1


@pytest.mark.parametrize("method", ["adaptive", "mlkrim"])
@pytest.mark.parametrize("text", ["a\n1\nNA\n3\n", "a,b\n5,1\n,2\n5,\n5,4\n", "a,b\n1,2\n3,4\n"])
def test_the_smallest_tables_are_filled(mlkrim, method, text):
    Path("in.csv").write_text(text)
    mlkrim(f"impute in.csv --method {method} --plot")
    assert pd.read_csv("in.filled.csv").notna().all(axis=None)


def test_a_sensor_with_no_reading_is_named_and_left_empty(mlkrim):
    Path("in.csv").write_text("time,a,silent,b\n0,10,,12\n1,11,,13\n")
    assert re.search("note: .*no reading.*silent", mlkrim(LINEAR))
    assert Path("in.filled.csv").read_text() == Path("in.csv").read_text()
    mlkrim(f"{LINEAR} --empty-columns fill")
    assert numbers("in.filled.csv")[:, 1].tolist() == [11, 12]


def hourly(header, *rows):
    return f"time,{header}\n" + "".join(f"2023-05-13 {n:02}:00,{r}\n" for n, r in enumerate(rows))


# Each table has its right fills in braces: {what is typed>what is written}.
CASES = {
    "compact stamps": (
        "ID;MESS_DATUM;T\n9;2023051302;10.0\n9;2023051303;{-999>11}\n9;2023051312;20.0\n",
        "--na=-999",
    ),
    "spaces": ("YY MM DD hh T\n23 05 13 02 10\n23 05 13 03 {MM>11}\n23 05 13 12 20\n", "--na MM"),
    "traces": (hourly("rain", "1.4", "{>0.7}", "T", "0.9"), "--na T"),
    "limits": (hourly("no3,p", "<0.5,<0.02", "{->1.25},{->0.01}", "2.25,<0.02"), ""),
    "a word for one column": (hourly("a,b", "1,1", "{T>2},T", "3,1"), "--na a=T"),
    "markers by column": (hourly("GST,RH", "5,90", "{99.0>6},99", "7,95"), "--na GST=99"),
    "events": (hourly("t,WT01,End", "1,,", "{>2},1,", "3,,", "4,,Logged"), ""),
    "bounds": (hourly("a", "1", "{>2.00000001}", "{>3}", "4"), "--bounds a=2.00000001:"),
    "a large counter": (
        hourly("kwh", "1", "9e6", "9000001.25", "{>9000001.25}", "9000001.25", "1e7"),
        "",
    ),
    "ends": (hourly("a", "NA", "1", "{>2}", "3", ""), "--ends leave"),
    "a repeated row": (hourly("a", "1", "{>2}", "3") + "2023-05-13 01:00,{>2}\n", ""),
    "a text category": (hourly("a,sky", '1,"x, y"', '2,{>"x, y"}'), "--kind sky=category"),
    "several values": (
        "t,site,lat,a,b\n0,p,5,1,2\n1,p,5,{>2},4\n2,p,5,3,6\n0,q,6,7,8\n1,q,6,7,{>9}\n2,q,6,8,10\n",
        "--value a --value b",
    ),
    "a key of two columns": (
        "time,site,parameter,value,unit\n0,p,x,1,m\n2,p,x,3,m\n0,p,y,10,s\n1,p,y,20,s\n"
        "2,p,y,30,s\n0,q,x,5,m\n1,q,x,6,m\n2,q,x,5,m\n{>1,p,x,2,m\n}",
        "",
    ),
    "constants of a sensor": (
        "time,site,since,code,value,mdl,qc\n2024-01-01,p,2001-01-01,7,1,0.5,1\n"
        "2024-01-03,p,2001-01-01,7,3,0.5,1\n2024-01-01,q,2002-01-01,8,5,0.5,1\n"
        "2024-01-02,q,2002-01-01,8,6,0.5,1\n2024-01-03,q,2002-01-01,8,5,0.5,1\n"
        "{>2024-01-02,p,2001-01-01,7,2,0.5,\n}",
        "",
    ),
    "states among numbers": (
        "entity_id,state,time\ndoor,on,0\ndoor,off,3\ndoor,on,7\nt,1,1\nt,{unknown>2},2\nt,5,5\n",
        "--na unknown",
    ),
    "absent rows": ("t a b\n0 1 x\n1 2 x\n{>2 3 x\n}3 4 x\n4 5 x\n", "--absent-rows add"),
}


@pytest.mark.parametrize("case", CASES)
def test_only_the_right_cells_change(mlkrim, case):
    text, flags = CASES[case]
    Path("in.csv").write_text(re.sub(r"\{(.*?)>[^}]*\}", r"\1", text))
    mlkrim(f"{LINEAR} --no-check --flags {flags}")
    expected = re.sub(r"\{.*?>([^}]*)\}", r"\1", text)
    assert Path("in.filled.csv").read_text() == expected
    assert Path("in.filled.flags.csv").read_text().count("\n") == expected.count("\n")


def test_flags_say_what_was_read_filled_and_left(mlkrim):
    Path("in.csv").write_text(hourly("site,a,a_qc", "Elm,,1", "Elm,1,0", "Elm,,-9", "Elm,T,1"))
    mlkrim(f"{LINEAR} --flags --ends leave --na=-9 -o out.csv")
    expected = hourly("site,a,a_qc", "Elm,2,0", "Elm,0,0", "Elm,1,2", "Elm,0,0")
    assert Path("out.flags.csv").read_text() == expected


def test_a_dry_run_shows_the_schema_and_writes_nothing(mlkrim, tmp_path):
    Path("in.csv").write_text(hourly("WD,t,t_qc", "350,-9999,0", ",1.5,1", "10,2.5,0"))
    lines = [line.split() for line in mlkrim("impute in.csv --dry-run").splitlines()]
    assert [line[:4] for line in lines if line[0] in ("time", "WD", "t_qc")] == [
        ["time", "time"],
        ["WD", "reading", "angle", "1"],
        ["t_qc", "copied", "0", "named"],
    ]
    assert ["t", "reading", "number", "1", "-9999", "(1)"] in lines
    assert [path.name for path in tmp_path.iterdir()] == ["in.csv"]


def test_a_table_of_one_step_is_refused(mlkrim):
    Path("in.csv").write_text("1,2,,4,5,,7,8,,10\n")
    assert "--transpose" in mlkrim("impute in.csv", status=2)


def test_draws_are_written_beside_the_output(mlkrim, field):
    given = field[1]
    mlkrim("impute in.csv --draws 2 --estimate mean -o out.csv")
    one, other = numbers("out.draw1.csv"), numbers("out.draw2.csv")
    assert (one == other)[~np.isnan(given)].all()
    assert (one != other)[np.isnan(given)].mean() > 0.9


def test_the_report_stands_alone_and_keeps_labels_as_text(mlkrim, field, browser, tmp_path):
    names = ["<img src=x onerror=alert(1)>", "</svg><script>document.title=1</script>", "a&amp;b"]
    table = pd.read_csv("in.csv", index_col=0).iloc[:, :3].set_axis(names, axis=1)
    table.to_csv("<i>.csv")
    mlkrim("impute <i>.csv --method linear --report -o out.csv")
    browser.get((tmp_path / "out.html").as_uri())
    find = browser.find_elements
    assert not find("css selector", "img, script, i, link, [src]")
    assert not re.search(r'href="(?!#|data:)', (tmp_path / "out.html").read_text())
    for part in ("#schema", "#errors"):
        assert [cell.text for cell in find("css selector", f"{part} td:first-child")][-3:] == names
    charts = find("css selector", "h3 + svg")
    assert len(charts) == 3
    lines = charts[0].find_elements("css selector", "[id^=line2d] path")
    assert max(line.size["width"] for line in lines) > 500


@pytest.mark.parametrize(
    ("name", "flags", "summary"),
    [
        ("Example_DETha98.txt", "--na=-9999", "9 sensors x 17,520 steps.*Filled 11,657 gaps"),
        # Its hydrocarbon sensor died after seven weeks.
        ("AirQualityUCI.csv", "--na=-200", "13 sensors x 9,357 steps.*8,575 gaps.*left 8,126"),
        ("PRSA_Data_Dongsi_20130301-20170228.csv", "", "12 sensors x 35,064 steps.*7,600 gaps"),
        ("alboranSST_small.nc", "--variable SST", "SST at 60,501 sites.*Filled 100,027 gaps"),
    ],
)
@pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")  # as NumPy does outside pytest
def test_published_files_need_no_flag_but_their_marker(mlkrim, real_file, name, flags, summary):
    printed = mlkrim(
        f"impute --method linear --no-check --suspects ignore {flags} -o {name}", real_file(name)
    )
    assert re.search(summary, printed, re.DOTALL)
    assert "warning" not in printed


@pytest.mark.parametrize(
    ("last", "flag", "rows"), [("3", "", 4), ("3", "--absent-rows skip", 3), ("", "", 3)]
)
def test_a_long_table_gains_rows_if_they_are_its_only_gaps(mlkrim, last, flag, rows):
    Path("in.csv").write_text(f"time,sensor,value\n0,a,1\n0,b,2\n1,a,{last}\n")
    assert "--absent-rows" in mlkrim(f"{LINEAR} {flag}")
    assert len(pd.read_csv("in.filled.csv").dropna()) == rows


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o in.csv", "--overwrite"),
        ("--coords sites.csv -o ./sites.csv", "--overwrite"),
        ("-o absent/out.csv", "folder absent does not exist"),
        ("-o out.doc", "no table format"),
        ("--plot out.doc", "no picture format"),
        ("--method best", "choose .*linear"),
        ("--report out.txt", "no page"),
        ("--draws 2", "needs --method adaptive"),
        ("--na when=9", "names no column"),
        ("--time when", "names no column"),
        ("--timezone Mars/Olympus", "unknown"),
    ],
)
def test_a_bad_request_gets_one_line_and_changes_nothing(mlkrim, field, tmp_path, flags, message):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert re.fullmatch(f"error: .*{message}.*\n", mlkrim(f"{LINEAR} {flags}", status=2))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_the_input_is_replaced_only_when_asked_and_only_whole(mlkrim, field, tmp_path, monkeypatch):
    def fail(self, target, edits):
        target.write_text("half")
        raise OSError(28, "No space left on device")

    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with monkeypatch.context() as patch:
        patch.setattr(DelimitedSheet, "save", fail)
        assert "No space" in mlkrim(f"{LINEAR} -o in.csv --overwrite", status=2)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    mlkrim(f"{LINEAR} -o in.csv --overwrite")
    assert not np.isnan(numbers("in.csv")).any()


@pytest.mark.parametrize(
    ("line", "unwanted"),
    [
        ("--help", {"numpy", "pandas"}),
        (
            "impute in.csv --coords sites.csv",
            {"hydra", "mlflow", "matplotlib", "sklearn", "xarray", "numba"},
        ),
        ("recon k.npy -o x.npy --method zero_filled", {"hydra", "mlflow"}),
    ],
)
def test_the_commands_import_only_what_they_need(field, tmp_path, line, unwanted):
    np.save(tmp_path / "k.npy", np.ones((2, 8, 8), complex))
    command = [sys.executable, "-X", "importtime", "-m", "runners.cli", *line.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    imported = set(re.findall(r"\| +(\w+)", done.stderr))
    assert "runners" in imported
    assert not imported & unwanted


def test_the_help_lists_the_bundled_methods():
    benchmark_only = ["adaptive_windows", "mds", "adaptive_live", "kalman", "last_value"]
    assert sorted(impute_flags.GRAPH_METHODS.split() + benchmark_only) == method_names("graph")
    assert sorted(recon_flags.MRI_METHODS.split()) == method_names("mri")


def test_the_raw_aqi36_files_give_the_benchmarks_error(mlkrim, real_file):
    given, sites = real_file("pm25_missing.txt"), real_file("pm25_latlng.txt")
    mlkrim(
        "impute --method linear --no-check --suspects ignore -o out.csv", given, "--coords", sites
    )
    truth = pd.read_csv(real_file("pm25_ground.txt"), index_col=0, parse_dates=True)
    scored = np.isnan(numbers(given)) & truth.index.month.isin([3, 6, 9, 12])[:, None]
    misses = abs(numbers("out.csv") - truth.to_numpy())[scored]
    assert np.nanmean(misses) == pytest.approx(14.683, abs=5e-4)


def test_a_table_whose_only_gaps_are_absent_rows_is_told_the_flag(mlkrim, tmp_path):
    rows = [f"2024-01-{day:02},{day % 7}.5" for day in range(1, 29) if day not in (9, 10)]
    (tmp_path / "days.csv").write_text("\n".join(["date,temp", *rows]))
    assert "skip 2 steps: to fill those, pass --absent-rows add" in mlkrim("impute days.csv")
