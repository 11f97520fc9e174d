"""The saved views of an experiment: which columns and charts MLflow's UI shows."""

import json
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from runners.config.tree import digest
from runners.domains import DOMAINS
from runners.tracking.entries import CURVE, allowed_name
from runners.tracking.rows import scene_of
from runners.tracking.store import EXPERIMENT_KIND

if TYPE_CHECKING:
    from mlflow import MlflowClient

Tags = dict[str, str]

VIEW = "methods"
VIEW_TAG = "mlflow.sharedViewState."
DESCRIPTION_TAG = "mlflow.note.content"
FURTHER = {"graph": ("mae_hidden", "rmse"), "mri": ("ssim", "hfen")}
LONGEST_SCENE = 200
MOST_LINKS = 24
# In pixels, so that the name, the error and the time fit beside MLflow's side panels.
NAME_WIDTH, DATE_WIDTH, COUNT_WIDTH, NUMBER_WIDTH, TEXT_WIDTH = 330, 70, 65, 95, 160


def address(experiment: str, view: str = VIEW) -> str:
    """A view's place within the UI."""
    return f"#/experiments/{experiment}/runs?viewStateShareKey={view}&workflowType=machine_learning"


def curve_name(tags: Tags) -> str:
    """The metric with a method's error at each level. Its first part heads its chart."""
    level = "percent sampled" if tags["domain"] == "graph" else "acceleration"
    return f"{_scene_name(tags)}/{DOMAINS[tags['domain']].headline} against {level}"


def curve_step(domain: str, level: float) -> int:
    """MLflow's x axis takes whole numbers."""
    return round(100 * level if domain == "graph" else level)


def save_views(
    client: "MlflowClient", experiment: str, domains: set[str], scenes: Sequence[Tags]
) -> None:
    """Add the columns of `domains` and the curves of `scenes`, each given by a run's tags.

    A chart's legend names every run in the list, so each scene also gets a view of its own.
    """
    tags = client.get_experiment(experiment).tags
    saved = tags.get(VIEW_TAG + VIEW, "{}")
    columns = _columns([name for name in DOMAINS if name in domains or FURTHER[name][0] in saved])
    charted = {chart["metricKey"] for chart in json.loads(saved).get("compareRunCharts", [])}
    curves = sorted({*map(curve_name, scenes), *charted} - {CURVE})
    views = {VIEW: columns | _charts(curves)}
    for scene in scenes:
        named = {label: scene[label] for label in ("dataset", "sampling")}
        condition = " and ".join(
            f"tags.{label} = '{name}'" for label, name in named.items() if "'" not in name
        )
        curve = curve_name(scene)
        views[digest(curve)] = columns | _charts([curve]) | {"searchFilter": condition}
    wanted = {VIEW_TAG + name: json.dumps(view) for name, view in views.items()} | EXPERIMENT_KIND
    # A description that the user wrote stays.
    if re.fullmatch(r"(\[Compare the methods\].*)?", tags.get(DESCRIPTION_TAG, "")):
        wanted[DESCRIPTION_TAG] = _links(experiment, curves)
    for name, value in wanted.items() - tags.items():
        client.set_experiment_tag(experiment, name, value)


def _scene_name(tags: Tags) -> str:
    return allowed_name(" ".join(filter(None, scene_of(tags))))[:LONGEST_SCENE]


def _links(experiment: str, curves: list[str]) -> str:
    charts = ", ".join(
        f"[{curve.partition('/')[0]}]({address(experiment, digest(curve))}&compareRunsMode=CHART)"
        for curve in curves[:MOST_LINKS]
    )
    table = f"[Compare the methods]({address(experiment)}), best first."
    return f"{table} Curves: {charts}." if charts else table


def _columns(domains: list[str]) -> dict[str, object]:
    headlines = [DOMAINS[domain].headline for domain in domains]
    numbers = [
        *(name for headline in headlines for name in (headline, f"{headline}_sd")),
        "seconds",
    ]
    widths = {
        "attributes.`Run Name`": NAME_WIDTH,
        "runDateAndNestInfo": DATE_WIDTH,
        "metrics.`rank`": COUNT_WIDTH,
        **{f"metrics.`{name}`": NUMBER_WIDTH for name in numbers},
        "attributes.`Dataset`": TEXT_WIDTH,
        "metrics.`seeds`": COUNT_WIDTH,
        **{f"metrics.`{name}`": NUMBER_WIDTH for domain in domains for name in FURTHER[domain]},
        "tags.`tuning`": TEXT_WIDTH,
    }
    return {
        "orderByKey": "attributes.start_time",
        "orderByAsc": True,
        "selectedColumns": [*widths][2:],  # the first two always show
        "columnOrder": [*widths],
        "columnWidths": widths,
        "runsHiddenMode": "SHOWALL",
    }


def _charts(curves: list[str]) -> dict[str, object]:
    """A section for each curve, and one for the convergence of the seeds that are unfolded."""
    charts = [(curve.partition("/")[0], curve, "step") for curve in curves]
    charts.append(("Convergence against time, of unfolded seeds", CURVE, "time-relative"))
    return {
        "isAccordionReordered": True,  # or the UI sorts the sections by their names
        "compareRunSections": [
            {"uuid": section, "name": section, "display": True, "isReordered": True, "columns": 1}
            for section, *_ in charts
        ],
        "compareRunCharts": [
            {
                "uuid": metric,
                "type": "LINE",
                "metricSectionId": section,
                "metricKey": metric,
                "xAxisKey": x_axis,
                "useGlobalXaxisKey": False,
                "scaleType": "log",
                "lineSmoothness": 0,
            }
            for section, metric, x_axis in charts
        ],
    }
