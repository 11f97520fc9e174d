"""`mlkrim schema`: a table in, all that was inferred of it out, as a file to correct."""

import ast
import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import mlkrim
from mlkrim.files.variables import file_and_variable
from mlkrim.imputation.run import Run
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.statement import ASK
from mlkrim.utils.atomic import write_text
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed, quietly, warn
from runners.cli.spelling import reading_parameters
from runners.cli.targets import check_targets

# The settings that a refusal may ask for, and those of them that decide what the columns are.
OF_CELLS = ("date_order", "decimal", "timezone")
OF_COLUMNS = ("transpose", "header", "delimiter", "sensor", "time")
MOST_QUESTIONS = 3
_SUGGESTION = re.compile(r"`(\w+)=(.+?)`")


def schema(arguments: Namespace) -> int:
    output = arguments.output
    require(arguments.input, "The table's name is empty: name a file.")
    if output:
        names = filter(None, (arguments.input, arguments.coords, arguments.adjacency))
        check_targets([output], [file_and_variable(name)[0] for name in names], False)
        # What was typed there cannot be inferred again.
        require(
            arguments.overwrite or not output.exists(),
            f"{output} exists, and may hold your corrections: name another, or pass --overwrite.",
        )
    given = reading_parameters(vars(arguments))
    given |= {"coordinates": arguments.coords, "adjacency": arguments.adjacency}
    given = {name: value for name, value in given.items() if value or type(value) is int}
    text = _drafted(arguments.input, given).as_yaml()
    if output:
        with Run.of(given | {"data": arguments.input}).writing(output):
            write_text(output, text)
        print(f"Wrote {output}: correct it, and give it to `mlkrim impute` with --schema.")
    else:
        sys.stdout.write(text)
    return 0


def _drafted(name: str, given: dict[str, Any]) -> Schema:
    """If the table is refused with a question, it is read on trial and the question left open."""
    try:
        return mlkrim.impute(name, dry_run=True, **given).schema
    except InputError as error:
        if (found := _on_trial(name, given, error, MOST_QUESTIONS)) is None:
            raise
    if asked := [*found.document.questions]:
        warn(f"The table cannot be filled until you answer under {listed(asked)}.")
    return found


def _on_trial(name: str, given: dict[str, Any], error: InputError, depth: int) -> Schema | None:
    for setting, value in _answers(error) if depth else ():
        if setting in given:
            continue
        trial = given | {setting: value}
        try:
            with quietly():
                found: Schema | None = mlkrim.impute(name, dry_run=True, **trial).schema
        except InputError as further:
            is_new = str(further).partition(" With `")[0] != str(error).partition(" With `")[0]
            found = _on_trial(name, trial, further, depth - 1) if is_new else None
        if found:
            return _left_open(found, setting, error, given)
    return None


def _answers(error: InputError) -> Iterator[tuple[str, Any]]:
    """The settings that a refusal suggests, in its own order but for one that it has tried."""
    question, _, remedy = str(error).partition(" With `")
    for setting, text in _SUGGESTION.findall(f"`{remedy} {question}" if remedy else question):
        if setting in (*OF_CELLS, *OF_COLUMNS):
            with suppress(ValueError, SyntaxError):
                yield setting, ast.literal_eval(text)
        elif setting == "kinds":
            yield setting, "category"
    # Repeated times suggest no one key, but any table can be read without its time.
    if "`sensor`" in question:
        yield "time", "none"


def _left_open(found: Schema, setting: str, error: InputError, given: dict[str, Any]) -> Schema:
    document = found.document
    question = _SUGGESTION.sub(r"\1: \2", str(error)).replace("`", "")
    if setting == "kinds":
        lines = [
            replace(line, facts={"kind": "copy"}, why="a flag or a code, unless you give a kind")
            if "kind" in line.facts
            else line
            for line in document.lines
        ]
        warn("The table cannot be filled until the schema gives some column another kind.")
        return replace(found, document=replace(document, lines=lines))
    is_tentative = setting in OF_COLUMNS
    table = document.table | {setting: ASK}
    if is_tentative:
        # What was inferred on trial is void if the answer is another.
        inferred = {*OF_COLUMNS} - {setting, *given}
        table = {key: value for key, value in table.items() if key not in inferred}
        table |= {key: ASK for key in ("time", "sensor") if key in inferred}
    document = replace(
        document,
        table=table,
        questions={**document.questions, setting: question},
        is_tentative=document.is_tentative or is_tentative,
    )
    return replace(found, document=document)
