"""A table as Markdown, CSV and LaTeX. Labels come from users, so each format escapes them."""

import math
import re

import pandas as pd

from mlkrim.tables.formats.cells import as_spreadsheet_text
from runners.report.exhibits import Cell, Number, Table

LATEX_ESCAPES = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "±": r"$\pm$", "\n": " ",
}  # fmt: skip


def as_markdown(table: Table) -> str:
    def text(cell: Cell) -> str:
        escaped = re.sub(r"([\\|*`<>\[\]&]|\b_|_\b)", r"\\\1", " ".join(str(cell).split()))
        if isinstance(cell, str):
            return escaped
        return f"**{escaped}**" if cell.best else f"<u>{escaped}</u>" if cell.tied else escaped

    lines = [" | ".join(map(text, row)) for row in table.lines]
    lines.insert(1, " | ".join(["---"] * len(table.header)))
    body = "".join(f"| {line} |\n" for line in lines)
    return f"### {text(table.title)}\n\n{body}\n{text(table.caption)}\n"


def as_latex(table: Table) -> str:
    """Needs the booktabs and adjustbox packages."""

    def text(cell: Cell) -> str:
        if isinstance(cell, str):
            return cell.translate(str.maketrans(LATEX_ESCAPES))
        mean = text(cell.mean_text)
        mean = (
            f"\\textbf{{{mean}}}" if cell.best else f"\\underline{{{mean}}}" if cell.tied else mean
        )
        return mean + (rf"{{\scriptsize\,$\pm$\,{cell.spread_text}}}" if cell.spread_text else "")

    header, *rows = (" & ".join(map(text, row)) + r" \\" for row in table.lines)
    alignment = "".join("r" if isinstance(cell, Number) else "l" for cell in table.rows[0])
    lines = [
        r"% \usepackage{booktabs,adjustbox}",
        r"\begin{table*}\centering",
        f"\\caption{{{text(table.title)}. {text(table.caption)}}}",
        f"\\label{{tab:{table.name.encode('ascii', 'ignore').decode()}}}",
        r"\begin{adjustbox}{max width=\textwidth, max totalheight=0.9\textheight}",
        f"\\begin{{tabular}}{{{alignment}}}",
        *(r"\toprule", header, r"\midrule", *rows, r"\bottomrule"),
        r"\end{tabular}\end{adjustbox}\end{table*}",
    ]
    return "\n".join(lines) + "\n"


def as_csv(table: Table) -> str:
    """Numbers stay numbers. Their spreads follow, and the last columns name the marked ones."""

    def plain(value: str | float) -> str:
        if isinstance(value, str):
            return as_spreadsheet_text(value)
        return "" if math.isnan(value) else f"{value:.8g}"

    def marked(row: list[Cell], mark: str) -> str:
        pairs = zip(table.header, row, strict=True)
        return "; ".join(name for name, cell in pairs if getattr(cell, mark, False))

    spread = [
        place
        for place in range(len(table.header))
        if any(getattr(row[place], "spread_text", "") for row in table.rows)
    ]
    marks = {"Missing seeds": "incomplete", "Best": "best", "Tied with the best": "tied"}
    header = [*table.header, *(f"{table.header[place]}, sd" for place in spread), *marks]
    rows: list[list[str | float]] = [
        [
            *(cell if isinstance(cell, str) else cell.value for cell in row),
            *(getattr(row[place], "spread", math.nan) for place in spread),
            *(marked(row, mark) for mark in marks.values()),
        ]
        for row in table.rows
    ]
    cells = [[*map(plain, row)] for row in rows]
    return pd.DataFrame(cells, columns=[*map(plain, header)]).to_csv(index=False)
