"""`mlkrim impute`: a table with gaps in, the same table filled out."""

from argparse import Namespace
from pathlib import Path

import numpy as np

import mlkrim
from mlkrim.errors import require
from mlkrim.files.limits import require_file
from mlkrim.imputation.result import Imputation, companions, error_rows
from mlkrim.notices import aligned, counted, listed
from mlkrim.resources import thread_count
from mlkrim.tables._formats.opening import file_and_variable, is_netcdf, require_netcdf_name
from mlkrim.tables._formats.packed import tagged, unpacked_name
from mlkrim.tables._writing.filled import names_folder, require_table_format
from runners.cli.spelling import as_flags, reading_parameters
from runners.cli.targets import check_folders, check_targets
from runners.progress import progress_bar

PLOT_SUFFIXES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
PASSED_ON = ("estimate", "interval", "draws", "max_gap", "ends", "empty_columns", "absent_rows")
FEWEST_HIDDEN_TO_TRUST = 30
MOST_ROWS_SHOWN = 60
MOST_DRAWS = 10_000


def impute(arguments: Namespace) -> int:
    output, picture, page = _targets(arguments)
    method = name = arguments.method
    if name not in ("adaptive", "mlkrim", "linear"):
        from runners.methods import load_method

        method = load_method(name, "graph")
    filled = mlkrim.impute(
        arguments.input,
        coordinates=arguments.coords,
        adjacency=arguments.adjacency,
        method=method,
        check=not arguments.no_check,
        dry_run=arguments.dry_run,
        seed=arguments.seed,
        n_jobs=thread_count(),
        stages=progress_bar,
        on_read=lambda schema: print(schema.description, flush=True),
        **reading_parameters(vars(arguments)),
        **{setting: getattr(arguments, setting) for setting in PASSED_ON},
    )
    if arguments.dry_run:
        print(filled.schema)
        return 0
    written = filled.write(output, arguments.flags, bounds=bool(arguments.interval))
    if picture:
        filled.plot(picture)
    if page:
        filled.write_report(page, f"Gaps filled in {Path(arguments.input).name} with {name}")
    print(*map(as_flags, _summary(filled, name)), sep="\n")
    print(f"Wrote {listed(filter(None, [*written, picture, page]))}.")
    return 0


def _targets(arguments: Namespace) -> tuple[Path, Path | None, Path | None]:
    """The output, the picture and the report, once it is sure that all files can be written."""
    require(arguments.input, "The table's name is empty: name a file.")
    names = filter(None, (arguments.input, arguments.coords, arguments.adjacency))
    source, *others = inputs = [file_and_variable(name)[0] for name in names]
    for path in others if source.is_dir() else inputs:
        require_file(path)
    source = source.resolve() if source.name in ("", "..") else source
    output = arguments.output or tagged(source, "filled", source.is_dir())
    if arguments.dry_run:
        return output, None, None
    is_folder = source.is_dir() and names_folder(output)
    require(is_folder or not output.is_dir(), f"{output} is a folder: name a file.")
    output = output.resolve() if output.name in ("", "..") else output
    if is_netcdf(source):
        require_netcdf_name(output)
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
    inputs += [*source.iterdir()] if source.is_dir() else []
    (check_folders if is_folder else check_targets)(tables, inputs, arguments.overwrite)
    check_targets([*filter(None, (picture, page))], inputs, arguments.overwrite)
    return output, picture, page


def _summary(filled: Imputation, name: str) -> list[str]:
    errors = filled.errors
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
            "beside linear interpolation's."
        )
    most = np.sort(np.argsort(-errors["filled"].to_numpy(), kind="stable")[:MOST_ROWS_SHOWN])
    shown = (
        8 if checked["coverage"].notna().any() else 4 if filled.unchecked and checked.empty else 7
    )
    lines.append(aligned([row[:shown] for row in error_rows(errors.iloc[most])]))
    if len(errors) > len(most):
        lines.append(f"{counted(len(errors) - len(most), 'column')} more: --report lists all.")
    if len(checked) > 1 and filled.is_one_quantity:
        mae, linear = np.average(checked[["mae", "linear_mae"]], 0, checked["held_out"])
        lines.append(
            f"Mean absolute error on all {checked['held_out'].sum():,} held-out readings: "
            f"{mae:.4g} (linear interpolation: {linear:.4g})."
        )
    if len(checked) and checked["held_out"].median() < FEWEST_HIDDEN_TO_TRUST:
        lines.append("With so few held out, a column's error is a rough guide.")
    if len(checked) < np.count_nonzero(errors["filled"]) and not filled.unchecked:
        lines.append("An error is unknown where too few readings like the gaps could be held out.")
    return [*lines, *filter(None, [filled.unchecked])]
