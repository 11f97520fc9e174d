"""`mlkrim impute`: a table with gaps in, the same table filled out."""

from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import mlkrim
from mlkrim.files.limits import require_file
from mlkrim.files.variables import file_and_variable
from mlkrim.imputation.companions import companions, listing
from mlkrim.imputation.inputs import inputs_among
from mlkrim.imputation.result import Imputation, error_rows
from mlkrim.imputation.tiles.choice import wants_tiles
from mlkrim.tables.formats.packed import tagged, unpacked_name
from mlkrim.tables.opening import is_netcdf, netcdf_set, require_netcdf_name
from mlkrim.tables.writing.filled import names_folder, require_plain_table, require_table_format
from mlkrim.utils.errors import require
from mlkrim.utils.notices import aligned, counted, listed
from mlkrim.utils.resources import thread_count
from runners.cli.spelling import as_flags, reading_parameters
from runners.cli.targets import check_folders, check_targets
from runners.progress import progress_bar

PLOT_SUFFIXES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
PASSED_ON = (
    "estimate", "interval", "draws", "max_gap", "ends", "empty_columns", "absent_rows", "at",
    "grid", "where", "suspects", "totals", "memory", "scheduler",
)  # fmt: skip
FEWEST_HIDDEN_TO_TRUST = 30
MOST_ROWS_SHOWN, MOST_SUSPECTS_SHOWN = 60, 20
MOST_DRAWS = 10_000


def impute(arguments: Namespace) -> int:
    is_tiled = wants_tiles(arguments.input, arguments.memory, arguments.scheduler)
    output, picture, page = (
        (_tiled_target(arguments), None, None) if is_tiled else _targets(arguments)
    )
    if arguments.summary and not arguments.dry_run:
        _check_summary(arguments, output)
    name, model = arguments.method, _model(arguments)
    settings: dict[str, Any] = {setting: getattr(arguments, setting) for setting in PASSED_ON}
    settings |= reading_parameters(vars(arguments))
    settings |= {"n_jobs": thread_count(), "stages": progress_bar}
    if model:
        given = {setting: value for setting, value in settings.items() if value}
        if arguments.update and not arguments.dry_run:
            filled = model.update(arguments.input, **given)
        else:
            filled = model.fill(arguments.input, arguments.causal, **given)
        print(filled.schema.description)
    else:
        filled = mlkrim.impute(
            arguments.input,
            coordinates=arguments.coords,
            adjacency=arguments.adjacency,
            method=_method(name),
            check=not arguments.no_check,
            dry_run=arguments.dry_run,
            causal=arguments.causal,
            seed=arguments.seed,
            on_read=lambda schema: print(schema.description, flush=True),
            **{name: value for name, value in settings.items() if value is not None},
        )
    if arguments.dry_run:
        print(filled.schema)
        return 0
    filled.run.worded = as_flags
    if arguments.summary or page:
        filled.run.described_inputs()  # now, since an output may replace one of them
    filled.write(output, arguments.flags, bounds=bool(arguments.interval))
    if picture:
        filled.plot(picture)
    if page:
        filled.write_report(page, f"Gaps filled in {Path(arguments.input).name} with {name}")
    if model and arguments.update:  # late, so that a kill before this only repeats the rows
        with filled.run.writing(arguments.model):
            model.save(arguments.model)
    if arguments.summary:
        filled.write_summary(arguments.summary)
    rival = "the last reading" if arguments.causal or arguments.update else "linear interpolation"
    print(*map(as_flags, _outcome(filled, name, rival)), *_suspects(filled), sep="\n")
    if filled.totals is not None:
        print(_totals(filled.totals))
    print(f"Wrote {listed(filled.run.written)}.")
    return 0


def _method(name: str) -> Any:
    if name in ("adaptive", "mlkrim", "linear"):
        return name
    from runners.methods import load_method

    return load_method(name, "graph")


def _model(arguments: Namespace) -> "mlkrim.Model | None":
    require(arguments.model or not arguments.update, "--update needs --model: give one.")
    if arguments.model is None:
        return None
    for flag in ("coords", "adjacency", "at", "grid"):
        require(
            not getattr(arguments, flag),
            f"A model has its own sites, so --{flag} cannot go with --model: leave one out.",
        )
    require(arguments.method == "adaptive", "A model has its own method: leave out --method.")
    if arguments.update:
        check_targets([arguments.model], [], False)
    return mlkrim.load(arguments.model)


def _suspects(filled: Imputation) -> list[str]:
    found = filled.suspects
    if found.empty:
        return []
    shown = found.nlargest(MOST_SUSPECTS_SHOWN, "readings").sort_index()
    lines = ["Readings that look faulty:", aligned([[*found], *shown.astype(str).to_numpy()])]
    return lines + [f"{len(found) - len(shown):,} more: --report lists all."] * (
        len(found) > len(shown)
    )


def _totals(totals: pd.DataFrame) -> str:
    lines = [f"Summed {counted(totals['sum'].count(), 'total')}."]
    if (by_step := totals["sum_unit"].str.endswith("step")).any():
        step = totals["sum_unit"][by_step].iloc[0].rpartition(" x ")[2]
        lines += [f"A level's sum adds one value for each {step}: multiply a rate by its length."]
    for reason, count in totals["note"][totals["sum"].isna()].value_counts().items():
        lines += [f"No total for {counted(count, 'period')} of a sensor: {reason}."]
    return " ".join(lines)


