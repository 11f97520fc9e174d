import numpy as np
import pandas as pd
import pytest
from scipy import stats

from mlkrim.utils.errors import InputError
from runners.report import __main__ as report
from runners.report.luck import COLUMNS as LUCK_COLUMNS
from runners.report.statistics import Doubt, holm
from runners.report.styles import LOOKS, styles_for
from runners.tracking.table import read_table, write_table

HOSTILE = "=1+1 <script>x</script> $a^ 5% | \\input"


def row(method, level, seed, mae, **other):
    labels = {"study": "main", "domain": "graph", "dataset": "sst", "sampling": "random"}
    labels |= {
        "setup": "",
        "variant": "",
        "tuning": "",
        "status": "ok",
        "settings_key": f"{method}{level}",
    }
    numbers = {"mae": mae, "rmse": 2 * mae, "mape": mae / 10, "seconds": 1.0}
    return labels | numbers | {"method": method, "level": level, "seed": seed} | other


@pytest.fixture
def drawn(command, workdir, monkeypatch):
    """Draws a table. The bundled luck is `luck.csv` in the working folder, at first empty."""
    monkeypatch.setattr("runners.report.luck.REFERENCE", workdir)
    (workdir / "luck.csv").write_text(",".join(LUCK_COLUMNS))

    def draw(rows, *flags):
        write_table(rows, workdir / "runs.csv")
        assert command("runs.csv", *flags, main=report.main, tiny=False) == 0
        return workdir / "outputs/report"

    return draw


def test_means_tests_marks_and_published_values(drawn):
    errors = np.random.default_rng(0).uniform(0.2, 0.3, (2, 2, 4)) + [[[0]], [[0.2]]]  # noqa: RUF005
    rows = [
        row(method, level, seed, errors[m, k, seed])
        for m, method in enumerate(["mlkrim", "nbp"])
        for k, level in enumerate([0.1, 0.2])
        for seed in range(4)
    ]
    rows += [rows[0], row("lrds", 0.1, 0, 0.5), row("lrds", 0.1, 1, np.nan, status="failed")]
    folder = drawn(rows)
    average = pd.read_csv(folder / "graph_average_random.csv", index_col=0)["sst MAE"]
    assert average[["MultiL-KRIM", "NBP"]].tolist() == pytest.approx(errors.mean(axis=(1, 2)))
    assert np.isnan(average["LRDS"])  # it lacks a ratio
    assert "| 0.5000\\* |" in (folder / "graph_detail_random.md").read_text()
    assert pd.read_csv(folder / "graph_detail_random.csv")["Missing seeds"][0] == "LRDS"
    (p_value,) = pd.read_csv(folder / "graph_tests.csv")["Holm p"]
    assert p_value == pytest.approx(stats.ttest_rel(*errors.mean(axis=1)).pvalue, rel=1e-3)
    quoted = pd.read_csv(folder / "reproduction_graph.csv").set_index(["Method", "Level"])
    assert quoted.loc[("MultiL-KRIM", 0.1), "MAE, paper"] == 0.3004
    assert (folder / "graph_error.pdf").read_bytes().startswith(b"%PDF")
    assert 'src="data:image/png' in (folder / "index.html").read_text()


def contest(ours, trials=60):
    """MultiL-KRIM at an error of `ours`, and three rivals from 1 up, on shared seeds."""
    rng = np.random.default_rng(0)
    means = {"mlkrim": ours, "nbp": 1.0, "mmf": 1.2, "lrds": 1.3, "linear": 2.0, "mine": 3.0}
    budgets = dict.fromkeys(means, "60 trials") | {"linear": "", "mine": f"{trials} trials"}
    return [
        row(name, level, seed, mean + seed / 10 + 0.01 * rng.normal(), tuning=budgets[name])
        for name, mean in means.items()
        for level in (0.1, 0.2)
        for seed in range(6)
    ]


@pytest.mark.parametrize(("ours", "outcome"), [(0.85, "win"), (1.001, "tie"), (1.15, "loss")])
def test_headlines_and_marks_follow_the_paired_tests(drawn, ours, outcome):
    folder = drawn(contest(ours), "--metric", "MAE")
    assert pd.read_csv(folder / "findings_paper.csv")["Outcome"].tolist() == [outcome]
    table = pd.read_csv(folder / "graph_average_random.csv", index_col=0)
    assert table["Tied with the best"].count() == 2 * (outcome == "tie")
    assert table["Best"].count() == (outcome != "tie")
    assert table["sst MAE, sd"]["MMF"] == pytest.approx(np.std(range(6), ddof=1) / 10, rel=0.05)


def repeats(shares):
    """Further searches of MultiL-KRIM and NBP, whose errors are so many times the first's."""
    return [
        run
        | {
            "variant": f"search_seed={number}",
            "settings_key": f"{run['settings_key']}-{number}",
            "mae": share * run["mae"],
        }
        for number, share in enumerate(shares, start=1)
        for run in contest(0.95)
        if run["method"] in ("mlkrim", "nbp")
    ]


