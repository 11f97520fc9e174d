"""Plots with a panel for each data set and sampling, at the size at which they are printed."""

from collections.abc import Callable, Iterator
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from runners.report.exhibits import Plot
from runners.report.metrics import HIGHER_IS_BETTER, metric_label, metric_name
from runners.report.runs import (
    SCENE,
    averages,
    dataset_rank,
    finished,
    groups,
    seeds_text,
    series_of,
    series_of_method,
)
from runners.report.statistics import Doubt
from runners.report.styles import (
    COLUMN_WIDTH,
    DATASETS,
    EVERYDAY,
    OURS,
    PAPERS,
    TEXT_WIDTH,
    Style,
    styles_for,
)

Styles = dict[str, Style]
Draw = Callable[[Axes, pd.DataFrame, Styles], None]

# In inches.
PANEL_HEIGHT, LOWER_PANEL_HEIGHT, LEGEND_LINE = 1.9, 1.1, 0.17
MOST_COLUMNS = 3
LEGEND_LETTERS = 28
# From two seeds, a band is so wide that it hides the curves.
FEWEST_FOR_A_BAND = 3
# The ratios' panel leaves out a curve that never wins, and falls this far behind.
WIDEST_RATIO = 1.25
BANDS = "Means, with 95% bands from 3 seeds up, which count the luck of the search too."
LEVEL_NAMES = {"graph": "sampling ratio", "mri": "acceleration"}
SAMPLINGS = {
    "random": "P1",
    "snapshots": "P2",
    "random_readings": "P1 among readings",
    "cartesian": "Cartesian",
}


def log_scale(axes: Axes, which: str) -> None:
    """A logarithmic axis with plain numbers."""
    axes.set(**{f"{which}scale": "log"})
    axis = getattr(axes, f"{which}axis")
    low, high = axis.get_view_interval()
    ticks = (1,) if high > 100 * low else (1, 2, 5) if high > 6 * low else (1, 1.5, 2, 3, 4, 6)
    axis.set_major_locator(LogLocator(subs=ticks) if high > 2.5 * low else MaxNLocator(5))
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(NullFormatter())


