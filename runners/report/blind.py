"""Methods that chose their settings without the truth, beside the same methods tuned on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.stats import gmean

from runners.report.curves import LEVEL_NAMES, error_against_level
from runners.report.exhibits import Cell, Exhibit, Number, Table
from runners.report.metrics import HIGHER_IS_BETTER, Metrics, metric_name
from runners.report.runs import (
    MASK,
    SCENE,
    averages,
    finished,
    groups,
    is_held_out,
    is_truth_tuned,
    level_text,
    scenes_in_order,
    series_of,
)
from runners.report.statistics import compared
from runners.report.styles import PAPERS

DOMAIN_NAMES = {"graph": "graph signals", "mri": "MRI"}


@dataclass(frozen=True, eq=False)
class Blind:
    """Runs by where their settings came from.

    Attributes:
        held_out: Those that chose their own. Empty if no run of the paper's methods was tuned on
            the truth, for then they are the main study, as in the demo.
        others: All the rest.
    """

    held_out: pd.DataFrame
    others: pd.DataFrame

    @classmethod
    def among(cls, runs: pd.DataFrame) -> "Blind":
        tuned = runs.loc[is_truth_tuned(runs) & runs["method"].isin(PAPERS), "domain"]
        is_apart = is_held_out(runs) & runs["domain"].isin(tuned)
        return cls(runs[is_apart], runs[~is_apart])

    @cached_property
    def contests(self) -> pd.DataFrame:
        """The held-out runs on the masks where most methods ran, and untuned methods' there."""
        runs = self.held_out[self.held_out["variant"] == ""]
        methods = runs.groupby([*SCENE, "level"])["series"].transform("nunique")
        runs = runs[methods == methods.groupby([runs[key] for key in SCENE]).transform("max")]
        plain = self.others[(self.others["variant"] == "") & (self.others["tuning"] == "")]
        plain = plain[~plain["method"].isin(runs["method"])]
        return pd.concat([runs, _on_masks_of(runs, plain)]).sort_values("order", kind="stable")

    def tuned(self) -> pd.DataFrame:
        return self.others[(self.others["variant"] == "") & is_truth_tuned(self.others)]

    def cost(self, domain: str, metric: str) -> pd.DataFrame:
        """MultiL-KRIM's error on each mask: `held_out`, `tuned`, and with its `defaults`."""
        kinds = {
            "held_out": self.held_out[self.held_out["variant"] == ""],
            "tuned": self.tuned(),
            "defaults": self.others[self.others["variant"].str.lower() == "use_tuned=false"],
        }
        errors = {
            kind: finished(runs[(runs["method"] == "mlkrim") & (runs["domain"] == domain)], metric)
            .groupby(MASK)[metric]
            .mean()
            for kind, runs in kinds.items()
            if metric in runs
        }
        return pd.DataFrame(errors, columns=[*kinds]).dropna(subset=["held_out", "tuned"])


def exhibits(blind: Blind, metrics: Metrics) -> Iterator[Exhibit]:
    for (domain,), runs in groups(blind.contests, ["domain"]):
        metric = metrics.headline(domain)
        same = blind.tuned().merge(runs.loc[is_held_out(runs), [*MASK, "method"]].drop_duplicates())
        yield from _ranking(domain, runs[is_held_out(runs)], same, metric)
        yield _detail(domain, runs, same, metric)
        level = LEVEL_NAMES[domain]
        yield from error_against_level(
            runs[is_held_out(runs)], metric, f"blind_{domain}_error", level
        )
        if len(errors := blind.cost(domain, metric)):
            yield _cost(domain, errors, metric)


def behind_the_best(runs: pd.DataFrame, metric: str) -> pd.Series:
    """Each series' error over a scene's least, as a geometric mean over the scenes; best first."""
    by_scene = []
    for _, scene in groups(runs, SCENE):
        series = series_of(scene)
        errors = pd.Series([each.value for each in averages(scene, metric, series)], series)
        by_scene.append(
            errors.max() / errors if metric in HIGHER_IS_BETTER else errors / errors.min()
        )
    return pd.DataFrame(by_scene).apply(gmean).dropna().sort_values() if by_scene else pd.Series()


