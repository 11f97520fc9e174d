"""Sphinx's settings. The pages are Markdown, and the reference comes from the code."""

import re
from typing import Any

from mlkrim import __version__
from runners.methods import method_configs

project, release = "mlkrim", __version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinxarg.ext",
]
exclude_patterns = ["examples"]
html_theme, html_title, html_show_copyright = "furo", "mlkrim", False
html_static_path, html_css_files = ["_static"], ["wrap.css"]
smartquotes = False  # it would print the -- of a flag as a dash
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 3
default_role, highlight_language = "literal", "none"
autodoc_typehints, autodoc_member_order = "none", "bysource"
napoleon_use_ivar, napoleon_custom_sections = True, ["Source"]


def _list_methods(app: object, page: str, source: list[str]) -> None:
    """Give each bundled method a section, under the name that `method=` takes."""
    if page != "reference/methods":
        return
    for domain, title in (("graph", "Graph signals"), ("mri", "Dynamic MRI")):
        source[0] += f"\n## {title}\n"
        for name, config in sorted(method_configs(domain).items()):
            source[0] += (
                f"\n### `method={name}`\n\n"
                f"```{{eval-rst}}\n.. autoclass:: {config['_target_']}\n   :no-index:\n```\n"
            )


def _keep_formulas(
    app: object, kind: str, name: str, obj: object, options: object, lines: list[str]
) -> None:
    """Docstrings are plain text: an indented paragraph is a formula, and a bar is a norm."""
    text = re.sub(r"(?<=[^:\n])\n\n(?=    \S)", "\n\n::\n\n", "\n".join(lines))
    paragraphs = text.split("\n\n")
    for number, paragraph in enumerate(paragraphs):
        if paragraphs[number - 1] != "::" and ">>>" not in paragraph:
            paragraphs[number] = re.sub(r"(`[^`]*`)|\|", lambda found: found[1] or r"\|", paragraph)
    lines[:] = "\n\n".join(paragraphs).split("\n")


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", _keep_formulas, priority=0)
    app.connect("source-read", _list_methods)
