"""The few sentences that open the page, worked out from the runs."""

from collections.abc import Iterator

import pandas as pd
from scipy.stats import gmean

from runners.report import findings
from runners.report.blind import DOMAIN_NAMES, Blind, behind_the_best, cost_by_cell
from runners.report.contests import LOSS, TIE, WIN
from runners.report.luck import luck_column
from runners.report.metrics import HIGHER_IS_BETTER, Metrics
from runners.report.runs import SCENE, groups, is_held_out, is_truth_tuned

# The paper's own. Every other data set is a stand-in, or new.
PAPERS_DATA = ("sst", "pm25", "slp", "mrxcat")


def verdict(blind: Blind, metrics: Metrics) -> dict[str, str]:
    """Each statement under its heading."""
    runs = blind.others
    is_papers, is_graph = runs["dataset"].isin(PAPERS_DATA), runs["domain"] == "graph"
    statements = {
        "On the paper's own data": _standing(runs[is_papers], metrics),
        "On other graph data": _standing(runs[~is_papers & is_graph], metrics),
        "On other MRI data": _standing(runs[~is_papers & ~is_graph], metrics),
        "Without the truth": " ".join(_without_truth(blind, metrics)),
        "The luck of the search": _luck(runs, metrics),
    }
    return {heading: text for heading, text in statements.items() if text}


def _standing(runs: pd.DataFrame, metrics: Metrics) -> str:
    cases = [
        case for case in findings.among_papers(runs, metrics) if case.outcome in (WIN, TIE, LOSS)
    ]
    if not cases:
        return ""
    names = ", ".join(dict.fromkeys(case.dataset for case in cases))
    wins, ties, losses = (sum(case.outcome == each for case in cases) for each in (WIN, TIE, LOSS))
    least, most = (choose(case.pairing.ratio for case in cases) for choose in (min, max))
    span = f"{least:.3f}" if len(cases) == 1 else f"{least:.3f} to {most:.3f}"
    return (
        f"Against equally tuned rivals on {names}, MultiL-KRIM wins {wins}, ties {ties} and loses "
        f"{losses}. It scores {span} times what the strongest rival does."
    )


def _without_truth(blind: Blind, metrics: Metrics) -> Iterator[str]:
    contests = blind.contests
    for (domain,), runs in groups(contests[is_held_out(contests)], ["domain"]):
        metric = metrics.headline(domain)
        ranking = behind_the_best(runs, metric)
        ours = runs.loc[runs["method"] == "mlkrim", "series"]
        parts = []
        if len(ranking) > 1 and len(ours) and ours.iloc[0] in ranking:
            place = [*ranking.index].index(ours.iloc[0]) + 1
            lag = ranking[ours.iloc[0]] / ranking.iloc[0] - 1
            behind = f" ({lag:.1%} behind {ranking.index[0]})" * (place > 1)
            parts.append(f"ranks {place} of {len(ranking)}{behind}")
        if len(errors := blind.cost(domain, metric)) and metric not in HIGHER_IS_BETTER:
            parts.append(f"has {gmean(cost_by_cell(errors)['tuned']):.3f} times its tuned error")
        if parts:
            yield f"In {DOMAIN_NAMES[domain]}, MultiL-KRIM {' and '.join(parts)}."


def _luck(runs: pd.DataFrame, metrics: Metrics) -> str:
    ours = runs[is_truth_tuned(runs) & (runs["method"] == "mlkrim") & (runs["variant"] == "")]
    shares = [
        scene[column].mean()
        for (domain, *_), scene in groups(ours, ["domain", *SCENE])
        if (column := luck_column(metrics.headline(domain))) in scene
    ]
    if not any(shares):
        return ""
    return (
        f"Another search would move MultiL-KRIM's tuned score by {min(shares):.1%} to "
        f"{max(shares):.1%}, as a standard deviation. Intervals, ties and bold type count that."
    )
