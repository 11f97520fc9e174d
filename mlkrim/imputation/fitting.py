"""Making a `Model`: from a record, or from its file."""

from collections.abc import Callable
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.graph.adaptive.causal import following
from mlkrim.imputation import batches, causally, solving, storage
from mlkrim.imputation.errors import series_totals
from mlkrim.imputation.extent import Extent
from mlkrim.imputation.finishing import Rules
from mlkrim.imputation.history import History
from mlkrim.imputation.inputs import Input, inputs_among, joint_limits
from mlkrim.imputation.learned import ENDLESS, Learned
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.model import Model
from mlkrim.imputation.opening import open_source
from mlkrim.imputation.result import place_in
from mlkrim.imputation.screening import screen
from mlkrim.imputation.stages import fill
from mlkrim.imputation.suspects import warn_of_faults
from mlkrim.method import Stages, no_stages
from mlkrim.tables.record.meaning import COPIED_IN_TIME, PLAIN
from mlkrim.tables.record.table import Record
from mlkrim.tables.schema.markers import marker_text
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.schema_file.reading import statement_of
from mlkrim.tables.settings import ImputeSettings, parse_span
from mlkrim.tables.source import Source, TableSource
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import quietly

# The settings that a model does not keep.
PASSING = ("stages", "n_jobs", "method", "check", "draws", "totals", "causal")


def fit(
    data: Any,
    *,
    coordinates: Any = None,
    adjacency: Any = None,
    schema: Path | str | Schema | None = None,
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
        schema: Likewise. The model keeps what it says.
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
    for name in PASSING:
        require(name not in settings, f"`{name}` is not for fitting: give it when you fill.")
    settings["schema"] = statement_of(schema)
    asked = ImputeSettings.of(
        **settings, interval=interval, suspects=suspects, seed=seed, n_jobs=n_jobs, stages=stages
    )
    source = open_source(data, asked, coordinates, adjacency)
    record, *more = source.records
    require(not more, "A model needs variables of the same dimensions: choose with `variable`.")
    require(record.values.shape[1] > 1, "A model needs more than one time step to learn from.")
    if on_read:
        on_read(source.schema)
    every_gap = replace(asked, max_gap=None, ends="fill")
    filling = fill(record, every_gap, solving.learning(from_every_part=True))
    warn_of_faults(record, filling.faults, False, place_in(source))
    if not filling.fitted:
        raise InputError("No model could be fitted to these readings: fill them with impute.")

    sound = filling.sound(record)
    coding = causally.coding_of(record, sound)
    with stages("Learning to follow"):
        problem, can_model = causally.causal_problem(record, coding, asked)
        follower_fit = following.learn(problem, asked.share, can_model)
    from_the_past = replace(asked, causal=True)
    with quietly():
        rules = Rules.of(record, screen(record, from_the_past), from_the_past)
    followed = [rules.on_held_out(cases) for cases in causally.held_out_of(follower_fit, coding)]

    learned = Learned(
        settings=_kept_settings(asked, source),
        keys=batches.series_keys(source),
        names=[*record.names],
        variables=[replace(variable, suspects={}, words={}) for variable in record.variables],
        network=record.network and replace(record.network, ids=[*record.network.ids]),
        is_map=record.is_map,
        is_known=_known_series(source, filling.fitted),
        ranges=_ranges(record, sound),
        parts=filling.fitted,
        follower=follower_fit.follower,
        tested=series_totals(record, filling.held_out, sound),
        tested_causally=series_totals(record, followed, sound),
        service=record.service,
        orders=record.orders,
    )
    history = History.of(sound, record.stamps)
    times = np.arange(sound.shape[1]) if record.times is None else record.times
    history.set_aside(times, record.trusted(), filling.faults)
    model = Model(learned, history, follower_fit.state)
    given = settings | {"data": data, "coordinates": coordinates, "adjacency": adjacency}
    model._limits = joint_limits(inputs_among(given))
    return model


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
    file = Input(path)
    content = storage.load(Path(path))
    try:
        model = Model(Learned.from_stored(content.pop("learned")), **content)
    except (KeyError, TypeError, IndexError) as error:
        raise storage.not_a_model(Path(path), error) from error
    model._file = file
    model._limits = file.limits
    return model


def _kept_settings(settings: ImputeSettings, source: Source) -> dict[str, Any]:
    kept = {f.name: getattr(settings, f.name) for f in fields(settings) if f.name not in PASSING}
    for name in ("step", "max_gap"):
        if kept[name] is not None:
            length, is_duration = parse_span(kept[name], name)
            kept[name] = f"{length:f}{'s' * is_duration}"
    # A few later rows could not show that these are markers.
    kept["markers"] += tuple(
        (variable.name, marker_text(code))
        for variable in source.records[0].variables
        for code in variable.markers
    )
    kept["schema"] = settings.schema and replace(settings.schema, may_lack=True)
    if isinstance(source, TableSource):
        return kept | {"known": batches.known_table(source.readings)}
    kinds = tuple((each.name, each.meaning.kind) for each in source.records[0].variables)
    return kept | {"kinds": kinds, "variable": tuple(name for name, _ in kinds)}


def _known_series(source: Source, parts: list[FittedPart]) -> np.ndarray:
    """Those of the parts, and codes that are numbers: a word's code differs from file to file."""
    record = source.records[0]
    is_known = record.is_of_kind(*COPIED_IN_TIME)
    if isinstance(source, TableSource):
        is_known &= ~np.isin(source.readings.columns[:, 0], [*source.readings.placement.labels])
    for part in parts:
        is_known[part.series] = True
    return is_known


def _ranges(record: Record, sound: np.ndarray) -> np.ndarray:
    """Only a plain number that varies has a range to leave."""
    extent = Extent.of(sound)
    has_range = record.is_of_kind(*PLAIN) & (extent.high > extent.low)
    return np.where(has_range, [extent.low, extent.high], [[-ENDLESS], [ENDLESS]])
