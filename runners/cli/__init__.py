"""The `mlkrim` command. A subcommand's libraries load only when it runs."""

import logging
import sys
import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext

from mlkrim.utils.notices import LOGGER, InputWarning
from runners.cli.arguments import build_parser
from runners.cli.spelling import as_flags
from runners.entry import exit_status
from runners.process import own_process


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    with own_process() if argv is None else nullcontext(), _notices_shown():
        return exit_status(lambda: _run(arguments), as_flags)


def _run(arguments: Namespace) -> int:
    if arguments.command == "impute":
        from runners.cli.impute import impute

        return impute(arguments)
    if arguments.command == "fit":
        from runners.cli.fit import fit

        return fit(arguments)
    if arguments.command == "schema":
        from runners.cli.schema import schema

        return schema(arguments)
    if arguments.command == "recon":
        from runners.cli.recon import recon

        return recon(arguments)
    from runners.tracking import commands

    return commands.serve_ui(arguments.port) if arguments.command == "ui" else commands.sync()


class _Note(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return f"note: {as_flags(record.getMessage())}"


def _show_warning(message: object, *where: object) -> None:
    print(f"warning: {as_flags(message)}", file=sys.stderr)


@contextmanager
def _notices_shown() -> Iterator[None]:
    """Print notes and warnings as single lines on standard error."""
    # Users' labels must not crash a terminal that cannot show them.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    handler = logging.StreamHandler()
    handler.setFormatter(_Note())
    LOGGER.addHandler(handler)
    LOGGER.setLevel(logging.INFO)
    try:
        with warnings.catch_warnings(action="always", category=InputWarning):
            warnings.showwarning = _show_warning  # type: ignore[assignment]
            yield
    finally:
        LOGGER.removeHandler(handler)