def cost_by_cell(errors: pd.DataFrame) -> pd.DataFrame:
    """The held-out error over the `tuned` one and the `defaults`', from `Blind.cost`."""
    means = errors.groupby(MASK[:-1]).mean()
    return means[["tuned", "defaults"]].rdiv(means["held_out"], axis=0)


def _on_masks_of(runs: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    return others.merge(runs[MASK].drop_duplicates())


def _ranking(domain: str, runs: pd.DataFrame, tuned: pd.DataFrame, metric: str) -> Iterator[Table]:
    shared = _on_masks_of(tuned, runs)
    everywhere = behind_the_best(runs, metric)
    if len(everywhere) < 2 or shared.empty:
        return
    columns = [behind_the_best(each, metric) for each in (shared, tuned)]
    table = Table(
        f"blind_{domain}_ranking",
        f"The ranking that a user can expect, {DOMAIN_NAMES[domain]}",
        f"A method's {metric_name(metric)} over the best method's, as a geometric mean over data "
        "sets and samplings. Held out, each run chose its settings on data hidden from it. The "
        "last four columns are for the masks that have both kinds of run.",
        ["Method", "Held out, all data", "Held out", "Rank, held out", "Tuned", "Rank, tuned"],
    )
    for series, ratio in everywhere.items():
        row: list[Cell] = [str(series), Number(ratio, decimals=3)]
        for ratios in columns:
            rank = ratios.round(3).rank(method="min").get(series, np.nan)
            row += [Number(ratios.get(series, np.nan), decimals=3), Number(rank, decimals=0)]
        table.rows.append(row)
    yield table


def _detail(domain: str, runs: pd.DataFrame, tuned: pd.DataFrame, metric: str) -> Table:
    table = Table(
        f"blind_{domain}",
        f"Errors without the truth, {DOMAIN_NAMES[domain]}",
        f"Mean {metric_name(metric)}, best first, and the same method's when tuned on the truth, "
        "on the same masks. The seconds include the choice of settings.",
        ["Data set", "Sampling", "Method", "Held out", "Tuned on the truth", "Ratio", "Seconds"],
    )
    tuned_scenes = dict(groups(tuned, SCENE))
    for labels, scene in scenes_in_order(runs):
        series = series_of(scene)
        rows = zip(
            series,
            compared(scene, metric, series),
            compared(tuned_scenes.get(labels, tuned.iloc[:0]), metric, series),
            averages(scene, "seconds", series, "median"),
            strict=True,
        )
        for name, own, best, seconds in sorted(
            rows, key=lambda row: row[1].value, reverse=metric in HIGHER_IS_BETTER
        ):
            ratio = Number(own.value / (best.value or np.nan), decimals=3)
            table.rows.append([*labels, name, own, best, ratio, Number(seconds.value, decimals=1)])
    return table


def _cost(domain: str, errors: pd.DataFrame, metric: str) -> Table:
    ratios = cost_by_cell(errors)
    worst = (errors["held_out"] / errors["defaults"]).groupby(MASK[:-1]).max()
    return Table(
        f"blind_{domain}_cost",
        f"What MultiL-KRIM loses without the truth, {DOMAIN_NAMES[domain]}",
        f"Its mean {metric_name(metric)} with settings chosen on held-out data, over that with "
        "other settings on the same masks. Over tuned, the geometric mean is "
        f"{gmean(ratios['tuned']):.3f} and the worst {ratios['tuned'].max():.3f}.",
        [
            "Data set",
            "Sampling",
            "Level",
            "Over tuned",
            "Over defaults",
            "Over defaults, worst seed",
        ],
        [
            [*cell[:2], level_text(cell[2]), *(Number(each, decimals=3) for each in (*row, most))]
            for cell, row, most in zip(ratios.index, ratios.to_numpy(), worst, strict=True)
        ],
    )
