"""Making a `Model`: from a record, or from its file."""

from collections.abc import Callable
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.graph.adaptive.causal import following
from mlkrim.imputation import batches, causally, storage
from mlkrim.imputation.errors import series_totals
from mlkrim.imputation.filling import fill
from mlkrim.imputation.history import History
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.model import Learned, Model
from mlkrim.imputation.opening import open_source
from mlkrim.imputation.result import place_in
from mlkrim.imputation.suspects import warn_of_faults
from mlkrim.method import Stages, no_stages
from mlkrim.tables.record.table import Record
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.settings import ImputeSettings, parse_span
from mlkrim.tables.source import Source, TableSource
from mlkrim.utils.errors import require

# The settings that a model does not keep.
PASSING = ("stages", "n_jobs", "method", "check", "draws", "totals", "causal")


def fit(
    data: Any,
    *,
    coordinates: Any = None,
    adjacency: Any = None,
    interval: float | None = None,
    suspects: str = "warn",
    seed: int = 0,
    n_jobs: int | None = None,
    stages: Stages = no_stages,
    on_read: Callable[[Schema], None] | None = None,
    **settings: Any,
) -> Model:
    """Learn a network's model once, to fill later rows with. `mlkrim fit` does the same.

    Args:
        data: The record to learn from, in any form that `mlkrim.impute` takes.
        coordinates: As in `mlkrim.impute`.
        adjacency: Likewise.
        interval: The share of the missing readings that the bounds should cover; 0.9 by default.
        suspects: "warn" and "refill" keep faulty readings out of the fit; "ignore" trusts them.
        seed: Seeds whatever is drawn at random.
        n_jobs: Workers, as in joblib: -1 is every core.
        stages: Given the name of each stage, opens a function that is told of its progress.
        on_read: Called with the schema before anything is learned.
        settings: Those of `mlkrim.impute` for reading and filling, such as `na`, `time` or
            `max_gap`. The model keeps them for later rows.

    Example:
        >>> import numpy as np, pandas as pd
        >>> hours = pd.date_range("2024-01-01", periods=400, freq="h")
        >>> wave = np.sin(np.arange(400) * np.pi / 12)
        >>> truth = pd.DataFrame({"a": wave, "b": 2 * wave + 1}, hours)
        >>> model = fit(truth[:399])
        >>> row = truth[399:].assign(a=np.nan)
        >>> bool(abs(model.update(row).values["a"].iloc[0] - wave[399]) < 0.1)
        True
    """
    for name in (name for name in PASSING if name in settings):
        require(False, f"`{name}` is not for fitting: give it when you fill.")
    plan = ImputeSettings.of(
        **settings, interval=interval, suspects=suspects, seed=seed, n_jobs=n_jobs, stages=stages
    )
    source = open_source(data, plan, coordinates, adjacency)
    record, *more = source.records
    require(not more, "A model needs variables of the same dimensions: choose with `variable`.")
    require(record.values.shape[1] > 1, "A model needs more than one time step to learn from.")
    if on_read:
        on_read(source.schema)
    filling = fill(record, replace(plan, max_gap=None, ends="fill"), keeps_all=True)
    warn_of_faults(record, filling.faults, False, place_in(source))
    require(filling.fitted, "No model could be fitted to these readings: fill them with impute.")
    assert filling.fitted is not None
    sound = (
        record.trusted()
        if filling.faults is None
        else np.where(filling.faults, np.nan, record.trusted())
    )
    coding = causally.coding_of(record, sound)
    with stages("Learning to follow"):
        problem, can_model = causally.causal_problem(record, coding, seed)
        lesson = following.learn(problem, plan.share, can_model)
    learned = Learned(
        _kept_settings(plan, source),
        batches.series_keys(source),
        [*record.names],
        [replace(variable, suspects={}, words={}) for variable in record.variables],
        record.network and replace(record.network, ids=[*record.network.ids]),
        record.is_map,
        _known_series(source, filling.fitted),
        _ranges(record, sound),
        filling.fitted,
        lesson.follower,
        series_totals(record, filling.held_out, sound),
        causally.tested_totals(lesson, coding),
    )
    return Model(learned, History.of(sound, record.stamps), lesson.state)


def load(path: Path | str) -> Model:
    """Open a model that `Model.save` or `mlkrim fit` wrote. The file is data, and runs no code.

    Args:
        path: The model's file.

    Example:
        >>> import numpy as np, pathlib, tempfile
        >>> from mlkrim import fit
        >>> path = pathlib.Path(tempfile.mkdtemp(), "wave.model")
        >>> fit(np.sin(np.arange(100.0)[:, None] / 5 + [0, 1])).save(path)
        >>> load(path).fill(np.array([[0.91, np.nan]])).values.shape
        (1, 2)
    """
    content = storage.load(Path(path))
    try:
        return Model(Learned(**content.pop("learned")), **content)
    except (KeyError, TypeError, IndexError) as error:
        raise storage.not_a_model(Path(path), error) from error


def _kept_settings(plan: ImputeSettings, source: Source) -> dict[str, Any]:
    kept = {f.name: getattr(plan, f.name) for f in fields(plan) if f.name not in PASSING}
    for name in ("step", "max_gap"):
        if kept[name] is not None:
            length, is_duration = parse_span(kept[name], name)
            kept[name] = f"{length:f}{'s' * is_duration}"
    if isinstance(source, TableSource):
        return kept | {"known": batches.known_table(source.readings)}
    kinds = tuple((each.name, each.meaning.kind) for each in source.records[0].variables)
    return kept | {"kinds": kinds, "variable": tuple(name for name, _ in kinds)}


def _known_series(source: Source, parts: list[FittedPart]) -> np.ndarray:
    """Those of the parts, and codes that are numbers: a word's code differs from file to file."""
    record = source.records[0]
    is_known = np.array([variable.meaning.kind == "category" for variable in record.by_series])
    if isinstance(source, TableSource):
        is_known &= ~np.isin(source.readings.columns[:, 0], [*source.readings.placement.labels])
    for part in parts:
        is_known[part.series] = True
    return is_known


def _ranges(record: Record, sound: np.ndarray) -> np.ndarray:
    """Only a plain number that varies has a range to leave."""
    low, high = np.fmin.reduce(sound, axis=1), np.fmax.reduce(sound, axis=1)
    is_number = np.array([variable.meaning.kind == "number" for variable in record.by_series])
    return np.where(is_number & (high > low), [low, high], [[-1e30], [1e30]])
