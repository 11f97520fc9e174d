"""One method against its rivals: a win, a tie or a loss, by paired tests."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from runners.report.metrics import HIGHER_IS_BETTER
from runners.report.runs import series_of, series_of_method
from runners.report.statistics import Gap, Scores, are_distinct, scores_of
from runners.report.styles import OURS

WIN, TIE, LOSS, UNTESTED = "win", "tie", "loss", "one seed"


@dataclass(frozen=True, eq=False)
class Pairing:
    """A `form` of the method and a `rival`."""

    form: str
    ours: Scores
    rival: str
    theirs: Scores

    @property
    def ratio(self) -> float:
        return self.ours.mean / (self.theirs.mean or math.nan)

    @property
    def gap(self) -> Gap:
        return Gap.between(self.ours, self.theirs)

    @property
    def half_width(self) -> float:
        """Of the ratio's confidence interval; NaN for one seed."""
        gap = self.gap
        return gap.doubt.half_width / (self.theirs.mean or math.nan) if gap.seeds > 1 else math.nan


def contest(pairings: list[Pairing], metric: str) -> tuple[Pairing, str]:
    """The pairing with the strongest rival, and the outcome.

    A win beats every rival, and a loss is beaten by some rival, at the tests' confidence.
    """
    sign = -1 if metric in HIGHER_IS_BETTER else 1
    pairings = sorted(pairings, key=lambda pairing: -sign * pairing.ratio)
    distinct = are_distinct([each.gap.p_value for each in pairings])
    is_behind = [sign * (each.ratio - 1) >= 0 for each in pairings]
    if any(behind and differs for behind, differs in zip(is_behind, distinct, strict=True)):
        return pairings[0], LOSS
    if distinct[0] is None:
        return pairings[0], UNTESTED
    return pairings[0], TIE if is_behind[0] or False in distinct else WIN


def best_form_against(
    scene: pd.DataFrame, metric: str, forms: pd.Series, rivals: pd.Series
) -> list[Pairing]:
    """`forms` and `rivals` are true for their rows of `scene`."""
    scores = scores_of(scene, metric)
    ours, theirs = (
        [*filter(scores.__contains__, series_of(scene[rows]))] for rows in (forms, rivals)
    )
    if not ours:
        return []
    form = (max if metric in HIGHER_IS_BETTER else min)(ours, key=lambda name: scores[name].mean)
    return [Pairing(form, scores[form], rival, scores[rival]) for rival in theirs]


def adaptive_against_all(
    scene: pd.DataFrame, metric: str, published: Mapping[str, float] | None = None
) -> list[Pairing]:
    """Each rival meets the form of `adaptive`, with its defaults, that sees what the rival sees.

    Deep models see one window at a time wherever that form has been run.
    """
    scores = scores_of(scene, metric)
    windows = series_of_method(scene, "adaptive_windows")
    whole = series_of_method(scene, "adaptive") or series_of_method(scene, "adaptive_live")
    if metric.startswith("rmse") and not whole:
        whole = series_of_method(scene, "adaptive", "estimate=mean")
    methods = dict(zip(scene["series"], scene["method"], strict=True))
    rivals = {name: scores[name] for name in scores if methods[name] not in OURS}
    rivals |= {
        f"Published: {name}": Scores(pd.Series([value]))
        for name, value in (published or {}).items()
        if pd.notna(value)
    }
    pairings = []
    for rival, theirs in rivals.items():
        form = windows if windows and methods.get(rival, "pypots") == "pypots" else whole
        if form and form in scores:
            pairings.append(Pairing(form, scores[form], rival, theirs))
    return pairings
