"""CSV, TSV and their kin. Fields keep their raw text, so only the filled ones ever change."""

import csv
import re
from collections.abc import Collection, Iterator
from itertools import accumulate, chain, islice
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.files.encoding import decode
from mlkrim.files.limits import require_cells, require_table_bytes
from mlkrim.tables.formats.cells import Kind, as_spreadsheet_text, kind, label
from mlkrim.tables.formats.packed import unpacked_name
from mlkrim.tables.formats.readback import require_same
from mlkrim.tables.formats.sheet import TEXT_SUFFIXES, Edits, Sheet, rectangle
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require

DELIMITERS = "\t;|, "
SAMPLE_ROWS, SAMPLE_CHARACTERS = 120, 200_000

# How files of other kinds begin.
_NO_TABLES = {
    "XML or HTML": r"(?i)\s*<(\?xml|!doctype|html)",
    "JSON": r'\s*(\[\s*)?\{\s*"',
    "a NEM12 or NEM13 meter file": r'"?100"?,"?NEM1[23]',
    "made of coded records, as NOAA's ISD is": r"(\d{4}\w{16}[^\s,;|]{20}.*\n){2}",
}
_LINE = re.compile(r"([^\r\n]*)(\r\n|\r|\n|\Z)")
_QUOTED = r'"(?:[^"]|"")*+"'


class DelimitedSheet(Sheet):
    line_word = "line"
    delimiter: str

    def __init__(
        self, path: Path, settings: ImputeSettings, content: bytes | None = None, member: str = ""
    ) -> None:
        """`content` is given if `path` is packed, and `member` is its name in a zip."""
        require_table_bytes(path.stat().st_size if content is None else len(content), path)
        text, self.encoding, self.byte_order_mark = decode(path, settings.encoding, content)
        require(
            not re.search(r"[\x00-\x08]", text[:SAMPLE_CHARACTERS]),
            f"{path} is not text: give it the extension of its format, such as .gz, .xlsx or .nc, "
            "or save it as CSV.",
        )
        for name, start in _NO_TABLES.items():
            require(
                not re.match(start, text[:SAMPLE_CHARACTERS]),
                f"{path} is {name}, which is no table that mlkrim reads: convert it to CSV.",
            )
        self.member = member
        self.delimiter = settings.delimiter or _sniff(text)
        rows = max(text.count("\n"), text.count("\r"), 1)
        fields = text.count(self.delimiter) if self.delimiter != " " else len(text) // 8
        require_cells(rows, fields // rows + 1, path)
        self.records = list(_records(text, self.delimiter))
        super().__init__(path, rectangle([[*map(_unquote, f)] for f, _ in self.records], path))
        self.widths = np.array(
            [len(f) if f[1:] or "".join(f).strip() else 0 for f, _ in self.records]
        )
        if '"' in text:
            spans = [1 + "".join(fields).count("\n") for fields, _ in self.records]
            self.lines = np.cumsum([1, *spans])[:-1]

    def spans(self, row: int) -> list[tuple[int, int]]:
        fields = self.records[row][0]
        ends = accumulate(map(len, fields))
        return [(end - len(field.lstrip()), end) for field, end in zip(fields, ends, strict=True)]

    def is_quoted(self, row: int, column: int) -> bool:
        return self.records[row][0][column].lstrip().startswith('"')

    def writes(self, target: Path) -> bool:
        suffix, own = target.suffix.lower(), unpacked_name(Path(self.member or self.path)).suffix
        fitting = {".csv": ",;|", ".tsv": "\t"}.get(suffix, DELIMITERS)
        return suffix == own.lower() or (suffix in TEXT_SUFFIXES and self.delimiter in fitting)

    def members(self, edits: Edits) -> dict[str, tuple[Sheet, Edits]]:
        return {self.member: (self, edits)} if self.member else {}

    def reopen(self, target: Path) -> np.ndarray:
        text = target.read_bytes().decode(self.encoding).removeprefix(self.byte_order_mark)
        return delimited_cells(text, self.delimiter, target)

    def save(self, target: Path, edits: Edits) -> None:
        rows = [list(fields) for fields, _ in self.records]
        # Between spaces, an empty field would shift the others.
        blank, width = (
            " NaN" * (self.delimiter == " "),
            int(np.median(self.widths[self.widths > 0])),
        )
        for sources in edits.added.tolist():
            copies = (rows[row][c : c + 1] if row >= 0 else [] for c, row in enumerate(sources))
            new = [copy[0] if copy else None for copy in copies]
            while len(new) > width and new[-1] is None:
                new.pop()
            rows.append([blank if field is None else field for field in new])
        cells = ((row, column, label(cell)) for (row, column), cell in edits.cells.items())
        for row, column, text in chain(cells, edits.texts()):
            fields = rows[row]
            fields += [blank] * (column + 1 - len(fields))
            old = fields[column]
            if old.lstrip().startswith('"') or self.delimiter in text or '"' in text:
                text = '"' + text.replace('"', '""') + '"'
            padding = old[: len(old) - len(old.lstrip())]
            padding = padding or (" " if self.delimiter == " " and column else "")
            fields[column] = padding + text if text else blank
        if edits.are_flags:
            rows = [[*map(_as_text, fields)] for fields in rows]
        tails = [end.rstrip("\r\n") for _, end in self.records]
        breaks = [end[len(tail) :] for tail, (_, end) in zip(tails, self.records, strict=True)]
        usual = breaks[0] or "\n"
        ends = [end or usual for end in breaks] + [usual] * len(edits.added)
        tails += [""] * len(edits.added)
        order = edits.order(len(self.records))
        ends[order[-1]] = breaks[-1]
        joint = self.delimiter.strip(" ")
        text = "".join(joint.join(rows[row]) + tails[row] + ends[row] for row in order.tolist())
        target.write_bytes((self.byte_order_mark + text).encode(self.encoding))


def write_delimited(
    target: Path, cells: np.ndarray, delimiter: str | None = None, as_typed: Collection[str] = ()
) -> None:
    """Text stays text in a spreadsheet, except that which is to come back `as_typed`."""

    def field(cell: Any) -> Any:
        return as_spreadsheet_text(cell) if isinstance(cell, str) and cell not in as_typed else cell

    delimiter = delimiter or ("\t" if target.suffix.lower() in (".tsv", ".tab") else ",")
    rows = (map(field, row) for row in cells.tolist())
    with target.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter, lineterminator="\n").writerows(rows)
    require_same(cells, delimited_cells(target.read_bytes().decode(), delimiter, target))


