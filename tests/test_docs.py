"""The manual's examples run, and its links lead somewhere.

`bash` and `python` blocks are run. `sh` and `py` blocks need more than a test has.
"""

import re
import shutil
import sys

import pytest
from support.manual import ROOT, blocks, run

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md"))]
INTERPRETERS = {"bash": ["bash", "-ec"], "python": [sys.executable, "-c"]}


def scripts():
    """Each page's examples as one script. The tutorials have tests of their own."""
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/how-to/*.md"))):
        for language, interpreter in INTERPRETERS.items():
            if steps := blocks(page.read_text(), language):
                yield pytest.param([*interpreter, "".join(steps)], id=f"{page.stem}-{language}")


@pytest.mark.parametrize("command", list(scripts()))
def test_examples_run(command, tmp_path):
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    run(command, tmp_path)


@pytest.mark.parametrize(
    ("name", "pages"),
    [
        ("outside", ["tutorials/own-method"]),
        ("variants", ["tutorials/variant", "how-to/add-a-variant"]),
    ],
)
def test_the_example_files_are_shown_as_they_are(name, pages):
    page = "".join((ROOT / f"docs/{each}.md").read_text() for each in pages)
    folder = ROOT / "docs/examples" / name
    for language in ("py", "yaml"):
        files = {path.read_text() for path in folder.glob(f"**/*.{language}")}
        assert set(blocks(page, language)) == files


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