def panels(
    runs: pd.DataFrame, draw: Draw, below: Draw | None = None, styles: Styles | None = None
) -> Figure:
    """Data sets across and samplings down, with one legend. `below` draws under each panel."""
    scenes = [*groups(runs, SCENE[::-1])]
    scenes.sort(key=lambda scene: (scene[0][0], dataset_rank(scene[0][1])))
    columns = runs["dataset"].nunique()
    if not 1 < columns <= MOST_COLUMNS + 1 or len(scenes) < columns * runs["sampling"].nunique():
        columns = 1 if len(scenes) <= 2 and columns == 1 else min(len(scenes), MOST_COLUMNS)
    styles = styles or styles_for(dict(zip(runs["series"], runs["method"], strict=True)))
    rows, across = -(-len(scenes) // columns), min(len(styles), 2 if columns == 1 else 4)
    heights = [PANEL_HEIGHT - 0.3, LOWER_PANEL_HEIGHT] if below else [PANEL_HEIGHT]
    height = rows * (sum(heights) + 0.2) + LEGEND_LINE * (1 + -(-len(styles) // across))
    figure = Figure((COLUMN_WIDTH if columns == 1 else TEXT_WIDTH, height), layout="constrained")
    grid = figure.add_gridspec(rows * len(heights), columns, height_ratios=heights * rows)
    for place, ((sampling, dataset), scene) in enumerate(scenes):
        row, column = divmod(place, columns)
        title = DATASETS[dataset].title if dataset in DATASETS else dataset
        for part, paint in enumerate(filter(None, (draw, below))):
            axes = figure.add_subplot(grid[row * len(heights) + part, column])
            axes.grid(alpha=0.25, linewidth=0.5)
            paint(axes, scene, styles)
            if part == 0:
                axes.set_title(f"{title}, {SAMPLINGS.get(sampling, sampling)}")
            if below and part == 0:
                axes.set(xlabel="", xticklabels=[])
            if column and "(" not in axes.get_ylabel():  # a unit is each panel's own
                axes.set_ylabel("")
    figure.align_ylabels()
    figure.legend(
        [Line2D([], [], **style) for style in styles.values()],
        [fill(name, LEGEND_LETTERS) for name in styles],
        loc="outside lower center",
        ncols=across,
        frameon=False,
        handlelength=2.8,
    )
    return figure


def error_against_level(runs: pd.DataFrame, metric: str, name: str, level: str) -> Iterator[Plot]:
    """The paper's methods, and then the others. A user's own is among both.

    `level` names the x axis. Series that were run at one level only are left out.
    """
    done = finished(runs, metric)
    done = done[done.groupby([*SCENE, "series"])["level"].transform("nunique") > 1]
    is_papers, is_other = (done["method"].isin(some) for some in (PAPERS, EVERYDAY | OURS))
    title = f"{metric_name(metric)} against {level}"
    note = f"{BANDS} "
    if is_papers.any():
        papers = _where_compared(done[~is_other])
        reference = series_of_method(papers, "mlkrim") if papers["series"].nunique() > 1 else None
        ratios = (
            f"Lower panels: the ratio to {reference} on the same masks. A curve that never wins "
            f"and rises above {WIDEST_RATIO} is left out of them, unless all would be. "
        ) * bool(reference)
        figure = level_curves(papers, metric, level, reference)
        yield Plot(name, title, note + ratios + seeds_text(papers), figure)
    if len(done) and (is_other.any() or not is_papers.any()):
        others = _where_compared(done[~is_papers | (done["method"] == "mlkrim")])
        yield Plot(
            f"{name}_others" if is_papers.any() else name,
            f"{title}: methods that are not the paper's",
            note + seeds_text(others),
            level_curves(others, metric, level),
        )


def _where_compared(runs: pd.DataFrame) -> pd.DataFrame:
    """Where methods can be compared, a panel with one curve only takes up room."""
    compared = runs.groupby(SCENE)["series"].transform("nunique") > 1
    return runs[compared] if compared.any() else runs


def level_curves(
    runs: pd.DataFrame,
    metric: str,
    level: str,
    reference: str | None = None,
    styles: Styles | None = None,
) -> Figure:
    """With the series `reference`, the ratios to it are drawn too."""

    def errors(axes: Axes, scene: pd.DataFrame, styles: Styles) -> None:
        for (series,), own in groups(scene, ["series"]):
            _curve(axes, own.set_index("level")[metric], styles[series], [own], metric)
        _level_axis(axes, scene, level)
        axes.set_ylabel(metric_label(metric, scene["dataset"].iloc[0]))
        log_scale(axes, "y")

    def ratios(axes: Axes, scene: pd.DataFrame, styles: Styles) -> None:
        table = scene.pivot(index=["level", "seed"], columns="series", values=metric)
        every = {
            series: (table[series] / table[reference].replace(0, np.nan)).dropna().droplevel("seed")
            for series in (series_of(scene) if reference in table else [])
        }
        every = {series: ratio for series, ratio in every.items() if len(ratio)}
        near = {series: ratio for series, ratio in every.items() if _is_in_the_race(ratio, metric)}
        drawn = [1.0]
        for series, ratio in (near if len(near) > 1 else every).items():
            both = [scene[scene["series"] == name] for name in (series, reference)]
            drawn += [*_curve(axes, ratio, styles[series], both * (series != reference), metric)]
        margin = 0.1 * np.ptp(drawn) + 0.002
        _level_axis(axes, scene, level)
        axes.set(ylabel="ratio", ylim=(min(drawn) - margin, max(drawn) + margin))

    return panels(runs, errors, ratios if reference else None, styles)


def _is_in_the_race(ratio: pd.Series, metric: str) -> bool:
    behind = ratio.groupby(level=0).mean() ** (-1 if metric in HIGHER_IS_BETTER else 1)
    return bool(behind.min() < 1 or behind.max() <= WIDEST_RATIO)


def _level_axis(axes: Axes, scene: pd.DataFrame, name: str) -> None:
    levels = sorted(scene["level"].unique())
    margin = 0.05 * np.ptp(levels) or 0.05
    axes.set(xlabel=name, xticks=levels, xlim=(levels[0] - margin, levels[-1] + margin))


def _curve(
    axes: Axes, values: pd.Series, style: Style, searches: list[pd.DataFrame], metric: str
) -> pd.Series:
    """Draw, and return, the mean at each index. Its band has the luck of the `searches`' runs."""

    def half_width(seeds: pd.Series) -> float:
        lucks = (Doubt.of_search(runs, metric, seeds.mean()) for runs in searches)
        return sum(lucks, Doubt.of_mean(seeds)).half_width * (len(seeds) >= FEWEST_FOR_A_BAND)

    by_level = values.groupby(level=0)
    mean, spread = by_level.mean(), by_level.apply(half_width).astype(float)
    axes.plot(mean.index, mean, **style)
    axes.fill_between(
        mean.index, mean - spread, mean + spread, color=style["color"], alpha=0.18, linewidth=0
    )
    return mean


def error_against_time(runs: pd.DataFrame, metric: str, name: str) -> Iterator[Plot]:
    def draw(axes: Axes, scene: pd.DataFrame, styles: Styles) -> None:
        series = series_of(scene)
        points = zip(
            averages(scene, "seconds", series, "median"),
            averages(scene, metric, series),
            strict=True,
        )
        for label, (seconds, error) in zip(series, points, strict=True):
            style: Style = styles[label] | {"markersize": 5}
            axes.plot(seconds.value, error.value, **style)
        axes.set(xlabel="seconds", ylabel=metric_label(metric, scene["dataset"].iloc[0]))
        log_scale(axes, "x")
        log_scale(axes, "y")

    if len(done := _where_compared(finished(runs[runs["variant"] == ""], metric))):
        note = (
            "Mean error and median time of one solve at each level, averaged over levels. Times "
            "from different sweeps may come from different machines."
        )
        yield Plot(name, f"{metric_name(metric)} against time", note, panels(done, draw))
