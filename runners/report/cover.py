"""The README's figure: one gap filled, and every kind of data beside its strongest rival."""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import ndimage

from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.utils.atomic import atomic_path
from runners.config.plan import make_plan
from runners.entry import exit_status
from runners.paths import REFERENCE, RESULTS_TABLE
from runners.report import luck
from runners.report.benchmarks import boards
from runners.report.blind import Blind
from runners.report.contests import adaptive_against_all, contest
from runners.report.runs import with_series
from runners.tracking.table import read_table

CASES = {
    "Sea temperature, scattered gaps": ("sst", "random", "mae"),
    "Sea temperature, missing months": ("sst", "snapshots", "mae"),
    "Air pressure, scattered gaps": ("slp_atlantic", "random", "mae"),
    "Air pressure, missing weeks": ("slp_atlantic", "snapshots", "mae"),
    "Smog in California, scattered gaps": ("pm25", "random", "mae"),
    "Smog in California, missing days": ("pm25", "snapshots", "mae"),
    "Smog in Beijing, real outages": ("aqi36", "native", "mae_hidden"),
    "Power loads, outages": ("etth1", "published block05", "mae_hidden"),
    "Metro passengers, missing days": ("hangzhou", "published nm03", "rmse_hidden"),
    "Carbon flux, missing weeks": ("tharandt", "flux_weeks", "mae_NEE"),
    "Daily rain, outages": ("trentino_rain", "blocks", "mae_hidden"),
    "Satellite maps, clouds": ("alboran", "published", "mae_hidden"),
    "MRI of a patient, 5% sampled": ("dce", "cartesian", "nrmse"),
    "MRI of a heart phantom, 5% sampled": ("phantom_small", "cartesian", "nrmse"),
}
# The gap that is shown lasts this many hours, and has this many more drawn at each side.
SHORTEST_GAP, LONGEST_GAP, MARGIN = 24, 72, 30
RED, GREY = "#c62828", "#8a8a8a"


def draw_gap(axes: Axes) -> None:
    """Of AQI-36's long outages, the one where our error over the straight line's is the median."""
    (job,) = make_plan(["dataset=aqi36", "method=adaptive"]).jobs
    truth, problem = job.data().truth, job.domain.pose(job.data(), job.mask(), job.seed)
    result, line = job.method().solve(problem), interpolate_in_time(problem.values, problem.elapsed)
    along_time = [[0, 0, 0], [1, 1, 1], [0, 0, 0]]
    gaps = [
        gap
        for gap in ndimage.find_objects(ndimage.label(~problem.observed, along_time)[0])
        if SHORTEST_GAP <= truth[gap].size <= LONGEST_GAP
        and np.isnan(truth[gap]).mean() < 0.1
        and MARGIN <= gap[1].start <= truth.shape[1] - LONGEST_GAP - MARGIN
    ]
    ours, theirs = (np.abs(each - truth) for each in (result.estimate, line))
    gaps.sort(key=lambda gap: np.nansum(ours[gap]) / np.nansum(theirs[gap]))
    rows, steps = gaps[len(gaps) // 2]
    sensor, around = rows.start, np.arange(steps.start - MARGIN, steps.stop + MARGIN)
    hours, is_gap = around - steps.start, ~problem.observed[sensor, around]

    def in_gaps(signal: np.ndarray) -> np.ndarray:
        """With the reading at each end, which joins it to the rest."""
        return np.where(ndimage.binary_dilation(is_gap), signal[sensor, around], np.nan)

    lower, upper = map(in_gaps, result.interval)
    axes.fill_between(hours, lower, upper, color=RED, alpha=0.15, linewidth=0)
    axes.plot(hours, problem.values[sensor, around], "k", label="Readings given")
    withheld = truth[sensor, around[is_gap]]
    axes.plot(hours[is_gap], withheld, "k.", markersize=4, label="Readings withheld")
    axes.plot(hours, in_gaps(line), "--", color=GREY, label="A straight line")
    axes.plot(hours, in_gaps(result.estimate), color=RED, label="adaptive, with its 90% range")
    axes.set(title="A typical outage at one of 36 stations", xlabel="hours", ylim=(0, None))
    axes.set_ylabel("PM2.5 in Beijing, µg/m³")
    axes.legend(frameon=False, fontsize=9)


def _against_best_rival(scene: pd.DataFrame, metric: str) -> tuple[float, str] | None:
    """The change in error, in percent, and the rival's short name."""
    published = {
        name: figure
        for board in boards()
        for sampling in board.runs_among(scene)["sampling"].unique()
        for name, figure in board.figures(sampling, metric).items()
    }
    if not (pairings := adaptive_against_all(scene, metric, published)):
        return None
    pairing, _ = contest(pairings, metric)
    name = pairing.rival.removeprefix("PyPOTS [").removesuffix("]").partition(" [")[0]
    return 100 * (pairing.ratio - 1), "published" if name.startswith("Published") else name


def draw_rivals(axes: Axes, runs: pd.DataFrame) -> None:
    runs = Blind.among(runs[~luck.is_repeat(runs)]).others
    bars = []
    for label, (dataset, sampling, metric) in CASES.items():
        scene = runs[(runs["dataset"] == dataset) & (runs["sampling"] == sampling)]
        if metric == "nrmse":
            scene = scene[scene["level"] == scene["level"].max()]
        if found := _against_best_rival(scene, metric):
            change, rival = found
            bars.append((change, label, rival))
    changes, labels, rivals = zip(*sorted(bars, reverse=True), strict=True)
    axes.barh(labels, changes, color=[RED if change < 0 else GREY for change in changes])
    for place, (change, rival) in enumerate(zip(changes, rivals, strict=True)):
        text = f" {change:+z.0f}% against {rival}"
        axes.text(max(change, 0), place, text, verticalalignment="center", fontsize=8)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set(title="adaptive beside the strongest rival", xlim=(None, 55))
    axes.set_xlabel("change in error, % (lower is better)")
    axes.tick_params(axis="y", labelsize=9, length=0)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m runners.report.cover", description=__doc__)
    parser.add_argument("output", type=Path, help="a PNG file")
    output = parser.parse_args().output
    figure = Figure((12, 4), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(1.1, 1))
    draw_gap(left)
    draw_rivals(right, with_series(read_table(REFERENCE / RESULTS_TABLE)))
    for axes in (left, right):
        axes.spines[["top", "right"]].set_visible(False)
    with atomic_path(output) as scratch:
        figure.savefig(scratch, format="png", dpi=110)
    return 0


if __name__ == "__main__":
    raise SystemExit(exit_status(main))