@pytest.mark.parametrize(("shares", "outcome"), [((0.999, 1.001), "win"), ((0.96, 1.05), "tie")])
def test_a_win_no_larger_than_the_luck_of_the_search_is_a_tie(drawn, shares, outcome):
    folder = drawn(contest(0.95) + repeats(shares))
    luck = np.std(np.log([1, *shares]), ddof=1)
    assert pd.read_csv(folder / "luck_graph.csv")["NBP"][0] == pytest.approx(100 * luck, rel=1e-3)
    found = pd.read_csv(folder / "findings_paper.csv").iloc[0]
    assert found["Outcome"] == outcome
    assert found["95% interval, ±"] > 2 * np.sqrt(2) * luck * found["Ratio"]
    tests = pd.read_csv(folder / "graph_tests.csv", index_col="Method")
    assert tests["Verdict"]["NBP"] == {"win": "worse", "tie": "tie"}[outcome]
    page = (folder / "index.html").read_text()
    assert "search_seed" not in page and f"wins {int(outcome == 'win')}," in page


def test_runs_with_our_tuned_settings_take_the_luck_that_we_measured(drawn, workdir):
    (workdir / "luck.csv").write_text(
        "domain,dataset,sampling,method,metric,variance,freedom\n"
        "graph,slp_atlantic,random,mlkrim,mae,0.0009,4\n"
    )
    rows = [run | {"dataset": "slp_atlantic"} for run in contest(0.98)]
    assert pd.read_csv(drawn(rows) / "findings_paper.csv")["Outcome"].tolist() == ["tie"]


def test_doubts_add_as_in_welchs_test():
    first, second = (pd.Series(np.random.default_rng(n).normal(0, n, n)) for n in (3, 8))
    doubt = Doubt.of_mean(first) + Doubt.of_mean(second)
    low, high = stats.ttest_ind(first, second, equal_var=False).confidence_interval()
    assert doubt.half_width == pytest.approx((high - low) / 2)


def held_out(factors):
    return [
        run
        | {
            "tuning": "15 fits on held-out data",
            "settings_key": f"{run['settings_key']}-blind",
            "mae": factors[run["method"]] * run["mae"],
        }
        for run in contest(0.95)
        if run["method"] in factors
    ]


def test_runs_that_chose_their_own_settings_are_ranked_beside_the_tuned_ones(drawn):
    folder = drawn(contest(0.95) + held_out({"mlkrim": 1.1, "nbp": 1.02, "mmf": 1, "lrds": 1}))
    ranking = pd.read_csv(folder / "blind_graph_ranking.csv", index_col=0)
    assert ranking.loc["MultiL-KRIM", ["Rank, held out", "Rank, tuned"]].tolist() == [2, 1]
    cost = pd.read_csv(folder / "blind_graph_cost.csv")["Over tuned"]
    assert cost.tolist() == pytest.approx([1.1, 1.1])
    page = (folder / "index.html").read_text()
    assert "MultiL-KRIM ranks 2 of 4" in page and "has 1.100 times its tuned error" in page
    assert pd.read_csv(folder / "findings_blind.csv")["Outcome"].tolist() == ["loss"]
    tuned = pd.read_csv(folder / "graph_average_random.csv", index_col=0, dtype={"Trials": str})
    assert tuned["Trials"]["MultiL-KRIM"] == "60" and not tuned.index.str.contains("#").any()


def test_with_no_tuned_runs_those_that_chose_their_own_are_the_main_study(drawn):
    folder = drawn(held_out({"mlkrim": 1, "lrds": 1}))
    assert {*pd.read_csv(folder / "graph_average_random.csv")["Trials"]} == {"15 held out"}
    assert (folder / "graph_error.png").is_file() and not [*folder.glob("blind*")]


def test_the_page_opens_on_the_verdict_and_the_figures_and_folds_every_table(drawn):
    first_screen = (drawn(contest(0.9)) / "index.html").read_text().split("<details")[0]
    assert "On the paper&#39;s own data" in first_screen and "Fig. 3" in first_screen
    assert "<table" not in first_screen


def test_flags_choose_what_is_drawn_and_budgets_are_told(drawn):
    chosen = ["--methods", "mlkrim,linear,mine", "--metric", "rmse", "--label", "mine=My own"]
    folder = drawn(contest(1, trials=4), *chosen)
    table = pd.read_csv(folder / "graph_all_random.csv", index_col=0, dtype={"Trials": str})
    assert table["Trials"].to_dict() == {"MultiL-KRIM": "60", "Linear": "untuned", "My own": "4"}
    assert "sst RMSE" in table and "sst MAE" not in table
    assert "trials DIFFER on sst random" in (folder / "index.html").read_text()
    latex = (folder / "graph_average_random.tex").read_text()
    assert r"\label{tab:graph_average_random}" in latex and "Table I" not in latex
    assert b"/MediaBox [ 0 0 252 " in (folder / "graph_error.pdf").read_bytes()  # 3.5 inches