def delimited_cells(text: str, delimiter: str, source: Path) -> np.ndarray:
    return rectangle([[*map(_unquote, fields)] for fields, _ in _records(text, delimiter)], source)


def _records(text: str, delimiter: str) -> Iterator[tuple[list[str], str]]:
    """Each record's raw fields and line end.

    Fields set apart by spaces keep those before them, and the end has those after the last.
    """
    mark = re.escape(delimiter)
    field = re.compile(rf" *{_QUOTED} *(?={mark}|[\r\n]|\Z)|[^{mark}\r\n]*")
    position = 0
    while position < len(text):
        line = _LINE.match(text, position)
        assert line is not None
        tail = ""
        if delimiter == " ":
            fields = re.findall(rf"\s*(?:{_QUOTED}|\S+)", line[1].rstrip())
            tail = line[1][len(line[1].rstrip()) :]
        elif '"' not in line[1]:
            fields = line[1].split(delimiter)
        else:
            fields = []
            while match := field.match(text, position):
                fields.append(match[0])
                position = match.end()
                if not text.startswith(delimiter, position):
                    break
                position += 1
            line = _LINE.match(text, position)
            assert line is not None
        yield fields, tail + line[2]
        position = line.end()


def _unquote(field: str) -> str:
    text = field.strip()
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1].replace('""', '"')
    return text


def _as_text(field: str) -> str:
    """A raw field that a spreadsheet will not run. Any padding and quotes stay outermost."""
    text = _unquote(field)
    if as_spreadsheet_text(text) == text:
        return field
    return re.sub(r'\A\s*"?', r"\g<0>'", field)


def _sniff(text: str) -> str:
    """The delimiter that most rows have and that leaves the most text as numbers and dates."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*[\r\n]', text, re.I):
        return declared[1]
    sample = text[:SAMPLE_CHARACTERS]
    # A long preamble of comments is prose, and would pass for fields between spaces.
    sample = re.sub(r"\A(#.*\n)+(?=.*\S)", "", sample)
    lines = [line for line in sample.splitlines() if line.strip()][:SAMPLE_ROWS]
    # One named column of numbers with decimal commas would pass for two columns.
    if (
        len(lines) > 1
        and not re.search(r"[,;\t| ]", lines[0])
        and all(re.fullmatch(r"-?\d+(,\d+)?|[^\d,;\t|]*", line) for line in lines[1:])
    ):
        return ";"
    best, best_score = ",", -1.0
    for delimiter in DELIMITERS:
        rows = [
            f for f, _ in islice(_records(sample, delimiter), SAMPLE_ROWS) if "".join(f).strip()
        ]
        rows = rows[len(rows) // 2 :]
        if 2 * sum(len(fields) > 1 for fields in rows) < max(len(rows), 1):
            continue
        cells = [_unquote(field) for fields in rows for field in fields]
        plain = sum(len(cell) for cell in cells if _is_plain(cell, delimiter))
        score = plain / max(sum(map(len, cells)), 1)
        if score > best_score + 0.1:
            best, best_score = delimiter, score
    return best


def _is_plain(cell: str, delimiter: str) -> bool:
    # A date is recognised by its start, so one that drags other fields along must not count.
    found = kind(cell)
    dragging = found == Kind.DATE and re.search(r"[;\t|]|,\S", cell) and delimiter != ";"
    return found != Kind.WORD and not dragging
