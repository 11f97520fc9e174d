"""Sphinx's settings. The pages are Markdown, and the reference comes from the code."""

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
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 3
default_role = "literal"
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


def setup(app: Any) -> None:
    app.connect("source-read", _list_methods)
