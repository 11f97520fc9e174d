"""The headlines: wins, ties and losses, worked out from the runs."""

from collections import Counter
from collections.abc import Iterator
from itertools import product

import pandas as pd

from runners.report.benchmarks import RATIOS, boards, without_boards
from runners.report.budgets import UNTUNED, trials_of
from runners.report.contests import (
    LOSS,
    TIE,
    WIN,
    Pairing,
    adaptive_against_all,
    best_form_against,
    contest,
)
from runners.report.exhibits import Number, Table, with_even_digits
from runners.report.metrics import Metrics, metric_name
from runners.report.runs import SCENE, groups, level_text
from runners.report.styles import NAMES, PAPERS

FORMS = ("mlkrim", "mlkrim_ridge")
FEWEST_RIVALS = 3
# The paper's MRI tables have several forms of MultiL-KRIM and of KRIM.
WITH_VARIANTS = ("mri", "mri_full_size")
RULE = (
    "A win beats every rival and a loss is beaten by one, in paired t-tests over seeds at 5%, "
    "Holm-corrected within the case."
)


def exhibits(runs: pd.DataFrame, metrics: Metrics) -> Iterator[Table]:
    cases = [*_cases(without_boards(runs), metrics)]
    tables = (*(_among_papers(cases, form) for form in FORMS), _adaptive(cases), _public(runs))
    for table in filter(lambda table: table.rows, tables):
        table.note = f"{_tally(table)} {table.note}"
        yield table


def _cases(runs: pd.DataFrame, metrics: Metrics) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Each case's name, metric and runs. Graph errors are means over the ratios."""
    runs = runs[(runs["variant"] == "") | runs["study"].isin(WITH_VARIANTS)]
    for (domain, dataset, sampling), scene in groups(runs, ["domain", *SCENE]):
        if domain == "mri" and (hardest := scene["level"].max()) > 0:  # as in the paper's tables
            scene, sampling = scene[scene["level"] == hardest], f"{sampling} {level_text(hardest)}x"
        yield f"{dataset}, {sampling}", metrics.headline(domain), scene


def _table(name: str, title: str, note: str) -> Table:
    header = ["Case", "Metric", "Form", "Score", "Strongest rival", "Its score", "Ratio", "Outcome"]
    return Table(name, title, note, header)


def _add(table: Table, case: str, metric: str, pairings: list[Pairing], flaw: str = "") -> None:
    """A case with a `flaw` is listed and not counted."""
    if pairings:
        pairing, outcome = contest(pairings, metric)
        ours, theirs = with_even_digits(
            [Number(pairing.ours.mean()), Number(pairing.theirs.mean())]
        )
        ratio = Number(pairing.ratio, decimals=3)
        table.rows.append(
            [
                case,
                metric_name(metric),
                pairing.form,
                ours,
                pairing.rival,
                theirs,
                ratio,
                flaw or outcome,
            ]
        )


def _tally(table: Table) -> str:
    outcomes = Counter(row[-1] for row in table.rows)
    wins, ties, losses = (outcomes[outcome] for outcome in (WIN, TIE, LOSS))
    rest = len(table.rows) - wins - ties - losses
    uncounted = f" Not counted, for the reason in the last column: {rest}." * bool(rest)
    return f"Wins {wins}, ties {ties}, losses {losses}.{uncounted}"


def _among_papers(cases: list[tuple[str, str, pd.DataFrame]], method: str) -> Table:
    table = _table(
        "findings_paper" + method.removeprefix("mlkrim"),
        f"{NAMES[method]} against the paper's rivals",
        f"{RULE} A case counts if {FEWEST_RIVALS} rivals or more had the same number of tuning "
        "trials. Graph errors are means over the ratios.",
    )
    for case, metric, scene in cases:
        is_ours, trials = scene["method"] == method, trials_of(scene)
        is_rival = scene["method"].isin(PAPERS.keys() - FORMS)
        is_equal = is_rival & trials.isin(trials[is_ours & (scene["variant"] == "")])
        flaw = ""
        if (trials[is_ours] == UNTUNED).all():
            flaw = UNTUNED
        elif scene.loc[is_equal, "method"].nunique() < FEWEST_RIVALS:
            flaw = "too few rivals"
        pairings = best_form_against(scene, metric, is_ours, is_rival if flaw else is_equal)
        _add(table, case, metric, pairings, flaw)
    return table


def _adaptive(cases: list[tuple[str, str, pd.DataFrame]]) -> Table:
    table = _table(
        "findings_adaptive",
        "Adaptive against every other method, on the paper's tasks",
        f"Adaptive is this project's extension. A case counts if it has {FEWEST_RIVALS} tuned "
        f"rivals or more. {RULE}",
    )
    for case, metric, scene in cases:
        tuned = scene.loc[trials_of(scene) != UNTUNED, "method"].nunique()
        flaw = "too few tuned rivals" * (tuned < FEWEST_RIVALS)
        _add(table, case, metric, adaptive_against_all(scene, metric), flaw)
    return table


def _public(runs: pd.DataFrame) -> Table:
    table = _table(
        "findings_benchmarks",
        "Adaptive on public benchmarks",
        f"The rivals are those run here and the published figures. {RULE} On a fixed mask the "
        "seeds move only the method, so the test says nothing of other masks. Each benchmark's own "
        "table gives the sources, and the differences of protocol.",
    )
    for board in boards():
        own = board.runs_among(runs)
        for sampling, metric in product(board.samplings, board.metrics):
            if metric not in RATIOS:
                published = board.figures(sampling, metric)
                pairings = adaptive_against_all(own[own["sampling"] == sampling], metric, published)
                _add(table, f"{board.title}, {sampling}", metric, pairings)
    return table