@pytest.mark.parametrize(
    "flags",
    [["--methods", "nbq"], ["--datasets", ""], ["--metric", "ssim"], ["--label", "nbp=MMF"]],
)
def test_choices_that_are_refused(drawn, flags):
    with pytest.raises(InputError, match=flags[0]):
        drawn(contest(1), *flags)


def test_a_method_looks_the_same_in_any_company():
    alone, among = styles_for({"a": "lrds"}), styles_for({"b": "mine", "c": "mmf", "d": "lrds"})
    assert alone["a"] == among["d"]
    assert among["b"]["color"] not in {look.colour for look in LOOKS.values()}


def test_different_settings_are_never_averaged(drawn):
    folder = drawn(
        [row("nbp", 0.1, 0, 1.0, settings_key="a"), row("nbp", 0.1, 1, 3.0, settings_key="b")]
    )
    assert pd.read_csv(folder / "graph_average_random.csv")["sst MAE"].tolist() == [1, 3]


def test_an_mri_table_says_when_no_method_is_tuned(drawn):
    scan = {"domain": "mri", "dataset": "dce", "nrmse": 0.2}
    folder = drawn(
        [
            row("krim", 16, 0, 1.0, sampling="radial", **scan),
            row("krim", 20, 0, 1.0, sampling="cartesian", tuning="25 trials at 20", **scan),
        ]
    )
    assert "No method is tuned" in (folder / "mri_dce_radial.md").read_text()
    assert "No method is tuned" not in (folder / "mri_dce_cartesian.md").read_text()


def test_the_defaults_that_the_blind_runs_are_set_against_stay_out_of_the_mri_tables(drawn):
    scan = {"domain": "mri", "dataset": "dce", "sampling": "radial", "nrmse": 0.2}
    rows = [
        row("mlkrim", 16, 0, np.nan, **scan, study=study, variant=variant, settings_key=study)
        for study, variant in [("mri", "M=7"), ("blind_cost", "use_tuned=False")]
    ]
    table = pd.read_csv(drawn(rows) / "mri_dce_radial.csv")
    assert table["Method"].tolist() == ["MultiL-KRIM [M=7]"]


def test_labels_stay_text(drawn):
    rows = [
        row(HOSTILE, level, 0, 1.0, dataset=HOSTILE, sampling="../" + HOSTILE)
        for level in (0.1, 0.2)
    ]
    folder = drawn(rows)
    assert "<script>" not in (folder / "index.html").read_text()
    (table,) = folder.glob("graph_average*.csv")
    assert pd.read_csv(table)["Method"][0] == "'" + HOSTILE
    assert "\\input" not in table.with_suffix(".tex").read_text()
    assert "<script>" not in table.with_suffix(".md").read_text()
    assert read_table(folder / "results.csv")["method"][0] == HOSTILE


def test_both_domains_from_the_store(command, workdir):
    phantom = ["dataset=phantom_small", "dataset.height=32", "dataset.width=32", "dataset.frames=6"]
    command("-m", *phantom, "method=zero_filled", "sampling.acceleration=2,4", tiny=False)
    command("-m", "method=linear,graphtrss", "seed=0,1")
    assert command(main=report.main, tiny=False) == 0
    folder = workdir / "outputs/report"
    assert len(read_table(folder / "results.csv")) == 6
    for name in ("graph_average_random.tex", "mri_error.png", "mri_*_cartesian_cine.gif"):
        assert next(folder.glob(name)).stat().st_size
    assert list(workdir.glob("outputs/artifacts/*/artifacts/picture.png"))


def test_holm():
    np.testing.assert_allclose(holm(np.array([0.01, 0.04, 0.03, 0.005])), [0.03, 0.06, 0.06, 0.02])


@pytest.mark.parametrize(
    ("arguments", "cause"), [([], "run a sweep first"), (["a.csv"], "no column")]
)
def test_nothing_to_report(command, workdir, arguments, cause):
    (workdir / "a.csv").write_text("x,y\n1,2\n")
    with pytest.raises(InputError, match=cause):
        command(*arguments, main=report.main, tiny=False)


def test_a_table_saved_by_a_spreadsheet_reads_the_same(tmp_path):
    path = tmp_path / "runs.csv"
    write_table([row("nbp", 0.1, 0, 1.0), row("nbp", 0.1, 1, 3.0)], path)
    clean = read_table(path)
    lines = [*path.read_text().splitlines(), "Total,,,,,0.2,,,1"]
    path.write_text("".join(f"{line.replace(',', ';')};\r\n" for line in lines), encoding="utf-16")
    pd.testing.assert_frame_equal(read_table(path), clean, check_dtype=False)


def test_retyped_headers_and_a_column_of_remarks_change_nothing(tmp_path):
    path = tmp_path / "runs.csv"
    write_table([row("nbp", 0.1, 0, 1.0, mae_NEE=2.0)], path)
    clean, (header, line) = read_table(path), path.read_text().splitlines()
    header = header.replace("method", " Method ").replace("rmse", "RMSE")
    path.write_text(f"{header},Notes\n{line.replace(',', ', ')},looks fine\n")
    pd.testing.assert_frame_equal(read_table(path), clean)
