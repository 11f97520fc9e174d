"""The headlines: wins, ties and losses, worked out from the runs."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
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
from runners.report.runs import level_text, scenes_in_order
from runners.report.styles import NAMES, PAPERS

FORMS = ("mlkrim", "mlkrim_ridge")
FEWEST_RIVALS = 3
# The paper's MRI tables have several forms of MultiL-KRIM and of KRIM.
WITH_VARIANTS = ("mri", "mri_full_size")
RULE = (
    "A win beats every rival and a loss is beaten by one, in paired t-tests at 5% that count the "
    "seeds and the luck of the search, Holm-corrected within the case."
)
EQUAL = (
    f"A case counts if {FEWEST_RIVALS} rivals or more had the same number of tuning trials. Graph "
    "errors are means over the ratios."
)


@dataclass(frozen=True, eq=False)
class Case:
    """A contest with its strongest `pairing`. The `outcome` may be a reason not to count it."""

    dataset: str
    sampling: str
    metric: str
    pairing: Pairing
    outcome: str


def exhibits(runs: pd.DataFrame, metrics: Metrics) -> Iterator[Table]:
    for form in FORMS:
        yield from _table(
            "findings_paper" + form.removeprefix("mlkrim"),
            f"{NAMES[form]} against the paper's rivals",
            f"{RULE} {EQUAL}",
            among_papers(runs, metrics, form),
        )
    yield from _table(
        "findings_adaptive",
        "Adaptive against every other method, on the paper's tasks",
        f"Adaptive is this project's extension. A case counts if it has {FEWEST_RIVALS} tuned "
        f"rivals or more. {RULE}",
        _adaptive(runs, metrics),
    )
    yield from _table(
        "findings_benchmarks",
        "Adaptive on public benchmarks",
        f"The rivals are those run here and the published figures. {RULE} On a fixed mask the "
        "seeds move only the method, so the test says nothing of other masks. Each benchmark's own "
        "table gives the sources, and the differences of protocol.",
        _public(runs),
    )


def without_truth(runs: pd.DataFrame, metrics: Metrics) -> Iterator[Table]:
    """For runs that chose their own settings."""
    title = "MultiL-KRIM against the paper's rivals, without the truth"
    yield from _table("findings_blind", title, f"{RULE} {EQUAL}", among_papers(runs, metrics))


def among_papers(runs: pd.DataFrame, metrics: Metrics, method: str = "mlkrim") -> Iterator[Case]:
    for dataset, sampling, metric, scene in _scenes(runs, metrics):
        is_ours, trials = scene["method"] == method, trials_of(scene)
        is_rival = scene["method"].isin(PAPERS.keys() - FORMS)
        is_equal = is_rival & trials.isin(trials[is_ours & (scene["variant"] == "")])
        flaw = ""
        if (trials[is_ours] == UNTUNED).all():
            flaw = UNTUNED
        elif scene.loc[is_equal, "method"].nunique() < FEWEST_RIVALS:
            flaw = "too few rivals"
        pairings = best_form_against(scene, metric, is_ours, is_rival if flaw else is_equal)
        yield from _case(dataset, sampling, metric, pairings, flaw)


def _adaptive(runs: pd.DataFrame, metrics: Metrics) -> Iterator[Case]:
    for dataset, sampling, metric, scene in _scenes(runs, metrics):
        tuned = scene.loc[trials_of(scene) != UNTUNED, "method"].nunique()
        flaw = "too few tuned rivals" * (tuned < FEWEST_RIVALS)
        yield from _case(dataset, sampling, metric, adaptive_against_all(scene, metric), flaw)


def _public(runs: pd.DataFrame) -> Iterator[Case]:
    for board in boards():
        own = board.runs_among(runs)
        for sampling, metric in product(board.samplings, board.metrics):
            if metric not in RATIOS:
                published = board.figures(sampling, metric)
                pairings = adaptive_against_all(own[own["sampling"] == sampling], metric, published)
                yield from _case(board.title, sampling, metric, pairings)


def _scenes(runs: pd.DataFrame, metrics: Metrics) -> Iterator[tuple[str, str, str, pd.DataFrame]]:
    """Each case's data set, sampling, metric and runs."""
    runs = without_boards(runs)
    runs = runs[(runs["variant"] == "") | runs["study"].isin(WITH_VARIANTS)]
    for (dataset, sampling), scene in scenes_in_order(runs):
        domain = scene["domain"].iloc[0]
        if domain == "mri" and (hardest := scene["level"].max()) > 0:  # as in the paper's tables
            scene, sampling = scene[scene["level"] == hardest], f"{sampling} {level_text(hardest)}x"
        yield dataset, sampling, metrics.headline(domain), scene


def _case(
    dataset: str, sampling: str, metric: str, pairings: list[Pairing], flaw: str = ""
) -> Iterator[Case]:
    if pairings:
        pairing, outcome = contest(pairings, metric)
        yield Case(dataset, sampling, metric, pairing, flaw or outcome)


def _table(name: str, title: str, note: str, cases: Iterable[Case]) -> Iterator[Table]:
    header = ["Case", "Metric", "Form", "Score", "Strongest rival", "Its score", "Ratio"]
    table = Table(name, title, note, [*header, "95% interval, ±", "Outcome"])
    for case in cases:
        pairing = case.pairing
        ours, theirs = with_even_digits([Number(pairing.ours.mean), Number(pairing.theirs.mean)])
        ratios = (Number(each, decimals=3) for each in (pairing.ratio, pairing.half_width))
        labels = f"{case.dataset}, {case.sampling}", metric_name(case.metric), pairing.form
        table.rows.append([*labels, ours, pairing.rival, theirs, *ratios, case.outcome])
    if table.rows:
        table.note = f"{_tally(table)} {note}"
        yield table


def _tally(table: Table) -> str:
    outcomes = Counter(row[-1] for row in table.rows)
    wins, ties, losses = (outcomes[outcome] for outcome in (WIN, TIE, LOSS))
    rest = len(table.rows) - wins - ties - losses
    uncounted = f" Not counted, for the reason in the last column: {rest}." * bool(rest)
    return f"Wins {wins}, ties {ties}, losses {losses}.{uncounted}"