def _tiled_target(arguments: Namespace) -> Path:
    for flag in ("model", "plot", "report"):
        require(not getattr(arguments, flag), f"A map in tiles takes no --{flag}: leave it out.")
    files = netcdf_set(arguments.input)
    source = (files[0].parent if files else file_and_variable(arguments.input)[0]).resolve()
    output = arguments.output or tagged(source, "filled", bool(files))
    require(
        output.resolve() != source,
        f"{output} is the input, which is read until the end: name another output.",
    )
    if not arguments.dry_run:
        (check_targets if is_netcdf(output) else check_folders)([output], files, False)
    return output


def _targets(arguments: Namespace) -> tuple[Path, Path | None, Path | None]:
    """The output, the picture and the report, once it is sure that all files can be written."""
    require(arguments.input, "The table's name is empty: name a file.")
    names = filter(None, (arguments.input, arguments.coords, arguments.adjacency, arguments.at))
    source, *others = inputs = [file_and_variable(name)[0] for name in names]
    for path in others if source.is_dir() else inputs:
        require_file(path)
    source = source.resolve() if source.name in ("", "..") else source
    output = arguments.output or tagged(source, "filled", source.is_dir())
    if arguments.grid and not arguments.output:
        output = source.with_name(f"{unpacked_name(source).stem}.grid.nc")
    if arguments.dry_run:
        return output, None, None
    is_folder = source.is_dir() and names_folder(output) and not arguments.grid
    require(is_folder or not output.is_dir(), f"{output} is a folder: name a file.")
    output = output.resolve() if output.name in ("", "..") else output
    if is_netcdf(source) or arguments.grid:
        require_netcdf_name(output)
    elif arguments.at:
        require_plain_table(output)
    else:
        require_table_format(output, source)
    require(arguments.draws <= MOST_DRAWS, f"Each draw is a file: ask for {MOST_DRAWS:,} at most.")
    extras = (arguments.flags, bool(arguments.interval), arguments.draws, is_folder)
    tables = [output, *companions(output, *extras)]
    stem = output.name if is_folder else unpacked_name(output).stem
    picture, page = (
        output.with_name(stem + suffix) if given is True else given
        for given, suffix in ((arguments.plot, ".png"), (arguments.report, ".html"))
    )
    require(
        picture is None or picture.suffix.lower() in PLOT_SUFFIXES,
        f"--plot {picture} names no picture format: end it in .png, .svg or .pdf.",
    )
    require(
        page is None or page.suffix.lower() in (".html", ".htm"),
        f"--report {page} names no page: end it in .html.",
    )
    require(
        not arguments.model or arguments.model.resolve() != output.resolve(),
        f"{output} is the model: name another output.",
    )
    inputs += [*source.iterdir()] if source.is_dir() else []
    (check_folders if is_folder else check_targets)(tables, inputs, arguments.overwrite)
    totals = arguments.totals and listing(output, "totals", is_folder)
    check_targets([*filter(None, (picture, page, totals))], inputs, arguments.overwrite)
    return output, picture, page


def _check_summary(arguments: Namespace, output: Path) -> None:
    target = arguments.summary
    require(target.suffix.lower() == ".json", f"--summary {target} is no JSON: end it in .json.")
    for role, other in (("output", output), ("model", arguments.model)):
        require(
            not (other and target.resolve().is_relative_to(other.resolve())),
            f"--summary {target} would change the {role}: name another file.",
        )
    given = vars(arguments) | {"data": arguments.input, "coordinates": arguments.coords}
    files = [file for each in inputs_among(given).values() for file in each.files]
    check_targets([target], files, arguments.overwrite)


def _outcome(filled: Imputation, name: str, rival: str) -> list[str]:
    errors = filled.errors
    if errors.empty and (absent := filled.schema.absent_steps):
        return [
            f"No cell is empty, but the times skip {counted(absent, 'step')}: to fill those, pass "
            "--absent-rows add."
        ]
    if errors.empty:
        return ["There are no gaps to fill. If a number marks the gaps, name it with --na."]
    count, left = errors["filled"].sum(), errors["left_empty"].sum()
    text = f"Filled {counted(count, 'gap')} in {counted((errors['filled'] > 0).sum(), 'column')}"
    text = f"{text} with {name}" if count else "Filled nothing"
    lines = [f"{text}, and left {left:,} empty." if left else f"{text}."]
    checked = errors[errors["mae"].notna()]
    if len(checked):
        lines.append(
            "Each error is the mean absolute error on held-out readings, in the column's unit, "
            f"beside {rival}'s."
        )
    most = np.sort(np.argsort(-errors["filled"].to_numpy(), kind="stable")[:MOST_ROWS_SHOWN])
    shown = (
        8 if checked["coverage"].notna().any() else 4 if filled.unchecked and checked.empty else 7
    )
    rows = error_rows(errors.iloc[most], filled.settings.causal)
    lines.append(aligned([row[:shown] for row in rows]))
    if len(errors) > len(most):
        lines.append(f"{counted(len(errors) - len(most), 'column')} more: --report lists all.")
    if len(checked) > 1 and filled.is_one_quantity:
        mae, linear = np.average(checked[["mae", "linear_mae"]], 0, checked["held_out"])
        lines.append(
            f"Mean absolute error on all {checked['held_out'].sum():,} held-out readings: "
            f"{mae:.4g} ({rival}: {linear:.4g})."
        )
    if len(checked) and checked["held_out"].median() < FEWEST_HIDDEN_TO_TRUST:
        lines.append("With so few held out, a column's error is a rough guide.")
    if len(checked) < np.count_nonzero(errors["filled"]) and not filled.unchecked:
        lines.append("An error is unknown where too few readings like the gaps could be held out.")
    return [*lines, *filter(None, [filled.unchecked])]
