"""The flags of `mlkrim impute`."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import Any

from runners.cli.flags.common import add_common_flags, whole_number

GRAPH_METHODS = (
    "adaptive mlkrim linear spline seasonal knn iterative boosted_trees kriging inverse_distance "
    "dineof pypots mlkrim_ridge nbp kgl krg mmf lrds graphtrss"
)
KINDS = ("number", "amount", "held", "angle", "counter", "category", "copy")
DATE_ORDERS = ("dmy", "mdy", "ymd")
READING_TITLE = "reading the table (detected unless given)"
MANY: dict[str, Any] = {"action": "append", "default": []}


def add_flags(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s TABLE [--coords FILE | --adjacency FILE] [-o FILE] [options]"
    add = parser.add_argument
    _add_table(parser)
    add("-o", "--output", type=Path, metavar="FILE", help="default: TABLE.filled.EXT beside TABLE")
    add(
        "--dry-run",
        action="store_true",
        help="show each column's role, kind and gaps; fill nothing",
    )
    add_common_flags(parser, GRAPH_METHODS)
    _add_places(parser.add_argument_group("new places").add_mutually_exclusive_group().add_argument)
    _add_daily(parser.add_argument_group("new rows").add_argument)
    _add_large(parser.add_argument_group("maps larger than memory").add_argument)
    _add_filling(parser.add_argument_group("what is filled").add_argument)
    _add_outputs(parser.add_argument_group("what else is written").add_argument)
    _add_reading(parser.add_argument_group(READING_TITLE).add_argument)


def add_fit_flags(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s TABLE [--coords FILE | --adjacency FILE] -o MODEL [options]"
    add = parser.add_argument
    _add_table(parser)
    add("-o", "--output", type=Path, required=True, metavar="MODEL", help="the file to write")
    add("--interval", type=_share, metavar="SHARE", help="what its bounds cover (default: 0.9)")
    add("--seed", type=whole_number, default=0, help="seeds its random draws (default: 0)")
    _add_filling(parser.add_argument_group("what it will fill").add_argument)
    _add_reading(parser.add_argument_group(READING_TITLE).add_argument)


def add_schema_flags(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s TABLE [-o FILE] [options]"
    add = parser.add_argument
    _add_table(parser)
    add("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    add("--overwrite", action="store_true", help="replace a schema that is there")
    add("--bounds", **MANY, metavar="COLUMN=LOW:HIGH", help="limits of filled values; repeatable")
    _add_reading(parser.add_argument_group(READING_TITLE).add_argument)


def _add_table(parser: ArgumentParser) -> None:
    parser.add_argument(
        "input",
        metavar="TABLE",
        help="text (also gz or zip), xlsx, Parquet, NetCDF, HDF5, npy, npz, MAT, or a folder with "
        "a file a station",
    )
    network = parser.add_mutually_exclusive_group().add_argument
    network(
        "--coords",
        metavar="FILE",
        help="the sensors' positions: id, and lat, lon or x, y; also covariates such as elevation",
    )
    network("--adjacency", metavar="FILE", help="a square matrix of edge weights")


def _add_daily(add: Callable[..., Any]) -> None:
    add("--model", type=Path, metavar="FILE", help="fill with a model from `mlkrim fit`")
    add("--causal", action="store_true", help="fill each row from the past alone")
    add("--update", action="store_true", help="as --causal, and the model remembers these rows")


def _add_large(add: Callable[..., Any]) -> None:
    add("--memory", metavar="SIZE", help="fill in tiles within this much memory, such as 2GB")
    add("--scheduler", metavar="ADDRESS", help="fill the tiles on this Dask cluster")


def _add_places(add: Callable[..., Any]) -> None:
    add("--at", metavar="SITES", help="a file like --coords; its sites become further sensors")
    add("--grid", metavar="STEP", help="write a NetCDF map of this spacing, such as 0.05 or 5km")


def _add_filling(add: Callable[..., Any]) -> None:
    add("--max-gap", metavar="LENGTH", help="leave longer gaps empty: a time such as 6h, or steps")
    add(
        "--ends",
        choices=("auto", "fill", "leave"),
        help="the gaps before a sensor's first reading and after its last (default: auto, as far "
        "as hidden readings vouch for; a model fills them all)",
    )
    add(
        "--empty-columns",
        choices=("fill", "leave"),
        help="sensors with no reading (default: fill those with a position or an edge)",
    )
    add(
        "--absent-rows",
        choices=("add", "skip"),
        help="rows that the table lacks (default: add them to a long table with no empty value)",
    )
    add(
        "--suspects",
        choices=("warn", "refill", "ignore"),
        help="readings that look faulty: list them and learn nothing from them (warn, the "
        "default), also replace them, or trust them",
    )
    add("--where", metavar="VARIABLE", help="fill a grid's cells in which this variable is not 0")
    add(
        "--step",
        metavar="LENGTH",
        help="first sum amounts and average levels onto a grid, such as 1h",
    )
    add("--bounds", **MANY, metavar="COLUMN=LOW:HIGH", help="limits of filled values; repeatable")
    add(
        "--estimate",
        choices=("median", "mean"),
        help="median errs least; mean gives unbiased totals (default: mean for amounts only)",
    )


def _add_outputs(add: Callable[..., Any]) -> None:
    optional_file = {"nargs": "?", "const": True, "type": Path, "metavar": "FILE"}
    add(
        "--flags",
        action="store_true",
        help="a .flags file: 0 a reading, 1 filled, 2 left empty, 3 replaced",
    )
    add("--totals", metavar="PERIOD", help="a .totals.csv of sums by 1d, month, year or all")
    add(
        "--interval",
        type=_share,
        metavar="SHARE",
        help=".lower and .upper files that cover this share, such as 0.9",
    )
    add(
        "--draws", type=whole_number, default=0, metavar="N", help="N plausible tables: .draw1, ..."
    )
    add("--summary", type=Path, metavar="FILE", help="a record of the run, as JSON")
    add("--report", **optional_file, help="one page with that record, the gaps and the series")
    add("--plot", **optional_file, help="the gaps, and stretches to look at: png, svg or pdf")
    add("--no-check", action="store_true", help="skip the error estimate")


def _add_reading(add: Callable[..., Any]) -> None:
    add("--schema", metavar="FILE", help="obey this file from `mlkrim schema`; flags override it")
    add(
        "--na",
        **MANY,
        metavar="[COLUMN=]MARKER",
        help="a further mark of a gap, such as -9999 or GST=99; repeatable",
    )
    add("--kind", **MANY, metavar="COLUMN=KIND", help=f"{', '.join(KINDS)}; repeatable")
    add(
        "--blank",
        **MANY,
        metavar="COLUMN=0|gap",
        help="what an empty cell means: a number such as 0, or a gap to fill; repeatable",
    )
    add("--variable", **MANY, metavar="NAME", help="of a NetCDF, HDF5, npz or MAT file; repeatable")
    add("--transpose", action="store_true", help="a row is a sensor and a column a time step")
    add(
        "--header",
        type=whole_number,
        metavar="LINE",
        help="the line of the column names; 0 for none",
    )
    add(
        "--time",
        metavar="COLUMN",
        help="the time column by name or number; several, as DATE,CLOCK; or none",
    )
    add(
        "--sensor",
        action="append",
        metavar="COLUMN",
        help="a long table's key: one or more columns",
    )
    add("--value", action="append", metavar="COLUMN", help="the only columns to fill; repeatable")
    add("--ignore", **MANY, metavar="COLUMN", help="a column to copy as it is; repeatable")
    add("--date-order", choices=DATE_ORDERS, help="how to read 01/02/2024")
    add("--timezone", metavar="ZONE", help="the zone of local times, such as Europe/Berlin")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--delimiter", type=_character, metavar="CHAR", help="the field separator, or 'tab'")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1250")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, or the table in a zip")


def _share(text: str) -> float:
    if not (text.replace(".", "", 1).isdecimal() and 0 < float(text) < 1):
        raise ArgumentTypeError(f"{text} is not between 0 and 1: give a share such as 0.9")
    return float(text)


def _character(text: str) -> str:
    return {"tab": "\t", "\\t": "\t", "space": " "}.get(text, text)
